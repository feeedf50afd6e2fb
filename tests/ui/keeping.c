/* The window never loses work. */
#include "ui/claims.h"
#include "ui/desktop.h"

#include <signal.h>

static void work_and_be_killed(void) {
  open_and_remove_domain();
  draw_ring(1, 1.41);
  g_printerr("the work is done\n");
  g_assert_cmpint(raise(SIGKILL), ==, 0);
}

static void test_recovery(void) {
  g_test_trap_subprocess("/keeping/recovery/subprocess", 0, G_TEST_SUBPROCESS_DEFAULT);
  g_test_trap_assert_failed();
  g_test_trap_assert_stderr("*the work is done*");
  g_application_activate(g_application_get_default());
  await_window();
  g_assert_nonnull(widget("This unsaved work was recovered"));
  assert_contains(text_of("goal-claim"), "COR");
  g_assert_true(lz_document_is_modified(lz_session_document(session())));
  g_assert_null(lz_session_recover());
  click_at(0, 1.1);
  click("use-SPc");
  click("apply");
  g_assert_cmpstr(text_of("verdict"), ==, "Proved");

  click("save");
  choose_file(scratch_path("recovered.loz"));
  AWAIT(!lz_document_is_modified(lz_session_document(session())));
  g_autoptr(GDir) copies = g_dir_open(scratch_path("lozenge/recovery"), 0, NULL);
  g_assert_null(g_dir_read_name(copies));
}

static void test_prompt_on_closing(void) {
  const char *path =
      write_scratch("mine.loz", read_text(source_path("data/examples/first-proof.loz")));
  open_window(path);
  fill_in("field-goal", "u>=3");
  press("ctrl+w");
  click("Cancel");
  focus_window("LzWindow");
  g_assert_cmpstr(text_of("field-goal"), ==, "u>=3");
  press("ctrl+w");
  click("Discard");
  AWAIT(!find("LzWindow"));
  g_assert_null(strstr(read_text(path), "u>=3"));
  g_assert_null(lz_session_recover());

  open_window(path);
  fill_in("field-goal", "u>=4");
  press("ctrl+w");
  focus_window("AdwMessageDialog");
  press("Return");
  AWAIT(!find("LzWindow"));
  assert_contains(read_text(path), "u>=4");
}

static void test_unparsable_work_is_saved(void) {
  const char *path =
      write_scratch("sample.loz", read_text(source_path("tests/samples/version-1.loz")));
  open_window(path);
  g_assert_cmpstr(text_of("verdict"), ==, "Proved");
  click("as-text");
  fill_in("field-claim", "x > /* End.");
  g_assert_cmpstr(text_of("verdict"), ==, "Unreadable");
  press("ctrl+s");
  press("ctrl+w");
  AWAIT(!find("LzWindow"));
  assert_contains(read_text(path), "reach: dV(eps=\"2/m\")");
  open_window(path);
  g_assert_cmpstr(text_of("field-claim"), ==, "x > /* End.");
}

static const char *change_elsewhere(const char *old, const char *new) {
  return write_scratch("mine.loz", replaced(read_text(scratch_path("mine.loz")), old, new));
}

static void test_saving_over_a_change(void) {
  open_window(write_scratch("mine.loz", read_text(source_path("data/examples/first-proof.loz"))));
  fill_in("field-goal", "u>=3");
  const char *path = change_elsewhere("Problem", "/* theirs */ Problem");
  press("ctrl+s");
  g_assert_nonnull(widget("The Document Was Not Saved"));
  click("Cancel");
  focus_window("LzWindow");
  assert_contains(read_text(path), "theirs");
  click("dismiss");
  g_assert_null(find("origin-notice"));

  press("ctrl+w");
  focus_window("AdwMessageDialog");
  press("Return");
  g_assert_nonnull(widget("The Document Was Not Saved"));
  click("Overwrite");
  AWAIT(!find("LzWindow"));
  assert_contains(read_text(path), "u>=3");
}

static void test_a_change_is_noticed_on_coming_back(void) {
  open_window(write_scratch("mine.loz", read_text(source_path("data/examples/first-proof.loz"))));
  fill_in("field-goal", "u>=3");
  press("ctrl+g");
  focus_window("LzWelcome");
  change_elsewhere("End Lozenge.", "ArchiveEntry \"More\" Problem 1>0 End. End.\nEnd Lozenge.");
  press("ctrl+w");
  focus_window("LzWindow");
  assert_contains(text_of("origin-notice"), "Another program has changed “mine.loz”.");
  g_assert_null(find("file.reload"));
  g_assert_cmpstr(text_of("field-goal"), ==, "u>=3");
  click("file.discard-and-reload");
  g_assert_null(find("origin-notice"));
  g_assert_cmpstr(text_of("field-goal"), !=, "u>=3");
  g_assert_cmpuint(
      g_list_model_get_n_items(gtk_drop_down_get_model(GTK_DROP_DOWN(widget("entries")))), ==, 2);
}

static void export(const char *item, const char *name, const char *content) {
  click("main-menu");
  click(item);
  choose_file(scratch_path(name));
  AWAIT(g_file_test(scratch_path(name), G_FILE_TEST_EXISTS));
  assert_contains(read_text(scratch_path(name)), content);
  settle();
}

static void test_exports(void) {
  open_window(source_path("tests/samples/version-1.loz"));
  export("Portrait…", "portrait.svg", "<svg");
  export("Proof as LaTeX…", "proof.tex", "\\textbf{Proved.}");
  export("Proof as a Web Page…", "proof.html", "data:image/png");
}

static void test_export_goes_beside_the_document(void) {
  open_window(write_scratch("mine.loz", read_text(source_path("tests/samples/version-1.loz"))));
  press("ctrl+e");
  focus_window("GtkFileChooserDialog");
  GtkFileChooser *chooser = GTK_FILE_CHOOSER(widget("GtkFileChooserDialog"));
  g_autoptr(GFile) folder = NULL;
  AWAIT((folder = gtk_file_chooser_get_current_folder(chooser)));
  press("Return");
  AWAIT(g_file_test(scratch_path("mine.json"), G_FILE_TEST_EXISTS));
  assert_contains(read_text(scratch_path("mine.json")), "Decay");
  settle();
}

int main(int argc, char **argv) {
  desktop_init(&argc, &argv);
  desktop_add("/keeping/recovery", test_recovery);
  desktop_add("/keeping/recovery/subprocess", work_and_be_killed);
  desktop_add("/keeping/prompt", test_prompt_on_closing);
  desktop_add("/keeping/unparsable", test_unparsable_work_is_saved);
  desktop_add("/keeping/conflict", test_saving_over_a_change);
  desktop_add("/keeping/reload", test_a_change_is_noticed_on_coming_back);
  desktop_add("/keeping/exports", test_exports);
  desktop_add("/keeping/export-place", test_export_goes_beside_the_document);
  return desktop_run();
}
