/* Flow and Chain for the user. */
#include "engine/arith/points.h"
#include "engine/flow/plan.h"
#include "engine/rules/derived.h"
#include "engine/syntax/print.h"
#include "numeric/algebra/evaluate.h"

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

static void give_up(LzGoal *g, const LzVars *vars, const LzFlight *flight) {
  const LzBindings *point = lz_bindings_empty();
  for (size_t v = 0; v < vars->n; v++) {
    const double x = lz_range_middle(flight->box[v]);
    point = lz_bindings_add(point, lz_binding_new(vars->at[v], lz_poly_near(x, 1e-3 * fabs(x))));
  }
  lz_fail(g, NULL, _("from near %1$s, %2$s"), lz_print_point(point), lz_flight_obstacle(flight));
}

/* Plans the kernel's step and takes it. A plan that a budget cuts short is kept for the next. */
static void enclose(LzGoal *g, const LzFormula *box, unsigned order) {
  const LzProver *prover = &g->work->prover;
  LzFlowTask task;
  if (lz_failed(g) || !lz_flow_task_init(&task, g->sequent, box, &g->work->error))
    return;
  LzPlan *plan = lz_decisions_take_up(prover->decisions, g->sequent);
  if (!plan || !lz_plan_is_for(plan, &task, order))
    plan = lz_plan_new(&task, order);
  const LzFlight *stop = lz_plan_pursue(plan, &task, prover->deadline);
  if (!stop) {
    lz_leave(LZ_DO(g, LZ_FLOW, box, .pieces = lz_plan_pieces(plan)), "start");
    return;
  }
  if (stop->end == LZ_FLIGHT_LATE && lz_deadline_passed(prover->deadline) &&
      !lz_deadline_struck(prover->deadline))
    lz_decisions_put_aside(prover->decisions, g->sequent, plan);
  give_up(g, task.vars, stop);
}

void lz_derive_flow(LzGoal *g, const LzArgument *arguments) {
  if (arguments[1].number > LZ_MAX_TAYLOR_ORDER)
    lz_fail(g, NULL, _("the order must be from 1 to %d"), LZ_MAX_TAYLOR_ORDER);
  else
    enclose(g, arguments[0].formula ? arguments[0].formula : find_box(g), arguments[1].number);
}

void lz_derive_chain(LzGoal *g, const LzArgument *arguments) {
  const LzFormula *claim = lz_claim(g), *via = arguments[0].formula;
  const LzFormulas *constants = lz_sequent_constants(g->sequent, claim->ode->moved);
  const LzSplit premises = lz_strengthen_goal(LZ_DO(g, LZ_CHAIN), via);
  lz_leave(lz_restate(premises.show, lz_formulas_add(constants, via), claim), "then");
  lz_leave(premises.use, "reach");
}
