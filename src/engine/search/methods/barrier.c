/* Fences in the solutions of a box with a fitted polynomial B: it is positive at the starts,
 * negative where the postcondition fails, and Ḃ + λ·B > 0. Where the orbits are bounded,
 * this need only hold in a ball on whose rim B is negative. */
#include "engine/search/features.h"
#include "engine/search/fit.h"
#include "engine/search/premises.h"
#include "numeric/algebra/evaluate.h"

/* A ball around all the orbits, as a polynomial that is positive inside; or NULL. */
static const LzPoly *ball_around(const LzSurvey *survey, const LzVars *vars) {
  const LzTrace t = lz_survey_trace(survey, lz_poly_norm(vars), 0);
  return t.all.high < 1e4 && survey->is_bounded
             ? lz_poly_sub(lz_number_beyond(2 * t.all.high, 0, t.all.high + 1e-3),
                           lz_poly_norm(vars))
             : NULL;
}

static LzFit *fit_new(const LzSurvey *survey, const LzOde *ode, const LzFormula *known,
                      const LzPoly *ball, const LzPoly *lambda) {
  const LzPoly *one = lz_poly_int(1), *zero = lz_poly_int(0);
  const LzFormula *inside = ball ? lz_and(known, lz_atom(ball, LZ_GE)) : known;
  const LzFormula *bad = lz_closure(lz_not(survey->system->post));
  const LzFitDemand demands[] = {
      {lz_and(known, lz_closure(survey->system->start)), one, zero},
      {lz_and(inside, bad), lz_poly_int(-1), zero},
      {inside, lambda, one},
      {ball ? lz_and(known, lz_atom(ball, LZ_EQ)) : lz_false(), lz_poly_int(-1), zero}};
  return lz_fit_new(ode, demands, G_N_ELEMENTS(demands));
}

const LzProof *lz_by_barrier(const LzSearch *s, const LzProof *leaf) {
  static const double lambdas[] = {1, 0.2, 5};
  const LzFormula *claim = leaf->goal->claim;
  const LzSurvey *survey = lz_search_survey(s, leaf->goal);
  const LzOde *ode = lz_upstream(claim->ode, claim->body->free);
  if (survey->orbits->n == 0 || ode->moved->n == 0)
    return NULL;

  const LzFormula *known = lz_search_known(s, leaf);
  const LzPoly *ball = ball_around(survey, ode->moved);
  LzFit *fits[G_N_ELEMENTS(lambdas)] = {NULL};
  for (unsigned degree = 1; degree <= 8; degree += degree < 4 ? 1 : 2)
    for (size_t i = 0; i < G_N_ELEMENTS(lambdas) && lz_template(ode->moved, degree)->n > 0 &&
                       !lz_search_is_over(s);
         i++) {
      fits[i] =
          fits[i] ? fits[i] : fit_new(survey, ode, known, ball, lz_poly_near(lambdas[i], 1e-6));
      const LzPoly *b =
          lz_fit_solve(fits[i], s, lz_polys_add(lz_template(ode->moved, degree), lz_poly_int(1)));
      if (!b)
        continue;
      const LzSearch part = lz_search_part(s, 0.9);
      const LzFormula *fence =
          ball ? lz_and(lz_tidy_atom(b, LZ_GE), lz_tidy_atom(ball, LZ_GE)) : lz_tidy_atom(b, LZ_GE);
      const LzProof *node = lz_step_open(&part, leaf, lz_step_on("dC", "cut", fence)),
                    *holds = lz_premise_named(node, "holds");
      const LzCommand *induction = lz_command_new(ball ? "sAI" : "Barr");
      const LzProof *proof = holds ? lz_try(&part, holds, induction) : NULL;
      proof = proof ? lz_step_finish(&part, lz_proof_replace(node, holds, proof), lz_without_step)
                    : NULL;
      if (proof)
        return proof;
    }
  return NULL;
}
