/* Notations from textbooks, MATLAB, NumPy, Mathematica and LaTeX. */
#include "support/run.h"

static const struct Same {
  const char *typed, *clean;
} same[] = {
    /* Between equations, and between assumptions */
    {"<{x'=y; y'=-x}> x<0", "<{x'=y, y'=-x}> x<0"},
    {"<{x'=y and y'=-x & x>0}> x<0", "<{x'=y, y'=-x & x>0}> x<0"},
    {"<{x'=y & y'=-x}> x<0", "<{x'=y, y'=-x}> x<0"},
    {"x>0, y>0 | z>0 -> x>=0", "x>0 & (y>0 | z>0) -> x>=0"},
    /* Derivatives */
    {"<{ẋ=-x}> x<1", "<{x'=-x}> x<1"},
    {"<{dxdt=-x}> x<1", "<{x'=-x}> x<1"},
    {"<{\\dot{x}=-x}> x<1", "<{x'=-x}> x<1"},
    {"<{\\frac{dx}{dt}=t}> x<1", "<{x'=t, t'=1}> x<1"},
    {"x(0)=2 -> <{x'(t)=-x(t)}> x(t)<1", "x=2 -> <{x'=-x}> x<1"},
    {"x[0]==2 -> <{x'[t]==t-x[t]}> x[t]<1", "x=2 -> <{x'=t-x, t'=1}> x<1"},
    {"<{ẍ=-ẋ}> ẋ<1", "<{x''=-x'}> x'<1"},
    {"<{d²x/dt²=-x}> dx/dt<1", "<{x''=-x}> x'<1"},
    {"<{m x'' + c x' + k x = 0}> x<1", "<{x''=(-c*x'-k*x)/m}> x<1"},
    {"<{x''+x'/2+sin(x)=0}> x<1", "<{x''=-x'/2-sin(x)}> x<1"},
    {"<{ẋ₁=x₂, ẋ2=-x1, \\dot{x}_3=1}> x1<1", "<{x1'=x2, x2'=-x1, x_3'=1}> x1<1"},
    {"<{θ̈₁ + bθ̇₁ + sin θ₁ = 0}> θ₁<1", "<{θ1''=-b*θ1'-sin(θ1)}> θ1<1"},
    /* Terms */
    {"<{ẍ + μ(x² − 1)ẋ + x = 0}> x<1", "<{x''=-μ*(x^2-1)*x'-x}> x<1"},
    {"k>0 -> <{x'=k(1-x)}> x>0", "k>0 -> <{x'=k*(1-x)}> x>0"},
    {"<{ẍ + |ẋ|ẋ + x = 0}> |x|<1", "<{x''=-abs(x')*x'-x}> abs(x)<1"},
    {"|x|-|y-1|>0 | |x|=2", "abs(x)-abs(y-1)>0 | abs(x)=2"},
    {"<{x'=-sat(2x)}> x<1", "<{x'=-max(-1, min(1, 2*x))}> x<1"},
    {"sat>0 -> <{x'=sat}> x>sat", "(sat)>0 -> <{x'=(sat)}> x>(sat)"},
    {"2./x.*y.^2>0", "2/x*y^2>0"},
    {"x^{2+1}>\\frac{1}{2}y", "x^3>(1/2)*y"},
    {"<{x'=k x-a^2 b}> x>0", "<{x'=k*x-a^2*b}> x>0"},
    {"<{x'=sin x cos x}> x>sin 2x+1", "<{x'=sin(x)*cos(x)}> x>sin(2*x)+1"},
    {"sin²x>cos^2(x)", "sin(x)^2>cos(x)^2"},
    {"Log[x]>np.sin(x)+Abs[x]", "ln(x)>sin(x)+abs(x)"},
    {"√x>\\sqrt{x+1}+√2/2", "sqrt(x)>sqrt(x+1)+sqrt(2)/2"},
    {"e^{-2x}>e^-x", "exp(-2*x)>exp(-x)"},
    {"\\left(x+1\\right)\\cdot\\omega \\geq 0 \\land y \\ne \\pi", "(x+1)*ω>=0 & y!=π"},
    /* Intervals */
    {"x in [1,2] & y ∈ (0,1]", "(1<=x & x<=2) & (0<y & y<=1)"},
    {"x ∈ [0,∞) | x \\in (-\\infty,-1)", "0<=x | x< -1"},
    /* These were names first, and stay so. */
    {"in>0 -> in+1>0", "(in)>0 -> (in)+1>0"},
    {"dxdt=1 -> dx/dt=1", "(dxdt)=1 -> (dx)/(dt)=1"},
};

static void test_same(const void *data) {
  const struct Same *s = data;
  const LzEntry *e = entry(s->typed);
  if (!e->claim || !lz_formula_equal(e->claim, entry(s->clean)->claim))
    g_error("%s is read as %s", s->typed, e->claim ? show(e->claim) : e->problem);
  g_assert_true(lz_formula_equal(e->claim, entry(show(e->claim))->claim));
}

