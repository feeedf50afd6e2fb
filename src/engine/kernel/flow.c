#include "engine/kernel/flow.h"

#include "base/share.h"
#include "engine/logic/normal.h"

enum { MAX_HALVINGS = 200, MAX_SECONDS = 200 };

static LzFlowTask task_for(const LzSequent *goal, LzRange *box, LzCare care) {
  const LzFormula *claim = goal->claim, *start = lz_true();
  LZ_EACH (assumption, goal->assumptions)
    start = lz_and(start, assumption);
  LzFlowTask task = {goal, claim->free, lz_stepper_new(lz_ode_graph(claim->ode, claim->free)),
                     .box = box, .care = care};
  task.start = lz_condition_with(start, task.vars, care, &task.cost);
  task.domain = lz_condition_with(claim->domain, task.vars, care, &task.cost);
  task.goal = lz_condition_with(claim->body, task.vars, care, &task.cost);
  return task;
}

LzFlowTask lz_flow_task_copy(const LzFlowTask *task) {
  return task_for(task->sequent, task->box, task->care);
}

bool lz_flow_task_open(LzFlowTask *task, const LzSequent *goal, LzCare care, GError **error) {
  *task = task_for(goal, NULL, care);
  return task->stepper ||
         LZ_FAIL(error, LZ_ERROR_LIMIT,
                 _("the ODE is too large to enclose; the limit on variables is %d"),
                 LZ_MAX_ENCLOSED_VARIABLES);
}

bool lz_flow_task_init(LzFlowTask *task, const LzSequent *goal, const LzFormula *box,
                       GError **error) {
  if (!lz_flow_task_open(task, goal, LZ_CLOSELY, error))
    return false;
  task->box = LZ_ARRAY(LzRange, task->vars->n);
  const LzFormulas *facts = lz_facts_assume(lz_formulas_empty(), lz_formula_normal(box));
  const LzBindings *lows = lz_facts_bounds(facts, 1), *highs = lz_facts_bounds(facts, -1);
  for (size_t v = 0; v < task->vars->n; v++) {
    const LzPoly *low = lz_bindings_get(lows, task->vars->at[v]);
    const LzPoly *high = lz_bindings_get(highs, task->vars->at[v]);
    task->box[v] = low && high ? lz_range_between(low, high) : (LzRange){-INFINITY, INFINITY};
    if (!isfinite(task->box[v].low) || !isfinite(task->box[v].high))
      return LZ_FAIL(error, LZ_ERROR_REFUSED, _("the box does not bound %s from both sides"),
                     task->vars->at[v]);
  }
  return true;
}

const LzRange *lz_flow_half(const LzFlowTask *task, const LzRange *box, size_t v, bool is_upper) {
  LzRange *half = LZ_ARRAY(LzRange, task->vars->n);
  memcpy(half, box, task->vars->n * sizeof(LzRange));
  *(is_upper ? &half[v].low : &half[v].high) = lz_range_middle(box[v]);
  return half;
}

bool lz_flow_stays(const LzFlowTask *task) {
  LzStepper *s = task->stepper;
  if (lz_condition_holds(task->domain, s->next->sweep))
    return true;
  LzRange around[LZ_MAX_ENCLOSED_VARIABLES];
  for (size_t v = 0; v < s->n; v++)
    around[v] = (LzRange){lz_below(s->now->hull[v].low), lz_above(s->now->hull[v].high)};
  if (!lz_condition_holds(task->domain, around))
    lz_stepper_tighten(s);
  return lz_condition_holds(task->domain, s->next->sweep);
}

bool lz_flow_can_round(GError **error) {
  return lz_ball_arithmetic_is_sound() ||
         LZ_FAIL(error, LZ_ERROR_UNKNOWN,
                 _("the processor has been set not to round as IEEE 754 does by default"));
}

bool lz_flow_affords(double nanoseconds, GError **error) {
  return nanoseconds <= MAX_SECONDS * 1e9 ||
         LZ_FAIL(error, LZ_ERROR_LIMIT,
                 _("past the limit on the work of one step, which is about %d seconds"),
                 MAX_SECONDS);
}

bool lz_flow_add_cost(const LzFlowTask *task, const LzRange *box, const LzPiece *piece,
                      double *cost, GError **error) {
  if (!lz_stepper_prepare(task->stepper, box, piece->order, piece->degree))
    return LZ_FAIL(error, LZ_ERROR_REFUSED,
                   _("the order must be from 1 to %1$d, and the degree at most %2$d, or less with "
                     "many variables"),
                   LZ_MAX_TAYLOR_ORDER, LZ_MAX_MODEL_DEGREE);
  *cost += (double)(piece->n + 1) * ((double)lz_stepper_cost(task->stepper) + task->cost);
  return lz_flow_affords(*cost, error);
}

