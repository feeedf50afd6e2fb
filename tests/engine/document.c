/* Editing, saving and opening again. */
#include "support/support.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

static const char archive[] = "/* before */\nSharedDefinitions Real c = 3; End.\n"
                              "ArchiveEntry \"A \\\"quoted\\\" <name>\"\nProblem /* inside */ x=0 "
                              "-> <{x'=2 & x<=c}> x>=c End.\nTactic \"t\" QE End.\nEnd.\n"
                              "// between\nArchiveEntry \"Other\" Problem [x:=1;] x>0 End. End.\n"
                              "ArchiveEntry \"Broken\" Problem x> End. End. /* after */";

static LzDocument *open_text(const char *text) {
  g_autoptr(GError) error = NULL;
  LzDocument *document = lz_document_new(text, strlen(text), &error);
  g_assert_no_error(error);
  const LzProofContext context = context_for(lz_document_entries(document)->at[0]);
  const LzScripts *script = lz_document_script(document, 0, NULL);
  lz_document_set_proof(document, 0, lz_proof_new(&context, script ? script : lz_scripts_empty()));
  return document;
}

static void redo_at(LzDocument *document, const LzProof *node, const LzCommand *command) {
  const LzProofContext context = context_for(lz_document_entries(document)->at[0]);
  const LzProof *replacement =
      lz_proof_redo(&context, node, command, command ? lz_proof_steps(node) : NULL);
  lz_document_set_proof(document, 0,
                        lz_proof_replace(lz_document_proof(document, 0), node, replacement));
}

static void apply(LzDocument *document, const LzCommand *command) {
  redo_at(document, lz_proof_first_open(lz_document_proof(document, 0)), command);
}

static LzDocument *proved(void) {
  LzDocument *document = open_text(archive);
  apply(document, lz_command_new("COR"));
  apply(document, lz_command_with(lz_command_new("dV"), "eps", "c/3 /* \"one\" */"));
  g_assert_nonnull(lz_document_proof(document, 0)->outcome.theorem);
  return document;
}

static const char *script_of(const LzDocument *document) {
  return lz_scripts_print(lz_document_script(document, 0, NULL), 0);
}

static void test_round_trip(void) {
  g_autoptr(LzDocument) document = proved();
  const LzView *view =
      lz_view_new(&(const LzView){NULL, lz_name("x"), 0.1, -1.0 / 3, 2.5e-7, ode("k'=-7/2")->field,
                                  lz_starts_of(ode("x'=-2, y'=pi/3")->field)});
  lz_document_set_view(document, 0, view);
  g_assert_true(lz_document_is_modified(document));
  g_assert_true(lz_document_save(document, scratch_path("a.loz"), NULL));
  g_assert_false(lz_document_is_modified(document));

  const char *text = read_text(scratch_path("a.loz"));
  g_autoptr(LzDocument) again = open_text(text);
  g_assert_cmpstr(lz_document_text(again), ==, text);
  g_assert_cmpstr(script_of(again), ==, script_of(document));
  g_assert_nonnull(lz_document_proof(again, 0)->outcome.theorem);
  g_assert_cmpstr(lz_scripts_print(lz_view_write(lz_document_view(again, 0)), 0), ==,
                  lz_scripts_print(lz_view_write(view), 0));
  g_assert_cmpfloat(lz_document_view(again, 0)->centre_y, ==, view->centre_y);
  g_assert_cmpstr(lz_document_entries(again)->at[0]->name, ==, "A \"quoted\" <name>");
  const char *const kept[] = {"/* before */",         "/* inside */", "// between", "/* after */",
                              "Tactic \"t\" QE End.", "[x:=1;]",      "x> End."};
  for (size_t i = 0; i < N(kept); i++)
    assert_contains(text, kept[i]);
}

static void test_other_sources_become_documents(void) {
  const char *const sources[] = {"/* why */ x>0 -> x>=0 // so",
                                 "ProgramVariables. R x. End. Problem. x>0 -> x>=0 End."};
  for (size_t i = 0; i < N(sources); i++) {
    g_autoptr(LzDocument) document = open_text(sources[i]);
    g_autoptr(LzDocument) again = open_text(lz_document_text(document));
    g_assert_cmpstr(show(lz_document_entries(again)->at[0]->claim), ==, "x > 0 -> x >= 0");
    g_assert_true(lz_document_is_native(again) && !lz_document_is_native(document));
  }
}

