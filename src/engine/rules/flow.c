/* Flow and Chain for the user. Flow plans the kernel's steps by trying them. */
#include "engine/kernel/flow.h"

#include "engine/arith/points.h"
#include "engine/rules/derived.h"
#include "engine/syntax/print.h"
#include "numeric/algebra/evaluate.h"

#include <math.h>

enum { MAX_STEPS = 6000, HALVINGS_PER_VARIABLE = 12, MAX_HALVINGS = 30, SHORTENINGS = 24 };
enum { MAX_ASPECT = 16, MAX_REST = 3, WORK_PER_OPERATION = 150 };

/* What one step may add to the width of a set, as a part of it. */
static const double max_widening = 0.02;

typedef struct {
  const LzRange *box; /* owned */
  size_t halvings;
} Part;

/* How far a plan has come. Where a budget ends it, the next one goes on from here. */
typedef struct {
  const LzFormula *box;
  unsigned order;
  GPtrArray *pieces;
  GArray *parts;   /* those still to be covered, the next last */
  size_t longest;  /* the most steps that a piece has needed */
  size_t halvings; /* of the last piece that needed steps */
} Plan;

typedef struct {
  LzFlowTask task;
  unsigned order;
  LzDeadline deadline;
  Plan *plan;
  const char *obstacle; /* at the piece that was tried last; a literal */
  double *where;
  double grain;    /* of the piece that is tried: there is no need to be much finer */
  double *effects; /* the part of its last enclosure's width that each variable's start explains */
  size_t tried;    /* steps */
} Planner;

static void clear_part(void *part) {
  lz_unref(((Part *)part)->box);
}

static void clear_plan(void *plan) {
  g_ptr_array_unref(((Plan *)plan)->pieces);
  g_array_unref(((Plan *)plan)->parts);
}

static void add_part(Plan *plan, const LzRange *box, size_t halvings) {
  g_array_append_vals(plan->parts, &(const Part){lz_ref(box), halvings}, 1);
}

static Plan *plan_new(const LzFormula *box, unsigned order, const LzRange *whole) {
  Plan *plan = lz_value_new(sizeof(Plan), clear_plan);
  *plan =
      (Plan){LZ_HOLD(plan, box), order, g_ptr_array_new_with_free_func((GDestroyNotify)lz_unref),
             g_array_new(FALSE, FALSE, sizeof(Part))};
  g_array_set_clear_func(plan->parts, clear_part);
  add_part(plan, whole, 0);
  return plan;
}

static bool is_late(const Planner *p) {
  return lz_deadline_passed(p->deadline);
}

static const LzEnclosure *try_step(Planner *p, const LzEnclosure *from, double h) {
  p->tried++;
  lz_meter.work += WORK_PER_OPERATION * (gint64)p->task.cost;
  return lz_enclosure_step(p->task.stepper, from, h);
}

static double width_of(const Planner *p, const LzRange *box) {
  double width = 0;
  for (size_t v = 0; v < p->task.vars->n; v++)
    width = MAX(width, box[v].high - box[v].low);
  return width;
}

static double size_of(const Planner *p, const LzRange *box) {
  double size = 0;
  for (size_t v = 0; v < p->task.vars->n; v++)
    size = MAX(size, MAX(-box[v].low, box[v].high));
  return size;
}

/* Three binary digits keep derivation files short. */
static double round_down(double h) {
  int exponent = 0;
  const double digits = floor(frexp(h, &exponent) * 8);
  return ldexp(digits, exponent - 3);
}

/* The next step, at most `*h` long. It is shortened until it is accurate and inside the domain,
 * and so that it does not pass over the goal. */
static const LzEnclosure *step(Planner *p, const LzEnclosure *from, double *h, bool *may_grow) {
  const double width = width_of(p, from->hull);
  const double tolerance = 1e-3 * MAX(width, p->grain) + 1e-11 * size_of(p, from->hull) + 1e-30;
  *may_grow = true;
  p->obstacle = N_("the enclosures grow too fast");
  for (int i = 0, near_goal = 0; i < SHORTENINGS && !is_late(p);
       i++, *h = round_down(*h / 2), *may_grow = false) {
    const LzEnclosure *e = try_step(p, from, *h);
    if (!e || e->remainder > tolerance ||
        e->widening > max_widening * width + tolerance + 1e-14 * size_of(p, e->hull))
      continue;
    const bool is_short = width_of(p, e->sweep) < 1.1 * width;
    p->obstacle = N_("an enclosure meets the edge of the domain");
    if (lz_condition_extent(p->task.domain, e->sweep) != LZ_THROUGHOUT) {
      if (is_short && i > 2)
        return NULL;
      continue;
    }
    const bool is_fine = width_of(p, e->sweep) < 2 * width + 1e-4 * size_of(p, e->hull) ||
                         lz_condition_extent(p->task.goal, e->sweep) == LZ_NOWHERE ||
                         lz_condition_extent(p->task.goal, e->hull) == LZ_THROUGHOUT;
    if (is_fine || near_goal++ == 3) {
      *may_grow &= e->remainder * pow(1.3, p->order) < tolerance &&
                   e->widening < max_widening * width / 2 + tolerance;
      return e;
    }
  }
  return NULL;
}

