#include "engine/rules/goal.h"

#include "engine/arith/budget.h"
#include "engine/syntax/print.h"

static void clear_work(void *value) {
  g_clear_error(&((LzWork *)value)->error);
}

static LzGoal *goal_new(LzWork *work, const LzSequent *sequent) {
  LzGoal *g = LZ_NEW(LzGoal);
  *g = (LzGoal){LZ_HOLD(g, work), LZ_HOLD(g, sequent)};
  return g;
}

LzGoal *lz_goal_new(const LzProver *prover, const LzSequent *sequent) {
  LzWork *work = lz_value_new(sizeof(LzWork), clear_work);
  work->prover = *prover;
  return goal_new(work, sequent);
}

const LzFormula *lz_claim(const LzGoal *g) {
  return g->sequent->claim;
}

const LzFormulas *lz_gamma(const LzGoal *g) {
  return g->sequent->assumptions;
}

bool lz_failed(const LzGoal *g) {
  return g->work->error;
}

void lz_error_blame(GError **error, const LzFormula *culprit) {
  if (!culprit || !error || !*error)
    return;
  char *message = g_strdup_printf(_("%s. At fault: %s"), (*error)->message,
                                  lz_print_formula(culprit, LZ_ASCII));
  g_free((*error)->message);
  (*error)->message = message;
}

LzGoal *lz_fail(LzGoal *g, const LzFormula *culprit, const char *format, ...) {
  if (lz_failed(g))
    return g;
  va_list arguments;
  va_start(arguments, format);
  g->work->error = g_error_new_valist(LZ_ERROR, LZ_ERROR_REFUSED, format, arguments);
  va_end(arguments);
  lz_error_blame(&g->work->error, culprit);
  return g;
}

LzGoal *lz_apply(LzGoal *g, const LzStep *step) {
  if (lz_failed(g))
    return g;
  const LzFormula *culprit = NULL;
  const LzDeadline deadline = lz_budget_lifted(g->work->prover.deadline);
  const LzInference *inference =
      lz_kernel_infer(g->sequent, step, &deadline, &culprit, &g->work->error);
  if (!inference) {
    lz_error_blame(&g->work->error, lz_deadline_passed(deadline) ? NULL : culprit);
    return g;
  }
  const LzSequents *premises = lz_inference_premises(inference);
  g->inference = LZ_HOLD(g, inference);
  g->premises = LZ_HOLD(g, LZ_ARRAY(LzGoal *, premises->n));
  for (size_t i = 0; i < premises->n; i++)
    g->premises[i] = LZ_HOLD(g, goal_new(g->work, premises->at[i]));
  for (size_t i = premises->n - lz_inference_conditions(inference); i < premises->n; i++)
    lz_leave_condition(g->premises[i]);
  return lz_premise_at(g, 0);
}

void lz_leave_condition(LzGoal *g) {
  if (!lz_failed(g) && !lz_close(g, lz_ask(g, g->sequent, LZ_EFFORT_QUICK)->theorem))
    g->label = LZ_DEFINED_LABEL;
}

static size_t n_premises(const LzGoal *g) {
  return g->inference ? lz_inference_premises(g->inference)->n : 0;
}

LzGoal *lz_premise_at(LzGoal *g, size_t i) {
  return !lz_failed(g) && g->inference && i + lz_inference_conditions(g->inference) < n_premises(g)
             ? g->premises[i]
             : g;
}

LzSplit lz_apply_split(LzGoal *g, const LzStep *step) {
  LzGoal *first = lz_apply(g, step);
  return (LzSplit){first, lz_premise_at(g, 1)};
}

const LzDecision *lz_ask(const LzGoal *g, const LzSequent *sequent, LzEffort effort) {
  return lz_decide(g->work->prover.decisions, sequent, effort, g->work->prover.deadline);
}

bool lz_close(LzGoal *g, const LzTheorem *theorem) {
  if (theorem && !lz_failed(g))
    g->theorem = LZ_HOLD(g, theorem);
  return theorem;
}

static const LzGoals *collect(const LzGoal *g, const LzGoals *leaves) {
  for (size_t i = 0; i < n_premises(g); i++)
    leaves = collect(g->premises[i], leaves);
  if (g->inference || g->theorem)
    return leaves;
  LZ_EACH (leaf, leaves)
    if (lz_sequent_equal(leaf->sequent, g->sequent))
      return leaves;
  return lz_goals_add(leaves, g);
}

const LzGoals *lz_goal_leaves(const LzGoal *root) {
  return collect(root, lz_goals_empty());
}

const LzTheorem *lz_goal_theorem(const LzGoal *g, const LzTheorems *leaves, GError **error) {
  if (lz_failed(g))
    return LZ_FAIL_NULL(error, g->work->error->code, "%s", g->work->error->message);
  if (g->theorem)
    return g->theorem;
  if (!g->inference) {
    LZ_EACH (theorem, leaves)
      if (lz_sequent_equal(lz_theorem_sequent(theorem), g->sequent))
        return theorem;
    return LZ_FAIL_NULL(error, LZ_ERROR_UNKNOWN, _("a premise is open"));
  }
  const LzTheorems *proofs = lz_theorems_empty();
  for (size_t i = 0; i < n_premises(g); i++) {
    const LzTheorem *proof = lz_goal_theorem(g->premises[i], leaves, error);
    if (!proof)
      return NULL;
    proofs = lz_theorems_add(proofs, proof);
  }
  return lz_theorem_new(g->inference, proofs, error);
}
