/* The rules that prove an invariant. The claim is [f & Q]P, and ṗ is the Lie derivative of p.
 *
 * Wherever a premise assumes Q, it assumes D too. ṗ is right only where p is regular, so each rule
 * but Enc also has the premise Γ°, Q, D ⊢ Reg(P). At a kink p has no derivative, and ṗ is flawed.
 */
#include "engine/kernel/progress.h"
#include "engine/kernel/rules.h"
#include "engine/logic/normal.h"

/* Γ, Q, D ⊢ P */
static bool holds_at_start(LzAttempt *a) {
  const LzFormulas *in_domain = lz_formulas_add(a->gamma, a->claim->domain);
  return lz_premise(a, lz_formulas_add(in_domain, lz_ode_regular(a->claim->ode)), a->claim->body);
}

/* Γ°, Q, D ⊢ Reg or Cont, of `applications` */
static bool all_along(LzAttempt *a, LzDemand demand, const LzVars *applications) {
  return lz_condition(a, lz_along(a), demand, applications, a->claim->ode->moved);
}

static bool require_inequality(LzAttempt *a) {
  const LzFormula *p = a->claim->body;
  if (p->kind != LZ_ATOM || (p->relation != LZ_GE && p->relation != LZ_GT))
    return lz_refuse(a, p, _("it needs one inequality between polynomials"));
  return all_along(a, LZ_REGULAR, lz_formula_applications(p));
}

static const LzPoly *derivative(const LzAttempt *a) {
  return lz_poly_lie(a->claim->body->poly, a->claim->ode->field);
}

/* Γ, Q ⊢ p ≽ 0    Γ°, Q ⊢ ṗ ≥ 0
 * ─────────────────────────────
 *       Γ ⊢ [f & Q] p ≽ 0        */
bool lz_rule_di(LzAttempt *a) {
  return require_inequality(a) && holds_at_start(a) &&
         lz_premise(a, lz_along(a), lz_atom(derivative(a), LZ_GE));
}

/* Γ, Q ⊢ p ≽ 0    Γ°, Q ⊢ ṗ ≥ g·p
 * ───────────────────────────────   g is `term`; Γ°, Q ⊢ Cont(g)
 *        Γ ⊢ [f & Q] p ≽ 0         */
bool lz_rule_dbx(LzAttempt *a) {
  if (!require_inequality(a))
    return false;
  const LzPoly *product = lz_poly_mul(a->step->term->poly, a->claim->body->poly);
  return all_along(a, LZ_CONTINUOUS, lz_symbols_applications(a->step->term->poly->symbols)) &&
         holds_at_start(a) &&
         lz_premise(a, lz_along(a), lz_compare_polys(derivative(a), LZ_GE, product));
}

/* Γ, Q ⊢ p ≽ 0    Γ°, Q, p = 0 ⊢ ṗ > 0
 * ────────────────────────────────────
 *          Γ ⊢ [f & Q] p ≽ 0            */
bool lz_rule_barr(LzAttempt *a) {
  return require_inequality(a) && holds_at_start(a) &&
         lz_premise(a, lz_formulas_add(lz_along(a), lz_atom(a->claim->body->poly, LZ_EQ)),
                    lz_atom(derivative(a), LZ_GT));
}

/* Γ ⊢ P≥    Γ ⊢ [f & Q∧P≥]P
 * ─────────────────────────   P is built from > alone, and P≥ has ≥ in its place
 *       Γ ⊢ [f & Q]P          Γ°, Q ⊢ Cont(P) */
bool lz_rule_enc(LzAttempt *a) {
  const LzFormula *c = a->claim, *relaxed = lz_formula_retune(c->body, LZ_GT, LZ_GE);
  if (!relaxed)
    return lz_refuse(a, c->body, _("it needs a formula built from < and > alone"));
  return all_along(a, LZ_CONTINUOUS, lz_formula_applications(c->body)) &&
         lz_premise(a, a->gamma, relaxed) &&
         lz_premise(a, a->gamma, lz_box(c->ode, lz_and(c->domain, relaxed), c->body));
}

/* Γ°, Q, S, progress in Q ⊢ progress in S */
static bool keeps_to(LzAttempt *a, const LzFormula *set, bool is_backward) {
  const LzProgress how = {a->claim->ode, a->step->depth, a->step->ranks, is_backward};
  const LzFormulas *assumptions = lz_formulas_add(lz_along(a), set);
  return lz_premise(a,
                    lz_formulas_add(assumptions, lz_progress(&how, a->claim->domain, LZ_NECESSARY)),
                    lz_progress(&how, set, LZ_SUFFICIENT));
}

/* Γ, Q ⊢ P    Γ°, Q, P, Fwd(Q) ⊢ Fwd(P)    Γ°, Q, ¬P, Bwd(Q) ⊢ Bwd(¬P)
 * ────────────────────────────────────────────────────────────────────   with `depth` and `ranks`
 *                            Γ ⊢ [f & Q]P
 *
 * No solution leaves an open set at once, so for open P the second premise holds and is left out.
 * So is the third, for closed P. Q must be regular too. */
bool lz_rule_sai(LzAttempt *a) {
  const LzFormula *c = a->claim, *p = c->body;
  if (p->has_quantifier || p->has_modality || c->domain->has_quantifier)
    return lz_refuse(a, c, _("it needs formulas without quantifiers or modalities"));
  if (a->step->depth < 1 || a->step->depth > LZ_MAX_PROGRESS_DEPTH)
    return lz_refuse(a, NULL, _("the depth must be from 1 to %d"), LZ_MAX_PROGRESS_DEPTH);
  return all_along(a, LZ_REGULAR, lz_formula_applications(lz_and(c->domain, p))) &&
         holds_at_start(a) && (lz_formula_is_open(p, c->ode->moved) || keeps_to(a, p, false)) &&
         (lz_formula_is_closed(p, c->ode->moved) || keeps_to(a, lz_not(p), true));
}
