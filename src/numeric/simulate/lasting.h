/* Follows a solution for as long as it has something new to show, and finds attracting cycles. All
 * of it is simulation. */
#pragma once

#include "numeric/simulate/orbit.h"

typedef struct {
  /* For each variable, whether its course matters. A clock that is not drawn has none. */
  const bool *is_watched;
  double duration;           /* if not 0, the orbit is followed for just that long */
  double least;              /* otherwise for at least this time */
  double far;                /* one that runs away is cut where its norm passes this */
  double tolerance;          /* of the integration */
  size_t most_rows;          /* the work that one orbit may take */
  bool is_awaited;           /* a goal, an exit or an input may come at any time */
  GCancellable *cancellable; /* may be NULL */
} LzLastingOptions;

typedef struct {
  const LzOrbit *orbit;
  double period; /* with which it repeats at its end, or 0 */
  size_t n_new;  /* how many rows come before it repeats */
  bool runs_away;
  bool wanders; /* it stays bounded, and neither settles nor repeats in the rows that it may take */
} LzLasting;

const LzLasting *lz_lasting_new(const LzFlow *flow, const double *start,
                                const LzLastingOptions *options);

/* One turn of the cycle that `lasting` ends on, if solutions on both sides are drawn to it; or
 * NULL. */
const LzOrbit *lz_cycle_find(const LzFlow *flow, const LzLasting *lasting,
                             const LzLastingOptions *options);
/* How far `row` is from `cycle`, as a share of the cycle's size. */
double lz_cycle_distance(const LzOrbit *cycle, const bool *is_watched, const double *row);
