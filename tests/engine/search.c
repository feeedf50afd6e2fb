/* Each method of the search decides a claim, with a script that replays and a derivation that
 * checks. */
#include "engine/search/search.h"

#include "engine/search/table.h"
#include "support/claims.h"
#include "support/explained.h"

#define CYCLE "1.1<=x & x<=1.4 & 2.35<=y & y<=2.45 & t=0 -> "
#define TANKS "a'=1-a, b'=a-b, c'=b-c, d'=c-d, e'=d-e, f'=e-f, g'=f-g, h'=g-h"
#define HOPF "x'=-y+x*(1-x^2-y^2), y'=x+y*(1-x^2-y^2)"
#define SETTLES(ode, goal) "<{" ode "}> [{" ode "}] " goal
#define CYCLE_ODE "{x'=y, y'=(1-x^2)*y-x, t'=1"

/* clang-format off */
static const struct Case {
  const char *name, *claim;
  LzVerdictKind verdict;
  const char *step; /* part of the script */
} cases[] = {
  {"variant", "a>b -> <{x'=v, v'=a, y'=w, w'=b}> x>y", LZ_PROVED, "dV(order=\"2\")"},
  {"cut", "r>0 & x>0 -> <{x'=r*x}> x>=m", LZ_PROVED, "old(x)"},
  {"waypoint", "x=0 -> <{x'=1}> (1<=x & x<=1.001)", LZ_PROVED, "Prog"},
  {"domain", "x^2+y^2=1 -> <{x'=x-y, y'=x+y & x^2+y^2>=1/2 & x<9}> x^2+y^2>=4", LZ_PROVED, "SAR"},
  {"staging set before Flow", "1/4<=x^2+y^2 & x^2+y^2<=1 -> <{x'=y, y'=-x+y}> x^2+y^2>=4", LZ_PROVED, "SPc"},
  {"Lyapunov function", "<{x'=y, y'=-2*x-y}> x^2+y^2<=1/10", LZ_PROVED, "SPc"},
  {"a staging set that can be drawn", "q^2+i^2<=4 -> <{q'=i, i'=-q-i/2}> q^2+i^2<=1/4", LZ_PROVED, "q^2 <= 1"},
  {"Flow", "x=5 & y=0 & z=0 -> <{x'=-y-z, y'=x+y/5, z'=1/5+z*(x-5.7)}> z>=5", LZ_PROVED, "Flow"},
  {"Flow, then a staging set", "eps>0 & x=1.2 & y=0 -> <{x'=y, y'=x-x^3-y}> (x-1)^2+y^2<eps", LZ_PROVED, ""},
  {"a fixed time", "1<=x & x<=1.1 & y=0 & t=0 -> <{x'=y, y'=-sin(x)-y/2, t'=1 & t<=10}> (t=10 & x^2+y^2<=0.02)", LZ_PROVED, "Flow"},
  {"a box up to a time", CYCLE "[" CYCLE_ODE " & t<=20}] y<=2.7", LZ_PROVED, "Chain(via=\"t > 20\")"},
  {"a box that is silent after a time", "T=20 & " CYCLE "[" CYCLE_ODE "}] (t<=T -> y<=2.7)", LZ_PROVED, "Chain(via=\"t > T\")"},
  {"a corner", "0<a & a<1 & 0<=b & b<=1 & 0<=c & c<=1 & 0<=d & d<=1 & 0<=e & e<=1 & x=0 & t=0 -> [{x'=a-b+c-d+e-x^3, t'=1 & t<=5}] x<=1.43", LZ_REFUTED, "a = 99/100 & b = 1/100"},
  {"a tiny start", "1<=x & x<=1.0000000001 & 0<=y & y<=0.0000000001 -> <{x'=y, y'=(1-x^2)*y-x}> (x<-2 & y>0)", LZ_PROVED, "Flow"},
  {"a goal too small to simulate", "x=1 & y=0 -> <{x'=y, y'=-x}> (0.54030230<=x & x<=0.54030231 & -0.84147099<=y & y<=-0.84147098)", LZ_PROVED, "Flow"},
  {"nested, by a basin", "x=3 & y=0 -> <{x'=y, y'=-x-y}> [{x'=y, y'=-x-y}] (x^2<=1 & y^2<=1/4)", LZ_PROVED, "Settle"},
  {"cases", "v!=0 -> <{x'=v}> (x>100 | x< -100)", LZ_PROVED, "cases"},
  {"witness", "A>0 -> \\exists a (0<=a & a<=A & <{x'=v, v'=a}> x>=10)", LZ_PROVED, "witness(value=\"A\")"},
  {"nested", "x=3 -> <{x'=-x}> [{x'=-x}] x<=1", LZ_PROVED, "Settle"},
  {"nested, twice a box", "x=1 -> [{x'=1}] [{x'=x}] x>0", LZ_PROVED, ""},
  {"any damping", "c>0 -> <{x'=v, v'=-3*x-c*v}> x^2+v^2<=1", LZ_PROVED, "LaSalle"},
  {"settles for any damping", "c>0 -> <{x'=v, v'=-x-c*v}> [{x'=v, v'=-x-c*v}] x^2<=1", LZ_PROVED, "Settle"},
  {"never settles", "x=1 & y=0 -> <{x'=y, y'=-x}> [{x'=y, y'=-x}] x<=1/2", LZ_REFUTED, "Recur"},
  {"recurs", "x=2 & y=0 -> [{x'=y, y'=-x}] <{x'=y, y'=-x}> x<= -1", LZ_PROVED, "Recur"},
  {"stops recurring", "x=2 & y=0 -> [{x'=y, y'=-x-y}] <{x'=y, y'=-x-y}> x>=1", LZ_REFUTED, "Settle"},
  {"stable by an energy", STABLE_PLANE("x'=y, y'=-sin(x)"), LZ_PROVED, "cos(x)"},
  {"stable by the linearisation", STABLE_PLANE("x'=-x+5*y+x^2, y'=-y+x*y"), LZ_PROVED, "Stable"},
  {"stable for every parameter", "k>0 -> " STABLE_PLANE("x'=y, y'=-x-k*y"), LZ_PROVED, "Stable"},
  {"stable by a logarithm", STABLE("\\forall x \\forall y", "(x-1)^2+(y-1)^2", "x'=2*x*(1-y), y'=y*(x-1)"), LZ_PROVED, "ln(x)"},
  {"one well of a periodic energy", "c>0 & x=2 & v=0 -> <{x'=v, v'=-sin(x)-c*v}> x^2+v^2<=1/4", LZ_PROVED, "LaSalle"},
  {"any mass", "m>0 & c>0 -> <{x'=v, v'=-(x+c*v)/m}> x^2+v^2<=1", LZ_PROVED, "LaSalle"},
  {"a saddle", STABLE_PLANE("x'=y, y'=2*x-y"), LZ_REFUTED, "Unstable"},
  {"half stable", STABLE_LINE("x'=-x^2"), LZ_REFUTED, "Unstable"},
  {"a large linear system", "<{a'=b, b'=c, c'=d, d'=e, e'=-a-5*b-10*c-10*d-5*e}> a^2+e^2<=1", LZ_PROVED, ""},
  {"a linear system of many variables", "<{" TANKS "}> [{" TANKS "}] (a-1)^2+(d-1)^2+(h-1)^2<=1/100", LZ_PROVED, "Settle"},
  {"agreement", "<{a'=b-a, b'=a-2*b+c, c'=b-c}> [{a'=b-a, b'=a-2*b+c, c'=b-c}] (a-c)^2<=1", LZ_PROVED, "Settle"},
  {"Hurwitz's conditions", "0<k & k<2 -> " SETTLES("x'=y, y'=z, z'=-k*x-y-2*z", "x^2<=1"), LZ_PROVED, "Descend"},
  {"weights with parameters", "a>0 & b>0 -> " SETTLES("x'=-x+a*y^3, y'=-b*x-y", "x^2<=1"), LZ_PROVED, "a*y^4"},
  {"populations", "x>0 & y>0 -> <{x'=x*(5-2*x-y), y'=y*(4-x-2*y)}> (x-2)^2+(y-1)^2<=1/4", LZ_PROVED, "ln(1/2*x)"},
  {"populations that cycle", "x=2 & y=2 -> [{x'=x*(1-y), y'=y*(x-1)}] <{x'=x*(1-y), y'=y*(x-1)}> y>=3/2", LZ_PROVED, "Recur"},
  {"stable by a logarithm, away from 1", STABLE("\\forall x \\forall y", "(x-3)^2+(y-2)^2", "x'=x*(2-y), y'=y*(x-3)"), LZ_PROVED, "ln(1/3*x)"},
  {"stable by the linearisation, for every parameter", "0<b & b<2 -> " STABLE("\\forall x \\forall y", "(x-1)^2+(y-b)^2", "x'=1-(b+1)*x+x^2*y, y'=b*x-x^2*y"), LZ_PROVED, "rate="},
  {"a sign that makes the energy fall", "v>0 & r>0 & y>0 & k*r^2-2*r<k*(x^2+y^2)-2*x & k*(x^2+y^2)-2*x<k*r^2+2*r -> <{x'=-v*k*y, y'=v*(k*x-1)}> x^2+y^2<=r^2", LZ_PROVED, "y > 0"},
  {"a cascade", SETTLES("x'=-2*x, y'=x^2-y, z'=y^2-z", "z^2<=1/4"), LZ_PROVED, "Chain"},
  {"a ring", "x^2+y^2>0 -> [{" HOPF "}] <{" HOPF "}> y>=1/2", LZ_PROVED, "Chain"},
  {"settles once signs are kept", "0<b & b<1 & 0<=s & s<=1 & i>=0 -> " SETTLES("s'=-b*s*i, i'=b*s*i-i", "i<=1/10"), LZ_PROVED, "dC"},
  {"settles on a line of equilibria", "s=9/10 & i=1/10 -> " SETTLES("s'=-2*s*i, i'=2*s*i-i", "i<=1/100"), LZ_PROVED, "Settle"},
  {"settles in either well", SETTLES("x'=v, v'=x-x^3-v", "x^2<=4"), LZ_PROVED, "Descend"},
  {"an ellipsoid", "a^2+b^2+c^2+d^2+e^2+f^2+g^2+h^2<=1 -> [{" TANKS "}] a^2+h^2<=900", LZ_PROVED, "then: Barr"},
  {"independent parts", "x=1 & y=0 & u=1 & v=0 -> [{x'=y, y'=-x-y, u'=v, v'=-u-v}] (x>=-1/4 & u>=-1/4)", LZ_PROVED, "boxAnd"},
  {"a term as witness", "x=1 -> \\exists k <{x'=a*x-k*x}> x<=1/10", LZ_PROVED, "a + 1"},
  {"half a threshold as witness", "r>0 & x=1 -> \\exists h (h>0 & [{x'=r*x*(1-x)-h*x}] x>=1/4)", LZ_PROVED, "*r"},
  {"an epidemic does not recur", "s=9/10 & i=1/10 -> [{s'=-4*s*i, i'=4*s*i-i}] <{s'=-4*s*i, i'=4*s*i-i}> i>=1/10", LZ_REFUTED, "Settle"},
  {"a tuned witness", "x=0 & t=0 -> \\exists u <{x'=u-x^2, t'=1}> (t=1 & 1.3<=x & x<=1.31)", LZ_PROVED, "witness"},
  {"an equivalence", "[{x'=1}] x>0 <-> x>0", LZ_PROVED, "dual"},
  {"an equivalence that fails", "<{x'=1}> x>0 <-> x>0", LZ_REFUTED, "refute"},
  {"an equivalence that fails the other way", "x>0 <-> <{x'=1}> x>0", LZ_REFUTED, "part=\"2\""},
  {"a quantifier that shadows", "x=5 -> \\forall x <{x'=x}> x>1", LZ_REFUTED, "with="},
  {"an assumed diamond", "<{x'=x}> x>1 -> x>0", LZ_PROVED, "dual"},
  {"an assumed diamond that is too weak", "<{x'=x}> x>1 -> x>1", LZ_REFUTED, "assumed:"},
  {"nested, with other equations", "x=1 & y=0 -> [{x'=-1}] <{y'=x}> y>1", LZ_REFUTED, "x <= 0"},
  {"against the clock", "b>0 & v=w & w>0 & t=0 -> <{v'=-b, t'=1 & b*t<=w}> v<=0", LZ_PROVED, ""},
  {"a later crossing", "x=1 & y=0 & t=0 -> <{x'=y, y'=-x-y/5, t'=1}> (x=0 & 7<=t & t<=9)", LZ_PROVED, "Prog"},
  {"a simulated witness", "x=0 & v=0 -> \\exists k <{x'=v, v'=k-x-v & x<=4}> x>=3", LZ_PROVED, "witness"},
  {"conjunction", "x=0 -> <{x'=1}> x>1 & <{x'=-1}> x< -1", LZ_PROVED, "claim2: dV"},
  {"energy", LASTS("x'=y, y'=-x^5"), LZ_PROVED, "x^6"},
  {"bound on a sum", "s>=0 & i>=0 -> " LASTS("s'=-3*s*i, i'=3*s*i-i"), LZ_PROVED, "old(s)"},
  {"exponential bound", "x>0 & y>0 -> " LASTS("x'=x-x*y, y'=x*y-y"), LZ_PROVED, "DG"},
  {"trap", "x=1 & y=0 -> [{x'=y, y'=-x-y}] x>=-1/4", LZ_PROVED, "Chain"},
  {"barrier", "x=1 & y=1 & z=1 -> <{x'=10*(y-x), y'=x*(28-z)-y, z'=x*y-8/3*z}> z>=100", LZ_REFUTED, "sAI"},
  {"leaves the domain", "x=1 & y=0 -> <{x'=y, y'=-x-y/5 & x>=-1/2}> x^2+y^2<=1/100", LZ_REFUTED, "Flow"},
  {"blows up", LASTS("x'=x*(1-x)"), LZ_REFUTED, "Blowup"},
  {"blows up later", "x=0 & s=0 -> " LASTS("x'=s^2+x^2, s'=1"), LZ_REFUTED, "Chain"},
  {"blows up first", "x=1 & y=1 -> <{x'=x^2, y'=-y}> y<=1/10", LZ_REFUTED, "Blowup"},
  {"equilibrium", "x^2+y^2<=1 -> <{x'=y, y'=-x+y}> x^2+y^2>=4", LZ_REFUTED, "x = 0 & y = 0"},
  {"irrational equilibrium", "x>=1 -> <{x'=x^2-2}> (x>=3 | x<=0)", LZ_REFUTED, "x^2 = 2"},
  {"stable manifold", "y=1 -> <{x'=x+y^2, y'=-y}> x^2>=4", LZ_REFUTED, "x = -1/3"},
  {"parameter at 0", "c>=0 & x=1 & y=0 -> <{x'=y, y'=-x-c*y}> x^2+y^2<=1/4", LZ_REFUTED, "c = 0"},
  {"edge of the start", "0<=x & x<=1 -> <{x'=x^2-1}> x<0", LZ_REFUTED, "x = 1"},
  {"box", "x=1 & y=0 -> [{x'=y, y'=-x-y}] x>=-1/10", LZ_REFUTED, "refute"},
  {"second conjunct", "x=0 -> <{x'=1}> x>1 & <{x'=-1}> x>1", LZ_REFUTED, "part=\"2\""},
  {"one equation", "0<x & x<1 -> <{x'=-x*ln(x)}> x>=9/10", LZ_PROVED, "old(x)"},
  {"one equation, from both sides", "x!=0 -> <{x'=tanh(x)}> x^2>=1", LZ_PROVED, "cases"},
  {"one equation, to a thin goal", "x=0 -> <{x'=1}> sin(x)>=1", LZ_PROVED, "pi"},
  {"one equation, short of a kink", "x=3 -> <{x'=-max(x-1,0)}> x<=1", LZ_REFUTED, "x = 3"},
  {"energy with a cosine", "x=0 & v=1 -> [{x'=v, v'=-sin(x)}] x<=11/10", LZ_PROVED, "cos(x)"},
  {"first integral with a logarithm", "x=2 & y=1 -> [{x'=x*(1-y), y'=y*(x-1)}] x<=21/10", LZ_PROVED, "ln(x)"},
  {"fading push", "x=0 & t=0 -> <{x'=exp(-t), t'=1}> x>=1", LZ_REFUTED, "exp(-t)"},
  {"slow push", "x=0 & t=1 -> <{x'=1/t, t'=1}> x>=c", LZ_PROVED, "exp(c)"},
  {"ends at a pole", "x=1/2 -> " LASTS("x'=ln(x)"), LZ_REFUTED, "Blowup"},
  {"diagonal", "0<=x & x<=1 & y=1 -> <{x'=-x-2*tanh(y), y'=-y-2*tanh(x)}> (x-y)^2>=1", LZ_REFUTED, "x = 1 & y = 1"},
  {"equilibrium at π", "3<=x & x<=4 & v=0 -> <{x'=v, v'=-sin(x)-v}> cos(x)>=0", LZ_REFUTED, "x = pi"},
  {"false where it is defined", "<{x'=1/x}> x>=1", LZ_REFUTED, "x = -"},
  {"arithmetic", "x^2>=x", LZ_REFUTED, "x = 1/"},
};
/* clang-format on */

