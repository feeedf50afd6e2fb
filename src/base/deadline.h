/* When long work must stop. */
#pragma once

#include <gio/gio.h>
#include <stdbool.h>

typedef struct {
  gint64 time;               /* on g_get_monotonic_time()'s clock */
  GCancellable *cancellable; /* borrowed; may be NULL */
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
  return lz_deadline_in(MIN(seconds, lz_deadline_left(deadline)), deadline.cancellable);
}

static inline bool lz_deadline_passed(LzDeadline deadline) {
  return lz_deadline_left(deadline) <= 0 || g_cancellable_is_cancelled(deadline.cancellable);
}
