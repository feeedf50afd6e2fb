/* Starts without bound: a variant brings the solutions to a compact set around where they end up,
 * and from there they can be enclosed. */
#include "engine/search/courses.h"
#include "engine/search/features.h"
#include "engine/search/premises.h"

const LzProof *lz_by_afar(const LzSearch *s, const LzProof *leaf) {
  const LzFormula *claim = leaf->goal->claim;
  const LzVars *vars = lz_upstream(claim->ode, claim->body->free)->moved;
  const LzSequent *endless =
      lz_sequent_new(leaf->goal->assumptions, lz_diamond(claim->ode, lz_true(), lz_false()));
  const LzSurvey *survey = lz_vars_within(claim->free, claim->ode->moved) && vars->n > 1 &&
                                   !lz_search_survey(s, leaf->goal)->is_bounded
                               ? lz_search_survey_within(s, endless, lz_true(), 4)
                               : NULL;
  if (!survey || survey->orbits->n == 0 ||
      lz_survey_count(survey, LZ_ORBIT_HORIZON) < survey->orbits->n ||
      lz_survey_rest(survey, survey->orbits->at[0], vars))
    return NULL;
  const LzProof *node = lz_step_open(
                    s, leaf, lz_step_on("Chain", "via", lz_courses_shell(survey, vars, 0.7))),
                *then = lz_premise_named(node, "then");
  const LzSearch half = lz_search_part(s, 0.5);
  const LzProof *proof = then ? lz_solve_flow_first(&half, then) : NULL;
  return proof ? lz_step_finish(s, lz_proof_replace(node, then, proof), lz_solve) : NULL;
}
