/* Enclosures contain the exact solutions of ODEs that have a closed form. */
#include "numeric/enclose/step.h"
#include "support/support.h"

#include <math.h>

typedef struct {
  long double x, y;
} State;

static State spiral(State s, long double t) {
  const long double r = expl(-t / 4);
  return (State){r * (s.x * cosl(t) + s.y * sinl(t)), r * (s.y * cosl(t) - s.x * sinl(t))};
}

static State logistic(State s, long double t) {
  const long double denominator = 1 + s.x * expm1l(t);
  return (State){s.x * expl(t) / denominator, s.y + logl(denominator)};
}

static State blow_up(State s, long double t) {
  return (State){s.x / (1 - s.x * t), s.y / (1 - s.x * t)};
}

static State cycle(State s, long double t) {
  const long double square = s.x * s.x + s.y * s.y;
  const long double r = 1 / sqrtl(square + (1 - square) * expl(-2 * t));
  return (State){r * (s.x * cosl(t) - s.y * sinl(t)), r * (s.x * sinl(t) + s.y * cosl(t))};
}

static State parameter(State s, long double t) {
  return (State){s.x * expl(-s.y * t / 3), s.y};
}

static const struct System {
  const char *name, *equations;
  State (*solution)(State, long double);
} systems[] = {
    {"spiral", "x'=y-x/4, y'=-x-y/4", spiral},
    {"logistic", "x'=x*(1-x), y'=x", logistic},
    {"blow-up", "x'=x^2, y'=x*y", blow_up},
    {"cycle", "x'=-y+x*(1-x^2-y^2), y'=x+y*(1-x^2-y^2)", cycle},
    {"parameter", "x'=-x*y/3", parameter},
};

static bool contains(const LzRange *box, State s) {
  const long double slack = 1e-17L * (fabsl(s.x) + fabsl(s.y)); /* of the closed form itself */
  return box[0].low <= s.x + slack && s.x - slack <= box[0].high && box[1].low <= s.y + slack &&
         s.y - slack <= box[1].high;
}

/* By how much the zonotope must be scaled to contain `s`. Its sides lie along its generators. */
static long double gauge(const LzEnclosure *e, State s) {
  long double most = 0;
  for (const double *side = e->generators; side < e->generators + 2 * e->n_generators; side += 2) {
    long double reach = 1e-17L * (fabs(side[0]) + fabs(side[1])) + 1e-300L;
    for (const double *g = e->generators; g < e->generators + 2 * e->n_generators; g += 2)
      reach += fabsl((long double)g[0] * side[1] - (long double)g[1] * side[0]);
    most =
        fmaxl(most, fabsl((s.x - e->centre[0]) * side[1] - (s.y - e->centre[1]) * side[0]) / reach);
  }
  return most;
}

/* The time in an aligning step at which the solution is deepest in `e`. */
static long double best_time(const struct System *system, const LzEnclosure *e, State s,
                             long double most) {
  long double low = 0, high = most;
  for (int i = 0; i < 100; i++) {
    const long double a = (2 * low + high) / 3, b = (low + 2 * high) / 3;
    const bool is_earlier = gauge(e, system->solution(s, a)) < gauge(e, system->solution(s, b));
    low = is_earlier ? low : a;
    high = is_earlier ? b : high;
  }
  return low;
}

/* Returns the number of steps that were validated. */
static int follow(const struct System *system, GRand *random) {
  LZ_POOL;
  LzStepper *stepper = lz_stepper_new(lz_ode_graph(ode(system->equations), vars("x,y")),
                                      (unsigned)g_rand_int_range(random, 1, 12));
  const double width =
      g_rand_int_range(random, 0, 4) == 0 ? 0 : pow(10, g_rand_double_range(random, -4, -1));
  const double x = g_rand_double_range(random, 0.1, 1.5), y = g_rand_double_range(random, 0.1, 1.5);
  const LzRange box[] = {{x, x + width}, {y, y + width}};
  /* Corners are the hardest. */
  State s = {g_rand_boolean(random) ? box[0].low : box[0].high,
             y + width * g_rand_int_range(random, 0, 3) / 2};
  const LzEnclosure *e = lz_enclosure_new(stepper, box);
  int steps = 0;
  for (; steps < 40; steps++) {
    const double h = pow(10, g_rand_double_range(random, -2.5, -0.7));
    const bool aligns = width > 0 && g_rand_int_range(random, 0, 4) == 0;
    e = lz_enclosure_step(stepper, e, aligns ? -h : h);
    if (!e)
      break;
    for (int k = 0; k <= 8; k++)
      g_assert_true(contains(e->sweep, system->solution(s, (long double)h * k / (aligns ? 4 : 8))));
    s = system->solution(s, aligns ? best_time(system, e, s, 2 * (long double)h) : h);
    g_assert_true(aligns || contains(e->hull, s));
    g_assert_cmpfloat((double)gauge(e, s), <=, 1 + 1e-6);
  }
  return steps;
}

