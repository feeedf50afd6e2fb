/* Let T(x, t) be the Taylor polynomial, below the order p, of the solution from x, and xₚ the next
 * coefficient. While the solution is in a box E, it is in T(x, t) + tᵖ·xₚ(E), by Lagrange's
 * remainder. If for t in [0, h] that lies strictly inside E, the solution cannot be the first to
 * touch the side of E, so it stays inside and exists. Every function must be regular on all of E,
 * so the solution meets no pole.
 *
 * For x = P(ξ) + G·η, the mean value theorem gives T(x, h) ∈ T(P(ξ), h) + ∂T/∂x·G·η, with the
 * slopes taken on the cover, which holds both points. Taylor models enclose the first term, and the
 * second is a zonotope. What either leaves over becomes new generators.
 *
 * An aligning step runs the solution from x for its own time τ(x) = h − w·x + c. Any numbers w and
 * c will do that keep τ from being negative on the set. The same argument then applies to T(x,
 * τ(x)), whose slopes are ∂T/∂x − ∂T/∂t·w. */
#include "numeric/enclose/step.h"

enum { ATTEMPTS = 4, TIGHTENINGS = 4 };

static LzEnclosure *enclosure_new(size_t n) {
  LzEnclosure *e = LZ_NEW(LzEnclosure);
  *e = (LzEnclosure){.errors = LZ_HOLD(e, lz_zonotope_new(n)),
                     .cover = LZ_HOLD(e, LZ_ARRAY(LzBall, n)),
                     .hull = LZ_HOLD(e, LZ_ARRAY(LzRange, n)),
                     .sweep = LZ_HOLD(e, LZ_ARRAY(LzRange, n)),
                     .last = LZ_HOLD(e, LZ_ARRAY(LzBall, n)),
                     .remainder = LZ_HOLD(e, LZ_ARRAY(double, n)),
                     .widening = LZ_HOLD(e, LZ_ARRAY(double, n))};
  return e;
}

static double pace_of(const LzGraph *field, size_t v) {
  const LzNode *rate = lz_graph_node(field, g_array_index(field->outputs, unsigned, v));
  if (rate->kind != LZ_NODE_SUM || rate->right > rate->left + 1)
    return NAN;
  if (rate->right == rate->left)
    return 0;
  const LzSummand *s = &g_array_index(field->summands, LzSummand, rate->left);
  const LzRange pace = lz_range_between(s->weight, s->weight);
  return s->node == LZ_NO_NODE && pace.low == pace.high && fabs(pace.low) == 1 ? pace.low : NAN;
}

static void clear(void *stepper) {
  const LzStepper *s = stepper;
  const void *const parts[] = {s->models, s->times, s->now->shape, s->next->shape, s->now, s->next};
  for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
    lz_unref(parts[i]);
}

LzStepper *lz_stepper_new(const LzGraph *field) {
  LZ_POOL;
  const size_t n = field->vars->n;
  LzJets *near = n <= LZ_MAX_ENCLOSED_VARIABLES ? lz_jets_new(field, LZ_MAX_TAYLOR_ORDER) : NULL;
  if (!near)
    return NULL;
  LzStepper *s = lz_value_new(sizeof(LzStepper), clear);
  *s = (LzStepper){n,
                   lz_value_ref(enclosure_new(n)),
                   lz_value_ref(enclosure_new(n)),
                   .pace = LZ_HOLD(s, LZ_ARRAY(double, n)),
                   .near = LZ_HOLD(s, near),
                   .far = LZ_HOLD(s, lz_jets_new(field, LZ_MAX_TAYLOR_ORDER)),
                   .lead = LZ_HOLD(s, LZ_ARRAY(double, n)),
                   .matrix = LZ_HOLD(s, LZ_ARRAY(LzBall, n * n))};
  for (size_t v = 0; v < n; v++)
    s->pace[v] = pace_of(field, v);
  return LZ_KEEP(s);
}

