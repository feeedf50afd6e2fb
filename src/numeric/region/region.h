/* Sets given by the signs of polynomials, in a form that floating point can work with. */
#pragma once

#include "numeric/algebra/evaluate.h"

typedef enum { LZ_NEGATIVE = 1, LZ_ZERO = 2, LZ_POSITIVE = 4 } LzSignSet;

/* A set is a condition on the signs of its boundaries: the distinct irreducible factors of its
 * polynomials. So a boundary that two conditions share, or that is a double root, is one curve.
 * With functions, evaluate the boundaries by lz_float_poly_continued(). */
typedef struct LzRegion LzRegion;

const LzRegion *lz_region_all(bool is_everything);
/* Where `applications` are defined; with `is_open`, less the zeros of roots and the ends of asin.
 */
const LzRegion *lz_region_where(const LzVars *applications, bool is_open);
/* Where `p` is defined, and its sign is one of `allowed`, a set of LzSignSet. */
const LzRegion *lz_region_sign(const LzPoly *p, unsigned allowed);
const LzRegion *lz_region_intersection(const LzRegion *a, const LzRegion *b);
const LzRegion *lz_region_union(const LzRegion *a, const LzRegion *b);
const LzRegion *lz_region_complement(const LzRegion *region);

const LzPolys *lz_region_boundaries(const LzRegion *region);
/* `signs` has −1, 0 or 1 for each boundary. */
bool lz_region_contains(const LzRegion *region, const int *signs);
/* The same where `signs` are those of `boundaries`, which include the region's. */
bool lz_region_contains_among(const LzRegion *region, const LzPolys *boundaries, const int *signs);

/* The sign of `p` at `point`; 0 within rounding error. */
int lz_float_poly_sign(const LzFloatPoly *p, const double *point);
