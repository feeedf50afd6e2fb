#include "engine/kernel/kernel.h"

#include "engine/kernel/rules.h"

struct LzInference {
  const LzSequent *goal;
  LzStep step;
  const LzSequents *premises;
  size_t n_conditions;
};

struct LzTheorem {
  const LzInference *inference;
  const LzTheorems *proofs;
  bool is_certified;
  size_t steps, depth;
};

enum {
  FORMULA = 1 << 0,
  SECOND = 1 << 1,
  FORMULAS = 1 << 2,
  TERM = 1 << 3,
  BOUND = 1 << 4,
  NAME = 1 << 5,
  OTHER = 1 << 6,
  VARS = 1 << 7,
  ODE = 1 << 8,
  CERTIFICATE = 1 << 9,
  PIECES = 1 << 10,
};

static const struct {
  const char *name;
  LzRuleFunction *apply;
  unsigned arguments;
  LzFormulaKind claim; /* LZ_TRUE for any */
} rules[LZ_N_PRIMITIVES] = {
    [LZ_ID] = {"id", lz_rule_id, 0, LZ_TRUE},
    [LZ_CUT] = {"cut", lz_rule_cut, FORMULA, LZ_TRUE},
    [LZ_WEAKEN] = {"weaken", lz_rule_weaken, FORMULAS, LZ_TRUE},
    [LZ_CONTRA] = {"contra", lz_rule_contra, 0, LZ_TRUE},
    [LZ_RIGHT] = {"right", lz_rule_right, 0, LZ_TRUE},
    [LZ_LEFT] = {"left", lz_rule_left, FORMULA, LZ_TRUE},
    [LZ_ALL_RIGHT] = {"allR", lz_rule_all_right, 0, LZ_FORALL},
    [LZ_ALL_LEFT] = {"allL", lz_rule_all_left, FORMULA | TERM, LZ_TRUE},
    [LZ_EXISTS_RIGHT] = {"existsR", lz_rule_exists_right, TERM, LZ_EXISTS},
    [LZ_EXISTS_LEFT] = {"existsL", lz_rule_exists_left, FORMULA | NAME, LZ_TRUE},
    [LZ_RENAME] = {"rename", lz_rule_rename, NAME | OTHER, LZ_TRUE},
    [LZ_DUAL] = {"dual", lz_rule_dual, 0, LZ_DIAMOND},
    [LZ_DUAL_LEFT] = {"dualL", lz_rule_dual_left, FORMULA, LZ_TRUE},
    [LZ_K] = {"K", lz_rule_k, FORMULA, LZ_BOX},
    [LZ_DW] = {"dW", lz_rule_dw, 0, LZ_BOX},
    [LZ_DC] = {"dC", lz_rule_dc, FORMULA, LZ_BOX},
    [LZ_DMP] = {"DMP", lz_rule_dmp, FORMULA, LZ_BOX},
    [LZ_DX] = {"DX", lz_rule_dx, 0, LZ_BOX},
    [LZ_DX_LEFT] = {"DXL", lz_rule_dx_left, FORMULA, LZ_TRUE},
    [LZ_DG] = {"DG", lz_rule_dg, NAME | TERM, LZ_BOX},
    [LZ_BDG] = {"BDG", lz_rule_bdg, ODE | BOUND, LZ_BOX},
    [LZ_DROP_GHOST] = {"dropGhost", lz_rule_drop_ghost, VARS, LZ_BOX},
    [LZ_DI] = {"dI", lz_rule_di, 0, LZ_BOX},
    [LZ_DBX] = {"dbx", lz_rule_dbx, TERM, LZ_BOX},
    [LZ_BARR] = {"Barr", lz_rule_barr, 0, LZ_BOX},
    [LZ_ENC] = {"Enc", lz_rule_enc, 0, LZ_BOX},
    [LZ_SAI] = {"sAI&", lz_rule_sai, 0, LZ_BOX},
    [LZ_TEX] = {"TEx", lz_rule_tex, 0, LZ_DIAMOND},
    [LZ_COR] = {"COR", lz_rule_cor, FORMULA, LZ_DIAMOND},
    [LZ_SAR] = {"SAR", lz_rule_sar, FORMULA, LZ_DIAMOND},
    [LZ_CR] = {"CR", lz_rule_cr, FORMULA | SECOND, LZ_DIAMOND},
    [LZ_CHAIN] = {"Chain", lz_rule_chain, 0, LZ_TRUE},
    [LZ_FLOW] = {"Flow", lz_rule_flow, FORMULA | PIECES, LZ_DIAMOND},
    [LZ_LASALLE] = {"LaSalle", lz_rule_lasalle, FORMULA | TERM | BOUND | VARS | NAME | OTHER,
                    LZ_DIAMOND},
    [LZ_CELLS] = {"Cells", lz_rule_cells, FORMULA | PIECES, LZ_TRUE},
    [LZ_REVERSE] = {"Reverse", lz_rule_reverse, FORMULA, LZ_BOX},
    [LZ_LEMMA_BOUND] = {"bound", lz_rule_bound, VARS | FORMULA | BOUND | TERM | NAME, LZ_TRUE},
    [LZ_LEMMA_MINIMUM] = {"minimum", lz_rule_minimum, VARS | FORMULA | BOUND | TERM | NAME,
                          LZ_TRUE},
    [LZ_LEMMA_GROWTH] = {"growth", lz_rule_growth, TERM | NAME | OTHER, LZ_TRUE},
    [LZ_LEMMA_INVERSE] = {"inverse", lz_rule_inverse, TERM | NAME, LZ_TRUE},
    [LZ_CERTIFICATE] = {"certificate", lz_rule_certificate, CERTIFICATE, LZ_TRUE},
    [LZ_SOLVER] = {"solver", lz_rule_solver, 0, LZ_TRUE},
};

