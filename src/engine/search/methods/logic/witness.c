/* Witnesses for ∃: numbers that simulation favours, the bounds that the claim puts on the variable,
 * terms just beyond those at which the field changes its kind, and a few other numbers. */
#include "engine/logic/substitute.h"
#include "engine/rules/ranks.h"
#include "engine/search/features.h"
#include "engine/search/landmarks.h"
#include "engine/search/linear.h"
#include "engine/search/premises.h"
#include "engine/search/seeming.h"
#include "numeric/algebra/divide.h"
#include "numeric/algebra/evaluate.h"

#include <math.h>

static long gap_after(long hundredths) {
  static const long gaps[][2] = {{5, 2}, {25, 5}, {500, 25}, {2000, 100}, {10000, 1000}};
  for (size_t i = 0; i < G_N_ELEMENTS(gaps); i++)
    if (hundredths < gaps[i][0])
      return gaps[i][1];
  return 10000;
}

/* In order, from −1000 to 1000: quarters near 0, and ever further apart beyond. */
static const LzPolys *ladder(void) {
  const LzPolys *rungs = lz_polys_of(lz_poly_int(0));
  for (long hundredths = 1; hundredths <= 100000; hundredths += gap_after(hundredths)) {
    const LzPoly *rung = lz_poly_div(lz_poly_int(hundredths), lz_poly_int(100));
    rungs = lz_polys_add(lz_polys_join(lz_polys_of(lz_poly_neg(rung)), rungs), rung);
  }
  return rungs;
}

/* On the starts of `survey`, with that value. */
static bool seems_to_serve(const LzSearch *s, const LzSurvey *survey, LzName var,
                           const LzPoly *value) {
  const LzPoints *starts = survey->starts;
  double *start = LZ_ARRAY(double, starts->vars->n);
  bool serves =
      lz_formula_value(survey->system->start, lz_bindings_of(lz_binding_new(var, value))) != 0;
  for (size_t i = 0; i < starts->n && serves; i++) {
    memcpy(start, lz_points_at(starts, i), starts->vars->n * sizeof *start);
    start[lz_vars_index(starts->vars, var)] = lz_poly_to_double(value);
    serves = !lz_survey_fails(survey, lz_survey_orbit(survey, start, s->deadline));
  }
  return serves;
}

/* Of the run of values that seem to serve and lie nearest to 0, one a little way inside. */
static const LzPolys *simulated(const LzSearch *s, const LzSequent *goal) {
  enum { INSIDE = 2 };
  const LzName var = goal->claim->var;
  const LzSequent *body = lz_sequent_new(goal->assumptions, goal->claim->body);
  const LzSurvey *survey = lz_search_survey_within(s, body, lz_true(), 6);
  if (!survey || survey->starts->n == 0 || lz_vars_has(lz_sequent_free(goal), var) ||
      !lz_vars_has(survey->starts->vars, var) || survey->system->post->kind == LZ_FALSE)
    return lz_polys_empty();
  const LzPolys *rungs = ladder();
  const size_t zero = rungs->n / 2;
  for (size_t far = 1; far <= zero && !lz_search_is_over(s); far++)
    for (int side = 0; side < 2; side++) {
      size_t run = 0;
      while (run <= (size_t)2 * INSIDE && far + run <= zero &&
             seems_to_serve(s, survey, var, rungs->at[side ? zero - far - run : zero + far + run]))
        run++;
      if (run > 0)
        return lz_polys_of(rungs->at[side ? zero - far - run / 2 : zero + far + run / 2]);
    }
  return lz_polys_empty();
}

/* `modality` without conjunct number `i` of its domain and postcondition; NULL past the last. */
static const LzFormula *relaxed(const LzFormula *modality, size_t i) {
  const LzFormulas *post = lz_formula_operands(modality->body, LZ_AND),
                   *domain = lz_formula_operands(modality->domain, LZ_AND);
  if (i < post->n)
    return lz_modality(modality->kind, modality->ode, modality->domain,
                       lz_conjunction(lz_formulas_remove(post, i)));
  return i - post->n < domain->n && modality->kind == LZ_DIAMOND
             ? lz_diamond(modality->ode, lz_conjunction(lz_formulas_remove(domain, i - post->n)),
                          modality->body)
             : NULL;
}

static bool seems_true_with(const LzSearch *s, const LzFormula *f, const LzFormula *start,
                            LzName var, const LzPoly *value) {
  return lz_seems_true_on(s, f, lz_and(start, lz_compare_polys(lz_poly_var(var), LZ_EQ, value)));
}

/* A value that must be tuned. Without one of its conditions the claim holds on one side of it, so
 * the place where that changes is closed in on. */
static const LzPolys *tuned(const LzSearch *s, const LzSequent *goal, const LzFormula *start) {
  enum { HALVINGS = 24, STRIDE = 5 };
  const LzName var = goal->claim->var;
  const LzSystem *system =
      lz_system_new(lz_sequent_new(goal->assumptions, goal->claim->body), NULL);
  const LzPolys *rungs = ladder();
  for (size_t i = 0; system && relaxed(system->modality, i) && !lz_search_is_over(s); i++) {
    const LzFormula *easier = relaxed(system->modality, i);
    const LzPoly *ends[2] = {NULL}; /* where it fails, and where it holds */
    for (size_t k = 0; k < rungs->n && !(ends[0] && ends[1]); k += STRIDE) {
      const LzPoly *rung = rungs->at[(rungs->n / 2 + k) % rungs->n];
      ends[seems_true_with(s, easier, start, var, rung)] = rung;
    }
    for (int k = 0; k < HALVINGS && ends[0] && ends[1] && !lz_search_is_over(s); k++) {
      const double a = lz_poly_to_double(ends[0]), b = lz_poly_to_double(ends[1]);
      const LzPoly *middle = lz_poly_round((a + b) / 2, fabs(a - b) / 6);
      if (seems_true_with(s, goal->claim->body, start, var, middle))
        return lz_polys_of(middle);
      ends[seems_true_with(s, easier, start, var, middle)] = middle;
    }
  }
  return lz_polys_empty();
}

