/* The axioms for boxes, as rules. The claim is [f & Q]P, and R is the step's formula. */
#include "engine/kernel/rules.h"

static const LzFormula *as_box(const LzFormula *diamond) {
  return lz_not(lz_box(diamond->ode, diamond->domain, lz_not(diamond->body)));
}

/* ⟨f & Q⟩P is ¬[f & Q]¬P, as the claim… */
bool lz_rule_dual(LzAttempt *a) {
  return lz_premise(a, a->gamma, as_box(a->claim));
}

/* …and as an assumption. */
bool lz_rule_dual_left(LzAttempt *a) {
  return lz_require_assumption(a, LZ_DIAMOND) &&
         lz_premise(a, lz_formulas_add(a->gamma, as_box(a->step->formula)), a->claim);
}

/* Γ ⊢ [f & Q](R → P)    Γ ⊢ [f & Q]R
 * ──────────────────────────────────
 *            Γ ⊢ [f & Q]P             */
bool lz_rule_k(LzAttempt *a) {
  const LzFormula *c = a->claim, *r = a->step->formula;
  return lz_premise(a, a->gamma, lz_box(c->ode, c->domain, lz_imply(r, c->body))) &&
         lz_premise(a, a->gamma, lz_box(c->ode, c->domain, r));
}

/*  Γ°, Q ⊢ P
 * ────────────
 * Γ ⊢ [f & Q]P */
bool lz_rule_dw(LzAttempt *a) {
  return lz_premise(a, lz_formulas_add(lz_constants(a), a->claim->domain), a->claim->body);
}

/* Γ ⊢ [f & Q]R    Γ ⊢ [f & Q∧R]P
 * ──────────────────────────────
 *          Γ ⊢ [f & Q]P           */
bool lz_rule_dc(LzAttempt *a) {
  const LzFormula *c = a->claim, *r = a->step->formula;
  return lz_premise(a, a->gamma, lz_box(c->ode, c->domain, r)) &&
         lz_premise(a, a->gamma, lz_box(c->ode, lz_and(c->domain, r), c->body));
}

/* Γ ⊢ [f & Q](Q → R)    Γ ⊢ [f & R]P
 * ──────────────────────────────────
 *            Γ ⊢ [f & Q]P             */
bool lz_rule_dmp(LzAttempt *a) {
  const LzFormula *c = a->claim, *r = a->step->formula;
  return lz_premise(a, a->gamma, lz_box(c->ode, c->domain, lz_imply(c->domain, r))) &&
         lz_premise(a, a->gamma, lz_box(c->ode, r, c->body));
}

/* Outside Q there is no solution, so a proof of [f & Q]P may assume Q. */
bool lz_rule_dx(LzAttempt *a) {
  return lz_premise(a, lz_formulas_add(a->gamma, a->claim->domain), a->claim);
}

/* Inside Q there is one of duration 0, so the assumption [f & Q]P gives Q → P. */
bool lz_rule_dx_left(LzAttempt *a) {
  const LzFormula *f = a->step->formula;
  return lz_require_assumption(a, LZ_BOX) &&
         lz_premise(a, lz_formulas_add(a->gamma, lz_imply(f->domain, f->body)), a->claim);
}

/* A ghost must not change what `formula` says. */
static bool require_ghosts(LzAttempt *a, const LzVars *ghosts, const LzFormula *formula) {
  const LzName used = lz_vars_common(ghosts, formula->free);
  return !used ||
         lz_refuse(a, formula, _("%s is not a ghost, because the rest depends on it"), used);
}

/* Γ ⊢ ∃y [f, y′=g & Q]P
 * ─────────────────────   y is `name`, not in f, Q or P; g is `term`, linear in y
 *     Γ ⊢ [f & Q]P      */
bool lz_rule_dg(LzAttempt *a) {
  const LzFormula *c = a->claim;
  const LzName y = a->step->name;
  if (!require_ghosts(a, lz_vars_of(y), c))
    return false;
  if (lz_poly_degree_in(a->step->term->poly, y) > 1)
    return lz_refuse(a, NULL,
                     _("the equation for %s must be linear in it, or the ghost may blow up and cut "
                       "the solution short; use BDG with a bound"),
                     y);
  const LzOde *ode = lz_ode_join(c->ode, lz_ode_new(lz_pairs_of(lz_pair_new(y, a->step->term))));
  return lz_premise(a, a->gamma, lz_quantify(LZ_EXISTS, y, lz_box(ode, c->domain, c->body)));
}

/* Γ ⊢ [f, y′=g & Q]‖y‖² ≤ p    Γ ⊢ [f, y′=g & Q]P
 * ───────────────────────────────────────────────   y′=g is `ode`, p is `bound`;
 *                  Γ ⊢ [f & Q]P                     y is not in f, Q, P or p      */
bool lz_rule_bdg(LzAttempt *a) {
  const LzFormula *c = a->claim;
  const LzVars *y = a->step->ode->moved;
  const LzFormula *is_bounded = lz_compare(lz_term_poly(lz_poly_norm(y)), LZ_LE, a->step->bound);
  const LzName used = lz_vars_common(y, a->step->bound->poly->vars);
  if (used)
    return lz_refuse(a, is_bounded, _("the bound must not mention %s, which it bounds"), used);
  const LzOde *ode = lz_ode_join(c->ode, a->step->ode);
  return require_ghosts(a, y, c) && lz_premise(a, a->gamma, lz_box(ode, c->domain, is_bounded)) &&
         lz_premise(a, a->gamma, lz_box(ode, c->domain, c->body));
}

/*    Γ ⊢ [f & Q]P
 * ──────────────────   y is `vars`, not in f, Q or P
 * Γ ⊢ [f, y′=g & Q]P */
bool lz_rule_drop_ghost(LzAttempt *a) {
  const LzFormula *c = a->claim;
  const LzOde *rest = lz_ode_restrict(c->ode, lz_vars_minus(c->ode->moved, a->step->vars));
  const LzFormula *smaller = lz_box(rest, c->domain, c->body);
  if (rest->moved->n == 0)
    return lz_refuse(a, c, _("one equation must remain"));
  return require_ghosts(a, a->step->vars, smaller) && lz_premise(a, a->gamma, smaller);
}
