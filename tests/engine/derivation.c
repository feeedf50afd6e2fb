/* Derivation files that were altered, or are malformed. */
#include "engine/proof/derivation.h"
#include "engine/derivation/established.h"
#include "engine/derivation/steps.h"
#include "engine/kernel/cells.h"
#include "support/support.h"

#include <json-glib/json-glib.h>
#include <string.h>

static const char *genuine(void) {
  const LzProofContext context = context_for(entry("x=1 -> <{x'=x^2 & 1<=x & x<=3}> x>=3"));
  const LzProof *proof = replay(&context, "COR { reach: SPc(set=\"1<=x & x<=3\", variant=\"x\") }");
  return lz_derivation_write(context.entry, proof->outcome.theorem, 2);
}

static void assert_fails(const char *text, LzErrorCode code, const char *cause) {
  g_autoptr(GError) error = NULL;
  g_assert_null(lz_derivation_check(text, strlen(text), false, no_hurry(), &error));
  assert_contains(error->message, cause);
  g_assert_error(error, LZ_ERROR, (int)code);
}

static const struct Change {
  const char *name, *old, *new;
  LzErrorCode code;
  const char *cause;
} changes[] = {
    {"claim", "\"claim\": \"x = 1", "\"claim\": \"x = 0", LZ_ERROR_REFUSED,
     "step 1: it is not about the goal"},
    {"claim throughout", "x = 1", "x = 0", LZ_ERROR_REFUSED, "certificate:"},
    {"domain throughout", "x <= 3", "x < 3", LZ_ERROR_REFUSED,
     "COR: the goal is closed but the domain is not closed"},
    {"ODE throughout", "x' = x^2", "x' = -x^2", LZ_ERROR_REFUSED, "it is not about the goal"},
    {"premise", "\"!(x >= 3)\"", "\"!(x >= 4)\"", LZ_ERROR_REFUSED, "it is not about the goal"},
    {"rule", "\"rule\":\"COR\"", "\"rule\":\"SAR\"", LZ_ERROR_REFUSED, "it is not about the goal"},
    {"argument", "\"term\":\"x^2\"", "\"term\":\"x^4\"", LZ_ERROR_REFUSED,
     "it is not about the goal"},
    {"argument missing", "\"term\":", "\"other_term\":", LZ_ERROR_REFUSED,
     "an argument is missing"},
    {"weight", "\"weight\":\"1", "\"weight\":\"-1", LZ_ERROR_REFUSED, "certificate:"},
    {"solver for certificate", "\"rule\":\"certificate\"", "\"rule\":\"solver\"", LZ_ERROR_REFUSED,
     "needs a solver"},
    {"verdict", "\"proved\"", "\"refuted\"", LZ_ERROR_REFUSED, "do not establish the verdict"},
    {"unknown rule", "\"rule\":\"COR\"", "\"rule\":\"trust\"", LZ_ERROR_INPUT,
     "“rule” is missing or malformed"},
    {"formula number", "\"claim\":0", "\"claim\":99999", LZ_ERROR_INPUT,
     "“claim” is missing or malformed"},
    {"formula text", "\"!(x >= 3)\"", "\"!(x >=\"", LZ_ERROR_INPUT, "in “formulas["},
    {"hidden text", "(x >= 3)\",\n  \"formulas", "(x >= 3)\\u0000 & false\",\n  \"formulas",
     LZ_ERROR_INPUT, "a zero byte"},
    {"newer version", "\"version\": 3", "\"version\": 4", LZ_ERROR_INPUT, "newer Lozenge"},
    {"other JSON", "lozenge-derivation", "other", LZ_ERROR_INPUT, "not a derivation file"},
    {"old in the claim", "\"claim\": \"x = 1", "\"claim\": \"x = old(x)", LZ_ERROR_INPUT,
     "old(…) has no meaning in a claim"},
    {"comment in the claim", "\"claim\": \"x = 1", "\"claim\": \"/* y = 2 & */ x = 1",
     LZ_ERROR_INPUT, "in “claim”, character 1: expected"},
    {"power", "\"!(x >= 3)\"", "\"(x+y+z+w)^500>0\"", LZ_ERROR_LIMIT, "limit on degree"},
};

