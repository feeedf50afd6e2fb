/* What claims with functions mean: the translation for the kernel, and the verdicts. */
#include "engine/logic/meaning.h"
#include "engine/logic/strict.h"
#include "engine/search/search.h"
#include "support/precise.h"
#include "support/random.h"

#include <math.h>

#define CLEAR(box, r) "\\exists margin (margin>0 & " box " " r ">=margin)"

/* clang-format off */
static const struct Translation {
  const char *claim, *is_true, *is_not_false;
} translations[] = {
  {"x/x=1", "x!=0 & x/x=1", "x!=0 -> x/x=1"},
  {"0/(x*y)=0", "x!=0 & y!=0 & 0=0", "x!=0 & y!=0 -> 0=0"},
  {"1/(1/x)=x", "x!=0 & 0=0", "x!=0 -> 0=0"},
  {"1/(x-x)=0", "0!=0 & 0=0", "0!=0 -> 0=0"},
  {"0*tan(x)=0", "cos(x)!=0 & 0=0", "cos(x)!=0 -> 0=0"},
  {"0*ln(x)=0", "x>0 & 0=0", "x>0 -> 0=0"},
  {"0=0*sqrt(x)", "x>=0 & 0=0", "x>=0 -> 0=0"},
  {"0*acos(x)=0*asin(y)", "x^2<=1 & y^2<=1 & 0=0", "x^2<=1 & y^2<=1 -> 0=0"},
  {"0*x^y=0", "x>0 & 0=0", "x>0 -> 0=0"},
  {"0*x^(1/3)=0", "x>=0 & 0=0", "x>=0 -> 0=0"},
  {"0*x^(-1/3)=0", "x>0 & 0=0", "x>0 -> 0=0"},
  {"0*x^(-2)=0", "x!=0 & 0=0", "x!=0 -> 0=0"},
  {"(x+0/y)^0=1", "y!=0 & 0=0", "y!=0 -> 0=0"},
  {"size(1/x)>=0", NULL},
  {"!(1/x>0)", "!(x!=0 -> 1/x>0)", "!(x!=0 & 1/x>0)"},
  {"1/x>0 -> y>0", "(x!=0 -> 1/x>0) -> y>0", "x!=0 & 1/x>0 -> y>0"},
  {"1/x>0 <-> y>0", "((x!=0 -> 1/x>0) -> y>0) & (y>0 -> x!=0 & 1/x>0)", "(x!=0 & 1/x>0 -> y>0) & (y>0 -> x!=0 -> 1/x>0)"},
  {"x>0 -> 0*ln(sin(x))=0", "x>0 -> sin(x)>0 & 0=0", "x>0 -> sin(x)>0 -> 0=0"},
  {"x>0 -> ln(x)<x", "x>0 -> ln(x)<x", "x>0 -> ln(x)<x"},
  {"x>0 | ln(x)=0", "x>0 | x>0 & ln(x)=0", "x>0 | (x>0 -> ln(x)=0)"},
  {"x>0 -> \\forall x ln(x)<1", "x>0 -> \\forall x (x>0 & ln(x)<1)", "x>0 -> \\forall x (x>0 -> ln(x)<1)"},
  {"x>0 -> [{x'=-1}] ln(x)<1", "x>0 -> [{x'=-1}] (x>0 & ln(x)<1)", "x>0 -> [{x'=-1}] (x>0 -> ln(x)<1)"},
  {"[{x'=1 & 1/x>0}] y>0", "[{x'=1 & x!=0 -> 1/x>0}] y>0", "[{x'=1 & x!=0 & 1/x>0}] y>0"},
  {"<{x'=1 & 1/x>0}> y>0", "<{x'=1 & x!=0 & 1/x>0}> y>0", "<{x'=1 & x!=0 -> 1/x>0}> y>0"},
  {"[{x'=1/x}] false", "x!=0 & [{x'=1/x}] false", "x!=0 -> [{x'=1/x}] false"},
  {"<{x'=1+0/x}> x>1", "x!=0 & <{x'=1 & x!=0}> x>1", "x!=0 -> <{x'=1 & x!=0}> x>1"},
  {"<{x'=1+0*sqrt(x)}> x>1", "x>0 & <{x'=1 & x>0}> x>1", "x>0 & " CLEAR("[{x'=1 & x>0}]", "x") " -> <{x'=1 & x>0}> x>1"},
  {"[{x'=-sqrt(x)}] x>0", "x>0 & " CLEAR("[{x'=-sqrt(x)}]", "x") " & [{x'=-sqrt(x)}] x>0", "x>0 -> [{x'=-sqrt(x)}] x>0"},
  {"<{x'=-sqrt(x)}> x<=0", "x>0 & <{x'=-sqrt(x)}> x<=0", "x>0 & " CLEAR("[{x'=-sqrt(x)}]", "x") " -> <{x'=-sqrt(x)}> x<=0"},
  {"[{x'=asin(x)}] x<1", "x^2<1 & " CLEAR("[{x'=asin(x)}]", "1-x^2") " & [{x'=asin(x)}] x<1", "x^2<1 -> [{x'=asin(x)}] x<1"},
  {"[{x'=-x^0.333}] x>0", "x>0 & " CLEAR("[{x'=-x^0.333}]", "x") " & [{x'=-x^0.333}] x>0", "x>0 -> [{x'=-x^0.333}] x>0"},
  {"[{x'=-1/(1+x^a)}] x>0", "x>0 & " CLEAR("[{x'=-1/(1+x^a)}]", "x") " & [{x'=-1/(1+x^a)}] x>0", "x>0 -> [{x'=-1/(1+x^a)}] x>0"},
  {"[{x'=-sqrt(x) & x>=1}] x>0", "x>0 & [{x'=-sqrt(x) & x>=1}] x>0", "x>0 -> [{x'=-sqrt(x) & x>=1}] x>0"},
  {"[{x'=-sqrt(x) & 0*ln(x)=0}] x>0", "x>0 & " CLEAR("[{x'=-sqrt(x) & 0=0}]", "x") " & [{x'=-sqrt(x) & 0=0}] x>0", "x>0 -> [{x'=-sqrt(x) & 0=0}] x>0"},
  {"[{x'=-sqrt(x)}] x>margin", "x>0 & \\exists margin_1 (margin_1>0 & [{x'=-sqrt(x)}] x>=margin_1) & [{x'=-sqrt(x)}] x>margin", "x>0 -> [{x'=-sqrt(x)}] x>margin"},
};
/* clang-format on */

