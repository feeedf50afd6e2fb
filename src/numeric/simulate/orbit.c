/* CVODE integrates in a rescaled time s, with dt/ds = 1/w. Far from the start, w = √(1 + ‖f‖²/(1 +
 * ‖x‖²)), so that in s no solution grows faster than exponentially, and a blow-up is a run in which
 * t converges. Near the start w is 1, since the noise in a stiff f would cut the steps short. */
#include "numeric/simulate/orbit.h"

#include "numeric/simulate/pace.h"
#include "numeric/simulate/pieces.h"
#include "numeric/simulate/singular.h"
#include "numeric/simulate/watch.h"

#include <cvode/cvode.h>
#include <math.h>
#include <nvector/nvector_serial.h>
#include <string.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunmatrix/sunmatrix_dense.h>

struct LzFlow {
  const LzVars *vars;
  const LzField *field;
  const LzBorders *borders;
  const LzSingularSet *edges;
  const LzPace *pace;   /* may be NULL */
  const LzSeams *seams; /* may be NULL */
  double largest;       /* beyond this norm the rates overflow */
};

const LzFlow *lz_flow_new(const LzField *field, const LzRegion *goal, const LzRegion *domain) {
  LZ_POOL;
  LzFlow *flow = LZ_NEW(LzFlow);
  unsigned degree = 1;
  LZ_EACH (rate, field->rates)
    degree = MAX(degree, lz_poly_degree(rate->value));
  const LzSingularSet *edges = lz_singular_set_new(field);
  const LzPolys *watched = lz_region_boundaries(
      lz_region_union(lz_region_union(goal, domain), lz_region_where(field->applications, true)));
  *flow = (LzFlow){field->vars,
                   LZ_HOLD(flow, field),
                   LZ_HOLD(flow, lz_borders_new(field, goal, domain)),
                   LZ_HOLD(flow, edges),
                   LZ_HOLD(flow, lz_pace_new(field, watched)),
                   LZ_HOLD(flow, lz_seams_new(field)),
                   pow(10, 140.0 / degree)};
  return LZ_KEEP(flow);
}

const LzVars *lz_flow_vars(const LzFlow *flow) {
  return flow->vars;
}

double lz_flow_rate(const LzFlow *flow, size_t v, const double *state) {
  return lz_float_poly_value(flow->field->floats->at[v], state);
}

typedef struct {
  const LzFlow *flow;
  const LzOrbitOptions *options;
  LzWatch *watch;
  LzLookout *lookout; /* NULL if the field has no edge */
  GArray *points;
  double far;         /* the norm around which the rescaling sets in */
  double *nodes;      /* scratch for the field */
  LzPiecewise *piece; /* NULL if the field is smooth */
  bool has_overflowed;
  LzObstacle obstacle;
} Run;

static LzOrbitEnd give_up(Run *run, LzObstacle obstacle) {
  run->obstacle = obstacle;
  return LZ_ORBIT_GAVE_UP;
}

const char *lz_obstacle_describe(LzObstacle obstacle) {
  switch (obstacle) {
  case LZ_OBSTACLE_STEPS: return _("it needs too many steps");
  case LZ_OBSTACLE_RANGE: return _("the values grow too large for floating point");
  case LZ_OBSTACLE_PRECISION: return _("the steps become too short for floating point");
  case LZ_OBSTACLE_STOPPED: return _("it was stopped");
  case LZ_OBSTACLE_SLIDING:
    return _("the field jumps there, and drives the solution into the jump from both sides");
  case LZ_OBSTACLE_UNDEFINED: return _("the field is undefined, or has no slope, at the start");
  default: return "";
  }
}

static double square_norm(const double *x, size_t n) {
  double sum = 0;
  for (size_t v = 0; v < n; v++)
    sum += x[v] * x[v];
  return sum;
}

static double norm(const double *x, size_t n) {
  return sqrt(square_norm(x, n));
}

/* Writes f to `rates`, and returns w. */
static double speed(const Run *run, const double *x, double *rates) {
  const size_t n = run->flow->vars->n;
  if (run->piece)
    lz_piecewise_rates(run->piece, x, rates);
  else
    lz_field_rates(run->flow->field, x, run->nodes, rates);
  const double size = square_norm(x, n), rate = square_norm(rates, n),
               farness = size / (run->far * run->far),
               power = farness * farness * (farness * farness);
  if (power * power * rate < 1e-16)
    return 1;
  const double share = 1 / (1 + 1 / power);
  return sqrt(1 + share * share * rate / (1 + size));
}