static const struct Refusal {
  const char *text, *cause;
} refusals[] = {
    {"<{x'=sin x y}> x>0", "sin(a)*b or sin(a*b)"},
    {"sin x/2>0", "two readings"},
    {"<{x'=√x y}> x>0", "two readings"},
    {"<{x'=a/b c}> x>0", "two readings"},
    {"e^-2x>0", "two readings"},
    {"x=1,5 -> x>1", "decimal comma"},
    {"x>0, y>0", "only the assumptions"},
    {"x ∈ (-∞,∞)", "says nothing"},
    {"<{x''+sin(x'')=0}> x>0", "not linear"},
    {"<{x''+abs(x'')=1}> x>0", "not linear"},
    {"<{x''*x''=1}> x>0", "not linear"},
    {"<{x'=y', y'=2}> x>0", "a prime in a formula"},
    {"<{x''=-x}> x''>0", "a prime in a formula"},
    {"<{x''=-x}> x>0 & [{x'=1}] x>0", "the equation for x must give that"},
    {"<{x'=1}> x>x(0)", "x(0) inside a modality"},
    {"x(t)=1 -> <{x'=1}> x>0", "x(t) outside a modality"},
    {"x(1)=1 -> <{x'=1}> x>0", "the function x(1)"},
    {"<{x'=y(t)}> x>0", "the function y(t)"},
    {"<{x'=f(x+1)}> x>0", "f is not defined"},
    {"<{x'=relu(x-1)}> x>0", "relu is not defined"},
    {"<{x'=a(x)}> x>0", "a is not defined"},
    {"<{x'=a(x-1, 2)}> x>0", "a is not defined"},
    {"<{x'=a(t-1)}> x>0", "a is not defined"},
    {"|x>0", "ends an absolute value"},
    {"||x|-1|>0", "write abs(x)"},
    {"(x, y) = (2, 1)", "as in x=2 & y=1"},
    {"y'=y(1-y), y(0)=0.1", "a start does not go among the equations"},
    {"<{x'=a y'=2}> x>0", "expected an operator"},
};

static void test_refusal(const void *data) {
  const struct Refusal *r = data;
  assert_contains(entry(r->text)->problem, r->cause);
}

/* A portrait of other equations misleads as much as a verdict on them. */
static void test_a_system_is_warned_about(void) {
  const LzEntry *lorenz = entry("ẋ = σ(y − x), ẏ = rx − y − xz, ż = xy − bz");
  const char *all = "";
  LZ_EACH (warning, lorenz->system->warnings)
    all = lz_text("%s\n%s", all, warning);
  static const char *const parts[] = {"σ before a parenthesis", "r*x", "x*z", "x*y", "b*z"};
  for (size_t i = 0; i < N(parts); i++)
    assert_contains(all, parts[i]);
  g_assert_cmpuint(entry("x'=v, v'=-k*x-c*v+cos(t)")->system->warnings->n, ==, 0);
}

static void test_higher_order_is_a_system(void) {
  const LzOde *system = entry("<{x'''=x'-x}> x>0")->claim->ode;
  const char *const expected[][2] = {{"x", "x′"}, {"x′", "x′′"}, {"x′′", "x′ - x"}};
  g_assert_cmpuint(system->equations->n, ==, G_N_ELEMENTS(expected));
  for (size_t i = 0; i < G_N_ELEMENTS(expected); i++) {
    g_assert_cmpstr(system->equations->at[i]->name, ==, expected[i][0]);
    g_assert_cmpstr(lz_print_term(system->equations->at[i]->term, LZ_ASCII), ==, expected[i][1]);
  }
}

/* m x″ = 1 says nothing of x″ where m is 0. */
static void test_leading_factor_is_a_divisor(void) {
  write_scratch("mass.kyx", "x=0 & x'=0 -> [{m x''=m}] x>=0");
  assert_contains(run("cli prove mass.kyx").out, "undefined");
}

static void test_derivation_with_primed_names(void) {
  write_scratch("spring.kyx", "x(0)=1 & x'(0)=0 -> [{x''+x'/2+x=0}] x^2+x'^2<=1");
  g_assert_cmpint(run("cli prove spring.kyx --timeout 120 -o spring").status, ==, 0);
  const Run checked = run("cli check spring/*.json");
  assert_contains(checked.out, "x′");
  g_assert_cmpint(checked.status, ==, 0);
  g_assert_cmpint(run("cli simulate spring.kyx --until 1 --from \"x(0)=1, x'=0\"").status, ==, 0);
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  ADD_ROWS("/habits/same", same, test_same);
  ADD_ROWS("/habits/refused", refusals, test_refusal);
  g_test_add_func("/habits/warned", test_a_system_is_warned_about);
  g_test_add_func("/habits/system", test_higher_order_is_a_system);
  g_test_add_func("/habits/leading-factor", test_leading_factor_is_a_divisor);
  g_test_add_func("/habits/derivation", test_derivation_with_primed_names);
  return g_test_run();
}
