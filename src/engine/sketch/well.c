#include "engine/sketch/well.h"

#include "engine/sketch/snap.h"

/* How fast the quickest sine or cosine in `measure` turns in the direction `axis`, at `p`. */
static double frequency_of(const LzSlice *slice, const LzPoly *measure, LzPoint axis, LzPoint p) {
  double frequency = 0;
  LZ_EACH (symbol, lz_symbols_applications(measure->symbols)) {
    const LzApplication *a = lz_application(symbol);
    const LzPlanePoly *angle =
        a->function == LZ_SIN || a->function == LZ_COS ? lz_slice_poly(slice, a->argument) : NULL;
    frequency =
        angle ? fmax(frequency, fabs(lz_dot(lz_plane_gradient(angle, p), axis))) : frequency;
  }
  return frequency;
}

/* Moves `p` along `across` to the floor of the valley. It stays if there is none. */
static LzPoint descend(const LzPlanePoly *height, LzPoint p, LzPoint across, double step) {
  LzPoint low = p;
  const double finest = 1e-4 * step;
  for (int i = 0; i < 120; i++) {
    const bool is_lower =
        lz_plane_value(height, lz_along(low, across, step)) < lz_plane_value(height, low);
    low = is_lower ? lz_along(low, across, step) : low;
    step *= is_lower ? 1.5 : -0.6;
    if (fabs(step) < fabs(finest))
      return low;
  }
  return p;
}

/* Follows the floor from `p` in steps of `way`, up to the first pass. NaN if there is none. */
static LzPoint pass_from(const LzPlanePoly *height, LzPoint p, LzPoint way) {
  enum { STEPS = 400 };
  const LzPoint across = lz_unit(lz_across(way));
  bool has_risen = false;
  p = descend(height, lz_minus(p, way), across, lz_length(way));
  for (int i = 0; i < STEPS; i++) {
    const LzPoint next = descend(height, lz_along(p, way, 1), across, lz_length(way));
    const double rise = lz_plane_value(height, next) - lz_plane_value(height, p);
    if (has_risen && rise < 0)
      return p;
    has_risen |= rise > 0;
    p = next;
  }
  return (LzPoint){NAN, NAN};
}

/* A multiple of π/2 if one is within `tolerance`, and else a round number. */
static const LzTerm *snap_angle(double angle, double tolerance) {
  const double quarters = round(angle / G_PI_2);
  if (fabs(angle - quarters * G_PI_2) > tolerance || fabs(quarters) > 1e6)
    return lz_term_poly(lz_snap_number(angle, 2 * tolerance));
  return lz_term_poly(
      lz_poly_div(lz_poly_mul(lz_poly_int((long)quarters), lz_poly_pi()), lz_poly_int(2)));
}

const LzFormula *lz_within_well(const LzFormula *set, const LzSlice *slice, const LzPoly *measure,
                                LzPoint point) {
  const LzPlanePoly *height = lz_slice_poly(slice, measure);
  for (int i = slice->x ? 0 : 1; i < 2; i++) {
    const LzPoint axis = {1 - i, i};
    const LzTerm *angle = lz_term_var(i ? slice->y : slice->x);
    const double step = 0.04 / frequency_of(slice, measure, axis, point);
    const double unit = i ? 1 : lz_slice_stretch(slice);
    for (int side = -1; side <= 1 && isnormal(step); side += 2) {
      const double pass =
          unit *
          lz_dot(axis, pass_from(height, point, lz_along((LzPoint){0, 0}, axis, side * step)));
      if (isfinite(pass))
        set = lz_and(set, side < 0 ? lz_compare(snap_angle(pass, unit * step), LZ_LE, angle)
                                   : lz_compare(angle, LZ_LE, snap_angle(pass, unit * step)));
    }
  }
  return set;
}
