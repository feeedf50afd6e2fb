/* Prints the benchmark as a Markdown table. Arguments choose rows by a part of their name. */
#include "support/ring.h"
#include "support/support.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static const char *archive_of(int entries) {
  GString *text = g_string_new("SharedDefinitions Real sq(Real a) = a^2; End.\n");
  for (int i = 1; i <= entries; i++)
    g_string_append_printf(text,
                           "ArchiveEntry \"Spiral %d\"\n"
                           "Definitions Real r = %d/4; Bool start <-> sq(u)+sq(v)=r; End.\n"
                           "ProgramVariables Real u, v; End.\n"
                           "Problem\n"
                           "  start -> <{u'=-v-u*(r-u^2-v^2), v'=u-v*(r-u^2-v^2) & u<=%d}"
                           "@invariant(sq(u)+sq(v)>=r)> sq(u)+sq(v)>=2*r\n"
                           "End.\n"
                           "Tactic \"proof\" implyR(1); ODE(1) End.\n"
                           "End.\n",
                           i, i, i);
  return lz_text_finish(text);
}

static const char *archive_of_100(void) {
  return archive_of(100);
}

static const char *archive_of_1000(void) {
  return archive_of(1000);
}

static const char *ring_obligation(void) {
  return RING_OBLIGATION;
}

static const char *article(void) {
  return read_text(source_path("data/examples/article.loz"));
}

/* Each of these stops the program unless it gets the right result. */

static void certify(const char *goal) {
  const LzTheorem *theorem =
      lz_decide(lz_decisions_new(), sequent(goal), LZ_EFFORT_FULL, no_hurry())->theorem;
  g_assert_true(theorem && lz_theorem_is_certified(theorem));
}

static void load(const char *text) {
  g_autoptr(LzDocument) document = lz_document_new(text, strlen(text), NULL);
  LZ_EACH (e, lz_document_entries(document))
    g_assert_nonnull(e->claim);
}

static void replay_scripts(const char *text) {
  g_autoptr(LzDocument) document = lz_document_new(text, strlen(text), NULL);
  for (size_t i = 0; i < lz_document_entries(document)->n; i++) {
    const LzProofContext context = context_for(lz_document_entries(document)->at[i]);
    const LzScripts *script = lz_document_script(document, i, NULL);
    if (script->n > 0)
      g_assert_nonnull(lz_proof_new(&context, script)->outcome.theorem);
  }
}

static const struct Row {
  const char *name;
  const char *(*input)(void); /* not timed */
  void (*work)(const char *input);
  int runs;
  const char *target;
  bool is_relative; /* also print the time as a multiple of the previous row's */
} rows[] = {
    {"Certify the Ring obligation", ring_obligation, certify, 21, "under 100 ms"},
    {"Load an archive of 100 entries", archive_of_100, load, 21, ""},
    {"Load an archive of 1,000 entries", archive_of_1000, load, 21, "about 10 ×", true},
    {"Replay the scripts of article.loz", article, replay_scripts, 3, ""},
};

static double milliseconds(clockid_t clock) {
  struct timespec now;
  clock_gettime(clock, &now);
  return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

static int by_size(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double median(double *times, int n) {
  qsort(times, (size_t)n, sizeof *times, by_size);
  return times[n / 2];
}

/* Other programs stretch the wall time. The CPU time leaves out solvers, which are processes. */
typedef struct {
  double cpu, wall;
} Times;

static Times measure(const struct Row *row) {
  const char *input = row->input();
  double *cpu = LZ_ARRAY(double, row->runs), *wall = LZ_ARRAY(double, row->runs);
  for (int i = 0; i < row->runs; i++) {
    LZ_POOL;
    const Times began = {milliseconds(CLOCK_PROCESS_CPUTIME_ID), milliseconds(CLOCK_MONOTONIC)};
    row->work(input);
    cpu[i] = milliseconds(CLOCK_PROCESS_CPUTIME_ID) - began.cpu;
    wall[i] = milliseconds(CLOCK_MONOTONIC) - began.wall;
  }
  return (Times){median(cpu, row->runs), median(wall, row->runs)};
}

static bool is_chosen(const struct Row *row, char *const *words) {
  for (char *const *word = words; *word; word++)
    if (strstr(row->name, *word))
      return true;
  return !*words;
}

int main(int argc G_GNUC_UNUSED, char **argv) {
  printf("| Task | Runs | CPU, median | Wall, median | Target |\n|---|---|---|---|---|\n");
  double previous = 0;
  for (const struct Row *row = rows; row < rows + N(rows); row++) {
    LZ_POOL;
    const Times times = is_chosen(row, argv + 1) ? measure(row) : (Times){0};
    const char *ratio =
        row->is_relative && previous > 0 ? lz_text(" (%.1f ×)", times.cpu / previous) : "";
    if (times.wall > 0)
      printf("| %s | %d | %.1f ms%s | %.1f ms | %s |\n", row->name, row->runs, times.cpu, ratio,
             times.wall, row->target);
    (void)fflush(stdout);
    previous = times.cpu;
  }
  return 0;
}
