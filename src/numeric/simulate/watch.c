/* A boundary p = 0 is crossed at once where the solution passes it at a speed, and to a depth, that
 * the error cannot account for. Any other change of sign counts only when p has left the band of
 * error on the far side. A solution touches the boundary if it comes into that band and visibly
 * moves on; one that fades into the band does neither. */
#include "numeric/simulate/watch.h"

#include "numeric/algebra/divide.h"
#include "numeric/simulate/course.h"

#include <math.h>

enum { DERIVATIVES = 4 };
/* In steps' worth of error: what a touch may miss by, and what a crossing must exceed besides the
 * error of the steps so far. */
enum { TOUCH_MARGIN = 100, CROSSING_MARGIN = 20 };

typedef struct {
  const LzFloatPoly *derivatives[DERIVATIVES]; /* the polynomial itself comes first */
  bool is_invariant; /* it divides its derivative, so no solution crosses it */
} Boundary;

struct LzBorders {
  size_t n_vars;
  const bool *moves;
  const LzFloatPoly *const *rates;
  const LzRegion *goal, *domain;
  const LzPolys *polys;
  Boundary *at;
};

const LzBorders *lz_borders_new(const LzField *field, const LzRegion *goal,
                                const LzRegion *domain) {
  LZ_POOL;
  LzBorders *b = LZ_NEW(LzBorders);
  const LzPolys *polys = lz_region_boundaries(lz_region_union(goal, domain));
  lz_value_hold(b, field);
  *b = (LzBorders){field->vars->n,
                   field->moves,
                   field->floats->at,
                   LZ_HOLD(b, goal),
                   LZ_HOLD(b, domain),
                   LZ_HOLD(b, polys),
                   LZ_HOLD(b, LZ_ARRAY(Boundary, polys->n))};
  for (size_t i = 0; i < polys->n; i++) {
    const LzPoly *p = polys->at[i];
    b->at[i].is_invariant =
        lz_poly_is_zero(lz_poly_divide(lz_poly_lie(p, field->rates), lz_polys_of(p))->at[1]);
    const LzFloatPolys *course = lz_course_new(field, p, DERIVATIVES);
    for (size_t k = 0; k < DERIVATIVES; k++)
      b->at[i].derivatives[k] = LZ_HOLD(b, course->at[k]);
  }
  return LZ_KEEP(b);
}

/* How the solution has behaved towards one boundary. */
typedef struct {
  double turn_time, swing; /* when it last turned outside the band, or started; and |p| there */
  size_t doubted_row;      /* the rows up to a change of sign that does not count yet, or 0 */
} Approach;

struct LzWatch {
  const LzBorders *borders;
  double relative, absolute, steps;
  int *signs; /* of the boundaries, between events */
  Approach *approaches;
  int *now;         /* scratch: the signs at an event */
  double *gradient; /* scratch */
  bool is_lost;
};

/* Lowers `size` until the terms of `p` that move no longer drown those that do not. With a pole at
 * 0 they always do. */
static double fine_enough(const LzBorders *b, const LzFloatPoly *p, const double *start,
                          double size) {
  double *x = LZ_ARRAY(double, b->n_vars);
  for (size_t v = 0; v < b->n_vars; v++)
    x[v] = b->moves[v] ? 0 : start[v];
  const double constant = lz_float_poly_sign(p, x) ? fabs(lz_float_poly_value(p, x)) : 0,
               fixed = constant > 0 ? lz_float_poly_magnitude(p, x) : 0;
  const double first = size;
  while (constant > 0 && size > 1e-60) {
    for (size_t v = 0; v < b->n_vars; v++)
      x[v] = b->moves[v] ? size : start[v];
    if (lz_float_poly_magnitude(p, x) - fixed <= constant)
      return size;
    size /= 10;
  }
  return lz_float_poly_has_function(p) ? first : size;
}

/* 1, unless something happens at a size below a thousandth. */
static double scale_of(const LzBorders *b, const double *start) {
  const double usual = 1e-3;
  double size = 0;
  for (size_t v = 0; v < b->n_vars; v++)
    size = b->moves[v] ? fmax(size, fabs(start[v])) : size;
  size = size > 0 ? CLAMP(size, 1e-60, usual) : usual;
  for (size_t i = 0; i < b->polys->n; i++) {
    size = fine_enough(b, b->at[i].derivatives[0], start, size);
    size = fine_enough(b, b->at[i].derivatives[1], start, size);
  }
  return size / usual;
}

