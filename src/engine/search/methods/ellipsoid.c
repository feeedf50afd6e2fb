/* A box for a stable affine field, of any size: a level of its Lyapunov function that holds the
 * starts. */
#include "engine/rules/groups.h"
#include "engine/search/features.h"
#include "engine/search/linear.h"
#include "engine/search/premises.h"
#include "engine/search/route.h"
#include "numeric/algebra/evaluate.h"

#include <math.h>

const LzProof *lz_by_ellipsoid(const LzSearch *s, const LzProof *leaf) {
  enum { LEVELS = 8 };
  const LzFormula *claim = leaf->goal->claim;
  const LzOde *ode = lz_upstream(claim->ode, claim->body->free);
  const LzSurvey *survey = lz_search_survey(s, leaf->goal);
  const LzBindings *centre = ode->moved->n > 2 && !ode->has_function && lz_group_is_affine(ode)
                                 ? lz_survey_centre(survey, ode)
                                 : NULL;
  const LzQuadratic *q = centre ? lz_quadratic_at(ode, centre, 0) : NULL;
  if (!q || !q->is_positive)
    return NULL;
  const double seen = lz_survey_trace(survey, q->v, 0).first.high + 1e-9;
  for (int i = 0; i < LEVELS && !lz_search_is_over(s); i++) {
    const double level = 1.1 * seen * pow(1.5, i);
    const LzFormula *set = lz_compare_polys(q->v, LZ_LE, lz_poly_round(level, level / 20));
    if (lz_seem_to_meet(set, lz_not(claim->body)))
      return NULL;
    if (lz_seem_to_meet(survey->system->start, lz_not(set)) ||
        !lz_search_implies(s, leaf->goal, survey->system->start, set))
      continue;
    LzRoute route = {s, leaf};
    lz_route_pass(&route, lz_route_pass(&route, leaf, lz_step_on("M", "post", set), "then"),
                  lz_command_new("Barr"), "");
    return lz_route_end(&route);
  }
  return NULL;
}
