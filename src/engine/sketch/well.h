/* One well of a periodic measure, such as a pendulum's energy. */
#pragma once

#include "engine/dynamics/slice.h"

/* `set`, with bounds on each axis that is an angle in `measure`: the ridges on both sides of
 * `point`, where there are any. */
const LzFormula *lz_within_well(const LzFormula *set, const LzSlice *slice, const LzPoly *measure,
                                LzPoint point);
