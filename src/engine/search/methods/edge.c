/* Flow needs room: the parts of a domain whose edge the orbits touch are removed first. */
#include "engine/rules/ranks.h"
#include "engine/search/premises.h"

/* The conjuncts of the domain that the orbits keep clear of. */
static const LzFormula *distant_part(const LzSurvey *survey) {
  const LzFormula *distant = lz_true();
  LZ_EACH (part, lz_formula_operands(survey->goal->claim->domain, LZ_AND)) {
    bool is_clear = true;
    LZ_EACH (p, lz_formula_polys(part)) {
      const LzTrace t = lz_survey_trace(survey, p, 0);
      is_clear &= part->kind != LZ_ATOM || t.all.low > t.noise || t.all.high < -t.noise;
    }
    distant = is_clear ? lz_and(distant, part) : distant;
  }
  return distant;
}

const LzProof *lz_by_edge(const LzSearch *s, const LzProof *leaf) {
  const LzFormula *distant = distant_part(lz_search_survey(s, leaf->goal));
  return lz_formula_equal(distant, leaf->goal->claim->domain) ? NULL
                                                              : lz_try_domain(s, leaf, distant);
}
