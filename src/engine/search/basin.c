#include "engine/search/basin.h"

#include "engine/logic/normal.h"
#include "engine/search/features.h"
#include "engine/search/premises.h"
#include "numeric/algebra/evaluate.h"

/* Where the goal's size is a symbol, the level is in proportion to the room at the centre. */
static const LzPoly *room_at(const LzFormula *goal, const LzBindings *centre) {
  const LzFormula *normal = lz_formula_normal(goal);
  const LzPoly *room = normal->kind == LZ_ATOM ? lz_poly_substitute(normal->poly, centre) : NULL;
  return room && !room->flaw && room->vars->n > 0 ? room : lz_poly_int(1);
}

/* The largest set below a level of `q` that seems to keep solutions, and lies in the goal. */
static const LzBasin *below(const LzSearch *s, const LzProof *leaf, const LzFormula *goal,
                            const LzBindings *centre, const LzQuadratic *q) {
  enum { LEVELS = 16 };
  const LzOde *ode = lz_upstream(leaf->goal->claim->ode, goal->free);
  const bool is_affine = q->rate > 0 && lz_vars_within(ode->vars, ode->moved) &&
                         !ode->has_function && lz_group_is_affine(ode);
  const LzFormula *constants = lz_conjunction(lz_without_modalities(
                      lz_sequent_constants(leaf->goal, leaf->goal->claim->ode->moved))),
                  *rises = lz_atom(lz_poly_lie(q->v, ode->field), LZ_GT);
  const LzPoly *room = room_at(goal, centre);
  for (int i = 0; i < LEVELS && !lz_search_is_over(s); i++) {
    const double size = 16 * pow(0.25, i);
    const LzPoly *level = lz_poly_mul(room, lz_poly_round(size, size / 4));
    const LzFormula *set = lz_compare_polys(q->v, LZ_LE, level),
                    *wider = lz_and(
                        constants,
                        lz_compare_polys(q->v, LZ_LE, lz_poly_mul(level, lz_poly_near(1.5, 0))));
    if (lz_seem_to_meet(wider, lz_not(goal)) ||
        (!is_affine &&
         lz_seem_to_meet(
             lz_and(wider, lz_compare_polys(q->v, LZ_GE, lz_poly_div(level, lz_poly_int(4)))),
             rises)) ||
        !lz_search_implies(s, leaf->goal, set, goal))
      continue;
    LzBasin *basin = LZ_NEW(LzBasin);
    *basin = (LzBasin){set, is_affine ? lz_poly_mul(level, lz_poly_round(q->rate / 2, q->rate / 4))
                                      : NULL};
    return basin;
  }
  return NULL;
}

/* Where the parameters are bounded, one function may serve for all their values: that of the
 * middle. */
static const LzOde *typical(const LzOde *ode, const LzSurvey *survey) {
  const LzVars *parameters = lz_vars_minus(ode->vars, ode->moved);
  const LzBindings *values = lz_bindings_empty();
  LZ_EACH (k, parameters->n > 0 && lz_seems_bounded(survey->system->start, parameters) ? parameters
                                                                                       : NULL) {
    const LzRange range = lz_survey_trace(survey, lz_poly_var(k), 0).first;
    values = lz_bindings_add(values,
                             lz_binding_new(k, lz_poly_near((range.low + range.high) / 2,
                                                            (range.high - range.low) / 10 + 1e-9)));
  }
  return values->n > 0 ? lz_ode_with(ode, values) : ode;
}

const LzBasin *lz_basin_within(const LzSearch *s, const LzProof *leaf, const LzFormula *goal) {
  const LzOde *ode = lz_upstream(leaf->goal->claim->ode, goal->free);
  const LzQuadratic *of_rates = lz_quadratic_of_rates(ode);
  if (of_rates)
    return below(s, leaf, goal, lz_origin(ode->moved), of_rates);
  const LzSurvey *survey = lz_search_survey(s, leaf->goal);
  const LzBindings *centre = lz_survey_centre(survey, ode);
  if (!centre || lz_formula_value(goal, centre) == 0)
    return NULL;
  const LzQuadratic *q = lz_quadratic_at(typical(ode, survey), centre, 0);
  if (q)
    return q->is_positive ? below(s, leaf, goal, centre, q) : NULL;
  const LzBasin *basin = NULL;
  LZ_EACH (energy, lz_energies(survey->system, ode)) {
    const LzQuadratic weak = {lz_poly_sub(energy, lz_poly_substitute(energy, centre)), true, 0};
    basin = basin || lz_poly_is_zero(lz_poly_lie(energy, ode->field))
                ? basin
                : below(s, leaf, goal, centre, &weak);
  }
  return basin;
}

const LzProof *lz_reach_basin(const LzSearch *s, const LzProof *leaf, const LzBasin *basin) {
  const LzProof *proof =
      basin->rate
          ? lz_try_part(s, 0.8, leaf, lz_with_poly(lz_command_new("dV"), "eps", basin->rate))
          : NULL;
  return proof ? proof : lz_solve(s, leaf);
}
