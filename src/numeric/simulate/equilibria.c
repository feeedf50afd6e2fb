#include "numeric/simulate/equilibria.h"

enum { MAX_EQUILIBRIA = 60 };

static bool has_function(LzPlaneField field) {
  return lz_plane_has_function(field.x) || lz_plane_has_function(field.y);
}

static bool is_defined(LzPlaneField field, LzPoint p) {
  return !has_function(field) || isfinite(lz_length(lz_field_value(field, p)));
}

static bool converge(LzPlaneField field, LzPoint *p, double scale) {
  for (int i = 0; i < 120; i++) {
    const LzPoint f = lz_field_value(field, *p), a = lz_plane_gradient(field.x, *p),
                  b = lz_plane_gradient(field.y, *p);
    if (f.x == 0 && f.y == 0)
      return true;
    const double determinant = a.x * b.y - a.y * b.x;
    const LzPoint step = {(f.x * b.y - f.y * a.y) / determinant,
                          (f.y * a.x - f.x * b.x) / determinant};
    if (!isfinite(step.x + step.y))
      return false;
    double share = 1;
    while (share > 1e-3 && !is_defined(field, lz_along(*p, step, -share)))
      share /= 2;
    *p = lz_along(*p, step, -share);
    if (lz_length(step) < 1e-7 * scale)
      return true;
  }
  return false;
}

/* Newton's steps are also short at a pole or a jump, where the field underflows, and at the edge of
 * its domain. */
static bool is_true_zero(LzPlaneField field, LzPoint p, double scale) {
  double close = lz_length(lz_field_value(field, p)), around = 0;
  for (int i = 0; i < 4; i++) {
    const LzPoint way = {cos(0.7 + i * G_PI_2), sin(0.7 + i * G_PI_2)},
                  beside = lz_along(p, way, 1e-6 * scale);
    if (!is_defined(field, beside))
      return false;
    close = fmax(close, lz_length(lz_field_value(field, beside)));
    around = fmax(around, lz_length(lz_field_value(field, lz_along(p, way, 1e-3 * scale))));
  }
  return close < 0.1 * around;
}

/* A periodic field has zeros without end, and Newton's method may jump to any. */
static bool is_within_reach(LzGrid seeds, LzPoint p) {
  const LzPoint half = {seeds.step * (double)seeds.columns / 2,
                        seeds.step * (double)seeds.rows / 2};
  return seeds.unit > 0 ? lz_length(p) < 5 * seeds.unit
                        : fabs(p.x - seeds.x - half.x) < 1.5 * half.x &&
                              fabs(p.y - seeds.y - half.y) < 1.5 * half.y;
}

/* Near a curve of equilibria, the two components vanish together again. */
static bool is_isolated(LzPlaneField field, LzPoint p, double reach) {
  enum { DIRECTIONS = 8 };
  double typical = 0, least = INFINITY;
  for (int i = 0; i < DIRECTIONS; i++) {
    const double angle = 0.3 + 2 * G_PI * i / DIRECTIONS;
    const LzPoint near = lz_along(p, (LzPoint){cos(angle), sin(angle)}, reach);
    typical = fmax(typical, lz_length(lz_field_value(field, near)));
    for (int k = 0; k < 2; k++) {
      LzPoint zero = near;
      if (lz_plane_project(k ? field.x : field.y, &zero) && lz_distance(zero, p) > reach / 2)
        least = fmin(least, lz_length(lz_field_value(field, zero)));
    }
  }
  return least > 1e-9 * typical;
}

/* Of the matrix with the rows `a` and `b`. */
static LzPoint eigenvector(LzPoint a, LzPoint b, double eigenvalue) {
  a.x -= eigenvalue;
  b.y -= eigenvalue;
  return lz_unit(lz_across(lz_length(a) > lz_length(b) ? a : b));
}

/* A row of the Jacobian counts as 0 if it is tiny beside what it is a little way off. */
static LzPoint row_at(const LzPlanePoly *rate, LzPoint p, double scale) {
  const LzPoint row = lz_plane_gradient(rate, p),
                near = lz_plane_gradient(rate, lz_along(p, (LzPoint){0.6, 0.8}, scale / 100));
  return lz_length(row) < 1e-3 * lz_length(near) ? (LzPoint){0, 0} : row;
}

/* At a kink there is no one linearisation. */
static bool has_kink(const LzPlanePoly *rate, LzPoint p, double scale) {
  const LzPoint way = {0.6, 0.8}, a = lz_plane_gradient(rate, lz_along(p, way, 1e-6 * scale)),
                b = lz_plane_gradient(rate, lz_along(p, way, -1e-6 * scale));
  return lz_plane_has_function(rate) && !(lz_distance(a, b) <= 1e-2 * lz_length(a));
}

static const LzEquilibrium *classify(LzPlaneField field, LzPoint p, double scale) {
  const LzPoint a = row_at(field.x, p, scale), b = row_at(field.y, p, scale);
  const double trace = a.x + b.y, determinant = a.x * b.y - a.y * b.x,
               discriminant = trace * trace - 4 * determinant;
  LzEquilibrium *e = LZ_NEW(LzEquilibrium);
  e->at = p;
  if (fabs(determinant) <= 1e-6 * lz_length(a) * lz_length(b) || has_kink(field.x, p, scale) ||
      has_kink(field.y, p, scale)) {
    e->kind = LZ_DEGENERATE;
  } else if (determinant < 0) {
    e->kind = LZ_SADDLE;
    e->outward = eigenvector(a, b, (trace + sqrt(discriminant)) / 2);
    e->inward = eigenvector(a, b, (trace - sqrt(discriminant)) / 2);
  } else if (fabs(trace) <= 1e-7 * sqrt(determinant)) {
    e->kind = LZ_LINEAR_CENTRE;
  } else if (discriminant < -1e-9 * determinant) {
    e->kind = trace < 0 ? LZ_STABLE_FOCUS : LZ_UNSTABLE_FOCUS;
  } else {
    e->kind = trace < 0 ? LZ_STABLE_NODE : LZ_UNSTABLE_NODE;
  }
  return e;
}

/* The `i`th of 0 … n − 1, from the middle outwards. */
static size_t from_middle(size_t i, size_t n) {
  return i % 2 ? n / 2 - (i + 1) / 2 : n / 2 + i / 2;
}

/* If there are too many, those near the middle row are the ones to keep. */
static LzPoint seed(LzGrid seeds, size_t i) {
  return lz_grid_node(seeds, from_middle(i / seeds.columns, seeds.rows) * seeds.columns +
                                 from_middle(i % seeds.columns, seeds.columns));
}

const LzEquilibria *lz_equilibria_find(LzPlaneField field, LzGrid seeds) {
  const double scale = seeds.unit > 0 ? seeds.unit : seeds.step * (double)seeds.rows;
  const LzEquilibria *found = lz_equilibria_empty();
  for (size_t node = 0; node < seeds.columns * seeds.rows && found->n < MAX_EQUILIBRIA; node++) {
    LzPoint p = seed(seeds, node);
    bool is_new =
        converge(field, &p, scale) &&
        (!has_function(field) || (is_within_reach(seeds, p) && is_true_zero(field, p, scale)));
    LZ_EACH (known, found)
      is_new &= lz_distance(known->at, p) > 1e-3 * scale;
    if (is_new && is_isolated(field, p, scale / 100))
      found = lz_equilibria_add(found, classify(field, p, scale));
  }
  return found;
}
