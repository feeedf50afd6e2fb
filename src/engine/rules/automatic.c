#include "engine/rules/automatic.h"

#include "engine/rules/derived.h"

LzOutcome lz_prove_rest(const LzGoal *root, LzEffort effort) {
  if (lz_failed(root))
    return (LzOutcome){.reason = lz_text("%s", root->work->error->message)};
  const LzTheorems *proofs = lz_theorems_empty();
  LzOutcome outcome = {.method = N_("logic")};
  LZ_EACH (leaf, lz_goal_leaves(root)) {
    outcome = lz_prove_routine(&root->work->prover, leaf->sequent, effort);
    if (!outcome.theorem)
      return (LzOutcome){.reason = outcome.reason};
    proofs = lz_theorems_add(proofs, outcome.theorem);
  }
  return (LzOutcome){lz_goal_theorem(root, proofs, NULL), outcome.method};
}

const LzTheorem *lz_prove_by(const LzProver *prover, const LzSequent *goal, LzDerivation *derive,
                             const LzArgument *arguments, LzEffort effort) {
  LZ_POOL;
  LzGoal *root = lz_goal_new(prover, goal);
  derive(root, arguments);
  return LZ_KEEP(lz_prove_rest(root, effort).theorem);
}

static LzOutcome prove_diamond(const LzProver *prover, const LzSequent *goal, LzEffort effort) {
  LzName clock = NULL;
  LzGoal *root = lz_goal_new(prover, goal), *g = root;
  if (!lz_existence_deadline(goal->claim, &clock))
    return (LzOutcome){lz_prove_by(prover, goal, lz_derive_dx, NULL, MIN(effort, LZ_EFFORT_QUICK)),
                       N_("already there")};
  if (goal->claim->domain->kind != LZ_TRUE) {
    const LzSplit premises = LZ_SPLIT(g, LZ_SAR, lz_true());
    lz_leave(premises.show, "stay");
    g = premises.use;
  }
  lz_exist(g, LZ_EXIST_SEARCH);
  LzOutcome outcome = lz_prove_rest(root, effort);
  outcome.method = N_("existence");
  return outcome;
}

LzOutcome lz_prove_routine(const LzProver *prover, const LzSequent *goal, LzEffort effort) {
  const LzFormula *claim = goal->claim;
  if (!claim->has_modality)
    return lz_prove_arithmetic(prover, goal, effort);
  const LzTheorem *given =
      lz_decide(prover->decisions, goal, MIN(effort, LZ_EFFORT_QUICK), prover->deadline)->theorem;
  if (given)
    return (LzOutcome){given, N_("the assumptions")};
  if (claim->kind == LZ_BOX)
    return (LzOutcome){lz_prove_box(prover, goal, effort), N_("invariance")};
  if (claim->kind == LZ_DIAMOND)
    return prove_diamond(prover, goal, effort);
  if (claim->kind == LZ_EXISTS && claim->has_function)
    return (LzOutcome){lz_prove_margin(prover, goal, effort), N_("invariance")};
  LzGoal *root = lz_goal_new(prover, goal);
  lz_leave(root, "then");
  return root->inference ? lz_prove_rest(root, effort) : (LzOutcome){0};
}
