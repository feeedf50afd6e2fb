/* The search that follows the typing, and the ways on from “Unknown”. */
#include "engine/document/problem.h"
#include "ui/session/sitting.h"

#define SWING(domain) "x=1 & y=0 -> <{x'=y, y'=-x & " domain "}> x<=-1/2"
#define TRUE_SWING SWING("y>=-2")
#define FALSE_SWING SWING("y>=-1/2")
/* No search of a few seconds decides this. */
#define HARD(r) r " & x=1 & y=1 & z=1 -> [{x'=10*(y-x), y'=x*(r-z)-y, z'=x*y-8/3*z}] z<=49"

static const double AMPLE = 120, BRIEF = 0.05;

static Sitting *open_asking(const char *text) {
  Sitting *s = open_text(text);
  lz_session_answer_within(s, AMPLE);
  return s;
}

static void type_text(Sitting *s, const char *text) {
  lz_session_restate(s, text, s);
  settle(s);
}

static const char *claim_of(Sitting *s) {
  return lz_problem_text(lz_session_entry(s));
}

static void test_answers_are_undone_with_the_typing(void) {
  g_autoptr(Sitting) s = open_asking("x'=y, y'=-x");
  lz_session_restate(s, TRUE_SWING, s);
  g_assert_cmpstr(lz_session_title(s), ==, "Searching…");
  settle(s);
  g_assert_cmpstr(lz_session_title(s), ==, "Proved");
  lz_session_light(s, formula("y>=-2"));
  type_text(s, FALSE_SWING);
  g_assert_null(lz_session_lit(s));
  g_assert_cmpstr(lz_session_title(s), ==, "Refuted");
  g_assert_cmpstr(own_steps_of(s), ==, "");
  act(s, lz_session_undo);
  g_assert_cmpstr(claim_of(s), ==, "x'=y, y'=-x");
  g_assert_false(lz_document_can_undo(lz_session_document(s), 0));
  act(s, lz_session_redo);
  g_assert_cmpstr(lz_session_title(s), ==, "Refuted");
  g_autoptr(Sitting) saved = open_text(lz_document_text(lz_session_document(s)));
  g_assert_cmpstr(lz_session_title(saved), ==, "Refuted");
}

static void test_undo_brings_back_what_prove_found(void) {
  g_autoptr(Sitting) s = open_asking(TRUE_SWING);
  g_assert_cmpstr(lz_session_title(s), ==, "Not proved yet");
  prove(s);
  const char *found = steps_of(s);
  type_text(s, FALSE_SWING);
  act(s, lz_session_undo);
  g_assert_cmpstr(steps_of(s), ==, found);
  act(s, lz_session_undo);
  g_assert_cmpstr(lz_session_title(s), ==, "Not proved yet");
}

static void begin_hard_search(Sitting *s) {
  lz_session_restate(s, HARD("r=28"), s);
  const LzDeadline well_after_the_pause = lz_deadline_in(0.5, NULL);
  AWAIT(lz_deadline_passed(well_after_the_pause));
  g_assert_true(lz_session_is_answering(s));
}

static void test_the_next_edit_cancels(void) {
  g_autoptr(Sitting) s = open_asking("x'=1");
  begin_hard_search(s);
  g_assert_true(lz_session_can_search(s));
  type_text(s, TRUE_SWING);
  g_assert_cmpstr(lz_session_title(s), ==, "Proved");
  begin_hard_search(s);
  act(s, lz_session_undo);
  g_assert_cmpstr(claim_of(s), ==, "x'=1");
  g_assert_null(lz_session_verdict(s));
}

static void test_work_by_hand_cancels(void) {
  g_autoptr(Sitting) s = open_asking("x'=1");
  begin_hard_search(s);
  lz_session_set_sketch(s, "x^2<=1", NULL);
  settle(s);
  g_assert_cmpstr(lz_session_title(s), ==, "Not proved yet");
}

