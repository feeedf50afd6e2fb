/* Flow in the kernel, with plans that are written out, and as the user applies it. */
#include "engine/kernel/flow.h"

#include "engine/proof/derivation.h"
#include "engine/rules/flow.h"
#include "support/support.h"

#include <fenv.h>
#include <sched.h>

#define UNIT "0<=x & x<=1"

static const struct Case {
  const char *name, *goal, *box;
  const char *pieces;  /* with ; between them: a variable, or step sizes */
  const char *refusal; /* NULL if it is accepted */
} cases[] = {
    {"reaches", UNIT " ==> <{x'=1 & x<4}> x>1.9", UNIT, "1 1"},
    {"stops short", UNIT " ==> <{x'=1}> x>2", UNIT, "1 1", "does not end inside the goal"},
    {"passes the goal", "x=0 ==> <{x'=1}> (1<x & x<2)", "x=0", "1.5 1",
     "does not end inside the goal"},
    {"leaves the domain", UNIT " ==> <{x'=1 & x<2.9}> x>1.9", UNIT, "1 1", "not inside the domain"},
    {"leaves it within a step", "x=0 ==> <{x'=1 & x!=1}> x>1.9", "x=0", "2",
     "not inside the domain"},
    {"starts outside it", "x=0 ==> <{x'=1 & x>0}> x>=0", "x=0", "", "not inside the domain"},
    {"starts partly outside it", UNIT " ==> <{x'=1 & x>1/2}> x>=0", UNIT, "",
     "not inside the domain"},
    {"starts at rest on its edge", "x=0; v=0 ==> <{x'=v, v'=1-x & x>=0}> v>0.4", "x=0 & v=0",
     "0.5"},
    {"falls from rest on its edge", "x=0; v=0 ==> <{x'=v, v'=x-1 & x>=0}> v<-0.4", "x=0 & v=0",
     "0.5", "not inside the domain"},
    {"rises from rest on its edge", "x=0; v=0 ==> <{x'=v, v'=1-x & x<=0}> v>0.4", "x=0 & v=0",
     "0.5", "not inside the domain"},
    {"keeps a clock exact", "t=0 ==> <{t'=1}> t=3/4", "t=0", "0.5 0.25"},
    {"keeps no clock exact that is rounded", "t=1 ==> <{t'=1}> t<=1", "t=1", "1e-17",
     "does not end inside"},
    {"keeps no clock exact while aligning", "t=0; 0<=x; x<=1 ==> <{x'=2, t'=1}> t=1/2",
     "t=0 & " UNIT, "-0.5", "does not end inside"},
    {"reads a bound with a negative factor", "x=0 ==> <{x'=1}> 3-2*x<0", "x=0", "1",
     "does not end inside"},
    {"reads no square as a bound", "x=-3 ==> <{x'=1}> x^2<=1", "x=-3", "1", "does not end inside"},
    {"is there already", UNIT " ==> <{x'=1 & x>=0}> x<=1", UNIT, ""},
    {"is on an open rim", UNIT " ==> <{x'=1}> x<1", UNIT, "", "does not end inside the goal"},
    {"misses an equation", UNIT " ==> <{x'=1}> x=0", UNIT, "", "does not end inside the goal"},
    {"misses it from below", UNIT " ==> <{x'=1}> x=1", UNIT, "", "does not end inside"},
    {"is partly there", UNIT " ==> <{x'=1}> x>=1/2", UNIT, "", "does not end inside"},
    {"needs the first conjunct", UNIT " ==> <{x'=1}> (x>1/2 & x>=0)", UNIT, "",
     "does not end inside"},
    {"needs the second conjunct", UNIT " ==> <{x'=1}> (x>=0 & x>1/2)", UNIT, "",
     "does not end inside"},
    {"needs one disjunct", UNIT " ==> <{x'=1}> (x>2 | x<2)", UNIT, ""},
    {"never reaches false", UNIT " ==> <{x'=1}> false", UNIT, "1", "does not end inside"},
    {"blows up", "x=1; t=0 ==> <{x'=x^2, t'=1}> t>1", "x=1 & t=0", "2", "too long"},
    {"stands still", "x=0 ==> <{x'=1}> x<1", "x=0", "0", "too long"},
    {"never goes back", "x=0 ==> <{x'=1}> x<0", "x=0", "-1", "does not end inside the goal"},
    {"halves", UNIT " ==> <{x'=1}> (1.9<x & x<2.6)", UNIT, "x; 2; 1.5"},
    {"has a piece too many", UNIT " ==> <{x'=1}> x>1", UNIT, "2; 2", "left over"},
    {"lacks a half", UNIT " ==> <{x'=1}> (1.9<x & x<2.6)", UNIT, "x; 2", "do not cover"},
    {"halves another variable", UNIT " ==> <{x'=1}> x>1", UNIT, "y; 2; 2", "y is not a variable"},
    {"skips where no start is", "x>3/4 ==> <{x'=1}> x>1.2", UNIT, "x; ; 1"},
    {"skips an open rim", "x>1/2 ==> <{x'=1}> x>1.2", UNIT, "x; ; 1"},
    {"skips no half with some starts", "x>1/4 ==> <{x'=1}> x>1.2", UNIT, "x; ; 1",
     "does not end inside"},
    {"skips no start at the low end", "x=0 ==> <{x'=1}> x>2", UNIT, "", "does not end inside"},
    {"skips no start at the high end", "x=1 ==> <{x'=1}> x>2", UNIT, "", "does not end inside"},
    {"skips no start on the rim", "x>=1/2 ==> <{x'=1}> x>1.2", UNIT, "x; ; 1",
     "does not end inside"},
    {"skips no start by a guess", "x>y ==> <{x'=1}> x>1.2", UNIT, "x; ; 1", "does not end inside"},
    {"trusts no quantifier", "x=0 ==> <{x'=1}> \\exists y y^2<0", "x=0", "1",
     "does not end inside"},
    {"needs both bounds", "x>=0 ==> <{x'=1}> x>1", "x>=0", "2", "does not bound x"},
    {"needs numbers as bounds", "<{x'=1}> x>1", "x>=y & x<=1", "2", "does not bound x"},
    {"needs a finite low end", "<{x'=1}> x>1", "-10^400<=x & x<=0", "2", "does not bound x"},
    {"needs a finite high end", "<{x'=1}> x>1", "0<=x & x<=10^400", "2", "does not bound x"},
    {"needs the parameters bounded", "x=0 ==> <{x'=a}> x>1", "x=0", "2", "does not bound a"},
    {"reads no disjunction as a box", "x=0 | x=-9 ==> <{x'=1}> x>1", "x=0 | x=-9", "2",
     "does not bound x"},
    {"rounds a rational outwards", "x=1/3 ==> <{x'=1}> 3*x<1", "x=1/3", "", "does not end inside"},
    {"needs a diamond", "x=0 ==> [{x'=1}] x>1", "x=0", "2", "needs a diamond"},
};

