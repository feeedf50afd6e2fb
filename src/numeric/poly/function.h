/* Functions of polynomials, and the operations that go into their arguments. */
#pragma once

#include "numeric/poly/poly.h"

/* `function` of `argument`, simplified by laws that hold everywhere. `degree` is that of a root. */
const LzPoly *lz_poly_apply(LzFunction function, unsigned degree, const LzPoly *argument);
const LzPoly *lz_poly_inverse(const LzPoly *p);
const LzPoly *lz_poly_pi(void);

/* The derivative of `function` at `argument`, if it is regular there. That of abs is flawed, and
 * that of a jump is the one on either side. */
const LzPoly *lz_function_slope(LzFunction function, unsigned degree, const LzPoly *argument);

/* These are right wherever the applications of `p` that the variables move are regular. */
const LzPoly *lz_poly_derive(const LzPoly *p, LzName var);
/* The Lie derivative along x′ = field(x). */
const LzPoly *lz_poly_lie(const LzPoly *p, const LzBindings *field);

/* Replaces all bound variables at once. */
const LzPoly *lz_poly_substitute(const LzPoly *p, const LzBindings *values);
/* The same for symbols, without going into any argument. */
const LzPoly *lz_poly_replace(const LzPoly *p, const LzBindings *values);
