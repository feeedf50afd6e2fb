/* The direction that clears given half-spaces by the most, by GLPK. */
#pragma once

#include "base/deadline.h"

/* Writes the `n` values of an x in [−1, 1]ⁿ that makes the least of the `m` products row·x largest,
 * and returns that least; 0 on failure. `rows` has one row after the other, with entries in [−1,
 * 1]. */
double lz_lp_margin(const double *rows, size_t m, size_t n, double *x, LzDeadline deadline);
