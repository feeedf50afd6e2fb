/* Every lesson is played to its end in the window: one by pointer alone, and all by the solutions
 * that their files give. */
#include "engine/lesson/lesson.h"
#include "ui/app/settings.h"
#include "ui/desktop.h"

enum { N_LESSONS = 19 };

static bool is_done(void) {
  return find("lesson-reply") && g_str_has_prefix(text_of("lesson-reply"), "✓");
}

/* Unlike settle(), it waits for no frame, nor for the copy for recovery. */
static void await_session(void) {
  AWAIT(!lz_session_has_jobs(session()));
}

static void apply_solution(const LzLessonStep *step) {
  LZ_EACH (script, step->solution) {
    lz_session_prepare(session(), script->command);
    await_session();
    if (step->await == LZ_AWAIT_PROVED)
      lz_session_apply(session());
    await_session();
  }
}

/* A map that stayed on would be worked out to its end. */
static void glance_at(LzLayer layer) {
  lz_session_toggle_layer(session(), layer);
  AWAIT(is_done());
  lz_session_toggle_layer(session(), layer);
}

static void do_step(const LzLessonStep *step) {
  g_assert_false(is_done());
  if (step->repair) {
    lz_session_restate(session(), step->repair, NULL);
    await_session();
  }
  if (step->await == LZ_AWAIT_ANSWER)
    gtk_check_button_set_active(GTK_CHECK_BUTTON(widget(lz_text("choice-%zu", step->answer + 1))),
                                TRUE);
  else if (step->orbit)
    g_assert_true(lz_session_add_typed_orbit(session(), step->orbit, NULL));
  else if (step->await == LZ_AWAIT_ORBIT)
    lz_session_add_orbit(session(), (LzPoint){1, 1});
  else if (step->await == LZ_AWAIT_LAYER)
    glance_at(step->layer);
  else if (step->sketch)
    lz_session_set_sketch(session(), step->sketch, NULL);
  else if (step->solution)
    apply_solution(step);
  else if (!is_done())
    lz_session_search(session());
  await_session();
  if (!is_done())
    g_error("not done: %s", step->text);
}

static void play(const char *path) {
  const char *text = read_text(path);
  const LzLesson *lesson = lz_lesson_read(text, strlen(text), NULL);
  open_window(path);
  LZ_EACH (step, lesson->steps) {
    g_assert_cmpstr(text_of("lesson-text"), ==, step->text);
    g_assert_true(step->hint && step->reply);
    if (step->bad_step) {
      AWAIT(!strstr(text_of("lesson-argument"), "…"));
      g_assert_null(strchr(text_of("lesson-argument"), '?'));
      assert_contains(text_of("lesson-argument"), "↯");
      g_assert_cmpstr(text_of("verdict"), !=, "Proved");
    }
    do_step(step);
    if (step != lesson->steps->at[lesson->steps->n - 1])
      g_signal_emit_by_name(widget("lesson-next"), "clicked");
    await_session();
  }
  g_assert_cmpstr(text_of("lesson-next"), ==, "Finish");
  g_assert_true(gtk_widget_is_sensitive(widget("lesson-next")));
  gtk_window_destroy(GTK_WINDOW(gtk_widget_get_root(widget("lesson-next"))));
}

/* With fewer rounds, as under the sanitizers, the first few. */
static void test_all(void) {
  g_autoptr(GDir) folder = g_dir_open(source_path("data/lessons"), 0, NULL);
  int found = 0;
  for (const char *name; (name = g_dir_read_name(folder)); found++) {
    if (g_ascii_strtoll(name, NULL, 10) > rounds(N_LESSONS))
      continue;
    g_test_message("%s", name);
    play(source_path(lz_text("data/lessons/%s", name)));
  }
  g_assert_cmpint(found, ==, N_LESSONS);
}

static void test_first_proof_by_pointer(void) {
  open_window(NULL);
  click("welcome");
  g_assert_nonnull(find(lz_text("lesson-%d", N_LESSONS)));
  click("lesson-3");
  g_assert_cmpstr(text_of("lesson-next"), ==, "Skip");
  click("lesson-help");
  assert_contains(text_of("lesson-hint"), "Click anywhere");
  click_at(1, 0.2);
  g_assert_true(is_done());
  click("lesson-next");
  click("choice-2");
  assert_contains(text_of("lesson-hint"), "Not quite");
  g_assert_false(is_done());
  click("choice-1");
  click("lesson-next");
  click_at(3.2, 0.5);
  click("rule-dV");
  g_assert_false(is_done());
  click("apply");
  g_assert_true(is_done());
  click("lesson-next");
  click("choice-2");
  click("lesson-next");
  assert_contains(text_of("lesson-3"), "✓");
  g_assert_cmpuint(key_actions(), ==, 0);
}

static void leave_lesson(void) {
  GtkWindow *window = GTK_WINDOW(gtk_widget_get_root(widget("lesson-next")));
  click("welcome");
  gtk_window_destroy(window);
}

/* The release numbered the lessons otherwise. */
static void test_progress_is_remembered(void) {
  g_autoptr(GSettings) settings = lz_settings_new();
  g_settings_set_strv(settings, "finished-lessons",
                      (const char *const[]){"03-blow-up.lesson", NULL});
  open_window(NULL);
  click("welcome");
  assert_contains(text_of("lesson-5"), "✓");
  g_assert_null(strstr(text_of("lesson-3"), "✓"));
  click("lesson-8");
  for (int i = 0; i < 3; i++)
    click("lesson-next");
  g_assert_cmpstr(text_of("lesson-place"), ==, "Step 4 of 4");
  leave_lesson();
  assert_contains(text_of("lesson-8"), "◐");
  assert_contains(text_of("next-lesson"), "The draining tank");
  click("next-lesson");
  g_assert_cmpstr(text_of("lesson-place"), ==, "Step 3 of 4");
}

static void test_faulty_file(void) {
  open_window(NULL);
  g_autoptr(GFile) file =
      g_file_new_for_path(write_scratch("a.lesson", "[Lesson]\nTitle=T\n[One]\nText=Go\n"));
  g_application_open(g_application_get_default(), (GFile *[]){file}, 1, "");
  assert_contains(text_of("AdwMessageDialog"), "[One] Claim: this is missing");
}

int main(int argc, char **argv) {
  desktop_init(&argc, &argv);
  desktop_add("/lessons/first-proof-by-pointer", test_first_proof_by_pointer);
  desktop_add("/lessons/all", test_all);
  desktop_add("/lessons/progress-is-remembered", test_progress_is_remembered);
  desktop_add("/lessons/faulty-file", test_faulty_file);
  return desktop_run();
}
