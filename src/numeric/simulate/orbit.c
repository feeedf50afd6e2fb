/* CVODE integrates in a rescaled time s, with dt/ds = 1/w. Far from the start, w = √(1 + ‖f‖²/(1 +
 * ‖x‖²)), so that in s no solution grows faster than exponentially, and a blow-up is a run in which
 * t converges. Near the start w is 1, since the noise in a stiff f would cut the steps short. */
#include "numeric/simulate/orbit.h"

#include "numeric/simulate/watch.h"

#include <cvode/cvode.h>
#include <math.h>
#include <nvector/nvector_serial.h>
#include <string.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunmatrix/sunmatrix_dense.h>

struct LzFlow {
  const LzVars *vars;
  const LzFloatPoly **rates;
  const LzBorders *borders;
  double largest; /* beyond this norm the rates overflow */
};

const LzFlow *lz_flow_new(const LzVars *vars, const LzBindings *field, const LzRegion *goal,
                          const LzRegion *domain) {
  LZ_POOL;
  LzFlow *flow = LZ_NEW(LzFlow);
  *flow = (LzFlow){LZ_HOLD(flow, vars), LZ_HOLD(flow, LZ_ARRAY(const LzFloatPoly *, vars->n))};
  unsigned degree = 1;
  for (size_t v = 0; v < vars->n; v++) {
    const LzPoly *rate = lz_bindings_get(field, vars->at[v]);
    flow->rates[v] = LZ_HOLD(flow, lz_float_poly_new(rate ? rate : lz_poly_int(0), vars));
    degree = rate ? MAX(degree, lz_poly_degree(rate)) : degree;
  }
  flow->largest = pow(10, 140.0 / degree);
  flow->borders = LZ_HOLD(flow, lz_borders_new(vars, field, flow->rates, goal, domain));
  return LZ_KEEP(flow);
}

const LzVars *lz_flow_vars(const LzFlow *flow) {
  return flow->vars;
}

double lz_flow_rate(const LzFlow *flow, size_t v, const double *state) {
  return lz_float_poly_value(flow->rates[v], state);
}

typedef struct {
  const LzFlow *flow;
  const LzOrbitOptions *options;
  LzWatch *watch;
  GArray *points;
  double far; /* the norm around which the rescaling sets in */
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
  default: return "";
  }
}

static double norm(const double *x, size_t n) {
  double sum = 0;
  for (size_t v = 0; v < n; v++)
    sum += x[v] * x[v];
  return sqrt(sum);
}

/* Writes f to `rates`, and returns w. */
static double speed(const Run *run, const double *x, double *rates) {
  const LzFlow *flow = run->flow;
  const size_t n = flow->vars->n;
  for (size_t v = 0; v < n; v++)
    rates[v] = lz_flow_rate(flow, v, x);
  const double size = norm(x, n), nearness = run->far * run->far / (size * size + 1e-30),
               share = 1 / (1 + nearness * nearness * nearness * nearness);
  const double ratio = share * norm(rates, n);
  return sqrt(1 + ratio * ratio / (1 + size * size));
}

static int rescaled_field(double s G_GNUC_UNUSED, N_Vector state, N_Vector derivative, void *data) {
  const LzFlow *flow = ((const Run *)data)->flow;
  double *rates = N_VGetArrayPointer(derivative);
  const double w = speed(data, N_VGetArrayPointer(state), rates);
  rates[flow->vars->n] = 1;
  for (size_t v = 0; v <= flow->vars->n; v++)
    rates[v] /= w;
  return !isfinite(w);
}

/* The last is the horizon. */
static int events(double s G_GNUC_UNUSED, N_Vector state, double *values, void *data) {
  const Run *run = data;
  const double *x = N_VGetArrayPointer(state);
  lz_watch_events(run->watch, x, values);
  values[lz_watch_n_events(run->watch)] = x[run->flow->vars->n] - run->options->horizon;
  return 0;
}

static LzOrbitEnd end_at(LzSighting seen) {
  return seen == LZ_SAW_GOAL ? LZ_ORBIT_REACHED : LZ_ORBIT_LEFT_DOMAIN;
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

static LzOrbitEnd follow(Run *run, void *solver, N_Vector state) {
  enum { MOST_STEPS_IN_NO_TIME = 100000 };
  const size_t n = run->flow->vars->n, horizon = lz_watch_n_events(run->watch);
  const double *x = N_VGetArrayPointer(state);
  int *found = LZ_ARRAY(int, horizon + 1);
  double *rates = LZ_ARRAY(double, n), s = 0;
  unsigned stalled = 0;
  for (unsigned step = 0; run->options->max_steps == 0 || step < run->options->max_steps; step++) {
    if (g_cancellable_is_cancelled(run->options->cancellable) ||
        (run->options->deadline && lz_deadline_passed(*run->options->deadline)))
      return give_up(run, LZ_OBSTACLE_STOPPED);
    const double from = s, time = x[n];
    const int result = CVode(solver, s + 1 + s, state, &s, CV_ONE_STEP);
    stalled = x[n] > time ? 0 : stalled + 1;
    if (result < 0 || stalled > MOST_STEPS_IN_NO_TIME)
      return give_up(run,
                     isfinite(speed(run, x, rates)) ? LZ_OBSTACLE_PRECISION : LZ_OBSTACLE_RANGE);
    if (run->options->is_smooth)
      fill_step(run, solver, state, from, s);
    g_array_append_vals(run->points, x, (guint)n + 1);
    const bool has_root = result == CV_ROOT_RETURN && CVodeGetRootInfo(solver, found) == 0;
    size_t n_rows = run->points->len / (n + 1);
    const LzSighting seen = lz_watch_step(run->watch, x, has_root ? found : NULL, &n_rows);
    if (seen) {
      g_array_set_size(run->points, (guint)(n_rows * (n + 1)));
      return end_at(seen);
    }
    if (has_root && found[horizon])
      return LZ_ORBIT_HORIZON;
    /* What time is left is of the order of 1/w. */
    if (norm(x, n) > run->far && speed(run, x, rates) * x[n] > 1e10)
      return LZ_ORBIT_BLOW_UP;
    if (norm(x, n) > run->flow->largest)
      return give_up(run, LZ_OBSTACLE_RANGE);
    if (is_due_to_drain(run, n_rows) && !drain(run, n_rows - 1))
      return give_up(run, LZ_OBSTACLE_STOPPED);
  }
  return give_up(run, LZ_OBSTACLE_STEPS);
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
  CVodeSStolerances(solver, run->options->tolerance, lz_watch_absolute_tolerance(run->watch));
  CVodeSetLinearSolver(solver, linear, jacobian);
  CVodeRootInit(solver, (int)lz_watch_n_events(run->watch) + 1, events);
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
  Run run = {flow, options, lz_watch_new(flow->borders, start, options->tolerance),
             g_array_new(FALSE, TRUE, sizeof(double)), 10 * (1 + norm(start, width - 1))};
  g_array_set_size(g_array_append_vals(run.points, start, (guint)width - 1), (guint)width);
  LzOrbit *orbit = lz_value_new(sizeof(LzOrbit), clear_orbit);
  const LzSighting seen = lz_watch_start(run.watch, start);
  orbit->end = seen ? end_at(seen) : options->horizon > 0 ? integrate(&run) : LZ_ORBIT_HORIZON;
  if (options->sink)
    drain(&run, run.points->len / width);
  orbit->obstacle = run.obstacle;
  orbit->width = width;
  orbit->n = run.points->len / width;
  orbit->points = (const double *)(void *)g_array_free(run.points, FALSE);
  return LZ_KEEP(orbit);
}
