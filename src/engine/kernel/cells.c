#include "engine/kernel/cells.h"

#include "base/share.h"
#include "engine/logic/normal.h"
#include "engine/logic/regular.h"

bool lz_cells_task_init(LzFlowTask *task, const LzSequent *goal, const LzFormula *trap,
                        GError **error) {
  const LzFormula *c = goal->claim, *outside = lz_not(c->domain);
  const LzFormula *course =
      c->kind == LZ_BOX
          ? lz_diamond(c->ode, lz_or(outside, c->body), trap ? lz_or(outside, trap) : outside)
          : lz_diamond(c->ode, c->domain,
                       lz_and(c->body, lz_and(c->domain, lz_ode_regular(c->ode))));
  return lz_flaw_check(course->flaw, error) &&
         lz_flow_task_open(task, lz_sequent_new(goal->assumptions, course), LZ_ROUGHLY, error);
}

static const LzFormula *without_clock(const LzFormula *f, LzName t, const LzVars *moved,
                                      const LzFormulas **limits) {
  const LzFormula *rest = lz_true();
  LZ_EACH (part, lz_formula_operands(f, LZ_AND)) {
    const bool is_bound =
        part->kind == LZ_ATOM && (part->relation == LZ_GE || part->relation == LZ_GT);
    const LzPoly *c = is_bound ? lz_poly_add(part->poly, lz_poly_var(t)) : NULL;
    if (c && !c->flaw && !lz_vars_common(c->vars, moved))
      *limits = lz_formulas_add(*limits, part);
    else
      rest = lz_and(rest, part);
  }
  return rest;
}

const LzFormula *lz_cells_untimed(const LzFormula *claim, LzName t, const LzFormulas **limits,
                                  GError **error) {
  const LzOde *ode = claim->ode;
  const LzPoly *rate = lz_bindings_get(ode->field, t);
  if (claim->kind != LZ_DIAMOND || !rate || !lz_poly_equal(rate, lz_poly_int(1)) ||
      ode->moved->n < 2)
    return LZ_FAIL_NULL(error, LZ_ERROR_REFUSED,
                        _("%s must be a clock beside the other equations of a diamond"), t);
  const LzFormula *domain = without_clock(claim->domain, t, ode->moved, limits);
  const LzFormula *untimed =
      lz_diamond(lz_ode_restrict(ode, lz_vars_minus(ode->moved, lz_vars_of(t))), domain,
                 without_clock(claim->body, t, ode->moved, limits));
  return lz_vars_has(untimed->free, t)
             ? LZ_FAIL_NULL(error, LZ_ERROR_REFUSED,
                            _("the clock %s may only be bounded from above, by a constant"), t)
             : untimed;
}

/* Of a conjunction, only the bounds count, and the last part that is a disjunction. */
static void list_boxes(const LzVars *vars, const LzFormula *f, const LzRange *around,
                       GArray *boxes) {
  LZ_POOL;
  LzRange *box = memcpy(LZ_ARRAY(LzRange, vars->n), around, vars->n * sizeof(LzRange));
  const LzFormulas *facts = lz_formula_operands(f, LZ_AND);
  for (int side = 1; side >= -1; side -= 2)
    LZ_EACH (bound, lz_facts_bounds(facts, side)) {
      const int v = lz_vars_index(vars, bound->name);
      const LzRange r = lz_range_between(bound->value, bound->value);
      if (v >= 0)
        box[v] = side > 0 ? (LzRange){MAX(box[v].low, r.low), box[v].high}
                          : (LzRange){box[v].low, MIN(box[v].high, r.high)};
    }
  const LzFormula *cases = NULL;
  LZ_EACH (fact, facts)
    cases = fact->kind == LZ_OR ? fact : cases;
  if (!cases)
    g_array_append_vals(boxes, box, (guint)vars->n);
  LZ_EACH (part, cases ? lz_formula_operands(cases, LZ_OR) : NULL)
    list_boxes(vars, part, box, boxes);
}

static LzRange *everywhere(size_t n) {
  LzRange *box = LZ_ARRAY(LzRange, n);
  for (size_t v = 0; v < n; v++)
    box[v] = (LzRange){-INFINITY, INFINITY};
  return box;
}

