#include "numeric/simulate/lasting.h"

#include <math.h>

/* Beyond this, a solution that grows like the time would be taken for one that blows up. */
static const double latest = 1e7;
/* Shares of a variable's range: a move that cannot be seen, and a gap that closes a loop. */
static const double unseen = 2e-3, closed = 1e-3;

enum { TURNS = 3, FIRST_WAIT = 400, ROWS_AFAR = 1500 };
/* A slow drift looks like rest at first, but over this many rows its steps grow manifold. */
enum { ROWS_AT_REST = 100 };

/* The least and the greatest value of each variable. */
typedef struct {
  double *low, *high;
} Extent;

static Extent extent_of(const LzOrbit *orbit, size_t from, size_t to) {
  const Extent e = {LZ_ARRAY(double, orbit->width), LZ_ARRAY(double, orbit->width)};
  for (size_t i = from; i < to; i++)
    for (size_t v = 0; v < orbit->width; v++) {
      const double x = lz_orbit_point(orbit, i)[v];
      e.low[v] = i == from ? x : fmin(e.low[v], x);
      e.high[v] = i == from ? x : fmax(e.high[v], x);
    }
  return e;
}

static void extend(Extent e, const double *row, size_t width, bool is_first) {
  for (size_t v = 0; v < width; v++) {
    e.low[v] = is_first ? row[v] : fmin(e.low[v], row[v]);
    e.high[v] = is_first ? row[v] : fmax(e.high[v], row[v]);
  }
}

/* What a change of variable `v` is measured in. One that has all but stopped counts for nothing. */
static double unit_of(Extent e, const bool *is_watched, size_t v) {
  return is_watched[v] ? fmax(e.high[v] - e.low[v], 1e-6 * fabs(e.high[v]) + 1e-9) : INFINITY;
}

typedef struct {
  const LzLastingOptions *options;
  GArray *rows;
  LzOrbit orbit;      /* a view of the rows so far */
  Extent whole, loop; /* since the start, and since the anchor */
  /* The section runs through the anchor's row, across the way to the next. */
  size_t anchor, first_return, last_return, first_far, still;
  unsigned returns;
  double returned, shortest; /* the time of the last return, and the least between two */
  double period;
  bool is_planar, has_stopped;
} Follower;

static const double *row_at(const Follower *f, size_t i) {
  return lz_orbit_point(&f->orbit, i);
}

static double time_at(const Follower *f, size_t i) {
  return row_at(f, i)[f->orbit.width - 1];
}

static double past_section(const Follower *f, size_t i) {
  const double *anchor = row_at(f, f->anchor), *next = row_at(f, f->anchor + 1);
  double sum = 0;
  for (size_t v = 0; v + 1 < f->orbit.width; v++) {
    const double unit = unit_of(f->loop, f->options->is_watched, v);
    sum += (row_at(f, i)[v] - anchor[v]) / unit * ((next[v] - anchor[v]) / unit);
  }
  return sum;
}

/* The time at which the last step passed through the anchor again; or NaN. */
static double return_time(const Follower *f, size_t i) {
  const double before = past_section(f, i - 1), after = past_section(f, i);
  if (!(before < 0 && after >= 0))
    return NAN;
  const double share = before / (before - after), *a = row_at(f, i - 1), *b = row_at(f, i);
  for (size_t v = 0; v + 1 < f->orbit.width; v++)
    if (fabs(a[v] + share * (b[v] - a[v]) - row_at(f, f->anchor)[v]) >
        closed * unit_of(f->loop, f->options->is_watched, v))
      return NAN;
  return time_at(f, i - 1) + share * (time_at(f, i) - time_at(f, i - 1));
}

