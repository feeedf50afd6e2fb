/* Texts that could be taken for another claim: each is read rightly, refused, or warned about. */
#include "engine/document/problem.h"
#include "support/support.h"

#define WITH(definitions, problem)                                                                 \
  "ArchiveEntry \"e\" Definitions " definitions " End. Problem " problem " End. End."

static const struct Reading {
  const char *text, *claim;
} readings[] = {
    {WITH("Real a = 1, b = 2;", "b>a"), "2>1"},
    {WITH("Real f(Real x, Real y) = max(x, y), b = 2;", "f(b, 1)>0"), "max(2, 1)>0"},
    {WITH("Bool p <-> \\forall x,y (x>y), q <-> 1>0;", "p & q"), "\\forall x,y (x>y) & 1>0"},
    {WITH("Real a = (1; Real b = 2;", "b>0"), "2>0"},
    {WITH("HP a ::= {x'=1}, b ::= {x'=2}; Bool p <-> <b;> x>0;", "p"), "<{x'=2}> x>0"},
    {WITH("Bool safe <-> x>0;", "[{x'=1}] safe"), "[{x'=1}] x>0"},
    {WITH("Real a() = x;", "a()>0 -> [{x'=1}] x>0"), "x>0 -> [{x'=1}] x>0"},
    {WITH("Real a() = x;", "[{x'=1}@invariant(a()>0)] x>0"), "[{x'=1}] x>0"},
    {WITH("Bool p <-> \\exists x x=1;", "p"), "\\exists x x=1"},
    {WITH("Real a = 2;", "a(x+1)>0"), "2*(x+1)>0"},
    {WITH("implicit Real g(Real s) = {{g:=1; s:=0;}; {g'=g, s'=1}}; Real b = 2;", "b>0"), "2>0"},
    {WITH("import kyx.math.*; Real e;", "e>0"), "e>0"},
    {WITH("Real pi = 3;", "pi>0"), "3>0"},
    {WITH("Real sin;", "sin^2(x+1)>0"), "sin^2*(x+1)>0"},
    {"sin^2(x)+cos²(x)>abs^2(-x)", "sin(x)^2+cos(x)^2>abs(-x)^2"},
    {"log(x)+arcsin(x)+arccos(x)>arctan(x)", "ln(x)+asin(x)+acos(x)>atan(x)"},
    {"2π>x", "2*pi>x"},
    {"e^x+e^-x>2e^(2x)", "exp(x)+exp(-x)>2*exp(2*x)"},
    {"2^x>x^1.5", "exp(x*ln(2))>sqrt(x)^3"},
    {WITH("import kyx.math.e;", "e()>2"), "exp(1)>2"},
    {WITH("import kyx.math.{abs, e}; Real c = e;", "c>2"), "exp(1)>2"},
    {WITH("import kyx.math.*;", "e>pi()"), "exp(1)>pi"},
    {WITH("Real ln(Real a);", "ln(x)>0"), "ln(x)>0"},
    {WITH("Real sin(Real a) = a;", "sin(x)>0"), "x>0"},
    {WITH("Real e;", "e^x>0"), "exp(x*ln(e))>0"},
    {"pi=0 -> <{pi'=1}> pi>3", "pi=0 -> <{pi'=1}> pi>3"},
    {"\\exists pi pi>3", "\\exists pi pi>3"},
    {"sin>0 -> sin^2>0", "sin>0 -> sin^2>0"},
    {"[{x'=exp^2(1-x), exp'=1}] x>0", "[{x'=exp^2*(1-x), exp'=1}] x>0"},
    {"t=0 -> [{dx/dt=t}] x<=1", "t=0 -> [{x'=t, t'=1}] x<=1"},
    {"t=0 -> [{dx/dt=1}] <dy/dt=1> t>1", "t=0 -> [{x'=1, t'=1}] <{y'=1, t'=1}> t>1"},
    {"[{dx/dt=1}] x<=1", "[{x'=1}] x<=1"},
    {"[{dx/dt=t, dt/dt=1}] x<=1", "[{x'=t, t'=1}] x<=1"},
};

