/* Refutes from a simple start near one of the survey, or on a thin set. */
#include "engine/search/hunt.h"

const LzProof *lz_by_failing_start(const LzSearch *s, const LzProof *leaf) {
  return lz_hunt_in_survey(s, leaf, lz_search_survey(s, leaf->goal));
}
