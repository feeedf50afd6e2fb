/* A box over parts that do not all depend on one another: each conjunct with its own equations. */
#include "engine/rules/groups.h"
#include "engine/search/premises.h"

/* One affine equation more, such as a clock, is no burden. */
static bool is_partial(const LzOde *ode, const LzFormula *post) {
  const LzVars *own = lz_upstream(ode, post->free)->moved, *others = lz_vars_minus(ode->moved, own);
  return own->n > 0 && (others->n > 1 || !lz_group_is_affine(lz_ode_restrict(ode, others)));
}

static bool falls_apart(const LzOde *ode, const LzFormula *post) {
  return is_partial(ode, post) ||
         (post->kind == LZ_AND && falls_apart(ode, post->left) && falls_apart(ode, post->right));
}

/* In the plane a barrier or Cells seldom fails, but they come last and would get too little work.
 */
static const LzProof *by_itself(const LzSearch *s, const LzProof *leaf) {
  const LzSurvey *survey =
      leaf->goal->claim->ode->moved->n == 2 ? lz_search_survey(s, leaf->goal) : NULL;
  if (!survey || !survey->is_bounded)
    return lz_solve(s, leaf);
  const LzSearch brief = lz_search_part(s, 0.25);
  const LzProof *proof = lz_solve(&brief, leaf);
  const LzSearch half = lz_search_part(s, 0.45);
  proof = proof ? proof : lz_by_barrier(&half, leaf);
  const LzSearch most = lz_search_part(s, 0.8);
  proof = proof ? proof : lz_by_cells(&most, leaf);
  return proof ? proof : lz_solve(s, leaf);
}

const LzProof *lz_by_apart(const LzSearch *s, const LzProof *leaf) {
  const LzFormula *claim = leaf->goal->claim;
  if (is_partial(claim->ode, claim->body))
    return lz_step_finish(s, lz_step_open(s, leaf, lz_command_new("Apart")), by_itself);
  return falls_apart(claim->ode, claim->body)
             ? lz_step_finish(s, lz_step_open(s, leaf, lz_command_new("boxAnd")), lz_by_apart)
             : NULL;
}
