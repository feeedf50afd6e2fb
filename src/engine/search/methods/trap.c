/* Follows the solutions of a box by Flow, into a set that they cannot leave. */
#include "engine/rules/groups.h"
#include "engine/search/courses.h"
#include "engine/search/features.h"
#include "engine/search/fit.h"
#include "engine/search/parts.h"
#include "numeric/algebra/evaluate.h"

#include <math.h>

static const LzProof *into(const LzSearch *s, const LzProof *leaf, const LzFormulas *trap) {
  const LzSearch part = lz_search_part(s, 0.8);
  return trap->n > 0 ? lz_with_parts(&part, leaf, "Chain", "via", trap, lz_solve_by_cuts,
                                     lz_solve_flow_first)
                     : NULL;
}

const LzProof *lz_by_trap(const LzSearch *s, const LzProof *leaf) {
  static const double fractions[] = {0.05, 0.15, 0.4};
  const LzSurvey *survey = lz_search_survey(s, leaf->goal);
  const LzOde *ode = leaf->goal->claim->ode;
  const LzProof *proof = NULL;
  if (survey->orbits->n == 0)
    return NULL;
  ode = lz_upstream(ode, leaf->goal->claim->body->free);
  const double *rest = lz_survey_rest(survey, survey->orbits->at[0], ode->moved);
  for (int i = 0; rest && i < 5 && !proof && !lz_search_is_over(s); i++) {
    const LzFormula *basin = lz_fit_basin(s, ode, survey->system->vars, rest, pow(0.25, i));
    if (basin && lz_search_implies(s, leaf->goal, basin, leaf->goal->claim->body))
      proof = into(s, leaf, lz_formulas_of(basin));
  }
  for (size_t i = 0; i < G_N_ELEMENTS(fractions) && !proof && !lz_search_is_over(s); i++)
    proof = into(s, leaf, lz_late_facts(survey, fractions[i]));
  return proof;
}
