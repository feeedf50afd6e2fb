#include "numeric/algebra/divide.h"
#include "numeric/poly/bernstein.h"
#include "support/random.h"

#define assert_same(a, b) g_assert_true(lz_poly_equal(a, b))

static void test_laws(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  for (int i = 0; i < rounds(200); i++) {
    LZ_POOL;
    const LzPoly *a = poly(random_poly(random, "xy", 4, 3)),
                 *b = poly(random_poly(random, "yz", 3, 2));
    const LzPoly *c = poly(random_poly(random, "wx", 3, 2));
    const LzBindings *field = ode(lz_text("x'=%s, z'=x", random_poly(random, "xyz", 3, 2)))->field;
    assert_same(lz_poly_mul(a, lz_poly_add(b, c)),
                lz_poly_add(lz_poly_mul(c, a), lz_poly_mul(a, b)));
    assert_same(lz_poly_sub(lz_poly_add(a, b), b), a);
    assert_same(
        lz_poly_lie(lz_poly_mul(a, b), field),
        lz_poly_add(lz_poly_mul(lz_poly_lie(a, field), b), lz_poly_mul(a, lz_poly_lie(b, field))));
    assert_same(lz_poly_substitute(lz_poly_mul(a, b), field),
                lz_poly_mul(lz_poly_substitute(a, field), lz_poly_substitute(b, field)));
    const LzBinding *value =
        lz_binding_new(lz_name("y"), poly(i % 5 ? lz_text("%d/7", i - 50) : "x-1"));
    assert_same(lz_poly_at(a, value->name, value->value),
                lz_poly_substitute(a, lz_bindings_of(value)));
    const LzPolys *parts = lz_poly_divide(a, lz_polys_of(b));
    assert_same(lz_poly_add(lz_poly_mul(parts->at[0], b), parts->at[1]), a);
  }
}

static void test_substitution_is_simultaneous(void) {
  assert_same(lz_poly_substitute(poly("x^2*y+x"), ode("x'=y, y'=x+1")->field), poly("y^2*(x+1)+y"));
}

static void test_cancelled_variables_vanish(void) {
  g_assert_cmpstr(lz_print_vars(poly("x+y+z-y")->vars), ==, "x, z");
  g_assert_false(lz_poly_equal(poly("x+1"), poly("y+1")));
}

static void test_flaws_spread(void) {
  const LzPoly *huge = lz_poly_pow(poly("x"), LZ_MAX_DEGREE + 1);
  g_assert_cmpint(huge->flaw, ==, LZ_FLAW_DEGREE);
  g_assert_cmpint(lz_poly_mul(huge, poly("0"))->flaw, ==, LZ_FLAW_DEGREE);
  g_assert_false(lz_poly_equal(huge, huge) || lz_poly_is_zero(huge) || lz_poly_is_number(huge));
  g_assert_cmpint(lz_poly_at(poly("x^200"), lz_name("x"), poly("10^9000"))->flaw, ==,
                  LZ_FLAW_DIGITS);
  g_assert_cmpint(lz_poly_div(poly("x"), poly("0"))->flaw, ==, LZ_FLAW_ZERO_DIVISOR);
}

static void test_bernstein(void) {
  const LzBindings *low = ode("x'=-2, y'=-2")->field, *high = ode("x'=2, y'=2")->field;
  assert_same(lz_bernstein_bound(poly("x*(1-x)"), ode("x'=0")->field, ode("x'=1")->field),
              poly("1/2"));
  assert_same(lz_bernstein_bound(poly("3*x-y"), low, high), poly("8"));
  g_assert_null(lz_bernstein_bound(poly("x+z"), low, high));
  g_assert_null(lz_bernstein_bound(poly("x"), ode("y'=0")->field, high));
  g_assert_null(lz_bernstein_bound(poly("x"), low, ode("x'=y")->field));
  g_assert_null(lz_bernstein_bound(lz_poly_flawed(LZ_FLAW_TERMS), low, high));
  g_autoptr(GRand) random = g_rand_new_with_seed(2);
  for (int i = 0; i < rounds(300); i++) {
    LZ_POOL;
    const LzPoly *p = poly(random_poly(random, "xy", 5, 4)),
                 *bound = lz_bernstein_bound(p, low, high);
    for (int k = 0; k < 10; k++)
      g_assert_cmpint(
          lz_poly_sign(lz_poly_sub(bound, lz_poly_substitute(p, random_point(random, "xy")))), >=,
          0);
  }
}

static const LzPoly *bound_up_to(const char *p, const char *end) {
  return lz_bernstein_bound(poly(p), ode("x'=0, y'=0")->field,
                            ode(lz_text("x'=%s, y'=%s", end, end))->field);
}

/* A few bytes of a derivation file must not buy minutes of arithmetic on long numbers. */
static void test_bernstein_bit_budget(void) {
  assert_same(bound_up_to("x^200", "2"), poly("2^200"));
  assert_same(bound_up_to("x^2", "2^100"), poly("2^200"));
  g_assert_null(bound_up_to("x^200", "2^100")); /* one coefficient is too long */
  assert_same(bound_up_to("x^30*y^30", "2^50"), poly("2^3000"));
  g_assert_null(bound_up_to("x^100*y^100", "2^50")); /* all of them together are */
  g_assert_null(bound_up_to("x^200", "1/2^100"));
  g_assert_null(bound_up_to("10^9000*x^100", "2^100")); /* the bound itself is */
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  g_test_add_func("/poly/laws", test_laws);
  g_test_add_func("/poly/substitution-is-simultaneous", test_substitution_is_simultaneous);
  g_test_add_func("/poly/cancelled-variables-vanish", test_cancelled_variables_vanish);
  g_test_add_func("/poly/flaws-spread", test_flaws_spread);
  g_test_add_func("/poly/bernstein", test_bernstein);
  g_test_add_func("/poly/bernstein-bit-budget", test_bernstein_bit_budget);
  return g_test_run();
}
