/* Where all solutions come to rest at one point: stops near it, in the first group of variables
 * or in all. */
#include "engine/rules/groups.h"
#include "engine/search/features.h"
#include "engine/search/fit.h"
#include "engine/search/premises.h"

#include <math.h>

/* Chain, with the second leg first: it fails sooner. */
static const LzProof *by_stop(const LzSearch *s, const LzProof *leaf, const LzFormula *via) {
  const LzSearch part = lz_search_part(s, 0.6);
  const LzProof *node = via ? lz_step_open(&part, leaf, lz_step_on("Chain", "via", via)) : NULL;
  const LzProof *then = lz_premise_named(node, "then"),
                *proof = then ? lz_solve(&part, then) : NULL;
  return proof ? lz_step_finish(&part, lz_proof_replace(node, then, proof), lz_solve) : NULL;
}

const LzProof *lz_by_first_stop(const LzSearch *s, const LzProof *leaf) {
  const LzFormula *claim = leaf->goal->claim;
  const LzOde *ode = lz_upstream(claim->ode, claim->body->free);
  const LzSequent *endless =
      lz_sequent_new(leaf->goal->assumptions, lz_diamond(claim->ode, lz_true(), lz_false()));
  const LzSurvey *survey =
      s->depth > 0 && ode->moved->n > 0 ? lz_search_survey_within(s, endless, lz_true(), 1) : NULL;
  const LzProof *proof = NULL;
  if (!survey || survey->orbits->n == 0)
    return NULL;
  const LzOde *stages[] = {lz_dependency_groups(ode)->at[0], ode};
  for (size_t k = lz_ode_equal(stages[0], ode); k < G_N_ELEMENTS(stages); k++) {
    const double *rest = lz_survey_rest(survey, survey->orbits->at[0], stages[k]->moved);
    for (int i = 0, tries = 0; rest && i < 5 && tries < 2 && !proof && !lz_search_is_over(s); i++) {
      const LzFormula *basin = lz_fit_basin(s, stages[k], survey->system->vars, rest,
                                            k == 0 ? pow(0.2, i + 1) : pow(0.3, i));
      if (basin && !lz_seem_to_meet(survey->system->start, lz_not(basin)))
        break;
      tries += basin != NULL;
      proof = by_stop(s, leaf, basin);
    }
  }
  return proof;
}