const char *lz_primitive_name(LzPrimitive rule) {
  return rules[rule].name;
}

static bool check_arguments(LzAttempt *a, unsigned needed) {
  const LzStep *s = a->step;
  const unsigned given = (s->formula ? FORMULA : 0) | (s->second ? SECOND : 0) |
                         (s->formulas ? FORMULAS : 0) | (s->term ? TERM : 0) |
                         (s->bound ? BOUND : 0) | (s->name ? NAME : 0) | (s->other ? OTHER : 0) |
                         (s->vars ? VARS : 0) | (s->ode ? ODE : 0) |
                         (s->certificate ? CERTIFICATE : 0) | (s->pieces ? PIECES : 0);
  if (needed & ~given)
    return lz_refuse(a, NULL, _("an argument is missing"));
  const LzFlaw flaws[] = {
      a->goal->flaw,
      s->formula ? s->formula->flaw : LZ_FLAWLESS,
      s->second ? s->second->flaw : LZ_FLAWLESS,
      s->term ? s->term->flaw : LZ_FLAWLESS,
      s->bound ? s->bound->flaw : LZ_FLAWLESS,
      s->ode ? s->ode->flaw : LZ_FLAWLESS,
  };
  for (size_t i = 0; i < G_N_ELEMENTS(flaws); i++)
    if (!lz_flaw_check(flaws[i], a->error))
      return false;
  if (s->term && s->term->has_jump)
    return lz_flaw_check(LZ_FLAW_JUMP, a->error);
  return true;
}

static const LzInference *inference_new(const LzAttempt *a) {
  LzInference *inference = LZ_NEW(LzInference);
  *inference = (LzInference){a->goal, *a->step, a->premises, a->conditions->n};
  const LzStep *s = a->step;
  const void *const parts[] = {a->goal,     a->premises, s->formula,     s->second,
                               s->formulas, s->term,     s->bound,       s->vars,
                               s->ode,      s->ranks,    s->certificate, s->pieces};
  for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
    lz_value_hold(inference, parts[i]);
  return inference;
}

const LzInference *lz_kernel_infer(const LzSequent *goal, const LzStep *step,
                                   const LzDeadline *deadline, const LzFormula **culprit,
                                   GError **error) {
  LZ_POOL;
  LzAttempt a = {goal,  goal->assumptions,  goal->claim, step, deadline, lz_sequents_empty(), NULL,
                 error, lz_sequents_empty()};
  bool follows = check_arguments(&a, rules[step->rule].arguments) &&
                 lz_require_kind(&a, goal->claim, rules[step->rule].claim) &&
                 rules[step->rule].apply(&a);
  a.premises = a.conditions->n > 0 ? lz_sequents_join(a.premises, a.conditions) : a.premises;
  LZ_EACH (premise, a.premises)
    follows = follows && lz_flaw_check(premise->flaw, error);
  if (follows)
    return LZ_KEEP(inference_new(&a));
  g_prefix_error(error, "%s: ", rules[step->rule].name);
  *culprit = LZ_KEEP(a.culprit);
  return NULL;
}

const LzSequent *lz_inference_goal(const LzInference *inference) {
  return inference->goal;
}

const LzStep *lz_inference_step(const LzInference *inference) {
  return &inference->step;
}

const LzSequents *lz_inference_premises(const LzInference *inference) {
  return inference->premises;
}

size_t lz_inference_conditions(const LzInference *inference) {
  return inference->n_conditions;
}

const LzTheorem *lz_theorem_new(const LzInference *inference, const LzTheorems *proofs,
                                GError **error) {
  LzTheorem made = {inference, proofs, inference->step.rule != LZ_SOLVER, 1, 1};
  bool matches = proofs->n == inference->premises->n;
  for (size_t i = 0; i < proofs->n && matches; i++) {
    const LzTheorem *proof = proofs->at[i];
    matches = lz_sequent_equal(proof->inference->goal, inference->premises->at[i]);
    made.is_certified &= proof->is_certified;
    made.steps += proof->steps;
    made.depth = MAX(made.depth, proof->depth + 1);
  }
  if (!matches)
    return LZ_FAIL_NULL(error, LZ_ERROR_REFUSED, _("%s: what is proved is not its premises"),
                        rules[inference->step.rule].name);
  if (made.depth > LZ_MAX_PROOF_DEPTH)
    return LZ_FAIL_NULL(error, LZ_ERROR_LIMIT,
                        _("past the limit on the depth of a derivation, which is %d"),
                        LZ_MAX_PROOF_DEPTH);
  LzTheorem *theorem = LZ_NEW(LzTheorem);
  *theorem = made;
  LZ_HOLD(theorem, inference);
  LZ_HOLD(theorem, proofs);
  return theorem;
}

const LzSequent *lz_theorem_sequent(const LzTheorem *theorem) {
  return theorem->inference->goal;
}

const LzInference *lz_theorem_inference(const LzTheorem *theorem) {
  return theorem->inference;
}

const LzTheorems *lz_theorem_proofs(const LzTheorem *theorem) {
  return theorem->proofs;
}

bool lz_theorem_is_certified(const LzTheorem *theorem) {
  return theorem->is_certified;
}

size_t lz_theorem_steps(const LzTheorem *theorem) {
  return theorem->steps;
}