static const LzFound *search(const LzProofContext *context, const char *script) {
  LzProofContext manual = *context;
  manual.is_manual = true;
  const LzProof *root = replay(&manual, script);
  return lz_search(context, root, root);
}

static void test_case(const void *data) {
  const struct Case *c = data;
  const LzProofContext context = context_for(entry(c->claim));
  const LzFound *found = search(&context, "");
  g_assert_cmpstr(found->report, ==, NULL);
  const char *script = lz_scripts_print(lz_proof_steps(found->root), 0);
  assert_contains(script, c->step);
  const LzProofContext afresh = context_for(context.entry);
  const LzVerdict *verdicts[] = {lz_verdict_new(&context, found->root),
                                 lz_verdict_new(&afresh, replay(&afresh, script))};
  for (size_t i = 0; i < N(verdicts); i++)
    g_assert_cmpint(verdicts[i]->kind, ==, c->verdict);
  assert_derivation_checks(context.entry, verdicts[0]->theorem);
  assert_explained(&context, found->root);
}

static void test_keeps_the_steps_taken(void) {
  const LzProofContext context = context_for(entry("x=0 -> <{x'=1 & x<=1}> x>=1 & <{x'=2}> x>3"));
  const LzProof *root = search(&context, "claim2: dGt")->root;
  g_assert_cmpint(lz_verdict_new(&context, root)->kind, ==, LZ_PROVED);
  g_assert_cmpstr(root->premises->at[1]->command->rule, ==, "dGt");
}

