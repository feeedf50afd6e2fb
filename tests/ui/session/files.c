/* Saving, other programs' changes, recovery and exports. */
#include "ui/session/sitting.h"

#include "engine/document/problem.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#define CLAIM(goal) "x=0 -> <{x'=9-x}> x>=" goal

static bool is_modified(Sitting *s) {
  return lz_document_is_modified(lz_session_document(s));
}

static Sitting *open_mine(void) {
  return open_file(write_scratch("mine.loz", document_with(CLAIM("1"), "")));
}

static LzOriginState state_of(Sitting *s) {
  act(s, lz_session_check_origin);
  return lz_session_origin_state(s);
}

/* The file keeps its inode, its size and its times. */
static void change_in_place(const char *path) {
  struct stat old;
  g_assert_cmpint(stat(path, &old), ==, 0);
  const char *text = replaced(read_text(path), "x>=1", "x>=7");
  FILE *file = fopen(path, "r+e");
  g_assert_true(file && fputs(text, file) >= 0 && fclose(file) == 0);
  g_assert_cmpint(utimensat(AT_FDCWD, path, (struct timespec[]){old.st_atim, old.st_mtim}, 0), ==,
                  0);
}

static void replace(const char *path) {
  g_assert_true(g_file_set_contents(path, document_with(CLAIM("7"), "dV"), -1, NULL));
}

static void spoil(const char *path) {
  g_assert_true(g_file_set_contents(path, "<<<<<<< theirs", -1, NULL));
}

static void take_away(const char *path) {
  g_assert_cmpint(g_unlink(path), ==, 0);
}

static const struct {
  const char *name;
  void (*meddle)(const char *path);
  LzOriginState state;
} meddlings[] = {{"in-place", change_in_place, LZ_ORIGIN_CHANGED},
                 {"replaced", replace, LZ_ORIGIN_CHANGED},
                 {"spoiled", spoil, LZ_ORIGIN_CHANGED},
                 {"deleted", take_away, LZ_ORIGIN_GONE}};

static const char *content_of(const char *path) {
  return g_file_test(path, G_FILE_TEST_EXISTS) ? read_text(path) : NULL;
}

static void assert_conflict(Sitting *s, const char *path) {
  g_autoptr(GError) error = NULL;
  const char *theirs = content_of(path);
  g_assert_false(lz_session_save(s, path, &error));
  g_assert_error(error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG);
  g_assert_cmpstr(content_of(path), ==, theirs);
}

static void test_meddling(const void *row) {
  const __typeof__(meddlings[0]) *m = row;
  g_autoptr(Sitting) s = open_mine();
  const char *path = scratch_path("mine.loz");
  /* Since it was opened, and then since it was saved. */
  for (int i = 0; i < 2; i++) {
    edit(s, lz_text(CLAIM("1+%d"), i));
    m->meddle(path);
    assert_conflict(s, path);
    g_assert_cmpint(lz_session_origin_state(s), ==, m->state);
    g_assert_true(is_modified(s));
    g_assert_true(lz_session_overwrite(s, NULL));
    assert_contains(read_text(path), lz_text("x>=1+%d", i));
    g_assert_cmpint(state_of(s), ==, LZ_ORIGIN_INTACT);
  }
  m->meddle(path);
  g_assert_cmpint(state_of(s), ==, m->state);
  g_assert_cmpint(is_modified(s), ==, m->state == LZ_ORIGIN_GONE);
  const char *theirs = content_of(path);
  g_assert_true(lz_session_save(s, scratch_path("other.loz"), NULL));
  g_assert_cmpint(state_of(s), ==, LZ_ORIGIN_INTACT);
  g_assert_cmpstr(content_of(path), ==, theirs);
}

static void test_own_orbits_are_work(void) {
  g_autoptr(Sitting) s = open_mine();
  act(s, lz_session_reset_view);
  g_assert_false(is_modified(s));
  lz_session_add_orbit(s, (LzPoint){0, 3});
  g_assert_true(is_modified(s));
  act(s, lz_session_undo);
  g_assert_false(is_modified(s));
}

static void test_the_same_content_is_no_change(void) {
  g_autoptr(Sitting) s = open_mine();
  const char *path = scratch_path("mine.loz"), *text = read_text(path);
  spoil(path);
  g_assert_cmpint(state_of(s), ==, LZ_ORIGIN_CHANGED);
  write_scratch("mine.loz", text);
  g_assert_cmpint(state_of(s), ==, LZ_ORIGIN_INTACT);
  g_assert_true(lz_session_save(s, path, NULL));
}

static void test_another_path_to_the_same_file(void) {
  g_autoptr(Sitting) s = open_mine();
  g_assert_cmpint(symlink("mine.loz", scratch_path("link.loz")), ==, 0);
  replace(scratch_path("mine.loz"));
  assert_conflict(s, scratch_path("link.loz"));
}

