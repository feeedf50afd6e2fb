/* Refutes from a start that the first survey missed, or from any start at all. */
#include "engine/search/hunt.h"

enum { MANY_STARTS = 100, FEW_STARTS = 4 };

const LzProof *lz_by_rare_start(const LzSearch *s, const LzProof *leaf) {
  const LzSearch part = lz_search_part(s, 0.5);
  const LzSurvey *survey = leaf->goal->claim->ode
                               ? lz_search_survey_within(&part, leaf->goal, lz_true(), MANY_STARTS)
                               : NULL;
  const LzProof *root = survey ? lz_hunt_in_survey(s, leaf, survey) : NULL;
  /* A deadline may be missed only from far away. */
  for (long size = 1000000; !root && survey && !survey->is_bounded && size < G_MAXINT64 / 1000000;
       size *= 1000000) {
    const LzFormula *far =
        lz_compare_polys(lz_poly_norm(survey->system->vars), LZ_GE, lz_poly_int(size));
    const LzSurvey *remote = lz_search_survey_within(&part, leaf->goal, far, FEW_STARTS);
    root = remote && lz_survey_count(remote, LZ_ORBIT_LEFT_DOMAIN) > 0
               ? lz_hunt_in_survey(s, leaf, remote)
               : NULL;
  }
  return root ? root : lz_hunt_by_arithmetic(s, leaf);
}
