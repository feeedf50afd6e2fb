/* The axioms for diamonds, as rules. The claim is ⟨f & Q⟩P, and R is the step's formula. */
#include "engine/kernel/rules.h"
#include "engine/logic/normal.h"

/* Γ ⊢ ⟨t′=1⟩ t > e, where t is not in e. */
bool lz_rule_tex(LzAttempt *a) {
  const LzFormula *c = a->claim, *p = c->body;
  if (c->ode->field->n == 1 && c->domain->kind == LZ_TRUE && p->kind == LZ_ATOM &&
      p->relation == LZ_GT) {
    const LzBinding *clock = c->ode->field->at[0];
    if (lz_poly_equal(clock->value, lz_poly_int(1)) &&
        lz_poly_equal(lz_poly_derive(p->poly, clock->name), lz_poly_int(1)))
      return true;
  }
  return lz_refuse(a, c, _("it needs the form ⟨t′=1⟩ t > e, with a constant e and no domain"));
}

/* Γ ⊢ [f & R∧`before`]`inside`    Γ ⊢ ⟨f & R⟩P */
static bool refine(LzAttempt *a, const LzFormula *before, const LzFormula *inside) {
  const LzFormula *c = a->claim, *r = a->step->formula;
  return lz_premise(a, a->gamma, lz_box(c->ode, lz_and(r, before), inside)) &&
         lz_premise(a, a->gamma, lz_diamond(c->ode, r, c->body));
}

/* Otherwise a solution could reach P exactly where it leaves Q. */
static bool require_same_topology(LzAttempt *a) {
  const LzFormula *c = a->claim;
  const LzFormula *goal_not_open = lz_formula_obstacle(c->body, LZ_OPEN, c->ode->moved);
  const LzFormula *goal_not_closed = lz_formula_obstacle(c->body, LZ_CLOSED, c->ode->moved);
  const LzFormula *domain_not_open = lz_formula_obstacle(c->domain, LZ_OPEN, c->ode->moved);
  const LzFormula *domain_not_closed = lz_formula_obstacle(c->domain, LZ_CLOSED, c->ode->moved);
  if ((!goal_not_open && !domain_not_open) || (!goal_not_closed && !domain_not_closed))
    return true;
  if (!goal_not_closed)
    return lz_refuse(a, domain_not_closed,
                     _("the goal is closed but the domain is not closed; use SAR, or write the "
                       "domain with ≤, ≥ and = alone"));
  if (!goal_not_open)
    return lz_refuse(a, domain_not_open,
                     _("the goal is open but the domain is not open; use SAR or cR, or write the "
                       "domain with <, > and ≠ alone"));
  return lz_refuse(a, domain_not_closed ? goal_not_open : goal_not_closed,
                   _("the goal is not closed and not open; use SAR, or change the goal with M"));
}

/* Γ ⊢ ¬P    Γ ⊢ [f & R∧¬P]Q    Γ ⊢ ⟨f & R⟩P
 * ─────────────────────────────────────────   P and Q are both open or both closed
 *               Γ ⊢ ⟨f & Q⟩P                 */
bool lz_rule_cor(LzAttempt *a) {
  const LzFormula *not_yet = lz_not(a->claim->body);
  return require_same_topology(a) && lz_premise(a, a->gamma, not_yet) &&
         refine(a, not_yet, a->claim->domain);
}

/* Γ ⊢ [f & R∧¬(P∧Q)]Q    Γ ⊢ ⟨f & R⟩P
 * ───────────────────────────────────
 *            Γ ⊢ ⟨f & Q⟩P              */
bool lz_rule_sar(LzAttempt *a) {
  const LzFormula *c = a->claim;
  return refine(a, lz_not(lz_and(c->body, c->domain)), c->domain);
}

/* Γ°, O ⊢ Q    Γ ⊢ ¬P    Γ ⊢ [f & R∧¬P]O    Γ ⊢ ⟨f & R⟩P
 * ──────────────────────────────────────────────────────   Q is closed; O is `second`, and open
 *                      Γ ⊢ ⟨f & Q⟩P                       */
bool lz_rule_cr(LzAttempt *a) {
  const LzFormula *c = a->claim, *inner = a->step->second, *not_yet = lz_not(c->body);
  const LzFormula *obstacle = lz_formula_obstacle(c->domain, LZ_CLOSED, c->ode->moved);
  if (obstacle)
    return lz_refuse(a, obstacle, _("the domain is not closed; use SAR"));
  obstacle = lz_formula_obstacle(inner, LZ_OPEN, c->ode->moved);
  if (obstacle)
    return lz_refuse(a, obstacle, _("the inner set is not open; write it with <, > and ≠ alone"));
  return lz_premise(a, lz_formulas_add(lz_constants(a), inner), c->domain) &&
         lz_premise(a, a->gamma, not_yet) && refine(a, not_yet, inner);
}
