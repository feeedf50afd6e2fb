/* Follows the solutions of a box by Flow, into a set that they cannot leave. */
#include "engine/rules/groups.h"
#include "engine/search/features.h"
#include "engine/search/fit.h"
#include "engine/search/parts.h"
#include "numeric/algebra/evaluate.h"

#include <math.h>

/* What holds on the orbits from `fraction` of their points on, with room for the enclosures. */
static const LzFormulas *late_facts(const LzSurvey *survey, double fraction) {
  const LzFormulas *signs = lz_formulas_empty(), *limits = signs;
  LZ_EACH (p, survey->features) {
    const bool is_plain = lz_poly_is_zero(lz_poly_part(p, p->vars, 0));
    const LzTrace t = lz_survey_trace(survey, p, fraction), whole = lz_survey_trace(survey, p, 0);
    const LzFormula *sign = lz_kept_sign(p, &t, true);
    signs = sign && MIN(fabs(t.first.low), fabs(t.first.high)) > t.noise
                ? lz_formulas_add(signs, sign)
                : signs;
    /* What has died away, such as the transient of a driven system, stays small. */
    const double size = MAX(whole.all.high, -whole.all.low);
    if (lz_poly_has_function(p) && MAX(t.all.high, -t.all.low) < size / 100 &&
        lz_is_darboux(survey->system->modality->ode, p)) {
      const LzPoly *small = lz_poly_round(size / 30, size / 100);
      limits = lz_formulas_add(lz_formulas_add(limits, lz_compare_polys(p, LZ_LE, small)),
                               lz_compare_polys(p, LZ_GE, lz_poly_neg(small)));
    }
    const double edge = t.falls ? t.first.high : t.first.low;
    const double room =
        MIN(MAX(fabs(edge - (t.falls ? whole.all.high : whole.all.low)), 1e3 * t.noise),
            fabs(edge)) /
        4;
    if (is_plain && t.rises != t.falls && room > t.noise)
      limits = lz_formulas_add(
          limits, lz_tidy_atom(lz_poly_sub(p, lz_number_beyond(edge, 0, t.falls ? room : -room)),
                               t.falls ? LZ_LE : LZ_GE));
  }
  return lz_formulas_join(signs, limits);
}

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
    proof = into(s, leaf, late_facts(survey, fractions[i]));
  return proof;
}
