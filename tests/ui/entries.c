/* A document's entries and their definitions, in the window. */
#include "ui/desktop.h"

static const char *names(void) {
  GString *all = g_string_new(NULL);
  LZ_EACH (each, lz_document_entries(lz_session_document(session())))
    g_string_append_printf(all, each == lz_session_entry(session()) ? "[%s]" : "(%s)", each->name);
  return lz_text_finish(all);
}

static void choose(const char *item) {
  click("entry-menu");
  click(item);
}

static void test_entries(void) {
  const char *path =
      write_scratch("mine.loz", read_text(source_path("tests/samples/version-1.loz")));
  open_window(path);
  press("ctrl+r");
  type("<b>A & \"B\"\r");
  choose("Duplicate");
  g_assert_cmpstr(text_of("verdict"), ==, "Proved");
  press("ctrl+t");
  type("x'=-x");
  g_assert_cmpstr(names(), ==, "(<b>A & \"B\")(<b>A & \"B\" (copy))[Untitled]");
  choose("Rename");
  type("Dropped");
  press("Escape");
  choose("Remove");
  g_assert_cmpstr(names(), ==, "(<b>A & \"B\")[<b>A & \"B\" (copy)]");
  click("undo");
  g_assert_cmpstr(text_of("field-ode"), ==, "x'=-x");
  press("ctrl+s");
  const char *before = names();
  press("ctrl+w");
  AWAIT(!find("LzWindow"));
  open_window(path);
  lz_session_choose_entry(session(), 2);
  g_assert_cmpstr(names(), ==, before);
}

static double slope_at(double x) {
  return lz_plane_value(lz_session_scene(session())->field.y, (LzPoint){x, 0});
}

static void test_definitions(void) {
  open_blank();
  type("x'=y, y'=-f(x)");
  click("add-definitions");
  type("f(a)=a^3");
  g_assert_cmpfloat(slope_at(2), ==, -8);
  type("+");
  g_assert_cmpstr(text_of("verdict"), ==, "Unreadable");
  AWAIT(find("field-definitions-fault") || find("field-ode-fault"));
  type("k\rk=5");
  g_assert_cmpfloat(slope_at(2), ==, -13);
}

static void test_refused_model_is_not_blank(void) {
  open_window(write_scratch("noisy.ode", "wiener w\nx'=w\ndone\n"));
  g_assert_cmpstr(text_of("verdict"), ==, "Unsupported");
  assert_contains(text_of("detail"), "noise");
  g_assert_null(find("field-ode-fault"));
}

int main(int argc, char **argv) {
  desktop_init(&argc, &argv);
  desktop_add("/entries/list", test_entries);
  desktop_add("/entries/definitions", test_definitions);
  desktop_add("/entries/refused-model", test_refused_model_is_not_blank);
  return desktop_run();
}
