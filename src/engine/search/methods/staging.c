/* Finds a staging set and a variant for SPc. The set is where the solutions are known to wait; if
 * that is not bounded, the variant's value at the start bounds it. */
#include "engine/search/methods/staging.h"

#include "engine/dynamics/integrals.h"
#include "engine/logic/normal.h"
#include "engine/logic/regular.h"
#include "engine/rules/groups.h"
#include "engine/rules/ranks.h"
#include "engine/search/features.h"
#include "engine/search/fit.h"
#include "engine/search/premises.h"
#include "numeric/algebra/divide.h"
#include "numeric/algebra/evaluate.h"

#include <math.h>

typedef struct {
  const LzSearch *search;
  const LzProof *leaf;
  const LzOde *ode; /* of the variables that matter */
  const LzFormula *set, *constants;
  bool is_bounded;
  const LzPolys *guesses; /* more polynomials that may be the variant as they are */
} Stage;

/* A number above `v` at all starts, which makes a set that can be drawn; or else its old value. */
static const LzPoly *level_of(const Stage *stage, const LzPoly *v) {
  const LzSurvey *survey = lz_search_survey(stage->search, stage->leaf->goal);
  if (!survey || survey->orbits->n == 0 || !lz_seems_bounded(survey->system->start, v->vars))
    return lz_poly_old(v, stage->ode);
  const LzRange first = lz_survey_trace(survey, v, 0).first;
  const LzPoly *level =
      lz_number_beyond(first.high, 0, (first.high - first.low + fabs(first.high)) / 3);
  return lz_search_implies(stage->search, stage->leaf->goal, survey->system->start,
                           lz_compare_polys(v, LZ_LE, level))
             ? level
             : lz_poly_old(v, stage->ode);
}

/* `v` falls on the set. */
static const LzProof *try_variant(const Stage *stage, const LzPoly *v) {
  const LzSearch part = lz_search_part(stage->search, 0.6);
  const LzPoly *bound = NULL;
  const LzFormula *set = stage->set;
  if (!stage->is_bounded) {
    const LzPoly *level = level_of(stage, v);
    bound = lz_norm_bound(&part, stage->leaf->goal, set, stage->ode->moved, v, level);
    if (!bound)
      return NULL;
    set = lz_and(set, lz_compare_polys(v, LZ_LE, level));
  }
  const LzCommand *command = lz_with_poly(lz_step_on("SPc", "set", set), "variant", lz_poly_neg(v));
  return lz_try(&part, stage->leaf, bound ? lz_with_poly(command, "bound", bound) : command);
}

/* Templates of degree 1; and of degree 2 with the terms of the energies, if those have functions.
 */
static const LzPolyRows *with_potentials(const Stage *stage) {
  const LzSurvey *survey = lz_search_survey(stage->search, stage->leaf->goal);
  const LzPolys *quadratic = lz_template(stage->ode->moved, 2), *basis = quadratic;
  LZ_EACH (energy, survey ? lz_integrals(survey->system, stage->ode) : NULL)
    LZ_EACH (term, lz_poly_terms(energy))
      basis = lz_poly_has_function(term) ? lz_polys_add(basis, term) : basis;
  return basis->n > quadratic->n
             ? lz_poly_rows_add(lz_poly_rows_of(lz_template(stage->ode->moved, 1)), basis)
             : NULL;
}