static void test_reload(void) {
  g_autoptr(Sitting) s = open_mine();
  const char *path = scratch_path("mine.loz");
  edit(s, CLAIM("2"));
  spoil(path);
  g_assert_false(lz_session_reload(s, false, NULL));
  write_scratch("mine.loz", "Lozenge 1.\nArchiveEntry");
  g_assert_false(lz_session_reload(s, true, NULL));
  write_scratch("mine.loz", replaced(document_with(CLAIM("7"), "dV"), "ArchiveEntry",
                                     "ArchiveEntry \"B\" Problem 1>0 End. End.\nArchiveEntry"));
  g_assert_false(lz_session_reload(s, false, NULL));
  assert_contains(lz_problem_text(lz_session_entry(s)), "x>=2");

  g_assert_true(lz_session_reload(s, true, NULL));
  g_assert_cmpint(state_of(s), ==, LZ_ORIGIN_INTACT);
  g_assert_cmpuint(lz_session_entry_number(s), ==, 1);
  assert_contains(lz_problem_text(lz_session_entry(s)), "x>=7");
  g_assert_cmpstr(lz_session_title(s), ==, "Proved");
  g_assert_false(is_modified(s));

  write_scratch("mine.loz", replaced(document_with(CLAIM("8"), ""), "\"A\"", "\"C\""));
  g_assert_true(lz_session_reload(s, false, NULL));
  g_assert_cmpuint(lz_session_entry_number(s), ==, 0);
  g_assert_true(lz_session_save(s, path, NULL));
}

static void test_an_archive_is_watched_but_not_saved_to(void) {
  g_autoptr(Sitting) s = open_file(write_scratch("a.kyx", CLAIM("1")));
  g_assert_null(lz_session_path(s));
  write_scratch("a.kyx", CLAIM("2"));
  g_assert_cmpint(state_of(s), ==, LZ_ORIGIN_CHANGED);
  g_assert_true(lz_session_reload(s, false, NULL));
  g_assert_null(lz_session_path(s));
}

/* A crash leaves the files, and ends the lock on them. So does copying them. */
static Sitting *crash(Sitting *s) {
  AWAIT(!lz_session_is_busy(s));
  g_assert_null(lz_session_recover());
  const char *folder = lz_text("%s/lozenge/recovery", g_get_user_state_dir());
  g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);
  const char *name = g_dir_read_name(files),
             *stem = lz_text("%s/%.*s", folder, (int)strcspn(name, "."), name);
  const char *const endings[] = {"loz", "origin"};
  for (size_t i = 0; i < N(endings); i++)
    g_assert_true(g_file_set_contents(lz_text("%s/left.%s", folder, endings[i]),
                                      read_text(lz_text("%s.%s", stem, endings[i])), -1, NULL));
  Sitting *recovered = lz_session_recover();
  g_assert_nonnull(recovered);
  settle(recovered);
  return recovered;
}

static void test_recovery(void) {
  g_autoptr(Sitting) s = open_mine();
  edit(s, "c>=0 & x=0 -> <{x'=c}> x>=1");
  prove(s);
  g_autoptr(Sitting) recovered = crash(s);
  g_assert_cmpstr(lz_session_title(recovered), ==, "Refuted");
  g_assert_true(is_modified(recovered));
  g_assert_cmpstr(lz_session_origin(recovered), ==, scratch_path("mine.loz"));
  g_assert_null(lz_session_path(recovered));
  g_assert_cmpint(state_of(recovered), ==, LZ_ORIGIN_INTACT);
  edit(recovered, "c>0 & x=0 -> <{x'=c}> x>=1");
  g_assert_cmpstr(steps_of(recovered), ==, "");
}

static void test_export(void) {
  g_autoptr(Sitting) s = open_mine();
  g_assert_false(lz_session_can_export(s, LZ_EXPORT_DERIVATION));
  take_step(s, "dV");
  lz_session_export(s, LZ_EXPORT_LATEX, scratch_path("a.tex"));
  settle(s);
  g_assert_cmpstr(notice_of(s), ==, "Wrote a.tex");
  assert_contains(read_text(scratch_path("a.tex")), "Proved");
  lz_session_export(s, LZ_EXPORT_DERIVATION, scratch_path("nowhere/a.json"));
  settle(s);
  assert_contains(notice_of(s), "a.json: ");
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  ADD_ROWS("/files/meddling", meddlings, test_meddling);
  g_test_add_func("/files/same-content", test_the_same_content_is_no_change);
  g_test_add_func("/files/link", test_another_path_to_the_same_file);
  g_test_add_func("/files/reload", test_reload);
  g_test_add_func("/files/archive", test_an_archive_is_watched_but_not_saved_to);
  g_test_add_func("/files/recovery", test_recovery);
  g_test_add_func("/files/export", test_export);
  g_test_add_func("/files/own-orbits-are-work", test_own_orbits_are_work);
  return g_test_run();
}
