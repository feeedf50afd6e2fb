/* Each operation on balls contains what exact intervals give. */
#include "support/exact.h"

#include <fenv.h>
#ifdef __x86_64__
#include <xmmintrin.h>
#endif

static LzRange some_range(GRand *random) {
  const double a = some_double(random, true);
  const double b = g_rand_boolean(random) ? a : some_double(random, true);
  return (LzRange){MIN(a, b), MAX(a, b)};
}

static void check_ranges(GRand *random) {
  const double x = some_double(random, true), h = fabs(x) + DBL_TRUE_MIN;
  g_assert_cmpfloat(lz_above(x), >=, nextafter(x, INFINITY));
  g_assert_cmpfloat(lz_below(x), <=, nextafter(x, -INFINITY));
  const LzBall b = some_ball(random, true);
  const LzRange r = some_range(random), c = some_range(random);
  if (lz_ball_is_finite(b))
    assert_within(exact_ball(b), exact_range(lz_ball_range(b)));
  assert_holds(lz_ball_of(r), exact_range(r));
  assert_within(times(exact(h), exact(h)), exact_range(lz_range_square((LzRange){h, h})));
  assert_within(plus(exact_range(r), exact(x)), exact_range(lz_range_shift(r, x)));
  /* The second sum cancels, so that the product's rounding is all that is left. */
  const LzRange starts[] = {c, {-h * r.low, -h * r.low}, {-h * r.high, -h * r.high}};
  for (const LzRange *s = starts; s < starts + N(starts); s++)
    if (isfinite(s->low))
      assert_within(plus(times(exact_range((LzRange){0, h}), exact_range(r)), exact_range(*s)),
                    exact_range(lz_range_accrue(h, r, *s)));
}

static void check_arithmetic(GRand *random) {
  const LzBall a = some_ball(random, true), b = some_ball(random, true),
               c = some_ball(random, true);
  if (!lz_ball_is_finite(a) || !lz_ball_is_finite(b) || !lz_ball_is_finite(c))
    return;
  const Exact product = times(exact_ball(a), exact_ball(b));
  assert_holds(lz_ball_mul(a, b), product);
  assert_holds(lz_ball_mul_add(a, b, c), plus(product, exact_ball(c)));
  assert_holds(lz_ball_square(a), times(size_of(exact_ball(a)), size_of(exact_ball(a))));
  assert_holds(lz_ball_widen(a, b.rad), plus(exact_ball(a), exact_ball((LzBall){0, b.rad})));
  const unsigned k = (unsigned)g_rand_int_range(random, 1, 400);
  assert_holds(lz_ball_reciprocal(k), over(exact(1), k));
}

static void test_operations(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  for (int i = 0; i < rounds(20000); i++) {
    LZ_POOL;
    check_ranges(random);
    check_arithmetic(random);
  }
}

/* Every term after the first is rounded away. */
static void test_longest_sum(void) {
  for (int is_radius = 0; is_radius < 2; is_radius++) {
    LzSum sum = {0};
    for (int i = 0; i < LZ_LONGEST_SUM; i++) {
      const double x = i == 0 ? 1 : LZ_ROUNDOFF;
      lz_sum_add(&sum, (LzBall){1, 0}, is_radius ? (LzBall){0, x} : (LzBall){x, 0});
    }
    assert_holds(lz_sum_ball(sum, LZ_LONGEST_SUM),
                 plus(exact(1), exact((LZ_LONGEST_SUM - 1) * LZ_ROUNDOFF)));
  }
}

static const struct Function {
  const char *name;
  LzNode node;
  double least, most; /* it is regular strictly between them, or if they are 0 away from 0 */
} functions[] = {
    {"inverse", {.function = LZ_INVERSE}},
    {"square root", {.function = LZ_ROOT, .degree = 2}, 0, INFINITY},
    {"cube root", {.function = LZ_ROOT, .degree = 3}, 0, INFINITY},
    {"ln", {.function = LZ_LN}, 0, INFINITY},
    {"asin", {.function = LZ_ASIN}, -1, 1},
    {"abs", {.function = LZ_ABS}, -INFINITY, INFINITY},
    {"exp", {.function = LZ_EXP}, -INFINITY, INFINITY},
    {"sin", {.function = LZ_SIN}, -INFINITY, INFINITY},
    {"cos", {.function = LZ_COS}, -INFINITY, INFINITY},
    {"tanh", {.function = LZ_TANH}, -INFINITY, INFINITY},
    {"atan", {.function = LZ_ATAN}, -INFINITY, INFINITY},
};