static void assert_is(const LzFormula *f, const char *wanted) {
  if (!lz_formula_equal(f, lz_strict_formula(lz_strict_new(0), wanted, NULL)))
    g_error("expected %s, but got %s", wanted, show(f));
}

static void test_translation(const void *data) {
  const struct Translation *t = data;
  const LzFormula *claim = lz_strict_claim(lz_strict_new(0), t->claim, NULL);
  g_assert_cmpint(!claim, ==, !t->is_true);
  if (claim) {
    assert_is(lz_meaning_true(claim), t->is_true);
    assert_is(lz_meaning_not_false(claim), t->is_not_false);
  }
}

static void test_long_sum(void) {
  const char *text = lz_text("%s0/y=100*x", repeated("x+", 100));
  assert_is(lz_meaning_true(lz_strict_claim(lz_strict_new(0), text, NULL)), "y!=0 & 0=0");
}

static void test_terms_as_polynomials(void) {
  assert_is(lz_meaning_true(lz_atom(poly("1/x"), LZ_GT)), "x!=0 & 1/x>0");
  assert_is(lz_meaning_true(lz_atom(poly("ln(x)"), LZ_GT)), "x>0 & ln(x)>0");
  assert_is(lz_meaning_true(lz_atom(poly("sqrt(x)"), LZ_GT)), "x>=0 & sqrt(x)>0");
  assert_is(lz_meaning_true(lz_atom(poly("asin(x)"), LZ_GT)), "x^2<=1 & asin(x)>0");
  g_assert_true(lz_vars_has(formula("0*ln(x)=0")->free, lz_name("x")));
}

