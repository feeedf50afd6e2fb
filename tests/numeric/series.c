/* Enclosures with functions and kinks contain what MPFR and closed forms give. */
#include "engine/logic/regular.h"
#include "numeric/enclose/step.h"
#include "numeric/poly/function.h"
#include "support/precise.h"
#include "support/random.h"

#include <math.h>

static const LzPoly *exactly(double x) {
  int exponent = 0;
  const LzPoly *digits = lz_poly_int((long)ldexp(frexp(x, &exponent), 53));
  return lz_poly_div(lz_poly_mul(digits, lz_poly_pow(lz_poly_int(2), (unsigned)MAX(exponent, 0))),
                     lz_poly_pow(lz_poly_int(2), (unsigned)(53 - MIN(exponent, 0))));
}

/* Its ends are often where a function has a pole, a kink or an end. */
static LzRange some_range(GRand *random) {
  const double end = g_rand_boolean(random) ? g_rand_int_range(random, -4, 5) / 2.0
                                            : g_rand_double_range(random, -3, 3);
  const double width = g_rand_int_range(random, 0, 5) == 0
                           ? g_rand_int_range(random, 0, 3)
                           : pow(10, g_rand_double_range(random, -6, 1));
  return g_rand_boolean(random) ? (LzRange){end, end + width} : (LzRange){end - width, end};
}

static const LzBindings *some_point(GRand *random, const LzRange *box) {
  const LzBindings *point = lz_bindings_empty();
  for (int v = 0; v < 2; v++) {
    const double choices[] = {box[v].low, box[v].high, 0,
                              g_rand_double_range(random, box[v].low, box[v].high)};
    const double x = choices[g_rand_int_range(random, 0, N(choices))];
    point = lz_bindings_add(point, lz_binding_new(lz_name(v == 0 ? "x" : "y"),
                                                  exactly(CLAMP(x, box[v].low, box[v].high))));
  }
  return point;
}

static void assert_encloses(LzRange range, const LzPoly *p, const LzBindings *point) {
  mpfr_ptr value = precise_poly(p, point), end = precise_new();
  if (!mpfr_number_p(value))
    return;
  const bool is_below = mpfr_cmp_d(value, range.low) < 0;
  mpfr_set_d(end, is_below ? range.low : range.high, MPFR_RNDN);
  if ((is_below || mpfr_cmp_d(value, range.high) > 0) && !precise_agree(value, end, 400))
    g_error("%s at %s is %.17g, outside [%.17g, %.17g]", lz_print_poly(p, LZ_ASCII),
            lz_print_point(point), mpfr_get_d(value, MPFR_RNDN), range.low, range.high);
}

static void test_ranges(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  int finite = 0;
  for (int i = 0; i < rounds(1500); i++) {
    LZ_POOL;
    const LzPoly *p = random_function(random, "xy", 1 + i % 3)->poly;
    const LzRange box[] = {some_range(random), some_range(random)};
    LzRange wider[] = {box[0], box[1]};
    wider[0].low = i % 7 == 0 ? -INFINITY : box[0].low;
    wider[0].high = i % 5 == 0 ? INFINITY : box[0].high;
    /* Near 0, the mean value form is used too. */
    mpfr_ptr level = precise_poly(p, some_point(random, box));
    if (i % 2 == 0 && mpfr_regular_p(level) && labs(mpfr_get_exp(level)) < 100)
      p = lz_poly_sub(p, exactly(mpfr_get_d(level, MPFR_RNDN)));
    const LzRange range =
        lz_series_range(lz_series_new(lz_graph_of(vars("x,y"), lz_polys_of(p))), wider);
    for (int k = 0; k < 4; k++)
      assert_encloses(range, p, some_point(random, box));
    finite += isfinite(range.high - range.low);
  }
  g_assert_cmpint(finite, >=, rounds(1500) / 2);
}

static LzRange range_on(const char *text, double low, double high) {
  LzSeries *series = lz_series_new(lz_graph_of(vars("x"), lz_polys_of(poly(text))));
  return lz_series_range(series, &(const LzRange){low, high});
}

static void test_enormous_arguments(void) {
  const LzRange sine = range_on("sin(x)", 1e22, 1e22);
  g_assert_cmpfloat_with_epsilon(sine.low, -0.8522008497671888, 1e-15);
  g_assert_cmpfloat_with_epsilon(sine.high, -0.8522008497671888, 1e-15);
  const LzRange wild = range_on("cos(exp(exp(x)))", 100, 100);
  g_assert_true(wild.low == -1 && wild.high == 1);
  const LzRange gap = range_on("exp(exp(x)) - exp(exp(x)+1)", 100, 100);
  g_assert_true(gap.low == -INFINITY && gap.high >= -DBL_MAX);
  const LzRange tiny = range_on("exp(-exp(x))", 100, 100);
  g_assert_true(tiny.low == 0 && tiny.high > 0);
}

