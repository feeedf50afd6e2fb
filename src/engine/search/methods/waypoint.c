/* A goal that is thin or has corners is crossed on the way to a level set inside it. */
#include "engine/search/features.h"
#include "engine/search/premises.h"

enum { MAX_WAYPOINTS = 3 };

/* A level set of `q` that lies in the goal, and that the orbits come up to from below; or NULL. */
static const LzFormula *waypoint_of(const LzSearch *s, const LzProof *leaf, const LzSurvey *survey,
                                    const LzPoly *q) {
  const LzFormula *claim = leaf->goal->claim, *known = lz_true();
  LZ_EACH (box, leaf->goal->assumptions)
    known = box->kind == LZ_BOX ? lz_and(known, box->body) : known;
  const LzTrace t = lz_survey_trace(survey, q, 0);
  const double room = (t.last.high - t.first.high) / 20;
  const LzPoly *levels[] = {lz_poly_int(0), lz_number_beyond(t.last.high, t.noise, room),
                            lz_number_beyond(t.last.high, 0, 3 * room)};
  for (size_t i = 0; t.rises && i < (room > t.noise ? G_N_ELEMENTS(levels) : 1); i++) {
    const LzPoly *gap = lz_poly_sub(q, levels[i]);
    const LzFormula *waypoint = lz_tidy_atom(gap, LZ_GE);
    if (t.all.high > lz_poly_to_double(levels[i]) + t.noise ||
        !lz_search_implies(s, leaf->goal, lz_and(known, lz_atom(gap, LZ_EQ)), claim->body))
      continue;
    if (lz_search_implies(s, leaf->goal, claim->body, waypoint) &&
        lz_search_implies(s, leaf->goal, waypoint, claim->body))
      return NULL;
    const LzSurvey *onward = lz_search_survey(
        s, lz_sequent_new(leaf->goal->assumptions, lz_diamond(claim->ode, lz_true(), waypoint)));
    return onward && onward->n_failing == 0 ? waypoint : NULL;
  }
  return NULL;
}

/* A closed half-space needs none. */
static const LzFormulas *waypoints(const LzSearch *s, const LzProof *leaf, const LzSurvey *survey) {
  const LzFormula *goal = leaf->goal->claim->body;
  const LzFormulas *found = lz_formulas_empty();
  if (goal->kind == LZ_ATOM && goal->relation == LZ_GE && lz_poly_degree(goal->poly) == 1 &&
      !goal->has_function)
    return found;
  LZ_EACH (p, survey->n_failing < survey->orbits->n ? survey->features : lz_polys_empty())
    for (int side = 1; side >= -1 && found->n < MAX_WAYPOINTS && !lz_search_is_over(s); side -= 2) {
      const LzFormula *waypoint = waypoint_of(s, leaf, survey, lz_poly_mul(p, lz_poly_int(side)));
      found = waypoint ? lz_formulas_include(found, waypoint) : found;
    }
  return found;
}

const LzProof *lz_by_waypoint(const LzSearch *s, const LzProof *leaf) {
  const LzProof *proof = NULL;
  LZ_EACH (waypoint, waypoints(s, leaf, lz_search_survey(s, leaf->goal)))
    proof = proof ? proof : lz_try_part(s, 0.7, leaf, lz_step_on("Prog", "waypoint", waypoint));
  return proof;
}