GArray *lz_cells_boxes(const LzVars *vars, const LzFormula *formula) {
  LZ_POOL;
  GArray *boxes = g_array_new(FALSE, FALSE, sizeof(LzRange));
  list_boxes(vars, lz_formula_normal(formula), everywhere(vars->n), boxes);
  return boxes;
}

/* The lower part of a cut is the next node. */
typedef struct {
  size_t v, upper;
} Node;

typedef struct {
  LzFlowTask tasks[LZ_MAX_WORKERS]; /* without Γ, which may be long: flights do not read it */
  const LzCellTable *table;
  Node *nodes;
  size_t next, n_flights;
  const LzPiece **flights;
  LzRange *boxes;        /* one for each flight */
  double cost;           /* of the flights, in nanoseconds */
  _Atomic gint64 search; /* the same, of looking where boxes lie */
  _Atomic bool has_stopped;
  _Atomic size_t n_landed;
  const char *_Atomic fault; /* a literal */
  const LzDeadline *deadline;
  GError **error;
} Run;

static bool note_flight(Run *run, const LzPiece *piece, const LzRange *box) {
  const LzFlowTask *task = run->tasks;
  if (piece->n == 0)
    return LZ_FAIL(run->error, LZ_ERROR_REFUSED, _("a flight takes no time"));
  if (!isfinite(piece->rank))
    return LZ_FAIL(run->error, LZ_ERROR_REFUSED, _("a rank is not a number"));
  if (!lz_flow_add_cost(task, box, piece, &run->cost, run->error))
    return false;
  memcpy(run->boxes + run->n_flights * task->vars->n, box, task->vars->n * sizeof(LzRange));
  run->flights[run->n_flights++] = piece;
  return true;
}

/* Reads the next pieces, which tile `box`. */
static bool tile(Run *run, LzRange *box, unsigned depth) {
  const LzPieces *pieces = run->table->pieces;
  if (run->next == pieces->n || depth > LZ_MAX_CELL_DEPTH)
    return LZ_FAIL(run->error, LZ_ERROR_REFUSED, _("the pieces do not cover the box"));
  Node *node = run->nodes + run->next;
  const LzPiece *piece = pieces->at[run->next++];
  if (!piece->halved)
    return piece->order == 0 || note_flight(run, piece, box);
  const int v = lz_vars_index(run->tasks->vars, piece->halved);
  if (v < 0)
    return LZ_FAIL(run->error, LZ_ERROR_REFUSED, _("%s is not a variable of the claim"),
                   piece->halved);
  const LzRange side = box[v];
  if (!(isfinite(piece->at) && side.low <= piece->at && piece->at <= side.high))
    return LZ_FAIL(run->error, LZ_ERROR_REFUSED, _("a cut lies outside its box"));
  box[v].high = piece->at;
  bool is_tiled = tile(run, box, depth + 1);
  *node = (Node){(size_t)v, run->next};
  box[v] = (LzRange){piece->at, side.high};
  is_tiled = is_tiled && tile(run, box, depth + 1);
  box[v] = side;
  return is_tiled;
}

/* Adds to the work of searching. False once that is too much, or time has run out. */
static bool spend(Run *run, double nanoseconds) {
  const LzDeadline *d = run->deadline;
  run->search += (gint64)nanoseconds;
  if (!lz_flow_affords(run->cost + (double)run->search, NULL) ||
      (d && lz_deadline_passed((LzDeadline){d->time, d->cancellable})))
    run->has_stopped = true;
  return !run->has_stopped;
}

typedef struct {
  Run *run;
  const LzFlowTask *task;
  LzRange *box;
  double most;
  bool is_start; /* then only what satisfies Γ matters */
  double work;   /* not yet spent */
} Query;

static bool needs_no_flight(Query *q) {
  q->work += q->run->tasks->cost;
  if ((!q->run->table->has_ranks || q->most >= 0) && lz_condition_holds(q->task->goal, q->box))
    return true;
  q->work += q->task->cost;
  return q->is_start && !lz_condition_meets(q->task->start, q->box);
}

/* Whether each point of the box, which is within node `i`, is in a cell with a flight and a rank of
 * at most `most`, or needs none. A box that is flat on a cut lies in both parts. */
