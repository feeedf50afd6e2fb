/* Budgets of work. A deadline carries one, for the thread that made it. */
#pragma once

#include "base/deadline.h"

/* The work of roughly a millisecond. */
#define LZ_MILLI ((gint64)1000000)

/* What is left where there is no budget. */
#define LZ_UNLIMITED (G_MAXINT64 / 4)

static inline gint64 lz_budget_left(LzDeadline deadline) {
  return deadline.work > 0 ? MAX(deadline.work - lz_meter.work, 0) : LZ_UNLIMITED;
}

/* `deadline` with a budget of `work`, whatever it had. */
static inline LzDeadline lz_budget_of(LzDeadline deadline, gint64 work) {
  deadline.work = MAX(lz_meter.work + work, 1);
  return deadline;
}

/* With `work` at most. */
static inline LzDeadline lz_budget_within(LzDeadline deadline, gint64 work) {
  return lz_budget_of(deadline, MIN(work, lz_budget_left(deadline)));
}

/* With only `share` of the work that is left. */
static inline LzDeadline lz_budget_share(LzDeadline deadline, double share) {
  return lz_budget_of(deadline, (gint64)(share * (double)lz_budget_left(deadline)));
}

static inline LzDeadline lz_budget_lifted(LzDeadline deadline) {
  deadline.work = 0;
  return deadline;
}

/* Whether the clock or the user has ended all work. */
static inline bool lz_deadline_struck(LzDeadline deadline) {
  return lz_deadline_passed(lz_budget_lifted(deadline));
}

/* For a word on the result, after work that may have used all the time: a moment at least. */
static inline LzDeadline lz_deadline_grace(LzDeadline deadline) {
  deadline.time = MAX(deadline.time, lz_deadline_in(0.03, NULL).time);
  return deadline;
}
