/* Cells: a short flight from each of many boxes, and where each ends. And Reverse, which lets
 * flights run backwards. */
#include "engine/kernel/cells.h"
#include "engine/kernel/rules.h"

/*    Γ ⊢ X         Γ ⊢ X    Γ ⊢ t + b ≤ T        Γ ⊢ X    Γ°, K ⊢ [f & Q]P
 * ────────────    ────────────────────────      ──────────────────────────
 * Γ ⊢ ⟨f & Q⟩P    Γ ⊢ ⟨f, t′=1 & Q ∧ t≤T⟩P              Γ ⊢ [f & Q]P
 *
 * X is `formula`, a union of boxes. K is `second`, and may be left out. t is `name`, b is `bound`,
 * and t≤T may also be in the goal. `pieces` has the cells, as in cells.h.
 *
 * Diamonds. Call a state *there* if P and Q hold in it and f is regular. Each flight stays in Q,
 * and each point of its end is there, or in a cell whose rank is lower by at least the flight's
 * time. Then from a cell of rank r every solution is there by the time r. For otherwise take such a
 * cell of least rank, of the finitely many: its flight leads to a point that is there, or to a cell
 * of lower rank, and solutions join up. Each start is there, or in a cell of rank b at most.
 *
 * Boxes. During each flight P holds wherever Q does, and each point of its end is in a cell with a
 * flight, or in K, or outside Q. So a solution takes flight after flight, until it is in K, where
 * the premise takes over, or has left Q. The flights are finitely many and each takes all its
 * solutions at least some positive time, as the stepper makes sure, so they reach every time.
 * Solutions are unique, so there is no other.
 *
 * Flow and Chain would give the diamond, with a step for each cell and a formula for each rank,
 * which no derivation could hold. They do not give the box, which rests on an induction over
 * flights without end. */
bool lz_rule_cells(LzAttempt *a) {
  const LzStep *s = a->step;
  const LzFormulas *limits = lz_formulas_empty();
  if (!a->claim->ode)
    return lz_refuse(a, a->claim, _("it needs a box or a diamond"));
  if (s->second && a->claim->kind != LZ_BOX)
    return lz_refuse(a, s->second, _("only a box claim may have a trap"));
  if (s->name && !(s->bound && lz_poly_is_number(s->bound->poly)))
    return lz_refuse(a, NULL, _("a clock needs a number that bounds the time"));
  const LzFormula *claim =
      s->name ? lz_cells_untimed(a->claim, s->name, &limits, a->error) : a->claim;
  const LzFormula *late = lz_true();
  LZ_EACH (limit, limits)
    late = lz_and(late, lz_atom(lz_poly_sub(limit->poly, s->bound->poly), limit->relation));
  LzFlowTask task;
  if (!claim || !lz_cells_task_init(&task, lz_sequent_new(a->gamma, claim), s->second, a->error))
    return false;
  g_autoptr(GArray) starts = lz_cells_boxes(task.vars, s->formula);
  const LzCellTable table = {s->pieces, starts, claim->kind == LZ_DIAMOND,
                             s->name ? lz_range_between(s->bound->poly, s->bound->poly).low
                                     : INFINITY};
  return lz_cells_check(&task, &table, a->deadline, a->error) &&
         lz_premise(a, a->gamma, s->formula) && (!s->name || lz_premise(a, a->gamma, late)) &&
         (!s->second || lz_premise(a, lz_formulas_add(lz_constants(a), s->second), a->claim));
}

/* Γ ⊢ S    Γ°, Q, ¬P ⊢ [−f & Q]¬S
 * ───────────────────────────────   S is `formula`
 *          Γ ⊢ [f & Q]P
 *
 * A solution of f from S to ¬P, run backwards, is one of −f from ¬P to S. It stays in Q, and −f is
 * regular where f is. No other rule relates the solutions of two fields that differ in the same
 * variable, so it cannot be derived. */
bool lz_rule_reverse(LzAttempt *a) {
  const LzFormula *c = a->claim, *start = a->step->formula;
  const LzFormulas *ends =
      lz_formulas_add(lz_formulas_add(lz_constants(a), c->domain), lz_not(c->body));
  return lz_premise(a, a->gamma, start) &&
         lz_premise(a, ends, lz_box(lz_ode_reversed(c->ode), c->domain, lz_not(start)));
}
