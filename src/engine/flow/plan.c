#include "engine/flow/plan.h"

#include "base/share.h"
#include "engine/arith/budget.h"
#include "engine/logic/normal.h"

enum { HALVINGS_PER_VARIABLE = 14, MAX_HALVINGS = 48, BATCH = 8 };
enum { FEW_MONOMIALS = 10, MANY_MONOMIALS = 400, HIGHEST_DEGREE = 6 };
enum { PATIENCE_WITH_SETS = 2000, PATIENCE_WITH_POINTS = 100000 };
enum { MOST_SHOWN = 30000, WORK_BETWEEN_SHOWS = 40 * LZ_MILLI };
/* A derivation file has room for no more. */
enum { MAX_STEPS = 800000 };

static const double first_accuracy = 1e-5, last_accuracy = 1e-16;

/* A box, with the tactic to try on it next. */
typedef struct {
  const LzRange *box; /* owned, like the piece */
  LzTactic tactic;
  unsigned halvings;
  const LzPiece *piece; /* once it is halved or has landed */
  bool is_shown;
  guint lower; /* its lower half, which the upper follows */
} Part;

struct LzPlan {
  unsigned order;
  bool may_align;
  GArray *parts, *open; /* the numbers of those without a piece, the next last */
  GArray *shown;        /* the boxes that a watcher has seen */
  size_t steps;
  gint64 work; /* that the last part took */
};

static Part *part_at(const LzPlan *plan, guint i) {
  return &g_array_index(plan->parts, Part, i);
}

static void clear_part(void *part) {
  lz_unref(((Part *)part)->box);
  lz_unref(((Part *)part)->piece);
}

static void clear_plan(void *plan) {
  g_array_unref(((LzPlan *)plan)->parts);
  g_array_unref(((LzPlan *)plan)->open);
  g_array_unref(((LzPlan *)plan)->shown);
}

/* How many sides of `box` are wider than `share` of its distance from the origin. */
static unsigned wide_sides(const LzRange *box, size_t n, double share) {
  double size = 0;
  unsigned wide = 0;
  for (size_t v = 0; v < n; v++)
    size = MAX(size, MAX(-box[v].low, box[v].high));
  for (size_t v = 0; v < n; v++)
    wide += box[v].high - box[v].low > share * size;
  return wide;
}

static bool is_point(const LzRange *box, size_t n) {
  return wide_sides(box, n, 1e-14) == 0;
}

/* The highest degree that has no more than `most` monomials in these many coordinates. */
static unsigned degree_within(unsigned coordinates, double most) {
  unsigned degree = 1;
  double count = (coordinates + 1) * (coordinates + 2) / 2.0;
  for (; count <= most && degree < LZ_MAX_MODEL_DEGREE; degree++)
    count = count * (coordinates + degree + 2) / (degree + 2);
  return degree;
}

/* Work for a given accuracy is least at about half its natural logarithm (Jorba and Zou). */
static unsigned order_for(const LzPlan *plan, const LzTactic *tactic) {
  int exponent = 0;
  frexp(tactic->accuracy, &exponent);
  const int order = tactic->degree > 1 ? 2 - exponent / 4 : (int)4 - exponent / 3;
  return plan->order ? plan->order : (unsigned)MIN(order, LZ_MAX_TAYLOR_ORDER);
}

static double room_in_goal(const LzFlowTask *task) {
  LZ_POOL;
  const LzFormulas *facts =
      lz_facts_assume(lz_formulas_empty(), lz_formula_normal(task->sequent->claim->body));
  const LzBindings *lows = lz_facts_bounds(facts, 1), *highs = lz_facts_bounds(facts, -1);
  double room = INFINITY;
  for (size_t v = 0; v < task->vars->n; v++) {
    const LzPoly *low = lz_bindings_get(lows, task->vars->at[v]);
    const LzPoly *high = lz_bindings_get(highs, task->vars->at[v]);
    const LzRange side = low && high ? lz_range_between(low, high) : (LzRange){0, 0};
    if (side.high > side.low && isnan(task->stepper->pace[v]))
      room = MIN(room, side.high - side.low);
  }
  return room;
}

