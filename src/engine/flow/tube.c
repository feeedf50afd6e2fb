#include "engine/flow/tube.h"

static void trace(const LzFlowTask *task, const LzRange *box, const LzPiece *piece, GArray *boxes) {
  LzStepper *s = task->stepper;
  if (!lz_stepper_prepare(s, box, piece->order, piece->degree) || !lz_stepper_start(s, box))
    return;
  g_array_append_vals(boxes, box, (guint)s->n);
  for (size_t i = 0; i < piece->n && lz_stepper_try(s, piece->steps[i]); i++) {
    lz_stepper_accept(s);
    g_array_append_vals(boxes, s->now->sweep, (guint)s->n);
  }
}

static void cover(const LzFlowTask *task, const LzRange *box, const LzPiece *const **next,
                  GArray *boxes) {
  LZ_POOL;
  const LzPiece *piece = *(*next)++;
  for (int half = 0; half < 2 && piece->halved; half++)
    cover(task, lz_flow_half(task, box, (size_t)lz_vars_index(task->vars, piece->halved), half),
          next, boxes);
  if (!piece->halved && lz_condition_extent(task->start, box) != LZ_NOWHERE)
    trace(task, box, piece, boxes);
}

const LzTube *lz_tube_new(const LzInference *inference) {
  LZ_POOL;
  const LzStep *step = inference ? lz_inference_step(inference) : NULL;
  LzFlowTask task;
  if (!step || step->rule != LZ_FLOW ||
      !lz_flow_task_init(&task, lz_inference_goal(inference), step->formula, NULL))
    return NULL;
  g_autoptr(GArray) boxes = g_array_new(FALSE, FALSE, sizeof(LzRange));
  const LzPiece *const *next = step->pieces->at;
  cover(&task, task.box, &next, boxes);
  LzTube *tube = lz_value_new(sizeof(LzTube) + boxes->len * sizeof(LzRange), NULL);
  tube->vars = LZ_HOLD(tube, task.vars);
  tube->n = boxes->len / task.vars->n;
  for (guint i = 0; i < boxes->len; i++)
    tube->boxes[i] = g_array_index(boxes, LzRange, i);
  return LZ_KEEP(tube);
}