static void test_reading(const void *data) {
  const struct Reading *r = data;
  const LzEntry *e = entry(r->text);
  g_assert_cmpstr(e->problem, ==, NULL);
  g_assert_true(lz_formula_equal(e->statement->formula, formula(r->claim)));
}

static const struct Refusal {
  const char *text, *cause;
  bool is_unsupported;
} refusals[] = {
    {"[{x'=tan^-1(x)}] x<=1", "write the power after the argument"},
    {"[{x'=Ln^(2)(x+1)}] x<=1", "write the power after the argument"},
    {"[{x'=x^2(t)}] x<=1", "the function x(t)", true},
    {WITH("import physics.g;", "g>9"), "a library", true},
    {WITH("import kyx.math.abs\nReal c = 2;", "c=2"), "expected “;”"},
    {WITH("Real a() = x;", "[{x'=1}] x=a()"), "a is defined with x", true},
    {WITH("Real a = x;", "[{y'=a, x'=1}] y>0"), "a is defined with x", true},
    {WITH("Real a = x;", "a>0 & \\forall x x=a"), "a is defined with x", true},
    {WITH("Real f(Real y) = x+y;", "[{x'=1 & f(1)>0}] x>0"), "f is defined with x", true},
    {WITH("Bool p() <-> x>0;", "p() -> [{x'=1}] p()"), "p is defined with x", true},
    {WITH("Real a = x; Bool p <-> x=a;", "p -> [{x'=1}] p"), "p is defined with x", true},
    {WITH("Real a = x; HP h ::= {y'=a};", "[h;] y>0 & [{x'=1}] [h;] y>0"), "h is defined with x",
     true},
    {WITH("Real a = 1\nReal b = 2;", "b=2"), "expected “;”"},
    {WITH("Real a = 1 b = 2;", "b=2"), "expected “;”, but found “b”"},
    {WITH("Bool p <-> x>0\n q(Real y) <-> y>0;", "x>0"), "expected “;”, but found “q”"},
    {WITH("Real f = x^2;", "f(2)=4"), "defined without parameters"},
    {WITH("Real f() = 2;", "f(x+1)=2"), "defined without parameters"},
    {WITH("Real f();", "f(x+1)=2"), "the function f", true},
    {WITH("Real f(Real x); Real f;", "f>0"), "declared twice"},
    {WITH("HP a(Real k) ::= {x'=k};", "[a;] x>0"), "a program with parameters", true},
    {WITH("Bool p(Real a) <-> a-a=0;", "p(1/m)"), "where it is undefined", true},
    {WITH("Real f(Real a) = 1;", "f(m^-1)=1"), "where it is undefined", true},
    {WITH("implicit Real s(Real t), c(Real t) = {{s:=0; c:=1;}; {s'=c, c'=-s}};", "s(0)=0"),
     "defined implicitly", true},
    {WITH("Real g<< _0=_1 >>(Real t);", "g(0)=0"), "defined implicitly", true},
    {"ArchiveEntry \"e\" Tactic \"t\" auto Definitions Real c=2; End. Problem c=2 End. End.",
     "expected “End.”"},
    {"[{dx/dt=t, t'=2}] x>0", "its rate is 1"},
    {WITH("Real t;", "[{dx/dt=t}] x>0"), "t is a constant"},
    {"[{dy/dx=1}] y>0", "by the time t"},
    {"e>0 -> e^x>0", "two readings"},
    {"x<∞", "no infinite number"},
};

static void test_refusal(const void *data) {
  const struct Refusal *r = data;
  assert_contains(entry(r->text)->problem, r->cause);
  g_assert_cmpint(entry(r->text)->is_unsupported, ==, r->is_unsupported);
}

static void test_definitions_after_the_last_entry(void) {
  const char *text = "ArchiveEntry \"e\" Problem c=2 End. End. Definitions Real c=2; End.";
  g_autoptr(GError) error = NULL;
  g_assert_null(lz_archive_read(text, strlen(text), &error));
  assert_contains(error->message, "none follows");
}

