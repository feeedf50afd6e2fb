/* Orbits, against CVODE with the right-hand side written in C. */
#include "bench/figures.h"
#include "engine/dynamics/system.h"
#include "ui/plot/batch.h"

#include <cvode/cvode.h>
#include <math.h>
#include <nvector/nvector_serial.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunmatrix/sunmatrix_dense.h>

enum { ORBITS = 1000, COLUMNS = 40, RUNS = 5 };
static const double horizon = 20, tolerance = 1e-6;

static void set_start(unsigned i, double *state) {
  const unsigned row = i / COLUMNS;
  state[0] = -2.95 + 0.15 * (i % COLUMNS);
  state[1] = -2.9 + 0.24 * row;
}

static int van_der_pol(double t G_GNUC_UNUSED, N_Vector state, N_Vector rates,
                       void *data G_GNUC_UNUSED) {
  const double *s = N_VGetArrayPointer(state);
  N_VGetArrayPointer(rates)[0] = s[1];
  N_VGetArrayPointer(rates)[1] = (1 - s[0] * s[0]) * s[1] - s[0];
  return 0;
}

/* BDF with a dense solver, which copes with stiff systems as Lozenge must. It keeps no points. */
static void plain_orbit(unsigned i, void *ends) {
  SUNContext context = NULL;
#if SUNDIALS_VERSION_MAJOR >= 7
  SUNContext_Create(SUN_COMM_NULL, &context);
#else
  SUNContext_Create(NULL, &context);
#endif
  N_Vector state = N_VNew_Serial(2, context);
  set_start(i, N_VGetArrayPointer(state));
  SUNMatrix jacobian = SUNDenseMatrix(2, 2, context);
  SUNLinearSolver linear = SUNLinSol_Dense(state, jacobian, context);
  void *solver = CVodeCreate(CV_BDF, context);
  CVodeInit(solver, van_der_pol, 0, state);
  CVodeSStolerances(solver, tolerance, tolerance / 100);
  CVodeSetLinearSolver(solver, linear, jacobian);
  CVodeSetMaxNumSteps(solver, 100000);
  double time = 0;
  g_assert_cmpint(CVode(solver, horizon, state, &time, CV_NORMAL), ==, CV_SUCCESS);
  ((double *)ends)[i] = N_VGetArrayPointer(state)[0];
  CVodeFree(&solver);
  SUNLinSolFree(linear);
  SUNMatDestroy(jacobian);
  N_VDestroy(state);
  SUNContext_Free(&context);
}

typedef struct {
  const LzFlow *flow;
  double *ends; /* the last x of each orbit of the baseline */
  unsigned threads;
} Task;

static void own_orbit(unsigned i, void *data) {
  const Task *task = data;
  double start[2];
  set_start(i, start);
  const LzOrbit *orbit =
      lz_orbit_new(task->flow, start, &(const LzOrbitOptions){horizon, tolerance, 100000});
  g_assert_cmpfloat_with_epsilon(lz_orbit_point(orbit, orbit->n - 1)[0], task->ends[i], 1e-2);
}

static void run_baseline(const void *task) {
  lz_batch_run(ORBITS, 1, plain_orbit, ((const Task *)task)->ends);
}

static void run_own(const void *task) {
  lz_batch_run(ORBITS, ((const Task *)task)->threads, own_orbit, (void *)task);
}

int main(void) {
  static const double targets[] = {1.25, 0.7};
  LZ_POOL;
  Task task = {lz_system_new(sequent("<{x'=y, y'=(1-x^2)*y-x}> false"), NULL)->flow,
               LZ_ARRAY(double, ORBITS)};
  const double baseline = median_time(RUNS, run_baseline, &task);
  for (task.threads = 1; task.threads <= 2; task.threads++) {
    const double time = median_time(RUNS, run_own, &task), target = targets[task.threads - 1];
    print_row(task.threads == 1 ? "1,000 Van der Pol orbits, one core" : "The same, two cores",
              lz_text("%.0f ms (%.2f ×)", time, time / baseline), lz_text("%.0f ms", baseline),
              lz_text("%.2f ×", target), time <= target * baseline);
  }
  return 0;
}