static const LzProof *by_fitting(const Stage *stage) {
  static const unsigned degrees[] = {1, 2, 3, 4, 6};
  const LzSearch *s = stage->search;
  const LzVars *moved = stage->ode->moved;
  const LzFormula *set = lz_and(stage->set, stage->constants);
  const LzFormula *far =
      lz_and(set, lz_compare_polys(lz_poly_norm(moved), LZ_GE, lz_poly_int(1000000)));
  const LzFitDemand demands[] = {{set, lz_poly_int(0), lz_poly_int(-1)},
                                 {far, lz_poly_int(1), lz_poly_int(0)}};
  LzFit *fit = lz_fit_new(stage->ode, demands, stage->is_bounded ? 1 : 2);
  const LzProof *proof = NULL;
  LZ_EACH (p, lz_polys_join(stage->guesses,
                            lz_polys_add(lz_formula_polys(stage->leaf->goal->claim->body),
                                         lz_poly_norm(moved)))) {
    const LzPoly *varying = lz_poly_sub(p, lz_poly_part(p, moved, 0));
    const LzPoly *v = proof || !lz_vars_within(varying->vars, stage->ode->vars)
                          ? NULL
                          : lz_fit_solve(fit, s, lz_polys_of(varying));
    proof = v ? try_variant(stage, v) : proof;
  }
  LZ_EACH (basis, stage->ode->has_function ? with_potentials(stage) : NULL) {
    const LzPoly *v = proof ? NULL : lz_fit_solve(fit, s, basis);
    proof = v ? try_variant(stage, v) : proof;
  }
  for (size_t i = 0; i < G_N_ELEMENTS(degrees) && !proof && !lz_search_is_over(s); i++) {
    /* Far out, the highest terms of the derivative must often cancel exactly. */
    const LzPolys *all = lz_template(moved, degrees[i]);
    const LzPoly *v =
        stage->is_bounded
            ? NULL
            : lz_fit_solve(fit, s, lz_tame_polys(stage->ode, moved, degrees[i], degrees[i] + 1));
    v = v ? v : lz_fit_solve(fit, s, all);
    proof = v ? try_variant(stage, v) : NULL;
  }
  return proof;
}

/* Closed conditions that keep the solutions from the poles, as far as what is known seems to. */
static const LzFormula *clearance(const LzSearch *s, const LzProof *leaf) {
  const LzFormula *set = lz_true();
  LZ_EACH (edge, lz_formula_polys(lz_ode_regular(leaf->goal->claim->ode))) {
    const LzFormula *known = lz_search_known(s, leaf);
    const LzPoints *point = lz_points_in(known, lz_vars_union(known->free, edge->vars), 1);
    const double value =
        point->n > 0 ? lz_float_poly_value(lz_float_poly_new(edge, point->vars), point->values) : 0;
    const LzPoly *bound = lz_seeming_bound(known, edge, value > 0 ? -1 : 1, value);
    if (bound && lz_poly_sign(bound) * value > 0)
      set = lz_and(set, lz_tidy_atom(lz_poly_sub(edge, bound), value > 0 ? LZ_GE : LZ_LE));
  }
  return set;
}

/* Leaves out each polynomial condition that follows from the others, the last first. */
static const LzFormula *without_repeats(const LzSearch *s, const LzProof *leaf,
                                        const LzFormula *set) {
  const LzFormulas *parts = lz_formula_operands(set, LZ_AND);
  for (size_t i = parts->n; i-- > 0 && !set->is_partial;) {
    const LzFormulas *others = lz_formulas_remove(parts, i);
    if (!parts->at[i]->has_function &&
        lz_search_implies(s, leaf->goal, lz_conjunction(others), parts->at[i]))
      parts = others;
  }
  return lz_conjunction(parts);
}

const LzProof *lz_stage_within(const LzSearch *s, const LzProof *leaf, const LzFormula *within) {
  const LzFormula *claim = leaf->goal->claim;
  if (!lz_formula_is_closed(within, claim->ode->moved))
    return NULL;
  Stage stage = {s, leaf, NULL, within, lz_true(), .guesses = lz_formula_polys(within)};
  /* A part with a pole is closed only after those that keep clear of it. */
  const LzFormula *partial = lz_true();
  LZ_EACH (part, lz_formula_operands(lz_formula_normal(lz_search_known(s, leaf)), LZ_AND))
    if (!lz_vars_common(part->free, claim->ode->moved))
      stage.constants = lz_and(stage.constants, part);
    else if (part->has_function)
      partial = lz_and(partial, lz_closure(part));
    else
      stage.set = lz_and(stage.set, lz_closure(part));
  stage.set = lz_and(lz_and(stage.set, clearance(s, leaf)), partial);
  if (claim->has_function && !lz_formula_is_closed(stage.set, claim->ode->moved))
    return NULL;
  stage.set = within->kind == LZ_TRUE ? stage.set : without_repeats(s, leaf, stage.set);
  stage.ode = lz_upstream(claim->ode, stage.set->free);
  if (stage.ode->moved->n == 0)
    return NULL;
  stage.is_bounded = lz_seems_bounded(lz_and(stage.set, stage.constants), stage.ode->moved);
  return by_fitting(&stage);
}

const LzProof *lz_by_staging(const LzSearch *s, const LzProof *leaf) {
  return lz_stage_within(s, leaf, lz_true());
}
