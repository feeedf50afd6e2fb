#include "engine/derivation/divisor.h"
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
  g_assert_cmpstr(lz_print_vars(formula("a/b>c")->free), ==, "a, b, c");
}

static void test_divisors(void) {
  const LzBindings *inverses = NULL;
  g_assert_cmpstr(
      show(lz_divisors_eliminate(formula("m>0 & x<1/m -> [{x'=-k/(2*m)*x}] x<1"), &inverses, NULL)),
      ==, "m > 0 -> m != 0 & (inv_m*m = 1 -> x < 1*inv_m -> [{x' = -k*(1/2*inv_m)*x}] (x < 1))");
  const char *const later[] = {"x>0 -> [{x'=1/x}] x>0", "\\forall m (m>0 -> 1/m>0)",
                               "x>0 -> 1/abs(x)>0",     "sqrt(x)^2=x",
                               "1/sqrt(-1)=0",          "x^(1/2)>=0"};
  for (size_t i = 0; i < N(later); i++)
    g_assert_null(lz_divisors_eliminate(formula(later[i]), &inverses, NULL));
}

static void test_bound_variables(void) {
  const LzFormula *f = formula("(\\forall a a>z) & [{b'=1 & \\exists c c>b}] \\exists d d>z");
  g_assert_cmpstr(lz_print_vars(lz_formula_bound(f)), ==, "a, b, c, d");
}

/* In neither does x > 0 follow, so it must not be left as a conjunct. */
static void test_normal_form_keeps_no_part(void) {
  const char *const flawed[] = {"x>0 & flawed>0 | y>0", "x>0 <-> flawed>0"};
  for (size_t i = 0; i < N(flawed); i++) {
    const LzFormula *normal = lz_formula_normal(formula(flawed[i]));
    g_assert_cmpint(normal->kind, ==, LZ_ATOM);
    g_assert_cmpint(normal->flaw, ==, LZ_FLAW_DEGREE);
  }
}

static void test_retune(void) {
  g_assert_cmpstr(show(lz_formula_retune(formula("x>=0 & x<=1"), LZ_GE, LZ_GT)), ==,
                  "x > 0 & x < 1");
  g_assert_null(lz_formula_retune(formula("\\exists y x>=y"), LZ_GE, LZ_GT));
}

static void test_equality_when_hashes_collide(void) {
  const char *const formulas[][2] = {{"x>0", "x>=0"},
                                     {"x>0", "y>0"},
                                     {"x>0 & y>0", "x>0 | y>0"},
                                     {"x>0 & y>0", "z>0 & y>0"},
                                     {"x>0 & y>0", "x>0 & z>0"},
                                     {"\\forall x x>y", "\\forall y x>y"},
                                     {"[{x'=1 & x>0}] x>0", "[{x'=1}] x>0"},
                                     {"[{x'=1}] x>0", "[{x'=1}] x>1"}};
  for (size_t i = 0; i < N(formulas); i++) {
    LzFormula other = *formula(formulas[i][1]);
    other.hash = formula(formulas[i][0])->hash;
    g_assert_false(lz_formula_equal(formula(formulas[i][0]), &other));
  }
  const char *const sequents[] = {"a>0; b>0 ==> c>0", "b>0 ==> c>0", "a>0 ==> b>0"};
  for (size_t i = 0; i < N(sequents); i++) {
    LzSequent other = *sequent(sequents[i]);
    other.hash = sequent("a>0 ==> c>0")->hash;
    g_assert_false(lz_sequent_equal(sequent("a>0 ==> c>0"), &other));
  }
  LzOde larger = *ode("x'=1, y'=y^2");
  larger.hash = ode("x'=1")->hash;
  g_assert_false(lz_ode_equal(ode("x'=1"), &larger));
}

static void test_flaws(void) {
  const LzOde *clock = ode("x'=1");
  const LzFormula *modal = formula("[{x'=1}] x>0"), *bad = lz_box(clock, modal, modal);
  g_assert_false(lz_formula_equal(bad, bad));
  g_assert_false(lz_formula_equal(bad, lz_box(clock, modal, modal)));
  g_assert_cmpint(lz_ode_join(clock, ode("x'=2"))->flaw, ==, LZ_FLAW_REPEATED_EQUATION);
  g_assert_cmpint(lz_poly_derive(poly("abs(x)"), lz_name("x"))->flaw, ==, LZ_FLAW_PIECEWISE);
  g_assert_cmpint(lz_poly_coefficient(poly("x*sin(x)"), lz_name("x"), 1)->flaw, ==,
                  LZ_FLAW_FUNCTION);
}

static const char *inverses_of(const char *text) {
  const LzBindings *inverses = NULL;
  const LzVars *names = lz_vars_empty();
  g_assert_nonnull(lz_divisors_eliminate(formula(text), &inverses, NULL));
  LZ_EACH (inverse, inverses)
    names = lz_vars_add(names, inverse->name);
  return lz_print_vars(names);
}

static void test_inverses_are_new(void) {
  g_assert_cmpstr(inverses_of("1/(a+1)=1/(b+1)"), ==, "inv, inv_1");
  g_assert_cmpstr(inverses_of("1/m=inv_m"), ==, "inv_m_1");
  g_assert_cmpstr(inverses_of("\\exists inv_m 1/m>inv_m"), ==, "inv_m_1");
}

static void test_choices_unfold(void) {
  g_assert_false(formula("1+abs(x)<min(y,2)*max(y,3)")->has_function);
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
  g_test_add_func("/logic/bound-variables", test_bound_variables);
  g_test_add_func("/logic/normal-form-keeps-no-part", test_normal_form_keeps_no_part);
  g_test_add_func("/logic/retune", test_retune);
  g_test_add_func("/logic/equality-when-hashes-collide", test_equality_when_hashes_collide);
  g_test_add_func("/logic/flaws", test_flaws);
  g_test_add_func("/logic/inverses-are-new", test_inverses_are_new);
  g_test_add_func("/logic/choices-unfold", test_choices_unfold);
  return g_test_run();
}
