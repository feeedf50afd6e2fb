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

const LzProof *lz_by_apart(const LzSearch *s, const LzProof *leaf) {
  const LzFormula *claim = leaf->goal->claim;
  if (is_partial(claim->ode, claim->body))
    return lz_try(s, leaf, lz_command_new("Apart"));
  return falls_apart(claim->ode, claim->body)
             ? lz_step_finish(s, lz_step_open(s, leaf, lz_command_new("boxAnd")), lz_by_apart)
             : NULL;
}