/* The anchor moves on at ever longer waits, as in Brent's search for a cycle. */
static void look_for_return(Follower *f, size_t i) {
  const size_t wait = f->returns > 0 ? 2 * (f->first_return - f->anchor) : FIRST_WAIT + f->anchor;
  if (i == 0 || i > MAX(f->anchor, f->last_return) + wait) {
    f->anchor = i;
    f->returns = 0;
  }
  extend(f->loop, row_at(f, i), f->orbit.width, i == f->anchor);
  const double time = i > f->anchor + 2 ? return_time(f, i) : NAN;
  if (isnan(time))
    return;
  f->first_return = f->returns == 0 ? i : f->first_return;
  f->last_return = i;
  f->shortest =
      f->returns == 0 ? time - time_at(f, f->anchor) : fmin(f->shortest, time - f->returned);
  f->returned = time;
  f->returns++;
  /* Without a third variable there is no chaos, in which an orbit might return by chance. */
  const bool is_enough =
      f->returns == TURNS || (f->is_planar && 2 * i - f->anchor > f->options->most_rows);
  const double all = time - time_at(f, f->anchor);
  f->period = is_enough ? all / round(all / f->shortest) : 0;
}

/* Whether, at its last speed, it would get nowhere in as much time again. */
static bool is_still(const Follower *f, size_t i) {
  const double steps = time_at(f, i) / (time_at(f, i) - time_at(f, i - 1));
  for (size_t v = 0; v + 1 < f->orbit.width; v++)
    if (!(fabs(row_at(f, i)[v] - row_at(f, i - 1)[v]) * steps <=
          1e-5 * unit_of(f->whole, f->options->is_watched, v)))
      return false;
  return true;
}

static bool is_far(const Follower *f, size_t i) {
  for (size_t v = 0; v + 1 < f->orbit.width; v++)
    if (f->options->is_watched[v] && fabs(row_at(f, i)[v]) > f->options->far)
      return true;
  return false;
}

static bool take_row(const double *row, void *data) {
  Follower *f = data;
  const LzLastingOptions *o = f->options;
  if (f->has_stopped)
    return false;
  g_array_append_vals(f->rows, row, (guint)f->orbit.width);
  f->orbit.points = (const double *)(void *)f->rows->data;
  const size_t i = f->orbit.n++;
  extend(f->whole, row, f->orbit.width, i == 0);
  if (f->period == 0)
    look_for_return(f, i);
  f->still = i > 0 && is_still(f, i) ? f->still + 1 : 0;
  f->first_far = !is_far(f, i) ? 0 : f->first_far > 0 ? f->first_far : i;
  const bool has_shown_all = f->period > 0 ||
                             (f->still > ROWS_AT_REST && time_at(f, i) >= o->least) ||
                             (f->first_far > 0 && i > f->first_far + ROWS_AFAR);
  f->has_stopped = i >= o->most_rows || (has_shown_all && !o->is_awaited && o->duration == 0);
  return !f->has_stopped;
}

/* The time of the last move that can be seen. */
static double last_move(const Follower *f) {
  const double *last = row_at(f, f->orbit.n - 1);
  for (size_t i = f->orbit.n - 1; i-- > 0;)
    for (size_t v = 0; v + 1 < f->orbit.width; v++)
      if (fabs(row_at(f, i)[v] - last[v]) > unseen * unit_of(f->whole, f->options->is_watched, v))
        return time_at(f, i + 1);
  return 0;
}

static bool is_growing(const Follower *f) {
  const Extent early = extent_of(&f->orbit, 0, (f->orbit.n + 1) / 2);
  const double *last = row_at(f, f->orbit.n - 1);
  for (size_t v = 0; v + 1 < f->orbit.width; v++) {
    const double size = unit_of(f->whole, f->options->is_watched, v);
    if (size > 1.4 * unit_of(early, f->options->is_watched, v) &&
        (f->first_far > 0 ||
         fmin(f->whole.high[v] - last[v], last[v] - f->whole.low[v]) < size / 100))
      return true;
  }
  return false;
}

/* Ends the orbit at a time, between two rows if need be. */
static void cut_at(Follower *f, double time) {
  size_t i = 1;
  while (i < f->orbit.n && time_at(f, i) < time)
    i++;
  f->orbit.end = LZ_ORBIT_HORIZON;
  f->orbit.obstacle = LZ_OBSTACLE_NONE;
  if (i >= f->orbit.n || !(time_at(f, i) > time_at(f, i - 1)))
    return;
  const double share = (time - time_at(f, i - 1)) / (time_at(f, i) - time_at(f, i - 1));
  double *row = &g_array_index(f->rows, double, i * f->orbit.width);
  for (size_t v = 0; v < f->orbit.width; v++)
    row[v] = row_at(f, i - 1)[v] + share * (row[v] - row_at(f, i - 1)[v]);
  f->orbit.n = i + 1;
}

