/* Expression graphs in interval arithmetic: their ranges on boxes, and the Taylor series of the ODE
 * that has their outputs as its rates. Every operation rounds outwards, by MPFI or MPFR. */
#pragma once

#include "numeric/enclose/graph.h"

#include <mpfi.h>

/* A closed interval. A box is an array with one for each variable. */
typedef struct {
  double low, high;
} LzRange;

/* A pooled array of `n` intervals, each 0 at first. */
mpfi_ptr lz_intervals_new(size_t n);

/* Outward-rounded. An end that is not a number becomes infinite. */
LzRange lz_range_of(mpfi_srcptr interval);
LzRange lz_range_between(const LzPoly *low, const LzPoly *high);

/* A number in `range`, which is finite. */
double lz_range_middle(LzRange range);

/* A pooled workspace, for one thread. */
typedef struct LzSeries LzSeries;

/* NULL if `graph` is flawed, or the workspace would be too large. */
LzSeries *lz_series_new(const LzGraph *graph, unsigned order);

/* About how many operations one calculation takes. */
size_t lz_series_cost(const LzSeries *series);

/* Contains the values of the first output on `box`, which may be unbounded. */
LzRange lz_series_range(LzSeries *series, const LzRange *box);

/* Across a kink a field is only Lipschitz. With [−1, 1] as the slope of abs, the mean value theorem
 * still holds for it, which gives the second coefficient and the slopes of the first. */
enum { LZ_ORDER_AT_KINKS = 2 };

/* With one output for each variable as its rate, encloses the Taylor coefficients up to `order` of
 * the solutions that start in `box`, and if asked their slopes by the start. False if a function
 * may not be regular there, or if a kink keeps them from existing. */
bool lz_series_solve(LzSeries *series, const LzRange *box, unsigned order, bool with_slopes);

/* Coefficient `k` of variable `v`. Its slope by variable j follows it, at 1 + j. */
mpfi_ptr lz_series_at(const LzSeries *series, size_t v, unsigned k);