static void test_function(const void *data) {
  const struct Function *f = data;
  g_autoptr(GRand) random = g_rand_new_with_seed(2);
  int finite = 0;
  for (int i = 0; i < rounds(3000); i++) {
    LZ_POOL;
    LzBall a = some_ball(random, i % 4 == 0), value = {0};
    a.mid = i % 4 == 1   ? a.mid * 100
            : i % 8 == 2 ? G_PI_2 * g_rand_int_range(random, -9999, 9999)
                         : a.mid;
    if (!lz_ball_apply(&f->node, a, &value))
      continue;
    const Exact x = exact_ball(a);
    g_assert_true(f->least == f->most
                      ? !mpfi_has_zero(x)
                      : mpfr_cmp_d(&x->left, f->least) > 0 && mpfr_cmp_d(&x->right, f->most) < 0);
    if (lz_ball_is_finite(value))
      assert_holds(value, applied(&f->node, x));
    LzRange image = {0};
    g_assert_true(lz_range_image(&f->node, (LzRange){a.mid, a.mid}, &image));
    if (isfinite(image.high - image.low))
      assert_within(applied(&f->node, exact(a.mid)), exact_range(image));
    finite += lz_ball_is_finite(value);
  }
  g_assert_cmpint(finite, >=, rounds(3000) / 8);
}

/* With few terms, the remainder is most of the error. */
static void test_short_series(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(3);
  for (int i = 0; i < rounds(2000); i++) {
    LZ_POOL;
    const LzBall a = {some_double(random, false), i % 2 ? 0 : g_rand_double(random) / 4};
    const unsigned terms = (unsigned)g_rand_int_range(random, 0, 4);
    assert_within(applied(&(const LzNode){.function = LZ_EXP}, exact(a.mid)),
                  exact_range(lz_exponential(a.mid, terms)));
    assert_holds(lz_ball_sine(a, 0, terms),
                 applied(&(const LzNode){.function = LZ_SIN}, exact_ball(a)));
  }
}

/* Wide ranges are judged by the values and the slopes at their ends. */
static void test_sine_of_a_range(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(4);
  for (int i = 0; i < rounds(600); i++) {
    LZ_POOL;
    const LzNode node = {.function = i % 2 ? LZ_SIN : LZ_COS};
    const double low = g_rand_double_range(random, -1, 1) * (i % 3 ? 7 : 1e11);
    const LzRange x = {low, low + g_rand_double_range(random, 0, 6.5)};
    LzRange image = {0};
    g_assert_true(lz_range_image(&node, x, &image));
    const Exact values = applied(&node, exact_range(x));
    assert_within(values, exact_range(image));
    assert_within(exact_range(image), plus(values, exact_range((LzRange){-1e-9, 1e-9})));
  }
}

static void test_functions_are_tight(void) {
  for (const struct Function *f = functions; f < functions + N(functions); f++) {
    LzBall value = {0};
    g_assert_true(lz_ball_apply(&f->node, (LzBall){0.78, 0}, &value));
    g_assert_cmpfloat(value.rad, <, 4e-15);
  }
}

static void test_overflow_and_nan_last(void) {
  const LzBall huge = {1e200, 0}, zero = {0, 0};
  const LzBall lost[] = {
      lz_ball_mul(huge, huge), {NAN, 0}, {0, NAN}, {0, INFINITY}, lz_ball_square(huge)};
  for (const LzBall *b = lost; b < lost + N(lost); b++) {
    const LzBall later[] = {*b,
                            lz_ball_mul(*b, zero),
                            lz_ball_mul(zero, *b),
                            lz_ball_mul_add(zero, zero, *b),
                            lz_ball_square(*b),
                            lz_ball_of(lz_ball_range(*b)),
                            lz_ball_of(lz_range_accrue(1, lz_ball_range(*b), (LzRange){0, 0}))};
    for (size_t i = 0; i < N(later); i++)
      g_assert_false(lz_ball_is_finite(later[i]));
    for (size_t i = 0; i < N(functions); i++)
      g_assert_false(lz_ball_apply(&functions[i].node, *b, &(LzBall){0}));
  }
}

static void test_processor(void) {
  g_assert_true(lz_ball_arithmetic_is_sound());
  const int modes[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
  for (size_t i = 0; i < N(modes); i++) {
    fesetround(modes[i]);
    const bool is_sound = lz_ball_arithmetic_is_sound();
    fesetround(FE_TONEAREST);
    g_assert_false(is_sound);
  }
#ifdef __x86_64__
  const unsigned usual = _mm_getcsr(),
                 flags[] = {0x8000, 0x40}; /* no subnormal results; operands */
  for (size_t i = 0; i < N(flags); i++) {
    _mm_setcsr(usual | flags[i]);
    const bool is_sound = lz_ball_arithmetic_is_sound();
    _mm_setcsr(usual);
    g_assert_false(is_sound);
  }
#endif
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  g_test_add_func("/ball/operations", test_operations);
  g_test_add_func("/ball/sine-of-a-range", test_sine_of_a_range);
  g_test_add_func("/ball/longest-sum", test_longest_sum);
  ADD_ROWS("/ball/function", functions, test_function);
  g_test_add_func("/ball/short-series", test_short_series);
  g_test_add_func("/ball/functions-are-tight", test_functions_are_tight);
  g_test_add_func("/ball/overflow-and-nan-last", test_overflow_and_nan_last);
  g_test_add_func("/ball/processor", test_processor);
  return g_test_run();
}