/* Aligning spreads the clocks, so nothing may depend on them but a goal that waits. */
static bool may_align(const LzFlowTask *task) {
  const LzFormula *claim = task->sequent->claim;
  bool is_timed = lz_flow_is_overdue(task, NULL);
  for (size_t v = 0; v < task->vars->n; v++)
    LZ_EACH (rate, fabs(task->stepper->pace[v]) == 1 ? claim->ode->field : NULL)
      is_timed |= lz_vars_has(rate->value->vars, task->vars->at[v]) ||
                  lz_vars_has(claim->domain->free, task->vars->at[v]);
  return !is_timed;
}

static LzTactic tactic_for_points(double room) {
  return (LzTactic){0, 0, first_accuracy / 1e4, room, false, PATIENCE_WITH_POINTS, 2};
}

static void add_part(LzPlan *plan, const LzRange *box, LzTactic tactic, unsigned halvings) {
  g_array_append_vals(plan->parts, &(const Part){lz_ref(box), tactic, halvings}, 1);
}

LzPlan *lz_plan_new(const LzFlowTask *task, unsigned order) {
  LzPlan *plan = lz_value_new(sizeof(LzPlan), clear_plan);
  *plan =
      (LzPlan){order, may_align(task), g_array_new(FALSE, FALSE, sizeof(Part)),
               g_array_new(FALSE, TRUE, sizeof(guint)), g_array_new(FALSE, FALSE, sizeof(LzRange))};
  g_array_set_clear_func(plan->parts, clear_part);
  const size_t n = task->vars->n;
  LzTactic tactic = tactic_for_points(room_in_goal(task));
  if (wide_sides(task->box, n, 1e-6) > 0)
    tactic = (LzTactic){0,
                        degree_within(wide_sides(task->box, n, 1e-14), FEW_MONOMIALS),
                        first_accuracy,
                        tactic.room,
                        false,
                        PATIENCE_WITH_SETS,
                        0};
  else
    tactic.degree = !is_point(task->box, n);
  add_part(plan, task->box, tactic, 0);
  g_array_set_size(plan->open, 1);
  return plan;
}

bool lz_plan_is_for(const LzPlan *plan, const LzFlowTask *task, unsigned order) {
  return plan->order == order &&
         memcmp(part_at(plan, 0)->box, task->box, task->vars->n * sizeof(LzRange)) == 0;
}

/* The work on one part of a batch. */
typedef struct {
  Part *part;
  const LzFlight *flight; /* owned: the last */
  bool is_final;          /* halving would not help */
  gint64 work;
} Trial;

typedef struct {
  const LzPlan *plan;
  LzFlowTask tasks[LZ_MAX_WORKERS];
  unsigned n_tasks;
  LzDeadline deadline;
  gint64 budget; /* for each trial */
  Trial trials[BATCH];
  const LzFlight *failed; /* pooled: the last that did not land */
} Batch;

/* Changes the tactic to one that may do better than `flight`, if errors were in its way. */
static bool sharpen(LzTactic *tactic, const LzFlight *flight, size_t n) {
  const unsigned coordinates = wide_sides(flight->box, n, 1e-14);
  const bool is_blurred = flight->end == LZ_FLIGHT_SPREAD || flight->errors > 0.1;
  if (!is_blurred || flight->end == LZ_FLIGHT_LOST || flight->piece->n == 0)
    return false;
  const unsigned highest =
      MIN(degree_within(coordinates, MANY_MONOMIALS), (unsigned)HIGHEST_DEGREE);
  const bool raises = coordinates > 0 && tactic->degree < highest &&
                      flight->piece->degree == tactic->degree && flight->remainders < 0.7;
  const bool refines =
      tactic->accuracy > last_accuracy && (coordinates == 0 || flight->remainders > 0.2);
  /* Errors shrink about as the accuracy does, unless they have fed on themselves. */
  const double fit = flight->end == LZ_FLIGHT_MISSED ? tactic->room / flight->radius / 100 : 0;
  if (refines)
    tactic->accuracy *= coordinates == 0 ? CLAMP(fit, 1e-5, 1e-2) : raises ? 1e-2 : 1e-3;
  if (raises)
    tactic->degree = MIN(tactic->degree + 1 + (tactic->degree > 3), highest);
  return raises || refines;
}

static bool is_settled(const LzFlight *flight) {
  return flight->end == LZ_FLIGHT_LANDED || flight->end == LZ_FLIGHT_LATE;
}

static bool is_better(const LzFlight *a, const LzFlight *b) {
  const bool a_met = a->end == LZ_FLIGHT_MISSED, b_met = b->end == LZ_FLIGHT_MISSED;
  return is_settled(a) || (a_met && b_met   ? a->radius < b->radius
                           : a_met != b_met ? a_met
                                            : a->time > b->time);
}