static void test_change(const void *data) {
  const struct Change *c = data;
  assert_fails(replaced(genuine(), c->old, c->new), c->code, c->cause);
}

static void test_every_step_is_needed(void) {
  g_autoptr(JsonNode) root = json_from_string(genuine(), NULL);
  const guint n =
      json_array_get_length(json_object_get_array_member(json_node_get_object(root), "steps"));
  g_assert_cmpuint(n, >, 100);
  for (guint i = 0; i < n; i += i + 8 < n ? 7 : 1) {
    g_autoptr(JsonNode) copy = json_from_string(genuine(), NULL);
    json_array_remove_element(json_object_get_array_member(json_node_get_object(copy), "steps"), i);
    g_autofree char *text = json_to_string(copy, FALSE);
    assert_fails(text, LZ_ERROR_REFUSED,
                 i + 1 < n ? "step" : "the steps end before this is proved");
  }
}

static void test_cut_short(void) {
  const char *text = genuine();
  for (size_t length = 0; length < strlen(text) - 1; length += 397)
    assert_fails(lz_text("%.*s", (int)length, text), LZ_ERROR_INPUT, "this is not");
}

static void test_nothing_follows(void) {
  assert_fails(lz_text("{\"claim\": \"false\"}\n%s", genuine()), LZ_ERROR_INPUT, "text follows");
  assert_fails(lz_text("%s[]", genuine()), LZ_ERROR_INPUT, "text follows");
}

static void test_limits(void) {
  assert_fails(lz_text("{\"a\":%s", repeated("[", 100000)), LZ_ERROR_LIMIT, "limit on nesting");
  assert_fails(lz_text("{\"a\":[%s0]}", repeated("0,", 2000000)), LZ_ERROR_LIMIT,
               "limit on JSON values");
  assert_fails(replaced(genuine(), "\"!(x >= 3)\"", lz_text("\"%s\"", repeated("(", 100000))),
               LZ_ERROR_LIMIT, "limit on nesting");
}

static const LzSteps *with_cell(const char *cell) {
  return lz_steps_open(lz_text("{\"format\":\"lozenge-derivation\",\"version\":3,\"verdict\":"
                               "\"proved\",\"claim\":\"true\",\"formulas\":[\"true\"],\"steps\":"
                               "[{\"rule\":\"Cells\",\"assumptions\":[],\"claim\":0,\"cells\":"
                               "[\"%s\"]}]}",
                               cell),
                       NULL);
}

static void test_cells_are_read(void) {
  LzStep step;
  g_assert_nonnull(lz_steps_read(with_cell("2.5 1 3 2*0.25 1*-0.5"), 0, &step, NULL));
  const LzPiece *flight = step.pieces->at[0];
  g_assert_true(flight->rank == 2.5 && flight->order == 1 && flight->degree == 3);
  g_assert_cmpmem(flight->steps, flight->n * sizeof(double), ((const double[]){0.25, 0.25, -0.5}),
                  3 * sizeof(double));
  const char *const malformed[] = {"x|",        "x|1 2",      "x|1x",    "r 1 1",    "1",
                                   "1 1",       "1 0 1",      "1 1 0",   "1 1.5 1",  "1 1e10 1",
                                   "1 nan 1",   "1,1,1",      "1 1 1 2", "1 1 1 2*", "1 1 1 *",
                                   "1 1 1 2 1", "1 1 1 -1*1", "1 1 1x",  "1 1 1 *1", "1 1 1 1*1x"};
  for (size_t i = 0; i < N(malformed); i++) {
    g_autoptr(GError) error = NULL;
    g_assert_null(lz_steps_read(with_cell(malformed[i]), 0, &step, &error));
    assert_contains(error->message, "“cells” is missing or malformed");
  }
}