static bool is_covered(Query *q, size_t i) {
  enum { VISIT = 10, MILLISECOND = 1000000 };
  const LzCellTable *table = q->run->table;
  const LzPiece *piece = table->pieces->at[i];
  if (q->work > MILLISECOND && !spend(q->run, q->work))
    return false;
  q->work = (q->work > MILLISECOND ? 0 : q->work) + VISIT;
  if (!piece->halved)
    return (piece->order > 0 && (!table->has_ranks || piece->rank <= q->most)) ||
           needs_no_flight(q);
  const Node node = q->run->nodes[i];
  const LzRange side = q->box[node.v];
  if (side.high <= piece->at || side.low >= piece->at)
    return (side.high <= piece->at && is_covered(q, i + 1)) ||
           (side.low >= piece->at && is_covered(q, node.upper));
  q->box[node.v].high = piece->at;
  bool covers = is_covered(q, i + 1);
  q->box[node.v] = (LzRange){piece->at, side.high};
  covers = covers && is_covered(q, node.upper);
  q->box[node.v] = side;
  return covers;
}

static bool covers(Run *run, const LzFlowTask *task, const LzRange *box, double most,
                   bool is_start) {
  LzRange copy[LZ_MAX_ENCLOSED_VARIABLES];
  memcpy(copy, box, task->vars->n * sizeof(LzRange));
  Query q = {run, task, copy, most, is_start};
  return is_covered(&q, 0) && spend(run, q.work);
}

static void fly(void *data, unsigned worker, size_t k) {
  lz_free_caches_with_thread();
  Run *run = data;
  const LzFlowTask *task = run->tasks + worker;
  const LzPiece *piece = run->flights[k];
  LzTaken taken;
  if (run->fault ||
      !lz_flow_take(task, run->boxes + k * task->vars->n, piece, run->deadline, &taken))
    return;
  const char *fault = taken.fault;
  if (!fault &&
      !covers(run, task, task->stepper->now->hull, lz_below(piece->rank - taken.time), false))
    fault =
        run->table->has_ranks
            ? N_("a flight does not end in the goal, or in cells whose rank is lower by its time")
            : N_("a flight does not end in cells with flights, in the trap or outside the "
                 "domain");
  if (fault)
    run->fault = fault;
  else
    run->n_landed++;
}

static void open_task(Run *run, unsigned worker, const LzFlowTask *task) {
  lz_flow_task_open(run->tasks + worker, lz_sequent_new(lz_formulas_empty(), task->sequent->claim),
                    task->care, NULL);
}

bool lz_cells_check(const LzFlowTask *task, const LzCellTable *table, const LzDeadline *deadline,
                    GError **error) {
  LZ_POOL;
  const size_t n = task->vars->n, n_pieces = table->pieces->n;
  if (n_pieces >= 2 * (size_t)LZ_MAX_CELLS)
    return LZ_FAIL(error, LZ_ERROR_LIMIT, _("past the limit on cells, which is %d"), LZ_MAX_CELLS);
  Run run = {.table = table,
             .nodes = LZ_ARRAY(Node, n_pieces),
             .flights = LZ_ARRAY(const LzPiece *, n_pieces),
             .boxes = LZ_ARRAY(LzRange, n_pieces * n),
             .deadline = deadline,
             .error = error};
  open_task(&run, 0, task);
  if (!lz_flow_can_round(error) || !tile(&run, everywhere(n), 0))
    return false;
  if (run.next < n_pieces)
    return LZ_FAIL(error, LZ_ERROR_REFUSED, _("pieces are left over"));
  for (guint i = 0; i < table->starts->len && !run.fault; i += n) {
    if (!lz_in_time(deadline, error))
      return false;
    if (!covers(&run, task, &g_array_index(table->starts, LzRange, i), table->most, true))
      run.fault = isinf(table->most) ? N_("a start lies in no cell with a flight")
                                     : N_("a start lies in no cell whose rank is in time");
  }
  const unsigned workers = run.fault ? 1 : lz_workers_for(run.n_flights, run.cost);
  for (unsigned i = 1; i < workers; i++)
    open_task(&run, i, task);
  lz_share(fly, &run, run.n_flights, workers);
  /* A search that was stopped has left a fault too, which says nothing. */
  if (run.fault && !run.has_stopped)
    return LZ_FAIL(error, LZ_ERROR_REFUSED, "%s", _(run.fault));
  return lz_flow_affords(run.cost + (double)run.search, error) &&
         ((!run.fault && run.n_landed == run.n_flights) ||
          LZ_FAIL(error, LZ_ERROR_UNKNOWN, _("time ran out")));
}