/* What changes its sign where the field changes its kind: the coefficients of the characteristic
 * polynomial, and the rates on the edge of the goal. */
static const LzPolys *thresholds(const LzSystem *system) {
  const LzOde *ode = system->modality->ode;
  const LzPolys *all = lz_hurwitz_conditions(ode);
  LZ_EACH (edge, lz_formula_polys(lz_and(system->post, system->later)))
    LZ_EACH (x, lz_vars_shared(edge->vars, ode->moved))
      LZ_EACH (place, lz_solutions(edge, x))
        all = lz_polys_add(all, lz_poly_substitute(lz_bindings_get(ode->field, x),
                                                   lz_bindings_of(lz_binding_new(x, place))));
  return all;
}

static const LzPolys *either_side(const LzPoly *p) {
  const LzPoly *one = lz_poly_int(1), *two = lz_poly_int(2);
  const LzPoly *const values[] = {lz_poly_add(p, one), lz_poly_sub(p, one), lz_poly_div(p, two),
                                  lz_poly_mul(p, two)};
  return lz_polys_new(values, G_N_ELEMENTS(values));
}

/* On either side of each threshold. A later ∃ is left a variable of its own. */
static const LzPolys *beyond_thresholds(const LzSearch *s, const LzSequent *goal,
                                        const LzFormula *start) {
  const LzFormula *claim = goal->claim;
  const LzSystem *system = lz_system_new(lz_sequent_new(goal->assumptions, claim->body), NULL);
  const LzPolys *seen = lz_polys_empty(), *found = seen;
  LZ_EACH (p, system && !lz_vars_has(start->free, claim->var) ? thresholds(system) : NULL)
    LZ_EACH (root, lz_poly_degree_in(p, claim->var) == 1 ? lz_solutions(p, claim->var) : NULL)
      LZ_EACH (value,
               lz_vars_common(root->vars, lz_formula_bound(claim)) ? NULL : either_side(root)) {
        if (!lz_polys_has(seen, value) && seems_true_with(s, claim->body, start, claim->var, value))
          found = lz_polys_add(found, value);
        seen = lz_polys_add(seen, value);
      }
  return found;
}

static const LzProof *try_values(const LzSearch *s, const LzProof *leaf, const LzPolys *values,
                                 double share) {
  LZ_EACH (value, values) {
    const LzSearch part = lz_search_part(s, share);
    const LzProof *node =
        lz_step_begin(&part, leaf, lz_with_poly(lz_command_new("witness"), "value", value));
    bool is_plausible = node;
    LZ_EACH (premise, node ? node->premises : lz_proofs_empty()) {
      const LzSurvey *survey =
          premise->goal->claim->ode && !premise->goal->claim->body->has_modality
              ? lz_search_survey(s, premise->goal)
              : NULL;
      is_plausible &= !survey || (survey->n_failing <= survey->orbits->n / 4 &&
                                  survey->n_failing <= lz_survey_count(survey, LZ_ORBIT_HORIZON));
    }
    const LzProof *proof = is_plausible ? lz_step_finish(&part, node, lz_solve) : NULL;
    if (proof)
      return proof;
  }
  return NULL;
}

const LzProof *lz_by_witness(const LzSearch *s, const LzProof *leaf) {
  const LzFormula *claim = leaf->goal->claim;
  const LzPolys *values = lz_polys_of(lz_poly_int(0));
  LZ_EACH (p, lz_formula_polys(claim->body)) {
    const LzPoly *root = lz_poly_div(lz_poly_neg(lz_poly_coefficient(p, claim->var, 0)),
                                     lz_poly_derive(p, claim->var));
    values = root->flaw || lz_polys_has(values, root) ? values : lz_polys_add(values, root);
  }
  for (long value = 1; value <= 100 && values->n < 7 && !lz_formula_polys(claim->body)->n;
       value *= 10)
    values = lz_polys_add(lz_polys_add(values, lz_poly_int(value)), lz_poly_int(-value));
  values = lz_polys_add(lz_polys_add(values, lz_poly_int(1)), lz_poly_int(-1));
  const LzFormula *start = lz_conjunction(lz_without_modalities(leaf->goal->assumptions));
  const LzSearch judging = lz_search_part(s, 0.3);
  const LzPolys *likely = lz_polys_empty(), *others = likely;
  LZ_EACH (value, values) {
    const LzPolys **list =
        seems_true_with(&judging, claim->body, start, claim->var, value) ? &likely : &others;
    *list = lz_polys_add(*list, value);
  }
  const LzProof *proof = try_values(s, leaf, likely, 0.4);
  proof = proof ? proof : try_values(s, leaf, beyond_thresholds(s, leaf->goal, start), 0.5);
  proof = proof ? proof : try_values(s, leaf, simulated(s, leaf->goal), 0.8);
  proof = proof ? proof : try_values(s, leaf, tuned(s, leaf->goal, start), 0.8);
  return proof ? proof : try_values(s, leaf, others, 0.25);
}