static const LzPieces *pieces_of(const char *text, unsigned order, unsigned degree) {
  const LzPieces *pieces = lz_pieces_empty();
  g_auto(GStrv) parts = g_strsplit(lz_text("%s ", text), ";", -1);
  for (char **part = parts; *part; part++) {
    double steps[4];
    size_t n = 0;
    char *rest = g_strstrip(*part);
    while (*rest && !g_ascii_isalpha(*rest) && n < N(steps))
      steps[n++] = g_ascii_strtod(rest, &rest);
    pieces = lz_pieces_add(pieces, *rest ? lz_piece_halving(lz_name(rest))
                                         : lz_piece_new(order, degree, steps, n));
  }
  return pieces;
}

static const LzInference *infer(const struct Case *c, unsigned order, unsigned degree,
                                GError **error) {
  const LzFormula *culprit = NULL;
  const LzStep step = {LZ_FLOW, formula(c->box), .pieces = pieces_of(c->pieces, order, degree)};
  return lz_kernel_infer(sequent(c->goal), &step, NULL, &culprit, error);
}

static void test_case(const void *data) {
  const struct Case *c = data;
  g_autoptr(GError) error = NULL;
  const LzInference *inference = infer(c, 4, 2, &error);
  if (c->refusal) {
    g_assert_null(inference);
    assert_contains(error->message, c->refusal);
    return;
  }
  g_assert_no_error(error);
  const LzSequents *premises = lz_inference_premises(inference);
  g_assert_cmpuint(premises->n, ==, 1);
  g_assert_true(lz_sequent_equal(premises->at[0],
                                 lz_sequent_new(sequent(c->goal)->assumptions, formula(c->box))));
}

static void test_order(void) {
  const unsigned order = LZ_MAX_TAYLOR_ORDER, degree = LZ_MAX_MODEL_DEGREE;
  g_assert_nonnull(infer(&cases[0], 1, 0, NULL));
  g_assert_nonnull(infer(&cases[0], order, degree, NULL));
  const unsigned refused[][2] = {{0, 1}, {order + 1, 1}, {4, degree + 1}};
  for (size_t i = 0; i < N(refused); i++) {
    g_autoptr(GError) error = NULL;
    g_assert_null(infer(&cases[0], refused[i][0], refused[i][1], &error));
    assert_contains(error->message, "the order must be from 1 to 20, and the degree at most 8");
  }
}