/* A failure makes CVODE try a shorter step. */
static int rescaled_field(double s G_GNUC_UNUSED, N_Vector state, N_Vector derivative, void *data) {
  Run *run = data;
  const size_t n = run->flow->vars->n;
  if (run->lookout && lz_lookout_is_beyond(run->lookout, NV_DATA_S(state)))
    return 1;
  double *rates = NV_DATA_S(derivative);
  const double w = speed(run, NV_DATA_S(state), rates);
  rates[n] = 1;
  for (size_t v = 0; w != 1 && v <= n; v++)
    rates[v] /= w;
  run->has_overflowed |= !isfinite(w);
  return !isfinite(w);
}

static size_t n_events(const Run *run) {
  return lz_watch_n_events(run->watch) + lz_singular_set_n_events(run->flow->edges) +
         (run->piece ? lz_piecewise_n_events(run->piece) : 0);
}

static int events(double s G_GNUC_UNUSED, N_Vector state, double *values, void *data) {
  const Run *run = data;
  lz_watch_events(run->watch, NV_DATA_S(state), values);
  lz_singular_set_events(run->flow->edges, NV_DATA_S(state),
                         values + lz_watch_n_events(run->watch));
  if (run->piece)
    lz_piecewise_events(run->piece, NV_DATA_S(state),
                        values + n_events(run) - lz_piecewise_n_events(run->piece));
  return 0;
}

static LzOrbitEnd end_at(Run *run, LzSighting seen) {
  return seen == LZ_SAW_GOAL   ? LZ_ORBIT_REACHED
         : seen == LZ_SAW_EXIT ? LZ_ORBIT_LEFT_DOMAIN
                               : give_up(run, LZ_OBSTACLE_RANGE);
}

/* Hands the first `n` rows to the sink, and lets go of all but the last row. */
static bool drain(Run *run, size_t n) {
  const guint width = (guint)run->flow->vars->n + 1;
  bool goes_on = true;
  for (size_t i = 0; i < n && goes_on; i++)
    goes_on = run->options->sink(&g_array_index(run->points, double, i *width), run->options->data);
  g_array_remove_range(run->points, 0, run->points->len - width);
  lz_watch_forget_rows(run->watch);
  return goes_on;
}

/* Adds points between the last one and `state`, by how far the middle is off the chord. */
static void fill_step(const Run *run, void *solver, N_Vector state, double from, double to) {
  enum { MOST_PARTS = 24 };
  const double angle = 0.04;
  const guint width = (guint)run->flow->vars->n + 1;
  N_Vector between = N_VClone(state);
  const double *a = &g_array_index(run->points, double, run->points->len - width),
               *b = N_VGetArrayPointer(state), *x = N_VGetArrayPointer(between);
  double bend = 0, chord = 1e-300;
  const bool is_known = CVodeGetDky(solver, (from + to) / 2, 0, between) == CV_SUCCESS;
  for (guint v = 0; is_known && v + 1 < width; v++) {
    bend += fabs(x[v] - (a[v] + b[v]) / 2);
    chord += fabs(b[v] - a[v]);
  }
  const int parts =
      (int)fmin(MOST_PARTS, ceil(8 * bend / (chord + 1e-6 * norm(b, width - 1)) / angle));
  for (int k = 1;
       k < parts && CVodeGetDky(solver, from + (to - from) * k / parts, 0, between) == CV_SUCCESS;
       k++)
    g_array_append_vals(run->points, x, width);
  N_VDestroy(between);
}

static bool is_due_to_drain(const Run *run, size_t n_rows) {
  enum { FEW_ROWS = 256, MOST_ROWS = 16384 };
  return run->options->sink && n_rows > (lz_watch_needs_rows(run->watch) ? MOST_ROWS : FEW_ROWS);
}

/* Sets `state` and `*to` back to the horizon, which the last step has passed. Where w changes, time
 * is concave or convex within a step, so that chords converge. */
static void rewind_to_horizon(const Run *run, void *solver, N_Vector state, double from,
                              double *to) {
  const size_t n = run->flow->vars->n;
  const double horizon = run->options->horizon;
  double *time = NV_DATA_S(state) + n, ends[] = {from, *to},
         times[] = {g_array_index(run->points, double, run->points->len - 1), *time};
  for (int i = 0; i < 50 && fabs(*time - horizon) > 1e-14 * horizon; i++) {
    *to = ends[0] + (ends[1] - ends[0]) * (horizon - times[0]) / (times[1] - times[0]);
    CVodeGetDky(solver, *to, 0, state);
    ends[*time > horizon] = *to;
    times[*time > horizon] = *time;
  }
  *time = horizon;
}

