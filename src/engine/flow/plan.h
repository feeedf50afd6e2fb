/* Plans a Flow step: halves its box until a flight from each piece lands. The plan is the same
 * however many threads make it. */
#pragma once

#include "engine/flow/tube.h"

/* A pooled value, which one thread at a time may work on. */
typedef struct LzPlan LzPlan;

/* With `order` 0, each piece gets the order that it needs. */
LzPlan *lz_plan_new(const LzFlowTask *task, unsigned order);

/* Whether it was made for this box and order. */
bool lz_plan_is_for(const LzPlan *plan, const LzFlowTask *task, unsigned order);

/* Works until the box is covered, and then returns NULL; or else the flight that stopped it. If
 * that was late, another call goes on from there. `watcher` may be NULL. */
const LzFlight *lz_plan_pursue(LzPlan *plan, const LzFlowTask *task, LzDeadline deadline,
                               const LzTubeWatcher *watcher);

/* Those of a plan that is complete, for the kernel. */
const LzPieces *lz_plan_pieces(const LzPlan *plan);

/* Gives a Flow step for `goal` new pieces, if they can be found. */
bool lz_flow_replan(const LzSequent *goal, LzStep *step, LzDeadline deadline);
