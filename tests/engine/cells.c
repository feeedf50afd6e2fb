/* Cells and Reverse in the kernel, with tables that are written out. */
#include "engine/kernel/cells.h"

#include "engine/kernel/kernel.h"
#include "support/support.h"

#include <fenv.h>

/* The cells [0, 1] and [1, 2], and none outside them. */
#define TWO(first, second) "x|0; ; x|1; " first "; x|2; " second "; "
#define ONE(only) "x|-1; ; x|1; " only "; "
#define BOTH "0<=x & x<=2"
#define AROUND "-1<=x & x<=1"
#define FALLS "==> <{x'=-1}> x<=0"
#define GOOD TWO("1.3: 1.25", "2.5: 1.125")
#define TIMED(domain) "t=0 ==> <{x'=-1, t'=1 & " domain "}> x<=0"

/* clang-format off */
static const struct Case {
  const char *name, *goal, *starts;
  const char *cells;  /* with ; between them: a cut, nothing, or a rank and step sizes */
  const char *result; /* the premises after Γ ⊢ X; or after a !, the refusal */
  const char *trap, *clock, *bound;
} cases[] = {
  {"reaches", FALLS, BOTH, GOOD, ""},
  {"aligns", "==> <{x'=-2}> x<=0", "0<=x & x<=1", TWO("1.3: -1", ""), ""},
  {"counts the longest time of an aligning step", "==> <{x'=-2}> x<=0", "0<=x & x<=1", TWO("1.2: -1", ""), "!rank is lower by its time"},
  {"needs no cell in the goal", FALLS, "x<=0", "", ""},
  {"needs no cell where nothing is assumed", "x<=1/2 " FALLS, BOTH, TWO("1.3: 1.25", ""), ""},
  {"takes a union of boxes", FALLS, "x<=2 & (x<=-1 | x>=0 & x<=1/2)", TWO("1.3: 1.25", ""), ""},
  {"takes a point on a cut from either side", FALLS, "x=1", TWO("1.3: 1.25", ""), ""},
  {"takes a flat cell", "==> <{x'=-a}> x<=0", "a=1 & 0<=x & x<=1", "a|1; ; a|1; " TWO("1.3: 1.25", "") "; ", ""},
  {"a flat cell is no wider", "==> <{x'=-a}> x<=0", "a>=1 & a<=1.001 & 0<=x & x<=1", "a|1; ; a|1; " TWO("1.3: 1.25", "") "; ", "!a start lies in no cell"},

  {"a cycle among ranks", "==> <{x'=-x}> x>5", AROUND, ONE("9: 0.25 0.25"), "!rank is lower by its time"},
  {"a cycle at a great rank", "==> <{x'=-x}> x>5", AROUND, ONE("1e300: 0.25 0.25"), "!rank is lower by its time"},
  {"a cycle at an endless rank", "==> <{x'=-x}> x>5", AROUND, ONE("inf: 0.25 0.25"), "!a rank is not a number"},
  {"a cycle at no rank", "==> <{x'=-x}> x>5", AROUND, ONE("nan: 0.25 0.25"), "!a rank is not a number"},
  {"a rank that leaves no time", FALLS, BOTH, TWO("1.3: 1.25", "2.4: 1.125"), "!rank is lower by its time"},
  {"a rank below its own flight", FALLS, BOTH, TWO("1.2: 1.25", "2.5: 1.125"), "!rank is lower by its time"},
  {"an end in no cell", FALLS, "1<=x & x<=2", TWO("", "2.5: 1.125"), "!does not end in the goal"},
  {"an end that is partly in no cell", "==> <{x'=1}> x<=0", "0<=x & x<=1", TWO("9: 1.125", "1: 1"), "!does not end in the goal"},

  {"a gap in the cover", FALLS, BOTH, TWO("1.3: 1.25", ""), "!a start lies in no cell"},
  {"a gap below", "==> <{x'=-1}> x<=-1/8", "-1<=x & x<=1", TWO("1.3: 1.25", ""), "!a start lies in no cell"},
  {"a gap at the rim", FALLS, "0<=x & x<=2.0000000000000000001", GOOD, "!a start lies in no cell"},
  {"a gap at the lower rim", "==> <{x'=1}> x>=3", "0.99999999999999999999<=x & x<=2", TWO("", "3: 2.5"), "!a start lies in no cell"},
  {"a gap that ends on a cell", "==> <{x'=1}> x>=3", "0<=x & x<=1", TWO("", "3: 2.5"), "!a start lies in no cell"},
  {"a gap that starts on a cell", FALLS, "1<=x & x<=2", TWO("1.3: 1.25", ""), "!a start lies in no cell"},
  {"an end in no cell, where nothing is assumed", "x>=1 " FALLS, "1<=x & x<=2", TWO("", "2.5: 1.125"), "!does not end in the goal"},
  {"a gap with one start", "x=3/2 " FALLS, BOTH, TWO("1.3: 1.25", ""), "!a start lies in no cell"},
  {"a gap in the first box", FALLS, "x>=3 & x<=4 | x=1", GOOD, "!a start lies in no cell"},
  {"a gap in the last box", FALLS, "x=1 | x>=3 & x<=4", GOOD, "!a start lies in no cell"},
  {"starts without a bound", FALLS, "x>=0", GOOD, "!a start lies in no cell"},
  {"starts that are no boxes", FALLS, "x^2<=1", GOOD, "!a start lies in no cell"},
  {"starts under a negation", FALLS, "!(x>=0 & x<=2)", GOOD, "!a start lies in no cell"},
  {"starts bounded in another variable", FALLS, "0<=y & y<=2", GOOD, "!a start lies in no cell"},
  {"a start in the goal, outside the domain", "==> <{x'=-1 & x>=-1}> x<=0", "x<=0", "", "!a start lies in no cell"},
  {"a start in the goal, at a pole", "==> <{x'=1/x}> x<=0", "x=0", "", "!a start lies in no cell"},
  {"a goal that intervals miss", "==> <{x'=1}> x^2>=1", "-2<=x & x<=2", "", "!a start lies in no cell"},
  {"a goal that is turned round", "==> <{x'=1}> x^2<=1", "2<=x & x<=3", "", "!a start lies in no cell"},
  {"a goal with a pole", "==> <{x'=1}> 1/x^2>0", "-1<=x & x<=1", "", "!a start lies in no cell"},
  {"a goal without a bound", "==> <{x'=1}> x^2>=1", "true", "", "!a start lies in no cell"},

  {"a flight of no steps", FALLS, BOTH, TWO("1.3:", "2.5: 1.125"), "!takes no time"},
  {"a flight of no time", "==> [{x'=1}] x<=2", AROUND, ONE("0: 0"), "!too long"},
  {"a flight of no steps, in a box", "==> [{x'=1}] x<=2", AROUND, ONE("0:"), "!takes no time"},
  {"a flight from an unbounded cell", FALLS, "x>=0", "x|0; ; 5: 1", "!may not be regular"},
  {"out of the domain between its ends", "==> <{x'=-1 & x!=-1/2}> x<=-1", "0<=x & x<=1", TWO("3: 2.5", ""), "!not inside the domain"},
  {"out of the domain at its start", "==> <{x'=-1 & x<1}> x<=0", "0<=x & x<=1", TWO("1.3: 1.25", ""), "!not inside the domain"},
  {"a blow-up", "==> <{x'=x^2}> x<=-1", "1<=x & x<=2", TWO("", "9: 2"), "!too long"},
  {"a pole on the way", "==> <{x'=-1, y'=a/x}> x<=-1", "1<=x & x<=2 & y=0 & a=0", "a|0; ; a|0; y|0; ; y|0; " TWO("", "9: 4") "; ; ", "!too long"},
  {"a pole in a cell", "==> <{x'=-1/x}> x<=-1", "0<=x & x<=1", TWO("9: 0.125", ""), "!may not be regular"},

  {"a cut above its box", FALLS, BOTH, "x|0; x|1; ; ; ", "!outside its box"},
  {"a cut below its box", FALLS, BOTH, "x|0; ; x|-1; ; ", "!outside its box"},
  {"a cut at infinity", FALLS, BOTH, "x|inf; ; ", "!outside its box"},
  {"a cut at no number", FALLS, BOTH, "x|nan; ; ", "!outside its box"},
  {"a cut in another variable", FALLS, BOTH, "y|0; ; ", "!y is not a variable"},
  {"a part that is missing", FALLS, "x<=0", "x|0; ", "!do not cover"},
  {"a piece too many", FALLS, "x<=0", "; ", "!left over"},
  {"no modality", "==> x<=0", "x<=0", "", "!needs a box or a diamond"},
  {"a modality in the goal", "==> <{x'=-1}> [{x'=1}] x<=0", BOTH, GOOD, "!does not end in the goal"},
  {"a modality in a box", "==> [{x'=-x}] [{x'=1}] x<=2", AROUND, ONE("0: 0.25 0.25"), "!modality"},

  {"stays", "==> [{x'=-x}] x<=2", AROUND, ONE("0: 0.25 0.25"), ""},
  {"drifts away", "==> [{x'=1}] x<=2", AROUND, ONE("0: 0.25"), "!does not end in cells with flights"},
  {"breaks the claim at the start", "==> [{x'=-x}] x<1", AROUND, ONE("0: 0.25 0.25"), "!not inside the domain"},
  {"breaks it between its ends", "==> [{x'=1 & x<=5}] x!=3", AROUND, ONE("0: 7"), "!not inside the domain"},
  {"leaves the domain", "==> [{x'=1 & x<=5}] x<=9", AROUND, ONE("0: 7"), ""},
  {"leaves it in part", "==> [{x'=1 & x<=7}] x<=9", AROUND, ONE("0: 7"), "!does not end in cells with flights"},
  {"starts outside the domain", "==> [{x'=1 & x<=5}] false", "x>=6", "", ""},
  {"starts on its edge", "==> [{x'=1 & x<=5}] false", "x>=5", "", "!a start lies in no cell"},
  {"ends in a trap", "a>0; x<9 ==> [{x'=1}] x>=-2", AROUND, ONE("0: 7"), "a>0; x>=5 ==> [{x'=1}] x>=-2", "x>=5"},
  {"ends short of it", "==> [{x'=1}] x>=-2", AROUND, ONE("0: 5"), "!does not end in cells with flights", "x>=5"},
  {"a trap for a diamond", FALLS, BOTH, GOOD, "!only a box claim", "x<=1"},

  {"is in time", TIMED("t<=T"), BOTH, GOOD, "t=0 ==> T-t-5/2>=0", NULL, "t", "5/2"},
  {"is in time for its goal", "==> <{x'=-1, t'=1}> (x<=0 & t<3)", BOTH, GOOD, "==> 1/2-t>0", NULL, "t", "5/2"},
  {"is late", TIMED("t<=2"), BOTH, GOOD, "!whose rank is in time", NULL, "t", "2"},
  {"is late by a little", TIMED("t<=3"), BOTH, GOOD, "!whose rank is in time", NULL, "t", "2.49999999999999999999"},
  {"is there before it starts", TIMED("t<=-1"), "x<=0", "", "!whose rank is in time", NULL, "t", "-1"},
  {"is there at once", TIMED("t<=0"), "x<=0", "", "t=0 ==> -t>=0", NULL, "t", "0"},
  {"a clock without a bound", TIMED("t<=3"), BOTH, GOOD, "!needs a number", NULL, "t"},
  {"a bound that is no number", TIMED("t<=3"), BOTH, GOOD, "!needs a number", NULL, "t", "x"},
  {"a clock that is too fast", "==> <{x'=-1, t'=2 & t<=3}> x<=0", BOTH, GOOD, "!must be a clock", NULL, "t", "3"},
  {"a clock with no equation", "==> <{x'=-1, y'=0 & t<=3}> x<=0", BOTH, GOOD, "!must be a clock", NULL, "t", "3"},
  {"a clock alone", "==> <{t'=1 & t<=3}> true", "true", "", "!must be a clock", NULL, "t", "3"},
  {"a clock in a box", "==> [{x'=-x, t'=1}] t<=3", AROUND, ONE("0: 0.25 0.25"), "!must be a clock", NULL, "t", "3"},
  {"a clock that is read", "==> <{x'=t-1, t'=1}> x<=0", BOTH, GOOD, "!only be bounded from above", NULL, "t", "3"},
  {"a clock bounded from below", TIMED("t>=3"), BOTH, GOOD, "!only be bounded from above", NULL, "t", "3"},
  {"a clock bounded by what moves", TIMED("t<=x+3"), BOTH, GOOD, "!only be bounded from above", NULL, "t", "3"},
  {"a clock with a factor", TIMED("2*t<=7"), BOTH, GOOD, "!only be bounded from above", NULL, "t", "3"},
  {"a clock in an equation", TIMED("3-t=0"), BOTH, GOOD, "!only be bounded from above", NULL, "t", "3"},
  {"a clock in a disjunction", TIMED("(t<=3 | x>9)"), BOTH, GOOD, "!only be bounded from above", NULL, "t", "3"},
};
/* clang-format on */