/* Adds the place where the solution meets the edge that it is about to meet. */
static LzOrbitEnd end_at_edge(Run *run, const double *x) {
  const size_t n = run->flow->vars->n;
  double *row = LZ_ARRAY(double, n + 1);
  const bool is_pole = lz_lookout_arrival(run->lookout, x, row);
  if (row[n] > run->options->horizon * (1 + 1e-9))
    row[n] = run->options->horizon;
  g_array_append_vals(run->points, row, (guint)n + 1);
  const LzSighting seen = is_pole ? LZ_SAW_NOTHING : lz_watch_end(run->watch, row);
  return seen ? end_at(run, seen) : is_pole ? LZ_ORBIT_POLE : LZ_ORBIT_BRANCH;
}

/* The solution cannot be followed beyond `x`. An edge just ahead is the reason, or else `end`. */
static LzOrbitEnd end_unless_at_edge(Run *run, const double *x, LzOrbitEnd end) {
  if (run->lookout && lz_lookout_is_close(run->lookout, x))
    return end_at_edge(run, x);
  return end != LZ_ORBIT_GAVE_UP
             ? end
             : give_up(run, run->has_overflowed ? LZ_OBSTACLE_RANGE : LZ_OBSTACLE_PRECISION);
}

/* Whether the last MANY steps have got nowhere. With functions, as in sin(10²²·x), steps may
 * also stay so short that the horizon is out of reach. */
static bool has_stalled(const Run *run, unsigned step, double time, double *earlier) {
  enum { MANY = 100000 };
  if ((step + 1) % MANY != 0)
    return false;
  const bool has_function = run->flow->pace || run->flow->field->applications->n > 0;
  const double gain = time - *earlier;
  *earlier = time;
  return gain <= (has_function ? 1e-4 * fmin(run->options->horizon, 100) : 0);
}

static bool is_stopped(const LzOrbitOptions *options) {
  return (options->cancellable && g_cancellable_is_cancelled(options->cancellable)) ||
         (options->deadline && lz_deadline_passed(*options->deadline));
}

/* Starts afresh if `state` is in a new piece of the field. The first step is tiny, since a pulse
 * may begin there. False if the solution cannot go on. */
static bool follow_pieces(const Run *run, void *solver, N_Vector state, double s) {
  const LzPieceChange change =
      s == 0 ? LZ_PIECE_NEW : lz_piecewise_step(run->piece, NV_DATA_S(state));
  if (change == LZ_PIECE_NEW) {
    CVodeReInit(solver, s, state);
    CVodeSetInitStep(solver, 1e-13 * s + 1e-16);
  }
  return change != LZ_PIECE_SLIDING;
}

static LzOrbitEnd follow(Run *run, void *solver, N_Vector state) {
  const LzFlow *flow = run->flow;
  const size_t n = flow->vars->n;
  const double *x = NV_DATA_S(state), horizon = run->options->horizon;
  int *found = LZ_ARRAY(int, n_events(run) + 1);
  double *rates = LZ_ARRAY(double, n), s = 0, earlier = 0;
  for (unsigned step = 0; run->options->max_steps == 0 || step < run->options->max_steps; step++) {
    if (is_stopped(run->options))
      return give_up(run, LZ_OBSTACLE_STOPPED);
    if (run->piece && !follow_pieces(run, solver, state, s))
      return give_up(run, LZ_OBSTACLE_SLIDING);
    if (flow->pace)
      CVodeSetMaxStep(solver, lz_pace_longest(flow->pace, x) * speed(run, x, rates));
    const double from = s;
    const int result = CVode(solver, s + 1 + s, state, &s, CV_ONE_STEP);
    if (result < 0 || has_stalled(run, step, x[n], &earlier))
      return end_unless_at_edge(run, x, LZ_ORBIT_GAVE_UP);
    const bool is_past = x[n] > horizon * (1 + 1e-12), is_last = x[n] >= horizon;
    if (is_past)
      rewind_to_horizon(run, solver, state, from, &s);
    if (run->options->is_smooth)
      fill_step(run, solver, state, from, s);
    g_array_append_vals(run->points, x, (guint)n + 1);
    const bool has_root =
        result == CV_ROOT_RETURN && !is_past && CVodeGetRootInfo(solver, found) == 0;
    size_t n_rows = run->points->len / (n + 1);
    if (run->lookout &&
        lz_lookout_step(run->lookout, x, has_root ? found + lz_watch_n_events(run->watch) : NULL))
      return end_at_edge(run, x);
    const LzSighting seen = lz_watch_step(run->watch, x, has_root ? found : NULL, &n_rows);
    if (seen) {
      g_array_set_size(run->points, (guint)(n_rows * (n + 1)));
      return end_at(run, seen);
    }
    if (is_last)
      return LZ_ORBIT_HORIZON;
    /* What time is left is of the order of 1/w. */
    const double size = norm(x, n);
    if (size > run->far && speed(run, x, rates) * x[n] > 1e10)
      return end_unless_at_edge(run, x, LZ_ORBIT_BLOW_UP);
    if (size > flow->largest)
      return give_up(run, LZ_OBSTACLE_RANGE);
    if (is_due_to_drain(run, n_rows) && !drain(run, n_rows - 1))
      return give_up(run, LZ_OBSTACLE_STOPPED);
  }
  return give_up(run, LZ_OBSTACLE_STEPS);
}

