#include "engine/proof/undefined.h"

#include "engine/arith/budget.h"
#include "engine/logic/meaning.h"
#include "engine/syntax/print.h"

enum { MAX_QUESTIONS = 32 };

typedef struct {
  const LzProofContext *context;
  const LzFormula *claim; /* what must be proved */
  const LzFormulas *assumptions;
  unsigned questions;
} Search;

static const char *at_point(Search *s, const LzTerm *term, LzDemand demand) {
  const LzFormula *condition = lz_term_condition(term, demand);
  if (condition->kind == LZ_TRUE || lz_is_evident(lz_true(), condition) ||
      s->questions++ >= MAX_QUESTIONS)
    return NULL;
  const LzSequent *question =
      lz_sequent_new(lz_formulas_add(s->assumptions, lz_not(condition)),
                     s->claim->has_modality || s->claim->has_quantifier ? lz_false() : s->claim);
  const LzDeadline deadline = lz_budget_of(lz_deadline_grace(s->context->deadline), 100 * LZ_MILLI);
  const LzBindings *point =
      lz_decide(s->context->decisions, question, LZ_EFFORT_QUICK, deadline)->counterexample;
  if (!point || lz_formula_value(s->claim, point) == 1)
    return NULL;
  const char *text = lz_print_term(term, LZ_ASCII), *need = lz_print_formula(condition, LZ_ASCII);
  if (point->n == 0)
    return lz_text(_("%s is undefined"), text);
  return lz_text(lz_formula_value(lz_term_condition(term, LZ_DEFINED), point) == 1
                     ? _("%1$s has no finite slope at %2$s, so the solution from there may not be "
                         "unique; assume %3$s")
                     : _("%1$s is undefined at %2$s, which the assumptions allow; assume %3$s"),
                 text, lz_print_point(point), need);
}

/* A part in which one of `bound` occurs is not about the start. */
static const char *in_term(Search *s, const LzTerm *term, LzDemand demand, const LzVars *bound) {
  if (!term || !term->is_partial)
    return NULL;
  const char *found = in_term(s, term->left, demand, bound);
  found = found ? found : in_term(s, term->right, demand, bound);
  return found || lz_vars_common(lz_term_condition(term, demand)->free, bound)
             ? found
             : at_point(s, term, demand);
}

static const char *in_formula(Search *s, const LzFormula *f, const LzVars *bound) {
  if (!f || !f->is_partial)
    return NULL;
  const char *found = NULL;
  if (f->written.lhs) {
    found = in_term(s, f->written.lhs, LZ_DEFINED, bound);
    return found ? found : in_term(s, f->written.rhs, LZ_DEFINED, bound);
  }
  LZ_EACH (equation, f->ode ? f->ode->equations : NULL)
    found = found ? found : in_term(s, equation->term, LZ_REGULAR, bound);
  bound = f->ode   ? lz_vars_union(bound, f->ode->moved)
          : f->var ? lz_vars_add(bound, f->var)
                   : bound;
  found = found ? found : in_formula(s, f->left ? f->left : f->domain, bound);
  return found ? found : in_formula(s, f->left ? f->right : f->body, bound);
}

const char *lz_undefined_term(const LzProofContext *context) {
  const LzFormula *statement = context->entry->statement->formula;
  if (!statement->is_partial)
    return NULL;
  /* Its outer ∀ add nothing, unless they hide a variable of an assumption. */
  const LzFormula *assumed = lz_true();
  while (statement->kind == LZ_IMPLY ||
         (statement->kind == LZ_FORALL && !lz_vars_has(assumed->free, statement->var))) {
    assumed = statement->var ? assumed : lz_and(assumed, statement->left);
    statement = statement->var ? statement->body : statement->right;
  }
  const LzFormula *whole = lz_imply(assumed, statement);
  Search s = {context, lz_meaning_true(whole), lz_formulas_of(lz_meaning_not_false(assumed))};
  return in_formula(&s, whole, lz_vars_empty());
}
