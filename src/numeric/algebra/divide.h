/* Division and factorisation of polynomials. Searches use these; the kernel only multiplies. */
#pragma once

#include "numeric/poly/function.h"

/* Quotients qᵢ and, last, a remainder r, with p = Σ qᵢ·divisorsᵢ + r. */
const LzPolys *lz_poly_divide(const LzPoly *p, const LzPolys *divisors);
/* The irreducible factors, with repeats, up to a number. A polynomial that is too large to factor
 * quickly is its own. */
const LzPolys *lz_poly_factors(const LzPoly *p);
/* The terms of `p`, each a polynomial. */
const LzPolys *lz_poly_terms(const LzPoly *p);
/* The positive multiple of `p` whose largest coefficient is ±1, and the factor that makes it. */
const LzPoly *lz_poly_normalise(const LzPoly *p, fmpq *factor);
/* `p` with the number `value` for `var`: what lz_poly_substitute() gives, in one pass. */
const LzPoly *lz_poly_at(const LzPoly *p, LzName var, const LzPoly *value);
bool lz_polys_has(const LzPolys *polys, const LzPoly *p);
