#include "engine/rules/tube.h"

#include "engine/kernel/flow.h"

const LzTube *lz_tube_new(const LzGoal *derivation) {
  LZ_POOL;
  const LzStep *step = derivation->inference ? lz_inference_step(derivation->inference) : NULL;
  g_autoptr(GArray) sweeps = g_array_new(FALSE, FALSE, sizeof(LzRange));
  LzFlowTask task;
  if (!step || step->rule != LZ_FLOW ||
      !lz_flow_task_init(&task, derivation->sequent, step->formula, step->depth, NULL) ||
      !lz_flow_check(&task, step->pieces, sweeps, NULL, NULL))
    return NULL;
  LzTube *tube = lz_value_new(sizeof(LzTube) + sweeps->len * sizeof(LzRange), NULL);
  tube->vars = LZ_HOLD(tube, task.vars);
  tube->n = sweeps->len / task.vars->n;
  for (guint i = 0; i < sweeps->len; i++)
    tube->boxes[i] = g_array_index(sweeps, LzRange, i);
  return LZ_KEEP(tube);
}
