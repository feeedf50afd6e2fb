#include "engine/flow/flight.h"

#include "engine/arith/budget.h"

enum { SHORTENINGS = 60, TRIES_TO_LAND = 64, MAX_VARIABLES = LZ_MAX_ENCLOSED_VARIABLES };

typedef struct {
  const LzFlowTask *task;
  const LzTactic *tactic;
  LzStepper *s;
  LzFlight *flight;
  gint64 cost; /* of a step */
  double time;
  double h, free_h; /* the next step, and the last that the domain did not cut short */
  double waste;     /* how far errors have fed on themselves */
  double effects[LZ_MAX_MODEL_COORDINATES];
  unsigned passes;
  bool has_met_goal, is_centre_in_goal;
  LzRange near_goal[MAX_VARIABLES]; /* the last box that was tried there */
  bool is_cramped;                  /* the domain has cut this step short, */
  LzRange edge[MAX_VARIABLES];      /* last of all for this sweep */
} Pilot;

/* The greatest of each, over the variables that are no clocks. */
typedef struct {
  double size, radius, error, remainder, rest; /* the rest of what the step added to the error */
} Gauge;

static bool moves_freely(const LzStepper *s, size_t v) {
  return isnan(s->pace[v]);
}

static Gauge gauge(const LzStepper *s, const LzEnclosure *e) {
  Gauge g = {0};
  for (size_t v = 0; v < s->n; v++)
    if (moves_freely(s, v))
      g = (Gauge){MAX(g.size, MAX(-e->sweep[v].low, e->sweep[v].high)),
                  MAX(g.radius, e->cover[v].rad), MAX(g.error, e->errors->rows[v].norm),
                  MAX(g.remainder, e->remainder[v]), MAX(g.rest, e->widening[v] - e->remainder[v])};
  return g;
}

/* Four binary digits keep derivation files short, and clocks exact. */
static double round_down(double h) {
  int exponent = 0;
  const double digits = floor(frexp(h, &exponent) * 16);
  return ldexp(digits, exponent - 4);
}

/* A root of `x` by halving its exponent, since the C library's may differ between machines. */
static double rough_root(double x, unsigned degree) {
  int exponent = 0;
  const double digits = frexp(CLAMP(x, 1e-30, 1e30), &exponent);
  const double logarithm = (exponent + 2 * digits - 2) / degree;
  return ldexp(1 + (logarithm - floor(logarithm)), (int)floor(logarithm));
}

static bool try_step(Pilot *p, double h) {
  p->flight->work += p->s->expanded ? p->cost / 2 : p->cost;
  return lz_stepper_try(p->s, h);
}

bool lz_set_is_drawn_out(const LzStepper *s) {
  double heading[MAX_VARIABLES];
  for (size_t v = 0; v < s->n; v++)
    heading[v] = moves_freely(s, v) ? lz_jets_row(s->near, v)[1].mid : 0;
  const LzZonotope *z = s->now->errors;
  double square = 0, doubt = 0, along = 0, radius = 0;
  for (size_t v = 0; v < s->n; v++)
    if (moves_freely(s, v)) {
      square += heading[v] * heading[v];
      doubt += lz_jets_row(s->near, v)[1].rad * lz_jets_row(s->near, v)[1].rad;
      radius = MAX(radius, s->now->cover[v].rad);
    }
  for (size_t i = 0; i < s->coordinates + z->n_generators; i++) {
    double product = 0;
    for (size_t v = 0; v < s->n; v++)
      product += heading[v] * (i < s->coordinates ? s->now->shape[v].at[LZ_LANES + i]
                                                  : z->rows[v].at[i - s->coordinates]);
    along += fabs(product);
  }
  return doubt < square && along > 0.7 * radius * sqrt(square);
}

/* Tries steps until one is accurate and inside the domain. Returns its size, or else 0 and sets the
 * flight's end. */
