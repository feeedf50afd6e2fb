/* Refutes from a start that the first survey missed, or from any start at all. */
#include "engine/search/hunt.h"

enum { MANY_STARTS = 100 };

const LzProof *lz_by_rare_start(const LzSearch *s, const LzProof *leaf) {
  const LzSearch part = lz_search_part(s, 0.5);
  const LzSurvey *survey = leaf->goal->claim->ode
                               ? lz_search_survey_within(&part, leaf->goal, lz_true(), MANY_STARTS)
                               : NULL;
  const LzProof *root = survey ? lz_hunt_in_survey(s, leaf, survey) : NULL;
  return root ? root : lz_hunt_by_arithmetic(s, leaf);
}
