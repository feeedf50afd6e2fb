#include "numeric/optimize/sdp.h"

#include "base/value.h"

#include <dlfcn.h>
#include <math.h>

#if __has_include(<dsdp/dsdp5.h>)
#include <dsdp/dsdp5.h>
#elif __has_include(<DSDP/dsdp5.h>)
#include <DSDP/dsdp5.h>
#else
#include <dsdp5.h>
#endif

static size_t triangle(size_t n) {
  return n * (n + 1) / 2;
}

/* DSDP keeps the arrays without copying them, so they are pooled. */
static void set_block(SDPCone cone, size_t block, size_t variable, unsigned size,
                      const double *entries, double factor) {
  int n = 0;
  for (size_t k = 0; k < triangle(size); k++)
    n += entries[k] != 0;
  if (n == 0)
    return;
  int *places = LZ_ARRAY(int, n);
  double *values = LZ_ARRAY(double, n);
  for (size_t k = 0, i = 0; k < triangle(size); k++)
    if (entries[k] != 0) {
      places[i] = (int)k;
      values[i++] = factor * entries[k];
    }
  SDPConeSetASparseVecMat(cone, (int)block, (int)variable, (int)size, 1, 0, places, values, n);
}

/* DSDP maximises t subject to C − Σ yᵢ·Aᵢ − t·I ⪰ 0. Returns a t at which y = 0 is feasible. */
static double describe(DSDP solver, const LzSdp *sdp, size_t length) {
  SDPCone cone = NULL;
  DSDPCreateSDPCone(solver, (int)sdp->n_blocks, &cone);
  for (size_t b = 0, start = 0; b < sdp->n_blocks; start += triangle(sdp->sizes[b++])) {
    SDPConeSetBlockSize(cone, (int)b, (int)sdp->sizes[b]);
    for (size_t i = 0; i <= sdp->m; i++)
      set_block(cone, b, i, sdp->sizes[b], sdp->matrices + i * length + start, i == 0 ? 1 : -1);
    SDPConeSetIdentity(cone, (int)b, (int)sdp->m + 1, (int)sdp->sizes[b], 1);
  }
  DSDPSetDualObjective(solver, (int)sdp->m + 1, 1);
  double start = -1;
  for (size_t k = 0; k < length; k++)
    start -= 2 * fabs(sdp->matrices[k]);
  return start;
}

typedef struct {
  LzDeadline deadline;
  gint64 work; /* of one iteration */
} Watch;

static gint64 work_of_iteration(const LzSdp *sdp, size_t entries) {
  const size_t m = sdp->m + 1;
  size_t work = 5000 + m * m * m / 5 + 3 * m * entries;
  for (size_t b = 0; b < sdp->n_blocks; b++)
    work +=
        5000 + sdp->sizes[b] * (size_t)sdp->sizes[b] * (200 + 2 * m + 10 * (size_t)sdp->sizes[b]);
  return (gint64)work;
}

static int watch(DSDP solver, void *data) {
  const Watch *w = data;
  double upper = 0;
  lz_meter.work += w->work;
  DSDPGetPPObjective(solver, &upper);
  if (lz_deadline_passed(w->deadline) || upper < -1e-5)
    DSDPSetConvergenceFlag(solver, DSDP_USER_TERMINATION);
  return 0;
}

/* DSDP has global state, so threads take turns. One that waits still heeds its deadline. */
static struct {
  GMutex mutex;
  GCond is_free;
  bool is_taken;
} turn;

static bool take_turn(LzDeadline deadline) {
  const gint64 glance = 5 * G_TIME_SPAN_MILLISECOND;
  deadline.work = 0;
  g_mutex_lock(&turn.mutex);
  while (turn.is_taken && !lz_deadline_passed(deadline))
    g_cond_wait_until(&turn.is_free, &turn.mutex, g_get_monotonic_time() + glance);
  const bool is_mine = !turn.is_taken;
  turn.is_taken = true;
  g_mutex_unlock(&turn.mutex);
  return is_mine;
}

static void end_turn(void) {
  g_mutex_lock(&turn.mutex);
  turn.is_taken = false;
  g_cond_signal(&turn.is_free);
  g_mutex_unlock(&turn.mutex);
}

/* The matrices are small, and a threaded BLAS spins while it waits for its helpers. OpenBLAS also
 * ends them when another thread forks a solver, in the middle of their work. */
static void keep_blas_to_one_thread(void) {
  static const char *const setters[] = {"openblas_set_num_threads", "flexiblas_set_num_threads"};
  static gsize is_done;
  if (!g_once_init_enter(&is_done))
    return;
  for (size_t i = 0; i < G_N_ELEMENTS(setters); i++) {
    void (*set_threads)(int n) = (void (*)(int))dlsym(RTLD_DEFAULT, setters[i]);
    if (set_threads)
      set_threads(1);
  }
  g_once_init_leave(&is_done, 1);
}

double lz_sdp_maximise(const LzSdp *sdp, double *y, LzDeadline deadline) {
  LZ_POOL;
  size_t length = 0, entries = 0;
  for (size_t b = 0; b < sdp->n_blocks; b++)
    length += triangle(sdp->sizes[b]);
  for (size_t k = 0; k < length * (sdp->m + 1); k++) {
    if (!(fabs(sdp->matrices[k]) < 1e12))
      return -INFINITY;
    entries += sdp->matrices[k] != 0;
  }
  if (!take_turn(deadline))
    return -INFINITY;
  keep_blas_to_one_thread();
  Watch w = {deadline, work_of_iteration(sdp, entries)};
  const int n = (int)sdp->m + 1;
  double *solution = LZ_ARRAY(double, n);
  DSDP solver = NULL;
  DSDPCreate(n, &solver);
  DSDPSetY0(solver, n, describe(solver, sdp, length));
  DSDPSetR0(solver, 0);
  DSDPSetZBar(solver, 2);
  DSDPSetYBounds(solver, -1e7, 1e7);
  DSDPSetGapTolerance(solver, 1e-10);
  DSDPSetMaxIts(solver, 80);
  DSDPSetMonitor(solver, watch, &w);
  const bool is_solved =
      DSDPSetup(solver) == 0 && DSDPSolve(solver) == 0 && DSDPGetY(solver, solution, n) == 0;
  DSDPDestroy(solver);
  end_turn();
  for (size_t i = 0; i < sdp->m; i++)
    y[i] = solution[i];
  return is_solved && isfinite(solution[sdp->m]) ? solution[sdp->m] : -INFINITY;
}
