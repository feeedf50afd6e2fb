/* Validated Taylor steps: sets that are certain to contain the solutions of an ODE.
 *
 * A set is a zonotope, c + Σ ξᵢ·gᵢ for all ξᵢ in [−1, 1]. Its generators gᵢ turn with the flow, so
 * a step does not wrap it in a box, and no frame has to be inverted. */
#pragma once

#include "numeric/enclose/series.h"

enum { LZ_MAX_TAYLOR_ORDER = 20, LZ_MAX_ENCLOSED_VARIABLES = 40 };

typedef struct {
  size_t n_generators;
  double *centre, *generators; /* generator i starts at i times the number of variables */
  LzRange *hull;               /* a finite box around the set */
  LzRange *sweep;              /* one around the solutions throughout the step that led here */

  /* For choosing step sizes: how much the series' remainder, and all errors, have widened it. */
  double remainder, widening;
} LzEnclosure;

/* A pooled workspace, for one thread. */
typedef struct LzStepper LzStepper;

/* `field` has an output for each variable, which is its rate. `order` is from 1 to
 * LZ_MAX_TAYLOR_ORDER. NULL if the ODE is too large. */
LzStepper *lz_stepper_new(const LzGraph *field, unsigned order);

/* About how many operations one step takes. */
size_t lz_stepper_cost(const LzStepper *stepper);

/* Contains `box`. NULL if that is not finite, or the field may not be regular on it. */
const LzEnclosure *lz_enclosure_new(const LzStepper *stepper, const LzRange *box);

/* Unless this is NULL, every solution from `from` stays in the result's sweep until it is in the
 * result. That takes the time `h` > 0. A negative `h` asks for an aligning step instead: each
 * solution runs for its own time, from 0 to 2·|h|, so that those behind catch up with those ahead.
 */
const LzEnclosure *lz_enclosure_step(LzStepper *stepper, const LzEnclosure *from, double h);