static void test_nested_equivalences(void) {
  const char *left = lz_text("%s1/x>0%s", repeated("(", 60), repeated(" <-> 1/y>0)", 60));
  const char *right = lz_text("%s1/x>0%s", repeated("(1/y>0 <-> ", 60), repeated(")", 60));
  g_assert_cmpint(lz_meaning_true(formula(left))->flaw, ==, LZ_FLAW_NODES);
  g_assert_cmpint(lz_meaning_true(formula(right))->flaw, ==, LZ_FLAW_NODES);
}

static const LzFormula *some_formula(GRand *random, int depth) {
  static const LzFormulaKind kinds[] = {LZ_AND, LZ_OR, LZ_IMPLY, LZ_EQUIV};
  if (depth == 0) {
    const LzTerm *lhs = random_function(random, "xy", g_rand_int_range(random, 0, 3));
    const LzTerm *rhs = random_function(random, "xy", 0);
    return lz_compare(lhs, (LzRelation)g_rand_int_range(random, LZ_GE, LZ_LT + 1), rhs);
  }
  const LzFormula *a = some_formula(random, g_rand_int_range(random, 0, depth));
  const LzFormula *b = some_formula(random, depth - 1);
  const int kind = g_rand_int_range(random, 0, N(kinds) + 1);
  return kind == N(kinds) ? lz_not(b) : lz_connect(kinds[kind], a, b);
}

static void test_kleene(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  int counts[3] = {0};
  for (int i = 0; i < rounds(1500); i++) {
    LZ_POOL;
    const LzFormula *f = some_formula(random, i % 3);
    const LzBindings *point = random_point(random, "xy");
    const Truth meant = total_truth(lz_meaning_true(f), point)        ? IS_TRUE
                        : total_truth(lz_meaning_not_false(f), point) ? IS_NEITHER
                                                                      : IS_FALSE;
    if (meant != IS_NEITHER && meant != written_truth(f, point))
      g_error("%s is mistranslated at %s", show(f), lz_print_point(point));
    counts[meant]++;
  }
  g_assert_cmpint(MIN(counts[IS_TRUE], counts[IS_FALSE]), >=, rounds(1500) / 4);
  g_assert_cmpint(counts[IS_NEITHER], >=, rounds(1500) / 20);
}

static void test_evident(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(2);
  int evident = 0;
  for (int i = 0; i < rounds(4000); i++) {
    LZ_POOL;
    const LzBindings *point = random_point(random, "x");
    const LzFormula *atoms[3];
    for (int k = 0; k < 3; k++) {
      const LzPoly *p = random_function(random, "x", k)->poly;
      atoms[k] = lz_atom(p, (LzRelation)g_rand_int_range(random, LZ_GE, LZ_LT + 1));
    }
    const LzFormula *known = lz_connect(i % 4 ? LZ_AND : LZ_OR, atoms[0], atoms[1]);
    if (!lz_is_evident(known, atoms[2]) || !total_truth(known, point))
      continue;
    if (!total_truth(atoms[2], point))
      g_error("%s does not show %s", show(known), show(atoms[2]));
    evident++;
  }
  g_assert_cmpint(evident, >=, rounds(4000) / 50);
}

/* Running out of time gives "unknown", which is always allowed. The seeded tests go on until they
 * have enough verdicts, so a slow machine only tries more claims. */
static LzVerdictKind verdict_on(const char *claim) {
  LZ_POOL;
  LzProofContext context = context_for(entry(claim));
  if (!context.entry->claim)
    return LZ_UNSUPPORTED;
  context.deadline = lz_deadline_in(0.25, NULL);
  context.is_manual = true;
  const LzProof *root = replay(&context, "");
  const LzVerdict *verdict = lz_verdict_new(&context, lz_search(&context, root, root)->root);
  if (verdict->theorem && lz_theorem_is_certified(verdict->theorem))
    assert_derivation_checks(context.entry, verdict->theorem);
  return verdict->kind;
}

#define POWER "Lemma \"a\" Definitions Real f(Real b, Real n) = b^n; End. Problem "

