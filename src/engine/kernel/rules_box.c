/* The axioms for boxes, as rules. The claim is [f & Q]P, and R is the step's formula. */
#include "engine/kernel/rules.h"
#include "engine/logic/normal.h"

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

/* Γ°, Q, D ⊢ P
 * ────────────
 * Γ ⊢ [f & Q]P */
bool lz_rule_dw(LzAttempt *a) {
  return lz_premise(a, lz_along(a), a->claim->body);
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

/* Outside Q ∧ D there is no solution, so a proof of [f & Q]P may assume both. */
bool lz_rule_dx(LzAttempt *a) {
  const LzFormulas *in_domain = lz_formulas_add(a->gamma, a->claim->domain);
  return lz_premise(a, lz_formulas_add(in_domain, lz_ode_regular(a->claim->ode)), a->claim);
}

/* Inside there is one of duration 0, so the assumption [f & Q]P gives Q ∧ D → P. */
bool lz_rule_dx_left(LzAttempt *a) {
  const LzFormula *f = a->step->formula;
  return lz_require_assumption(a, LZ_BOX) &&
         lz_premise(a,
                    lz_formulas_add(a->gamma,
                                    lz_imply(lz_and(f->domain, lz_ode_regular(f->ode)), f->body)),
                    a->claim);
}

/* A ghost must not change what `formula` says. */
static bool require_ghosts(LzAttempt *a, const LzVars *ghosts, const LzFormula *formula) {
  const LzName used = lz_vars_common(ghosts, formula->free);
  return !used ||
         lz_refuse(a, formula, _("%s is not a ghost, because the rest depends on it"), used);
}

/* Γ ⊢ ∃y [f, y′=g & Q]P    Γ°, Q, D ⊢ Reg(g)
 * ──────────────────────────────────────────   y is `name`, not in f, Q or P;
 *                Γ ⊢ [f & Q]P                  g is `term`, linear in y */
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
  return lz_premise(a, a->gamma, lz_quantify(LZ_EXISTS, y, lz_box(ode, c->domain, c->body))) &&
         lz_condition(a, lz_along(a), LZ_REGULAR,
                      lz_symbols_applications(a->step->term->poly->symbols), ode->moved);
}

/* Γ ⊢ [f, y′=g & Q](‖y‖² ≤ p ∧ S)    Γ ⊢ [f, y′=g & Q]P
 * Γ°, Q, D ⊢ Cont(p)    Γ, Q, D ⊢ Reg(g)    Γ°, Q, D, ‖y‖² ≤ p ∧ S ⊢ Reg(g)
 * ─────────────────────────────────────────────────────────────────────────
 *                               Γ ⊢ [f & Q]P
 *
 * y′=g is `ode`, p is `bound`, and S is `formula`, which may be left out. y is not in f, Q, P or p.
 * A bounded ghost may still end at a pole. But S is closed, so the end would be in S, where g is
 * regular. */
bool lz_rule_bdg(LzAttempt *a) {
  const LzFormula *c = a->claim, *set = a->step->formula ? a->step->formula : lz_true();
  const LzVars *y = a->step->ode->moved, *in_ghosts = lz_ode_applications(a->step->ode);
  const LzPoly *p = a->step->bound->poly;
  const LzFormula *is_bounded = lz_compare(lz_term_poly(lz_poly_norm(y)), LZ_LE, a->step->bound);
  const LzName used = lz_vars_common(y, p->vars);
  if (used)
    return lz_refuse(a, is_bounded, _("the bound must not mention %s, which it bounds"), used);
  const LzOde *ode = lz_ode_join(c->ode, a->step->ode);
  const LzFormula *regular = lz_ode_regular(c->ode), *trap = lz_and(is_bounded, set);
  const LzFormula *obstacle = lz_formula_obstacle_in(regular, set, LZ_CLOSED, ode->moved);
  if (obstacle)
    return lz_refuse(a, obstacle, _("the set is not closed; write it with ≤, ≥ and = alone"));
  const LzFormulas *inside = lz_formulas_add(lz_formulas_of(c->domain), regular);
  const LzFormulas *along = lz_formulas_join(lz_sequent_constants(a->goal, ode->moved), inside);
  return require_ghosts(a, y, c) && lz_premise(a, a->gamma, lz_box(ode, c->domain, trap)) &&
         lz_premise(a, a->gamma, lz_box(ode, c->domain, c->body)) &&
         lz_condition(a, along, LZ_CONTINUOUS, lz_symbols_applications(p->symbols), ode->moved) &&
         lz_condition(a, lz_formulas_join(a->gamma, inside), LZ_REGULAR, in_ghosts, ode->moved) &&
         lz_condition(a, lz_formulas_add(along, trap), LZ_REGULAR, in_ghosts, ode->moved);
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