/* A premise may be false although the claim is true. */
static void test_false_premise_refutes_nothing(void) {
  const LzProofContext context = context_for(entry("x=0 -> <{x'=1}> x>1"));
  const LzFound *found = search(&context, "M(post=\"x>1 & x<0\")");
  g_assert_cmpint(lz_verdict_new(&context, found->root)->kind, ==, LZ_UNKNOWN);
  assert_contains(found->report, "no proof and no refutation was found");
  g_assert_null(strstr(found->report, "orbits"));
}

/* The orbit is closed, and no polynomial is constant on it. */
#define OPEN_START "x=1 & y=2"
#define OPEN_ODE "{x'=x-x*y, y'=x*y-y}"

static const struct Count {
  const char *name, *claim;
  bool is_given;
} counts[] = {
    {"box", OPEN_START " -> [" OPEN_ODE "] x<=3", true},
    {"nested", OPEN_START " -> <" OPEN_ODE "> [" OPEN_ODE "] x<=3", false},
    {"disjunction", OPEN_START " -> [" OPEN_ODE "] x<=3 | [" OPEN_ODE "] y<=3", false},
    {"conjunction", OPEN_START " -> [" OPEN_ODE "] x<=3 & [" OPEN_ODE "] y<=3", false},
    {"quantified start", "\\forall z (x*z=z) & y=2 -> [" OPEN_ODE "] x<=3", false},
};

