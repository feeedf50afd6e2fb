#include "numeric/region/region.h"

#include "numeric/region/factors.h"

#include <math.h>

typedef enum { SIGN, BOTH, EITHER, OUTSIDE } Kind;

struct LzRegion {
  Kind kind;
  const LzPolys *boundaries;
  /* SIGN: the polynomial is `lead` times the boundaries at the `n` places. Otherwise `a` has the
   * first boundaries, and `b` those at the places. */
  size_t n, *places;
  int lead;
  unsigned allowed;
  const LzRegion *a, *b;
};

static size_t place_of(const LzPolys *polys, const LzPoly *p) {
  size_t i = 0;
  while (i < polys->n && !lz_poly_equal(polys->at[i], p))
    i++;
  return i;
}

static LzRegion *region_new(Kind kind, const LzPolys *boundaries, const LzPolys *added) {
  LzRegion *region = LZ_NEW(LzRegion);
  *region = (LzRegion){kind, .n = added->n, .places = LZ_HOLD(region, LZ_ARRAY(size_t, added->n))};
  for (size_t i = 0; i < added->n; i++) {
    region->places[i] = place_of(boundaries, added->at[i]);
    if (region->places[i] == boundaries->n)
      boundaries = lz_polys_add(boundaries, added->at[i]);
  }
  region->boundaries = LZ_HOLD(region, boundaries);
  return region;
}

static const LzRegion *by_sign(const LzPoly *p, unsigned allowed) {
  int lead = 0;
  LzRegion *region = region_new(SIGN, lz_polys_empty(), lz_sign_factors(p, &lead));
  region->allowed = allowed;
  region->lead = lead;
  return region;
}

const LzRegion *lz_region_where(const LzVars *applications, bool is_open) {
  const unsigned inside = is_open ? LZ_POSITIVE : LZ_POSITIVE | LZ_ZERO;
  const LzRegion *all = lz_region_all(true);
  LZ_EACH (symbol, applications) {
    const LzPoly *a = lz_application(symbol)->argument;
    const LzFunction f = lz_application(symbol)->function;
    const LzRegion *own = f == LZ_INVERSE ? by_sign(a, LZ_POSITIVE | LZ_NEGATIVE)
                          : f == LZ_LN    ? by_sign(a, LZ_POSITIVE)
                          : f == LZ_ROOT  ? by_sign(a, inside)
                          : f == LZ_ASIN
                              ? by_sign(lz_poly_sub(lz_poly_int(1), lz_poly_pow(a, 2)), inside)
                              : NULL;
    all = own ? lz_region_intersection(all, own) : all;
  }
  return all;
}

const LzRegion *lz_region_sign(const LzPoly *p, unsigned allowed) {
  return lz_poly_has_function(p)
             ? lz_region_intersection(by_sign(p, allowed),
                                      lz_region_where(lz_symbols_applications(p->symbols), false))
             : by_sign(p, allowed);
}

const LzRegion *lz_region_all(bool is_everything) {
  return by_sign(lz_poly_int(0), is_everything ? LZ_ZERO : 0);
}

static const LzRegion *combine(Kind kind, const LzRegion *a, const LzRegion *b) {
  LzRegion *region = region_new(kind, a->boundaries, b ? b->boundaries : lz_polys_empty());
  region->a = LZ_HOLD(region, a);
  region->b = LZ_HOLD(region, b);
  return region;
}

const LzRegion *lz_region_intersection(const LzRegion *a, const LzRegion *b) {
  return combine(BOTH, a, b);
}

const LzRegion *lz_region_union(const LzRegion *a, const LzRegion *b) {
  return combine(EITHER, a, b);
}

const LzRegion *lz_region_complement(const LzRegion *region) {
  return combine(OUTSIDE, region, NULL);
}

const LzPolys *lz_region_boundaries(const LzRegion *region) {
  return region->boundaries;
}

bool lz_region_contains(const LzRegion *region, const int *signs) {
  if (region->kind == SIGN) {
    int sign = region->lead;
    for (size_t i = 0; i < region->n; i++)
      sign *= signs[region->places[i]];
    return region->allowed & (sign < 0 ? LZ_NEGATIVE : sign > 0 ? LZ_POSITIVE : LZ_ZERO);
  }
  const bool is_in_a = lz_region_contains(region->a, signs);
  if (region->kind == OUTSIDE || is_in_a == (region->kind == EITHER))
    return is_in_a != (region->kind == OUTSIDE);
  int *own = g_newa(int, region->n + 1);
  for (size_t i = 0; i < region->n; i++)
    own[i] = signs[region->places[i]];
  return lz_region_contains(region->b, own);
}

bool lz_region_contains_among(const LzRegion *region, const LzPolys *boundaries, const int *signs) {
  g_autofree int *own = g_new0(int, region->boundaries->n + 1);
  for (size_t i = 0; i < region->boundaries->n; i++)
    own[i] = signs[place_of(boundaries, region->boundaries->at[i])];
  return lz_region_contains(region, own);
}

int lz_float_poly_sign(const LzFloatPoly *p, const double *point) {
  const double value = lz_float_poly_value(p, point);
  const bool is_noise = isfinite(value) && fabs(value) <= 1e-14 * lz_float_poly_magnitude(p, point);
  return is_noise ? 0 : value > 0 ? 1 : -1;
}
