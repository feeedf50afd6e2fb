#include "engine/flow/tube.h"

enum { BOXES_PER_FLIGHT = 2000 };

void lz_tube_trace(const LzFlowTask *task, const LzRange *box, const LzPiece *piece,
                   GArray *boxes) {
  LzStepper *s = task->stepper;
  if (!lz_condition_meets(task->start, box))
    return;
  g_array_append_vals(boxes, box, (guint)s->n);
  if (!lz_stepper_prepare(s, box, piece->order, piece->degree) || !lz_stepper_start(s, box))
    return;
  const size_t steps_per_box = piece->n / BOXES_PER_FLIGHT + 1;
  for (size_t i = 0; i < piece->n && lz_stepper_try(s, piece->steps[i]) && lz_flow_stays(task);
       i++) {
    lz_stepper_accept(s);
    if (i % steps_per_box == 0)
      g_array_append_vals(boxes, s->now->sweep, (guint)s->n);
    LzRange *last = &g_array_index(boxes, LzRange, boxes->len - s->n);
    for (size_t v = 0; v < s->n; v++)
      last[v] = (LzRange){MIN(last[v].low, s->now->sweep[v].low),
                          MAX(last[v].high, s->now->sweep[v].high)};
  }
}

LzTube *lz_tube_new(const LzVars *vars, const GArray *boxes) {
  LzTube *tube = lz_value_new(sizeof(LzTube) + boxes->len * sizeof(LzRange), NULL);
  tube->vars = LZ_HOLD(tube, vars);
  tube->n = boxes->len / vars->n;
  for (guint i = 0; i < boxes->len; i++)
    tube->boxes[i] = g_array_index(boxes, LzRange, i);
  return tube;
}

static void cover(const LzFlowTask *task, const LzRange *box, const LzPiece *const **next,
                  GArray *boxes) {
  LZ_POOL;
  const LzPiece *piece = *(*next)++;
  for (int half = 0; half < 2 && piece->halved; half++)
    cover(task, lz_flow_half(task, box, (size_t)lz_vars_index(task->vars, piece->halved), half),
          next, boxes);
  if (!piece->halved)
    lz_tube_trace(task, box, piece, boxes);
}

const LzTube *lz_tube_of_step(const LzSequent *goal, const LzStep *step) {
  LZ_POOL;
  LzFlowTask task;
  if (!lz_flow_task_init(&task, goal, step->formula, NULL))
    return NULL;
  g_autoptr(GArray) boxes = g_array_new(FALSE, FALSE, sizeof(LzRange));
  const LzPiece *const *next = step->pieces->at;
  cover(&task, task.box, &next, boxes);
  return LZ_KEEP(lz_tube_new(task.vars, boxes));
}

const LzTube *lz_tube_of_mishap(const LzMishap *mishap) {
  LZ_POOL;
  LzFlowTask task;
  if (!lz_flow_task_init(&task, mishap->goal, mishap->box, NULL))
    return NULL;
  g_autoptr(GArray) boxes = g_array_new(FALSE, FALSE, sizeof(LzRange));
  lz_tube_trace(&task, mishap->flight->box, mishap->flight->piece, boxes);
  g_array_append_vals(boxes, mishap->flight->last, (guint)task.vars->n);
  LzTube *tube = lz_tube_new(task.vars, boxes);
  tube->obstacle = lz_flight_obstacle(mishap->end);
  return LZ_KEEP(tube);
}
