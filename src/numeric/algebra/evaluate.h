/* Polynomials in floating point: for drawing, simulating and guessing, never for deciding. */
#pragma once

#include "numeric/poly/function.h"

typedef struct LzFloatPoly LzFloatPoly;
LZ_DECLARE_LIST(LzFloatPolys, lz_float_polys, LzFloatPoly)

/* The value of a function at `x`, which is NaN where it is undefined; and its slope there. */
double lz_function_value(LzFunction function, unsigned degree, double x, double *slope);

/* A point will be an array with a value for each of `vars`, which include those of `p`. */
const LzFloatPoly *lz_float_poly_new(const LzPoly *p, const LzVars *vars);
/* The same with the functions continued beyond their domains, for following a sign up to where it
 * is undefined: roots are odd, ln stays at its least value, asin goes on rising, and 1/0 is 0. */
const LzFloatPoly *lz_float_poly_continued(const LzPoly *p, const LzVars *vars);
double lz_float_poly_value(const LzFloatPoly *p, const double *point);
/* Returns the value, and writes an entry of `gradient` for each variable. */
double lz_float_poly_gradient(const LzFloatPoly *p, const double *point, double *gradient);
bool lz_float_poly_has_function(const LzFloatPoly *p);
/* Writes the coefficients of `p` as a polynomial in variable `v` alone, with the others as at
 * `point`, and returns its degree. Applications keep their values at `point`. */
unsigned lz_float_poly_collect(const LzFloatPoly *p, const double *point, size_t v,
                               double coefficients[static LZ_MAX_DEGREE + 1]);
/* The sum of the terms' absolute values: the scale of the rounding error. */
double lz_float_poly_magnitude(const LzFloatPoly *p, const double *point);

/* `number` has no variables. */
double lz_poly_to_double(const LzPoly *number);
/* The fraction with the smallest denominator within `tolerance` of `x`; 0 if `x` is not finite. */
void lz_rational_near(fmpq *result, double x, double tolerance);
const LzPoly *lz_poly_near(double x, double tolerance);

/* The roundest decimal within `tolerance` of `x`. */
const LzPoly *lz_poly_round(double x, double tolerance);