/* Where functions make a plausible argument wrong. */
static const struct Edge {
  const char *claim;
  Truth truth;
} edges[] = {
    /* An application is no free variable. */
    {"sin(x)<=1", IS_TRUE},
    {"exp(x)>=1+x", IS_TRUE},
    {"x=y -> sin(x)=sin(y)", IS_TRUE},
    {"x>0 -> sin(x)<x", IS_TRUE},
    {"sin(pi)=0", IS_TRUE},
    {"exp(1000)>exp(999)", IS_TRUE},
    /* Nor is it a constant. */
    {"sin(x)>0 -> [{x'=1}] sin(x)>0", IS_FALSE},
    {"sin(x)>0 -> \\forall x sin(x)>0", IS_FALSE},
    {"sin(10^22)>0", IS_FALSE},
    /* A term must be defined where it is used. */
    {"x/x=1", IS_NEITHER},
    {"sqrt(x)^2=x", IS_NEITHER},
    {"sqrt(x^2)=x", IS_FALSE},
    {"exp(ln(x))=x", IS_NEITHER},
    {"x=1 -> [{x'=-1}] 1/x>0", IS_FALSE},
    {"x=0 -> [{x'=1/x}] false", IS_NEITHER},
    /* A bounded solution may end, at a pole. */
    {"x=1 & t=0 -> <{x'=-1/x, t'=1}> t>=1", IS_FALSE},
    {"x=0 -> \\forall tau <{x'=1+tan(x)^2, t'=1}> t>tau", IS_FALSE},
    {"x=1/2 -> \\forall tau <{x'=ln(x), t'=1}> t>tau", IS_FALSE},
    /* 1/x>=1 is not closed, and a bound on atan(x) does not bound x. */
    {"x=1 -> <{x'=-1 & 1/x>=1}> x<=0", IS_FALSE},
    {"x=0 -> <{x'=1}> atan(x)>=2", IS_FALSE},
    {"x=1 -> <{x'=-x}> 1/x<=0", IS_FALSE},
    /* At the zero of a root, solutions arrive in finite time and are not unique. */
    {"h=1 -> [{h'=-sqrt(h)}] h>0", IS_FALSE},
    {"h=0 -> [{h'=sqrt(h)}] h=0", IS_NEITHER},
    {"h=1 -> <{h'=-sqrt(h)}> h<=0", IS_TRUE},
    /* A series says nothing past a kink. */
    {"x=-1 & y=0 -> [{x'=1, y'=max(x,0)}] y<=0", IS_FALSE},
    {"x=0 & y=0 -> [{x'=-1, y'=abs(x)-x}] y=0", IS_FALSE},
    {"x=-1 & y=0 -> <{x'=1, y'=max(x,0) & y<=1/4}> x>=1", IS_FALSE},
    /* A power with any exponent may be a root. */
    {"h=1 -> [{h'=-h^0.333}] h>0", IS_FALSE},
    {"h=1 -> <{h'=-h^0.333}> h<=0", IS_TRUE},
    {"a=1/2 & h=1 -> [{h'=-h^a}] h>0", IS_FALSE},
    {POWER "x=1 & y=0 -> [{x'=-1, y'=f(x,2)}] x>0 End. End.", IS_FALSE},
    {POWER "h=1 -> <{h'=-f(h,1/2)}> h<=0 End. End.", IS_TRUE},
    /* A pole is one even if it cancels, or has the weight 0. */
    {"x=-1 -> <{x'=1+1/x-1/x}> x>=1", IS_FALSE},
    {"x=-1 & a=0 & y=0 -> <{x'=1, y'=a/x}> x>=1", IS_FALSE},
};

static void test_edge(const void *data) {
  const struct Edge *edge = data;
  const LzVerdictKind verdict = verdict_on(edge->claim);
  g_assert_true(verdict != LZ_PROVED || edge->truth == IS_TRUE);
  g_assert_true(verdict != LZ_REFUTED || edge->truth == IS_FALSE);
}

/* Returns whether there is a verdict. */
static bool check_verdict(const char *claim, Truth truth) {
  const LzVerdictKind verdict = verdict_on(claim);
  if ((verdict == LZ_PROVED && truth != IS_TRUE) || (verdict == LZ_REFUTED && truth != IS_FALSE))
    g_error("a wrong verdict on %s", claim);
  return verdict == LZ_PROVED || verdict == LZ_REFUTED;
}

