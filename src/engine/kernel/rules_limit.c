/* LaSalle's invariance principle, as a way out of a set. The claim is ⟨f⟩¬S.
 *
 * Γ°, S ⊢ ṗ ≥ 0    Γ°, S, ṗ = 0 ⊢ Z    Γ°, S ⊢ ¬(Z ∧ Ż ∧ … ∧ Z⁽ᵏ⁾)
 * Γ°, S ⊢ ‖x‖² ≤ r    Γ, [f]S ⊢ ⟨f, t′=1⟩ t > τ    Γ°, S ⊢ Reg(f, p, Z)
 * ───────────────────────────────────────────────────────────────────
 *                            Γ ⊢ ⟨f⟩¬S
 *
 * x is `vars`, p is `term`, r is `bound`, k is `depth`, t is `name` and τ is `other`. Z is
 * `formula`, a conjunction of equations, and Ż has the derivative of each. S is closed. Of the
 * variables that move, S, p, Z and the equations of x read only x, and r reads none.
 *
 * Suppose that a solution never leaves S. Then it lasts for ever, since τ is any number. Its part x
 * stays in a compact set on which its own field is regular, so its limit points form a set L in S
 * that is not empty, and that solutions do not leave. Along it p rises and is bounded, so p has one
 * value on L. On a solution in L, then, ṗ is always 0, so Z always holds, and so do its
 * derivatives. That contradicts the third premise.
 *
 * The other rules for diamonds all rest on a time by which the goal is reached, which a least rate
 * of progress or a calculation gives. This argument gives no time, so they do not yield it. */
#include "engine/kernel/progress.h"
#include "engine/kernel/rules.h"
#include "engine/logic/normal.h"

static bool require_own_variables(LzAttempt *a, const LzFormula *set, const LzOde *part) {
  const LzStep *s = a->step;
  const LzVars *moved = a->claim->ode->moved,
               *read = lz_vars_union(lz_vars_union(set->free, part->vars),
                                     lz_vars_union(s->term->vars, s->formula->free));
  const LzName other = lz_vars_common(read, lz_vars_minus(moved, s->vars)),
               moving = lz_vars_common(s->bound->vars, moved);
  if (!lz_vars_within(s->vars, moved))
    return lz_refuse(a, NULL, _("only variables with an equation can be bounded"));
  if (other)
    return lz_refuse(
        a, set, _("the argument depends on %s, which is not among the bounded variables"), other);
  return !moving || lz_refuse(a, NULL, _("the bound must not mention %s, which it bounds"), moving);
}

static bool require_new_names(LzAttempt *a) {
  const LzStep *s = a->step;
  const LzVars *used = lz_sequent_free(a->goal);
  const LzName taken = lz_vars_has(used, s->name)                           ? s->name
                       : lz_vars_has(used, s->other) || s->other == s->name ? s->other
                                                                            : NULL;
  return !taken || lz_refuse(a, NULL, _("%s must be a new variable, but it is in use"), taken);
}

/* ¬(Z ∧ Ż ∧ …), or NULL. */
static const LzFormula *moves_on(LzAttempt *a) {
  const LzFormula *any = lz_false();
  LZ_EACH (equation, lz_formula_operands(a->step->formula, LZ_AND)) {
    if (equation->kind != LZ_ATOM || equation->relation != LZ_EQ) {
      lz_refuse(a, equation, _("it needs equations, joined by ∧"));
      return NULL;
    }
    const LzPoly *q = equation->poly;
    for (unsigned k = 0; k <= a->step->depth; k++) {
      q = k > 0 ? lz_poly_lie(q, a->claim->ode->field) : q;
      any = lz_or(any, lz_atom(q, LZ_NE));
    }
  }
  return any;
}

bool lz_rule_lasalle(LzAttempt *a) {
  const LzStep *s = a->step;
  const LzFormula *c = a->claim, *set = c->body->kind == LZ_NOT ? c->body->body : NULL;
  if (!set || c->domain->kind != LZ_TRUE || set->has_quantifier || set->has_modality)
    return lz_refuse(
        a, c, _("it needs the form ⟨f⟩¬S, with no domain, and no quantifier or modality in S"));
  if (s->depth < 1 || s->depth > LZ_MAX_PROGRESS_DEPTH)
    return lz_refuse(a, NULL, _("the depth must be from 1 to %d"), LZ_MAX_PROGRESS_DEPTH);
  const LzOde *part = lz_ode_restrict(c->ode, s->vars);
  const LzFormula *obstacle = lz_formula_obstacle(set, LZ_CLOSED, s->vars);
  if (obstacle)
    return lz_refuse(a, obstacle, _("the set is not closed; write it with ≤, ≥ and = alone"));
  const LzFormula *moves =
      require_own_variables(a, set, part) && require_new_names(a) ? moves_on(a) : NULL;
  if (!moves)
    return false;
  const LzFormulas *in_set = lz_formulas_add(lz_constants(a), set);
  const LzPoly *rate = lz_poly_lie(s->term->poly, c->ode->field);
  const LzVars *applications = lz_vars_union(lz_symbols_applications(s->term->poly->symbols),
                                             lz_formula_applications(s->formula));
  const LzFormula *lasts =
      lz_diamond(lz_ode_join(c->ode, lz_ode_single(s->name, lz_poly_int(1))), lz_true(),
                 lz_compare_polys(lz_poly_var(s->name), LZ_GT, lz_poly_var(s->other)));
  return lz_premise(a, in_set, lz_atom(rate, LZ_GE)) &&
         lz_premise(a, lz_formulas_add(in_set, lz_atom(rate, LZ_EQ)), s->formula) &&
         lz_premise(a, in_set, moves) &&
         lz_premise(a, in_set, lz_compare_polys(lz_poly_norm(s->vars), LZ_LE, s->bound->poly)) &&
         lz_premise(a, lz_formulas_add(a->gamma, lz_box(c->ode, lz_true(), set)), lasts) &&
         lz_premise(a, in_set, lz_ode_regular(part)) &&
         lz_condition(a, in_set, LZ_REGULAR, applications, s->vars);
}