/* The time at which it gets far, or just after. */
static double time_afar(const Follower *f) {
  const double *a = row_at(f, f->first_far - 1), *b = row_at(f, f->first_far);
  double share = 1;
  for (size_t v = 0; v + 1 < f->orbit.width; v++)
    if (f->options->is_watched[v] && fabs(b[v]) > f->options->far)
      share = fmin(share, 2 * f->options->far / fabs(b[v] - a[v]));
  return a[f->orbit.width - 1] + share * (b[f->orbit.width - 1] - a[f->orbit.width - 1]);
}

/* Leaves out what shows nothing new. Returns whether the orbit runs away. */
static bool trim(Follower *f) {
  const double resting_time = 10, end = time_at(f, f->orbit.n - 1), moved = last_move(f),
               least = f->options->least;
  if (f->period == 0 && moved < end / 1.2) {
    cut_at(f, fmax(least, moved > 0 ? 1.2 * moved : resting_time));
    return false;
  }
  const bool runs_away = f->period == 0 && is_growing(f);
  if (f->period > 0)
    cut_at(f, fmax(least, time_at(f, f->last_return)));
  else if (runs_away && f->first_far > 0)
    cut_at(f, fmax(least, time_afar(f)));
  else if ((!runs_away || !f->options->is_awaited) && f->orbit.obstacle == LZ_OBSTACLE_STEPS)
    cut_at(f, end);
  return runs_away;
}

static void clear_orbit(void *value) {
  g_free((void *)((LzOrbit *)value)->points);
}

const LzLasting *lz_lasting_new(const LzFlow *flow, const double *start,
                                const LzLastingOptions *options) {
  LZ_POOL;
  const size_t width = lz_flow_vars(flow)->n + 1;
  Follower f = {options, g_array_new(FALSE, FALSE, sizeof(double)), {.width = width}};
  size_t movers = 0;
  for (size_t v = 0; v + 1 < width; v++)
    movers += options->is_watched[v];
  f.is_planar = movers == 2;
  f.whole = extent_of(&f.orbit, 0, 0);
  f.loop = extent_of(&f.orbit, 0, 0);
  const LzOrbit *last = lz_orbit_new(
      flow, start,
      &(const LzOrbitOptions){options->duration > 0 ? options->duration : latest,
                              options->tolerance, 0, options->cancellable, true, take_row, &f});
  f.orbit.end = f.has_stopped ? LZ_ORBIT_GAVE_UP : last->end;
  f.orbit.obstacle = f.has_stopped ? LZ_OBSTACLE_STEPS : last->obstacle;
  LzLasting *lasting = LZ_NEW(LzLasting);
  const bool is_open_ended = f.orbit.end == LZ_ORBIT_HORIZON ||
                             f.orbit.obstacle == LZ_OBSTACLE_STEPS ||
                             (f.orbit.obstacle == LZ_OBSTACLE_RANGE && f.first_far > 0);
  lasting->runs_away = is_open_ended && options->duration == 0
                           ? trim(&f)
                           : f.orbit.end == LZ_ORBIT_BLOW_UP ||
                                 f.orbit.obstacle == LZ_OBSTACLE_RANGE ||
                                 (f.orbit.end == LZ_ORBIT_POLE && f.first_far > 0);
  lasting->period = is_open_ended ? f.period : 0;
  lasting->wanders =
      is_open_ended && !lasting->runs_away && f.period == 0 && f.orbit.n >= options->most_rows;
  lasting->n_new = lasting->period > 0 ? MIN(f.first_return + 1, f.orbit.n) : f.orbit.n;
  LzOrbit *orbit = lz_value_new(sizeof(LzOrbit), clear_orbit);
  *orbit = f.orbit;
  orbit->points = g_memdup2(f.rows->data, orbit->n * width * sizeof(double));
  g_array_unref(f.rows);
  lasting->orbit = LZ_HOLD(lasting, orbit);
  return LZ_KEEP(lasting);
}

