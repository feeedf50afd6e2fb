/* The proved map and “By when?”, by pointer and keys. */
#include "ui/app/portrait/portrait_view.h"
#include "ui/desktop.h"

static const char *reading(void) {
  return lz_portrait_view_reading(LZ_PORTRAIT_VIEW(widget("portrait")));
}

static void open_wells(void) {
  open_window(write_scratch(
      "wells.loz", "Lozenge 2.\nArchiveEntry \"Wells\"\n"
                   "Problem x=2 & y=1 -> <{x'=x-x^3, y'=-y}> (x-1)^2+y^2<=1/4 End.\n"
                   "View\naxes(x=\"x\", y=\"y\")\nwindow(x=\"0.5\", y=\"0\", radius=\"2\")\nEnd.\n"
                   "End.\nEnd Lozenge.\n"));
}

static void test_pointer(void) {
  open_wells();
  click("from-where");
  hover_at(0.4, 1);
  assert_contains(reading(), "Proved: reaches the goal within ");
  hover_at(-1, 1);
  g_assert_cmpstr(reading(), ==, "Proved: the claim fails from here");
  hover("verdict");
  g_assert_null(reading());

  /* The search could also use this set on the way from the old start, and must not. */
  search_while_typing(true);
  click("tool-disc");
  drag((LzPoint){1, 0}, (LzPoint){1.7, 0});
  assert_contains(text_of("advice"), "The map proves the claim for every start in your set.");
  press("alt+t");
  AWAIT(!find("advice"));
  settle();
  g_assert_cmpstr(text_of("verdict"), ==, "Proved");
  press("ctrl+z");
  g_assert_cmpstr(text_of("field-start"), ==, "x=2 & y=1");
  search_while_typing(false);
}

static void test_keys(void) {
  open_wells();
  press("ctrl+shift+m");
  g_assert_true(gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(widget("from-where"))));
  press("alt+1");
  press("Up");
  assert_contains(reading(), "Proved: reaches the goal within ");
  for (int i = 0; i < 3; i++)
    press("Left");
  g_assert_cmpstr(reading(), ==, "Proved: the claim fails from here");
  press("ctrl+m");
  g_assert_null(reading());
}

static void test_parameter_as_axis(void) {
  open_claim("0<=h & h<=1 & 2<=x & x<=3 -> <{x'=x-h & x>=0}> x>=4");
  click("axis-x");
  press("Down");
  press("Return");
  g_assert_cmpstr(lz_session_view(session())->x, ==, "h");
  g_assert_null(find("slider-h"));
  click("from-where");
  hover_at(0.5, 2.5);
  assert_contains(reading(), "Proved: reaches the goal within ");
}

static void test_by_when(void) {
  open_claim("2<=x & x<=6 -> <{x'=-x}> x<=1");
  press("ctrl+1");
  press("ctrl+b");
  assert_contains(text_of("arrival-bound"), "Within 1.8");
  assert_contains(text_of("arrival-simulation"), "In simulation");
  click("open-deadline");
  assert_contains(text_of("field-deadline"), "1.8");
  g_assert_cmpstr(text_of("verdict"), ==, "Proved");
  g_assert_null(find("arrival"));
}

int main(int argc, char **argv) {
  desktop_init(&argc, &argv);
  desktop_add("/mapping/pointer", test_pointer);
  desktop_add("/mapping/keys", test_keys);
  desktop_add("/mapping/parameter-as-axis", test_parameter_as_axis);
  desktop_add("/mapping/by-when", test_by_when);
  return desktop_run();
}
