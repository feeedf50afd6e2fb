/* Two rules beyond the article. The claim is ⟨f & Q⟩P or [f & Q]P. */
#include "engine/kernel/flow.h"
#include "engine/kernel/rules.h"

/* Γ ⊢ ⟨f & Q⟩⟨f & Q⟩P      Γ ⊢ ⟨f & P⟩[f & Q]P
 * ───────────────────      ───────────────────
 *    Γ ⊢ ⟨f & Q⟩P             Γ ⊢ [f & Q]P
 *
 * Solutions are unique, so the one from a later state is the rest of the one from the start. */
bool lz_rule_chain(LzAttempt *a) {
  const LzFormula *c = a->claim;
  if (!c->ode)
    return lz_refuse(a, c, _("it needs a box or a diamond"));
  return lz_premise(a, a->gamma, lz_diamond(c->ode, c->kind == LZ_BOX ? c->body : c->domain, c));
}

/*    Γ ⊢ X
 * ────────────   X is `formula`, a box; `pieces` has the steps
 * Γ ⊢ ⟨f & Q⟩P
 *
 * The pieces cover X. From each that Γ may meet, validated steps stay in Q and end in P. */
bool lz_rule_flow(LzAttempt *a) {
  LzFlowTask task;
  return lz_flow_task_init(&task, a->goal, a->step->formula, a->error) &&
         lz_flow_check(&task, a->step->pieces, a->deadline, a->error) &&
         lz_premise(a, a->gamma, a->step->formula);
}
