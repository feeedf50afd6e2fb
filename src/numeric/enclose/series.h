/* Expression graphs in interval arithmetic: their ranges on boxes. Every operation rounds outwards,
 * by MPFI or MPFR. */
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

/* The values of the function of an application node. False unless it is regular on `argument`. */
bool lz_range_apply(const LzNode *node, LzRange argument, LzRange *values);

/* A pooled workspace, for one thread. */
typedef struct LzSeries LzSeries;

/* NULL if `graph` is flawed, or the workspace would be too large. */
LzSeries *lz_series_new(const LzGraph *graph);

/* About how many operations one calculation takes. */
size_t lz_series_cost(const LzSeries *series);

/* Contains the values of an output on `box`, which may be unbounded. */
LzRange lz_series_range_at(LzSeries *series, size_t output, const LzRange *box);

static inline LzRange lz_series_range(LzSeries *series, const LzRange *box) {
  return lz_series_range_at(series, 0, box);
}