static const LzPiece *piece_of(char *text) {
  double steps[4];
  size_t n = 0;
  const char *bar = strchr(text, '|');
  if (bar) {
    LzPiece *cut = lz_piece_halving(lz_name(lz_text("%.*s", (int)(bar - text), text)));
    cut->at = g_ascii_strtod(bar + 1, NULL);
    return cut;
  }
  if (!*text)
    return lz_piece_new(0, 0, NULL, 0);
  const double rank = g_ascii_strtod(text, &text);
  for (text++; *text && n < N(steps);)
    steps[n++] = g_ascii_strtod(text, &text);
  LzPiece *flight = lz_piece_new(4, 2, steps, n);
  flight->rank = rank;
  return flight;
}

static const LzPieces *pieces_of(const char *text) {
  g_autoptr(GPtrArray) pieces = g_ptr_array_new();
  g_auto(GStrv) parts = g_strsplit(lz_text("%s ", text), ";", -1);
  for (char **part = parts; *part; part++)
    g_ptr_array_add(pieces, (void *)piece_of(g_strstrip(*part)));
  return lz_pieces_from(pieces);
}

static const LzInference *infer(const struct Case *c, const LzDeadline *deadline, GError **error) {
  const LzFormula *culprit = NULL;
  const LzStep step = {LZ_CELLS,
                       formula(c->starts),
                       c->trap ? formula(c->trap) : NULL,
                       .name = lz_name(c->clock),
                       .bound = c->bound ? term(c->bound) : NULL,
                       .pieces = pieces_of(c->cells)};
  return lz_kernel_infer(sequent(c->goal), &step, deadline, &culprit, error);
}

