/* Points spread over a set, in floating point: for guessing, never for deciding. */
#pragma once

#include "engine/arith/finders.h"

typedef struct {
  const LzVars *vars;
  size_t n;
  double *values;          /* point i starts at i times the number of variables */
  const LzFormulas **kept; /* for each point, atoms that hold there and imply the set */
} LzPoints;

/* Up to `count` distinct points, always the same ones, inside `set` and on those boundaries that
 * belong to it. Quantified and modal parts count as true. `vars` include those of the rest. */
const LzPoints *lz_points_in(const LzFormula *set, const LzVars *vars, size_t count);

/* The same, found by moving each of `n` seeds into the set. */
const LzPoints *lz_points_near(const LzFormula *set, const LzVars *vars, const double *seeds,
                               size_t n);

static inline const double *lz_points_at(const LzPoints *points, size_t i) {
  return points->values + i * points->vars->n;
}

/* A rational point of the set within about `tolerance` of point `i`, or NULL. */
const LzBindings *lz_points_round(const LzPoints *points, size_t i, double tolerance);

/* Whether no point of `set` is found at which one of `vars` is far larger than all the other
 * variables. */
bool lz_seems_bounded(const LzFormula *set, const LzVars *vars);
