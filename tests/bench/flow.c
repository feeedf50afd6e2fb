/* Flow: planning and checking together, short flights, and the inner loop of Taylor models. */
#include "bench/figures.h"
#include "numeric/enclose/step.h"

#include <sched.h>

enum { RUNS = 21 };

static void prove(const void *entry) {
  const LzProofContext context = context_for(entry);
  g_assert_nonnull(replay(&context, "Flow")->outcome.theorem);
}

static double time_on(const cpu_set_t *cores, const LzEntry *e) {
  g_assert_cmpint(sched_setaffinity(0, sizeof *cores, cores), ==, 0);
  return median_time(RUNS, prove, e);
}

static void time_claims(void) {
  g_autoptr(LzDocument) document = lz_document_open(source_path("tests/problems/flows.kyx"), NULL);
  cpu_set_t all, one;
  g_assert_cmpint(sched_getaffinity(0, sizeof all, &all), ==, 0);
  CPU_ZERO(&one);
  CPU_SET(sched_getcpu(), &one);
  LZ_EACH (e, lz_document_entries(document)) {
    const double alone = time_on(&one, e), together = time_on(&all, e);
    print_row(lz_text("Flow on “%s”", e->name), lz_text("%.1f ms", together),
              lz_text("one core: %.1f ms", alone), "", true);
  }
}

enum { SIDE = 100, SHORT_STEPS = 4 };

static void fly_from_cells(const void *stepper) {
  LzStepper *s = (LzStepper *)stepper;
  for (int i = 0; i < SIDE; i++)
    for (int j = 0; j < SIDE; j++) {
      const double width = 4.0 / SIDE, x = i * width - 2, y = j * width - 2;
      const LzRange cell[] = {{x, x + width}, {y, y + width}};
      g_assert_true(lz_stepper_prepare(s, cell, 4, 1) && lz_stepper_start(s, cell));
      for (int k = 0; k < SHORT_STEPS; k++) {
        g_assert_true(lz_stepper_try(s, 0.05));
        lz_stepper_accept(s);
      }
    }
}

static void time_short_flights(void) {
  const double time = median_time(
      RUNS, fly_from_cells, lz_stepper_new(lz_ode_graph(ode("x'=y, y'=(1-x^2)*y-x"), vars("x,y"))));
  print_row("Flights of 4 steps from small boxes, one core",
            lz_text("%.0f a second", SIDE * SIDE / time * 1e3), "", "", true);
}

enum { COORDINATES = 7, DEGREE = 4, ORDER = 8, SOLVES = 200, CHAINS = 6, TURNS = 1000000 };
/* Pairs of monomials whose product is within the degree: (2·COORDINATES + DEGREE) choose DEGREE. */
enum { PAIRS = 18 * 17 * 16 * 15 / 24 };

static void solve(const void *models) {
  LzForm *start = lz_models_forms(models, 2);
  for (size_t i = 0; i <= COORDINATES; i++)
    start[0].at[i ? LZ_LANES + i - 1 : 0] = start[1].at[i ? LZ_LANES + i - 1 : 0] = 0.125;
  start[0].norm = start[1].norm = 1;
  for (int i = 0; i < SOLVES; i++)
    lz_models_solve((LzModels *)models, start, ORDER);
}

/* Independent products and sums in registers, in the stepper's lanes, none fused. */
LZ_INLINE void spin_body(volatile double *unit) {
  LzLanes products[CHAINS], sums[CHAINS];
  const double factor = *unit;
  for (int c = 0; c < CHAINS; c++)
    products[c] = sums[c] = (LzLanes){*unit, *unit, *unit, *unit};
  for (int i = 0; i < TURNS; i++)
#pragma GCC unroll 6
    for (int c = 0; c < CHAINS; c++) {
      products[c] *= factor;
      sums[c] += factor;
    }
  for (int c = 0; c < CHAINS; c++)
    *unit = lz_lanes_sum(products + c) + lz_lanes_sum(sums + c);
}
LZ_DISPATCH(spin_lanes, spin_body, (volatile double *unit), (unit))

static void spin(const void *data G_GNUC_UNUSED) {
  spin_lanes(&(volatile double){1});
}

static void time_inner_loop(void) {
  const LzJets *jets = lz_jets_new(lz_ode_graph(ode("x'=x*y, y'=-x*y"), vars("x,y")), ORDER);
  const double operations = 2.0 * PAIRS * ORDER * (ORDER + 1) / 2 * SOLVES;
  const double rate =
      operations / median_time(RUNS, solve, lz_models_new(jets, COORDINATES, DEGREE, ORDER + 1)) /
      1e6;
  const double peak = 2.0 * LZ_LANES * CHAINS * TURNS / median_time(RUNS, spin, NULL) / 1e6;
  print_row("Products of Taylor models, degree 4 in 7 coordinates",
            lz_text("%.1f Gflop/s (%.0f%%)", rate, 100 * rate / peak),
            lz_text("the core’s peak: %.0f", peak), "", true);
}

int main(void) {
  LZ_POOL;
  time_claims();
  time_short_flights();
  time_inner_loop();
  return 0;
}
