/* Solutions of an ODE in MPFR, by Taylor series, to about 100 bits. */
#pragma once

#include "support/exact.h"

/* Pooled: where the solution from the midpoints of `start` is after `time`. It must exist that
 * long, and cross no kink. */
const Exact *solution_after(const LzGraph *field, const Exact *start, Exact time);

/* Fails unless `x`, which is from there, lies in `outer` but for its own error. */
#define assert_solution_within(x, outer) assert_within(x, with_slack(outer, x))
Exact with_slack(Exact outer, Exact x);