/* An aligning step of at most `*h`, if the set is drawn out along the flow and that helps; `*h` is
 * then set to it. The centre has just moved from `before` in the time `*h`. */
static const LzEnclosure *align(Planner *p, const LzEnclosure *from, const double *before,
                                double *h) {
  const size_t n = p->task.vars->n;
  double square = 0, along = 0, across = 0;
  for (size_t v = 0; v < n; v++)
    square += (from->centre[v] - before[v]) * (from->centre[v] - before[v]);
  for (const double *g = from->generators; g < from->generators + from->n_generators * n; g += n) {
    double product = 0, length = 0;
    for (size_t v = 0; v < n; v++) {
      product += g[v] * (from->centre[v] - before[v]) / sqrt(square);
      length += g[v] * g[v];
    }
    along += fabs(product);
    across += sqrt(MAX(length - product * product, 0));
  }
  if (!(along > across && along > MAX(1e-4 * size_of(p, from->hull), p->grain)))
    return NULL;
  const double lead = round_down(*h * MIN(along / sqrt(square), 1)),
               gain = lead / *h * sqrt(square);
  const LzEnclosure *e = try_step(p, from, -lead);
  if (!e || e->widening - from->widening * lead / *h > 0.9 * gain ||
      lz_condition_extent(p->task.domain, e->sweep) != LZ_THROUGHOUT ||
      lz_condition_extent(p->task.goal, e->sweep) != LZ_NOWHERE)
    return NULL;
  *h = -lead;
  return e;
}

static bool centre_is_in_goal(const Planner *p, const LzEnclosure *e) {
  LzRange *centre = LZ_ARRAY(LzRange, p->task.vars->n);
  for (size_t v = 0; v < p->task.vars->n; v++)
    centre[v] = (LzRange){e->centre[v], e->centre[v]};
  return lz_condition_extent(p->task.goal, centre) == LZ_THROUGHOUT;
}

/* The first generators come from the sides of the box, as long as they matter. */
static void note_effects(Planner *p, const LzRange *box, const LzEnclosure *e) {
  const size_t n = p->task.vars->n;
  const double width = width_of(p, e->hull);
  for (size_t v = 0, k = 0; v < n; v++) {
    p->effects[v] = 0;
    for (size_t j = 0; j < n && box[v].high > box[v].low && k < e->n_generators; j++)
      p->effects[v] = MAX(p->effects[v], 2 * fabs(e->generators[k * n + j]) / width);
    k += box[v].high > box[v].low;
  }
}

/* The side whose width told most in the end. Where errors told more, or that side is already thin,
 * the widest. */
static size_t side_to_halve(const Planner *p, const LzRange *box) {
  size_t widest = 0, chosen = 0;
  for (size_t v = 0; v < p->task.vars->n; v++) {
    widest = box[v].high - box[v].low > box[widest].high - box[widest].low ? v : widest;
    chosen = p->effects[v] > p->effects[chosen] ? v : chosen;
  }
  const bool is_thin = box[chosen].high - box[chosen].low < width_of(p, box) / MAX_ASPECT;
  return p->effects[chosen] > 0.15 && !is_thin ? chosen : widest;
}

