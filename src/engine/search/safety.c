/* Boxes. Most need only cuts. For the others the solution is followed until it leaves the domain,
 * settles or blows up. */
#include "engine/logic/normal.h"
#include "engine/search/cuts.h"
#include "engine/search/methods.h"

static const LzProof *by_following(const LzSearch *s, const LzProof *leaf, const LzSurvey *survey) {
  const size_t n = survey->orbits->n;
  if (lz_survey_count(survey, LZ_ORBIT_LEFT_DOMAIN) == n)
    return lz_with_parts(s, leaf, "Chain", "via",
                         lz_formulas_of(lz_formula_negation(leaf->goal->claim->domain)),
                         lz_by_routine, lz_search_by_flow);
  const LzSearch part = lz_search_part(s, 0.6);
  const LzProof *proof =
      lz_survey_count(survey, LZ_ORBIT_BLOW_UP) == n ? lz_search_blow_up(&part, leaf) : NULL;
  return proof ? proof : lz_search_trap(s, leaf);
}

const LzProof *lz_search_box(const LzSearch *s, const LzProof *leaf) {
  LZ_POOL;
  const LzSearch first = lz_search_part(s, 0.5);
  const LzProof *proof = lz_by_routine(&first, leaf);
  const LzSurvey *survey =
      proof || leaf->goal->claim->body->has_modality ? NULL : lz_search_survey(s, leaf->goal);
  /* Rounding may take an orbit out at once, from the edge, or very late. */
  LZ_EACH (orbit, survey && s->depth == 0 ? survey->orbits : lz_orbits_empty()) {
    const double time = lz_orbit_point(orbit, orbit->n - 1)[orbit->width - 1];
    if (lz_survey_fails(survey, orbit) && time > 1e-6 && time < 10)
      return NULL;
  }
  if (!survey)
    return LZ_KEEP(proof ? proof : lz_search_nested(s, leaf));
  const bool may_flow = s->may_flow && survey->orbits->n > 0 && survey->n_failing == 0 &&
                        lz_survey_is_bounded(survey);
  const LzSearch cutting = lz_search_part(s, may_flow ? 0.25 : s->depth > 0 ? 0.4 : 1);
  proof = lz_with_cuts(&cutting, leaf, survey, lz_by_routine);
  if (proof || s->depth == 0)
    return LZ_KEEP(proof);
  const LzSearch following = lz_search_part(s, 0.6);
  proof = may_flow ? by_following(&following, leaf, survey) : NULL;
  const LzSearch fencing = lz_search_part(s, 0.8);
  proof = proof || survey->n_failing > 0 ? proof : lz_search_barrier(&fencing, leaf);
  return LZ_KEEP(proof ? proof : lz_search_cases(s, leaf));
}

const LzProof *lz_search_by_cuts(const LzSearch *s, const LzProof *leaf) {
  LzSearch plain = *s;
  plain.depth = 0;
  return lz_search_box(&plain, leaf);
}
