/* What the rule Flow calculates, for those who plan it or draw it. */
#pragma once

#include "engine/kernel/step.h"
#include "numeric/enclose/step.h"

/* A formula that is ready to be judged on boxes. */
typedef struct LzCondition LzCondition;

typedef enum { LZ_NOWHERE, LZ_PERHAPS, LZ_THROUGHOUT } LzExtent;

/* Where on a finite box the formula holds. Parts with quantifiers, modalities or other variables
 * hold perhaps. */
LzExtent lz_condition_extent(const LzCondition *condition, const LzRange *box);

/* A goal Γ ⊢ ⟨f & Q⟩P, ready for steps. Its parts live until the caller's pool ends. */
typedef struct {
  const LzVars *vars; /* those of the claim */
  LzStepper *stepper;
  const LzCondition *start, *domain, *goal;
  LzRange *box;
  size_t cost; /* about how many operations a step takes */
} LzFlowTask;

/* `box` is a conjunction that gives each variable of the claim a least and a greatest value. */
bool lz_flow_task_init(LzFlowTask *task, const LzSequent *goal, const LzFormula *box,
                       unsigned order, GError **error);

/* The lower or the upper half of `box` along variable `v`. The two cover it. */
const LzRange *lz_flow_half(const LzFlowTask *task, const LzRange *box, size_t v, bool is_upper);

/* Takes the steps of `pieces`, and checks that each stays in the domain and that the last of each
 * piece ends in the goal. Unless `sweeps` is NULL, the box of each step is appended to it.
 * `deadline` may be NULL. */
bool lz_flow_check(const LzFlowTask *task, const LzPieces *pieces, GArray *sweeps,
                   const LzDeadline *deadline, GError **error);
