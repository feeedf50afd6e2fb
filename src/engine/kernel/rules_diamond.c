/* The axioms for diamonds, as rules. The claim is ⟨f & Q⟩P, and R is the step's formula. */
#include "engine/kernel/rules.h"
#include "engine/logic/normal.h"
#include "engine/logic/substitute.h"

/* Γ ⊢ ⟨t′=1⟩ t > e, where t is not in e. */
bool lz_rule_tex(LzAttempt *a) {
  const LzFormula *c = a->claim, *p = c->body;
  if (c->ode->field->n == 1 && c->domain->kind == LZ_TRUE && p->kind == LZ_ATOM &&
      p->relation == LZ_GT) {
    const LzBinding *clock = c->ode->field->at[0];
    const LzPoly *rest = lz_poly_sub(p->poly, lz_poly_var(clock->name));
    if (lz_poly_equal(clock->value, lz_poly_int(1)) && !lz_vars_has(rest->vars, clock->name) &&
        !rest->flaw)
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

/* Solutions stay in D, so it is enough to be open or closed within that. */
static const LzFormula *obstacle_to(const LzAttempt *a, const LzFormula *set, LzTopology topology) {
  const LzOde *ode = a->claim->ode;
  return lz_formula_obstacle_in(lz_ode_regular(ode), set, topology, ode->moved);
}

/* Otherwise a solution could reach P exactly where it leaves Q. */
static bool require_same_topology(LzAttempt *a) {
  const LzFormula *c = a->claim;
  const LzFormula *goal_not_open = obstacle_to(a, c->body, LZ_OPEN);
  const LzFormula *goal_not_closed = obstacle_to(a, c->body, LZ_CLOSED);
  const LzFormula *domain_not_open = obstacle_to(a, c->domain, LZ_OPEN);
  const LzFormula *domain_not_closed = obstacle_to(a, c->domain, LZ_CLOSED);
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

/* SAR needs Q to keep one truth value for a moment after any time at which it holds, or else a
 * first time at which P ∧ Q holds. The former is so if Q is open, or is analytic along the
 * solution. */
static bool require_no_chatter(LzAttempt *a) {
  const LzFormula *c = a->claim;
  const LzVars *changing = lz_vars_union(c->ode->moved, lz_formula_bound(c->domain));
  const LzVars *in_domain = lz_applications_of(lz_formula_applications(c->domain), changing);
  const LzVars *in_field = lz_applications_of(lz_ode_applications(c->ode), c->ode->moved);
  if (in_domain->n + in_field->n == 0 || !obstacle_to(a, c->domain, LZ_OPEN) ||
      !obstacle_to(a, lz_and(c->domain, c->body), LZ_CLOSED))
    return true;
  if (lz_applications_have_kink(lz_vars_union(in_domain, in_field)) ||
      (in_domain->n > 0 && c->domain->has_quantifier))
    return lz_refuse(
        a, c->domain,
        _("with kinks, or with functions under a quantifier, the domain must be open, or "
          "it and the goal closed"));
  return lz_condition(a, lz_along(a), LZ_REGULAR, in_domain, c->ode->moved);
}

/* Γ ⊢ [f & R∧¬(P∧Q)]Q    Γ ⊢ ⟨f & R⟩P
 * ───────────────────────────────────
 *            Γ ⊢ ⟨f & Q⟩P              */
bool lz_rule_sar(LzAttempt *a) {
  const LzFormula *c = a->claim;
  return require_no_chatter(a) && refine(a, lz_not(lz_and(c->body, c->domain)), c->domain);
}

/* Γ°, O ⊢ Q    Γ ⊢ ¬P    Γ ⊢ [f & R∧¬P]O    Γ ⊢ ⟨f & R⟩P
 * ──────────────────────────────────────────────────────   Q is closed; O is `second`, and open
 *                      Γ ⊢ ⟨f & Q⟩P                       */
bool lz_rule_cr(LzAttempt *a) {
  const LzFormula *c = a->claim, *inner = a->step->second, *not_yet = lz_not(c->body);
  const LzFormula *obstacle = obstacle_to(a, c->domain, LZ_CLOSED);
  if (obstacle)
    return lz_refuse(a, obstacle, _("the domain is not closed; use SAR"));
  obstacle = obstacle_to(a, inner, LZ_OPEN);
  if (obstacle)
    return lz_refuse(a, obstacle, _("the inner set is not open; write it with <, > and ≠ alone"));
  return lz_premise(a, lz_formulas_add(lz_constants(a), inner), c->domain) &&
         lz_premise(a, a->gamma, not_yet) && refine(a, not_yet, inner);
}
