/* How a quantity changes along a field. */
#pragma once

#include "numeric/simulate/field.h"

/* `p` and its first `n` − 1 derivatives, continued as in lz_float_poly_continued(). They hold on
 * each side of a kink. One that is too large to calculate is 0. */
const LzFloatPolys *lz_course_new(const LzField *field, const LzPoly *p, size_t n);