static void test_solutions(const void *data) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  int steps = 0;
  for (int i = 0; i < rounds(100); i++)
    steps += follow(data, random);
  g_assert_cmpint(steps / 10, >=, rounds(100));
}

static void test_no_step_past_a_blow_up(void) {
  for (unsigned order = 1; order <= LZ_MAX_TAYLOR_ORDER; order++) {
    LzStepper *stepper = lz_stepper_new(lz_ode_graph(ode("x'=x^2"), vars("x")), order);
    const LzEnclosure *e = lz_enclosure_new(stepper, &(const LzRange){1, 1});
    g_assert_nonnull(lz_enclosure_step(stepper, e, 0.01));
    const double sizes[] = {1, 2, -0.5, 1e300, 0, NAN, INFINITY};
    for (size_t i = 0; i < N(sizes); i++)
      g_assert_null(lz_enclosure_step(stepper, e, sizes[i]));
  }
}

static void test_rounds_outwards(void) {
  const LzRange third = lz_range_between(poly("1/3"), poly("1/3"));
  g_assert_true(3.0L * third.low < 1 && 1 < 3.0L * third.high);
  LzSeries *series = lz_series_new(lz_graph_of(vars("x"), lz_polys_of(poly("3*x-1"))), 0);
  g_assert_cmpfloat(lz_series_range(series, &(const LzRange){third.low, third.low}).low, <, 0);
  g_assert_cmpfloat(lz_series_range(series, &(const LzRange){third.high, third.high}).high, >, 0);
  g_assert_true(isinf(lz_range_between(poly("0"), poly("10^200*10^200")).high));
  g_assert_true(10.0L * lz_range_between(poly("1/10"), poly("1")).low < 1);
  const LzRange tiny = lz_range_between(poly("-1/10^400"), poly("1/10^400"));
  g_assert_true(tiny.low < 0 && 0 < tiny.high);
  mpfi_ptr unknown = lz_intervals_new(1);
  mpfi_set_d(unknown, NAN);
  g_assert_true(isinf(lz_range_of(unknown).low) && isinf(lz_range_of(unknown).high));
}

/* There are too many generators, so the first and the last merge. Their sum is not a double. */
static void test_merged_generators_round_up(void) {
  LzStepper *stepper = lz_stepper_new(lz_ode_graph(ode("x'=0"), vars("x")), 1);
  double centre = 0, generators[11] = {1, [10] = 0x1p-60};
  LzRange hull = {-2, 2};
  const LzEnclosure *e = lz_enclosure_step(
      stepper, &(const LzEnclosure){N(generators), &centre, generators, &hull}, 1);
  g_assert_cmpfloat(e->generators[e->n_generators - 1], >, 1);
  g_assert_cmpfloat(e->hull->high, >, 1);
}

static void test_hull_is_finite(void) {
  LzStepper *stepper = lz_stepper_new(lz_ode_graph(ode("x'=0"), vars("x")), 1);
  g_assert_null(lz_enclosure_new(stepper, &(const LzRange){-DBL_MAX, 1}));
  g_assert_null(lz_enclosure_new(stepper, &(const LzRange){-1, DBL_MAX}));
}

/* At order 1, the argument is that 1 + [0, h]·f(sweep) lies in the sweep. */
static void test_remainder_is_over_the_sweep(void) {
  const double h = 1.0 / 32;
  LzStepper *stepper = lz_stepper_new(lz_ode_graph(ode("x'=x"), vars("x")), 1);
  const LzEnclosure *e =
      lz_enclosure_step(stepper, lz_enclosure_new(stepper, &(const LzRange){1, 1}), h);
  g_assert_cmpfloat(1 + h * e->sweep->high, <=, e->sweep->high);
}

static const LzEnclosure *step_from_unit(const char *equation, double h) {
  LzStepper *stepper = lz_stepper_new(lz_ode_graph(ode(equation), vars("x")), 2);
  return lz_enclosure_step(stepper, lz_enclosure_new(stepper, &(const LzRange){0, 1}), h);
}

/* The last solution gains at most 2·|h| on the first. */
static void test_aligning(void) {
  const LzRange *hull = step_from_unit("x'=1", -0.1)->hull;
  g_assert_cmpfloat(hull->high - hull->low, >=, 0.8);
  g_assert_cmpfloat(hull->high - hull->low, <, 0.81);
  g_assert_nonnull(step_from_unit("x'=0", -0.1));
  g_assert_null(step_from_unit("x'=0", DBL_MAX));
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  ADD_ROWS("/enclose/solutions", systems, test_solutions);
  g_test_add_func("/enclose/no-step-past-a-blow-up", test_no_step_past_a_blow_up);
  g_test_add_func("/enclose/rounds-outwards", test_rounds_outwards);
  g_test_add_func("/enclose/merged-generators-round-up", test_merged_generators_round_up);
  g_test_add_func("/enclose/hull-is-finite", test_hull_is_finite);
  g_test_add_func("/enclose/remainder-is-over-the-sweep", test_remainder_is_over_the_sweep);
  g_test_add_func("/enclose/aligning", test_aligning);
  return g_test_run();
}