/* Gives up early on a box that smaller ones would do better than. */
static bool follow(Planner *p, const LzRange *box, size_t halvings, GArray *steps) {
  LZ_POOL;
  const LzEnclosure *e = lz_enclosure_new(p->task.stepper, box);
  const bool is_wide = width_of(p, box) > 1e-3 * size_of(p, box);
  const size_t patience = !is_wide               ? MAX_STEPS
                          : p->plan->longest > 0 ? 2 * p->plan->longest + 20 * halvings
                                                 : 400 * (1 + halvings);
  double h = 0.125, waste = 0, time = 0;
  unsigned misses = 0, rest = 0; /* aligning steps that did not help, and steps until the next */
  p->grain = is_wide ? width_of(p, box) / 10 : 0;
  bool was_in_goal = false, may_grow = false;
  p->obstacle = N_("an enclosure meets the edge of the domain");
  if (!e || lz_condition_extent(p->task.domain, box) != LZ_THROUGHOUT)
    return false;
  while (lz_condition_extent(p->task.goal, steps->len == 0 ? box : e->hull) != LZ_THROUGHOUT) {
    note_effects(p, box, e);
    const bool is_in_goal = centre_is_in_goal(p, e);
    p->obstacle = was_in_goal ? N_("the enclosures do not fit inside the goal")
                              : N_("the enclosures do not reach the goal");
    if ((is_wide && was_in_goal && !is_in_goal) || waste > 0.8 || steps->len >= patience ||
        h > 1e15 || is_late(p))
      return false;
    was_in_goal = is_in_goal;
    const double before = width_of(p, e->hull), *origin = e->centre;
    e = step(p, e, &h, &may_grow);
    time += h;
    if (!e || h < 1e-11 * time)
      return false;
    const double width = width_of(p, e->hull);
    /* Errors that feed on themselves make the set grow, step after step. */
    waste = width > before && width > 1e-3 * size_of(p, e->hull) ? waste + e->widening / width
                                                                 : waste * 0.9;
    g_array_append_val(steps, h);
    double lead = h;
    const LzEnclosure *aligned = is_wide && rest == 0 ? align(p, e, origin, &lead) : NULL;
    misses = aligned ? 0 : misses + (rest == 0);
    rest = rest > 0 ? rest - 1 : MIN(misses, (unsigned)MAX_REST);
    if (aligned)
      g_array_append_val(steps, lead);
    e = aligned ? aligned : e;
    h = may_grow ? round_down(h * 1.4) : h;
  }
  return true;
}

/* Follows the next part, or halves it. */
static bool cover_next(Planner *p) {
  LZ_POOL;
  Plan *plan = p->plan;
  const Part part = g_array_index(plan->parts, Part, plan->parts->len - 1);
  const LzRange *box = lz_pooled(part.box);
  g_autoptr(GArray) steps = g_array_new(FALSE, FALSE, sizeof(double));
  memset(p->effects, 0, p->task.vars->n * sizeof(double));
  /* A box much larger than its neighbour had to be is not worth trying. */
  const bool is_worth_it = part.halvings + 3 > plan->halvings;
  if (lz_condition_extent(p->task.start, box) == LZ_NOWHERE ||
      (is_worth_it && follow(p, box, part.halvings, steps))) {
    plan->halvings = steps->len > 0 ? part.halvings : plan->halvings;
    plan->longest = MAX(plan->longest, steps->len);
    g_ptr_array_add(plan->pieces, lz_value_ref(lz_piece_new(
                                      NULL, (const double *)(void *)steps->data, steps->len)));
    g_array_remove_index(plan->parts, plan->parts->len - 1);
    return true;
  }
  const size_t side = side_to_halve(p, box);
  size_t wide = 0;
  for (size_t v = 0; v < p->task.vars->n; v++) {
    p->where[v] = lz_range_middle(box[v]);
    wide += box[v].high - box[v].low > 1e-9 * size_of(p, box);
  }
  if (is_late(p) || part.halvings >= MIN(wide * HALVINGS_PER_VARIABLE, (size_t)MAX_HALVINGS))
    return false;
  g_ptr_array_add(plan->pieces, lz_value_ref(lz_piece_new(p->task.vars->at[side], NULL, 0)));
  g_array_remove_index(plan->parts, plan->parts->len - 1);
  add_part(plan, lz_flow_half(&p->task, box, side, true), part.halvings + 1);
  add_part(plan, lz_flow_half(&p->task, box, side, false), part.halvings + 1);
  return true;
}

/* A little beyond the least (`side` = 1) or the greatest (−1) value of variable `v`. */
static const LzPoly *beyond(const LzPoints *points, size_t v, int side, double room) {
  double low = INFINITY, high = -INFINITY;
  for (size_t i = 0; i < points->n; i++) {
    low = MIN(low, lz_points_at(points, i)[v]);
    high = MAX(high, lz_points_at(points, i)[v]);
  }
  const double margin = room * (high - low) + 1e-6 * (1 + fabs(low));
  return lz_poly_round(side > 0 ? low - margin : high + margin, margin / 2);
}

