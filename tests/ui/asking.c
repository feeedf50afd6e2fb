/* Questions that are answered with no rule chosen, and no click on Prove. */
#include "ui/desktop.h"

/* A slow machine needs more than the seconds that a user is kept waiting. */
static void be_patient(void) {
  lz_session_answer_within(session(), 120);
}

static void begin(const char *equations) {
  search_while_typing(true);
  open_blank();
  be_patient();
  type(equations);
}

static void test_damped_oscillator(void) {
  begin("x'=v, v'=-x-v");
  type("\tx^2+v^2<=4\t\tx^2+v^2<=1/100");
  g_assert_cmpstr(text_of("verdict"), ==, "Proved");
  assert_contains(text_of("detail"), "always falls");
  g_assert_cmpuint(pointer_actions(), ==, 0);
  press("ctrl+z");
  g_assert_cmpstr(text_of("field-goal"), ==, "");
  g_assert_cmpstr(text_of("field-start"), ==, "x^2+v^2<=4");
}

static void test_staying_and_deadline(void) {
  begin("x'=-x");
  fill_in("field-start", "x=1");
  fill_in("field-goal", "x>=1/2");
  click("verb");
  press("Down");
  press("Return");
  g_assert_cmpstr(text_of("verdict"), ==, "Refuted");
  click("add-deadline");
  type("0.69");
  g_assert_cmpstr(text_of("field-deadline"), ==, "0.69");
  g_assert_true(lz_formula_equal(lz_session_entry(session())->statement->formula,
                                 formula("x=1 & t=0 -> [{x'=-x, t'=1 & t<=0.69}] x>=1/2")));
  g_assert_cmpstr(text_of("verdict"), ==, "Proved");
  type("9");
  g_assert_cmpstr(text_of("verdict"), ==, "Refuted");
}

static void choose_question(LzQuestion question) {
  click("verb");
  press("Home");
  for (LzQuestion before = 0; before < question; before++)
    press("Down");
  press("Return");
}

static void test_pendulum_settles(void) {
  begin("x'=v, v'=-sin(x)-v/2");
  fill_in("field-start", "x=2 & v=0");
  choose_question(LZ_SETTLES);
  fill_in("field-goal", "x^2<=1/4");
  g_assert_cmpstr(text_of("verdict"), ==, "Proved");
  g_assert_cmpstr(lz_session_scene(session())->layers[LZ_ROLE_GOAL].shape ? "drawn" : NULL, ==,
                  "drawn");
  choose_question(LZ_LASTS);
  g_assert_cmpstr(text_of("verdict"), ==, "Proved");
  g_assert_null(find("add-deadline"));
  choose_question(LZ_IS_STABLE);
  fill_in("field-goal", "x=0 & v=0");
  g_assert_cmpstr(text_of("verdict"), ==, "Proved");
  choose_question(LZ_STAYS);
  g_assert_cmpstr(text_of("field-goal"), ==, "x^2<=1/4");
  g_assert_cmpstr(text_of("verdict"), ==, "Refuted");
}

static void test_stability_of_an_equilibrium(void) {
  begin("x'=y, y'=x-x^3-y");
  click_at(1, 0);
  click("ask-stability");
  g_assert_cmpstr(text_of("field-goal"), ==, "x=1 & y=0");
  g_assert_cmpstr(text_of("verdict"), ==, "Proved");
  fill_in("field-goal", "x=0 & y=0");
  g_assert_cmpstr(text_of("verdict"), ==, "Refuted");
  g_assert_cmpuint(lz_document_entries(lz_session_document(session()))->n, ==, 2);
}

/* The friction changes its sign, so no energy serves every c > 0. The search may as well be brief.
 */
static void ask_too_much(void) {
  begin("x'=v, v'=-sin(x)-c*v*(1+2*cos(9*x))");
  fill_in("field-start", "c>0 & x=2 & v=0");
  lz_session_answer_within(session(), 0.05);
  fill_in("field-goal", "x^2+v^2<=1/4");
  g_assert_cmpstr(text_of("verdict"), ==, "Unknown");
}

static void test_unknown_becomes_proved(void) {
  ask_too_much();
  fill_in("value-c", "1/2");
  be_patient();
  press("Return");
  assert_contains(text_of("way-fix"), "Assumes c\u00a0=\u00a01/2.\nThat claim is proved.");
  click("way-fix");
  g_assert_cmpstr(text_of("verdict"), ==, "Proved");
  g_assert_cmpstr(text_of("field-start"), ==, "c>0 & x=2 & v=0 & c = 1/2");
  g_assert_null(find("LzWaysRow"));
  click("undo");
  g_assert_cmpstr(text_of("field-start"), ==, "c>0 & x=2 & v=0");
}

static void test_way_to_drawing(void) {
  ask_too_much();
  click("way-draw");
  drag((LzPoint){0, 0}, (LzPoint){1, 0});
  g_assert_nonnull(lz_session_sketch(session()));
}

static void test_turning_it_off(void) {
  begin("x'=v, v'=-x-v");
  click("main-menu");
  click("Search While Typing");
  fill_in("field-goal", "x^2+v^2<=1");
  g_assert_cmpstr(text_of("verdict"), ==, "Not proved yet");
}

int main(int argc, char **argv) {
  desktop_init(&argc, &argv);
  desktop_add("/asking/oscillator", test_damped_oscillator);
  desktop_add("/asking/staying", test_staying_and_deadline);
  desktop_add("/asking/settling", test_pendulum_settles);
  desktop_add("/asking/equilibrium", test_stability_of_an_equilibrium);
  desktop_add("/asking/unknown", test_unknown_becomes_proved);
  desktop_add("/asking/drawing", test_way_to_drawing);
  desktop_add("/asking/off", test_turning_it_off);
  return desktop_run();
}
