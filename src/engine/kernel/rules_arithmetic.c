/* Real arithmetic: certificates, solvers, and four lemmas that solvers cannot be relied on to
 * find. A lemma is a valid formula, and its rule adds it to the assumptions. */
#include "engine/kernel/rules.h"
#include "engine/logic/normal.h"
#include "engine/solver/solver.h"

bool lz_rule_certificate(LzAttempt *a) {
  return lz_certificate_check(a->step->certificate, a->goal, a->deadline, a->error);
}

bool lz_rule_solver(LzAttempt *a) {
  if (!a->deadline)
    return lz_refuse(a, a->claim, _("this step has no certificate, and needs a solver"));
  const LzAnswer answer = lz_solver_decide(a->goal, *a->deadline, a->error);
  return answer == LZ_INVALID ? lz_refuse(a, a->claim, _("this does not follow"))
                              : answer == LZ_VALID;
}

/* `name` is bound in the lemma, so it must be none of `used`. */
static bool add_lemma(LzAttempt *a, const LzVars *used, const LzFormula *lemma) {
  if (lz_vars_has(used, a->step->name))
    return lz_refuse(a, lemma, _("%s must be a new variable, but it is in use"), a->step->name);
  return lz_premise(a, lz_formulas_add(a->gamma, lemma), a->claim);
}

/* In the next two lemmas x is `vars`, S is `formula`, r is `bound` and p is `term`. */

/* ∀x (S → `lhs` `relation` `rhs`) */
static const LzFormula *on_set(const LzStep *s, const LzPoly *lhs, LzRelation relation,
                               const LzPoly *rhs) {
  return lz_forall(s->vars, lz_imply(s->formula, lz_compare_polys(lhs, relation, rhs)));
}

/* ∀x (S → ‖x‖² ≤ r) → `conclusion`. Unless p is continuous everywhere, S must be closed, and p
 * continuous on it: 1/x is not bounded on 0 < x ≤ 1. */
static bool add_if_bounded(LzAttempt *a, bool needs_closed, const LzFormula *conclusion) {
  const LzStep *s = a->step;
  const LzVars *in_term =
      lz_applications_of(lz_symbols_applications(s->term->poly->symbols), s->vars);
  const LzFormula *obstacle =
      needs_closed || lz_where(LZ_CONTINUOUS, in_term, lz_true())->kind != LZ_TRUE
          ? lz_formula_obstacle(s->formula, LZ_CLOSED, s->vars)
          : NULL;
  if (obstacle)
    return lz_refuse(a, obstacle, _("the set is not closed; write it with ≤, ≥ and = alone"));
  const LzFormula *is_bounded = on_set(s, lz_poly_norm(s->vars), LZ_LE, s->bound->poly);
  const LzName moving = lz_vars_common(s->vars, s->bound->poly->vars);
  if (moving)
    return lz_refuse(a, is_bounded, _("the bound must not mention %s, which it bounds"), moving);
  const LzVars *used = lz_vars_union(s->vars, lz_vars_union(s->formula->free, s->term->poly->vars));
  const LzFormulas *in_set = lz_formulas_add(lz_sequent_constants(a->goal, s->vars), s->formula);
  return add_lemma(a, used, lz_imply(is_bounded, conclusion)) &&
         lz_condition(a, in_set, LZ_CONTINUOUS, in_term, s->vars);
}

/* A continuous term is bounded on a bounded set: ∃c ∀x (S → p ≤ c). */
bool lz_rule_bound(LzAttempt *a) {
  const LzStep *s = a->step;
  return add_if_bounded(
      a, false,
      lz_quantify(LZ_EXISTS, s->name, on_set(s, s->term->poly, LZ_LE, lz_poly_var(s->name))));
}

/* It has a minimum on a compact one: ∀x (S → p > 0) → ∃ε (ε > 0 ∧ ∀x (S → p ≥ ε)). */
bool lz_rule_minimum(LzAttempt *a) {
  const LzStep *s = a->step;
  const LzPoly *p = s->term->poly, *epsilon = lz_poly_var(s->name);
  const LzFormula *is_margin = lz_and(lz_atom(epsilon, LZ_GT), on_set(s, p, LZ_GE, epsilon));
  return add_if_bounded(
      a, true,
      lz_imply(on_set(s, p, LZ_GT, lz_poly_int(0)), lz_quantify(LZ_EXISTS, s->name, is_margin)));
}

/* For `term` p = a₀ + … + aₖ·tᵏ in t = `other`:  aₖ > 0 → ∃t₁ ∀t (t > t₁ → p > 0). */
bool lz_rule_growth(LzAttempt *a) {
  const LzPoly *p = a->step->term->poly;
  const LzName t = a->step->other, t1 = a->step->name;
  const LzPoly *leading = lz_poly_coefficient(p, t, lz_poly_degree_in(p, t));
  const LzFormula *is_late = lz_compare_polys(lz_poly_var(t), LZ_GT, lz_poly_var(t1));
  const LzFormula *in_the_end =
      lz_quantify(LZ_EXISTS, t1, lz_forall(lz_vars_of(t), lz_imply(is_late, lz_atom(p, LZ_GT))));
  return add_lemma(a, lz_vars_add(p->vars, t), lz_imply(lz_atom(leading, LZ_GT), in_the_end));
}

/* For `term` e:  e ≠ 0 → ∃i i·e = 1. */
bool lz_rule_inverse(LzAttempt *a) {
  const LzPoly *e = a->step->term->poly, *i = lz_poly_var(a->step->name);
  const LzFormula *is_inverse = lz_compare_polys(lz_poly_mul(i, e), LZ_EQ, lz_poly_int(1));
  return add_lemma(a, e->vars,
                   lz_imply(lz_atom(e, LZ_NE), lz_quantify(LZ_EXISTS, a->step->name, is_inverse)));
}