bool lz_stepper_prepare(LzStepper *s, const LzRange *box, unsigned order, unsigned degree) {
  if (order < 1 || order > LZ_MAX_TAYLOR_ORDER || degree > LZ_MAX_MODEL_DEGREE)
    return false;
  /* A side that is only as wide as rounding made it counts as an error. */
  unsigned coordinates = 0;
  for (size_t v = 0; v < s->n && degree > 0 && coordinates < LZ_MAX_MODEL_COORDINATES; v++)
    if (box[v].high - box[v].low > 0x1p-48 * fabs(box[v].low))
      s->sides[coordinates++] = v;
  order = MAX(order, (unsigned)LZ_ORDER_AT_KINKS);
  degree = coordinates > 0 ? degree : 0;
  if (s->models && s->order == order && s->degree == degree && s->coordinates == coordinates)
    return true;
  LZ_POOL;
  s->order = order;
  s->degree = degree;
  s->coordinates = coordinates;
  LZ_SET(s->models, lz_models_new(s->near, coordinates, degree, order));
  if (!s->models)
    return false;
  LZ_SET(s->now->shape, lz_models_forms(s->models, s->n));
  LZ_SET(s->next->shape, lz_models_forms(s->models, s->n));
  LZ_SET(s->times, lz_models_forms(s->models, 1));
  return true;
}

size_t lz_stepper_cost(const LzStepper *s) {
  const size_t p = s->order, blocks = lz_lanes_for(s->n) / LZ_LANES;
  const size_t sum = 8 + 2 * blocks + lz_models_size(s->models) / 4;
  const size_t product = (p + 4) * (3 + blocks + lz_models_cost(s->models) / 12) / 2;
  size_t cost =
      p * sum * (s->near->graph->summands->len / 2 + 2 * s->n) + s->n * s->n * (2 * s->n + 8);
  for (size_t i = s->n; i < s->near->n_nodes; i++) {
    const LzNodeKind kind = s->near->nodes[i].kind;
    cost += (kind == LZ_NODE_SUM ? 0 : p * product) + (kind == LZ_NODE_APPLICATION ? 1500 : 0);
  }
  return 300 + cost;
}

/* Moves the errors of P into the zonotope, and finds the cover. False unless it is finite. */
static bool finish(const LzStepper *s, LzEnclosure *e) {
  for (size_t v = 0; v < s->n; v++) {
    LzForm *row = e->errors->rows + v;
    e->widening[v] = row->error = lz_ball_widen((LzBall){0, row->error}, e->shape[v].error).rad;
    e->shape[v].error = 0;
  }
  lz_zonotope_absorb(e->errors);
  for (size_t v = 0; v < s->n; v++) {
    e->cover[v] =
        lz_ball_widen(lz_models_range(s->models, e->shape + v), lz_form_bound(e->errors->rows + v));
    if (!lz_ball_is_finite(e->cover[v]))
      return false;
  }
  return true;
}

bool lz_stepper_start(LzStepper *s, const LzRange *box) {
  const size_t size = lz_models_size(s->models);
  LzEnclosure *e = s->now;
  s->expanded = 0;
  lz_zonotope_clear(e->errors);
  for (size_t v = 0; v < s->n; v++) {
    lz_form_set(e->shape + v, size, lz_ball_of(box[v]));
    e->hull[v] = e->sweep[v] = box[v];
  }
  for (unsigned i = 0; i < s->coordinates; i++) {
    LzForm *side = e->shape + s->sides[i];
    side->at[LZ_LANES + i] = side->error;
    *side = (LzForm){side->at, lz_norm(side->at, size), 0};
  }
  return lz_ball_arithmetic_is_sound() && finish(s, e) &&
         lz_jets_start(s->near, e->cover) != LZ_IRREGULAR;
}

/* Finds the coefficients of T, as models and with their slopes. */
static bool expand(LzStepper *s) {
  const LzSmoothness smoothness = lz_jets_start(s->near, s->now->cover);
  if (smoothness == LZ_IRREGULAR)
    return false;
  s->expanded = smoothness == LZ_SMOOTH ? s->order : LZ_ORDER_AT_KINKS;
  lz_jets_extend(s->near, s->expanded - 1);
  lz_jets_derive(s->near, s->expanded - 1);
  lz_models_solve(s->models, s->now->shape, s->expanded - 1);
  return true;
}

