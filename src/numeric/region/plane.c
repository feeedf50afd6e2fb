#include "numeric/region/plane.h"

LzPoint lz_plane_to_disc(LzPoint p, double unit) {
  const double size = hypot(unit, lz_length(p));
  return (LzPoint){p.x / size, p.y / size};
}

LzPoint lz_disc_to_plane(LzPoint p, double unit) {
  const double radius = fmin(lz_length(p), 0.99999);
  return lz_along((LzPoint){0, 0}, lz_unit(p), unit * radius / sqrt(1 - radius * radius));
}

struct LzPlanePoly {
  const LzFloatPoly *poly;
  double stretch;
  bool is_swapped; /* y comes first among the variables */
  bool is_polynomial_in_x;
};

static const LzPlanePoly *plane_poly(const LzPoly *p, LzName x, LzName y, double stretch,
                                     bool is_continued) {
  const LzVars *vars = lz_vars_add(lz_vars_of(x), y);
  LzPlanePoly *result = LZ_NEW(LzPlanePoly);
  *result = (LzPlanePoly){
      LZ_HOLD(result, (is_continued ? lz_float_poly_continued : lz_float_poly_new)(p, vars)),
      stretch, vars->at[0] == y, lz_poly_degree_in(p, x) <= LZ_MAX_DEGREE};
  return result;
}

const LzPlanePoly *lz_plane_poly_new(const LzPoly *p, LzName x, LzName y, double stretch) {
  return plane_poly(p, x, y, stretch, false);
}

const LzPlanePoly *lz_plane_poly_continued(const LzPoly *p, LzName x, LzName y, double stretch) {
  return plane_poly(p, x, y, stretch, true);
}

bool lz_plane_has_function(const LzPlanePoly *p) {
  return lz_float_poly_has_function(p->poly);
}

double lz_plane_value(const LzPlanePoly *p, LzPoint at) {
  const double both_ways[] = {at.x * p->stretch, at.y, at.x * p->stretch};
  return lz_float_poly_value(p->poly, both_ways + p->is_swapped);
}

void lz_plane_row(const LzPlanePoly *p, LzPoint first, double step, size_t n, double *values) {
  if (!p->is_polynomial_in_x) {
    for (size_t i = 0; i < n; i++)
      values[i] = lz_plane_value(p, (LzPoint){first.x + (double)i * step, first.y});
    return;
  }
  double coefficients[LZ_MAX_DEGREE + 1];
  const unsigned degree = lz_float_poly_collect(p->poly, (const double[]){first.y, first.y},
                                                p->is_swapped, coefficients);
  for (size_t i = 0; i < n; i++) {
    const double x = (first.x + (double)i * step) * p->stretch;
    double value = coefficients[degree];
    for (unsigned k = degree; k > 0; k--)
      value = value * x + coefficients[k - 1];
    values[i] = value;
  }
}

LzPoint lz_plane_gradient(const LzPlanePoly *p, LzPoint at) {
  const double both_ways[] = {at.x * p->stretch, at.y, at.x * p->stretch};
  double gradient[2];
  lz_float_poly_gradient(p->poly, both_ways + p->is_swapped, gradient);
  return (LzPoint){gradient[p->is_swapped] * p->stretch, gradient[!p->is_swapped]};
}

bool lz_plane_project(const LzPlanePoly *p, LzPoint *at) {
  for (int i = 0; i < 100 && lz_length(*at) < 1e50; i++) {
    const double value = lz_plane_value(p, *at);
    const LzPoint gradient = lz_plane_gradient(p, *at);
    const double step = value == 0 ? 0 : value / lz_length(gradient);
    *at = lz_along(*at, lz_unit(gradient), -step);
    /* Steps are also short beside a pole, but there the value is not small. */
    if (fabs(step) <= 1e-7 * (1e-3 + lz_length(*at)))
      return !lz_plane_has_function(p) ||
             fabs(lz_plane_value(p, *at)) <= fmax(0.4 * fabs(value), 1e-9);
  }
  return false;
}