static double find_step(Pilot *p) {
  const LzEnclosure *e = p->s->next;
  const double kind = p->tactic->aligns && p->time > 0 && lz_set_is_drawn_out(p->s) ? -1 : 1;
  const double least = ldexp(p->free_h, p->s->degree > 0 ? -20 : -44);
  p->is_cramped = false;
  p->flight->end = LZ_FLIGHT_SPREAD;
  for (unsigned i = 0; i < SHORTENINGS && p->h > 1e-15 * p->time; i++) {
    const double h = round_down(p->h);
    if (!try_step(p, kind * h)) {
      p->h = h * (i < 2 ? 0.6 : 0.25);
      continue;
    }
    const Gauge g = gauge(p->s, e);
    const double tolerance =
        MAX(p->tactic->accuracy * MIN(g.size, p->tactic->room), 0.1 * g.rest) + 0x1p-500;
    const double factor = rough_root(tolerance / g.remainder, e->order + 1);
    p->h = h * CLAMP(0.95 * factor, 0.1, i > 0 ? 1.0 : p->time == 0 ? 8.0 : 1.5);
    if (g.remainder > 8 * tolerance)
      continue;
    if (lz_flow_stays(p->task)) {
      p->free_h = p->is_cramped ? p->free_h : MAX(h, p->free_h * 0.9);
      return kind * h;
    }
    p->is_cramped = true;
    memcpy(p->edge, e->sweep, p->s->n * sizeof(LzRange));
    p->flight->end = LZ_FLIGHT_AT_EDGE;
    p->h = h / 2;
    const bool has_left = h < p->free_h / 32 && !lz_condition_holds(p->task->domain, e->hull) &&
                          !lz_condition_meets(p->task->goal, e->sweep);
    if (h < least || has_left)
      break;
  }
  return 0;
}

/* The search for a part of a step that ends inside the goal. */
typedef struct {
  Pilot *pilot;
  double bends[MAX_VARIABLES]; /* how far a solution strays from its chord in unit time */
  unsigned tries;
} Landing;

typedef struct {
  double h;
  LzRange hull[MAX_VARIABLES];
} Moment;

static void note_moment(Moment *moment, const LzStepper *s, const LzEnclosure *e, double h) {
  moment->h = h;
  memcpy(moment->hull, e->hull, s->n * sizeof(LzRange));
}

/* Whether the hull moves enough to matter, and two opposite corners of it may meet the goal. */
static bool may_fit(const Landing *l, const Moment *a, const Moment *b) {
  const LzFlowTask *task = l->pilot->task;
  LzRange lows[MAX_VARIABLES], highs[MAX_VARIABLES];
  bool moves = false;
  for (size_t v = 0; v < task->vars->n; v++) {
    const LzRange x = a->hull[v], y = b->hull[v];
    const double stray = l->bends[v] * (b->h - a->h) * (b->h - a->h);
    lows[v] = (LzRange){MIN(x.low, y.low) - stray, MAX(x.low, y.low) + stray};
    highs[v] = (LzRange){MIN(x.high, y.high) - stray, MAX(x.high, y.high) + stray};
    moves |= lows[v].high - lows[v].low > (x.high - x.low) / 16 &&
             lz_vars_has(task->sequent->claim->body->free, task->vars->at[v]);
  }
  return moves && lz_condition_meets(task->goal, lows) && lz_condition_meets(task->goal, highs);
}

/* A step between two that ends inside the goal, or 0. */
static double land_between(Landing *l, const Moment *a, const Moment *b) {
  Pilot *p = l->pilot;
  const double h = a->h / 2 + b->h / 2;
  if (l->tries == TRIES_TO_LAND || !may_fit(l, a, b))
    return 0;
  l->tries++;
  if (!try_step(p, h))
    return 0;
  if (lz_flow_stays(p->task) && lz_condition_holds(p->task->goal, p->s->next->hull))
    return h;
  memcpy(p->near_goal, p->s->next->hull, p->s->n * sizeof(LzRange));
  Moment middle;
  note_moment(&middle, p->s, p->s->next, h);
  const double earlier = land_between(l, a, &middle);
  return earlier != 0 ? earlier : land_between(l, &middle, b);
}

