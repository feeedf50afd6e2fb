/* Keeps steps short where the integrator's own control would miss something: where the solution is
 * simple, but a goal is periodic, or a kink or a narrow bump lies ahead. */
#pragma once

#include "numeric/simulate/field.h"

typedef struct LzPace LzPace;

/* For `field`, with the signs of `watched` to be followed. NULL if there is nothing to miss. */
const LzPace *lz_pace_new(const LzField *field, const LzPolys *watched);
/* How long a step from `row`, a state and then the time, may be; 0 for any length. */
double lz_pace_longest(const LzPace *pace, const double *row);
