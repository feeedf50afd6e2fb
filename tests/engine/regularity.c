/* The kernel's side conditions on functions. Each goal is false, or would give a false lemma; the
 * step is refused, or has a premise that keeps the goal from being proved. */
#include "engine/kernel/kernel.h"
#include "engine/kernel/progress.h"
#include "engine/logic/regular.h"
#include "engine/solver/solver.h"
#include "support/support.h"

typedef struct {
  const char *title, *goal;
  LzPrimitive rule;
  const char *result; /* one of the premises; or after "!", part of the refusal */
  const char *formula, *second, *term, *bound, *name, *other, *vars, *ode;
  unsigned depth;
  double step;
} Case;

/* clang-format off */
static const Case cases[] = {
  {"an application is no constant", "sin(x)>0 ==> [{x'=1}] sin(x)>0", LZ_DW, "sin(x)>0"},
  {"nor is its variable new", "sin(x)>0 ==> \\forall x sin(x)>0", LZ_ALL_RIGHT, "!x must be a new variable"},
  {"nor a ghost", "x=0; y=0 ==> [{x'=sin(y), y'=1}] x=0", LZ_DROP_GHOST, "!y is not a ghost", .vars = "y"},
  {"a constant divisor stops nothing", "[{x'=1/a}] a!=0", LZ_DW, "a!=0"},
  {"no solution outside D", "[{x'=1/x}] x!=0 ==> x!=0", LZ_DX_LEFT, "[{x'=1/x}] x!=0; x!=0 -> x!=0 ==> x!=0", "[{x'=1/x}] x!=0"},

  {"a pole that is substituted away", "\\forall y [{x'=y/x}] x!=0 ==> [{x'=0}] x!=0", LZ_ALL_LEFT, "!where the solutions of an ODE end", "\\forall y [{x'=y/x}] x!=0", .term = "0"},
  {"a root that is substituted away", "x=0 ==> \\exists y <{x'=sqrt(x*y)}> true", LZ_EXISTS_RIGHT, "!where the solutions of an ODE end", .term = "0"},
  {"a power whose exponent becomes a number", "\\forall y x^y>0 ==> x^2>0", LZ_ALL_LEFT, "\\forall y x^y>0; exp(2*ln(x))>0 ==> x^2>0", "\\forall y x^y>0", .term = "2"},

  {"DG, a ghost that blows up", "t=0 ==> [{t'=1}] t<1", LZ_DG, "!must be linear", .name = "y", .term = "exp(y)"},
  {"DG, a ghost with a pole", "t=-1 ==> [{t'=1}] t<0", LZ_DG, "t!=0", .name = "y", .term = "1/t"},
  {"DG, a ghost with a root", "t=-1 ==> [{t'=1}] t<0", LZ_DG, "t<0", .name = "y", .term = "sqrt(-t)"},
  {"BDG, a bounded ghost that ends", "t=0; y=1 ==> [{t'=1}] t<1", LZ_BDG, "y^2<=1 ==> y!=0", .ode = "y'=-1/y", .bound = "1"},
  {"BDG, an open set", "t=0; y=1 ==> [{t'=1}] t<1", LZ_BDG, "!the set is not closed", "y>0", .ode = "y'=-1/y", .bound = "1"},
  {"BDG, a ghost that never starts", "y=0 ==> [{t'=1}] false", LZ_BDG, "y=0 ==> y!=0", "y>=1", .ode = "y'=1/y", .bound = "1"},
  {"BDG, a ghost that ends at a root", "t=0; y=1 ==> [{t'=1}] t<2", LZ_BDG, "y^2<=1 ==> y>0", .ode = "y'=-sqrt(y)", .bound = "1"},
  {"BDG, a ghost that starts at one", "y=0 ==> [{t'=1}] false", LZ_BDG, "y=0 ==> y>0", "y>=1", .ode = "y'=sqrt(y)", .bound = "1"},
  {"BDG, a bound with a pole", "t=0; y=1 ==> [{t'=1}] t<1", LZ_BDG, "t!=1", .ode = "y'=y^2", .bound = "1/(1-t)^2"},

  {"dI over a pole", "x=1 ==> [{x'=-1}] 1/x>0", LZ_DI, "x!=0"},
  {"dI at a root", "x=0 ==> [{x'=1 & x>=0}] sqrt(x)<=0", LZ_DI, "x>=0 ==> x>0"},
  {"dI past ln", "x=1/2 ==> [{x'=-1}] ln(x)<0", LZ_DI, "x>0"},
  {"dI at an end of asin", "x=-1 ==> [{x'=1}] asin(x)<0", LZ_DI, "x^2<1"},
  {"dI over a kink", "x=0 ==> [{x'=1}] sin(abs(x))<=0", LZ_DI, "!no derivative at their kinks"},
  {"dbx, a cofactor with a pole", "x=1 ==> [{x'=-1}] x^2>0", LZ_DBX, "x!=0", .term = "-2/x"},
  {"dbx over a pole", "x=1 ==> [{x'=-1}] 1/x>0", LZ_DBX, "x!=0", .term = "0"},
  {"Barr over a pole", "x=1 ==> [{x'=-1}] 1/x>-1", LZ_BARR, "x!=0"},
  {"Enc over a pole", "x=1 ==> [{x'=-1}] 1/x>1/2", LZ_ENC, "x!=0"},
  {"sAI over a pole", "x=1 ==> [{x'=-1}] 1/x>1/2", LZ_SAI, "x!=0", .depth = 2},
  {"sAI, a root in the domain", "x=0 ==> [{x'=1 & sqrt(x)>=x}] x<=0", LZ_SAI, "sqrt(x)>=x ==> x>0", .depth = 2},
  {"sAI past a kink", "x=0; y=0 ==> [{x'=-1, y'=abs(x)-x}] y<=0", LZ_SAI, "!no derivative at their kinks", .depth = 3},

  {"TEx, a moving deadline", "<{t'=1}> t>exp(t)", LZ_TEX, "!needs the form"},
  {"COR, 1/x>=1 is not closed", "x=1 ==> <{x'=-1 & 1/x>=1}> x<=0", LZ_COR, "!the domain is not closed", "true"},
  {"COR, nor is ln(x)<=-1", "x=1/4 ==> <{x'=-1 & ln(x)<=-1}> x<=0", LZ_COR, "!the domain is not closed", "true"},
  {"COR, nor the inverse of a root", "x=1 ==> <{x'=-1 & x>=0 & 1/sqrt(x)>=1}> x<=0", LZ_COR, "!the domain is not closed", "true"},
  {"COR, what an alternative shows", "x=1 ==> <{x'=-1 & x>=1 | 1/x>=1}> x<=0", LZ_COR, "!the domain is not closed", "true"},
  {"CR, 1/x<1 is not open", "x=-1 ==> <{x'=1 & x<=0 | x>=1}> x>0", LZ_CR, "!the inner set is not open", "true", "1/x<1"},
  {"SAR, a domain that chatters", "x=0 ==> <{x'=1 & sin(1/x)>=0}> x>0", LZ_SAR, "sin(1/x)>=0 ==> x!=0", "true"},
  {"SAR, chatter under a quantifier", "x=0 ==> <{x'=1 & x=0 | \\exists y (x*y=1 & sin(y)>=0)}> x>0", LZ_SAR, "!under a quantifier", "true"},
  {"SAR, a kink", "x=0; y=0 ==> <{x'=1, y'=abs(x) & y<=0}> x>0", LZ_SAR, "!with kinks", "true"},

  {"Flow from a pole", "x=0 ==> <{x'=1/x}> true", LZ_FLOW, "!may not be regular", "x=0", .depth = 4},
  {"Flow from the zero of a root", "x=0 ==> <{x'=sqrt(x)}> true", LZ_FLOW, "!may not be regular", "x=0", .depth = 4},
  {"Flow from an end of asin", "x=1 ==> <{x'=asin(x)}> true", LZ_FLOW, "!may not be regular", "x=1", .depth = 4},
  {"Flow over a pole", "x=-1; y=0; a=0 ==> <{x'=1, y'=a/x}> x>0", LZ_FLOW, "!a step is too long", "x=-1 & y=0 & a=0", .depth = 4, .step = 2},
  {"Flow over a kink", "x=-1; y=0 ==> <{x'=1, y'=max(x,0)}> (x>0 & y<=1/4)", LZ_FLOW, "!does not end inside the goal", "x=-1 & y=0", .depth = 4, .step = 2},

  {"a bound near a pole", "false", LZ_LEMMA_BOUND, "!the set is not closed", "0<x & x<=1", .vars = "x", .bound = "1", .term = "1/x", .name = "c"},
  {"a bound at a pole", "false", LZ_LEMMA_BOUND, "0<=x & x<=1 ==> x!=0", "0<=x & x<=1", .vars = "x", .bound = "1", .term = "1/x", .name = "c"},
  {"what is assumed of the bound variable", "x>0 ==> false", LZ_LEMMA_BOUND, "x^2<=1 ==> x!=0", "x^2<=1", .vars = "x", .bound = "1", .term = "1/x", .name = "c"},
  {"a minimum at a pole", "false", LZ_LEMMA_MINIMUM, "0<=x & x<=1 ==> x!=0", "0<=x & x<=1", .vars = "x", .bound = "1", .term = "x+1-x/x", .name = "c"},
  {"growth of what is no polynomial", "false", LZ_LEMMA_GROWTH, "!function", .term = "t-exp(t)", .name = "s", .other = "t"},
};
/* clang-format on */