/* After the step `h` was tried: that or a shorter one which ends inside the goal; or 0, with the
 * step `h` as it was. */
static double land(Pilot *p, double h) {
  const LzStepper *s = p->s;
  if (!lz_condition_meets(p->task->goal, s->next->sweep))
    return 0;
  if (lz_condition_holds(p->task->goal, s->next->hull))
    return h;
  p->has_met_goal = true;
  memcpy(p->near_goal, s->next->sweep, s->n * sizeof(LzRange));
  Landing l = {p};
  Moment from, to;
  note_moment(&from, s, s->now, 0);
  note_moment(&to, s, s->next, h);
  for (size_t v = 0; v < s->n; v++)
    l.bends[v] = (fabs(lz_jets_row(s->far, v)[2].mid) + lz_jets_row(s->far, v)[2].rad) / 4;
  const double found = land_between(&l, &from, &to);
  if (found == 0 && l.tries > 0 && try_step(p, h))
    lz_flow_stays(p->task);
  return found;
}

bool lz_flow_is_overdue(const LzFlowTask *task, const LzRange *box) {
  const double far = 1e100;
  LzRange later[MAX_VARIABLES];
  for (size_t v = 0; v < task->vars->n; v++) {
    const double pace = task->stepper->pace[v];
    later[v] = (LzRange){pace == 1 ? (box ? box[v].low : far) : -far,
                         pace == -1 ? (box ? box[v].high : -far) : far};
  }
  return !lz_condition_meets(task->goal, later);
}

/* Keeps account of the step that was just accepted. Returns whether going on is of any use. */
static bool take_stock(Pilot *p, double radius_before, size_t steps) {
  const LzStepper *s = p->s;
  const Gauge g = gauge(s, s->now);
  const bool feeds = g.radius > radius_before && g.error > g.radius / 2 && g.rest > 1e-9 * g.size;
  p->waste = feeds ? p->waste + g.rest / g.radius : p->waste * 0.9;
  p->flight->remainders +=
      (g.remainder / (g.remainder + g.rest + DBL_MIN) - p->flight->remainders) / (double)steps;
  for (unsigned i = 0; i < s->coordinates; i++)
    for (size_t v = 0; v < s->n; v++)
      if (moves_freely(s, v))
        p->effects[i] += fabs(s->now->shape[v].at[LZ_LANES + i]);
  LzRange centre[MAX_VARIABLES];
  for (size_t v = 0; v < s->n; v++)
    centre[v] = (LzRange){s->now->cover[v].mid, s->now->cover[v].mid};
  const bool is_in_goal = p->has_met_goal && lz_condition_holds(p->task->goal, centre);
  p->passes += p->is_centre_in_goal && !is_in_goal;
  p->is_centre_in_goal = is_in_goal;
  const bool is_overdue =
      (p->has_met_goal || steps % 16 == 0) && lz_flow_is_overdue(p->task, s->now->hull);
  p->flight->end = p->waste > 0.7 ? LZ_FLIGHT_SPREAD
                   : p->passes > 0 || is_in_goal || (is_overdue && p->has_met_goal)
                       ? LZ_FLIGHT_MISSED
                       : LZ_FLIGHT_LOST;
  return p->flight->end != LZ_FLIGHT_SPREAD && p->passes <= p->tactic->passes && !is_overdue &&
         steps < p->tactic->patience && p->h < 1e15;
}

static void fly(Pilot *p, GArray *steps, LzDeadline deadline, gint64 budget) {
  LzFlight *flight = p->flight;
  for (bool goes_on = true; goes_on;) {
    if (flight->work >= budget || (steps->len % 16 == 0 && lz_deadline_struck(deadline))) {
      flight->end = LZ_FLIGHT_LATE;
      return;
    }
    const double h = find_step(p);
    if (h == 0)
      return;
    const double last = land(p, h), radius = gauge(p->s, p->s->now).radius;
    g_array_append_vals(steps, last != 0 ? &last : &h, 1);
    if (last != 0) {
      flight->end = LZ_FLIGHT_LANDED;
      return;
    }
    lz_stepper_accept(p->s);
    p->time += fabs(h);
    goes_on = take_stock(p, radius, steps->len);
  }
}

