#include "numeric/simulate/equilibria.h"

enum { MAX_EQUILIBRIA = 60 };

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
    *p = lz_minus(*p, step);
    if (lz_length(step) < 1e-7 * scale)
      return true;
  }
  return false;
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

static const LzEquilibrium *classify(LzPlaneField field, LzPoint p, double scale) {
  const LzPoint a = row_at(field.x, p, scale), b = row_at(field.y, p, scale);
  const double trace = a.x + b.y, determinant = a.x * b.y - a.y * b.x,
               discriminant = trace * trace - 4 * determinant;
  LzEquilibrium *e = LZ_NEW(LzEquilibrium);
  e->at = p;
  if (fabs(determinant) <= 1e-6 * lz_length(a) * lz_length(b)) {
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

const LzEquilibria *lz_equilibria_find(LzPlaneField field, LzGrid seeds) {
  const double scale = seeds.unit > 0 ? seeds.unit : seeds.step * (double)seeds.rows;
  const LzEquilibria *found = lz_equilibria_empty();
  for (size_t node = 0; node < seeds.columns * seeds.rows && found->n < MAX_EQUILIBRIA; node++) {
    LzPoint p = lz_grid_node(seeds, node);
    bool is_new = converge(field, &p, scale);
    LZ_EACH (known, found)
      is_new &= lz_distance(known->at, p) > 1e-3 * scale;
    if (is_new && is_isolated(field, p, scale / 100))
      found = lz_equilibria_add(found, classify(field, p, scale));
  }
  return found;
}
