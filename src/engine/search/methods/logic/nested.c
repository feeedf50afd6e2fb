/* A modality after another, where neither Settle nor Recur fits: it is enough to reach, or keep,
 * what the inner one needs at once, perhaps with the sign of a rate. */
#include "engine/logic/normal.h"
#include "engine/rules/derived.h"
#include "engine/search/features.h"
#include "engine/search/premises.h"
#include "engine/search/seeming.h"

enum { MAX_TRIES = 3 };

/* What `f`, or else its negation, says of the present state: a box its postcondition, and a diamond
 * its domain. With `is_there`, a diamond says that its goal holds already. */
static const LzFormula *present(const LzFormula *f, bool holds, bool is_there) {
  if (!f->has_modality)
    return holds ? f : lz_formula_negation(f);
  if (f->kind == LZ_NOT)
    return present(f->body, !holds, is_there);
  if (f->kind == LZ_AND || f->kind == LZ_OR || f->kind == LZ_IMPLY)
    return ((f->kind == LZ_AND) == holds ? lz_and : lz_or)(
        present(f->left, holds != (f->kind == LZ_IMPLY), is_there),
        present(f->right, holds, is_there));
  if (!f->ode)
    return lz_true();
  const LzFormula *now = present(f->body, holds, is_there);
  return (f->kind == LZ_BOX) == holds ? now : lz_and(f->domain, is_there ? now : lz_true());
}

static const LzFormulas *signs_of_rates(const LzFormula *f, const LzFormulas *signs) {
  if (!f || !f->has_modality)
    return signs;
  LZ_EACH (rate, f->ode ? f->ode->field : NULL)
    for (int side = 0; side < 4 && rate->value->vars->n > 0; side++)
      signs = lz_formulas_include(
          signs, lz_tidy_atom(rate->value, (const LzRelation[]){LZ_GE, LZ_LE, LZ_GT, LZ_LT}[side]));
  return signs_of_rates(f->body, signs_of_rates(f->right, signs_of_rates(f->left, signs)));
}

const LzProof *lz_by_nested(const LzSearch *s, const LzProof *leaf) {
  const LzFormula *claim = leaf->goal->claim, *needed = present(claim->body, true, false),
                  *start = lz_conjunction(lz_without_modalities(leaf->goal->assumptions)),
                  *constants = lz_conjunction(
                      lz_without_modalities(lz_sequent_constants(leaf->goal, claim->ode->moved)));
  if (lz_goal_shapes(leaf->goal) & (LZ_SETTLING | LZ_RECURRING) && lz_search_survey(s, leaf->goal))
    return NULL;
  const LzFormulas *posts =
      lz_formulas_add(lz_formulas_of(needed), present(claim->body, true, true));
  LZ_EACH (sign, signs_of_rates(claim->body, lz_formulas_empty()))
    posts = lz_formulas_include(posts, lz_and(needed, sign));
  const LzProof *proof = NULL;
  for (size_t i = 0, tries = 0; i < posts->n && !proof && tries < MAX_TRIES; i++) {
    const LzFormula *post = posts->at[i];
    if (i > 0 &&
        (!lz_seems_true_on(s, claim->body, lz_and(lz_and(constants, claim->domain), post)) ||
         !lz_seems_true_on(s, lz_modality(claim->kind, claim->ode, claim->domain, post), start)))
      continue;
    tries++;
    proof = lz_try_part(s, 0.6, leaf, lz_step_on("M", "post", post));
  }
  return proof;
}
