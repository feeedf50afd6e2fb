/* LaSalle, with an energy whose level bounds the solutions. Where the energy falls it is the
 * variant too, and where it is conserved, some variable is. */
#include "engine/logic/normal.h"
#include "engine/rules/ranks.h"
#include "engine/search/features.h"
#include "engine/search/linear.h"
#include "engine/search/premises.h"
#include "numeric/algebra/evaluate.h"

/* A number above `v` at all starts, or else its old value. */
static const LzPoly *level_of(const LzSearch *s, const LzProof *leaf, const LzPoly *v,
                              bool is_exact) {
  const LzSurvey *survey = lz_search_survey(s, leaf->goal);
  const LzPoly *old = lz_poly_old(v, leaf->goal->claim->ode);
  if (is_exact || survey->orbits->n == 0 || !lz_vars_within(v->vars, survey->system->vars) ||
      !lz_seems_bounded(survey->system->start, v->vars))
    return old;
  const LzRange first = lz_survey_trace(survey, v, 0).first;
  const LzPoly *level =
      lz_number_beyond(first.high, 0, (first.high - first.low + fabs(first.high)) / 3);
  return lz_search_implies(s, leaf->goal, survey->system->start, lz_compare_polys(v, LZ_LE, level))
             ? level
             : old;
}

static bool never_falls(const LzFormula *known, const LzPoly *p, const LzOde *ode) {
  const LzPoly *rate = lz_poly_lie(p, ode->field);
  return !rate->flaw && !lz_poly_is_zero(rate) && !lz_seem_to_meet(known, lz_atom(rate, LZ_LT));
}

/* A periodic energy has many wells. These bounds pick the one that the orbits are in. */
static const LzFormulas *in_one_well(const LzFormulas *set, const LzSurvey *survey,
                                     const LzPoly *energy) {
  const LzVars *moved = lz_vars_shared(energy->vars, survey->system->modality->ode->moved);
  LZ_EACH (x,
           survey->orbits->n > 0 && lz_seems_bounded(survey->system->start, moved) ? moved : NULL) {
    if (!lz_poly_has_function(lz_poly_derive(energy, x)))
      continue;
    const LzRange range = lz_survey_trace(survey, lz_poly_var(x), 0).all;
    const double room = MIN((range.high - range.low) / 4, 0.3);
    set = lz_formulas_include(
        set, lz_compare_polys(lz_poly_round(range.low - room, room / 2), LZ_LE, lz_poly_var(x)));
    set = lz_formulas_include(
        set, lz_compare_polys(lz_poly_var(x), LZ_LE, lz_poly_round(range.high + room, room / 2)));
  }
  return set;
}

const LzProof *lz_by_weak(const LzSearch *s, const LzProof *leaf) {
  const LzFormula *claim = leaf->goal->claim, *known = lz_search_known(s, leaf);
  const LzFormulas *waiting = lz_formulas_empty();
  const LzOde *ode = lz_upstream(claim->ode, claim->body->free);
  LZ_EACH (part, lz_formula_operands(lz_formula_normal(known), LZ_AND))
    if (lz_vars_common(part->free, ode->moved) &&
        !lz_vars_common(part->free, lz_vars_minus(claim->ode->moved, ode->moved)))
      waiting = lz_formulas_include(waiting, lz_closure(part));
  const LzProof *proof = NULL;
  LZ_EACH (energy,
           ode->moved->n > 1 ? lz_energies(lz_search_survey(s, leaf->goal)->system, ode) : NULL) {
    const bool is_conserved = lz_poly_is_zero(lz_poly_lie(energy, ode->field));
    const LzPolys *variants = is_conserved ? lz_polys_empty() : lz_polys_of(lz_poly_neg(energy));
    LZ_EACH (x, is_conserved ? ode->moved : NULL)
      variants = lz_polys_add(lz_polys_add(variants, lz_poly_var(x)), lz_poly_neg(lz_poly_var(x)));
    LZ_EACH (variant, variants) {
      if (proof || lz_search_is_over(s) || !never_falls(known, variant, ode))
        continue;
      const LzFormula *level = lz_compare_polys(energy, is_conserved ? LZ_EQ : LZ_LE,
                                                level_of(s, leaf, energy, is_conserved));
      const LzFormula *set = lz_conjunction(lz_formulas_include(
          in_one_well(waiting, lz_search_survey(s, leaf->goal), energy), level));
      proof = lz_try_part(s, 0.7, leaf,
                          lz_with_poly(lz_step_on("LaSalle", "set", set), "variant", variant));
    }
  }
  return proof;
}