static LzStep step_of(const Case *c) {
  return (LzStep){c->rule,
                  .formula = c->formula ? formula(c->formula) : NULL,
                  .second = c->second ? formula(c->second) : NULL,
                  .term = c->term ? term(c->term) : NULL,
                  .bound = c->bound ? term(c->bound) : NULL,
                  .name = lz_name(c->name),
                  .other = lz_name(c->other),
                  .vars = c->vars ? vars(c->vars) : NULL,
                  .ode = c->ode ? ode(c->ode) : NULL,
                  .depth = c->depth,
                  .pieces = lz_pieces_of(lz_piece_new(c->depth, 1, &c->step, c->step > 0))};
}

static void test_case(const void *data) {
  const Case *c = data;
  const LzStep step = step_of(c);
  const LzFormula *culprit = NULL;
  g_autoptr(GError) error = NULL;
  const LzInference *inference = lz_kernel_infer(sequent(c->goal), &step, NULL, &culprit, &error);
  if (c->result[0] == '!') {
    g_assert_null(inference);
    assert_contains(error->message, c->result + 1);
    return;
  }
  g_assert_no_error(error);
  bool is_there = false;
  LZ_EACH (premise, lz_inference_premises(inference)) {
    g_test_message("%s", lz_print_sequent(premise, LZ_ASCII));
    is_there |= lz_sequent_equal(premise, sequent(c->result));
  }
  g_assert_true(is_there);
}

