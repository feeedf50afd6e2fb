/* Let T(x, t) be the Taylor polynomial, below the order p, of the solution from x, and xₚ the next
 * coefficient. While the solution is in a box E, it is in T(x, t) + tᵖ·xₚ(E), by Lagrange's
 * remainder. If for t in [0, h] that lies strictly inside E, the solution cannot be the first to
 * touch the side of E, so it stays inside and exists. And T(x, h) is in T(c, h) + ∂T/∂x·(x − c),
 * by the mean value theorem on the hull. Every function must be regular on all of E, so the
 * solution meets no pole.
 *
 * In an aligning step the solution from c + Σ ξᵢ·gᵢ runs for the time h + Σ ξᵢ·τᵢ, where Σ |τᵢ| ≤
 * h, and E is for t in [0, 2h]. The difference in time adds τᵢ·f(E) to generator i.
 *
 * Floating point only chooses c, E, the τᵢ and the generators to keep; whatever it leaves over is
 * added up in intervals. */
#include "numeric/enclose/step.h"

#include <math.h>

enum { GENERATORS_PER_VARIABLE = 10, ATTEMPTS = 3 };

struct LzStepper {
  size_t n;
  unsigned order;
  LzSeries *series;
  mpfi_ptr h, span;                /* h, and the times that E is for */
  mpfi_ptr slopes, path, next;     /* ∂T/∂x at h; T over the span; xₚ(E) */
  mpfi_ptr rates;                  /* f(E) */
  mpfi_ptr slack, column, scratch; /* what the generators leave over, as a bound on its size */
  bool has_kinks;
};

LzStepper *lz_stepper_new(const LzGraph *field, unsigned order) {
  const size_t n = field->vars->n;
  LzSeries *series = n <= LZ_MAX_ENCLOSED_VARIABLES ? lz_series_new(field, order) : NULL;
  if (!series)
    return NULL;
  LzStepper *s = LZ_NEW(LzStepper);
  *s = (LzStepper){n,
                   order,
                   series,
                   lz_intervals_new(1),
                   lz_intervals_new(1),
                   lz_intervals_new(n * n),
                   lz_intervals_new(n),
                   lz_intervals_new(n),
                   lz_intervals_new(n),
                   lz_intervals_new(n),
                   lz_intervals_new(n),
                   lz_intervals_new(2)};
  for (guint i = 0; i < field->nodes->len; i++)
    s->has_kinks |= lz_graph_node(field, i)->kind == LZ_NODE_SIGN;
  return s;
}

size_t lz_stepper_cost(const LzStepper *s) {
  return lz_series_cost(s->series) + GENERATORS_PER_VARIABLE * s->n * s->n * (s->n + 2);
}

static LzEnclosure *enclosure_new(const LzStepper *s, size_t generators) {
  LzEnclosure *e = LZ_NEW(LzEnclosure);
  *e = (LzEnclosure){0, LZ_HOLD(e, LZ_ARRAY(double, s->n)),
                     LZ_HOLD(e, LZ_ARRAY(double, (generators + s->n) * s->n)),
                     LZ_HOLD(e, LZ_ARRAY(LzRange, s->n)), LZ_HOLD(e, LZ_ARRAY(LzRange, s->n))};
  return e;
}

static void add_size(const LzStepper *s, mpfi_ptr sum, double x) {
  mpfi_set_d(s->scratch + 1, fabs(x));
  mpfi_add(sum, sum, s->scratch + 1);
}

/* Returns a number near `value`, and adds their distance to the slack of `v`. */
static double settle(const LzStepper *s, size_t v, mpfi_ptr value) {
  const double middle = lz_range_middle(lz_range_of(value));
  mpfi_set_d(s->scratch + 1, middle);
  mpfi_sub(value, value, s->scratch + 1);
  const LzRange rest = lz_range_of(value);
  add_size(s, s->slack + v, MAX(-rest.low, rest.high));
  return middle;
}

