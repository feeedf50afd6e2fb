/* The rules for sequents, connectives and quantifiers. F is the step's formula. */
#include "engine/kernel/rules.h"
#include "engine/logic/substitute.h"

/* The assumptions other than F. */
static const LzFormulas *others(const LzAttempt *a) {
  return lz_formulas_remove(a->gamma, (size_t)lz_formulas_index(a->gamma, a->step->formula));
}

/* Γ, C ⊢ C      Γ ⊢ true      Γ, false ⊢ C */
bool lz_rule_id(LzAttempt *a) {
  return a->claim->kind == LZ_TRUE || lz_formulas_has(a->gamma, a->claim) ||
         lz_formulas_has(a->gamma, lz_false()) ||
         lz_refuse(a, a->claim, _("this is not an assumption"));
}

/* Γ ⊢ F    Γ, F ⊢ C
 * ─────────────────
 *       Γ ⊢ C        */
bool lz_rule_cut(LzAttempt *a) {
  return lz_premise(a, a->gamma, a->step->formula) &&
         lz_premise(a, lz_formulas_add(a->gamma, a->step->formula), a->claim);
}

/* Keeps the assumptions in `formulas` alone. */
bool lz_rule_weaken(LzAttempt *a) {
  LZ_EACH (kept, a->step->formulas)
    if (!lz_formulas_has(a->gamma, kept))
      return lz_refuse(a, kept, _("this is not an assumption"));
  return lz_premise(a, a->step->formulas, a->claim);
}

/* Γ ⊢ C from Γ, ¬C ⊢ false. */
bool lz_rule_contra(LzAttempt *a) {
  return lz_premise(a, lz_formulas_add(a->gamma, lz_not(a->claim)), lz_false());
}

/* Takes the claim's connective apart. */
bool lz_rule_right(LzAttempt *a) {
  const LzFormula *c = a->claim;
  switch (c->kind) {
  case LZ_NOT: return lz_premise(a, lz_formulas_add(a->gamma, c->body), lz_false());
  case LZ_AND: return lz_premise(a, a->gamma, c->left) && lz_premise(a, a->gamma, c->right);
  case LZ_OR: return lz_premise(a, lz_formulas_add(a->gamma, lz_not(c->left)), c->right);
  case LZ_IMPLY: return lz_premise(a, lz_formulas_add(a->gamma, c->left), c->right);
  case LZ_EQUIV:
    return lz_premise(a, lz_formulas_add(a->gamma, c->left), c->right) &&
           lz_premise(a, lz_formulas_add(a->gamma, c->right), c->left);
  default: return lz_refuse(a, c, _("it needs a connective"));
  }
}

/* The two parts take the place of `f`, so that assumptions keep the order they were written in. */
static const LzFormulas *with_parts(const LzFormulas *gamma, const LzFormula *f) {
  const LzFormulas *all = lz_formulas_empty();
  LZ_EACH (assumption, gamma)
    all = lz_formula_equal(assumption, f) ? lz_formulas_add(lz_formulas_add(all, f->left), f->right)
                                          : lz_formulas_add(all, assumption);
  return all;
}

/* Takes the connective of the assumption F apart. */
bool lz_rule_left(LzAttempt *a) {
  if (!lz_require_assumption(a, LZ_TRUE))
    return false;
  const LzFormula *f = a->step->formula, *c = a->claim;
  const LzFormulas *rest = others(a);
  switch (f->kind) {
  case LZ_NOT: return lz_premise(a, rest, f->body);
  case LZ_AND: return lz_premise(a, with_parts(a->gamma, f), c);
  case LZ_OR:
    return lz_premise(a, lz_formulas_add(rest, f->left), c) &&
           lz_premise(a, lz_formulas_add(rest, f->right), c);
  case LZ_IMPLY:
    return lz_premise(a, rest, f->left) && lz_premise(a, lz_formulas_add(rest, f->right), c);
  case LZ_EQUIV:
    rest = lz_formulas_add(rest, lz_imply(f->left, f->right));
    return lz_premise(a, lz_formulas_add(rest, lz_imply(f->right, f->left)), c);
  default: return lz_refuse(a, f, _("it needs a connective"));
  }
}

static bool require_unused(LzAttempt *a, LzName name) {
  LZ_EACH (formula, lz_formulas_add(a->gamma, a->claim))
    if (lz_vars_has(formula->free, name))
      return lz_refuse(a, formula, _("%s must be a new variable, but it is in use"), name);
  return true;
}

/* Γ ⊢ ∀x P from Γ ⊢ P, where x is not free in Γ. */
bool lz_rule_all_right(LzAttempt *a) {
  return require_unused(a, a->claim->var) && lz_premise(a, a->gamma, a->claim->body);
}

/* Γ, ∃x P(x) ⊢ C from Γ, P(y) ⊢ C, where y is `name`, and is not free in the goal. */
bool lz_rule_exists_left(LzAttempt *a) {
  const LzFormula *f = a->step->formula;
  if (!lz_require_assumption(a, LZ_EXISTS) || !require_unused(a, a->step->name))
    return false;
  const LzFormula *body = lz_formula_swap(f->body, f->var, a->step->name);
  return lz_premise(a, lz_formulas_add(others(a), body), a->claim);
}

static const LzFormula *instance(LzAttempt *a, const LzFormula *quantified) {
  const LzPairs *value = lz_pairs_of(lz_pair_new(quantified->var, a->step->term));
  a->culprit = quantified;
  return lz_formula_substitute(quantified->body, value, a->error);
}

/* Adds P(`term`) beside the assumption ∀x P(x). */
bool lz_rule_all_left(LzAttempt *a) {
  const LzFormula *p = lz_require_assumption(a, LZ_FORALL) ? instance(a, a->step->formula) : NULL;
  return p && lz_premise(a, lz_formulas_add(a->gamma, p), a->claim);
}

/* Γ ⊢ ∃x P(x) from Γ ⊢ P(`term`). */
bool lz_rule_exists_right(LzAttempt *a) {
  const LzFormula *p = instance(a, a->claim);
  return p && lz_premise(a, a->gamma, p);
}

/* A formula in which neither name is free means the same before and after, so it may stay. */
static const LzFormula *renamed(const LzAttempt *a, const LzFormula *f) {
  const LzName x = a->step->name, y = a->step->other;
  return lz_vars_has(f->free, x) || lz_vars_has(f->free, y) ? lz_formula_swap(f, x, y) : f;
}

/* Exchanges `name` and `other` throughout the goal. */
bool lz_rule_rename(LzAttempt *a) {
  const LzFormulas *gamma = lz_formulas_empty();
  LZ_EACH (assumption, a->gamma)
    gamma = lz_formulas_add(gamma, renamed(a, assumption));
  return lz_premise(a, gamma, renamed(a, a->claim));
}
