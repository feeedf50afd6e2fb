/* What the rule Flow calculates, for those who plan it or draw it. */
#pragma once

#include "engine/kernel/condition.h"
#include "engine/kernel/step.h"
#include "numeric/enclose/step.h"

/* A goal Γ ⊢ ⟨f & Q⟩P, ready for steps on one thread. Its parts live until the caller's pool ends.
 */
typedef struct {
  const LzSequent *sequent;
  const LzVars *vars; /* those of the claim */
  LzStepper *stepper;
  const LzCondition *start, *domain, *goal;
  LzRange *box;
  double cost; /* about how many nanoseconds the conditions add to a step */
  LzCare care;
} LzFlowTask;

/* A task without a box. */
bool lz_flow_task_open(LzFlowTask *task, const LzSequent *goal, LzCare care, GError **error);

/* `box` is a conjunction that gives each variable of the claim a least and a greatest value. */
bool lz_flow_task_init(LzFlowTask *task, const LzSequent *goal, const LzFormula *box,
                       GError **error);

/* The same task, for another thread. */
LzFlowTask lz_flow_task_copy(const LzFlowTask *task);

/* The lower or the upper half of `box` along variable `v`. The two cover it. */
const LzRange *lz_flow_half(const LzFlowTask *task, const LzRange *box, size_t v, bool is_upper);

/* After a try that succeeded, whether its sweep is inside the domain. */
bool lz_flow_stays(const LzFlowTask *task);

/* Whether this thread's floating point is fit for the stepper. */
bool lz_flow_can_round(GError **error);

/* Whether one step of a proof may take so long. */
bool lz_flow_affords(double nanoseconds, GError **error);

/* Adds the nanoseconds that the flight from `box` takes, unless it or the sum is past a limit. */
bool lz_flow_add_cost(const LzFlowTask *task, const LzRange *box, const LzPiece *piece,
                      double *cost, GError **error);

typedef struct {
  const char *fault; /* a literal, or NULL */
  double time;       /* no solution has taken more */
} LzTaken;

/* Takes the steps of `piece` from `box`, until they end or one has a fault.
 * False if `deadline`, which may be NULL, passes first. Its budget of work does not count. */
bool lz_flow_take(const LzFlowTask *task, const LzRange *box, const LzPiece *piece,
                  const LzDeadline *deadline, LzTaken *taken);

/* Takes the steps of `pieces`, and checks that each stays in the domain and that the last of each
 * piece ends in the goal. `deadline` may be NULL. */
bool lz_flow_check(const LzFlowTask *task, const LzPieces *pieces, const LzDeadline *deadline,
                   GError **error);
