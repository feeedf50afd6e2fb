/* Flow in the kernel, with plans that are written out, and as the user applies it. */
#include "engine/kernel/flow.h"

#include "engine/rules/tube.h"
#include "support/support.h"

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

static const LzPieces *pieces_of(const char *text) {
  const LzPieces *pieces = lz_pieces_empty();
  g_auto(GStrv) parts = g_strsplit(lz_text("%s ", text), ";", -1);
  for (char **part = parts; *part; part++) {
    double steps[4];
    size_t n = 0;
    char *rest = g_strstrip(*part);
    while (*rest && !g_ascii_isalpha(*rest) && n < N(steps))
      steps[n++] = g_ascii_strtod(rest, &rest);
    pieces = lz_pieces_add(pieces, lz_piece_new(*rest ? lz_name(rest) : NULL, steps, n));
  }
  return pieces;
}

static const LzInference *infer(const struct Case *c, unsigned order, GError **error) {
  const LzFormula *culprit = NULL;
  const LzStep step = {LZ_FLOW, formula(c->box), .depth = order, .pieces = pieces_of(c->pieces)};
  return lz_kernel_infer(sequent(c->goal), &step, NULL, &culprit, error);
}

static void test_case(const void *data) {
  const struct Case *c = data;
  g_autoptr(GError) error = NULL;
  const LzInference *inference = infer(c, 4, &error);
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
  g_assert_null(infer(&cases[0], 0, NULL));
  g_assert_null(infer(&cases[0], LZ_MAX_TAYLOR_ORDER + 1, NULL));
}

static void test_limit_on_work(void) {
  enum { STEPS = 500000 };
  const LzFormula *culprit = NULL;
  const LzStep step = {LZ_FLOW, formula("x=0"), .depth = LZ_MAX_TAYLOR_ORDER,
                       .pieces = lz_pieces_of(lz_piece_new(NULL, LZ_ARRAY(double, STEPS), STEPS))};
  g_autoptr(GError) error = NULL;
  g_assert_null(lz_kernel_infer(sequent("<{x'=x^9}> x>1"), &step, NULL, &culprit, &error));
  assert_contains(error->message, "limit on interval operations");
}

static void test_tube(void) {
  const LzProofContext context = context_for(entry("x=1 & y=0 -> <{x'=y, y'=-x}> x<=-1/2"));
  const LzProof *step = replay(&context, "Flow")->premises->at[0];
  const LzTube *tube = lz_tube_new(step->derivation);
  g_assert_cmpuint(tube->n, >, 2);
  g_assert_true(tube->boxes[0].low <= 1 && 1 <= tube->boxes[0].high);
  g_assert_cmpfloat(tube->boxes[2 * (tube->n - 1)].low, <, -0.5);
  g_assert_null(lz_tube_new(replay(&context, "dGt")->premises->at[0]->derivation));
}

static const struct Refusal {
  const char *name, *claim, *script, *reason;
} refusals[] = {
    {"unbounded start", "x>0 -> <{x'=1}> x>1", "Flow", "do not seem to bound x"},
    {"box too small", "x>=0 -> <{x'=-1}> x<0", "Flow(box=\"0<=x<=1\")",
     "premise “start” of Flow is open"},
    {"domain", "x=0 -> <{x'=1 & x<1}> x>2", "Flow", "meets the edge of the domain"},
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
  g_test_add_func("/flow/order", test_order);
  g_test_add_func("/flow/limit-on-work", test_limit_on_work);
  g_test_add_func("/flow/tube", test_tube);
  g_test_add_func("/flow/limit-on-variables", test_limit_on_variables);
  g_test_add_func("/flow/limit-on-halvings", test_limit_on_halvings);
  return g_test_run();
}