static void test_pole_that_stays(void) {
  test_case(&(const Case){"", "\\exists k <{x'=k/(x+k)}> x>2", LZ_EXISTS_RIGHT,
                          "<{x'=3/(x+3)}> x>2", .term = "3"});
}

static void test_evident_condition_is_left_out(void) {
  const LzInference *inference =
      lz_kernel_infer(sequent("a>0 ==> [{x'=1 & x>0}] ln(a*x)>0"), &(const LzStep){LZ_DI}, NULL,
                      &(const LzFormula *){NULL}, NULL);
  g_assert_cmpuint(lz_inference_conditions(inference), ==, 0);
}

static void test_roots_are_continuous(void) {
  const LzVars *applications = lz_formula_applications(formula("sqrt(x)>asin(x)"));
  g_assert_cmpint(lz_where(LZ_CONTINUOUS, applications, lz_true())->kind, ==, LZ_TRUE);
}

static const char *progress_with_rank(const char *g) {
  const LzPoly *row[] = {poly("x"), poly(lz_text("1+%s", g)), poly(lz_text("-%s", g))};
  const LzProgress how = {ode("x'=x, z'=1"), 1, lz_poly_rows_of(lz_polys_new(row, N(row)))};
  return show(lz_progress(&how, formula("x=0"), LZ_SUFFICIENT));
}

static void test_rank_with_a_pole(void) {
  g_assert_cmpstr(progress_with_rank("sin(z)"), ==, "x = 0 & x = 0");
  g_assert_cmpstr(progress_with_rank("1/z"), ==, "false");
}

/* `first`, and then the sum of the one fact `last`. */
static bool accepts(const char *goal, LzCertificate first, const char *last) {
  const LzProduct *product = lz_product_new(poly("1"), poly("1"), lz_formulas_of(formula(last)));
  const LzCertificate *sum =
      lz_certificate_new(&(const LzCertificate){LZ_BY_SUM, .products = lz_products_of(product)});
  first.children = lz_certificates_of(sum);
  return lz_certificate_check(first.fact ? lz_certificate_new(&first) : sum, sequent(goal), NULL,
                              NULL);
}