static const LzFlight *launch(const Batch *b, const LzFlowTask *task, Trial *trial,
                              const LzRange *box, LzTactic *tactic) {
  tactic->order = order_for(b->plan, tactic);
  const LzFlight *flight = lz_flight_new(task, box, tactic, b->deadline, b->budget - trial->work);
  trial->work += flight->work;
  return flight;
}

/* Flies from `box` with sharper and sharper tactics, until it lands or none is left. Aligning
 * gathers a set on a cycle, but keeps it from shrinking into a sink, so now and then both are
 * tried. */
static const LzFlight *insist(const Batch *b, const LzFlowTask *task, Trial *trial,
                              const LzRange *box, LzTactic *tactic) {
  const bool tries_both =
      b->plan->may_align && tactic->degree > 0 && trial->part->halvings % 4 == 0;
  for (;;) {
    const LzFlight *flight = launch(b, task, trial, box, tactic);
    if (tries_both && !is_settled(flight)) {
      tactic->aligns ^= true;
      const LzFlight *other = launch(b, task, trial, box, tactic);
      tactic->aligns ^= !is_better(other, flight);
      flight = is_better(other, flight) ? other : flight;
    }
    if (is_settled(flight) || !sharpen(tactic, flight, task->vars->n))
      return flight;
  }
}

/* The flight from the centre of the part, or NULL if that is no start. */
static const LzFlight *probe(const Batch *b, const LzFlowTask *task, Trial *trial) {
  LzRange *centre = LZ_ARRAY(LzRange, task->vars->n);
  for (size_t v = 0; v < task->vars->n; v++)
    centre[v].low = centre[v].high = lz_range_middle(trial->part->box[v]);
  LzTactic tactic = tactic_for_points(trial->part->tactic.room);
  tactic.passes = 50;
  return lz_condition_extent(task->start, centre) == LZ_NOWHERE
             ? NULL
             : insist(b, task, trial, centre, &tactic);
}

static void try_part(void *batch, unsigned worker, size_t i) {
  lz_free_caches_with_thread();
  Batch *b = batch;
  Trial *trial = b->trials + i;
  Part *part = trial->part;
  const LzFlowTask *task = b->tasks + worker;
  if (lz_condition_extent(task->start, part->box) == LZ_NOWHERE)
    return;
  const LzFlight *flight = insist(b, task, trial, part->box, &part->tactic);
  const unsigned wide = wide_sides(task->box, task->vars->n, 1e-14);
  trial->is_final = is_point(part->box, task->vars->n) ||
                    part->halvings >= MIN(wide * HALVINGS_PER_VARIABLE, (unsigned)MAX_HALVINGS);
  /* No halving helps a start that fails by itself. */
  const bool is_doubtful = part->halvings % 4 == 0 || flight->end == LZ_FLIGHT_LOST;
  const LzFlight *centre =
      !is_settled(flight) && !trial->is_final && is_doubtful ? probe(b, task, trial) : NULL;
  if (centre && centre->end != LZ_FLIGHT_LANDED) {
    flight = centre;
    trial->is_final = true;
  } else if (centre && part->tactic.patience < 4 * centre->piece->n) {
    part->tactic.patience = 8 * centre->piece->n;
    if (flight->end == LZ_FLIGHT_LOST)
      flight = insist(b, task, trial, part->box, &part->tactic);
  }
  trial->flight = lz_ref(flight);
}

static void halve(LzPlan *plan, const LzFlowTask *task, guint i, size_t side) {
  LZ_POOL;
  Part *part = part_at(plan, i);
  part->piece = lz_ref(lz_piece_halving(task->vars->at[side]));
  part->lower = plan->parts->len;
  part->tactic.passes = part->halvings / 2;
  const Part whole = *part;
  for (guint half = 0; half < 2; half++) {
    add_part(plan, lz_flow_half(task, whole.box, side, half), whole.tactic, whole.halvings + 1);
    g_array_append_vals(plan->open, &(const guint){whole.lower + 1 - half}, 1);
  }
}

