/* Flow and Chain for the user. */
#include "engine/rules/flow.h"

#include "engine/arith/points.h"
#include "engine/flow/plan.h"
#include "engine/rules/crossing.h"
#include "engine/rules/derived.h"
#include "engine/rules/lasting.h"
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

const LzFormula *lz_start_box(LzGoal *g, const LzVars *vars) {
  enum { SAMPLES = 100 };
  const LzFormula *start = lz_conjunction(lz_without_modalities(lz_gamma(g))), *box = NULL;
  const LzFormulas *facts = lz_facts_of(lz_sequent_new(lz_formulas_of(start), lz_false()));
  const LzBindings *lows = lz_facts_bounds(facts, 1), *highs = lz_facts_bounds(facts, -1);
  const LzVars *loose = lz_vars_empty();
  LZ_EACH (var, vars)
    if (!lz_bindings_get(lows, var) || !lz_bindings_get(highs, var))
      loose = lz_vars_union(loose, lz_vars_of(var));
  LZ_EACH (var, loose)
    if (!lz_seems_bounded(start, lz_vars_of(var))) {
      lz_fail(g, NULL,
              _("the assumptions do not seem to bound %s; bound it, or reach a bounded set first "
                "with Chain"),
              var);
      return start;
    }
  const LzPoints *points =
      lz_points_in(start, lz_vars_union(vars, start->free), loose->n > 0 ? SAMPLES : 1);
  for (int attempt = 0; attempt < 2; attempt++) {
    box = lz_true();
    LZ_EACH (var, vars)
      for (int side = 1; side >= -1; side -= 2) {
        const LzPoly *bound = lz_bindings_get(side > 0 ? lows : highs, var), *x = lz_poly_var(var);
        bound = bound ? bound
                      : beyond(points, (size_t)lz_vars_index(points->vars, var), side,
                               attempt == 0 ? 0.1 : 2);
        box = lz_and(box, lz_compare_polys(side > 0 ? bound : x, LZ_LE, side > 0 ? x : bound));
      }
    if (loose->n == 0 || !lz_ask(g, lz_sequent_new(lz_gamma(g), box), LZ_EFFORT_QUICK)->is_false)
      break;
  }
  return box;
}

const char *lz_place_of(const LzVars *vars, const LzRange *box) {
  GString *text = g_string_new(NULL);
  for (size_t v = 0; v < vars->n; v++) {
    const double x = lz_range_middle(box[v]);
    const double tolerance = MAX(1e-4 * fabs(x), (box[v].high - box[v].low) / 4);
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(digits, sizeof digits, "%g", lz_poly_to_double(lz_poly_round(x, tolerance)));
    g_string_append_printf(text, "%s%s = %s", v > 0 ? ", " : "", vars->at[v], digits);
  }
  return lz_text_finish(text);
}

/* `domain` is the user's. A crossing has put a part of the goal into that of `g`. */
static void give_up(LzGoal *g, const LzFormula *box, const LzFormula *domain,
                    const LzFlight *flight) {
  const LzVars *vars = lz_claim(g)->free;
  const bool is_at_goal =
      flight->end == LZ_FLIGHT_AT_EDGE &&
      lz_condition_holds(lz_condition_new(domain, vars, &(double){0}), flight->last);
  LzMishap *mishap = LZ_NEW(LzMishap);
  *mishap = (LzMishap){LZ_HOLD(mishap, g->sequent), LZ_HOLD(mishap, box), LZ_HOLD(mishap, flight),
                       is_at_goal ? LZ_FLIGHT_MISSED : flight->end};
  if (g->work->prover.mishap)
    LZ_SET(*g->work->prover.mishap, mishap);
  const char *obstacle = lz_flight_obstacle(mishap->end);
  if (flight->piece->n == 0 || flight->end == LZ_FLIGHT_LATE || flight->end == LZ_FLIGHT_LOST)
    lz_fail(g, NULL, _("from near %1$s, %2$s"), lz_place_of(vars, flight->box), obstacle);
  else
    lz_fail(g, NULL, _("from near %1$s, %2$s (near %3$s)"), lz_place_of(vars, flight->box),
            obstacle, lz_place_of(vars, flight->last));
}

/* Plans the kernel's step, takes it, and returns its premise. A plan that a budget cuts short is
 * kept for the next. */
static LzGoal *enclose(LzGoal *g, const LzFormula *box, unsigned order, const LzFormula *domain) {
  const LzProver *prover = &g->work->prover;
  LzFlowTask task;
  if (lz_failed(g) || !lz_flow_task_init(&task, g->sequent, box, &g->work->error))
    return g;
  LzPlan *plan = lz_decisions_take_up(prover->decisions, g->sequent);
  if (!plan || !lz_plan_is_for(plan, &task, order))
    plan = lz_plan_new(&task, order);
  const LzFlight *stop = lz_plan_pursue(plan, &task, prover->deadline, prover->watcher);
  if (!stop)
    return LZ_DO(g, LZ_FLOW, box, .pieces = lz_plan_pieces(plan));
  if (stop->end == LZ_FLIGHT_LATE && lz_deadline_passed(prover->deadline) &&
      !lz_deadline_struck(prover->deadline))
    lz_decisions_put_aside(prover->decisions, g->sequent, plan);
  give_up(g, box, domain, stop);
  return g;
}

void lz_derive_flow(LzGoal *g, const LzArgument *arguments) {
  const unsigned order = arguments[1].number;
  const LzFormula *box =
      arguments[0].formula ? arguments[0].formula : lz_start_box(g, lz_claim(g)->free);
  LzCrossing crossing;
  if (lz_failed(g) || !lz_crossing_find(g->sequent, &crossing)) {
    lz_leave(enclose(g, box, order, lz_claim(g)->domain), "start");
    return;
  }
  const LzSplit start = lz_cut(g, lz_and(box, crossing.before));
  lz_leave(start.show, "start");
  lz_obviously(enclose(lz_cross(lz_have(start.use, crossing.before), &crossing), box, order,
                       crossing.inner));
}

const LzTube *lz_goal_tube(const LzGoal *g) {
  if (!g->inference)
    return NULL;
  if (lz_inference_step(g->inference)->rule == LZ_FLOW)
    return lz_tube_of_step(g->sequent, lz_inference_step(g->inference));
  const LzTube *tube = NULL;
  for (size_t i = 0; !tube && i < lz_inference_premises(g->inference)->n; i++)
    tube = lz_goal_tube(g->premises[i]);
  return tube;
}

void lz_derive_chain(LzGoal *g, const LzArgument *arguments) {
  const LzFormula *claim = lz_claim(g), *via = arguments[0].formula;
  const LzFormulas *constants = lz_sequent_constants(g->sequent, claim->ode->moved);
  const LzFormulas *facts = lz_lasting_facts(g),
                   *known = lz_formulas_join(constants, lz_with_present(facts));
  const LzSplit premises = lz_reach_with(LZ_DO(g, LZ_CHAIN), via, facts);
  lz_leave(lz_restate(premises.show, lz_formulas_add(known, via), claim), "then");
  lz_leave(premises.use, "reach");
}
