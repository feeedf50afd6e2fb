/* Formulas that are judged on boxes, closely and roughly. */
#include "engine/kernel/condition.h"

#include "support/support.h"

#include <math.h>

/* The doubles on either side of 1/3. */
#define UNDER 0x1.5555555555555p-2
#define OVER 0x1.5555555555556p-2

static const struct Case {
  const char *name, *formula;
  LzRange x;
  LzExtent extent;
} cases[] = {
    {"above", "x^2>=1", {2, 3}, LZ_THROUGHOUT},
    {"not above", "x^2>=16", {2, 3}, LZ_NOWHERE},
    {"below", "x^2<16", {2, 3}, LZ_THROUGHOUT},
    {"not below", "x^2<1", {2, 3}, LZ_NOWHERE},
    {"partly above", "x^2>5", {2, 3}, LZ_PERHAPS},
    {"partly below", "x^2<=5", {2, 3}, LZ_PERHAPS},
    {"too low to be equal", "x^2=16", {2, 3}, LZ_NOWHERE},
    {"too high to be equal", "x^2=1", {2, 3}, LZ_NOWHERE},
    {"equal somewhere", "x^2=5", {2, 3}, LZ_PERHAPS},
    {"unequal", "x^2!=1", {2, 3}, LZ_THROUGHOUT},
    {"unequal in part", "x^2!=5", {2, 3}, LZ_PERHAPS},
    {"two comparisons", "x^2>1 & x^3>1", {2, 3}, LZ_THROUGHOUT},
    {"beside a pole", "1/x>0", {2, 3}, LZ_THROUGHOUT},
    {"over a pole", "1+1/x>0", {-1, 1}, LZ_PERHAPS},
    {"just under a lower bound", "x>=1/3", {UNDER, 1}, LZ_PERHAPS},
    {"just over it", "x>=1/3", {OVER, 1}, LZ_THROUGHOUT},
    {"just over an upper bound", "x<=1/3", {0, OVER}, LZ_PERHAPS},
    {"just under it", "x<=1/3", {0, UNDER}, LZ_THROUGHOUT},
    {"on a closed bound", "x>=1", {1, INFINITY}, LZ_THROUGHOUT},
    {"on an open bound", "x>1", {1, INFINITY}, LZ_PERHAPS},
    {"touching a closed bound", "x>=1", {-INFINITY, 1}, LZ_PERHAPS},
    {"touching an open bound", "x>1", {-INFINITY, 1}, LZ_NOWHERE},
    {"at a value", "x=1", {1, 1}, LZ_THROUGHOUT},
    {"from a value", "x=1", {1, 2}, LZ_PERHAPS},
    {"up to a value", "x=1", {0, 1}, LZ_PERHAPS},
    {"another variable", "x^2+y^2>=0", {2, 3}, LZ_PERHAPS},
    {"a flaw", "x>0 & flawed>0", {2, 3}, LZ_PERHAPS},
};

static LzExtent extent_of(const char *text, LzCare care, LzRange x) {
  return lz_condition_extent(lz_condition_with(formula(text), vars("x"), care, &(double){0}), &x);
}

static void test_case(const void *data) {
  const struct Case *c = data;
  g_assert_cmpint(extent_of(c->formula, LZ_CLOSELY, c->x), ==, c->extent);
  g_assert_cmpint(extent_of(c->formula, LZ_ROUGHLY, c->x), ==, c->extent);
}

static void test_care(void) {
  g_assert_cmpint(extent_of("x^2>=4", LZ_CLOSELY, (LzRange){2, 3}), ==, LZ_THROUGHOUT);
  g_assert_cmpint(extent_of("x^2>=4", LZ_ROUGHLY, (LzRange){2, 3}), ==, LZ_PERHAPS);
}

/* The workspace still holds the value from the box before. */
static void test_pole_after_a_regular_box(void) {
  const LzCondition *c = lz_condition_with(formula("1/x>0"), vars("x"), LZ_ROUGHLY, &(double){0});
  g_assert_true(lz_condition_holds(c, &(const LzRange){2, 3}));
  g_assert_cmpint(lz_condition_extent(c, &(const LzRange){-1, 1}), ==, LZ_PERHAPS);
}

static void test_limit_on_comparisons(void) {
  const char *most = lz_text("%sx^2>1", repeated("x^2>1 & ", 199));
  for (LzCare care = LZ_CLOSELY; care <= LZ_ROUGHLY; care++) {
    g_assert_cmpint(extent_of(most, care, (LzRange){2, 3}), ==, LZ_THROUGHOUT);
    g_assert_cmpint(extent_of(lz_text("%s & x^2>1", most), care, (LzRange){2, 3}), ==, LZ_PERHAPS);
  }
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  ADD_ROWS("/condition/extent", cases, test_case);
  g_test_add_func("/condition/care", test_care);
  g_test_add_func("/condition/pole-after-a-regular-box", test_pole_after_a_regular_box);
  g_test_add_func("/condition/limit-on-comparisons", test_limit_on_comparisons);
  return g_test_run();
}
