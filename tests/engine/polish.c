/* The search prefers the proof that is easiest to read. */
#include "engine/search/polish.h"

#include "support/support.h"

#define SPIRAL "x^2+y^2=1 -> <{x'=x-y, y'=x+y & x<=9}> x^2+y^2>=4"
#define RING(variant) "SPc(set=\"1<=x^2+y^2<=4\", variant=\"" variant "\")"

static const struct Case {
  const char *name, *claim, *script, *polished;
} cases[] = {
    {"coefficients", SPIRAL, RING("997*x^2+1013*y^2+31*x*y"), RING("x^2 + y^2")},
    {"degree", SPIRAL, RING("x^4+x^2+y^2+1"), RING("x^2 + y^2 + 1")},
    {"one-variable", "x=1 -> <{x'=x^2}> x>=3",
     "SPc(set=\"x<=3 & x^2-10*x<=-7\", variant=\"10*x-x^2\")",
     "SPc(set=\"1 <= x & x <= 3\", variant=\"x\")"},
    {"steps", SPIRAL, "SAR { reach: " RING("x^2+y^2") " }", RING("x^2+y^2")},
    {"needed-term", "x=1 & y=0 -> <{x'=y, y'=-x-y}> x^2+y^2<=1/4",
     "SPc(set=\"1/4<=x^2+y^2<=1\", variant=\"-100*x^2-49*x*y-100*y^2\")",
     "SPc(set=\"1/4<=x^2+y^2<=1\", variant=\"-2*x^2 - x*y - 2*y^2\")"},
    {"needed-step", "x=1 -> <{x'=x}> x>=5",
     "dC(cut=\"x>=1\") { then: SP(set=\"x<=5\", variant=\"x-5\") }",
     "dC(cut=\"x>=1\") {\n  then: SP(set=\"x<=5\", variant=\"x-5\")\n}"},
};

static void test_case(const void *data) {
  const struct Case *c = data;
  const LzProofContext context = context_for(entry(c->claim));
  const LzProof *root = replay(&context, c->script);
  g_assert_nonnull(root->outcome.theorem);
  root = lz_proof_replace(root, root->premises->at[0], lz_polish(&context, root->premises->at[0]));
  g_assert_cmpstr(lz_scripts_print(lz_proof_steps(root), 0), ==, lz_text("%s\n", c->polished));
  assert_derivation_checks(context.entry, lz_verdict_new(&context, root)->theorem);
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  ADD_ROWS("/polish", cases, test_case);
  return g_test_run();
}