/* Tries the next few parts. Returns the flight that stops the plan, if there is one. */
static const LzFlight *advance(LzPlan *plan, Batch *b) {
  guint numbers[BATCH];
  const guint n = MIN(plan->open->len, (guint)BATCH);
  for (guint k = 0; k < n; k++) {
    numbers[k] = g_array_index(plan->open, guint, plan->open->len - n + k);
    b->trials[k] = (Trial){part_at(plan, numbers[k])};
  }
  g_array_set_size(plan->open, plan->open->len - n);
  const unsigned workers = lz_workers_for(n, (double)plan->work * n);
  for (; b->n_tasks < workers; b->n_tasks++)
    b->tasks[b->n_tasks] = lz_flow_task_copy(b->tasks);
  b->budget = lz_budget_left(b->deadline);
  lz_share(try_part, b, n, workers);
  const LzFlight *stop = NULL;
  for (guint k = 0; k < n; k++) {
    const LzFlight *flight = b->trials[k].flight;
    lz_meter.work += plan->work = b->trials[k].work + 1000;
    if (!flight || flight->end == LZ_FLIGHT_LANDED) {
      part_at(plan, numbers[k])->piece =
          lz_ref(flight ? flight->piece : lz_piece_new(1, 0, NULL, 0));
      plan->steps += 5 + (flight ? flight->piece->n : 0);
    } else if (flight->end == LZ_FLIGHT_LATE || b->trials[k].is_final) {
      g_array_append_val(plan->open, numbers[k]);
      stop = !stop || flight->end != LZ_FLIGHT_LATE ? lz_pooled(flight) : stop;
    } else {
      b->failed = lz_pooled(flight);
      halve(plan, b->tasks, numbers[k], flight->side);
      stop = !stop && plan->steps > MAX_STEPS ? lz_pooled(flight) : stop;
    }
    lz_unref(flight);
  }
  return stop;
}

/* Shows the pieces that have landed, or while there is none the last attempt. */
static void show(const LzPlan *plan, const Batch *b, const LzTubeWatcher *watcher) {
  LZ_POOL;
  const size_t n = b->tasks->vars->n;
  for (guint i = 0; i < plan->parts->len && plan->shown->len < MOST_SHOWN * n; i++) {
    Part *part = part_at(plan, i);
    if (part->piece && !part->piece->halved && !part->is_shown) {
      lz_tube_trace(b->tasks, part->box, part->piece, plan->shown);
      part->is_shown = true;
    }
  }
  g_autoptr(GArray) attempt = g_array_new(FALSE, FALSE, sizeof(LzRange));
  if (plan->shown->len == 0 && b->failed)
    lz_tube_trace(b->tasks, b->failed->box, b->failed->piece, attempt);
  watcher->show(lz_tube_new(b->tasks->vars, plan->shown->len > 0 ? plan->shown : attempt),
                watcher->data);
}

const LzFlight *lz_plan_pursue(LzPlan *plan, const LzFlowTask *task, LzDeadline deadline,
                               const LzTubeWatcher *watcher) {
  LZ_POOL;
  Batch batch = {plan, {*task}, 1, deadline};
  const LzFlight *stop = NULL;
  for (gint64 shown_at = lz_meter.work; plan->open->len > 0 && !stop;) {
    stop = advance(plan, &batch);
    if (watcher && !stop && lz_meter.work - shown_at > WORK_BETWEEN_SHOWS) {
      show(plan, &batch, watcher);
      shown_at = lz_meter.work;
    }
  }
  return LZ_KEEP(stop);
}

static void list_pieces(const LzPlan *plan, const Part *part, GPtrArray *pieces) {
  g_ptr_array_add(pieces, (void *)part->piece);
  for (guint half = 0; half < 2 && part->piece->halved; half++)
    list_pieces(plan, part_at(plan, part->lower + half), pieces);
}

const LzPieces *lz_plan_pieces(const LzPlan *plan) {
  g_autoptr(GPtrArray) pieces = g_ptr_array_new();
  list_pieces(plan, part_at(plan, 0), pieces);
  return lz_pieces_from(pieces);
}

bool lz_flow_replan(const LzSequent *goal, LzStep *step, LzDeadline deadline) {
  LzFlowTask task;
  if (goal->flaw || goal->claim->kind != LZ_DIAMOND || !step->formula ||
      !lz_flow_task_init(&task, goal, step->formula, NULL))
    return false;
  LzPlan *plan = lz_plan_new(&task, 0);
  if (lz_plan_pursue(plan, &task, deadline, NULL))
    return false;
  step->pieces = lz_plan_pieces(plan);
  return true;
}