static void test_verdicts_at_points(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(3);
  int decided = 0;
  for (int i = 0; decided < rounds(60); i++) {
    g_assert_cmpint(i, <, rounds(1000));
    LZ_POOL;
    const LzFormula *f = some_formula(random, i % 2);
    const LzBindings *point = random_point(random, "xy");
    const char *start = replaced(lz_print_point(point), ",", " &");
    decided += check_verdict(lz_text("%s -> (%s)", start, show(f)), written_truth(f, point));
  }
}

/* How far `t` is from a pole or the zero of a root; NaN beyond. */
static double clearance(const LzTerm *t, const LzBindings *point) {
  if (!t || !t->left)
    return 1;
  const double a =
      mpfr_get_d(precise_term(t->kind == LZ_TERM_DIV ? t->right : t->left, point), MPFR_RNDN);
  const bool ends_at_0 = t->kind == LZ_TERM_DIV || t->kind == LZ_TERM_POW ||
                         t->kind == LZ_TERM_SQRT || t->kind == LZ_TERM_LN;
  const bool ends_at_1 = t->kind == LZ_TERM_ASIN || t->kind == LZ_TERM_ACOS;
  const double own = ends_at_0                ? fabs(a)
                     : ends_at_1              ? 1 - fabs(a)
                     : t->kind == LZ_TERM_TAN ? fabs(cos(a))
                                              : 1;
  return fmin(own, fmin(clearance(t->left, point), clearance(t->right, point)));
}

/* NaN where simulation is not to be trusted. */
static double rate_at(const LzTerm *rate, double x, double t) {
  LZ_POOL;
  if (isnan(x))
    return NAN;
  const LzBinding *both[] = {lz_binding_new(lz_name("x"), poly(lz_text("%.9f", x))),
                             lz_binding_new(lz_name("t"), poly(lz_text("%.9f", t)))};
  const LzBindings *point = lz_bindings_new(both, 2);
  const double value = mpfr_get_d(precise_term(rate, point), MPFR_RNDN);
  return fabs(value) < 4 && clearance(rate, point) > 0.1 ? value : NAN;
}

/* From the time 1/2 to 1, by the midpoint rule. */
static double simulate(const LzTerm *rate, double x) {
  const double h = 0.01;
  for (int i = 50; i < 100; i++)
    x += h * rate_at(rate, x + h / 2 * rate_at(rate, x, i * h), i * h + h / 2);
  return x;
}

static void test_verdicts_against_simulation(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(4);
  int decided = 0;
  for (int i = 0; decided < rounds(12);) {
    g_assert_cmpint(i, <, rounds(400));
    LZ_POOL;
    const LzTerm *rate = random_function(random, "xxt", 2);
    const double x = g_rand_int_range(random, -6, 7) / 4.0, end = simulate(rate, x);
    if (isnan(end) || !rate->is_partial)
      continue;
    const bool is_true = g_rand_boolean(random), is_box = i++ % 2;
    const char *system = lz_text("{x'=%s, t'=1 & t<=1.005}", lz_print_term(rate, LZ_ASCII));
    const char *goal = lz_text("x>%.2f", end + (is_true ? -0.1 : 0.1));
    const char *modality = is_box ? lz_text("[%s] (t>=0.995 -> %s)", system, goal)
                                  : lz_text("<%s> (t>=0.995 & %s)", system, goal);
    decided +=
        check_verdict(lz_text("x=%.2f & t=1/2 -> %s", x, modality), is_true ? IS_TRUE : IS_FALSE);
  }
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  ADD_ROWS("/meaning/translation", translations, test_translation);
  g_test_add_func("/meaning/long-sum", test_long_sum);
  g_test_add_func("/meaning/terms-as-polynomials", test_terms_as_polynomials);
  g_test_add_func("/meaning/nested-equivalences", test_nested_equivalences);
  g_test_add_func("/meaning/kleene", test_kleene);
  g_test_add_func("/meaning/evident", test_evident);
  ADD_ROWS("/meaning/edge", edges, test_edge);
  g_test_add_func("/meaning/verdicts-at-points", test_verdicts_at_points);
  g_test_add_func("/meaning/verdicts-against-simulation", test_verdicts_against_simulation);
  return g_test_run();
}
