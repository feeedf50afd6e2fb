#include "ui/app/lessons.h"

#include "engine/document/files.h"
#include "ui/app/lesson_pane.h"
#include "ui/app/settings.h"

#define FOLDER "/app/lozenge/Lozenge/lessons/"
#define FINISHED "finished-lessons"
#define STEPS "lesson-steps"

static const LzLesson *read_lesson(const char *name, const char *path, GError **error) {
  g_autoptr(GBytes) bytes = name ? g_resources_lookup_data(lz_text(FOLDER "%s", name), 0, error)
                                 : lz_file_read(path, error);
  return bytes ? lz_lesson_read(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), error)
               : NULL;
}

static char **finished_lessons(GSettings *settings) {
  return settings ? g_settings_get_strv(settings, FINISHED) : g_new0(char *, 1);
}

/* A lesson's progress is kept under its name less its number, which changes with the course. */
static const char *stem_of(const char *name) {
  return name + strspn(name, "0123456789-");
}

static bool is_finished(GSettings *settings, const char *name) {
  g_auto(GStrv) finished = finished_lessons(settings);
  for (char **other = finished; *other; other++)
    if (g_str_equal(stem_of(*other), stem_of(name)))
      return true;
  return false;
}

static size_t step_reached(GSettings *settings, const char *name) {
  g_autoptr(GVariant) steps = settings && name ? g_settings_get_value(settings, STEPS) : NULL;
  guint32 step = 0;
  return steps && g_variant_lookup(steps, stem_of(name), "u", &step) ? step : 0;
}

static void on_moved(GtkWidget *pane, guint step) {
  const char *name = g_object_get_data(G_OBJECT(pane), "lesson");
  g_autoptr(GSettings) settings = lz_settings_new();
  if (!settings || !name || step == step_reached(settings, name))
    return;
  g_autoptr(GVariant) steps = g_settings_get_value(settings, STEPS);
  GVariantBuilder others = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("a{su}"));
  GVariantIter all;
  g_variant_iter_init(&all, steps);
  const char *other = NULL;
  for (guint32 its = 0; g_variant_iter_next(&all, "{&su}", &other, &its);)
    if (!g_str_equal(other, stem_of(name)))
      g_variant_builder_add(&others, "{su}", other, its);
  if (step > 0)
    g_variant_builder_add(&others, "{su}", stem_of(name), step);
  g_settings_set_value(settings, STEPS, g_variant_builder_end(&others));
}

static int by_name(const void *a, const void *b) {
  return strcmp(*(char *const *)a, *(char *const *)b);
}

const LzCourse *lz_course_list(void) {
  g_autoptr(GSettings) settings = lz_settings_new();
  g_auto(GStrv) names = g_resources_enumerate_children(FOLDER, 0, NULL);
  qsort(names, g_strv_length(names), sizeof *names, by_name);
  const LzCourse *course = lz_course_empty();
  for (guint i = 0; names[i]; i++) {
    LzCourseItem *item = LZ_NEW(LzCourseItem);
    *item = (LzCourseItem){LZ_HOLD(item, lz_text("%s", names[i])),
                           LZ_HOLD(item, read_lesson(names[i], NULL, NULL)),
                           is_finished(settings, names[i]), step_reached(settings, names[i])};
    course = lz_course_add(course, item);
  }
  return course;
}

/* The window stays, with the learner's work. */
static void on_finished(GtkWidget *pane) {
  const char *name = g_object_get_data(G_OBJECT(pane), "lesson");
  g_autoptr(GSettings) settings = lz_settings_new();
  g_auto(GStrv) finished = finished_lessons(settings);
  if (settings && name && !is_finished(settings, name)) {
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_addv(builder, (const char **)finished);
    g_strv_builder_add(builder, stem_of(name));
    g_auto(GStrv) more = g_strv_builder_end(builder);
    g_settings_set_strv(settings, FINISHED, (const char *const *)more);
  }
  on_moved(pane, 0);
  gtk_widget_activate_action(pane, "app.welcome", NULL);
}

LzWindow *lz_lesson_open(GtkApplication *application, const char *name, const char *path,
                         GError **error) {
  LZ_POOL;
  const LzLesson *lesson = read_lesson(name, path, error);
  LzDocument *document =
      lesson ? lz_document_new(lesson->document, strlen(lesson->document), error) : NULL;
  if (!document)
    return NULL;
  LzWindow *window = lz_window_open(application, lz_session_new(document, NULL, 0));
  LzLessonPane *pane = g_object_new(LZ_TYPE_LESSON_PANE, NULL);
  g_object_set_data_full(G_OBJECT(pane), "lesson", g_strdup(name), g_free);
  g_signal_connect(pane, "finished", G_CALLBACK(on_finished), NULL);
  lz_window_add_lesson(window, pane);
  g_autoptr(GSettings) settings = lz_settings_new();
  lz_lesson_pane_start(pane, lesson, lz_window_session(window), step_reached(settings, name));
  g_signal_connect(pane, "moved", G_CALLBACK(on_moved), NULL);
  return window;
}