/* Coefficient k is the k-th Lie derivative over k!. Returns whether the series exists. */
static bool check_coefficients(const LzOde *system, const LzRange *box, const LzBindings *point) {
  enum { ORDER = 3 };
  LzJets *jets = lz_jets_new(lz_ode_graph(system, system->moved), ORDER);
  if (!jets ||
      lz_jets_start(jets, (const LzBall[]){lz_ball_of(box[0]), lz_ball_of(box[1])}) != LZ_SMOOTH)
    return false;
  lz_jets_extend(jets, ORDER);
  lz_jets_derive(jets, ORDER);
  g_assert_true(total_truth(lz_ode_regular(system), point));
  const LzPoly *p = poly("x");
  for (unsigned k = 1; k <= ORDER; k++) {
    p = lz_poly_div(lz_poly_lie(p, system->field), lz_poly_int(k));
    for (size_t d = 0; d <= 2 && !p->flaw; d++) {
      const LzPoly *wanted = d == 0 ? p : lz_poly_derive(p, system->moved->at[d - 1]);
      const LzBalls *slopes = lz_jets_slopes(jets, 0, 0) + k;
      const LzBall found =
          d == 0 ? lz_jets_row(jets, 0)[k] : (LzBall){slopes->mid[d - 1], slopes->rad[d - 1]};
      if (!wanted->flaw && lz_ball_is_finite(found))
        assert_encloses(lz_ball_range(found), wanted, point);
    }
  }
  return true;
}

static void test_coefficients(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(2);
  int checked = 0;
  for (int i = 0; i < rounds(400); i++) {
    LZ_POOL;
    const LzPairs *rates = lz_pairs_of(lz_pair_new(lz_name("x"), random_function(random, "xy", 2)));
    rates = lz_pairs_add(rates, lz_pair_new(lz_name("y"), random_function(random, "xy", 1)));
    const LzRange box[] = {some_range(random), some_range(random)};
    checked += check_coefficients(lz_ode_new(rates), box, some_point(random, box));
  }
  g_assert_cmpint(checked, >=, rounds(400) / 3);
}

/* Each gives x at the time t from its start, or NaN once the solution has ended. */
static long double pole(long double x, long double t) {
  return sqrtl(x * x - 2 * t);
}

static long double tank(long double x, long double t) {
  return sqrtl(x) > t / 2 ? powl(sqrtl(x) - t / 2, 2) : NAN;
}

static long double pendulum(long double x, long double t) {
  return 2 * atanl(tanl(x / 2) * expl(t));
}

static long double gompertz(long double x, long double t) {
  return powl(x, expl(-t));
}

static long double tangent(long double x, long double t) {
  return asinl(sinl(x) * expl(t));
}

static long double arc(long double x, long double t) {
  return asinl(x) + t < acosl(0) ? sinl(asinl(x) + t) : NAN;
}

static long double kink(long double x, long double t) {
  const long double crossing = log1pl(4 * x) / 4;
  return t < crossing ? expm1l(4 * (crossing - t)) / 4 : -expm1l(4 * (t - crossing)) / 4;
}

static long double saturation(long double x, long double t) {
  const long double crossing = logl(1 / x);
  return t < crossing ? x * expl(t) : 1 + t - crossing;
}

static const struct System {
  const char *equation;
  long double (*solution)(long double x, long double t);
} systems[] = {
    {"x'=-1/x", pole},         {"x'=-sqrt(x)", tank},        {"x'=sin(x)", pendulum},
    {"x'=-x*ln(x)", gompertz}, {"x'=tan(x)", tangent},       {"x'=cos(asin(x))", arc},
    {"x'=-1-4*abs(x)", kink},  {"x'=min(x, 1)", saturation},
};

static bool contains(const LzRange *range, long double x) {
  const long double slack = 1e-16L; /* of the closed form itself */
  return range->low <= x + slack && x - slack <= range->high;
}

static void test_steps(const void *data) {
  const struct System *system = data;
  g_autoptr(GRand) random = g_rand_new_with_seed(3);
  int steps = 0;
  for (int i = 0; i < rounds(40); i++) {
    LZ_POOL;
    LzStepper *stepper = lz_stepper_new(lz_ode_graph(ode(system->equation), vars("x")));
    const double x = g_rand_double_range(random, 0.2, 0.9), width = i % 2 ? 0 : 1e-3;
    const LzRange box = {x - width, x};
    g_assert_true(lz_stepper_prepare(stepper, &box, (unsigned)g_rand_int_range(random, 1, 10),
                                     (unsigned)g_rand_int_range(random, 0, 4)));
    g_assert_true(lz_stepper_start(stepper, &box));
    long double t = 0;
    for (int k = 0; k < 50; k++) {
      const double h = pow(10, g_rand_double_range(random, -2, -0.7));
      if (!lz_stepper_try(stepper, h))
        continue;
      lz_stepper_accept(stepper);
      const LzEnclosure *e = stepper->now;
      g_assert_true(contains(e->sweep, system->solution(x, t + h / 2)));
      t += h;
      g_assert_true(contains(e->hull, system->solution(x, t)));
      g_assert_true(contains(e->hull, system->solution(x - width, t)));
      steps++;
    }
  }
  g_assert_cmpint(steps, >=, rounds(80));
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  g_test_add_func("/series/ranges", test_ranges);
  g_test_add_func("/series/enormous-arguments", test_enormous_arguments);
  g_test_add_func("/series/coefficients", test_coefficients);
  ADD_ROWS("/series/steps", systems, test_steps);
  return g_test_run();
}