static void set_tolerances(const Run *run, void *solver, N_Vector state) {
  const double absolute = lz_watch_absolute_tolerance(run->watch);
  if (!run->lookout) {
    CVodeSStolerances(solver, run->options->tolerance, absolute);
    return;
  }
  N_Vector each = N_VClone(state);
  N_VConst(absolute, each);
  memcpy(NV_DATA_S(each), lz_lookout_tolerances(run->lookout), run->flow->vars->n * sizeof(double));
  CVodeSVtolerances(solver, run->options->tolerance, each);
  N_VDestroy(each);
}

/* An equilibrium such as x = π is no double, and rounding would push a solution off it. */
static bool is_at_rest(const LzField *field, const double *state) {
  LZ_EACH (rate, field->floats)
    if (lz_float_poly_sign(rate, state) != 0)
      return false;
  return field->applications->n > 0;
}

static LzOrbitEnd rest(Run *run, const double *start) {
  g_array_append_vals(run->points, start, (guint)run->flow->vars->n);
  g_array_append_vals(run->points, &run->options->horizon, 1);
  return LZ_ORBIT_HORIZON;
}

static LzOrbitEnd integrate(Run *run) {
  const sunindextype size = (sunindextype)run->flow->vars->n + 1;
  SUNContext context = NULL;
#if SUNDIALS_VERSION_MAJOR >= 7
  SUNContext_Create(SUN_COMM_NULL, &context);
  SUNContext_ClearErrHandlers(context);
#else
  SUNContext_Create(NULL, &context);
#endif
  N_Vector state = N_VNew_Serial(size, context);
  memcpy(N_VGetArrayPointer(state), run->points->data, (size_t)size * sizeof(double));
  SUNMatrix jacobian = SUNDenseMatrix(size, size, context);
  SUNLinearSolver linear = SUNLinSol_Dense(state, jacobian, context);
  void *solver = CVodeCreate(CV_BDF, context);
#if SUNDIALS_VERSION_MAJOR < 7
  CVodeSetErrFile(solver, NULL);
#endif
  CVodeInit(solver, rescaled_field, 0, state);
  CVodeSetUserData(solver, run);
  set_tolerances(run, solver, state);
  CVodeSetLinearSolver(solver, linear, jacobian);
  CVodeRootInit(solver, (int)n_events(run), events);
  const LzOrbitEnd end = follow(run, solver, state);
  CVodeFree(&solver);
  SUNLinSolFree(linear);
  SUNMatDestroy(jacobian);
  N_VDestroy(state);
  SUNContext_Free(&context);
  return end;
}

static void clear_orbit(void *value) {
  g_free((void *)((LzOrbit *)value)->points);
}

const LzOrbit *lz_orbit_new(const LzFlow *flow, const double *start,
                            const LzOrbitOptions *options) {
  LZ_POOL;
  const size_t width = flow->vars->n + 1;
  LzWatch *watch = lz_watch_new(flow->borders, start, options->tolerance);
  Run run = {
      flow,
      options,
      watch,
      lz_lookout_new(flow->edges, start, options->tolerance, lz_watch_absolute_tolerance(watch)),
      g_array_new(FALSE, TRUE, sizeof(double)),
      10 * (1 + norm(start, width - 1)),
      LZ_ARRAY(double, flow->field->n_nodes),
      flow->seams ? lz_piecewise_new(flow->seams, start, 100 * lz_watch_absolute_tolerance(watch))
                  : NULL};
  g_array_set_size(g_array_append_vals(run.points, start, (guint)width - 1), (guint)width);
  LzOrbit *orbit = lz_value_new(sizeof(LzOrbit), clear_orbit);
  const LzSighting seen = lz_watch_start(run.watch, start);
  orbit->end = !lz_singular_set_misses(flow->edges, start) ? give_up(&run, LZ_OBSTACLE_UNDEFINED)
               : seen                                      ? end_at(&run, seen)
               : !(options->horizon > 0)                   ? LZ_ORBIT_HORIZON
               : is_at_rest(flow->field, start)            ? rest(&run, start)
                                                           : integrate(&run);
  if (options->sink)
    drain(&run, run.points->len / width);
  orbit->obstacle = run.obstacle;
  orbit->width = width;
  orbit->n = run.points->len / width;
  orbit->points = (const double *)(void *)g_array_free(run.points, FALSE);
  return LZ_KEEP(orbit);
}
