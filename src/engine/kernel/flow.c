#include "engine/kernel/flow.h"

#include "engine/logic/normal.h"

#include <math.h>

enum { MAX_HALVINGS = 200, MAX_COMPARISONS = 200 };
static const double max_operations = 1e9;

struct LzCondition {
  const LzFormula *normal;
  const LzCondition *left, *right;
  LzSeries *series;
};

/* `*room` is how many more comparisons may get a workspace. */
static const LzCondition *condition_new(LzFlowTask *task, const LzFormula *normal, unsigned *room) {
  LzCondition *c = LZ_NEW(LzCondition);
  c->normal = normal;
  if (!normal->flaw && (normal->kind == LZ_AND || normal->kind == LZ_OR)) {
    c->left = condition_new(task, normal->left, room);
    c->right = condition_new(task, normal->right, room);
  } else if (!normal->flaw && normal->kind == LZ_ATOM && *room > 0 &&
             lz_vars_within(normal->poly->vars, task->vars)) {
    c->series = lz_series_new(lz_graph_of(task->vars, lz_polys_of(normal->poly)), 0);
    task->cost += c->series ? lz_series_cost(c->series) : 0;
    *room -= MIN(*room, c->series ? 1 + lz_series_cost(c->series) / 5000 : MAX_COMPARISONS);
  }
  return c;
}

LzExtent lz_condition_extent(const LzCondition *c, const LzRange *box) {
  if (c->left) {
    const LzExtent first = lz_condition_extent(c->left, box);
    const LzExtent decisive = c->normal->kind == LZ_AND ? LZ_NOWHERE : LZ_THROUGHOUT;
    const LzExtent second = first == decisive ? first : lz_condition_extent(c->right, box);
    return first == second || second == decisive ? second : LZ_PERHAPS;
  }
  if (!c->series)
    return c->normal->kind == LZ_TRUE    ? LZ_THROUGHOUT
           : c->normal->kind == LZ_FALSE ? LZ_NOWHERE
                                         : LZ_PERHAPS;
  const LzRange r = lz_series_range(c->series, box);
  switch (c->normal->relation) {
  case LZ_GT: return r.low > 0 ? LZ_THROUGHOUT : r.high <= 0 ? LZ_NOWHERE : LZ_PERHAPS;
  case LZ_GE: return r.low >= 0 ? LZ_THROUGHOUT : r.high < 0 ? LZ_NOWHERE : LZ_PERHAPS;
  case LZ_EQ:
    return r.low == 0 && r.high == 0 ? LZ_THROUGHOUT
           : r.low > 0 || r.high < 0 ? LZ_NOWHERE
                                     : LZ_PERHAPS;
  default: return LZ_PERHAPS;
  }
}

bool lz_flow_task_init(LzFlowTask *task, const LzSequent *goal, const LzFormula *box,
                       unsigned order, GError **error) {
  const LzFormula *claim = goal->claim, *start = lz_true();
  if (order < 1 || order > LZ_MAX_TAYLOR_ORDER)
    return LZ_FAIL(error, LZ_ERROR_REFUSED, _("the order must be from 1 to %d"),
                   LZ_MAX_TAYLOR_ORDER);
  *task = (LzFlowTask){claim->free, lz_stepper_new(lz_ode_graph(claim->ode, claim->free), order),
                       .box = LZ_ARRAY(LzRange, claim->free->n)};
  if (!task->stepper)
    return LZ_FAIL(error, LZ_ERROR_LIMIT,
                   _("the ODE is too large to enclose; the limit on variables is %d"),
                   LZ_MAX_ENCLOSED_VARIABLES);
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
  LZ_EACH (assumption, goal->assumptions)
    start = lz_and(start, assumption);
  unsigned room = MAX_COMPARISONS;
  task->cost = lz_stepper_cost(task->stepper);
  task->domain = condition_new(task, lz_formula_normal(claim->domain), &room);
  task->goal = condition_new(task, lz_formula_normal(claim->body), &room);
  task->start = condition_new(task, lz_formula_normal(start), &room);
  task->cost += claim->size + start->size;
  return true;
}