static void advise(const Pilot *p) {
  const LzStepper *s = p->s;
  const LzRange *box = p->flight->box;
  const double radius = gauge(s, s->now).radius;
  size_t widest = 0, best = 0;
  p->flight->time = p->time;
  p->flight->radius = radius;
  for (size_t v = 0; v < s->n; v++) {
    widest = box[v].high - box[v].low > box[widest].high - box[widest].low ? v : widest;
    if (moves_freely(s, v))
      p->flight->errors = MAX(p->flight->errors, s->now->errors->rows[v].norm /
                                                     MAX(s->now->cover[v].rad, radius / 10));
  }
  for (unsigned i = 0; i < s->coordinates; i++)
    best = p->effects[i] > p->effects[best] ? i : best;
  /* A side may matter to the goal or the domain alone, so none gets much thinner than another. */
  const size_t v = s->sides[best];
  const bool is_thin = box[v].high - box[v].low < (box[widest].high - box[widest].low) / 64;
  p->flight->side = p->effects[best] > 0 && !is_thin ? v : widest;
}

static const LzRange *place_of_end(const Pilot *p, size_t steps) {
  if (p->flight->end == LZ_FLIGHT_AT_EDGE && p->is_cramped)
    return p->edge;
  if (p->flight->end == LZ_FLIGHT_MISSED)
    return p->near_goal;
  return steps > 0 ? p->s->now->sweep : p->flight->box;
}

const LzFlight *lz_flight_new(const LzFlowTask *task, const LzRange *box, const LzTactic *tactic,
                              LzDeadline deadline, gint64 budget) {
  LzFlight *flight = LZ_NEW(LzFlight);
  *flight = (LzFlight){LZ_FLIGHT_IRREGULAR, LZ_HOLD(flight, box), .work = 2000};
  Pilot p = {task, tactic, task->stepper, flight, .h = 0.125, .free_h = 0x1p-6};
  g_autoptr(GArray) steps = g_array_new(FALSE, FALSE, sizeof(double));
  unsigned degree = tactic->degree;
  bool is_ready = lz_stepper_prepare(p.s, box, tactic->order, degree);
  while (!is_ready && degree > 0)
    is_ready = lz_stepper_prepare(p.s, box, tactic->order, --degree);
  if (is_ready && lz_stepper_start(p.s, box)) {
    p.cost = (gint64)((double)lz_stepper_cost(p.s) + task->cost);
    flight->end = lz_condition_holds(task->domain, box) ? LZ_FLIGHT_LANDED : LZ_FLIGHT_AT_EDGE;
    if (flight->end == LZ_FLIGHT_LANDED && !lz_condition_holds(task->goal, box))
      fly(&p, steps, deadline, budget);
  }
  if (is_ready)
    advise(&p);
  const size_t size = p.s->n * sizeof(LzRange);
  flight->last =
      memcpy(LZ_HOLD(flight, lz_value_new(size, NULL)), place_of_end(&p, steps->len), size);
  flight->piece = LZ_HOLD(
      flight, lz_piece_new(tactic->order, p.s->degree, (const void *)steps->data, steps->len));
  return flight;
}

const char *lz_flight_obstacle(LzFlightEnd end) {
  static const char *const words[] = {
      [LZ_FLIGHT_IRREGULAR] = N_("the field may not be regular"),
      [LZ_FLIGHT_SPREAD] = N_("the enclosures grow too fast"),
      [LZ_FLIGHT_AT_EDGE] = N_("an enclosure meets the edge of the domain"),
      [LZ_FLIGHT_MISSED] = N_("the enclosures do not fit inside the goal"),
      [LZ_FLIGHT_LOST] = N_("the enclosures do not reach the goal"),
      [LZ_FLIGHT_LATE] = N_("time ran out"),
  };
  return _(words[end]);
}
