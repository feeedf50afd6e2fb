/* A modality after another, where neither Settle nor Recur fits: it is enough to reach, or keep,
 * what the inner one needs at once. */
#include "engine/rules/derived.h"
#include "engine/search/premises.h"

/* What `f` says of the present state: a box its postcondition, and a diamond its domain. */
static const LzFormula *present(const LzFormula *f) {
  if (!f->has_modality)
    return f;
  if (f->kind == LZ_AND || f->kind == LZ_OR)
    return (f->kind == LZ_AND ? lz_and : lz_or)(present(f->left), present(f->right));
  return f->kind == LZ_BOX ? present(f->body) : f->kind == LZ_DIAMOND ? f->domain : lz_true();
}

const LzProof *lz_by_nested(const LzSearch *s, const LzProof *leaf) {
  const LzFormula *claim = leaf->goal->claim, *inner = lz_inner_modality(claim);
  return inner && inner->kind != claim->kind && lz_search_survey(s, leaf->goal)
             ? NULL
             : lz_try(s, leaf, lz_step_on("M", "post", present(claim->body)));
}