/* Makes a generator of each variable's slack, and finds the hull. */
static const LzEnclosure *finish(const LzStepper *s, LzEnclosure *e) {
  for (size_t v = 0; v < s->n; v++) {
    const double size = lz_range_of(s->slack + v).high;
    for (size_t i = 0; i < e->n_generators; i++)
      add_size(s, s->slack + v, e->generators[i * s->n + v]);
    if (size != 0)
      e->generators[e->n_generators++ * s->n + v] = size;
    const double radius = lz_range_of(s->slack + v).high;
    mpfi_interv_d(s->scratch, -radius, radius);
    mpfi_add_d(s->scratch, s->scratch, e->centre[v]);
    e->hull[v] = lz_range_of(s->scratch);
    if (!isfinite(e->hull[v].low) || !isfinite(e->hull[v].high))
      return NULL;
  }
  return e;
}

const LzEnclosure *lz_enclosure_new(const LzStepper *s, const LzRange *box) {
  if (!lz_series_solve(s->series, box, 1, false))
    return NULL;
  LzEnclosure *e = enclosure_new(s, 0);
  for (size_t v = 0; v < s->n; v++) {
    mpfi_set_ui(s->slack + v, 0);
    mpfi_interv_d(s->scratch, box[v].low, box[v].high);
    e->centre[v] = settle(s, v, s->scratch);
    e->sweep[v] = box[v];
  }
  return finish(s, e);
}

/* Sets `sum` to T at `time` for variable `v`, or with `d` > 0 to a slope of it, plus timeᵖ·`sum`.
 */
static void horner(const LzStepper *s, mpfi_ptr sum, size_t v, size_t d, mpfi_srcptr time) {
  for (unsigned k = s->order; k > 0; k--) {
    mpfi_mul(sum, sum, time);
    mpfi_add(sum, sum, lz_series_at(s->series, v, k - 1) + d);
  }
}

/* Finds E, and sets `next` and `sweep` from it. `sweep` starts as a guess. */
static bool validate(LzStepper *s, LzRange *sweep) {
  LzRange *guess = LZ_ARRAY(LzRange, s->n);
  bool is_inside = false;
  for (int attempt = 0; attempt < ATTEMPTS && !is_inside; attempt++) {
    for (size_t v = 0; v < s->n; v++) {
      const double margin =
          (sweep[v].high - sweep[v].low) / 16 + fabs(sweep[v].low) * 1e-14 + 1e-200;
      guess[v] = (LzRange){sweep[v].low - margin, sweep[v].high + margin};
      if (!isfinite(guess[v].low) || !isfinite(guess[v].high))
        return false;
    }
    if (!lz_series_solve(s->series, guess, s->order, false))
      return false;
    is_inside = true;
    for (size_t v = 0; v < s->n; v++) {
      mpfi_set(s->next + v, lz_series_at(s->series, v, s->order));
      mpfi_set(s->rates + v, lz_series_at(s->series, v, 1));
      mpfi_set(s->scratch, s->next + v);
      for (unsigned k = 0; k < s->order; k++)
        mpfi_mul(s->scratch, s->scratch, s->span);
      mpfi_add(s->scratch, s->scratch, s->path + v);
      sweep[v] = lz_range_of(s->scratch);
      is_inside &= guess[v].low < sweep[v].low && sweep[v].high < guess[v].high;
    }
  }
  return is_inside;
}

static bool move_centre(LzStepper *s, const LzEnclosure *from, LzEnclosure *e, double h) {
  LzRange *centre = LZ_ARRAY(LzRange, s->n);
  for (size_t v = 0; v < s->n; v++)
    centre[v] = (LzRange){from->centre[v], from->centre[v]};
  if (!lz_series_solve(s->series, centre, s->order - 1, false))
    return false;
  for (size_t v = 0; v < s->n; v++) {
    const LzRange next = lz_range_of(s->next + v);
    e->remainder = MAX(e->remainder, (next.high - next.low) * pow(h, s->order));
    horner(s, s->next + v, v, 0, s->h);
    mpfi_set_ui(s->slack + v, 0);
    e->centre[v] = settle(s, v, s->next + v);
  }
  return true;
}

/* The τᵢ, which cancel as much of each generator along the flow as `h` allows. NULL means
 * that all are 0. */
