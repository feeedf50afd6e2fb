/* refute: what it establishes, what it says, and that a file cannot claim more. */
#include "engine/proof/derivation.h"
#include "support/explained.h"

#define ASYMPTOTE "q>=0 -> <{q'=1-q}> q>=1"

static const struct Case {
  const char *name, *claim, *script;
  LzVerdictKind verdict;
  const char *reason;
} cases[] = {
    {"never", ASYMPTOTE, "refute(start=\"q=0\")", LZ_REFUTED,
     "from q = 0 the solution never reaches the goal"},
    {"a set of starts", ASYMPTOTE, "refute(start=\"0<=q<1\")", LZ_REFUTED, "never reaches"},
    {"leaves", "x=0 -> <{x'=2 & x<=1}> x>=3", "refute(start=\"x=0\")", LZ_REFUTED,
     "inside the domain; a simulated orbit leaves the domain at time 0.5"},
    {"blows up", "x>0 -> \\forall tau <{x'=x^2, t'=1}> t>tau",
     "refute(start=\"x=2 & t=0 & tau=1\") { fails: Blowup(size=\"x\", left=\"1/2-t\") }",
     LZ_REFUTED, "blows up before it reaches the goal; a simulated orbit blows up at time 0.5"},
    {"a pole", "x=1 & t=0 -> <{x'=-1/x, t'=1}> t>=1",
     "refute(start=\"x=1 & t=0\") { fails: dC(cut=\"x>0 & t+x<=1\") }", LZ_REFUTED,
     "ends before it reaches the goal; a simulated orbit ends at a pole at time 0.5"},
    {"an irrational start", "x>3 -> <{x'=0}> x<=3", "refute(start=\"x=pi & x>=3\")", LZ_REFUTED,
     "from x = pi the solution never"},
    {"a box", "x>0 -> [{x'=-1}] x>0", "refute(start=\"x=2\") { fails: dV }", LZ_REFUTED,
     "rules out; a simulated orbit gets there at time 2"},
    {"arithmetic", "x^2>=x", "refute(start=\"x=1/2\")", LZ_REFUTED, "false at x = 1/2"},
    {"every witness", "x=0 -> \\exists a (a<0 & <{x'=a}> x>1)", "refute(start=\"x=0\")", LZ_REFUTED,
     "never reaches"},
    {"second part", "x=0 -> <{x'=1}> x>1 & <{x'=-1}> x>1", "refute(start=\"x=0\", part=\"2\")",
     LZ_REFUTED, "never reaches"},
    {"true part", "x=0 -> <{x'=1}> x>1 & <{x'=-1}> x>1", "refute(start=\"x=0\")", LZ_UNKNOWN,
     "“fails”"},
    {"one side of a disjunction", "x=0 -> <{x'=-1}> x>1 | <{x'=1}> x>1", "refute(start=\"x=0\")",
     LZ_UNKNOWN, "“fails2”"},
    {"no such start", ASYMPTOTE, "refute(start=\"q^2<0\")", LZ_UNKNOWN, "“exists”"},
    {"outside the assumptions", "q>=0 -> <{q'=q+1}> q>=1", "refute(start=\"q=-2\")", LZ_UNKNOWN,
     "“assumed”"},
    {"a good start", ASYMPTOTE, "refute(start=\"q=1\")", LZ_UNKNOWN, "“fails”"},
    {"not first", ASYMPTOTE, "cases(on=\"q>=1\") { no: refute(start=\"q=0\") }", LZ_UNKNOWN,
     "must be the first step"},
    {"a divisor", "m>0 -> <{x'=-x/m}> x<0", "refute(start=\"m=2 & inv_m=1/2 & x=1\")", LZ_REFUTED,
     "never reaches"},
    {"a zero divisor", "x/x=1", "refute(start=\"x=0\")", LZ_UNSUPPORTED,
     "x/x is undefined at x = 0"},
};

static void test_case(const void *data) {
  const struct Case *c = data;
  const LzProofContext context = context_for(entry(c->claim));
  const LzProof *proof = replay(&context, c->script);
  const LzVerdict *verdict = lz_verdict_new(&context, proof);
  assert_contains(verdict->reason, c->reason);
  g_assert_cmpint(verdict->kind, ==, c->verdict);
  g_assert_cmpint(verdict->theorem != NULL, ==, c->verdict == LZ_REFUTED);
  if (!verdict->theorem)
    return;
  assert_derivation_checks(context.entry, verdict->theorem);
  assert_explained(&context, proof);
}

