/* Exact bounds for a polynomial on a box. */
#pragma once

#include "numeric/poly/poly.h"

/* The largest Bernstein coefficient of `p`, which bounds it from above wherever each symbol lies
 * between its numbers in `low` and `high`. NULL if a symbol lacks one, or if the coefficients
 * would be too many or too long to calculate quickly. */
const LzPoly *lz_bernstein_bound(const LzPoly *p, const LzBindings *low, const LzBindings *high);
