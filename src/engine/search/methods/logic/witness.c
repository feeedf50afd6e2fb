/* Witnesses for ∃: numbers that simulation favours, the bounds that the claim puts on the variable,
 * and a few other numbers. */
#include "engine/rules/ranks.h"
#include "engine/search/premises.h"
#include "numeric/algebra/divide.h"
#include "numeric/algebra/evaluate.h"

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

static const LzProof *try_values(const LzSearch *s, const LzProof *leaf, const LzPolys *values,
                                 double share) {
  LZ_EACH (value, values) {
    const LzSearch part = lz_search_part(s, share);
    const LzProof *node =
        lz_step_begin(&part, leaf, lz_with_poly(lz_command_new("witness"), "value", value));
    bool is_plausible = node;
    LZ_EACH (premise, node ? node->premises : lz_proofs_empty()) {
      const LzSurvey *survey =
          premise->goal->claim->ode ? lz_search_survey(s, premise->goal) : NULL;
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
  const LzProof *proof = try_values(s, leaf, values, 0.25);
  return proof ? proof : try_values(s, leaf, simulated(s, leaf->goal), 1);
}