LzWatch *lz_watch_new(const LzBorders *borders, const double *start, double tolerance) {
  const size_t n = borders->polys->n;
  LzWatch *w = LZ_NEW(LzWatch);
  *w = (LzWatch){LZ_HOLD(w, borders),
                 tolerance,
                 tolerance / 100 * scale_of(borders, start),
                 .signs = LZ_HOLD(w, LZ_ARRAY(int, n)),
                 .approaches = LZ_HOLD(w, LZ_ARRAY(Approach, n)),
                 .now = LZ_HOLD(w, LZ_ARRAY(int, n)),
                 .gradient = LZ_HOLD(w, LZ_ARRAY(double, borders->n_vars))};
  for (size_t i = 0; i < n; i++) {
    w->approaches[i].swing = fabs(lz_float_poly_value(borders->at[i].derivatives[0], start));
    w->is_lost |= isnan(w->approaches[i].swing);
  }
  return w;
}

double lz_watch_absolute_tolerance(const LzWatch *w) {
  return w->absolute;
}

size_t lz_watch_n_events(const LzWatch *w) {
  return 2 * w->borders->polys->n;
}

/* Each boundary and its derivative. The derivative stops the solver where a solution turns, so that
 * it cannot step over a boundary and back. */
void lz_watch_events(const LzWatch *w, const double *row, double *values) {
  for (size_t i = 0; i < w->borders->polys->n; i++) {
    const Boundary *b = &w->borders->at[i];
    for (size_t k = 0; k < 2; k++) {
      const double value = b->is_invariant ? 1 : lz_float_poly_value(b->derivatives[k], row);
      /* CVODE fails on a function that stays 0. */
      values[2 * i + k] = !(fabs(value) > 0) ? (k == 0 && w->signs[i] < 0 ? -1e-100 : 1e-100)
                                             : CLAMP(value, -1e150, 1e150);
    }
  }
}

static LzSighting sighting(const LzBorders *b, const int *signs) {
  if (!lz_region_contains_among(b->domain, b->polys, signs))
    return LZ_SAW_EXIT;
  return lz_region_contains_among(b->goal, b->polys, signs) ? LZ_SAW_GOAL : LZ_SAW_NOTHING;
}

LzSighting lz_watch_start(LzWatch *w, const double *row) {
  const LzBorders *b = w->borders;
  LzSighting seen = LZ_SAW_NOTHING;
  for (size_t k = 0; k < DERIVATIVES && !seen; k++) {
    for (size_t i = 0; i < b->polys->n; i++)
      if (w->signs[i] == 0 && (k == 0 || !b->at[i].is_invariant))
        w->signs[i] = lz_float_poly_sign(b->at[i].derivatives[k], row);
    seen = k == 0 || k == DERIVATIVES - 1 ? sighting(b, w->signs) : seen;
  }
  return w->is_lost ? LZ_SAW_OVERFLOW : seen;
}

/* How far `p` may be off after `steps` steps. The absolute error does not add up, since it matters
 * only where the solution shrinks. */
static double error_of(LzWatch *w, const LzFloatPoly *p, const double *row, double steps) {
  double error = 1e-14 * lz_float_poly_magnitude(p, row);
  lz_float_poly_gradient(p, row, w->gradient);
  for (size_t v = 0; v < w->borders->n_vars; v++)
    if (w->borders->moves[v])
      error +=
          fabs(w->gradient[v]) * (steps * w->relative * fabs(row[v]) + TOUCH_MARGIN * w->absolute);
  return error;
}

static double derivative(const LzWatch *w, size_t i, size_t k, const double *row) {
  return lz_float_poly_value(w->borders->at[i].derivatives[k], row);
}

/* The error of a boundary. A solution that swings back to it brings the error of the swing along,
 * even if its values are near 0 there. */
static double band(LzWatch *w, size_t i, const double *row, double steps) {
  const Approach *a = &w->approaches[i];
  const double time = row[w->borders->n_vars] - a->turn_time;
  const double bend = fabs(derivative(w, i, 2, row)) * time * time;
  return error_of(w, w->borders->at[i].derivatives[0], row, steps) +
         steps * w->relative * (a->swing > 0 ? fmin(a->swing, bend) : bend);
}

/* Whether one of the first four derivatives is far beyond its error. */
static bool moves_on(LzWatch *w, size_t i, const double *row) {
  const LzBorders *b = w->borders;
  for (size_t k = 1; k < DERIVATIVES; k++)
    if (fabs(derivative(w, i, k, row)) >
        100 * error_of(w, b->at[i].derivatives[k], row, TOUCH_MARGIN + w->steps))
      return true;
  g_autofree double *slopes = g_memdup2(w->gradient, b->n_vars * sizeof(double));
  double next = 0, error = 0;
  for (size_t v = 0; v < b->n_vars; v++) {
    const double part = slopes[v] * lz_float_poly_value(b->rates[v], row);
    next += part;
    error += 1e-3 * fabs(part) +
             fabs(slopes[v]) * error_of(w, b->rates[v], row, TOUCH_MARGIN + w->steps);
  }
  return fabs(next) > 100 * error;
}

