/* Polynomials with functions, against MPFR: their simplification, substitution and derivatives. */
#include "numeric/poly/function.h"
#include "engine/logic/meaning.h"
#include "engine/logic/strict.h"
#include "support/precise.h"
#include "support/random.h"

/* Past that size, sums cancel more digits than there are. */
static bool is_moderate(mpfr_srcptr x) {
  return mpfr_number_p(x) && mpfr_cmpabs_ui(x, 1000000000) < 0;
}

/* Returns whether there was a value to compare. */
static bool compare(mpfr_srcptr wanted, mpfr_srcptr got, const LzTerm *t, const LzBindings *point) {
  if (is_moderate(wanted) && !precise_agree(wanted, got, 60))
    g_error("for %s at %s, %g is not %g", lz_print_term(t, LZ_ASCII), lz_print_point(point),
            mpfr_get_d(got, MPFR_RNDN), mpfr_get_d(wanted, MPFR_RNDN));
  return is_moderate(wanted);
}

static void test_simplification(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  int compared = 0;
  for (int i = 0; i < rounds(2000); i++) {
    LZ_POOL;
    const LzTerm *t = random_function(random, "xy", 3);
    const LzBindings *point = random_point(random, "xy");
    if (total_truth(lz_meaning_true(lz_compare(t, LZ_EQ, t)), point))
      compared += compare(precise_term(t, point), precise_poly(t->poly, point), t, point);
  }
  g_assert_cmpint(compared, >=, rounds(2000) / 2);
}

static void test_multiples_of_pi(void) {
  for (int k = -30; k <= 30; k++)
    for (int i = 0; i < 2; i++) {
      const LzTerm *t = term(lz_text("%s(%d*pi/12)", i == 0 ? "sin" : "cos", k));
      g_assert_true(compare(precise_term(t, NULL), precise_poly(t->poly, NULL), t, NULL));
    }
}

/* The kernel's substitution must be right outside the domains as well. */
static void test_substitution(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(2);
  int compared = 0;
  for (int i = 0; i < rounds(1500); i++) {
    LZ_POOL;
    const LzTerm *t = random_function(random, "xy", 2);
    const LzBindings *point = random_point(random, "xy"), *inner = lz_bindings_empty();
    const LzPairs *values = lz_pairs_empty();
    LZ_EACH (name, vars("x,y")) {
      const LzTerm *value = random_function(random, "xy", g_rand_int_range(random, 0, 2));
      values = lz_pairs_add(values, lz_pair_new(name, value));
      inner = lz_bindings_add(inner, lz_binding_new(name, lz_poly_substitute(value->poly, point)));
    }
    const LzTerm *written = lz_term_substitute(t, values);
    const LzTerm *calculated = lz_term_substitute(lz_term_poly(t->poly), values);
    if (written->flaw || calculated->flaw)
      continue;
    compared += compare(precise_poly(t->poly, inner), precise_poly(written->poly, point), t, inner);
    compare(precise_poly(t->poly, inner), precise_poly(calculated->poly, point), t, inner);
  }
  g_assert_cmpint(compared, >=, rounds(1100));
}

static const LzBindings *shifted(const LzBindings *point, const LzBindings *field, long sign) {
  const LzPoly *h = lz_poly_div(lz_poly_int(sign), lz_poly_pow(lz_poly_int(2), 200));
  const LzBindings *moved = lz_bindings_empty();
  LZ_EACH (x, point) {
    const LzPoly *rate = lz_poly_substitute(lz_bindings_get(field, x->name), point);
    moved = lz_bindings_add(moved,
                            lz_binding_new(x->name, lz_poly_add(x->value, lz_poly_mul(h, rate))));
  }
  return moved;
}

static void test_derivatives(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(3);
  const LzBindings *field = ode("x'=1+y^2, y'=x-1/3")->field;
  int compared = 0;
  for (int i = 0; i < rounds(1500); i++) {
    LZ_POOL;
    const LzTerm *t = random_function(random, "xy", 3);
    const LzBindings *point = random_point(random, "xy");
    const LzPoly *derivative = lz_poly_lie(t->poly, field);
    const LzVars *moving =
        lz_applications_of(lz_symbols_applications(t->poly->symbols), vars("x,y"));
    g_assert_true(derivative->flaw || !lz_applications_have_kink(moving));
    if (derivative->flaw || !total_truth(lz_where(LZ_REGULAR, moving, lz_true()), point))
      continue;
    mpfr_ptr quotient = precise_poly(t->poly, shifted(point, field, 1));
    mpfr_sub(quotient, quotient, precise_poly(t->poly, shifted(point, field, -1)), MPFR_RNDN);
    mpfr_mul_2si(quotient, quotient, 199, MPFR_RNDN);
    compared += compare(quotient, precise_poly(derivative, point), t, point);
  }
  g_assert_cmpint(compared, >=, rounds(1500) / 3);
}

static void assert_reads_back(const LzTerm *t) {
  const char *text = lz_print_term(t, LZ_STRICT);
  const LzTerm *read = t->flaw ? NULL : lz_strict_term(lz_strict_new(0), text, NULL);
  if (!t->flaw && (!read || !lz_poly_equal(read->poly, t->poly)))
    g_error("%s does not read back", text);
}

static void test_round_trips(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(4);
  for (int i = 0; i < rounds(700); i++) {
    LZ_POOL;
    const LzTerm *t = random_function(random, "xy", 3),
                 *value = lz_term_poly(random_function(random, "xy", 1)->poly);
    assert_reads_back(t);
    assert_reads_back(lz_term_poly(t->poly));
    assert_reads_back(lz_term_poly(lz_poly_derive(t->poly, lz_name("x"))));
    assert_reads_back(lz_term_substitute(t, lz_pairs_of(lz_pair_new(lz_name("y"), value))));
  }
}

/* Factoring this one would take many seconds, and heed no deadline. */
static void test_large_divisor(void) {
  const LzPoly *divisor = poly("(10^100*x+y+1)^30-10^3000");
  g_assert_cmpint(lz_poly_inverse(divisor)->flaw, ==, LZ_FLAW_ARGUMENT);
  g_assert_cmpint(lz_poly_inverse(poly("(10^100*x+y+1)^9"))->flaw, ==, LZ_FLAW_ARGUMENT);
  g_assert_true(lz_poly_equal(lz_poly_inverse(poly("(x+y+1)^20")), poly("(1/(x+y+1))^20")));
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  g_test_add_func("/function/simplification", test_simplification);
  g_test_add_func("/function/multiples-of-pi", test_multiples_of_pi);
  g_test_add_func("/function/substitution", test_substitution);
  g_test_add_func("/function/derivatives", test_derivatives);
  g_test_add_func("/function/round-trips", test_round_trips);
  g_test_add_func("/function/large-divisor", test_large_divisor);
  return g_test_run();
}