/* Stops the search at its first turn after a glance, by which the goal has been surveyed. */
static void stop_once_surveyed(const char *words, void *cancellable) {
  for (size_t i = 0; lz_row_at(i); i++)
    if (lz_row_at(i)->cost != LZ_COST_GLANCE && g_str_equal(lz_row_at(i)->words, words))
      g_cancellable_cancel(cancellable);
}

static void test_count(const void *data) {
  const struct Count *c = data;
  LzProofContext context = context_for(entry(c->claim));
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  context.deadline.cancellable = cancellable;
  context.is_manual = true;
  const LzProof *root = replay(&context, "");
  const char *report =
      lz_search_watched(&context, root, root, stop_once_surveyed, cancellable)->report;
  assert_contains(report, "stopped before the end of “");
  g_assert_cmpint(strstr(report, "simulation") != NULL, ==, c->is_given);
}

static const char *script_on(int cores, const LzProofContext *context) {
  const LzProof *root = replay(context, "");
  const LzSearchOptions options = {&(LzCores){cores - 1}};
  root = lz_search_with(context, root, root, &options)->root;
  g_assert_nonnull(root->outcome.theorem);
  g_assert_cmpint(options.cores->spare, ==, cores - 1);
  return lz_scripts_print(lz_proof_steps(root), 0);
}

