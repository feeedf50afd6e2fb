/* The welcome page, and what helps a newcomer in the window. */
#include "ui/claims.h"
#include "ui/desktop.h"

static void launch(void) {
  g_application_activate(g_application_get_default());
  focus_window("LzWelcome");
}

static void go_in(const char *way) {
  click(way);
  AWAIT(!find("LzWelcome"));
  await_window();
}

static void test_way_to_a_lesson(void) {
  launch();
  g_assert_null(find("LzWindow"));
  go_in("next-lesson");
  g_assert_true(lz_session_is_lesson(session()));
}

static void test_way_to_an_example(void) {
  launch();
  go_in("first-example");
  assert_contains(text_of("entries"), "Damped pendulum");
  g_assert_cmpstr(text_of("verdict"), ==, "Proved");
}

static void test_way_to_own_equations(void) {
  launch();
  go_in("new-problem");
  g_assert_null(find("field-ode-fault"));
  type("x'=y\ry'=-x");
  g_assert_nonnull(lz_session_entry(session())->system);
  g_assert_cmpfloat(lz_plane_value(lz_session_scene(session())->field.y, (LzPoint){2, 0}), ==, -2);
  g_assert_null(lz_session_verdict(session()));
  g_assert_null(find("field-ode-fault"));
  g_assert_null(find("field-goal-fault"));
  g_assert_null(find("LzProofTree"));
  fill_in("field-start", "x=1 & y=0");
  click("add-domain");
  type("y>=-2");
  g_assert_null(lz_session_verdict(session()));
  fill_in("field-goal", "x<=0");
  g_assert_cmpstr(show(lz_session_entry(session())->claim), ==,
                  show(formula("x=1 & y=0 -> <{x'=y, y'=-x & y>=-2}> x<=0")));
  g_assert_nonnull(find("LzProofTree"));
  fill_in("field-goal", "");
  g_assert_nonnull(lz_session_entry(session())->system);
}

static void test_search(void) {
  launch();
  type("chao");
  g_assert_nonnull(widget("example-Lorenz"));
  g_assert_null(find("example-Pendulum"));
  g_assert_null(find("lesson-1"));
  type("x");
  g_assert_nonnull(widget("nothing-found"));
  press("Escape");
  g_assert_nonnull(widget("lesson-1"));
  type("rossler");
  press("Return");
  await_window();
  g_assert_cmpstr(lz_session_entry(session())->name, ==, "Rössler");
}

static void await_listing(const char *name) {
  AWAIT(gtk_recent_manager_has_item(gtk_recent_manager_get_default(),
                                    lz_text("file://%s", scratch_path(name))));
}

static void test_recent_files(void) {
  open_window(write_scratch("earlier.kyx", EXAMPLE_4));
  click("save");
  choose_file(scratch_path("saved.loz"));
  click("main-menu");
  click("Portrait…");
  choose_file(scratch_path("exported.png"));
  AWAIT(g_file_test(scratch_path("exported.png"), G_FILE_TEST_EXISTS));
  await_listing("exported.png");
  click("welcome");
  g_assert_nonnull(widget("recent-earlier.kyx"));
  g_assert_nonnull(widget("recent-saved.loz"));
  g_assert_null(find("recent-exported.png"));
}

/* Whether all of it is within the window. */
static bool is_in_view(const char *name) {
  GtkWidget *window = widget("LzWindow");
  graphene_rect_t box;
  return find(name) && gtk_widget_compute_bounds(find(name), window, &box) &&
         graphene_rect_contains_rect(&GRAPHENE_RECT_INIT(0, 0, (float)gtk_widget_get_width(window),
                                                         (float)gtk_widget_get_height(window)),
                                     &box);
}

static void shrink(void) {
  resize_window(800, 560);
  GdkSurface *surface = gtk_native_get_surface(GTK_NATIVE(widget("LzWindow")));
  g_assert_cmpint(gdk_surface_get_width(surface), ==, 800);
  g_assert_cmpint(gdk_surface_get_height(surface), ==, 560);
  g_assert_true(is_in_view("portrait") && is_in_view("verdict") && is_in_view("main-menu"));
  g_assert_cmpint(gtk_widget_get_height(widget("portrait")), >=, 280);
}

static void test_small_window(void) {
  open_window(source_path("data/examples/article.loz"));
  shrink();
  g_assert_true(is_in_view("LzProblemPane") && !find("LzProofTree"));
  click("proof-panel");
  g_assert_true(is_in_view("LzProofTree") && !find("LzProblemPane"));
  press("ctrl+2");
  g_assert_true(is_in_view("LzProblemPane") && !find("LzProofTree"));
}

static void test_small_lesson(void) {
  open_window(source_path("data/lessons/11-rim-and-slit.lesson"));
  shrink();
  g_assert_true(is_in_view("LzLessonPane") && is_in_view("lesson-next"));
  lz_session_prepare(session(), lz_command_new("COR"));
  settle();
  g_assert_true(is_in_view("apply") && is_in_view("lesson-next"));
}

static void test_shortcuts(void) {
  if (!g_test_subprocess()) {
    g_test_trap_subprocess(NULL, 0, G_TEST_SUBPROCESS_DEFAULT);
    g_test_trap_assert_passed();
    g_test_trap_assert_stderr_unmatched("*pressed*WARNING*");
    return;
  }
  open_window(NULL);
  g_printerr("pressed\n");
  press("ctrl+question");
  assert_contains(text_of("shortcuts"), "Suggest a step");
}

int main(int argc, char **argv) {
  desktop_init(&argc, &argv);
  desktop_add("/arriving/lesson", test_way_to_a_lesson);
  desktop_add("/arriving/example", test_way_to_an_example);
  desktop_add("/arriving/own-equations", test_way_to_own_equations);
  desktop_add("/arriving/search", test_search);
  desktop_add("/arriving/recent", test_recent_files);
  desktop_add("/arriving/small-window", test_small_window);
  desktop_add("/arriving/small-lesson", test_small_lesson);
  desktop_add("/arriving/shortcuts", test_shortcuts);
  return desktop_run();
}