/* Sets the sweep of `e` to T(cover, t) + tᵖ·last, over t in [0, h]. */
static void trace(const LzStepper *s, const LzEnclosure *e, double h) {
  for (size_t v = 0; v < s->n; v++)
    e->sweep[v] = lz_ball_range(e->last[v]);
  for (unsigned k = e->order; k-- > 0;)
    for (size_t v = 0; v < s->n; v++)
      e->sweep[v] = lz_range_accrue(h, e->sweep[v], lz_ball_range(lz_jets_row(s->near, v)[k]));
}

/* Finds E, with `far` on it, and from that the last coefficients and the sweep. */
static bool validate(LzStepper *s, LzEnclosure *e, double h) {
  LzBall guess[LZ_MAX_ENCLOSED_VARIABLES];
  memset(e->last, 0, s->n * sizeof(LzBall));
  trace(s, e, h);
  bool is_inside = false;
  for (unsigned attempt = 0; attempt < ATTEMPTS && !is_inside; attempt++) {
    for (size_t v = 0; v < s->n; v++) {
      guess[v] = lz_ball_of(e->sweep[v]);
      guess[v].rad += (guess[v].rad - s->now->cover[v].rad) * (attempt + 0.25) / 2 +
                      guess[v].rad / 256 + fabs(guess[v].mid) * 0x1p-46 + 0x1p-600;
    }
    const LzSmoothness smoothness = lz_jets_start(s->far, guess);
    if (smoothness == LZ_IRREGULAR)
      return false;
    e->order = smoothness == LZ_SMOOTH ? e->order : LZ_ORDER_AT_KINKS;
    lz_jets_extend(s->far, e->order);
    for (size_t v = 0; v < s->n; v++)
      e->last[v] = lz_jets_row(s->far, v)[e->order];
    trace(s, e, h);
    /* Rounding keeps order, so each holds before rounding too. */
    is_inside = true;
    for (size_t v = 0; v < s->n; v++)
      is_inside &= lz_ball_is_finite(guess[v]) && guess[v].mid - guess[v].rad < e->sweep[v].low &&
                   e->sweep[v].high < guess[v].mid + guess[v].rad;
  }
  return is_inside;
}

/* An end of `other` that is NaN counts for nothing. */
static LzRange within(LzRange r, LzRange other) {
  return (LzRange){other.low > r.low ? other.low : r.low,
                   other.high < r.high ? other.high : r.high};
}

/* Sets the hull of variable `v`, and narrows its sweep. A solution that rises or falls stays
 * between its ends. Any other is off its chord by −t·(τ − t)·x₂(E), and t·(τ − t) is at most h²/4.
 */
static void narrow(const LzStepper *s, const LzEnclosure *e, size_t v, double h, bool aligns) {
  const LzRange from = s->now->hull[v];
  const LzBall *series = lz_jets_row(s->far, v);
  const double pace = s->pace[v];
  e->hull[v] = pace == 0 || (!isnan(pace) && !aligns) ? lz_range_shift(from, pace * h)
                                                      : lz_ball_range(e->cover[v]);
  LzRange ends = {MIN(from.low, e->hull[v].low), MAX(from.high, e->hull[v].high)};
  if (isnan(pace) && !(fabs(series[1].mid) > series[1].rad)) {
    const LzBall quarter = lz_ball_mul((LzBall){h, 0}, (LzBall){-0.25, 0});
    ends = lz_range_accrue(h, lz_ball_range(lz_ball_mul(quarter, series[2])), ends);
  } else if (pace != 0) {
    ends = series[1].mid > 0 ? (LzRange){from.low, e->hull[v].high}
                             : (LzRange){e->hull[v].low, from.high};
  }
  e->sweep[v] = within(e->sweep[v], ends);
}

/* Sets `times` to τ(P(ξ)), and returns the values of τ on the set. */
static LzBall times_of(LzStepper *s, double h) {
  const size_t size = lz_models_size(s->models);
  const LzZonotope *z = s->now->errors;
  LzShare bends[LZ_MAX_ENCLOSED_VARIABLES], errors[LZ_MAX_ENCLOSED_VARIABLES];
  for (size_t v = 0; v < s->n; v++) {
    bends[v] = (LzShare){{-s->lead[v], 0}, s->now->shape + v};
    errors[v] = (LzShare){{-s->lead[v], 0}, z->rows + v};
  }
  lz_form_combine(z->scratch + s->n, lz_lanes_for(z->n_generators), errors, (unsigned)s->n, 0);
  lz_form_combine(s->times, size, bends, (unsigned)s->n, 0);
  s->offset = -s->times->at[0];
  lz_form_set_constant(s->times, size, (LzBall){h, s->times->error});
  return lz_ball_widen(lz_models_range(s->models, s->times), lz_form_bound(z->scratch + s->n));
}