/* In each, several methods succeed, or a later one ends sooner. */
static const struct Named {
  const char *name, *claim;
} races[] = {
    {"staging set or Flow", "x^2+y^2=1 -> <{x'=y, y'=-x}> x>=9/10"},
    {"cuts or Flow", "1<=x & x<=2 & y=0 -> <{x'=-x*x, y'=x*x}> y>=9/10"},
    {"trap or barrier", "x=1 & y=0 -> [{x'=y, y'=-x-y}] x>=-1/4"},
    {"refutation", "x=1 & y=1 -> <{x'=x^2, y'=-y}> y<=1/10"},
    {"two goals", "x=1 & y=0 -> <{x'=y, y'=-x-y}> x<=0 & <{x'=y, y'=-x}> x<=-1/2"},
};

/* The later searches also find the decisions of the earlier in the context. */
static void test_same_on_any_cores(const void *data) {
  LzProofContext context = context_for(entry(((const struct Named *)data)->claim));
  context.is_manual = true;
  const char *alone = script_on(1, &context);
  g_assert_cmpstr(script_on(2, &context), ==, alone);
  g_assert_cmpstr(script_on(4, &context), ==, alone);
}

/* Claims that keep the certificates, the fits and Flow busy for much longer than the limit. */
static const struct Named endless[] = {
    {"many variables",
     "1<=a & a<=3 & 1<=x & x<=2 & 2<=y & y<=2.5 & 1<=u & u<=2 & 2<=v & v<=2.5 & t=0 -> "
     "<{x'=y, y'=(1-x^2)*y+a*(u-x)-x, u'=v, v'=(1-u^2)*v+a*(x-u)-u, t'=1 & y<9}> t>=200"},
    {"driven orbits",
     "1<=x & x<=1.1 & y=2 & t=0 -> [{x'=x-x*y, y'=x*y-y+y*sin(t*t)/100, t'=1}] x<=3"},
};