double lz_cycle_distance(const LzOrbit *cycle, const bool *is_watched, const double *row) {
  LZ_POOL;
  const Extent e = extent_of(cycle, 0, cycle->n);
  double least = INFINITY, size = 0;
  for (size_t v = 0; v + 1 < cycle->width; v++)
    size = is_watched[v] ? fmax(size, e.high[v] - e.low[v]) : size;
  for (size_t i = 1; i < cycle->n; i++) {
    const double *a = lz_orbit_point(cycle, i - 1), *b = lz_orbit_point(cycle, i);
    double along = 0, length = 1e-300, offset = 0;
    for (size_t v = 0; v + 1 < cycle->width; v++) {
      const double unit = fmax(unit_of(e, is_watched, v), 1e-4 * size), step = (b[v] - a[v]) / unit,
                   way = (row[v] - a[v]) / unit;
      along += step * way;
      length += step * step;
      offset += way * way;
    }
    const double share = CLAMP(along / length, 0, 1);
    least = fmin(least, offset - 2 * share * along + share * share * length);
  }
  return sqrt(fmax(least, 0));
}

/* NULL if the solution does not last that long. */
static const LzOrbit *flight(const LzFlow *flow, const double *start, double time,
                             const LzLastingOptions *options) {
  const LzOrbit *orbit = lz_orbit_new(
      flow, start, &(const LzOrbitOptions){time, 1e-8, 40000, options->cancellable, true});
  return orbit->end == LZ_ORBIT_HORIZON ? orbit : NULL;
}

static const double *end_of(const LzOrbit *orbit) {
  return lz_orbit_point(orbit, orbit->n - 1);
}

/* A solution that is pushed off the cycle, towards its middle or away, must keep coming closer. */
static bool returns_after_push(const LzFlow *flow, const LzOrbit *cycle, double push,
                               const LzLastingOptions *options) {
  enum { ROUNDS = 2, TURNS_A_ROUND = 5 };
  const Extent e = extent_of(cycle, 0, cycle->n);
  double *pushed = LZ_ARRAY(double, cycle->width);
  for (size_t v = 0; v + 1 < cycle->width; v++)
    pushed[v] =
        cycle->points[v] +
        (options->is_watched[v]
             ? push * (cycle->points[v] - (e.low[v] + e.high[v]) / 2 + 0.1 * (e.high[v] - e.low[v]))
             : 0);
  const double *at = pushed;
  double distance = lz_cycle_distance(cycle, options->is_watched, at);
  for (int round = 0; round < ROUNDS; round++) {
    const LzOrbit *orbit =
        flight(flow, at, TURNS_A_ROUND * end_of(cycle)[cycle->width - 1], options);
    if (!orbit)
      return false;
    at = end_of(orbit);
    const double before = distance;
    distance = lz_cycle_distance(cycle, options->is_watched, at);
    if (distance < closed / 2 && before > 2 * closed)
      return true;
    if (distance > 0.75 * before)
      return false;
  }
  return true;
}

static bool is_closed(const LzOrbit *turn, const bool *is_watched) {
  const Extent e = extent_of(turn, 0, turn->n);
  for (size_t v = 0; v + 1 < turn->width; v++)
    if (fabs(end_of(turn)[v] - turn->points[v]) > 5 * closed * unit_of(e, is_watched, v))
      return false;
  return true;
}

/* An orbit that nears a cycle from one side and the other in turn closes first after several. */
static const LzOrbit *one_turn(const LzFlow *flow, const LzLasting *lasting,
                               const LzLastingOptions *options) {
  const LzOrbit *turn = NULL;
  for (int parts = 3; parts >= 1 && !turn; parts--) {
    turn = flight(flow, end_of(lasting->orbit), lasting->period / parts, options);
    turn = turn && (parts == 1 || is_closed(turn, options->is_watched)) ? turn : NULL;
  }
  return turn;
}

const LzOrbit *lz_cycle_find(const LzFlow *flow, const LzLasting *lasting,
                             const LzLastingOptions *options) {
  LZ_POOL;
  const LzOrbit *cycle = lasting->period > 0 ? one_turn(flow, lasting, options) : NULL;
  return cycle && returns_after_push(flow, cycle, 0.05, options) &&
                 returns_after_push(flow, cycle, -0.05, options)
             ? LZ_KEEP(cycle)
             : NULL;
}
