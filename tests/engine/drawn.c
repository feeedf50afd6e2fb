/* What the search makes of the sets that a user gives it. */
#include "engine/search/drawn.h"
#include "engine/explain/account.h"
#include "support/support.h"

#define VAN_DER_POL "x^2+y^2=1/4 -> <{x'=y, y'=(1-x^2)*y-x}> x^2+y^2>=1"
#define DAMPED "x^2+v^2=1 -> <{x'=v, v'=-x-v}> x^2+v^2<=1/25"

typedef struct {
  const char *claim, *set;
  LzDrawnFinding finding;
  const char *rule; /* of the proof, or of that with the first larger set that works */
} Case;

static const Case cases[] = {
    {VAN_DER_POL, "1/4<=x^2+y^2 & x^2+y^2<=1", LZ_DRAWN_PROVES, "SPc"},
    {VAN_DER_POL, "1/5<=x^2+y^2 & x^2+y^2<=3/2", LZ_DRAWN_PROVES, "SPc"},
    {VAN_DER_POL, "1/5<=x^2+y^2 & x^2+y^2<=2/3", LZ_DRAWN_LEAKS, "SPc"},
    {VAN_DER_POL, "1/5<x^2+y^2 & x^2+y^2<3/2", LZ_DRAWN_IS_OPEN, "SPc"},
    {VAN_DER_POL, "x^2+y^2<=1", LZ_DRAWN_HAS_REST},
    {DAMPED, "x^2+v^2<=2", LZ_DRAWN_PROVES, "SPc"},
    {DAMPED, "1/4<=x^2+v^2 & x^2+v^2<=1", LZ_DRAWN_LEAKS, "SPc"},
    {DAMPED, "x^2+v^2<=2 & x<=1/2", LZ_DRAWN_MISSES_START, "SPc"},
    {DAMPED, "x^2+v^2<=1/4", LZ_DRAWN_PROVES, "Chain"},
    {"c>=1 & c<=2 & x=1 -> <{x'=-c*x}> x<=1/2", "0<=x & x<=1", LZ_DRAWN_PROVES, "SPc"},
    {"x=1 & y=1 -> <{x'=y, y'=y^2/(1+y^2)}> x>=3", "y>=1", LZ_DRAWN_PROVES},
    {"x=1 & v=0 -> <{x'=v, v'=-sin(x)-v/2}> x^2+v^2<=1/4", "v^2/2+1-cos(x)<=1/2 & -pi<=x & x<=pi",
     LZ_DRAWN_PROVES, "SPc"},
    {"x=1 & y=0 -> [{x'=y, y'=-x-y}] x<=2", "x^2+y^2<=2", LZ_DRAWN_PROVES, "dC"},
    {"x=2 & v=0 -> <{x'=v, v'=-x-v}> [{x'=v, v'=-x-v}] x<=1", "x^2+v^2<=1/2", LZ_DRAWN_PROVES,
     "Settle"},
    {"x=2 & v=0 -> <{x'=v, v'=-x-v}> [{x'=v, v'=-x-v}] x<=1", "x^2+v^2<=9", LZ_DRAWN_IS_NO_HELP},
    {"x=2 & v=0 -> [{x'=v, v'=-x}] <{x'=v, v'=-x}> x<=0", "1<=x^2+v^2 & x^2+v^2<=9",
     LZ_DRAWN_PROVES, "Recur"},
    {"x=1 -> <{x'=x^2}> x<=0", "0<=x & x<=5", LZ_DRAWN_CLAIM_FAILS},
    {DAMPED, "x^2+(v-5)^2<=1", LZ_DRAWN_MISSES_START},
};

static const LzDrawn *drawn_for(const char *claim, const LzFormulas *sets) {
  const LzProofContext context = context_for(entry(claim));
  return lz_search_drawn(&context, lz_proof_top(replay(&context, "")), sets, false);
}

static void test_case(const void *row) {
  const Case *c = row;
  const LzDrawn *drawn = drawn_for(c->claim, lz_formulas_of(formula(c->set)));
  g_assert_cmpint(drawn->finding, ==, c->finding);
  const LzProof *proof = drawn->proof;
  g_assert_true(!proof == (c->finding > LZ_DRAWN_IS_OPEN));
  LZ_EACH (larger, c->rule ? drawn->larger : NULL)
    proof = proof ? proof : drawn_for(c->claim, lz_formulas_of(larger))->proof;
  if (c->rule) {
    g_assert_true(proof && proof->outcome.theorem);
    g_assert_cmpstr(proof->command->rule, ==, c->rule);
  }
}

static void test_stages_go_in_the_order_of_the_flow(void) {
  const LzProof *proof = drawn_for(DAMPED, lz_formulas_add(lz_formulas_of(formula("x^2+v^2<=1/8")),
                                                           formula("x^2+v^2<=1/2")))
                             ->proof;
  g_assert_true(proof && proof->outcome.theorem);
  assert_contains(lz_command_print(proof->command), "v^2 <= 1/2");
  assert_contains(lz_scripts_print(lz_proof_steps(proof), 0), "v^2 <= 1/8");
}

static const LzProof *falsified_stay(const char *set) {
  LzProofContext context = context_for(entry(DAMPED));
  context.is_manual = true;
  const LzProof *step =
      lz_proof_top(replay(&context, lz_text("SPc(set=\"%s\", variant=\"x\")", set)));
  g_assert_cmpstr(step->premises->at[0]->label, ==, "stay");
  return lz_search_falsify(&context, step->premises->at[0]);
}

static void test_only_a_false_premise_is_called_false(void) {
  const LzProof *leaf = falsified_stay("1/4<=x^2+v^2 & x^2+v^2<=1");
  g_assert_true(leaf && leaf->outcome.is_false);
  g_assert_cmpint(lz_formula_value(formula("x^2+v^2=1"), leaf->outcome.counterexample), ==, 1);
  g_assert_null(falsified_stay("1/25<=x^2+v^2 & x^2+v^2<=1"));
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  ADD_ROWS("/drawn/case", cases, test_case);
  g_test_add_func("/drawn/stages", test_stages_go_in_the_order_of_the_flow);
  g_test_add_func("/drawn/false", test_only_a_false_premise_is_called_false);
  return g_test_run();
}
