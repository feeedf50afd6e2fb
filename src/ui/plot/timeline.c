#include "ui/plot/timeline.h"

#include "engine/rules/pursuit.h"
#include "engine/syntax/print.h"
#include "ui/plot/annotations.h"

enum { SAMPLES = 600 };

static double time_of(const LzOrbit *orbit, size_t i) {
  return lz_orbit_point(orbit, i)[orbit->width - 1];
}

static const double *state_at(const LzOrbit *orbit, double time) {
  size_t low = 0, high = orbit->n - 1;
  while (high > low + 1) {
    const size_t middle = (low + high) / 2;
    *(time_of(orbit, middle) <= time ? &low : &high) = middle;
  }
  if (time >= lz_orbit_duration(orbit) || time_of(orbit, high) == time_of(orbit, low))
    return lz_orbit_point(orbit, orbit->n - 1);
  const double share = (time - time_of(orbit, low)) / (time_of(orbit, high) - time_of(orbit, low));
  double *row = LZ_ARRAY(double, orbit->width);
  for (size_t v = 0; v < orbit->width; v++)
    row[v] = (1 - share) * lz_orbit_point(orbit, low)[v] + share * lz_orbit_point(orbit, high)[v];
  return row;
}

const double *lz_scene_row_at(const LzScene *scene, double time) {
  return state_at(scene->focus->onward, time);
}

/* NULL if `p` has a variable without a value. */
static const LzFloatPoly *on_states(const LzScene *scene, const LzPoly *p) {
  const LzBindings *constants = lz_bindings_empty();
  LZ_EACH (value, scene->slice.values)
    if (!lz_vars_has(scene->system->vars, value->name))
      constants = lz_bindings_add(constants, value);
  p = lz_poly_substitute(p, constants);
  return !p->flaw && lz_vars_within(p->vars, scene->system->vars)
             ? lz_float_poly_new(p, scene->system->vars)
             : NULL;
}

/* The range leaves out the last rush to an asymptote. At a pole there may be none. */
static void add_series(LzTimeline *t, const LzPoint *points, size_t n, LzKey key) {
  const bool is_pole = t->scene->focus->onward->end == LZ_ORBIT_POLE;
  double largest = 0;
  for (size_t i = 0; i < n; i++) {
    const bool is_late = points[i].x > (t->is_logarithmic ? 0.999 : 0.9) * t->blow_up_time;
    largest = is_late ? largest : fmax(largest, fabs(points[i].y));
    if (isfinite(points[i].y) && (!is_late || (is_pole && fabs(points[i].y) <= 2 * largest))) {
      t->low = fmin(t->low, points[i].y);
      t->high = fmax(t->high, points[i].y);
    }
  }
  t->series[t->n_series++] = LZ_HOLD(t, lz_curve_new(points, n, true));
  t->keys = lz_keys_with(t->keys, key);
}

/* Even samples, and in each the orbit's least and greatest, so that a spike is not missed. */
static void add_poly(LzTimeline *t, const LzFloatPoly *p, LzKey key) {
  const LzOrbit *orbit = t->scene->focus->onward;
  LzPoint points[3 * SAMPLES + 3];
  size_t n = 0, row = 0;
  for (int i = 0; i <= SAMPLES; i++) {
    LZ_POOL;
    const double time = fmin(t->span, lz_orbit_duration(orbit)) * ((double)i / SAMPLES);
    const LzPoint sample = {time, lz_float_poly_value(p, state_at(orbit, time))};
    LzPoint low = sample, high = sample;
    for (; row < orbit->n && time_of(orbit, row) < time; row++) {
      const LzPoint point = {time_of(orbit, row),
                             lz_float_poly_value(p, lz_orbit_point(orbit, row))};
      low = point.y < low.y ? point : low;
      high = point.y > high.y ? point : high;
    }
    points[n++] = low.x < high.x ? low : high;
    points[n++] = low.x < high.x ? high : low;
    points[n++] = sample;
  }
  for (size_t i = 0; i < n && t->is_logarithmic; i++)
    points[i].y = log10(fmax(points[i].y, 1e-14));
  add_series(t, points, n, key);
}

static void add_variables(LzTimeline *t) {
  static const unsigned inks[] = {LZ_INK_OWN_ORBIT, LZ_INK_SKY, LZ_INK_AMBER, LZ_INK_ORBIT};
  const LzSystem *system = t->scene->system;
  LZ_EACH (name, lz_system_movers(system))
    if (t->n_series < LZ_MAX_SERIES && (name != system->time || lz_system_movers(system)->n == 1))
      add_poly(t, on_states(t->scene, lz_poly_var(name)),
               (LzKey){name, LZ_KEY_LINE, inks[t->n_series % G_N_ELEMENTS(inks)],
                       (LzDash)(t->n_series / G_N_ELEMENTS(inks))});
}

static void add_norm(LzTimeline *t) {
  const LzSystem *system = t->scene->system;
  const LzPoly *norm = lz_poly_norm(lz_system_movers(system));
  t->is_logarithmic = true;
  add_poly(t, on_states(t->scene, norm),
           (LzKey){lz_text(_("%s, on a log scale"), lz_print_poly(norm, LZ_UNICODE)), LZ_KEY_LINE,
                   LZ_INK_OWN_ORBIT});
}