/* Each text has this one warning, or with NULL none. A corrected text has none. */
static const struct Doubt {
  const char *text, *warning, *corrected;
} doubts[] = {
    {"t=0 -> [{x'=t}] x<=1", "add t'=1", "t=0 -> [{x'=t, t'=1}] x<=1"},
    {"t=0 -> <{x'=1 & t<2}@invariant(x>0)> x>1", "add t'=1",
     "t=0 -> <{x'=1, t'=1 & t<2}@invariant(x>0)> x>1"},
    {"<{x'=1}> time>1", "add time'=1", "<{x'=1, time'=1}> time>1"},
    {"x=0 -> [{dx/dt=t}] x>=0", "assume t=0", "x=0 & t=0 -> [{dx/dt=t}] x>=0"},
    {"<{dx/dt=1}> t>1", "assume t=0", "t=0 -> <{dx/dt=1}> t>1"},
    {"x=0 | x=1 -> [{dx/dt=t}] x>=0", "assume t=0"},
    {"k>c -> <{x'=-kc}> 1/kc<kc^2", "write k*c", "k>c -> <{x'=-k*c}> 1/(k*c)<k*c^2"},
    {"<{x'=ax}> x<=0", "write a*x", "<{x'=a*x}> x<=0"},
    {"<{x'=bxy, y'=1}> x<=0", "write b*x*y", "<{x'=b*x*y, y'=1}> x<=0"},
    {"<{x'=k1x}> x<=0", "write k1*x", "<{x'=k1*x}> x<=0"},
    {"<{x'=xk}> x<=0", "write x*k", "<{x'=x*k}> x<=0"},
    {"<{x'=g^2(x+1)}> x<=0", "as a factor", "<{x'=g^2*(x+1)}> x<=0"},
    {"x>y//z", "starts a comment", "x>y/z"},
    {"<{x'=mux}> x<=0", "write mu*x", "<{x'=mu*x}> x<=0"},
    {"<{x'=-sinx}> x<=0", "write sin(x)"},
    {"<{x'=kcos2x}> x<=0", "write k*cos(2*x)"},
    {"<{x'=1}> x>=sqrt2", "write sqrt(2)"},
    {"<{x'=1}> absx>1", "write abs(x)", "<{x'=1}> abs(x)>1"},
    {"<{x'=1-x2}> x>0", "write x^2", "<{x'=1-x^2}> x>0"},
    {"x=1 -> <{x'=-X}> x<=0", "perhaps x is meant", "x=1 -> <{x'=-x}> x<=0"},
    {"X=1 -> <{x'=-x}> x<=0", "perhaps x is meant", "x=1 -> <{x'=-x}> x<=0"},
    {"X=1 -> <{x'=-x}> X<=0", "perhaps x is meant", "x=1 -> <{x'=-x}> x<=0"},
    {"x>1 -> X>0", "perhaps x is meant", "x>1 -> x>0"},
    {"x_1=1 -> <{x1'=1}> x1>2", "perhaps x1 is meant", "x1=1 -> <{x1'=1}> x1>2"},
    {"<{θ'=1}> theta>2", "perhaps θ is meant", "<{θ'=1}> θ>2"},
    {"<{v'=-ν}> v<2", "perhaps v is meant", "<{v'=-v}> v<2"},
    {"<{speed'=1}> sped>2", "perhaps speed is meant", "<{speed'=1}> speed>2"},
    {"<{x'=1}> \u0445>x", "different alphabets", "<{x'=1}> x>x"},
    {"<{x'=1 & x<inf}> x>=2", "no infinite number"},
    {"x>-Infinity -> <{x'=1}> x<Infinity", "no infinite number"},
    {"<{x'=e^2}> x>=2", "e is read as a variable"},
    {"<{x'=sin*x}> x>=2", "sin is read as a variable"},
    {"x>=1d-3", "the d after the number"},
    {"x=1 -> x<=3//2", "starts a comment", "x=1 -> x<=3/2"},
    {"n>1 -> x <= 3 // (n+1)", "starts a comment", "n>1 -> x <= 3 / (n+1)"},
    {"x^1/2>0", "write ^(1/2)"},
    {"x>=0\n-y>=0", "one chain"},
    {"<{x'=x(t-1), t'=1}> x>0", "as a factor", "<{x'=x*(t-1), t'=1}> x>0"},
    {"f^2(x)>0", "as a factor", "f^2*(x)>0"},
    {"<{x'=1}> x>0 & x<1", "the modality ends", "<{x'=1}> (x>0 & x<1)"},
    {"([{x'=1}] x>0 | x<1) & y>0", "the modality ends", "([{x'=1}] (x>0 | x<1)) & y>0"},
    {"\\forall x x>1 -> x>0", "the quantifier ends", "\\forall x (x>1 -> x>0)"},
    {"[{x'=1}@invarient(x>0)] x>0", "@invarient is ignored"},
    {"T>0 & t=0 -> <{t'=1}> t>=T"},
    {"<{t'=1}> t>=T"},
    {"x=X -> [{x'=1}] x>=X"},
    {"r>0 & R>r -> [{x'=R-r}] x>0"},
    {"vx>0 & eps>0 -> <{x'=vx, s'=eps}> x>1"},
    {"cost>0 -> <{t'=cost}> t>1"},
    {"e>0 -> <{x'=e}> x>1"},
    {"t=0 & x=0 -> <{x'=1}> x>1"},
    {"<{x1'=x2, x2'=x, x'=mu, u'=1}> x>x0"},
    {"<{x'=x(1-x)}> x>0 // 2 metres"},
    {"x>0 // x>=0\n -> x>-1 // (1)"},
    {"<{x'=1}> x>0 & <{x'=1}> x>1"},
    {"<{x'=1}> (x>0) & x<1"},
    {"<{x'=1}> x>0 & y>0"},
};

