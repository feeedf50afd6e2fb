/* The welcome page, and what helps a newcomer in the window. */
#include "ui/app/manual/page.h"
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
  GtkWidget *window = find(name) ? GTK_WIDGET(gtk_widget_get_root(find(name))) : NULL;
  graphene_rect_t box;
  return window && gtk_widget_compute_bounds(find(name), window, &box) &&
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
  open_window(source_path("data/lessons/19-rim-and-slit.lesson"));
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

static void test_manual(void) {
  open_window(NULL);
  press("F1");
  g_assert_nonnull(widget("manual-The-window"));
  focus_window("LzManual");
  click("Tutorial");
  g_assert_nonnull(widget("manual-Keep-the-result"));
  press("Escape");
  AWAIT(!find("LzManual"));
  focus_window("LzWindow");
  click("all-rules");
  click("rule-SPb");
  assert_contains(text_of("jargon"), "A staging set holds");
  assert_contains(text_of("jargon"), "A variant is");
  click("rule-help");
  AWAIT(is_in_view("manual-SPb") && !is_in_view("manual-SPc"));
  gboolean is_followed = FALSE;
  g_signal_emit_by_name(widget("manual-SPb"), "activate-link", "input.md#limits", &is_followed);
  AWAIT(is_in_view("manual-Limits"));
}

static void assert_leads_somewhere(const char *file, const char *link) {
  g_auto(GStrv) parts = g_strsplit(link, "#", 2);
  const LzPage *page = lz_page_open(*parts[0] ? parts[0] : file);
  if (!page || (parts[1] && lz_page_find(page, parts[1]) < 0))
    g_error("%s: “%s” is not in the manual; see manual/pages.xml", file, link);
}

static void test_manual_is_whole(void) {
  g_autoptr(GRegex) link = g_regex_new("<a href=\"([^\":]*)\"", 0, 0, NULL);
  g_autoptr(GDir) folder = g_dir_open(source_path("docs"), 0, NULL);
  unsigned links = 0;
  for (const char *file; (file = g_dir_read_name(folder));) {
    if (!g_str_has_suffix(file, ".md"))
      continue;
    assert_leads_somewhere("docs", file);
    LZ_EACH (block, lz_page_open(file)) {
      g_assert_cmpuint(block->cells->n % block->columns, ==, 0);
      LZ_EACH (cell, block->cells) {
        g_autoptr(GMatchInfo) match = NULL;
        for (g_regex_match(link, cell, 0, &match); g_match_info_matches(match); links++) {
          g_autofree char *target = g_match_info_fetch(match, 1);
          assert_leads_somewhere(file, target);
          g_match_info_next(match, NULL);
        }
      }
    }
  }
  g_assert_cmpuint(links, >, 20);
  for (size_t i = 0; lz_rule_at(i); i++)
    assert_leads_somewhere("rules.md", lz_text("#%s", lz_rule_at(i)->name));
}

static void test_markdown(void) {
  const LzPage *page = lz_page_read(
      "a<b `x*y*z` **c**\nd [f](P) [e](g.md)\n\n| A | B |\n|---|---|\n| `p\\|q` | |\n");
  g_assert_cmpuint(page->n, ==, 2);
  g_assert_cmpstr(page->at[0]->cells->at[0], ==,
                  "a&lt;b <tt>x*y*z</tt> <b>c</b> d [f](P) <a href=\"g.md\">e</a>");
  g_assert_cmpstr(page->at[1]->cells->at[2], ==, "<tt>p|q</tt>");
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
  desktop_add("/arriving/manual", test_manual);
  desktop_add("/arriving/manual-is-whole", test_manual_is_whole);
  desktop_add("/arriving/markdown", test_markdown);
  return desktop_run();
}