static void test_undo_and_redo(void) {
  g_autoptr(LzDocument) document = proved();
  const char *whole = script_of(document);
  lz_document_undo(document, 0);
  g_assert_cmpstr(script_of(document), ==, "COR\n");
  g_assert_null(lz_document_proof(document, 0)->outcome.theorem);
  lz_document_undo(document, 0);
  g_assert_false(lz_document_can_undo(document, 0) || lz_document_is_modified(document));
  lz_document_redo(document, 0);
  lz_document_redo(document, 0);
  g_assert_cmpstr(script_of(document), ==, whole);
  lz_document_undo(document, 0);
  apply(document, lz_command_new("dV"));
  g_assert_false(lz_document_can_redo(document, 0));
}

static void test_editing_keeps_what_follows(void) {
  g_autoptr(LzDocument) document = proved();
  const char *whole = script_of(document);
  redo_at(document, lz_document_proof(document, 0)->premises->at[0], lz_command_new("dGt"));
  g_assert_cmpstr(script_of(document), ==, replaced(whole, "COR", "dGt"));
  redo_at(document, lz_document_proof(document, 0)->premises->at[0], lz_command_new("COR"));
  g_assert_nonnull(lz_document_proof(document, 0)->outcome.theorem);
}

static void test_editing_one_step_reuses_the_arithmetic(void) {
  const LzProofContext context = context_for(entry("x=1 -> <{x'=x^2 & x>0}> x>=3"));
  const char *script = "DR { reach: SPc(set=\"1<=x<=3\", variant=\"x\") }";
  replay(&context, script);
  const unsigned before = lz_decisions_hits(context.decisions);
  g_assert_nonnull(replay(&context, replaced(script, "\"x\"", "\"2*x\""))->outcome.theorem);
  g_assert_cmpuint(lz_decisions_hits(context.decisions), >=, before + 8);
}

static void test_unreadable_proof_is_kept(void) {
  g_autoptr(LzDocument) document = open_text("Lozenge 1. ArchiveEntry \"e\" Problem <{x'=2}> x>0 "
                                             "End. Proof dV(( my idea End. End. End Lozenge.");
  g_autoptr(GError) error = NULL;
  g_assert_null(lz_document_script(document, 0, &error));
  assert_contains(error->message, "line 1, column 64");
  assert_contains(lz_document_text(document), "Proof dV(( my idea End.");
  apply(document, lz_command_new("dV"));
  assert_contains(lz_document_text(document), "Proof\n  // dV(( my idea\n  dV\nEnd.");
  g_autoptr(LzDocument) again = open_text(lz_document_text(document));
  redo_at(again, lz_document_proof(again, 0)->premises->at[0], NULL);
  assert_contains(lz_document_text(again), "Proof\n  // dV(( my idea\nEnd.");
}

static void assert_not_overwritten(const char *name, const char *content, const char *cause) {
  g_autoptr(LzDocument) document = proved();
  g_autoptr(GError) error = NULL;
  const char *path = write_scratch(name, content);
  g_assert_false(lz_document_save(document, path, &error));
  assert_contains(error->message, cause);
  g_assert_cmpstr(read_text(path), ==, content);
  g_assert_true(lz_document_is_modified(document));
}

static void test_what_is_never_overwritten(void) {
  g_autoptr(LzDocument) document = proved();
  const char *text = lz_document_text(document);
  assert_not_overwritten("a.kyx", archive, "not a Lozenge document");
  assert_not_overwritten("b.kyx", text, "never overwritten");
  assert_not_overwritten("newer.loz", replaced(text, "Lozenge 2.", "Lozenge 3."),
                         "open it with a newer Lozenge");
  assert_not_overwritten("short.loz", lz_text("%.200s", text), "cut short");
}

static void test_every_truncation_is_noticed(void) {
  g_autoptr(LzDocument) document = proved();
  const char *text = lz_document_text(document);
  for (size_t length = strlen("Lozenge 1"); length < strlen(text) - strlen(".\n"); length++) {
    g_autoptr(GError) error = NULL;
    g_assert_null(lz_document_new(text, length, &error));
    assert_contains(error->message, "cut short");
  }
}

