/* A level set of the linearisation's Lyapunov function, within a goal. */
#pragma once

#include "engine/search/linear.h"

typedef struct {
  const LzFormula *set; /* V ≤ level. Solutions seem not to leave it. */
  const LzPoly *rate;   /* for an affine field, how fast V falls outside it at least; else NULL */
} LzBasin;

/* Around the stable equilibrium that the solutions of `leaf` end at, if `goal` holds there. Pooled,
 * or NULL. */
const LzBasin *lz_basin_within(const LzSearch *s, const LzProof *leaf, const LzFormula *goal);
/* Closes `leaf`, whose goal is the basin. */
const LzProof *lz_reach_basin(const LzSearch *s, const LzProof *leaf, const LzBasin *basin);