static void test_doubt(const void *data) {
  const struct Doubt *d = data;
  const LzEntry *e = entry(d->text);
  g_assert_cmpstr(e->problem, ==, NULL);
  const LzTextWarnings *warnings = lz_problem_warnings(e, NULL, d->text);
  if (warnings->n != (d->warning != NULL))
    g_error("%s: %zu warnings; %s", d->text, warnings->n,
            warnings->n ? warnings->at[warnings->n - 1]->message : "");
  if (!d->warning)
    return;
  assert_contains(e->statement->warnings->at[0], d->warning);
  g_assert_cmpint(warnings->at[0]->length, >, 0);
  if (!d->corrected)
    return;
  g_assert_cmpstr(warnings->at[0]->corrected, ==, d->corrected);
  g_assert_cmpuint(entry(d->corrected)->statement->warnings->n, ==, 0);
}

static void test_places_in_fields(void) {
  const LzEntry *e = entry(WITH("Real ε; Real c = 2*k;", "ε>X -> <{x'=c & ε<inf}> (x>3//2\n)"));
  const LzTextWarnings *warnings = lz_problem_warnings(e, lz_problem_split(e), NULL);
  GString *places = g_string_new(NULL);
  LZ_EACH (warning, warnings)
    g_string_append_printf(places, "%d:%ld+%ld ", warning->part, warning->offset, warning->length);
  /* The comment, X, inf, and the undeclared k and x. */
  g_assert_cmpstr(lz_text_finish(places), ==,
                  lz_text("3:3+2 1:2+1 2:2+3 %d:0+0 3:0+1 ", LZ_N_PARTS));
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  ADD_ROWS("/misreading/read", readings, test_reading);
  ADD_ROWS("/misreading/refused", refusals, test_refusal);
  ADD_ROWS("/misreading/doubted", doubts, test_doubt);
  g_test_add_func("/misreading/late-definitions", test_definitions_after_the_last_entry);
  g_test_add_func("/misreading/places-in-fields", test_places_in_fields);
  return g_test_run();
}
