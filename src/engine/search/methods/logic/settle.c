/* Settle: into the goal itself, into a basin within it, or onto a cycle that keeps to it. */
#include "engine/rules/derived.h"
#include "engine/search/basin.h"
#include "engine/search/courses.h"
#include "engine/search/features.h"
#include "engine/search/parts.h"
#include "engine/search/premises.h"
#include "numeric/algebra/evaluate.h"

/* The second leg comes first, because it fails sooner. `basin` may be NULL. */
static const LzProof *through(const LzSearch *s, const LzProof *leaf, const LzFormula *via,
                              LzMethod *stay, const LzBasin *basin) {
  const LzProof *node = lz_step_open(s, leaf, lz_step_on("Settle", "via", via)),
                *then = lz_premise_named(node, "then");
  const LzSearch part = lz_search_part(s, 0.7);
  const LzProof *proof = then ? stay(&part, then) : NULL;
  if (!proof)
    return NULL;
  node = lz_proof_replace(node, then, proof);
  const LzProof *way = lz_premise_named(node, "reach");
  proof = way && basin ? lz_reach_basin(s, way, basin) : NULL;
  if (way && basin && !proof)
    return NULL;
  return lz_step_finish(s, proof ? lz_proof_replace(node, way, proof) : node, lz_solve);
}

static const LzProof *at_a_glance(const LzSearch *s, const LzProof *leaf) {
  const LzSearch glance = lz_search_part(s, 0.25);
  return lz_without_step(&glance, leaf);
}

/* The assumption that the step added is what stays true. */
static const LzProof *by_its_own_start(const LzSearch *s, const LzProof *leaf) {
  const LzFormula *set = leaf->goal->assumptions->at[leaf->goal->assumptions->n - 1];
  const LzProof *proof = NULL;
  for (int i = 0; i < 2 && !proof; i++) {
    const LzProof *node = lz_step_open(s, leaf, lz_step_on("M", "post", set)),
                  *then = lz_premise_named(node, "then");
    proof = !then    ? NULL
            : i == 0 ? lz_try_part(s, 0.6, then, lz_command_new("Barr"))
                     : lz_without_step(s, then);
    proof = proof ? lz_step_finish(s, lz_proof_replace(node, then, proof), lz_without_step) : NULL;
  }
  return proof;
}

static const LzProof *by_cells_first(const LzSearch *s, const LzProof *leaf) {
  const LzSearch part = lz_search_part(s, 0.7);
  const LzProof *proof = lz_by_cells(&part, leaf);
  return proof ? proof : lz_solve_by_halves(s, leaf);
}

/* A small box around the place where the first orbit ends. */
static const LzFormula *around_the_end(const LzSurvey *survey, const LzVars *vars) {
  const LzOrbit *orbit = survey->orbits->at[0];
  const LzFormula *box = lz_true();
  LZ_EACH (x, vars) {
    const LzRange range = lz_survey_trace(survey, lz_poly_var(x), 0.5).all;
    const double at = lz_orbit_point(orbit, orbit->n - 1)[lz_vars_index(survey->system->vars, x)],
                 half = (range.high - range.low) / 50 + 1e-3;
    box = lz_and(
        box, lz_and(lz_compare_polys(lz_poly_round(at - half, half / 3), LZ_LE, lz_poly_var(x)),
                    lz_compare_polys(lz_poly_var(x), LZ_LE, lz_poly_round(at + half, half / 3))));
  }
  return box;
}

/* Where the orbits end on a line of equilibria, or at one that repels on its other side: the goal,
 * with the signs that they have once they are in it. */
static const LzProof *with_late_signs(const LzSearch *s, const LzProof *leaf,
                                      const LzSurvey *survey, const LzFormula *goal) {
  double fraction = 0;
  LZ_EACH (orbit, survey->orbits)
    fraction =
        MAX(fraction, (double)(lz_course_enters_last(survey, orbit, goal) + 1) / (double)orbit->n);
  return fraction < 1 ? lz_with_parts(
                            s, leaf, "Settle", "via",
                            lz_formulas_join(lz_formulas_of(goal), lz_late_facts(survey, fraction)),
                            lz_solve_by_cuts, lz_solve_flow_first)
                      : NULL;
}

const LzProof *lz_by_settle(const LzSearch *s, const LzProof *leaf) {
  const LzFormula *claim = leaf->goal->claim, *inner = lz_inner_modality(claim);
  const LzSurvey *survey = claim->kind == LZ_DIAMOND && inner && inner->kind == LZ_BOX
                               ? lz_search_survey(s, leaf->goal)
                               : NULL;
  if (!survey)
    return NULL;
  const bool leaves = lz_courses_leave_late(survey, inner->body),
             is_small = claim->ode->moved->n <= 4;
  const LzSearch most = lz_search_part(s, 0.8);
  const LzProof *proof =
      !leaves && is_small ? through(&most, leaf, inner->body, at_a_glance, NULL) : NULL;
  const LzBasin *basin = proof ? NULL : lz_basin_within(s, leaf, inner->body);
  proof = basin ? through(s, leaf, basin->set, by_its_own_start, basin) : proof;
  if (proof || leaves || !survey->is_bounded || survey->orbits->n == 0)
    return proof;
  const LzVars *vars = lz_upstream(claim->ode, inner->body->free)->moved;
  return lz_survey_rest(survey, survey->orbits->at[0], vars)
             ? with_late_signs(s, leaf, survey, inner->body)
         : basin ? NULL
                 : through(s, leaf, around_the_end(survey, vars), by_cells_first, NULL);
}
