/* refute: from a start, the claim leads to a contradiction. */
#include "engine/rules/derived.h"
#include "engine/rules/stability.h"

static void leave_plain(LzGoal *g, const char *label) {
  lz_leave(lz_keep(g, lz_without_modalities(lz_gamma(g))), label);
}

/* Leaves the negation of the assumption `f`. */
static void leave_negation(LzGoal *g, const LzFormula *f, const char *label) {
  const LzSplit cut = lz_cut(g, lz_not(f));
  LZ_DO(LZ_DO(cut.use, LZ_LEFT, lz_not(f)), LZ_ID);
  const int i = lz_formulas_index(lz_gamma(g), f);
  leave_plain(i < 0 ? cut.show : lz_keep(cut.show, lz_formulas_remove(lz_gamma(g), (size_t)i)),
              label);
}

typedef struct {
  unsigned part;
  const LzFormula *with; /* may be NULL */
} Choice;

static void deny(LzGoal *g, const LzFormula *f, Choice choice);

/* The variable of `f` has its value from the start, unless an equation of `with` gives it another.
 */
static void deny_for_all(LzGoal *g, const LzFormula *f, Choice choice) {
  LZ_EACH (equation, choice.with ? lz_formula_operands(choice.with, LZ_AND) : NULL) {
    const LzTerm *name = equation->written.lhs;
    if (!name || name->kind != LZ_TERM_VARIABLE || equation->written.relation != LZ_EQ ||
        equation->written.rhs->vars->n > 0) {
      lz_fail(g, equation, _("“with” must give variables numbers, as in x=1 & y=0"));
    } else if (name->text == f->var) {
      g = LZ_DO(g, LZ_RENAME, .name = f->var, .other = lz_fresh(g, NULL, f->var));
      g = lz_let(g, f->var, equation->written.rhs->poly);
    }
  }
  deny(LZ_DO(g, LZ_ALL_LEFT, f, .term = lz_term_var(f->var)), f->body, choice);
}

static void deny_equivalence(LzGoal *g, const LzFormula *f, Choice choice) {
  if (choice.part > 2)
    lz_fail(g, f, _("“part” must be from 1 to %zu"), (size_t)2);
  deny(LZ_DO(g, LZ_LEFT, f),
       choice.part == 1 ? lz_connect(LZ_IMPLY, f->left, f->right)
                        : lz_connect(LZ_IMPLY, f->right, f->left),
       (Choice){1, choice.with});
}

/* One conjunct is enough: a condition that the start breaks, or else modality number `part`. */
static void deny_conjunction(LzGoal *g, const LzFormula *f, Choice choice) {
  const LzFormulas *modal = lz_formulas_empty();
  LZ_EACH (conjunct, lz_formula_operands(f, LZ_AND)) {
    g = lz_have(g, conjunct);
    modal = conjunct->has_modality ? lz_formulas_add(modal, conjunct) : modal;
  }
  if (lz_close(g, lz_ask(g, g->sequent, LZ_EFFORT_QUICK)->theorem))
    return;
  if (modal->n == 1)
    deny(g, modal->at[0], choice);
  else if (choice.part <= modal->n)
    deny(g, modal->at[choice.part - 1], (Choice){1, choice.with});
  else
    lz_fail(g, f, _("“part” must be from 1 to %zu"), modal->n);
}

/* The claim is false, and `f` is assumed. */
static void deny(LzGoal *g, const LzFormula *f, Choice choice) {
  if (lz_failed(g))
    return;
  switch (f->has_modality ? f->kind : LZ_ATOM) {
  case LZ_IMPLY: {
    const LzSplit left = LZ_SPLIT(g, LZ_LEFT, f);
    leave_plain(left.show, "assumed");
    deny(left.use, f->right, choice);
    break;
  }
  case LZ_OR: {
    const LzSplit cases = LZ_SPLIT(g, LZ_LEFT, f);
    deny(cases.show, f->left, choice);
    deny(cases.use, f->right, choice);
    break;
  }
  case LZ_AND: deny_conjunction(g, f, choice); break;
  case LZ_NOT: leave_plain(LZ_DO(g, LZ_LEFT, f), "fails"); break;
  case LZ_FORALL: deny_for_all(g, f, choice); break;
  case LZ_EQUIV: deny_equivalence(g, f, choice); break;
  case LZ_EXISTS: {
    /* A start that is nearer than δ cannot be chosen before δ is. */
    if (lz_stability_claimed(f) &&
        !lz_vars_common(lz_sequent_free(g->sequent), lz_stability_claimed(f)->vars)) {
      leave_negation(g, f, "fails");
      break;
    }
    const bool is_taken = lz_vars_has(lz_sequent_free(g->sequent), f->var);
    g = LZ_DO(g, LZ_EXISTS_LEFT, f, .name = is_taken ? lz_fresh(g, NULL, f->var) : f->var);
    deny(g, lz_newest(g), choice);
    break;
  }
  case LZ_DIAMOND: leave_plain(lz_contradict(g, f), "fails"); break;
  case LZ_BOX: leave_plain(lz_contradict_box(g, f), "fails"); break;
  default: leave_negation(g, f, "fails");
  }
}

void lz_derive_refute(LzGoal *g, const LzArgument *arguments) {
  const LzFormula *claim = lz_claim(g), *denial = claim->kind == LZ_AND ? claim->right : claim;
  if (claim->kind != LZ_AND || denial->kind != LZ_IMPLY || denial->right->kind != LZ_NOT ||
      !lz_formula_equal(denial->left, arguments[0].formula)) {
    lz_fail(g, NULL, _("it is about the whole claim, so it must be the first step"));
    return;
  }
  const LzSplit both = LZ_SPLIT(g, LZ_RIGHT);
  lz_leave(both.show, "exists");
  deny(LZ_DO(LZ_DO(both.use, LZ_RIGHT), LZ_RIGHT), denial->right->body,
       (Choice){MAX(arguments[1].number, 1), arguments[2].formula});
}