static void test_time_is_rounded_up(void) {
  LzFlowTask task;
  LzTaken taken;
  g_assert_true(lz_flow_task_init(&task, sequent("==> <{x'=1}> true"), formula("x=0"), NULL));
  g_assert_true(lz_flow_take(&task, task.box, pieces_of("1 1e-17", 4, 1)->at[0], NULL, &taken));
  g_assert_null(taken.fault);
  g_assert_cmpfloat(taken.time, >, 1);
}

static void test_time_runs_out_with_no_flight(void) {
  const LzStep step = {LZ_FLOW, formula("x=0"), .pieces = pieces_of("1", 4, 1)};
  g_autoptr(GError) error = NULL;
  g_assert_null(lz_kernel_infer(sequent("x>1 ==> <{x'=1}> true"), &step, &(const LzDeadline){0},
                                &(const LzFormula *){NULL}, &error));
  assert_contains(error->message, "time ran out");
}

static void test_time_runs_out_in_flight(void) {
  enum { STEPS = 4000000 };
  g_autofree double *steps = g_new(double, STEPS);
  for (size_t i = 0; i < STEPS; i++)
    steps[i] = 0.001;
  const LzStep step = {LZ_FLOW, formula("x=0"),
                       .pieces = lz_pieces_of(lz_piece_new(LZ_MAX_TAYLOR_ORDER, 1, steps, STEPS))};
  const LzDeadline soon = lz_deadline_in(0.05, NULL);
  g_autoptr(GError) error = NULL;
  g_assert_null(lz_kernel_infer(sequent("==> <{x'=cos(x)}> true"), &step, &soon,
                                &(const LzFormula *){NULL}, &error));
  assert_contains(error->message, "time ran out");
}

static void test_rounding_mode(void) {
  g_autoptr(GError) error = NULL;
  fesetround(FE_UPWARD);
  const LzInference *inference = infer(&cases[0], 4, 1, &error);
  fesetround(FE_TONEAREST);
  g_assert_null(inference);
  assert_contains(error->message, "not to round as IEEE 754");
}

static void test_limit_on_work(void) {
  enum { STEPS = 500000 };
  const LzFormula *culprit = NULL;
  const LzPiece *piece =
      lz_piece_new(LZ_MAX_TAYLOR_ORDER, LZ_MAX_MODEL_DEGREE, LZ_ARRAY(double, STEPS), STEPS);
  const LzStep step = {LZ_FLOW, formula("0<=x & x<=1 & 0<=y & y<=1 & 0<=z & z<=1"),
                       .pieces = lz_pieces_of(piece)};
  g_autoptr(GError) error = NULL;
  g_assert_null(lz_kernel_infer(sequent("<{x'=(x*y*z)^9}> x>1"), &step, NULL, &culprit, &error));
  assert_contains(error->message, "limit on the work of one step");
}

/* Its steps are planned again, but only towards a goal that is reached. */
static void test_earlier_version(void) {
  const char *text = read_text(source_path("tests/samples/version-2-flow.json"));
  text = replaced(text, "[0.0625,", "[64.0,");
  g_assert_nonnull(lz_derivation_check(text, strlen(text), false, no_hurry(), NULL));
  const char *const changes[][2] = {{"y < 2.7", "y < 2.7 & y > -2.5"},
                                    {"\"version\": 2", "\"version\": 3"}};
  for (size_t i = 0; i < N(changes); i++) {
    const char *changed = replaced(text, changes[i][0], changes[i][1]);
    g_autoptr(GError) error = NULL;
    g_assert_null(lz_derivation_check(changed, strlen(changed), false, no_hurry(), &error));
    assert_contains(error->message, "Flow: a step is too long");
  }
}

static void test_tube(void) {
  const LzProofContext context = context_for(entry("x=1 & y=0 -> <{x'=y, y'=-x}> x<=-1/2"));
  const LzProof *step = replay(&context, "Flow")->premises->at[0];
  const LzTube *tube = lz_goal_tube(step->derivation);
  g_assert_cmpuint(tube->n, >, 2);
  g_assert_true(tube->boxes[0].low <= 1 && 1 <= tube->boxes[0].high);
  g_assert_cmpfloat(tube->boxes[2 * (tube->n - 1)].low, <, -0.5);
  g_assert_null(lz_goal_tube(replay(&context, "dGt")->premises->at[0]->derivation));
}