static void test_time_limit(const void *data) {
  const double limit = 0.5, margin = 2;
  LzProofContext context = context_for(entry(((const struct Named *)data)->claim));
  context.is_manual = true;
  const LzProof *root = replay(&context, "");
  context.deadline = lz_deadline_in(limit, NULL);
  const LzFound *found = lz_search(&context, root, root);
  g_assert_cmpint(lz_verdict_new(&context, found->root)->kind, ==, LZ_UNKNOWN);
  g_assert_cmpfloat(lz_deadline_left(context.deadline), <=, 0);
  g_assert_cmpfloat(lz_deadline_left(context.deadline), >, -margin);
}

static void test_manual_has_the_table(void) {
  assert_contains(read_text(source_path("docs/search.md")),
                  lz_text("\n\n%s\n", lz_rows_reference()));
}

static void test_poles_are_counted(void) {
  const LzSurvey *survey =
      lz_survey_within(sequent("x=1 ==> <{x'=-1/x}> x>2"), lz_true(), 1, no_hurry());
  assert_contains(lz_survey_describe(survey), "0 went on; 1 ended at a pole");
}

static void test_cancelled(void) {
  LzProofContext context = context_for(entry("x=0 -> <{x'=1}> x>1"));
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  const LzProof *root = replay(&context, "");
  g_cancellable_cancel(cancellable);
  context.deadline.cancellable = cancellable;
  g_assert_true(lz_search(&context, root, root)->root == root);
}

static void test_suggest(void) {
  const LzProofContext context = context_for(entry("<{x'=y, y'=-2*x-y}> x^2+y^2<=1/10"));
  const LzProof *leaf = replay(&context, "")->premises->at[0];
  const LzCommand *step = lz_suggest(&context, leaf);
  g_assert_cmpstr(step->rule, ==, "SPc");
  g_assert_nonnull(lz_proof_redo(&context, leaf, step, NULL)->outcome.theorem);
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  /* A scaled-down run takes every second claim, and the first race. */
  const size_t stride = rounds(2) < 2 ? 2 : 1;
  add_rows("/search/claim", cases, N(cases) / stride, stride * sizeof cases[0], test_case);
  g_test_add_func("/search/keeps-the-steps-taken", test_keeps_the_steps_taken);
  g_test_add_func("/search/false-premise-refutes-nothing", test_false_premise_refutes_nothing);
  ADD_ROWS("/search/count", counts, test_count);
  add_rows("/search/same-on-any-cores", races, stride > 1 ? 1 : N(races), sizeof races[0],
           test_same_on_any_cores);
  ADD_ROWS("/search/time-limit", endless, test_time_limit);
  g_test_add_func("/search/manual", test_manual_has_the_table);
  g_test_add_func("/search/poles-are-counted", test_poles_are_counted);
  g_test_add_func("/search/cancelled", test_cancelled);
  g_test_add_func("/search/suggest", test_suggest);
  return g_test_run();
}
