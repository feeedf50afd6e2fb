/* Formulas that are ready to be judged on boxes. */
#pragma once

#include "engine/logic/formula.h"
#include "numeric/enclose/series.h"

/* A workspace for one thread. It lives until the caller's pool ends. */
typedef struct LzCondition LzCondition;

typedef enum { LZ_NOWHERE, LZ_PERHAPS, LZ_THROUGHOUT } LzExtent;

/* Roughly is in balls of doubles, on the terms as written. That is some thirty times as quick, but
 * only a bound on one variable is judged exactly at its edge. */
typedef enum { LZ_CLOSELY, LZ_ROUGHLY } LzCare;

/* For boxes in `vars`. Adds to `*cost` about how many nanoseconds judging one may take. */
const LzCondition *lz_condition_with(const LzFormula *formula, const LzVars *vars, LzCare care,
                                     double *cost);

static inline const LzCondition *lz_condition_new(const LzFormula *formula, const LzVars *vars,
                                                  double *cost) {
  return lz_condition_with(formula, vars, LZ_CLOSELY, cost);
}

/* Where on a box the formula holds. Parts with quantifiers, modalities or other variables
 * hold perhaps. */
LzExtent lz_condition_extent(const LzCondition *condition, const LzRange *box);

static inline bool lz_condition_holds(const LzCondition *condition, const LzRange *box) {
  return lz_condition_extent(condition, box) == LZ_THROUGHOUT;
}

/* Whether it may hold somewhere on the box. */
static inline bool lz_condition_meets(const LzCondition *condition, const LzRange *box) {
  return lz_condition_extent(condition, box) != LZ_NOWHERE;
}