#define SWING "x=1 & y=0 & t=0 -> <{x'=y, y'=-x, t'=1"
#define CYCLE "1.1<=x & x<=1.4 & 2.35<=y & y<=2.45 & t=0 -> <{x'=y, y'=(1-x^2)*y-x, t'=1"

static const struct Proved {
  const char *name, *claim;
} proved[] = {
    {"a time", SWING "}> (t=3.1 & x<=-0.99 & y<0)"},
    {"a time at the edge of the domain", SWING " & 10*t<=31}> (t=3.1 & x<=-0.99)"},
    {"a bound at the edge of the domain", CYCLE " & t<=7.1 & y<2.75}> t>=7.1"},
    {"a section", CYCLE "}> (x=0 & -2.3<=y & y<=-2.1)"},
    {"a curve with a function", SWING "}> (exp(x)=1+y^2 & y<0)"},
    {"a constant", "a=2 & x=0 -> <{x'=a}> (a=2 & x>1)"},
    {"a small goal", SWING "}> (0.54030230<=x & x<=0.54030231 & -0.84147099<=y & y<=-0.84147098)"},
    {"a tiny start", "1<=x & x<=1.0000000001 & y=0 -> <{x'=y, y'=-x}> (x<0 & y^2>0.999999)"},
    {"thirty laps", CYCLE " & y<2.75}> t>=200"},
    {"a sink",
     "1<=x & x<=2 & 0<=y & y<=1 & t=0 -> <{x'=y, y'=-x-y+x^2/10, t'=1}> (t>50 & x^2<10^(-18))"},
};

static void test_proved(const void *data) {
  const LzProofContext context = context_for(entry(((const struct Proved *)data)->claim));
  const LzProof *root = replay(&context, "Flow");
  g_assert_cmpstr(root->premises->at[0]->outcome.reason, ==, NULL);
  g_assert_nonnull(root->outcome.theorem);
  assert_derivation_checks(context.entry, root->outcome.theorem);
  g_assert_cmpuint(lz_goal_tube(root->premises->at[0]->derivation)->n, >, 1);
}

static const char *derivation_on(const cpu_set_t *cores, const LzEntry *e) {
  g_assert_cmpint(sched_setaffinity(0, sizeof *cores, cores), ==, 0);
  const LzProofContext context = context_for(e);
  return lz_derivation_write(e, replay(&context, "Flow")->outcome.theorem, 0);
}

static void test_plan_is_the_same_on_one_core(void) {
  const LzEntry *e = entry("-2<=x & x<=2 & 1<=y & y<=3 -> <{x'=y, y'=(1-x^2)*y-x}> (x<-1.9 & y>0)");
  cpu_set_t all, one;
  g_assert_cmpint(sched_getaffinity(0, sizeof all, &all), ==, 0);
  CPU_ZERO(&one);
  CPU_SET(sched_getcpu(), &one);
  const char *alone = derivation_on(&one, e);
  assert_contains(alone, "\"pieces\":[\"");
  g_assert_cmpstr(derivation_on(&all, e), ==, alone);
}

static const struct Mishap {
  const char *name, *claim, *reason;
  double x; /* about where, if that means something */
} mishaps[] = {
    {"edge", SWING " & x>-0.5}> t>3", "meets the edge of the domain (near t = 2.09", -0.5},
    {"miss", SWING "}> (x>=-0.6 & x<=-0.5 & t>=2 & t<=2.1 & y>-0.86)",
     "do not fit inside the goal (near t = 2.", -0.5},
    {"never near", SWING "}> (t<=4 & x>2)", "do not reach the goal", NAN},
    {"too wide", "1<=x & x<=2 & t=0 -> <{x'=-x, t'=1}> (t>=1 & t<=1.001 & x<=0.5)", "goal", 0.5},
    {"crossing", SWING "}> (t=2 & x>0)", "do not fit inside the goal (near t = 2", -0.416},
    {"blow-up", "x=-1 & t=0 -> <{x'=1/(1-x), t'=1}> t>3", "grow too fast (near t = 2", 1},
};

static void test_mishap(const void *data) {
  const struct Mishap *m = data;
  const LzProofContext context = context_for(entry(m->claim));
  const LzProof *step = replay(&context, "Flow")->premises->at[0];
  assert_contains(step->outcome.reason, m->reason);
  const LzTube *tube = lz_tube_of_mishap(step->mishap);
  assert_contains(step->outcome.reason, tube->obstacle);
  const LzRange x = tube->boxes[(tube->n - 1) * tube->vars->n + 1];
  g_assert_true(isnan(m->x) || (x.low - 0.1 < m->x && m->x < x.high + 0.1));
}