static bool replaces(const char *fact, const char *symbol, const char *claim, const char *last) {
  const LzCertificate c = {LZ_BY_REPLACEMENT, formula(fact), poly(symbol)};
  return accepts(lz_text("%s ==> %s", fact, claim), c, last);
}

static void test_replacement(void) {
  g_assert_true(replaces("sin(x)=1", "sin(x)", "sin(x)>0", "1<=0"));
  g_assert_false(replaces("sin(x)>=0", "sin(x)", "sin(x)<=0", "0>0"));
  g_assert_false(replaces("x*sin(x)=0", "sin(x)", "sin(x)<=0", "0>0"));
}

static void test_substitution_into_poles(void) {
  const char *box = "[{x'=y/x}] x!=0", *other = "[{x'=0}] x!=0";
  const LzCertificate clash = {LZ_BY_CLASH, formula(other)};
  const LzCertificate c = {LZ_BY_SUBSTITUTION, formula("y=0"), .var = lz_name("y"),
                           .children = lz_certificates_of(lz_certificate_new(&clash))};
  const LzSequent *goal = sequent(lz_text("y=0; %s ==> %s", box, other));
  g_assert_false(lz_certificate_check(lz_certificate_new(&c), goal, NULL, NULL));
}

static bool by_intervals(const char *box, const char *denied) {
  return accepts(lz_text("%s; %s ==> false", box, denied), (LzCertificate){0}, denied);
}

static void test_intervals(void) {
  g_assert_true(by_intervals("1<=x<=2", "1/x>1"));
  g_assert_false(by_intervals("1<=x<=2", "1/x>=1"));
  g_assert_false(by_intervals("-1<=x<=1", "1/x>1"));
  g_assert_false(by_intervals("0<=x<=1", "1/x<1"));
  g_assert_false(by_intervals("0<=x<=1/2", "ln(x)>=0"));
  g_assert_false(by_intervals("x>=0", "exp(x)>10"));
  g_assert_false(by_intervals("-1<=atan(x)<=2", "x+atan(x)>10"));
}

static void test_bounds_are_rounded_outwards(void) {
  const LzFormulas *facts = lz_facts_of(sequent("x>=0; x>=1/3; x>=1/4; x<=1; x<=2/3 ==> false"));
  const LzRange x = lz_poly_range(poly("x"), lz_facts_bounds(facts, 1), lz_facts_bounds(facts, -1));
  g_assert_cmpfloat(x.low, ==, 0x1.5555555555555p-2);
  g_assert_cmpfloat(x.high, ==, 0x1.5555555555556p-1);
}

static void test_solver(void) {
  g_assert_cmpint(lz_solver_decide(sequent("sin(x)>0 ==> \\forall x sin(x)>0"), no_hurry(), NULL),
                  ==, LZ_UNDECIDED);
  g_assert_cmpint(lz_solver_decide(sequent("sin(x)<=1"), no_hurry(), NULL), ==, LZ_UNDECIDED);
  g_assert_cmpint(lz_solver_decide(sequent("sin(x)=sin(y)"), no_hurry(), NULL), ==, LZ_UNDECIDED);
  g_assert_cmpint(lz_solver_decide(sequent("sin(x)^2>=0"), no_hurry(), NULL), ==, LZ_VALID);
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  ADD_ROWS("/regularity/rule", cases, test_case);
  g_test_add_func("/regularity/pole-that-stays", test_pole_that_stays);
  g_test_add_func("/regularity/rank-with-a-pole", test_rank_with_a_pole);
  g_test_add_func("/regularity/replacement", test_replacement);
  g_test_add_func("/regularity/substitution-into-poles", test_substitution_into_poles);
  g_test_add_func("/regularity/intervals", test_intervals);
  g_test_add_func("/regularity/bounds-are-rounded-outwards", test_bounds_are_rounded_outwards);
  g_test_add_func("/regularity/evident-condition", test_evident_condition_is_left_out);
  g_test_add_func("/regularity/roots-are-continuous", test_roots_are_continuous);
  g_test_add_func("/regularity/solver", test_solver);
  return g_test_run();
}
