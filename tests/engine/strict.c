/* The strict notation reads what the printer writes, and nothing that needs a guess. */
#include "engine/logic/strict.h"
#include "support/random.h"

static const struct Refusal {
  const char *text, *cause;
} refusals[] = {
    {"2x>0", "character 2: expected a formula"},
    {"x>0 y>0", "character 5: expected an operator"},
    {"0<x<1", "character 4: expected an operator"},
    {"x²>0", "expected a formula"},
    {"x−y>0", "expected a formula"},
    {"x≥0", "expected a formula"},
    {"x>0 // & false", "expected a number"},
    {"x>0\n& false", "expected an operator"},
    {"x>1e3", "expected an operator"},
    {"x>.5", "expected a number"},
    {"x^2^3>0", "expected a formula"},
    {"x/-y>0", "expected a number"},
    {"x>0 <-> y>0 <-> z>0", "expected an operator"},
    {"x>0 <- y>0", "expected an operator"},
    {"f(x)>0", "expected an operator"},
    {"(x>0)+1>0", "expected a term"},
    {"x & y>0", "expected a formula"},
    {"<x'=1> x>0", "expected a number"},
    {"[{x'=}] x>0", "expected a number"},
    {"[{x'=1}> x>0", "expected }]"},
    {"[{x'=1, x'=2}] x>0", "two equations"},
    {"[{x'=1 & [{y'=1}] y>0}] x>0", "cannot contain a modality"},
    {"\\forall x,y x>y", "expected a number"},
    {"", "expected a number"},
};

static void test_refusal(const void *data) {
  const struct Refusal *r = data;
  g_autoptr(GError) error = NULL;
  g_assert_null(lz_strict_formula(lz_strict_new(0), r->text, &error));
  assert_contains(error->message, r->cause);
}

static void test_long_sum_is_cut_short(void) {
  test_refusal(&(const struct Refusal){lz_text("%s>0", repeated("x+", 100)), "expected a number"});
}

static void assert_reads_back(LzStrict *strict, const LzFormula *f) {
  g_autoptr(GError) error = NULL;
  const LzFormula *read = lz_strict_formula(strict, show(f), &error);
  g_assert_no_error(error);
  g_assert_true(lz_formula_equal(read, f));
}

static void test_precedence(void) {
  static const char *const texts[] = {
      "-2^4*x/3 - 0.25*y < -1", "a>0 | b>0 & c>0 -> d>0 -> e>0 <-> !f>0 & true",
      "\\forall x \\exists ε (old(x) != ε_1)", "<{x' = -y, y' = x & x > 0 | y > 0}> x > 1 & y < 0",
      "max(x, -abs(y)) <= min(1, z)"};
  for (size_t i = 0; i < N(texts); i++)
    g_assert_true(
        lz_formula_equal(lz_strict_formula(lz_strict_new(0), texts[i], NULL), formula(texts[i])));
  assert_reads_back(lz_strict_new(0), lz_atom(poly("(x+y+z+1)^24"), LZ_GT));
}

static void test_random(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  LzStrict *strict = lz_strict_new(LZ_MAX_FILE_BYTES);
  for (int i = 0; i < rounds(500); i++) {
    LZ_POOL;
    assert_reads_back(strict, formula(random_formula(random, "xyz", 3, false)));
  }
}

static void test_expansion(void) {
  g_autoptr(GError) error = NULL;
  const char *text = lz_text("x>0%s", repeated(" & (a+b+c+d+e)^20 > x", 300));
  g_assert_nonnull(lz_strict_formula(lz_strict_new(0), text, NULL));
  GString *many = g_string_new("x>0");
  for (int i = 0; i < 1000; i++)
    g_string_append_printf(many, " & (a+b+c+d+e)^20 > %d", i);
  g_assert_null(lz_strict_formula(lz_strict_new(0), lz_text_finish(many), &error));
  g_assert_error(error, LZ_ERROR, LZ_ERROR_LIMIT);
}

static void test_allowance_is_for_the_whole_file(void) {
  LzStrict *strict = lz_strict_new(0);
  g_autoptr(GError) error = NULL;
  for (int i = 0; i < 300 && !error; i++)
    lz_strict_formula(strict, lz_text("(a+b+c+d+e)^20 > %d", i), &error);
  g_assert_error(error, LZ_ERROR, LZ_ERROR_LIMIT);
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  ADD_ROWS("/strict/refusal", refusals, test_refusal);
  g_test_add_func("/strict/long-sum-is-cut-short", test_long_sum_is_cut_short);
  g_test_add_func("/strict/precedence", test_precedence);
  g_test_add_func("/strict/random", test_random);
  g_test_add_func("/strict/expansion", test_expansion);
  g_test_add_func("/strict/allowance", test_allowance_is_for_the_whole_file);
  return g_test_run();
}