static void test_case(const void *data) {
  const struct Case *c = data;
  g_autoptr(GError) error = NULL;
  const LzInference *inference = infer(c, NULL, &error);
  if (*c->result == '!') {
    g_assert_null(inference);
    assert_contains(error->message, c->result + 1);
    return;
  }
  g_assert_no_error(error);
  const LzSequents *premises = lz_inference_premises(inference);
  g_assert_cmpuint(premises->n, ==, *c->result ? 2 : 1);
  g_assert_true(lz_sequent_equal(
      premises->at[0], lz_sequent_new(sequent(c->goal)->assumptions, formula(c->starts))));
  g_assert_true(!*c->result || lz_sequent_equal(premises->at[1], sequent(c->result)));
}

static void assert_refused(const char *cells, const LzDeadline *deadline, const char *refusal) {
  g_autoptr(GError) error = NULL;
  g_assert_null(infer(&(const struct Case){"", FALLS, BOTH, cells}, deadline, &error));
  assert_contains(error->message, refusal);
}

static void test_limits(void) {
  assert_refused(lz_text("%s%s", repeated("x|0; ", LZ_MAX_CELL_DEPTH + 1),
                         repeated(";", LZ_MAX_CELL_DEPTH + 1)),
                 NULL, "do not cover");
  assert_refused(repeated(";", 2 * LZ_MAX_CELLS), NULL, "limit on cells");
  assert_refused(GOOD, &(const LzDeadline){0}, "time ran out");
}

