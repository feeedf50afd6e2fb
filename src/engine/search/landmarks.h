/* Places on the axis of one variable at which something changes. */
#pragma once

#include "engine/dynamics/system.h"

/* The values that equations of the start give to variables, in terms of what does not move. */
const LzBindings *lz_start_values(const LzSystem *system);

/* A simple fraction, or multiple of π, that is `value` up to rounding; or NULL. */
const LzPoly *lz_number_at(double value);

/* Terms for `x` at which `p` may be 0, where it can be solved for it. */
const LzPolys *lz_solutions(const LzPoly *p, LzName x);

/* Constants for `x`: the zeros of the goal, the domain, the start and its own rate, and its poles,
 * as far as they can be written; and a simple point between each two, written or not. They rise, at
 * least for the parameters of one start. */
const LzPolys *lz_landmarks(const LzSystem *system, LzName x);
