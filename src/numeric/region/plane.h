/* Points of the plane, and polynomials on it, in floating point. */
#pragma once

#include "numeric/algebra/evaluate.h"

#include <math.h>

typedef struct {
  double x, y;
} LzPoint;

/* p + factor·direction */
static inline LzPoint lz_along(LzPoint p, LzPoint direction, double factor) {
  return (LzPoint){p.x + factor * direction.x, p.y + factor * direction.y};
}

static inline LzPoint lz_minus(LzPoint a, LzPoint b) {
  return lz_along(a, b, -1);
}

static inline double lz_dot(LzPoint a, LzPoint b) {
  return a.x * b.x + a.y * b.y;
}

static inline double lz_length(LzPoint p) {
  return hypot(p.x, p.y);
}

static inline double lz_distance(LzPoint a, LzPoint b) {
  return lz_length(lz_minus(a, b));
}

/* Of length 1; or 0, if `p` has no direction. */
static inline LzPoint lz_unit(LzPoint p) {
  const double length = lz_length(p);
  return isnormal(length) ? (LzPoint){p.x / length, p.y / length} : (LzPoint){0, 0};
}

/* A quarter turn to the left. */
static inline LzPoint lz_across(LzPoint p) {
  return (LzPoint){-p.y, p.x};
}

/* Poincaré's map p ↦ p/√(unit² + ‖p‖²) onto the open unit disc, and its inverse. That takes what
 * is outside the disc as just inside. */
LzPoint lz_plane_to_disc(LzPoint p, double unit);
LzPoint lz_disc_to_plane(LzPoint p, double unit);

typedef struct LzPlanePoly LzPlanePoly;

/* `p` has no variables but `x` and `y`. Where it is undefined, the one is NaN, and the other as in
 * lz_float_poly_continued(). The point (a, b) stands for x = a·stretch and y = b. */
const LzPlanePoly *lz_plane_poly_new(const LzPoly *p, LzName x, LzName y, double stretch);
const LzPlanePoly *lz_plane_poly_continued(const LzPoly *p, LzName x, LzName y, double stretch);
bool lz_plane_has_function(const LzPlanePoly *p);
double lz_plane_value(const LzPlanePoly *p, LzPoint at);
/* The values at `n` points, from `first` to the right. This is faster than one at a time. */
void lz_plane_row(const LzPlanePoly *p, LzPoint first, double step, size_t n, double *values);
LzPoint lz_plane_gradient(const LzPlanePoly *p, LzPoint at);
/* Moves `at` to a zero of `p` by Newton's method. False if it does not get there. */
bool lz_plane_project(const LzPlanePoly *p, LzPoint *at);