static void test_depth_within_the_limit(void) {
  const char *cells =
      lz_text("%s%s", repeated("x|0; ", LZ_MAX_CELL_DEPTH), repeated(";", LZ_MAX_CELL_DEPTH));
  g_assert_nonnull(infer(&(const struct Case){"", FALLS, "x<=-1", cells}, NULL, NULL));
}

static void test_order_past_the_limit(void) {
  const LzPieces *pieces = pieces_of(GOOD);
  ((LzPiece *)pieces->at[3])->order = LZ_MAX_TAYLOR_ORDER + 1;
  const LzStep step = {LZ_CELLS, formula(BOTH), .pieces = pieces};
  g_autoptr(GError) error = NULL;
  g_assert_null(lz_kernel_infer(sequent(FALLS), &step, NULL, &(const LzFormula *){NULL}, &error));
  assert_contains(error->message, "the order must be");
}

static const char *halves(double low, double high, unsigned depth) {
  const double at = (low + high) / 2;
  return depth == 0 ? ""
                    : lz_text("x|%de-4; %s; %s", (int)(at * 1e4), halves(low, at, depth - 1),
                              halves(at, high, depth - 1));
}

/* There is no flight. But each start meets many cells, in each of which a long goal is judged. */
static void test_limit_on_searching(void) {
  const char *goal = lz_text("==> <{x'=1}> (x>=0 | %sx>3)", repeated("(x^2>1 | x>2) & ", 900));
  LzFlowTask task;
  g_assert_true(lz_cells_task_init(&task, sequent(goal), NULL, NULL));
  g_autoptr(GArray) starts = g_array_new(FALSE, FALSE, sizeof(LzRange));
  const LzCellTable table = {pieces_of(halves(0, 1, 10)), starts, true, INFINITY};
  g_array_append_vals(starts, &(const LzRange){0, 1}, 1);
  g_assert_true(lz_cells_check(&task, &table, NULL, NULL));
  while (starts->len < 2e11 / 1024 / task.cost * 1.1)
    g_array_append_vals(starts, &(const LzRange){0, 1}, 1);
  g_autoptr(GError) error = NULL;
  g_assert_false(lz_cells_check(&task, &table, NULL, &error));
  assert_contains(error->message, "limit on the work");
}