static void test_taken_and_taken_back(void) {
  const LzProofContext context = context_for(entry(ASYMPTOTE));
  const LzProof *open = replay(&context, ""), *leaf = open->premises->at[0];
  const LzCommand *refute = lz_command_with(lz_command_new("refute"), "start", "q=0");
  const LzProof *refuted =
      lz_proof_replace(open, leaf, lz_proof_redo(&context, leaf, refute, NULL));
  g_assert_cmpint(lz_verdict_new(&context, refuted)->kind, ==, LZ_REFUTED);
  g_assert_cmpstr(lz_scripts_print(lz_proof_steps(refuted), 0), ==, "refute(start=\"q=0\")\n");
  const LzProof *step = refuted->premises->at[0];
  const LzProof *pruned =
      lz_proof_replace(refuted, step, lz_proof_redo(&context, step, NULL, NULL));
  g_assert_true(lz_sequent_equal(pruned->goal, open->goal));
  g_assert_cmpint(lz_verdict_new(&context, pruned)->kind, ==, LZ_UNKNOWN);
}

static void test_verdict_is_about_its_own_claim(void) {
  const LzProofContext context = context_for(entry(ASYMPTOTE)),
                       other = context_for(entry("x^2>=0"));
  g_assert_cmpint(lz_verdict_new(&context, replay(&other, ""))->kind, ==, LZ_UNKNOWN);
  g_assert_cmpint(lz_verdict_new(&other, replay(&context, "refute(start=\"q=0\")"))->kind, ==,
                  LZ_UNKNOWN);
}

/* The verdict would call it unsupported; `check` has only the theorem to go by. */
static void test_no_refutation_by_a_zero_divisor(void) {
  const LzProofContext context = context_for(entry("a=0 | a/a=1"));
  g_assert_null(replay(&context, "refute(start=\"a=0\")")->outcome.theorem);
}

static const struct Change {
  const char *name, *old, *new, *cause;
} changes[] = {
    {"verdict", "\"refuted\"", "\"proved\"", "do not establish the verdict"},
    {"verdict and start", "\"refuted\",\n  \"start\"", "\"proved\",\n  \"other\"",
     "not about the goal"},
    {"start", "\"start\": \"x = 1", "\"start\": \"x = 2", "not about the goal"},
    {"goal throughout", "y >= 1/2", "y >= -1/2", "an enclosure is not inside the domain"},
    {"steps", "\"sizes\":[", "\"sizes\":[4.0,", "Flow:"},
    {"no steps", "\"pieces\":", "\"unread\":", "an argument is missing"},
    {"malformed steps", "\"sizes\":[", "\"sizes\":[\"x\",", "“pieces” is missing or malformed"},
    {"no sizes", "\"sizes\":", "\"unread\":", "“sizes” is missing or malformed"},
    {"order", "\"order\":", "\"order\":10", "the order must be from 1"},
};

static void test_change(const void *data) {
  const struct Change *c = data;
  const LzProofContext context =
      context_for(entry("x=1 & y=0 -> <{x'=y, y'=-x & x>=-1/2}> y>=1/2"));
  const LzProof *proof = replay(
      &context, "refute(start=\"x=1 & y=0\") { fails: Chain(via=\"x< -1/2\") { reach: Flow } }");
  const char *text = lz_derivation_write(context.entry, proof->outcome.theorem, 3);
  g_assert_nonnull(lz_derivation_check(text, strlen(text), false, no_hurry(), NULL)->start);
  g_autoptr(GError) error = NULL;
  text = replaced(text, c->old, c->new);
  g_assert_null(lz_derivation_check(text, strlen(text), false, no_hurry(), &error));
  assert_contains(error->message, c->cause);
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  ADD_ROWS("/refutation/script", cases, test_case);
  ADD_ROWS("/refutation/change", changes, test_change);
  g_test_add_func("/refutation/taken-and-taken-back", test_taken_and_taken_back);
  g_test_add_func("/refutation/verdict-is-about-its-own-claim",
                  test_verdict_is_about_its_own_claim);
  g_test_add_func("/refutation/no-refutation-by-a-zero-divisor",
                  test_no_refutation_by_a_zero_divisor);
  return g_test_run();
}
