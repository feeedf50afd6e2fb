/* Recur: from all of a set that holds the solutions. That is what they evidently keep, or else a
 * shell around them. */
#include "engine/logic/normal.h"
#include "engine/rules/derived.h"
#include "engine/search/courses.h"
#include "engine/search/features.h"
#include "engine/search/linear.h"
#include "engine/search/premises.h"

static const LzProof *within(const LzSearch *s, const LzProof *leaf, const LzFormula *set) {
  const LzProof *node = lz_step_open(s, leaf, lz_step_on("Recur", "cut", set)),
                *holds = lz_premise_named(node, "holds");
  const LzSearch part = lz_search_part(s, 0.6);
  const LzProof *proof = holds ? lz_solve_by_halves(&part, holds) : NULL;
  return holds && !proof
             ? NULL
             : lz_step_finish(s, holds ? lz_proof_replace(node, holds, proof) : node, lz_solve);
}

/* The parts of the start whose signs cannot change, and the levels of what is conserved. */
static const LzFormula *kept(const LzSurvey *survey, const LzOde *ode) {
  const LzFormula *all = lz_kept_signs(survey->goal);
  LZ_EACH (energy, lz_energies(survey->system, ode)) {
    if (!lz_poly_is_zero(lz_poly_lie(energy, ode->field)))
      continue;
    const LzPoly *level =
        lz_poly_substitute(energy, lz_fixed_values(survey->system->start, lz_bindings_empty()));
    return lz_and(all, lz_compare_polys(energy, LZ_EQ,
                                        lz_vars_common(level->vars, ode->moved)
                                            ? lz_poly_old(energy, ode)
                                            : level));
  }
  return all;
}

const LzProof *lz_by_recur(const LzSearch *s, const LzProof *leaf) {
  const LzFormula *claim = leaf->goal->claim, *inner = lz_inner_modality(claim);
  const LzSurvey *survey = claim->kind == LZ_BOX && inner && inner->kind == LZ_DIAMOND
                               ? lz_search_survey(s, leaf->goal)
                               : NULL;
  if (!survey)
    return NULL;
  const LzOde *ode = lz_upstream(claim->ode, inner->body->free);
  const bool is_seen = survey->is_bounded && survey->orbits->n > 0 &&
                       lz_vars_within(claim->free, survey->system->vars);
  if (is_seen && !lz_courses_leave_late(survey, lz_not(inner->body)))
    return NULL;
  const LzFormula *known = kept(survey, ode);
  const LzSearch first = lz_search_part(s, !is_seen ? 1 : known->kind == LZ_TRUE ? 0.2 : 0.6);
  const LzProof *proof = within(&first, leaf, known);
  return proof || !is_seen ? proof : within(s, leaf, lz_courses_shell(survey, ode->moved, 0));
}
