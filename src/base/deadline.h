/* When long work must stop. */
#pragma once

#include <gio/gio.h>
#include <stdbool.h>

/* What the calling thread has done. Work is counted, never timed, so it is the same in every run; a
 * unit takes roughly a nanosecond. */
typedef struct {
  gint64 work;
  unsigned shortfalls; /* how often something has stopped because its budget was spent */
} LzMeter;
extern _Thread_local LzMeter lz_meter;

typedef struct {
  gint64 time;               /* on g_get_monotonic_time()'s clock */
  GCancellable *cancellable; /* borrowed; may be NULL */
  gint64 work; /* unless 0, a budget: the reading of this thread's meter at which to stop */
} LzDeadline;

static inline LzDeadline lz_deadline_in(double seconds, GCancellable *cancellable) {
  const double year = 3e7;
  return (LzDeadline){g_get_monotonic_time() + (gint64)(MIN(seconds, year) * 1e6), cancellable};
}

static inline double lz_deadline_left(LzDeadline deadline) {
  return (double)(deadline.time - g_get_monotonic_time()) / 1e6;
}

/* The earlier of `deadline` and `seconds` from now. */
static inline LzDeadline lz_deadline_within(LzDeadline deadline, double seconds) {
  deadline.time = MIN(deadline.time, lz_deadline_in(seconds, NULL).time);
  return deadline;
}

static inline bool lz_deadline_passed(LzDeadline deadline) {
  const bool is_spent = deadline.work > 0 && lz_meter.work >= deadline.work;
  lz_meter.shortfalls += is_spent;
  return is_spent || lz_deadline_left(deadline) <= 0 ||
         g_cancellable_is_cancelled(deadline.cancellable);
}
