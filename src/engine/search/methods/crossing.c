/* A goal p = 0 ∧ C that is met at a later crossing. Solutions first get to a box just before it,
 * and from there p changes its sign while C holds. */
#include "engine/logic/normal.h"
#include "engine/search/courses.h"
#include "engine/search/features.h"
#include "engine/search/premises.h"
#include "numeric/algebra/evaluate.h"

typedef struct {
  const LzPoly *p;
  const LzFormula *rest;
} Thin;

static Thin thin_goal(const LzFormula *claim) {
  Thin thin = {NULL, lz_true()};
  LZ_EACH (part, lz_formula_operands(lz_formula_normal(claim->body), LZ_AND))
    if (!thin.p && part->kind == LZ_ATOM && part->relation == LZ_EQ &&
        lz_vars_common(part->free, claim->ode->moved))
      thin.p = part->poly;
    else
      thin.rest = lz_and(thin.rest, part);
  return thin;
}

/* A box halfway along the orbits' last stretch, which lies in `approach`; or NULL. */
static const LzFormula *box_before(const LzSurvey *survey, const LzFormula *approach) {
  const LzVars *vars = survey->system->vars;
  LzRange *ranges = LZ_ARRAY(LzRange, vars->n);
  for (size_t k = 0; k < survey->orbits->n; k++) {
    const LzOrbit *orbit = survey->orbits->at[k];
    const size_t from = lz_course_enters_last(survey, orbit, approach);
    if (from + 1 >= orbit->n)
      return NULL;
    const double *first = lz_orbit_point(orbit, from), *last = lz_orbit_point(orbit, orbit->n - 1);
    const LzOrbitOptions options = {(lz_orbit_duration(orbit) - first[orbit->width - 1]) / 2, 1e-9,
                                    1000};
    const LzOrbit *half = lz_orbit_new(survey->system->onward, first, &options);
    const double *at = lz_orbit_point(half, half->n - 1);
    for (size_t v = 0; v < vars->n; v++) {
      const double room = MAX(fabs(last[v] - at[v]), fabs(at[v] - first[v])) / 20 + 1e-9;
      ranges[v] = (LzRange){k == 0 ? at[v] - room : MIN(ranges[v].low, at[v] - room),
                            k == 0 ? at[v] + room : MAX(ranges[v].high, at[v] + room)};
    }
  }
  const LzFormula *box = lz_true();
  for (size_t v = 0; v < vars->n; v++) {
    const double room = (ranges[v].high - ranges[v].low) / 8;
    const LzPoly *x = lz_poly_var(vars->at[v]);
    box =
        lz_and(box, lz_and(lz_compare_polys(lz_poly_round(ranges[v].low - room, room), LZ_LE, x),
                           lz_compare_polys(x, LZ_LE, lz_poly_round(ranges[v].high + room, room))));
  }
  return box;
}

/* From `leaf`, whose starts have p < 0. */
static const LzProof *cross(const LzSearch *s, const LzProof *leaf, const Thin *thin) {
  const LzFormula *domain = leaf->goal->claim->domain;
  const LzProof *node =
                    lz_step_begin(s, leaf, lz_step_on("DR", "domain", lz_and(domain, thin->rest))),
                *way = lz_premise_named(node, "reach");
  const LzProof *step =
      way ? lz_step_begin(s, way, lz_step_on("Prog", "waypoint", lz_tidy_atom(thin->p, LZ_GE)))
          : NULL;
  const LzProof *proof = lz_step_finish(s, step, lz_solve_flow_first);
  return proof ? lz_step_finish(s, lz_proof_replace(node, way, proof), lz_solve) : NULL;
}

const LzProof *lz_by_crossing(const LzSearch *s, const LzProof *leaf) {
  Thin thin = thin_goal(leaf->goal->claim);
  const LzSurvey *survey = lz_search_survey(s, leaf->goal);
  if (!thin.p || !lz_vars_common(thin.rest->free, leaf->goal->claim->ode->moved) ||
      survey->orbits->n == 0)
    return NULL;
  for (int side = 0; side < 2; side++, thin.p = lz_poly_neg(thin.p)) {
    const LzFormula *before = lz_tidy_atom(thin.p, LZ_LT),
                    *box = box_before(survey, lz_and(before, thin.rest));
    const LzProof *node =
                      box ? lz_step_open(s, leaf, lz_step_on("Chain", "via", lz_and(box, before)))
                          : NULL,
                  *then = lz_premise_named(node, "then"),
                  *proof = then ? cross(s, then, &thin) : NULL;
    if (proof)
      return lz_step_finish(s, lz_proof_replace(node, then, proof), lz_solve_flow_first);
  }
  return NULL;
}