/* Chooses w along the flow, so that those behind catch up, by about h/2 at most. */
static LzBall align(LzStepper *s, double h) {
  double *w = s->lead, square = LZ_TINY;
  for (size_t v = 0; v < s->n; v++) {
    w[v] = isnan(s->pace[v]) ? lz_jets_row(s->near, v)[1].mid : 0;
    square += w[v] * w[v];
  }
  square = MAX(square, 2 * times_of(s, h).rad / h);
  for (size_t v = 0; v < s->n; v++)
    w[v] /= square;
  return times_of(s, h);
}

/* Adds τᵖ·xₚ(E) to the model of variable `v`, and finds the slopes of T(x, τ(x)). */
static void complete(const LzStepper *s, const LzEnclosure *e, size_t v, LzBall tau,
                     const double *w) {
  LzForm *shape = e->shape + v;
  LzBall rest = e->last[v], rate = {0, 0}, *slopes = s->matrix + v * s->n;
  for (unsigned k = 0; k < e->order; k++)
    rest = lz_ball_mul(rest, tau);
  e->remainder[v] = rest.rad;
  rest = lz_ball_mul_add(rest, (LzBall){1, 0}, (LzBall){shape->at[0], shape->error});
  lz_form_set_constant(shape, lz_models_size(s->models), rest);
  lz_jets_slopes_at(s->near, v, e->order - 1, tau, slopes);
  for (unsigned k = e->order - 1; w && k > 0; k--)
    rate = lz_ball_mul_add(rate, tau, lz_ball_mul((LzBall){k, 0}, lz_jets_row(s->near, v)[k]));
  for (size_t j = 0; w && j < s->n; j++)
    slopes[j] = lz_ball_mul_add(rate, (LzBall){-w[j], 0}, slopes[j]);
}

bool lz_stepper_try(LzStepper *s, double h) {
  LzEnclosure *e = s->next;
  const bool aligns = h < 0;
  if (s->expanded == 0 && !expand(s))
    return false;
  const LzBall tau = aligns ? align(s, -h) : (LzBall){h, 0};
  const double longest = aligns ? lz_ball_range(tau).high : h;
  e->order = s->expanded;
  e->longest = longest;
  if (!(tau.mid > tau.rad && longest < INFINITY) || !validate(s, e, longest))
    return false;
  lz_models_at(s->models, e->order - 1, tau, aligns ? s->times : NULL, e->shape);
  for (size_t v = 0; v < s->n; v++)
    complete(s, e, v, tau, aligns ? s->lead : NULL);
  lz_zonotope_map(e->errors, s->matrix, s->now->errors);
  if (!finish(s, e))
    return false;
  for (size_t v = 0; v < s->n; v++)
    narrow(s, e, v, longest, aligns);
  return true;
}

void lz_stepper_tighten(LzStepper *s) {
  LZ_POOL;
  const LzEnclosure *e = s->next;
  LzSeries *rates = lz_series_new(s->near->graph);
  for (size_t round = 0; rates && round < MIN(s->n, (size_t)TIGHTENINGS); round++)
    for (size_t v = 0; v < s->n; v++) {
      const LzRange rate = lz_series_range_at(rates, v, e->sweep), from = s->now->hull[v];
      const LzRange way = {rate.low >= 0 ? from.low : -INFINITY,
                           rate.high <= 0 ? from.high : INFINITY};
      e->sweep[v] = within(e->sweep[v], way);
      e->hull[v] = within(e->hull[v], way);
    }
}

void lz_stepper_accept(LzStepper *s) {
  LzEnclosure *previous = s->now;
  s->now = s->next;
  s->next = previous;
  s->expanded = 0;
}