/* What is wrong with the flight up to its step `i`, which counts from 1; or NULL. */
static const char *advance(const LzFlowTask *task, const LzRange *box, const LzPiece *piece,
                           size_t i) {
  LzStepper *s = task->stepper;
  if (i == 0 &&
      !(lz_stepper_prepare(s, box, piece->order, piece->degree) && lz_stepper_start(s, box)))
    return N_("the field may not be regular on a piece of the box");
  if (i > 0 && !lz_stepper_try(s, piece->steps[i - 1]))
    return N_("a step is too long to show that the solutions last for it");
  if (i == 0 ? !lz_condition_holds(task->domain, box) : !lz_flow_stays(task))
    return N_("an enclosure is not inside the domain");
  if (i > 0)
    lz_stepper_accept(s);
  return NULL;
}

bool lz_flow_take(const LzFlowTask *task, const LzRange *box, const LzPiece *piece,
                  const LzDeadline *deadline, LzTaken *taken) {
  *taken = (LzTaken){NULL, 0};
  for (size_t i = 0; i <= piece->n && !taken->fault; i++) {
    if (i % 16 == 0 && deadline &&
        lz_deadline_passed((LzDeadline){deadline->time, deadline->cancellable}))
      return false;
    taken->fault = advance(task, box, piece, i);
    taken->time = i > 0 ? lz_above(taken->time + task->stepper->now->longest) : 0;
  }
  return true;
}

typedef struct {
  const LzPiece *piece;
  const LzRange *box;
  bool has_landed;
  const char *fault; /* a literal; NULL if time ran out first, or another flight failed */
} Flight;

typedef struct {
  LzFlowTask tasks[LZ_MAX_WORKERS];
  const LzPieces *pieces;
  size_t next, n_flights;
  Flight *flights;
  double cost;
  _Atomic bool has_fault;
  const LzDeadline *deadline;
  GError **error;
} Run;

/* Lists the flights from `box`, which the next pieces must cover. */
static bool cover(Run *run, const LzRange *box, unsigned halvings) {
  const LzFlowTask *task = run->tasks;
  if (run->next == run->pieces->n || halvings > MAX_HALVINGS)
    return LZ_FAIL(run->error, LZ_ERROR_REFUSED, _("the pieces do not cover the box"));
  if (!lz_in_time(run->deadline, run->error))
    return false;
  const LzPiece *piece = run->pieces->at[run->next++];
  const int v = piece->halved ? lz_vars_index(task->vars, piece->halved) : 0;
  if (v < 0)
    return LZ_FAIL(run->error, LZ_ERROR_REFUSED, _("%s is not a variable of the claim"),
                   piece->halved);
  if (piece->halved)
    return cover(run, lz_flow_half(task, box, (size_t)v, false), halvings + 1) &&
           cover(run, lz_flow_half(task, box, (size_t)v, true), halvings + 1);
  if (!lz_flow_add_cost(task, box, piece, &run->cost, run->error))
    return false;
  if (lz_condition_meets(task->start, box))
    run->flights[run->n_flights++] = (Flight){piece, box};
  return true;
}

static void fly(void *data, unsigned worker, size_t k) {
  lz_free_caches_with_thread();
  Run *run = data;
  Flight *flight = run->flights + k;
  const LzFlowTask *task = run->tasks + worker;
  LzTaken taken;
  if (run->has_fault || !lz_flow_take(task, flight->box, flight->piece, run->deadline, &taken))
    return;
  flight->fault = taken.fault;
  if (!flight->fault && !lz_condition_holds(task->goal, task->stepper->now->hull))
    flight->fault = N_("an enclosure does not end inside the goal");
  flight->has_landed = !flight->fault;
  if (flight->fault)
    run->has_fault = true;
}

bool lz_flow_check(const LzFlowTask *task, const LzPieces *pieces, const LzDeadline *deadline,
                   GError **error) {
  LZ_POOL;
  Run run = {{*task},
             pieces,
             .flights = LZ_ARRAY(Flight, pieces->n),
             .deadline = deadline,
             .error = error};
  if (!lz_flow_can_round(error) || !cover(&run, task->box, 0))
    return false;
  if (run.next < pieces->n)
    return LZ_FAIL(error, LZ_ERROR_REFUSED, _("pieces are left over"));
  const unsigned workers = lz_workers_for(run.n_flights, run.cost);
  for (unsigned i = 1; i < workers; i++)
    run.tasks[i] = lz_flow_task_copy(task);
  lz_share(fly, &run, run.n_flights, workers);
  bool is_done = true;
  for (const Flight *flight = run.flights; flight < run.flights + run.n_flights; flight++) {
    if (flight->fault)
      return LZ_FAIL(error, LZ_ERROR_REFUSED, "%s", _(flight->fault));
    is_done &= flight->has_landed;
  }
  if (!is_done)
    lz_in_time(deadline, error);
  return is_done;
}
