/* Antiderivatives, as far as a first course in calculus goes. Searches guess with them. */
#pragma once

#include "numeric/poly/function.h"

/* An antiderivative of `p` in `x`, or NULL. A logarithm in it may be of the negative of what is
 * positive where it is needed. */
const LzPoly *lz_poly_integrate(const LzPoly *p, LzName x);
