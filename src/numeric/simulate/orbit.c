/* CVODE integrates in a rescaled time s, with dt/ds = 1/w. Far from the start, w = √(1 + ‖f‖²/(1 +
 * ‖x‖²)), so that in s no solution grows faster than exponentially, and a blow-up is a run in which
 * t converges. Near the start w is 1, since the noise in a stiff f would cut the steps short. */
#include "numeric/simulate/orbit.h"

#include "numeric/algebra/divide.h"

#include <cvode/cvode.h>
#include <math.h>
#include <nvector/nvector_serial.h>
#include <string.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunmatrix/sunmatrix_dense.h>

enum { DERIVATIVES = 4 };

typedef struct {
  const LzFloatPoly *derivatives[DERIVATIVES]; /* the polynomial itself comes first */
  bool is_invariant; /* it divides its derivative, so no solution crosses it */
} Boundary;

struct LzFlow {
  const LzVars *vars;
  const LzFloatPoly **rates;
  const LzRegion *goal, *domain;
  const LzPolys *polys;
  Boundary *boundaries;
  double largest; /* beyond this norm the rates overflow */
};

const LzFlow *lz_flow_new(const LzVars *vars, const LzBindings *field, const LzRegion *goal,
                          const LzRegion *domain) {
  LZ_POOL;
  LzFlow *flow = LZ_NEW(LzFlow);
  const LzPolys *polys = lz_region_boundaries(lz_region_union(goal, domain));
  *flow = (LzFlow){LZ_HOLD(flow, vars),  LZ_HOLD(flow, LZ_ARRAY(const LzFloatPoly *, vars->n)),
                   LZ_HOLD(flow, goal),  LZ_HOLD(flow, domain),
                   LZ_HOLD(flow, polys), LZ_HOLD(flow, LZ_ARRAY(Boundary, polys->n))};
  unsigned degree = 1;
  for (size_t v = 0; v < vars->n; v++) {
    const LzPoly *rate = lz_bindings_get(field, vars->at[v]);
    flow->rates[v] = LZ_HOLD(flow, lz_float_poly_new(rate ? rate : lz_poly_int(0), vars));
    degree = rate ? MAX(degree, lz_poly_degree(rate)) : degree;
  }
  flow->largest = pow(10, 140.0 / degree);
  for (size_t i = 0; i < polys->n; i++) {
    const LzPoly *p = polys->at[i];
    flow->boundaries[i].is_invariant =
        lz_poly_is_zero(lz_poly_divide(lz_poly_lie(p, field), lz_polys_of(p))->at[1]);
    for (size_t k = 0; k < DERIVATIVES; k++, p = lz_poly_lie(p, field))
      flow->boundaries[i].derivatives[k] = LZ_HOLD(flow, lz_float_poly_new(p, vars));
  }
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
  int *signs; /* of the boundaries, between events */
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

/* Each boundary, its derivative, and last the horizon. The derivative stops the solver where a
 * solution turns, so that it cannot step over a boundary and back. */
static int events(double s G_GNUC_UNUSED, N_Vector state, double *values, void *data) {
  const Run *run = data;
  const double *x = N_VGetArrayPointer(state);
  for (size_t i = 0; i < run->flow->polys->n; i++) {
    const Boundary *b = &run->flow->boundaries[i];
    for (size_t k = 0; k < 2; k++) {
      const double value = b->is_invariant ? 1 : lz_float_poly_value(b->derivatives[k], x);
      /* CVODE fails on a function that stays 0. */
      values[2 * i + k] = value == 0 ? (k == 0 && run->signs[i] < 0 ? -1e-100 : 1e-100) : value;
    }
  }
  values[2 * run->flow->polys->n] = x[run->flow->vars->n] - run->options->horizon;
  return 0;
}

static bool ends_at(const LzFlow *flow, const int *signs, LzOrbitEnd *end) {
  const bool is_inside = lz_region_contains_among(flow->domain, flow->polys, signs);
  if (is_inside && !lz_region_contains_among(flow->goal, flow->polys, signs))
    return false;
  *end = is_inside ? LZ_ORBIT_REACHED : LZ_ORBIT_LEFT_DOMAIN;
  return true;
}

/* Judges the start, and then the moment after it. */
static bool ends_at_start(Run *run, const double *x, LzOrbitEnd *end) {
  for (size_t k = 0; k < DERIVATIVES; k++) {
    for (size_t i = 0; i < run->flow->polys->n; i++)
      if (run->signs[i] == 0 && (k == 0 || !run->flow->boundaries[i].is_invariant))
        run->signs[i] = lz_float_poly_sign(run->flow->boundaries[i].derivatives[k], x);
    if ((k == 0 || k == DERIVATIVES - 1) && ends_at(run->flow, run->signs, end))
      return true;
  }
  return false;
}

static bool ends_at_event(Run *run, const double *x, const int *found, LzOrbitEnd *end) {
  const size_t n = run->flow->polys->n;
  g_autofree int *now = g_new0(int, n + 1);
  for (size_t i = 0; i < n; i++) {
    const LzFloatPoly *p = run->flow->boundaries[i].derivatives[0];
    const double *start = (const double *)(void *)run->points->data;
    const double scale = lz_float_poly_magnitude(p, x) + lz_float_poly_magnitude(p, start);
    const bool grazes =
        found[2 * i + 1] && fabs(lz_float_poly_value(p, x)) < run->options->tolerance * 100 * scale;
    now[i] = found[2 * i] || grazes ? 0 : run->signs[i];
    run->signs[i] = found[2 * i] ? found[2 * i] : run->signs[i];
  }
  return ends_at(run->flow, now, end) || ends_at(run->flow, run->signs, end) || found[2 * n];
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

static LzOrbitEnd follow(Run *run, void *solver, N_Vector state) {
  const size_t n = run->flow->vars->n;
  const double *x = N_VGetArrayPointer(state);
  int *found = LZ_ARRAY(int, 2 * run->flow->polys->n + 1);
  double *rates = LZ_ARRAY(double, n), s = 0;
  LzOrbitEnd end = LZ_ORBIT_HORIZON;
  for (unsigned step = 0; step < run->options->max_steps; step++) {
    if (g_cancellable_is_cancelled(run->options->cancellable))
      return give_up(run, LZ_OBSTACLE_STOPPED);
    const double from = s;
    const int result = CVode(solver, s + 1 + s, state, &s, CV_ONE_STEP);
    if (result < 0)
      return give_up(run,
                     isfinite(speed(run, x, rates)) ? LZ_OBSTACLE_PRECISION : LZ_OBSTACLE_RANGE);
    if (run->options->is_smooth)
      fill_step(run, solver, state, from, s);
    g_array_append_vals(run->points, x, (guint)n + 1);
    if (result == CV_ROOT_RETURN && CVodeGetRootInfo(solver, found) == 0 &&
        ends_at_event(run, x, found, &end))
      return end;
    /* What time is left is of the order of 1/w. */
    if (norm(x, n) > run->far && speed(run, x, rates) * x[n] > 1e10)
      return LZ_ORBIT_BLOW_UP;
    if (norm(x, n) > run->flow->largest)
      return give_up(run, LZ_OBSTACLE_RANGE);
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
  CVodeSStolerances(solver, run->options->tolerance, run->options->tolerance / 100);
  CVodeSetLinearSolver(solver, linear, jacobian);
  CVodeRootInit(solver, 2 * (int)run->flow->polys->n + 1, events);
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
  Run run = {flow, options, LZ_ARRAY(int, flow->polys->n), g_array_new(FALSE, TRUE, sizeof(double)),
             10 * (1 + norm(start, width - 1))};
  g_array_set_size(g_array_append_vals(run.points, start, (guint)width - 1), (guint)width);
  LzOrbit *orbit = lz_value_new(sizeof(LzOrbit), clear_orbit);
  if (!ends_at_start(&run, start, &orbit->end))
    orbit->end = options->horizon > 0 ? integrate(&run) : LZ_ORBIT_HORIZON;
  orbit->obstacle = run.obstacle;
  orbit->width = width;
  orbit->n = run.points->len / width;
  orbit->points = (const double *)(void *)g_array_free(run.points, FALSE);
  return LZ_KEEP(orbit);
}