static const struct Refusal {
  const char *name, *claim, *script, *reason;
} refusals[] = {
    {"unbounded start", "x>0 -> <{x'=1}> x>1", "Flow", "do not seem to bound x"},
    {"box too small", "x>=0 -> <{x'=-1}> x<0", "Flow(box=\"0<=x<=1\")",
     "premise “start” of Flow is open"},
    {"domain", "x=0 -> <{x'=1 & x<1}> x>2", "Flow", "meets the edge of the domain"},
    {"crossing elsewhere", SWING "}> (y=-1/2 & x<0 & t<2)", "Flow", "do not fit inside the goal"},
    {"crossing outside the domain", SWING " & t<=3}> t=3.1", "Flow", "edge of the domain"},
    {"crossing an open edge", SWING " & t<3}> t>=3", "Flow", "edge of the domain"},
    {"crossing from both sides", "-1<=x & x<=1 -> <{x'=1}> x=0", "Flow", "Flow: from near"},
    {"Chain forgets the start", "x=0 & y=1 -> <{x'=1, y'=-y}> (x>2 & y>=1)",
     "Chain(via=\"x>1\") { reach: dV then: dV }", "is open"},
    {"Chain needs the postcondition on the way", "x=0 -> [{x'=1}] x!=1",
     "Chain(via=\"x>2\") { reach: Flow }", "edge of the domain"},
    {"Blowup needs a clock", "x=1 & t=0 -> [{x'=x^2, t'=2}] t<1",
     "Blowup(size=\"x\", left=\"1-t\")", "must fall at rate 1"},
    {"Blowup needs growth", "x=1 & t=0 -> [{x'=x, t'=1}] t<1", "Blowup(size=\"x\", left=\"1-t\")",
     "premise “grows”"},
    {"Blowup needs time", "x=1/2 & t=0 -> [{x'=x^2, t'=1}] t<1", "Blowup(size=\"x\", left=\"1-t\")",
     "premise “start”"},
    {"DG needs a new variable", "y=0 -> <{x'=y}> x>0", "DG(ghost=\"y'=1\")",
     "y must be a new variable"},
};

static void test_refusal(const void *data) {
  const struct Refusal *r = data;
  const LzProofContext context = context_for(entry(r->claim));
  const LzVerdict *verdict = lz_verdict_new(&context, replay(&context, r->script));
  g_assert_cmpint(verdict->kind, ==, LZ_UNKNOWN);
  assert_contains(verdict->reason, r->reason);
}

static void test_limit_on_variables(void) {
  const char *sum = "x";
  for (int i = 0; i < LZ_MAX_ENCLOSED_VARIABLES; i++)
    sum = lz_text("%s+a%d", sum, i);
  test_case(
      &(const struct Case){"", lz_text("<{x'=1}> %s>0", sum), "x=0", "", "limit on variables"});
}

static void test_limit_on_halvings(void) {
  for (unsigned n = 200; n <= 201; n++)
    test_case(&(const struct Case){"", "<{x'=1}> x<2", UNIT,
                                   lz_text("%s%s", repeated("x;", n), repeated(";", n)),
                                   n == 200 ? NULL : "do not cover"});
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  ADD_ROWS("/flow/kernel", cases, test_case);
  ADD_ROWS("/flow/refusal", refusals, test_refusal);
  ADD_ROWS("/flow/proved", proved, test_proved);
  ADD_ROWS("/flow/mishap", mishaps, test_mishap);
  g_test_add_func("/flow/same-plan-on-one-core", test_plan_is_the_same_on_one_core);
  g_test_add_func("/flow/order", test_order);
  g_test_add_func("/flow/time-is-rounded-up", test_time_is_rounded_up);
  g_test_add_func("/flow/time-runs-out-in-flight", test_time_runs_out_in_flight);
  g_test_add_func("/flow/time-runs-out-with-no-flight", test_time_runs_out_with_no_flight);
  g_test_add_func("/flow/rounding-mode", test_rounding_mode);
  g_test_add_func("/flow/limit-on-work", test_limit_on_work);
  g_test_add_func("/flow/earlier-version", test_earlier_version);
  g_test_add_func("/flow/tube", test_tube);
  g_test_add_func("/flow/limit-on-variables", test_limit_on_variables);
  g_test_add_func("/flow/limit-on-halvings", test_limit_on_halvings);
  return g_test_run();
}
