/* What the files of the kernel share. Nothing else includes this. */
#pragma once

#include "engine/kernel/kernel.h"

/* One application of a rule, in progress. */
typedef struct {
  const LzSequent *goal;
  const LzFormulas *gamma; /* the goal's assumptions */
  const LzFormula *claim;
  const LzStep *step;
  const LzDeadline *solver;
  const LzSequents *premises;
  const LzFormula *culprit;
  GError **error;
} LzAttempt;

/* A rule adds its premises and returns true, or refuses. Its arguments are there and flawless, and
 * the claim is of the kind that its entry in kernel.c asks for. */
typedef bool LzRuleFunction(LzAttempt *a);

/* Always true. */
bool lz_premise(LzAttempt *a, const LzFormulas *assumptions, const LzFormula *claim);
/* Always false. `culprit` may be NULL. */
bool lz_refuse(LzAttempt *a, const LzFormula *culprit, const char *format, ...) G_GNUC_PRINTF(3, 4);
/* Whether the step's formula is an assumption, and of `kind`. Refuses if not. */
bool lz_require_assumption(LzAttempt *a, LzFormulaKind kind);
/* Γ° */
const LzFormulas *lz_constants(const LzAttempt *a);

LzRuleFunction lz_rule_id, lz_rule_cut, lz_rule_weaken, lz_rule_contra, lz_rule_right, lz_rule_left,
    lz_rule_all_right, lz_rule_all_left, lz_rule_exists_right, lz_rule_exists_left, lz_rule_rename;
LzRuleFunction lz_rule_dual, lz_rule_dual_left, lz_rule_k, lz_rule_dw, lz_rule_dc, lz_rule_dmp,
    lz_rule_dx, lz_rule_dx_left, lz_rule_dg, lz_rule_bdg, lz_rule_drop_ghost;
LzRuleFunction lz_rule_di, lz_rule_dbx, lz_rule_barr, lz_rule_enc, lz_rule_sai;
LzRuleFunction lz_rule_tex, lz_rule_cor, lz_rule_sar, lz_rule_cr;
LzRuleFunction lz_rule_chain, lz_rule_flow;
LzRuleFunction lz_rule_bound, lz_rule_minimum, lz_rule_growth, lz_rule_inverse, lz_rule_certificate,
    lz_rule_solver;