static const double *delays(const LzStepper *s, const LzEnclosure *from, double h) {
  double *tau = LZ_ARRAY(double, from->n_generators), sum = 0, square = 0;
  for (size_t v = 0; v < s->n; v++) {
    const double rate = lz_range_middle(lz_range_of(s->rates + v));
    square += rate * rate;
    for (size_t i = 0; i < from->n_generators; i++)
      tau[i] -= from->generators[i * s->n + v] * rate;
  }
  for (size_t i = 0; i < from->n_generators; i++)
    sum += fabs(tau[i]);
  mpfi_set_ui(s->scratch, 0);
  for (size_t i = 0; i < from->n_generators; i++) {
    tau[i] /= MAX(square, 1.001 * sum / h);
    add_size(s, s->scratch, tau[i]);
  }
  return lz_range_of(s->scratch).high <= h ? tau : NULL;
}

static void move_generators(const LzStepper *s, const LzEnclosure *from, const double *tau,
                            LzEnclosure *e) {
  for (e->n_generators = 0; e->n_generators < from->n_generators; e->n_generators++) {
    for (size_t j = 0; j < s->n; j++)
      mpfi_set_d(s->column + j, from->generators[e->n_generators * s->n + j]);
    for (size_t v = 0; v < s->n; v++) {
      if (tau)
        mpfi_mul_d(s->scratch, s->rates + v, tau[e->n_generators]);
      else
        mpfi_set_ui(s->scratch, 0);
      for (size_t j = 0; j < s->n; j++) {
        mpfi_mul(s->scratch + 1, s->slopes + v * s->n + j, s->column + j);
        mpfi_add(s->scratch, s->scratch, s->scratch + 1);
      }
      e->generators[e->n_generators * s->n + v] = settle(s, v, s->scratch);
    }
  }
  for (size_t v = 0; v < s->n; v++)
    e->widening = MAX(e->widening, lz_range_of(s->slack + v).high);
}

/* Moves the generator that a box fits best into the slack (Girard's rule). */
static void drop_generator(const LzStepper *s, LzEnclosure *e) {
  double *chosen = e->generators, *last = e->generators + --e->n_generators * s->n,
         least = INFINITY;
  for (double *g = e->generators; g <= last; g += s->n) {
    double sum = 0, largest = 0;
    for (size_t v = 0; v < s->n; v++) {
      sum += fabs(g[v]);
      largest = MAX(largest, fabs(g[v]));
    }
    chosen = sum - largest < least ? g : chosen;
    least = MIN(least, sum - largest);
  }
  for (size_t v = 0; v < s->n; v++) {
    add_size(s, s->slack + v, chosen[v]);
    chosen[v] = last[v];
    last[v] = 0;
  }
}

static const LzEnclosure *step(LzStepper *s, const LzEnclosure *from, double h) {
  LZ_POOL;
  const bool aligns = h < 0;
  h = fabs(h);
  if (!(h > 0 && isfinite(2 * h)))
    return NULL;
  LzEnclosure *e = enclosure_new(s, from->n_generators);
  mpfi_set_d(s->h, h);
  mpfi_interv_d(s->span, 0, aligns ? 2 * h : h);
  if (!lz_series_solve(s->series, from->hull, s->order - 1, true))
    return NULL;
  for (size_t v = 0; v < s->n; v++) {
    for (size_t d = 0; d <= s->n; d++) {
      mpfi_ptr sum = d == 0 ? s->path + v : s->slopes + v * s->n + d - 1;
      mpfi_set_ui(sum, 0);
      horner(s, sum, v, d, d == 0 ? s->span : s->h);
    }
    e->sweep[v] = lz_range_of(s->path + v);
  }
  if (!validate(s, e->sweep))
    return NULL;
  const double *tau = aligns ? delays(s, from, h) : NULL;
  if (!move_centre(s, from, e, h))
    return NULL;
  move_generators(s, from, tau, e);
  while (e->n_generators > (GENERATORS_PER_VARIABLE - 1) * s->n)
    drop_generator(s, e);
  return LZ_KEEP(finish(s, e));
}

const LzEnclosure *lz_enclosure_step(LzStepper *s, const LzEnclosure *from, double h) {
  const LzEnclosure *e = step(s, from, h);
  if (e || !s->has_kinks || s->order <= LZ_ORDER_AT_KINKS)
    return e;
  LzStepper lower = *s;
  lower.order = LZ_ORDER_AT_KINKS;
  return step(&lower, from, h);
}