static void test_limit_on_all_cells(void) {
  const LzSteps *file = with_cell(lz_text("0 1 1 %d*1", LZ_MAX_CELL_STEPS));
  g_autoptr(GError) error = NULL;
  for (int i = 0; i <= 4; i++) {
    LZ_POOL;
    LzStep step;
    g_assert_true((lz_steps_read(file, 0, &step, &error) != NULL) == (i < 4));
  }
  assert_contains(error->message, "limit on the steps of all cells");
}

static void test_time_runs_out(void) {
  const char *text = genuine();
  g_autoptr(GError) error = NULL;
  g_assert_null(lz_derivation_check(text, strlen(text), true, lz_deadline_in(0, NULL), &error));
  g_assert_error(error, LZ_ERROR, LZ_ERROR_UNKNOWN);
}

/* That says nothing against the derivation. */
static void test_time_runs_out_within_a_step(void) {
  const char *text = "{\"format\":\"lozenge-derivation\",\"version\":3,\"verdict\":\"proved\","
                     "\"claim\":\"[{x'=-x}] x<2\",\"formulas\":[\"[{x'=-x}] x<2\",\"x=0\"],"
                     "\"steps\":[{\"rule\":\"Cells\",\"assumptions\":[],\"claim\":0,\"formula\":1,"
                     "\"cells\":[\"x|-1\",\"\",\"x|1\",\"0 20 1 4000000*0.001\",\"\"]}]}";
  g_autoptr(GError) error = NULL;
  g_assert_null(lz_derivation_check(text, strlen(text), true, lz_deadline_in(0.1, NULL), &error));
  g_assert_error(error, LZ_ERROR, LZ_ERROR_UNKNOWN);
}

static const LzTheorem *theorem_for(const LzSequent *goal) {
  const LzProver prover = {lz_decisions_new(), lz_formulas_empty(), no_hurry()};
  const LzTheorem *theorem = lz_prove_arithmetic(&prover, goal, LZ_EFFORT_FULL).theorem;
  g_assert_nonnull(theorem);
  return theorem;
}

static void test_established(void) {
  const LzFormula *claim = formula("x>0");
  const LzSequent *denial = lz_goal_of_claim(claim, formula("x=0"), NULL);
  const LzEstablished refuted = lz_established(claim, theorem_for(denial));
  g_assert_false(refuted.is_proved);
  g_assert_cmpstr(show(refuted.start), ==, "x = 0");
  g_assert_null(lz_established(formula("x>=0"), theorem_for(denial)).start);
  const LzFormulas *absurd = lz_formulas_of(lz_false());
  g_assert_null(lz_established(claim, theorem_for(lz_sequent_new(absurd, denial->claim))).start);
  g_assert_false(lz_established(claim, theorem_for(lz_sequent_new(absurd, claim))).is_proved);
  g_assert_true(lz_established(formula("x^2>=0"), theorem_for(sequent("==> x*x>=0"))).is_proved);
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  ADD_ROWS("/derivation/change", changes, test_change);
  g_test_add_func("/derivation/every-step-is-needed", test_every_step_is_needed);
  g_test_add_func("/derivation/cut-short", test_cut_short);
  g_test_add_func("/derivation/nothing-follows", test_nothing_follows);
  g_test_add_func("/derivation/limits", test_limits);
  g_test_add_func("/derivation/cells-are-read", test_cells_are_read);
  g_test_add_func("/derivation/limit-on-all-cells", test_limit_on_all_cells);
  g_test_add_func("/derivation/time-runs-out", test_time_runs_out);
  g_test_add_func("/derivation/time-runs-out-within-a-step", test_time_runs_out_within_a_step);
  g_test_add_func("/derivation/established", test_established);
  return g_test_run();
}