/* The least value of a derivative of `p`, up to the goal. With `only_first`, its first value. */
static double least_rate(const LzScene *scene, const LzPoly *p, unsigned order, bool only_first) {
  const LzFloatPoly *rate = on_states(scene, lz_derivative(p, scene->system->modality->ode, order));
  const LzOrbit *orbit = scene->focus->orbit;
  double least = rate ? INFINITY : NAN;
  for (size_t i = 0; rate && i < (only_first ? 1 : orbit->n); i++)
    least = fmin(least, lz_float_poly_value(rate, lz_orbit_point(orbit, i)));
  return least;
}

/* Taylor's polynomial of p, with ε for its last derivative. */
static void add_bound(LzTimeline *t, LzVariant variant) {
  const LzScene *scene = t->scene;
  const LzFloatPoly *given = variant.rate ? on_states(scene, variant.rate) : NULL;
  unsigned order = MAX(variant.order, 1);
  if (!given && !variant.order && !(least_rate(scene, variant.p, 1, false) > 0))
    order = 2;
  const double rate = given ? lz_float_poly_value(given, lz_orbit_point(scene->focus->orbit, 0))
                            : least_rate(scene, variant.p, order, false);
  if (!(rate > 0) || (!given && !isnan(t->limit)))
    return;
  LzPoint points[SAMPLES / 4 + 1] = {{0, 0}};
  for (unsigned k = 0; k <= order; k++) {
    const double derivative = k < order ? least_rate(scene, variant.p, k, true) : rate;
    for (size_t i = 0; i < G_N_ELEMENTS(points); i++) {
      points[i].x = t->span * (double)i / (SAMPLES / 4.0);
      points[i].y += derivative * pow(points[i].x, k) / tgamma(k + 1);
    }
  }
  const char *bound = order == 1   ? "p₀ + εt"
                      : order == 2 ? "p₀ + ṗ₀t + εt²/2"
                                   : lz_text("p₀ + … + εt^%u/%u!", order, order);
  add_series(t, points, G_N_ELEMENTS(points),
             (LzKey){lz_text(given ? _("%s, ε = %s")
                             : scene->focus->orbit->end == LZ_ORBIT_REACHED
                                 ? _("%s, ε = %s as simulated up to the goal")
                                 : _("%s, ε = %s as far as simulated"),
                             bound, lz_number_text(rate, 3)),
                     LZ_KEY_LINE, LZ_ROLE_START, LZ_DASHED});
}

static void add_variant(LzTimeline *t, LzVariant variant) {
  const LzFormula *goal = t->scene->system->post;
  if (!variant.p && goal->kind == LZ_ATOM) {
    const bool is_above = goal->relation == LZ_EQ && least_rate(t->scene, goal->poly, 0, true) > 0;
    variant.p = is_above ? lz_poly_neg(goal->poly) : goal->poly;
  }
  const LzFloatPoly *p = variant.p ? on_states(t->scene, variant.p) : NULL;
  if (!p)
    return;
  add_poly(t, p,
           (LzKey){lz_text("p = %s", lz_print_poly(variant.p, LZ_UNICODE)), LZ_KEY_LINE,
                   LZ_ROLE_STAGING});
  const LzCurve *values = t->series[0];
  const double last = values->at[values->n - 1].y;
  bool settles = t->scene->focus->orbit->end == LZ_ORBIT_HORIZON;
  for (size_t i = values->n * 9 / 10; i < values->n; i++)
    settles &= fabs(values->at[i].y - last) < 2e-3 * (t->high - t->low);
  t->limit = settles ? last : NAN;
  add_bound(t, variant);
  if (goal->kind == LZ_ATOM && lz_poly_equal(goal->poly, variant.p)) {
    t->low = fmin(t->low, 0);
    t->high = fmax(t->high, 0);
  }
}

const LzTimeline *lz_timeline_new(const LzScene *scene, LzTimeMode mode, LzVariant variant) {
  if (!scene->focus)
    return NULL;
  LZ_POOL;
  const LzOrbit *orbit = scene->focus->orbit, *onward = scene->focus->onward;
  const double event = orbit != onward ? lz_orbit_duration(orbit) : NAN;
  const bool shows_blow_up = (onward->end == LZ_ORBIT_BLOW_UP || onward->end == LZ_ORBIT_POLE) &&
                             !(event > 0 && lz_orbit_duration(onward) > 8 * event);
  LzTimeline *t = LZ_NEW(LzTimeline);
  *t = (LzTimeline){LZ_HOLD(t, scene),
                    .low = INFINITY,
                    .high = -INFINITY,
                    .event_time = event,
                    .blow_up_time = shows_blow_up ? lz_orbit_duration(onward) : NAN,
                    .limit = NAN,
                    .keys = lz_keys_empty()};
  t->span = shows_blow_up || (onward->end == LZ_ORBIT_BRANCH && isnan(event))
                ? 1.2 * lz_orbit_duration(onward)
            : event > 0                    ? 1.5 * event
            : event == 0 || onward->n == 1 ? 2
                                           : fmax(lz_orbit_duration(onward), 1e-9);
  t->give_up_time = onward->end > LZ_ORBIT_HORIZON && lz_orbit_duration(onward) <= t->span
                        ? lz_orbit_duration(onward)
                        : NAN;
  if (mode == LZ_TIME_VARIABLES)
    add_variables(t);
  else if (mode == LZ_TIME_NORM)
    add_norm(t);
  else
    add_variant(t, variant);
  if (t->low > t->high)
    t->low = t->high = 0;
  const double height = t->high - t->low,
               margin = height > 1e-6 * (1 + fabs(t->high)) ? 0.08 * height : 1;
  t->low -= margin;
  t->high += margin;
  lz_value_hold(t, t->keys);
  return LZ_KEEP(t);
}