static bool crosses_clearly(LzWatch *w, size_t i, const double *row, int direction) {
  const double steps = CROSSING_MARGIN + w->steps, speed = direction * derivative(w, i, 1, row);
  return speed > error_of(w, w->borders->at[i].derivatives[1], row, steps) &&
         speed * speed > 2 * fabs(derivative(w, i, 2, row)) * band(w, i, row, steps);
}

/* The band goes by the slope, which overrates what a bounded function such as sin(1/x) can do. */
static bool may_be_zero(const LzFloatPoly *p, const double *row) {
  return !lz_float_poly_has_function(p) ||
         fabs(lz_float_poly_value(p, row)) / (1 + lz_float_poly_magnitude(p, row)) <= 1e-3;
}

/* Updates the sign of a boundary, and returns whether the solution is on it. */
static bool meets(LzWatch *w, size_t i, const double *row, const int *found, size_t n_rows) {
  Approach *a = &w->approaches[i];
  const int direction = found[2 * i];
  if (direction == w->signs[i] && direction != 0) {
    a->doubted_row = 0;
    return false;
  }
  if (direction != 0 && crosses_clearly(w, i, row, direction)) {
    w->signs[i] = direction;
    a->doubted_row = 0;
    return true;
  }
  if (direction != 0) {
    a->doubted_row = w->signs[i] != 0 ? n_rows : 0;
    return moves_on(w, i, row);
  }
  if (!found[2 * i + 1])
    return false;
  const double distance = fabs(derivative(w, i, 0, row));
  if (distance <= band(w, i, row, TOUCH_MARGIN))
    return may_be_zero(w->borders->at[i].derivatives[0], row) && moves_on(w, i, row);
  if (distance > band(w, i, row, TOUCH_MARGIN + w->steps))
    *a = (Approach){row[w->borders->n_vars], distance, a->doubted_row};
  return false;
}

/* The same for a boundary that the solution has passed without that counting so far. */
static bool has_passed(LzWatch *w, size_t i, const double *row) {
  const double value = derivative(w, i, 0, row);
  w->is_lost |= isnan(value);
  if (value * w->signs[i] > 0 || isnan(value) ||
      fabs(value) <= band(w, i, row, CROSSING_MARGIN + w->steps))
    return false;
  w->signs[i] = value > 0 ? 1 : -1;
  return true;
}

LzSighting lz_watch_step(LzWatch *w, const double *row, const int *found, size_t *n_rows) {
  const LzBorders *b = w->borders;
  bool has_event = false;
  size_t event_row = 0;
  w->steps++;
  for (size_t i = 0; i < b->polys->n; i++) {
    Approach *a = &w->approaches[i];
    /* At a pole inside a function, as in exp(1/x), the sign changes without a zero. */
    if (found && found[2 * i] && !may_be_zero(b->at[i].derivatives[0], row)) {
      w->now[i] = w->signs[i] = found[2 * i];
      event_row = *n_rows;
      has_event = true;
      continue;
    }
    const bool is_on = found && meets(w, i, row, found, *n_rows);
    const bool is_past = !is_on && !b->at[i].is_invariant && has_passed(w, i, row);
    if (is_on || is_past)
      event_row = MAX(event_row, is_past && a->doubted_row ? a->doubted_row : *n_rows);
    a->doubted_row = is_past ? 0 : a->doubted_row;
    w->now[i] = is_on || is_past ? 0 : w->signs[i];
    has_event |= is_on || is_past;
  }
  LzSighting seen = has_event ? sighting(b, w->now) : LZ_SAW_NOTHING;
  seen = has_event && !seen ? sighting(b, w->signs) : seen;
  *n_rows = seen ? event_row : *n_rows;
  return w->is_lost ? LZ_SAW_OVERFLOW : seen;
}

LzSighting lz_watch_end(LzWatch *w, const double *row) {
  for (size_t i = 0; i < w->borders->polys->n; i++) {
    const double value = derivative(w, i, 0, row),
                 error = error_of(w, w->borders->at[i].derivatives[0], row, TOUCH_MARGIN);
    w->now[i] = fabs(value) <= (isfinite(error) ? error : 0) ? 0 : value > 0 ? 1 : -1;
  }
  return sighting(w->borders, w->now);
}

bool lz_watch_needs_rows(const LzWatch *w) {
  for (size_t i = 0; i < w->borders->polys->n; i++)
    if (w->approaches[i].doubted_row)
      return true;
  return false;
}

void lz_watch_forget_rows(LzWatch *w) {
  for (size_t i = 0; i < w->borders->polys->n; i++)
    w->approaches[i].doubted_row = 0;
}