static void assert_failed_save_loses_nothing(const char *path, void (*break_disk)(void),
                                             void (*mend_disk)(void)) {
  g_autoptr(LzDocument) document = proved();
  g_assert_true(lz_document_save(document, path, NULL));
  const char *before = read_text(path);
  lz_document_undo(document, 0);
  g_autoptr(GError) error = NULL;
  break_disk();
  const bool is_saved = lz_document_save(document, path, &error);
  mend_disk();
  g_assert_false(is_saved);
  g_assert_nonnull(error);
  g_assert_cmpstr(read_text(path), ==, before);
  g_assert_true(lz_document_is_modified(document));
  g_assert_true(lz_document_save(document, path, NULL));
}

static void limit_files(rlim_t bytes) {
  struct rlimit limit;
  getrlimit(RLIMIT_FSIZE, &limit);
  limit.rlim_cur = MIN(bytes, limit.rlim_max);
  g_assert_true(signal(SIGXFSZ, SIG_IGN) != SIG_ERR);
  g_assert_cmpint(setrlimit(RLIMIT_FSIZE, &limit), ==, 0);
}

static void fill_disk(void) {
  limit_files(100);
}

static void free_disk(void) {
  limit_files(RLIM_INFINITY);
}

static void test_full_disk(void) {
  assert_failed_save_loses_nothing(scratch_path("a.loz"), fill_disk, free_disk);
}

/* Permissions do not bind root, so the test then runs as an ordinary user. */
static void lock_folder(void) {
  g_assert_cmpint(g_chmod(scratch_path("a.loz"), 0666) | g_chmod(g_get_home_dir(), 0555), ==, 0);
  g_assert_true(getuid() != 0 || seteuid(65534) == 0);
}

static void unlock_folder(void) {
  g_assert_cmpint(seteuid(getuid()), ==, 0);
  g_assert_cmpint(g_chmod(g_get_home_dir(), 0755), ==, 0);
}

static void test_read_only_folder(void) {
  assert_failed_save_loses_nothing(scratch_path("a.loz"), lock_folder, unlock_folder);
}

static void test_assumptions_keep_their_order(void) {
  const LzProofContext context = context_for(entry("a>0 & b>0 & c>0 & d>0 -> <{x'=1}> x<=a"));
  assert_contains(lz_print_sequent(replay(&context, "")->premises->at[0]->goal, LZ_ASCII),
                  "a > 0, b > 0, c > 0, d > 0 ==>");
}

static void test_block_ends_with_a_gap(void) {
  const char *text = "Lemma \"a\" Problem x>0 End. Proof dV End\n. End.";
  g_autoptr(LzDocument) document = lz_document_new(text, strlen(text), NULL);
  g_assert_true(lz_document_save(document, scratch_path("a.loz"), NULL));
  g_autoptr(LzDocument) again = lz_document_open(scratch_path("a.loz"), NULL);
  g_assert_cmpstr(lz_scripts_print(lz_document_script(again, 0, NULL), 0), ==, "dV\n");
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  g_test_add_func("/document/round-trip", test_round_trip);
  g_test_add_func("/document/other-sources", test_other_sources_become_documents);
  g_test_add_func("/document/undo-and-redo", test_undo_and_redo);
  g_test_add_func("/document/editing-keeps-what-follows", test_editing_keeps_what_follows);
  g_test_add_func("/document/editing-reuses-arithmetic",
                  test_editing_one_step_reuses_the_arithmetic);
  g_test_add_func("/document/unreadable-proof-is-kept", test_unreadable_proof_is_kept);
  g_test_add_func("/document/never-overwritten", test_what_is_never_overwritten);
  g_test_add_func("/document/truncation", test_every_truncation_is_noticed);
  g_test_add_func("/document/full-disk", test_full_disk);
  g_test_add_func("/document/read-only-folder", test_read_only_folder);
  g_test_add_func("/document/order-of-assumptions", test_assumptions_keep_their_order);
  g_test_add_func("/document/block-ends-with-a-gap", test_block_ends_with_a_gap);
  return g_test_run();
}
