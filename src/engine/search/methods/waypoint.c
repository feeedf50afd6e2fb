/* A goal that is thin or has corners is crossed on the way to a level set inside it. */
#include "engine/dynamics/integrals.h"
#include "engine/search/features.h"
#include "engine/search/landmarks.h"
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

/* The first landmark in the goal that all solutions pass in `var`; or NULL. Simulation does not see
 * a goal that they only touch. */
static const LzFormula *at_landmark(const LzSearch *s, const LzProof *leaf, const LzSurvey *survey,
                                    LzName var, int side) {
  const LzFormula *claim = leaf->goal->claim;
  const LzPolys *places = lz_landmarks(survey->system, var);
  for (size_t i = 0; i < places->n; i++) {
    const LzPoly *gap = lz_poly_sub(lz_poly_var(var), places->at[side > 0 ? i : places->n - 1 - i]);
    const LzFormula *waypoint = lz_tidy_atom(gap, side > 0 ? LZ_GE : LZ_LE);
    if (lz_seem_to_meet(survey->system->start, waypoint) ||
        !lz_search_implies(s, leaf->goal, lz_atom(gap, LZ_EQ), claim->body))
      continue;
    const LzSurvey *onward = lz_search_survey(
        s, lz_sequent_new(leaf->goal->assumptions, lz_diamond(claim->ode, lz_true(), waypoint)));
    return onward && onward->n_failing == 0 ? waypoint : NULL;
  }
  return NULL;
}

/* Times after those at which, by a first integral, `var` is on the edge of the goal. */
static const LzFormulas *on_time(const LzSystem *system, LzName var) {
  const LzOde *ode = system->modality->ode;
  const LzFormulas *found = lz_formulas_empty();
  LZ_EACH (integral, system->post->kind == LZ_ATOM ? lz_integrals(system, ode) : NULL)
    LZ_EACH (edge, lz_solutions(system->post->poly, var)) {
      const LzPoly *gap =
          lz_poly_sub(lz_poly_substitute(integral, lz_bindings_of(lz_binding_new(var, edge))),
                      lz_poly_substitute(integral, lz_start_values(system)));
      const LzVars *moved = lz_vars_shared(gap->vars, ode->moved);
      if (moved->n == 1 && lz_poly_equal(lz_bindings_get(ode->field, moved->at[0]), lz_poly_int(1)))
        LZ_EACH (time, lz_solutions(gap, moved->at[0]))
          found = lz_formulas_include(found, lz_compare_polys(lz_poly_var(moved->at[0]), LZ_GE,
                                                              lz_poly_add(time, lz_poly_int(1))));
    }
  return found;
}

static const LzFormulas *with_functions(const LzSearch *s, const LzProof *leaf,
                                        const LzSurvey *survey) {
  const LzFormula *claim = leaf->goal->claim;
  const LzVars *vars = lz_vars_shared(claim->body->free, claim->ode->moved);
  if (!claim->has_function || vars->n != 1)
    return lz_formulas_empty();
  const LzFormulas *found = on_time(survey->system, vars->at[0]);
  for (int side = 1; side >= -1 && claim->body->has_function; side -= 2) {
    const LzFormula *waypoint = at_landmark(s, leaf, survey, vars->at[0], side);
    found = waypoint ? lz_formulas_include(found, waypoint) : found;
  }
  return found;
}

/* A closed half-space needs no level set. */
static const LzFormulas *waypoints(const LzSearch *s, const LzProof *leaf, const LzSurvey *survey) {
  const LzFormula *goal = leaf->goal->claim->body;
  const LzFormulas *found = with_functions(s, leaf, survey);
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
