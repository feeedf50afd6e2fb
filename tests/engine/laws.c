/* Each law of the functions holds in MPFR: at the points where its cases meet, and at random. */
#include "engine/kernel/laws.h"
#include "engine/logic/strict.h"
#include "support/precise.h"

static const char *const special[] = {
    "0",      "1",    "-1",   "2",      "-1/2",    "pi", "-pi", "pi/2",     "-pi/2",
    "3*pi/2", "pi/6", "2*pi", "1/10^9", "-1/10^9", "40", "-40", "1+1/10^9", "pi-1/10^9"};

/* Substituting the values simplifies the law, so it is checked before that and after. */
static void check_at(const LzLaw *law, const LzPoly *a, const LzPoly *b, long degree) {
  LZ_POOL;
  const bool is_of_roots = g_str_equal(law->name, "root");
  const LzBinding *values[] = {lz_binding_new(lz_name("x"), a), lz_binding_new(lz_name("y"), b)};
  const LzBindings *point = lz_bindings_new(values, 2);
  const LzPoly *y = is_of_roots ? lz_poly_int(degree) : poly("y");
  if (!total_truth(lz_law_instance(law->name, poly("x"), y), point) ||
      !total_truth(lz_law_instance(law->name, a, is_of_roots ? y : b), point))
    g_error("%s fails for %s", law->name, lz_print_point(point));
}

static const LzPoly *some_number(GRand *random) {
  const int numerator = g_rand_int_range(random, -1000, 1001);
  return poly(lz_text("%d/%d", numerator, 50 << g_rand_int_range(random, 0, 6)));
}

static void test_law(const void *data) {
  const LzLaw *law = data;
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  const bool has_b = lz_vars_has(lz_strict_formula(lz_strict_new(0), law->text, NULL)->free, "b");
  for (size_t i = 0; i < N(special); i++)
    for (size_t k = 0; k < (has_b ? N(special) : 1); k++)
      check_at(law, poly(special[i]), poly(special[k]), 2 + (long)i);
  for (int i = 0; i < rounds(100); i++) {
    const LzPoly *a = some_number(random), *b = some_number(random);
    check_at(law, a, b, g_rand_int_range(random, 2, 12));
  }
}

static void test_no_such_law(void) {
  g_assert_null(lz_law_instance("wishful", poly("x"), NULL));
  g_assert_null(lz_law_instance("root", poly("x"), NULL));
  static const char *const degrees[] = {"0", "1", "-2", "5/2", "y", "128"};
  for (size_t i = 0; i < N(degrees); i++)
    g_assert_null(lz_law_instance("root", poly("x"), poly(degrees[i])));
  g_assert_true(total_truth(lz_law_instance("root", poly("3"), poly("127")), NULL));
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  for (size_t i = 0; lz_law_at(i); i++)
    g_test_add_data_func(lz_text("/laws/law/%s", lz_law_at(i)->name), lz_law_at(i), test_law);
  g_test_add_func("/laws/no-such-law", test_no_such_law);
  return g_test_run();
}
