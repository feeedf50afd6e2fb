#include "engine/logic/normal.h"
#include "engine/logic/substitute.h"
#include "support/random.h"

static const LzPoly *value_of(const LzTerm *t, const LzBindings *point) {
  if (!t->poly->flaw)
    return lz_poly_substitute(t->poly, point);
  const LzPoly *a = value_of(t->left, point),
               *b = t->right ? value_of(t->right, point) : lz_poly_neg(a);
  if (t->kind < LZ_TERM_ABS)
    return lz_term_new(t->kind, lz_term_poly(a), t->right ? lz_term_poly(b) : NULL)->poly;
  return (lz_poly_sign(lz_poly_sub(a, b)) > 0) == (t->kind != LZ_TERM_MIN) ? a : b;
}

static void test_unfolding_keeps_meaning_and_topology(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  for (int i = 0; i < rounds(400); i++) {
    LZ_POOL;
    const LzTerm *a = term(random_term(random, "xy", 3, true)),
                 *b = term(random_term(random, "xy", 1, true));
    const LzRelation relation = (LzRelation)g_rand_int_range(random, 0, LZ_LT + 1);
    const LzFormula *f = lz_compare(a, relation, b);
    const bool is_strict = relation == LZ_GT || relation == LZ_LT || relation == LZ_NE;
    g_assert_null(lz_formula_obstacle(f, is_strict ? LZ_OPEN : LZ_CLOSED, vars("x,y")));
    for (int k = 0; k < 6; k++) {
      const LzBindings *point = random_point(random, "xy");
      const LzFormula *direct = lz_compare_polys(value_of(a, point), relation, value_of(b, point));
      g_assert_cmpint(lz_formula_value(f, point), ==, lz_formula_value(direct, point));
    }
  }
}

static void test_normal_form_keeps_meaning(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(2);
  for (int i = 0; i < rounds(300); i++) {
    LZ_POOL;
    const LzFormula *f = formula(random_formula(random, "xy", 3, true));
    const LzBindings *point = random_point(random, "xy");
    g_assert_cmpint(lz_formula_value(lz_formula_normal(f), point), ==, lz_formula_value(f, point));
    g_assert_cmpint(lz_formula_value(lz_formula_negation(f), point), ==,
                    !lz_formula_value(f, point));
  }
}

/* Each ↔ doubles the normal form, so this one passes the limit on symbols halfway through. */
static void test_normal_form_cut_short_proves_nothing(void) {
  const char *tower = lz_text("%sy>0%s", repeated("(y>0 <-> ", 14), repeated(")", 14));
  const char *assumption = lz_text("((x>0 & %s) | x<=0)", tower);
  const LzFormula *halves[] = {lz_formula_normal(formula(assumption)),
                               lz_formula_negation(formula(assumption))};
  for (size_t i = 0; i < N(halves); i++)
    g_assert_cmpint(halves[i]->flaw, ==, LZ_FLAW_NODES);
  g_assert_false(lz_formula_is_open(formula(lz_text("x>0 & %s", tower)), vars("x")));

  const LzProofContext context = context_for(entry(lz_text("%s -> x>0", assumption)));
  g_assert_null(replay(&context, "")->outcome.theorem);
  for (LzEffort effort = LZ_EFFORT_LINEAR; effort <= LZ_EFFORT_SOLVER; effort++)
    g_assert_null(lz_decide(lz_decisions_new(), sequent(lz_text("%s ==> x>0", assumption)), effort,
                            no_hurry())
                      ->theorem);
}

static const struct Topology {
  const char *set;
  bool is_open, is_closed;
} topologies[] = {
    {"x>0 | x!=1", true, false},        {"x>=0 & x=1", false, true},
    {"0<x & x<=1", false, false},       {"x<0 -> x=1", false, true},
    {"!(x<=0)", true, false},           {"a>0 & x>=a", false, true},
    {"a>=0 & a!=1", true, true},        {"x>0 <-> x>1", false, false},
    {"\\exists y x*y=1", false, false}, {"[{x'=1}] x>=0", false, false},
};

static void test_topology(const void *data) {
  const struct Topology *t = data;
  g_assert_cmpint(lz_formula_is_open(formula(t->set), vars("x")), ==, t->is_open);
  g_assert_cmpint(lz_formula_is_closed(formula(t->set), vars("x")), ==, t->is_closed);
}

static const struct Substitution {
  const char *before, *values, *after; /* NULL if it is refused */
} substitutions[] = {
    {"x<y", "x'=y, y'=x", "y<x"},
    {"x>0 & \\forall x x>y", "x'=1", "1>0 & \\forall x x>y"},
    {"[{x'=a & x<a}] x>a", "a'=b+1", "[{x'=b+1 & x<b+1}] x>b+1"},
    {"[{x'=1}] x>0", "x'=x", "[{x'=1}] x>0"},
    {"\\forall y x<y", "x'=y", NULL},
    {"[{x'=1}] x>0", "x'=0", NULL},
    {"[{x'=1}] x<y", "y'=x+1", NULL},
    {"[{x'=y}] true", "y'=x", NULL},
};

static void test_substitution(const void *data) {
  const struct Substitution *s = data;
  const LzFormula *result =
      lz_formula_substitute(formula(s->before), ode(s->values)->equations, NULL);
  g_assert_true(lz_formula_equal(result, s->after ? formula(s->after) : NULL));
}

static void test_equality(void) {
  g_assert_true(
      lz_formula_equal(formula("<{x'=y+1, y'=x}> x*x<=2"), formula("<{y'=x, x'=1+y}> 2>=x^2")));
  g_assert_false(lz_formula_equal(formula("<{x'=y, y'=x}> x>0"), formula("<{x'=x, y'=y}> x>0")));
  g_assert_false(lz_formula_equal(formula("x>0"), formula("x>=0")));
  g_assert_false(lz_formula_equal(formula("x>0"), formula("x<0")));
  g_assert_false(lz_formula_equal(formula("\\forall x x>y"), formula("\\forall y x>y")));
}

static void test_free_variables(void) {
  g_assert_cmpstr(lz_print_vars(formula("\\forall x (x>c & [{y'=k & z>0}] true)")->free), ==,
                  "c, k, y, z");
}

static void test_divisors(void) {
  g_assert_cmpstr(
      show(entry("m>0 & x<1/m -> [{x'=-k/(2*m)*x}] x<1")->claim), ==,
      "m > 0 -> m != 0 & (inv_m*m = 1 -> x < 1*inv_m -> [{x' = -k*(1/2*inv_m)*x}] (x < 1))");
  assert_contains(entry("x>0 -> [{x'=1/x}] x>0")->problem,
                  "division by a term with x, which is not constant");
  assert_contains(entry("\\forall m (m>0 -> 1/m>0)")->problem, "not constant");
  assert_contains(entry("x>0 -> 1/abs(x)>0")->problem, "abs, min or max");
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  g_test_add_func("/logic/unfolding", test_unfolding_keeps_meaning_and_topology);
  g_test_add_func("/logic/normal-form", test_normal_form_keeps_meaning);
  g_test_add_func("/logic/normal-form-cut-short", test_normal_form_cut_short_proves_nothing);
  ADD_ROWS("/logic/topology", topologies, test_topology);
  ADD_ROWS("/logic/substitution", substitutions, test_substitution);
  g_test_add_func("/logic/equality", test_equality);
  g_test_add_func("/logic/free-variables", test_free_variables);
  g_test_add_func("/logic/divisors", test_divisors);
  return g_test_run();
}
