#include "engine/rules/crossing.h"

#include "engine/arith/points.h"
#include "engine/logic/normal.h"
#include "engine/rules/modal.h"
#include "numeric/algebra/evaluate.h"

enum { SAMPLES = 8 };

static const LzPoly *scaled(const LzPoly *p) {
  LZ_RATIONAL(lead);
  lz_poly_lead(p, &lead);
  fmpq_abs(&lead, &lead);
  return lz_poly_div(p, lz_poly_rational(&lead));
}

/* The domain without the conjuncts that say p ≥ 0. */
static const LzFormula *without_edge(const LzFormula *domain, const LzPoly *p) {
  const LzFormulas *parts = lz_formula_operands(lz_formula_normal(domain), LZ_AND),
                   *kept = lz_formulas_empty();
  LZ_EACH (part, parts)
    if (part->kind != LZ_ATOM || part->relation != LZ_GE ||
        !lz_poly_equal(scaled(part->poly), scaled(p)))
      kept = lz_formulas_add(kept, part);
  return kept->n < parts->n ? lz_conjunction(kept) : domain;
}

/* The sign that `p` has at some starts, or 0 if they disagree. */
static int sign_at_start(const LzSequent *goal, const LzPoly *p) {
  const LzFormula *start = lz_conjunction(lz_without_modalities(goal->assumptions));
  const LzPoints *points = lz_points_in(start, lz_vars_union(start->free, p->vars), SAMPLES);
  const LzFloatPoly *f = lz_float_poly_new(p, points->vars);
  size_t above = 0, below = 0;
  for (size_t i = 0; i < points->n; i++) {
    above += lz_float_poly_value(f, lz_points_at(points, i)) > 1e-12;
    below += lz_float_poly_value(f, lz_points_at(points, i)) < -1e-12;
  }
  return (above == points->n) - (below == points->n);
}

bool lz_crossing_find(const LzSequent *goal, LzCrossing *crossing) {
  const LzFormula *claim = goal->claim;
  const LzFormulas *parts = lz_formula_operands(lz_formula_normal(claim->body), LZ_AND);
  for (size_t i = 0; i < parts->n; i++) {
    const LzFormula *atom = parts->at[i];
    const bool is_equation = atom->kind == LZ_ATOM && atom->relation == LZ_EQ;
    const bool is_edge = atom->kind == LZ_ATOM && atom->relation == LZ_GE &&
                         without_edge(claim->domain, lz_poly_neg(atom->poly)) != claim->domain;
    const int sign = is_equation || is_edge ? sign_at_start(goal, atom->poly) : 0;
    if (sign == 0 || (is_edge && sign > 0))
      continue;
    const LzPoly *ahead = sign > 0 ? atom->poly : lz_poly_neg(atom->poly);
    *crossing = (LzCrossing){lz_atom(ahead, LZ_GT), lz_conjunction(lz_formulas_remove(parts, i)),
                             without_edge(claim->domain, ahead)};
    return true;
  }
  return false;
}

/* Closes a box whose domain keeps s from 0, and whose postcondition follows from s < 0. */
static void by_sign(LzGoal *g, const LzFormula *before) {
  if (lz_failed(g))
    return;
  const LzFormula *box = lz_box(lz_claim(g)->ode, lz_claim(g)->domain, before);
  lz_by_domain(lz_use_box(lz_have_barrier(g, box), box));
}

LzGoal *lz_cross(LzGoal *g, const LzCrossing *c) {
  const LzFormula *beyond = lz_atom(lz_poly_neg(c->before->poly), LZ_GT);
  const LzFormula *domain = c->rest->kind == LZ_TRUE
                                ? c->inner
                                : lz_and(c->inner, lz_or(lz_or(c->before, beyond), c->rest));
  if (c->inner == lz_claim(g)->domain) {
    const LzSplit narrowed = lz_change_domain(g, domain);
    lz_by_domain(narrowed.show);
    g = narrowed.use;
  } else {
    const LzSplit changed = LZ_SPLIT(g, LZ_SAR, domain);
    by_sign(changed.show, c->before);
    g = changed.use;
  }
  const LzSplit premises = lz_progress_to(g, beyond);
  by_sign(premises.show, c->before);
  return premises.use;
}
