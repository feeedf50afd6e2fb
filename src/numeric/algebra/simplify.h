/* Laws of functions that polynomials do not apply by themselves, such as x·(1/x) = 1. The results
 * are right where all terms are defined. Searches guess with them; no proof rests on them. */
#pragma once

#include "numeric/poly/function.h"

/* `polys`, all times one common denominator, in a form in which equal functions are mostly equal
 * polynomials. The map is linear. */
const LzPolys *lz_polys_clear(const LzPolys *polys);

/* `p` in that form, over its least denominator. */
const LzPoly *lz_poly_cancel(const LzPoly *p);

/* A q with `p` = q·`divisor` that has no new pole, or NULL. */
const LzPoly *lz_poly_quotient(const LzPoly *p, const LzPoly *divisor);

/* The factors of the numerator of `p`. */
const LzPolys *lz_poly_numerator_factors(const LzPoly *p);
