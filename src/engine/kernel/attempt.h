/* What the primitive rules are written in. Only the kernel includes this. */
#pragma once

#include "engine/kernel/step.h"
#include "engine/logic/regular.h"

/* One application of a rule, in progress. */
typedef struct {
  const LzSequent *goal;
  const LzFormulas *gamma; /* the goal's assumptions */
  const LzFormula *claim;
  const LzStep *step;
  const LzDeadline *deadline; /* may be NULL */
  const LzSequents *premises;
  const LzFormula *culprit;
  GError **error;
  const LzSequents *conditions; /* premises on where functions are regular; they come last */
} LzAttempt;

/* Always true. */
bool lz_premise(LzAttempt *a, const LzFormulas *assumptions, const LzFormula *claim);
/* Always false. `culprit` may be NULL. */
bool lz_refuse(LzAttempt *a, const LzFormula *culprit, const char *format, ...) G_GNUC_PRINTF(3, 4);
/* Whether `formula` is of `kind`, or that is LZ_TRUE. Refuses if not. */
bool lz_require_kind(LzAttempt *a, const LzFormula *formula, LzFormulaKind kind);
/* Whether the step's formula is an assumption, and of `kind`. Refuses if not. */
bool lz_require_assumption(LzAttempt *a, LzFormulaKind kind);
/* Γ° */
const LzFormulas *lz_constants(const LzAttempt *a);
/* Γ°, Q, D: what holds along the solutions of the claim's ODE. */
const LzFormulas *lz_along(const LzAttempt *a);

/* Adds the condition that under `assumptions`, those of `applications` in which one of `vars`
 * occurs meet `demand`, unless that is evident. Always true. */
bool lz_condition(LzAttempt *a, const LzFormulas *assumptions, LzDemand demand,
                  const LzVars *applications, const LzVars *vars);