/* The one start would take seconds, and be covered in the end. */
static void test_searching_in_time(void) {
  const char *goal = lz_text("==> <{x'=1}> (%sx>=0)", repeated("atan(x)+tanh(x)>-1 & ", 190));
  const LzStep step = {LZ_CELLS, formula("0<=x & x<=1"), .pieces = pieces_of(halves(0, 1, 13))};
  const LzSequent *parsed = sequent(goal);
  const LzDeadline soon = lz_deadline_in(0.4, NULL);
  g_autoptr(GError) error = NULL;
  g_assert_null(lz_kernel_infer(parsed, &step, &soon, &(const LzFormula *){NULL}, &error));
  assert_contains(error->message, "time ran out");
}

static void test_rounding_mode(void) {
  fesetround(FE_UPWARD);
  assert_refused(GOOD, NULL, "not to round as IEEE 754");
  fesetround(FE_TONEAREST);
}

/* With no start to look at, only the flights can notice the time. */
static void test_flights_in_time(void) {
  LzFlowTask task;
  g_autoptr(GError) error = NULL;
  g_autoptr(GArray) starts = g_array_new(FALSE, FALSE, sizeof(LzRange));
  g_assert_true(lz_cells_task_init(&task, sequent(FALLS), NULL, NULL));
  g_assert_false(lz_cells_check(&task,
                                &(const LzCellTable){pieces_of(GOOD), starts, true, INFINITY},
                                &(const LzDeadline){0}, &error));
  assert_contains(error->message, "time ran out");
}

static void test_reverse(void) {
  const LzFormula *culprit = NULL;
  const LzStep step = {LZ_REVERSE, formula("x>1")};
  const LzSequents *premises = lz_inference_premises(lz_kernel_infer(
      sequent("a>0; x=2; y<a ==> [{x'=a/x, y'=1-y & y>0}] x>0"), &step, NULL, &culprit, NULL));
  g_assert_cmpuint(premises->n, ==, 2);
  g_assert_true(lz_sequent_equal(premises->at[0], sequent("a>0; x=2; y<a ==> x>1")));
  g_assert_true(lz_sequent_equal(premises->at[1],
                                 sequent("a>0; y>0; !x>0 ==> [{x'=-a/x, y'=y-1 & y>0}] !x>1")));
  g_autoptr(GError) error = NULL;
  g_assert_null(lz_kernel_infer(sequent("==> <{x'=1}> x>0"), &step, NULL, &culprit, &error));
  assert_contains(error->message, "needs a box");
}

static void test_jump_in_a_term(void) {
  const LzFormula *culprit = NULL;
  g_autoptr(GError) error = NULL;
  const LzStep step = {LZ_DBX, .term = term("floor(x)")};
  g_assert_null(lz_kernel_infer(sequent("==> [{x'=x}] x>0"), &step, NULL, &culprit, &error));
  assert_contains(error->message, "jump");
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  ADD_ROWS("/cells/kernel", cases, test_case);
  g_test_add_func("/cells/limits", test_limits);
  g_test_add_func("/cells/depth-within-the-limit", test_depth_within_the_limit);
  g_test_add_func("/cells/order-past-the-limit", test_order_past_the_limit);
  g_test_add_func("/cells/limit-on-searching", test_limit_on_searching);
  g_test_add_func("/cells/searching-in-time", test_searching_in_time);
  g_test_add_func("/cells/rounding-mode", test_rounding_mode);
  g_test_add_func("/cells/flights-in-time", test_flights_in_time);
  g_test_add_func("/cells/reverse", test_reverse);
  g_test_add_func("/cells/jump-in-a-term", test_jump_in_a_term);
  return g_test_run();
}
