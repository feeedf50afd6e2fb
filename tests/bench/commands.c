/* lozenge-cli, as a user runs it. */
#include "bench/figures.h"
#include "support/run.h"
#include "support/table_2.h"

#include <math.h>

enum { RUNS = 5 };

static const char *const table_2[] = {TABLE_2_ENTRIES};

static void succeed(const void *command) {
  g_assert_cmpint(run("%s", (const char *)command).status, ==, 0);
}

/* Z3 overruns its own limit on a leaf, so the whole has one too. */
static void replay_table_2(void) {
  double total = 0, baseline = 0;
  unsigned faster = 0;
  for (size_t i = 0; i < N(table_2); i++) {
    const char *entry =
        lz_text("'%s' --entry '%s'", source_path("data/examples/article.loz"), table_2[i]);
    const double time = median_time(RUNS, succeed, lz_text("cli prove %s", entry));
    succeed(lz_text("cli export %s --to smtlib -o leaves.smt2", entry));
    const double z3 = median_time(1, succeed, "z3 -t:10000 -T:30 leaves.smt2; test $? != 127");
    total += time;
    baseline += z3;
    faster += time < z3;
  }
  print_row("Replay Table 2’s scripts, a process each",
            lz_text("%.0f ms in all; faster on %u of %zu", total, faster, N(table_2)),
            lz_text("Z3 on their arithmetic: %.1f s", baseline / 1e3), "faster on each; 500 ms",
            faster == N(table_2) && total <= 500);
}

static double milliseconds(JsonObject *result) {
  return 1e3 * json_object_get_double_member(result, "seconds");
}

/* A problem says so in its description, and an example by its script. */
static bool is_false(const LzDocument *document, size_t i) {
  const LzScripts *script = lz_document_script(document, i, NULL);
  return g_str_has_prefix(lz_document_entries(document)->at[i]->description, "False") ||
         (script->n > 0 && g_str_equal(script->at[0]->command->rule, LZ_REFUTE));
}

typedef struct {
  GArray *searches, *checks;
  unsigned slower; /* on how many the check took longer than the search */
  double excess;   /* by how much at most */
} Times;

/* Adds the times of the entries that are decided. */
static void search_and_check(const char *file, Times *times) {
  g_auto(GStrv) lines = g_strsplit(
      run("cli prove '%s' --auto --json --jobs 1 --out proofs", source_path(file)).out, "\n", -1);
  unsigned n = 0, right = 0, certified = 0;
  g_autoptr(LzDocument) document = lz_document_open(source_path(file), NULL);
  for (; lines[n] && *lines[n]; n++) {
    JsonObject *found = json_of((Run){0, lines[n]});
    if (!json_object_has_member(found, "derivation"))
      continue;
    g_assert_cmpstr(json_object_get_string_member(found, "verdict"), ==,
                    is_false(document, n) ? "refuted" : "proved");
    right++;
    g_array_append_vals(times->searches, &(const double){milliseconds(found)}, 1);
    if (!g_str_equal(json_object_get_string_member(found, "arithmetic"), "certified"))
      continue;
    const Run check = run("cli check --no-solver --json '%s'",
                          json_object_get_string_member(found, "derivation"));
    g_assert_cmpint(check.status, ==, 0);
    certified++;
    const double time = milliseconds(json_of(check));
    g_array_append_val(times->checks, time);
    times->slower += time > milliseconds(found);
    times->excess = MAX(times->excess, time - milliseconds(found));
  }
  print_row(lz_text("`prove --auto` on `%s`", file),
            lz_text("%u of %u decided, %u certified", right, n, certified), "", "", true);
}

static void search(void) {
  g_autoptr(GArray) searches = g_array_new(FALSE, FALSE, sizeof(double));
  g_autoptr(GArray) checks = g_array_new(FALSE, FALSE, sizeof(double));
  Times times = {searches, checks};
  search_and_check("data/examples/article.loz", &times);
  search_and_check("tests/problems/field.kyx", &times);
  const double search = quantile(searches, 0.5), check = quantile(checks, 0.5);
  print_row("Those searches", lz_text("median %.0f ms", search), "", "100 ms", search < 100);
  print_row("`check --no-solver` on their derivations", lz_text("median %.1f ms", check), "",
            "20 ms", check < 20);
  print_row(
      "The same, against the search",
      lz_text("slower on %u of %u, by up to %.0f ms", times.slower, checks->len, times.excess), "",
      "on none", times.slower == 0);
  search_and_check("tests/problems/more.kyx", &times);
  g_array_set_size(searches, 0);
  search_and_check("tests/problems/functions.kyx", &times);
  const double with_functions = quantile(searches, 0.5);
  print_row("Those searches", lz_text("median %.0f ms", with_functions), "", "500 ms",
            with_functions < 500);
  search_and_check("tests/problems/more-functions.kyx", &times);
}

static double chain(int n) {
  GString *claim = g_string_new("\\forall tau <{x1'=-x1");
  for (int i = 2; i <= n; i++)
    g_string_append_printf(claim, ", x%d'=x%d-x%d", i, i - 1, i);
  const char *path = write_scratch("chain.kyx", lz_text("%s, t'=1}> t>tau", lz_text_finish(claim)));
  g_autoptr(GArray) times = g_array_new(FALSE, FALSE, sizeof(double));
  for (int i = 0; i < RUNS; i++) {
    const Run result = run("cli prove '%s' --json", path);
    g_assert_cmpint(result.status, ==, 0);
    g_array_append_vals(times, &(const double){milliseconds(json_of(result))}, 1);
  }
  return quantile(times, 0.5);
}

static void measure(void) {
  replay_table_2();
  search();
  const double shorter = chain(10), longer = chain(100);
  print_row("Existence for a chain of 100 linear equations",
            lz_text("%.0f ms (%.0f ×)", longer, longer / shorter),
            lz_text("of 10: %.1f ms", shorter), "100 ×", longer <= 100 * shorter);
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  g_test_add_func("/bench/commands", measure);
  return g_test_run();
}