static void assert_no_answer(Sitting *s) {
  lz_session_restate(s, FALSE_SWING, s);
  g_assert_false(lz_session_is_answering(s));
  settle(s);
  g_assert_cmpstr(lz_session_title(s), ==, "Not proved yet");
}

static void test_when_it_is_off(void) {
  g_autoptr(Sitting) by_hand = open_asking(document_with(TRUE_SWING, "COR"));
  assert_no_answer(by_hand);
  g_assert_cmpstr(own_steps_of(by_hand), ==, "COR\n");
  g_autoptr(Sitting) unreadable = open_asking(document_with(TRUE_SWING, "COR {{"));
  assert_no_answer(unreadable);
  assert_contains(lz_document_text(lz_session_document(unreadable)), "COR {{");
  g_autoptr(Sitting) lesson = open_asking(TRUE_SWING);
  lz_session_begin_lesson(lesson);
  assert_no_answer(lesson);
  g_autoptr(Sitting) off = open_asking(TRUE_SWING);
  lz_session_answer_within(off, 0);
  assert_no_answer(off);
}

static const LzWay *way(Sitting *s, const char *name) {
  LZ_EACH (each, lz_session_ways(s))
    if (g_str_equal(each->name, name))
      return each;
  return NULL;
}

static void test_ways_follow_the_sliders(void) {
  g_autoptr(Sitting) s = open_text("x'=1");
  lz_session_answer_within(s, BRIEF);
  type_text(s, HARD("r>=27 & r<=28"));
  g_assert_cmpstr(lz_session_title(s), ==, "Unknown");
  assert_contains(lz_session_detail(s), "A search of 0.05 s");
  lz_session_set_value(s, lz_name("r"), poly("55/2"));
  settle(s);
  assert_contains(way(s, "fix")->problem, "z=1 & r = 55/2");
  g_assert_cmpint(way(s, "fix")->outlook, ==, LZ_UNKNOWN);
  lz_session_set_value(s, lz_name("r"), poly("1"));
  settle(s);
  g_assert_null(way(s, "fix"));
  lz_session_take_way(s, way(s, "longer"));
  g_assert_cmpint(lz_session_activity_ends(s), >, lz_deadline_in(BRIEF, NULL).time);
  g_assert_null(lz_session_ways(s));
  act(s, lz_session_cancel);
  g_assert_cmpstr(claim_of(s), ==, HARD("r>=27 & r<=28"));
}

static void test_ways_from_a_refutation(void) {
  g_autoptr(Sitting) s = open_asking("x=1 -> {x'=-k*x}");
  lz_session_set_value(s, lz_name("k"), poly("3"));
  type_text(s, "x=1 -> <{x'=-k*x}> x<=1/2");
  g_assert_cmpstr(lz_session_title(s), ==, "Refuted");
  g_assert_cmpint(way(s, "fix")->outlook, ==, LZ_PROVED);
  lz_session_take_way(s, way(s, "fix"));
  settle(s);
  assert_contains(claim_of(s), "k = 3");
  g_assert_cmpstr(lz_session_title(s), ==, "Proved");
  type_text(s, "k>0 & x=1 -> <{x'=-k*x}> x>=2");
  g_assert_cmpstr(lz_session_title(s), ==, "Refuted");
  g_assert_null(lz_session_ways(s));
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  g_test_add_func("/answers/undo", test_answers_are_undone_with_the_typing);
  g_test_add_func("/answers/prove", test_undo_brings_back_what_prove_found);
  g_test_add_func("/answers/next-edit", test_the_next_edit_cancels);
  g_test_add_func("/answers/by-hand", test_work_by_hand_cancels);
  g_test_add_func("/answers/off", test_when_it_is_off);
  g_test_add_func("/answers/ways", test_ways_follow_the_sliders);
  g_test_add_func("/answers/refuted", test_ways_from_a_refutation);
  return g_test_run();
}
