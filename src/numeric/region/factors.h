/* What the sign of a polynomial with functions turns on. */
#pragma once

#include "numeric/poly/function.h"

/* Polynomials whose signs, times `*lead`, give that of `p` wherever it is defined. They are
 * irreducible, with repeats. Divisors are multiplied out, so none changes its sign at a pole of
 * its own, and what is evidently positive is left out. */
const LzPolys *lz_sign_factors(const LzPoly *p, int *lead);
