/* Arithmetic and loading, within one process. */
#include "bench/figures.h"
#include "support/ring.h"

enum { RUNS = 21 };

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

static void certify(const void *goal) {
  const LzTheorem *theorem =
      lz_decide(lz_decisions_new(), sequent(goal), LZ_EFFORT_FULL, no_hurry())->theorem;
  g_assert_true(theorem && lz_theorem_is_certified(theorem));
}

static void load(const void *text) {
  g_autoptr(LzDocument) document = lz_document_new(text, strlen(text), NULL);
  LZ_EACH (e, lz_document_entries(document))
    g_assert_nonnull(e->claim);
}

int main(void) {
  LZ_POOL;
  const double ring = median_time(RUNS, certify, RING_OBLIGATION);
  print_row("Certify the Ring obligation", lz_text("%.1f ms", ring), "", "100 ms", ring < 100);
  const double few = median_time(RUNS, load, archive_of(100)),
               many = median_time(RUNS, load, archive_of(1000));
  print_row("Load an archive of 1,000 entries", lz_text("%.0f ms (%.1f ×)", many, many / few),
            lz_text("of 100: %.1f ms", few), "about 10 ×", many < 13 * few);
  return 0;
}