const LzRange *lz_flow_half(const LzFlowTask *task, const LzRange *box, size_t v, bool is_upper) {
  LzRange *half = LZ_ARRAY(LzRange, task->vars->n);
  memcpy(half, box, task->vars->n * sizeof(LzRange));
  *(is_upper ? &half[v].low : &half[v].high) = lz_range_middle(box[v]);
  return half;
}

typedef struct {
  const LzFlowTask *task;
  const LzPieces *pieces;
  size_t next;
  GArray *sweeps;
  const LzDeadline *deadline;
  GError **error;
} Run;

/* Replaces the reference in `*e`, so that a long run holds one enclosure at a time. */
static void advance(const LzFlowTask *task, const LzEnclosure **e, double h) {
  LZ_POOL;
  LZ_SET(*e, lz_enclosure_step(task->stepper, *e, h));
}

static bool follow(const Run *run, const LzPiece *piece, const LzRange *box) {
  const LzFlowTask *task = run->task;
  if (lz_condition_extent(task->start, box) == LZ_NOWHERE)
    return true;
  const LzEnclosure *e = lz_ref(lz_enclosure_new(task->stepper, box));
  const char *fault = NULL;
  for (size_t i = 0; i <= piece->n && !fault; i++) {
    if (!lz_in_time(run->deadline, run->error)) {
      lz_unref(e);
      return false;
    }
    if (i > 0)
      advance(task, &e, piece->steps[i - 1]);
    if (!e && i == 0)
      fault = _("the field may not be regular on a piece of the box");
    else if (!e)
      fault = _("a step is too long to show that the solutions last for it");
    else if (lz_condition_extent(task->domain, e->sweep) != LZ_THROUGHOUT)
      fault = _("an enclosure is not inside the domain");
    else if (i == piece->n &&
             lz_condition_extent(task->goal, i == 0 ? box : e->hull) != LZ_THROUGHOUT)
      fault = _("an enclosure does not end inside the goal");
    else if (run->sweeps)
      g_array_append_vals(run->sweeps, e->sweep, (guint)task->vars->n);
  }
  lz_unref(e);
  return !fault || LZ_FAIL(run->error, LZ_ERROR_REFUSED, "%s", fault);
}

static bool cover(Run *run, const LzRange *box, unsigned halvings) {
  LZ_POOL;
  if (run->next == run->pieces->n || halvings > MAX_HALVINGS)
    return LZ_FAIL(run->error, LZ_ERROR_REFUSED, _("the pieces do not cover the box"));
  if (!lz_in_time(run->deadline, run->error))
    return false;
  const LzPiece *piece = run->pieces->at[run->next++];
  if (!piece->halved)
    return follow(run, piece, box);
  const int v = lz_vars_index(run->task->vars, piece->halved);
  if (v < 0)
    return LZ_FAIL(run->error, LZ_ERROR_REFUSED, _("%s is not a variable of the claim"),
                   piece->halved);
  return cover(run, lz_flow_half(run->task, box, (size_t)v, false), halvings + 1) &&
         cover(run, lz_flow_half(run->task, box, (size_t)v, true), halvings + 1);
}

bool lz_flow_check(const LzFlowTask *task, const LzPieces *pieces, GArray *sweeps,
                   const LzDeadline *deadline, GError **error) {
  double operations = 0;
  LZ_EACH (piece, pieces)
    operations += (double)(piece->n + 1) * (double)task->cost;
  if (operations > max_operations)
    return LZ_FAIL(error, LZ_ERROR_LIMIT, _("past the limit on interval operations, which is %.0f"),
                   max_operations);
  Run run = {task, pieces, 0, sweeps, deadline, error};
  return cover(&run, task->box, 0) &&
         (run.next == pieces->n || LZ_FAIL(error, LZ_ERROR_REFUSED, _("pieces are left over")));
}