/* The bounds that are assumed, and for the rest those that samples suggest. */
static const LzFormula *find_box(LzGoal *g) {
  enum { SAMPLES = 100 };
  const LzVars *vars = lz_claim(g)->free;
  const LzFormula *start = lz_conjunction(lz_without_modalities(lz_gamma(g))), *box = NULL;
  const LzFormulas *facts = lz_facts_of(lz_sequent_new(lz_formulas_of(start), lz_false()));
  LZ_EACH (var, vars)
    if (!lz_seems_bounded(start, lz_vars_of(var))) {
      lz_fail(g, NULL,
              _("the assumptions do not seem to bound %s; bound it, or reach a bounded set first "
                "with Chain"),
              var);
      return start;
    }
  const LzPoints *points = lz_points_in(start, lz_vars_union(vars, start->free), SAMPLES);
  for (int attempt = 0; attempt < 2; attempt++) {
    box = lz_true();
    LZ_EACH (var, vars)
      for (int side = 1; side >= -1; side -= 2) {
        const LzPoly *bound = lz_bindings_get(lz_facts_bounds(facts, side), var),
                     *x = lz_poly_var(var);
        bound = bound ? bound
                      : beyond(points, (size_t)lz_vars_index(points->vars, var), side,
                               attempt == 0 ? 0.1 : 2);
        box = lz_and(box, lz_compare_polys(side > 0 ? bound : x, LZ_LE, side > 0 ? x : bound));
      }
    if (!lz_ask(g, lz_sequent_new(lz_gamma(g), box), LZ_EFFORT_QUICK)->is_false)
      break;
  }
  return box;
}

static void give_up(LzGoal *g, const Planner *p) {
  const LzBindings *point = lz_bindings_empty();
  for (size_t v = 0; v < p->task.vars->n; v++)
    point =
        lz_bindings_add(point, lz_binding_new(p->task.vars->at[v],
                                              lz_poly_near(p->where[v], 1e-3 * fabs(p->where[v]))));
  lz_fail(g, NULL, _("from near %1$s, %2$s"), lz_print_point(point),
          is_late(p) ? _("time ran out") : _(p->obstacle));
}

void lz_derive_flow(LzGoal *g, const LzArgument *arguments) {
  enum { ORDER_FOR_SETS = 5, ORDER_FOR_POINTS = 10 };
  const LzFormula *box = arguments[0].formula ? arguments[0].formula : find_box(g);
  Planner p = {.order = ORDER_FOR_SETS, .deadline = g->work->prover.deadline};
  if (lz_failed(g) || !lz_flow_task_init(&p.task, g->sequent, box, p.order, &g->work->error))
    return;
  const bool is_point = width_of(&p, p.task.box) <= 1e-9 * size_of(&p, p.task.box);
  p.order = arguments[1].number ? arguments[1].number : is_point ? ORDER_FOR_POINTS : p.order;
  if (!lz_flow_task_init(&p.task, g->sequent, box, p.order, &g->work->error))
    return;
  p.where = LZ_ARRAY(double, p.task.vars->n);
  p.effects = LZ_ARRAY(double, p.task.vars->n);
  p.plan = lz_decisions_take_up(g->work->prover.decisions, g->sequent);
  if (!p.plan || p.plan->order != p.order || !lz_formula_equal(p.plan->box, box))
    p.plan = plan_new(box, p.order, p.task.box);
  while (p.plan->parts->len > 0 && cover_next(&p))
    continue;
  g_debug("Flow: %u pieces, %zu steps tried", p.plan->pieces->len, p.tried);
  if (p.plan->parts->len == 0) {
    lz_leave(LZ_DO(g, LZ_FLOW, box, .depth = p.order, .pieces = lz_pieces_from(p.plan->pieces)),
             "start");
    return;
  }
  if (is_late(&p) && !lz_deadline_struck(p.deadline))
    lz_decisions_put_aside(g->work->prover.decisions, g->sequent, p.plan);
  give_up(g, &p);
}

void lz_derive_chain(LzGoal *g, const LzArgument *arguments) {
  const LzFormula *claim = lz_claim(g), *via = arguments[0].formula;
  const LzFormulas *constants = lz_sequent_constants(g->sequent, claim->ode->moved);
  const LzSplit premises = lz_strengthen_goal(LZ_DO(g, LZ_CHAIN), via);
  lz_leave(lz_restate(premises.show, lz_formulas_add(constants, via), claim), "then");
  lz_leave(premises.use, "reach");
}
