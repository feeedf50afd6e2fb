/* A proof as an argument in words. */
#include "ui/desktop.h"

#define RING                                                                                       \
  "Lozenge 2. ArchiveEntry \"Ring\" Problem x^2+y^2=1 -> <{x'=x-y, y'=x+y & x<=9}> x^2+y^2>=4 "    \
  "End."                                                                                           \
  "Proof SPc(set=\"1<=x^2+y^2<=4\", variant=\"x^2+y^2\") End. End. End Lozenge."

static void test_lines(void) {
  open_window(write_scratch("ring.loz", RING));
  assert_contains(text_of("detail"), "Every solution is trapped in S until it reaches the goal.");
  assert_contains(text_of("goal-claim"), "Trap and progress");
  assert_contains(text_of("goal-progress"), "x² + y² always rises");
  g_assert_null(strstr(text_of("LzGoalCard"), "⊢"));

  g_assert_null(find("goal-inside"));
  click("unfold-claim");
  click("goal-inside");
  assert_contains(text_of("LzGoalCard"), "The trap lies inside the domain.");

  click("goal-stay");
  g_assert_cmpint(lz_session_scene(session())->trap, ==, LZ_ROLE_GOAL);
  hover("meaning-S");
  g_assert_cmpstr(show(lz_session_picture(session()).lit), ==, "1 <= x^2 + y^2 & x^2 + y^2 <= 4");
}

static void test_notation_is_remembered(void) {
  const char *path = write_scratch("ring.loz", RING);
  open_window(path);
  click("show-rules");
  assert_contains(text_of("LzGoalCard"), "⊢");
  gtk_window_destroy(GTK_WINDOW(widget("LzWindow")));
  open_window(path);
  assert_contains(text_of("LzGoalCard"), "⊢");
  click("show-argument");
  assert_contains(text_of("LzGoalCard"), "closed, bounded trap");
}

static void test_refused_model(void) {
  open_window(write_scratch("noisy.ode", "x'=z\nwiener z\n"));
  assert_contains(text_of("detail"), "ine 2: Lozenge does not support noise");
}

static void test_warned_model(void) {
  open_window(write_scratch("third.ode", "par a=1/3\nx'=a\n"));
  assert_contains(text_of("detail"), "“1/3” is read as 1");
}

int main(int argc, char **argv) {
  desktop_init(&argc, &argv);
  desktop_add("/reading/lines", test_lines);
  desktop_add("/reading/notation", test_notation_is_remembered);
  desktop_add("/reading/refused-model", test_refused_model);
  desktop_add("/reading/warned-model", test_warned_model);
  return desktop_run();
}
