/* Work in the background: its progress, Escape, and changes that overtake it. */
#include "ui/session/sitting.h"

/* Chaos keeps every method busy. */
#define LORENZ "x=1 & y=1 & z=1 -> <{x'=10*(y-x), y'=x*(28-z)-y, z'=x*y-8/3*z}> z>=49"
#define EASY "x=1 & y=0 -> <{x'=y, y'=-x}> x<=-1/2"

/* The aim is a fifth of a second. This leaves room for a slow and busy machine, and is still far
 * from the time that the work would take. */
static void escape_promptly(Sitting *s) {
  g_usleep(G_USEC_PER_SEC / 5);
  g_assert_true(lz_session_is_proving(s));
  g_test_timer_start();
  lz_session_escape(s);
  AWAIT(!lz_session_is_proving(s));
  g_test_message("it ended after %.3f s", g_test_timer_elapsed());
  g_assert_cmpfloat(g_test_timer_elapsed(), <, 3);
  settle(s);
  g_assert_null(lz_session_activity(s));
  g_assert_null(lz_session_method(s));
  g_assert_cmpstr(lz_session_title(s), ==, "Not proved yet");
  g_assert_true(lz_session_can_search(s));
  g_assert_false(lz_document_is_modified(lz_session_document(s)));
}

static const struct {
  const char *name;
  void (*start)(LzSession *self);
  const char *activity;
} searches[] = {{"prove", lz_session_search, "Searching…"},
                {"suggest", lz_session_suggest, "Looking for a step…"}};

static void test_progress_and_escape(const void *row) {
  const __typeof__(searches[0]) *search = row;
  g_autoptr(Sitting) s = open_text(LORENZ);
  search->start(s);
  g_assert_cmpstr(lz_session_activity(s), ==, search->activity);
  g_assert_cmpint(lz_session_activity_ends(s), >, g_get_monotonic_time());
  g_assert_false(lz_session_can_search(s));
  AWAIT(lz_session_method(s) || !lz_session_is_proving(s));
  g_assert_cmpstr(lz_session_method(s), >, "");
  escape_promptly(s);
  g_assert_null(lz_session_draft(s));
  g_assert_cmpstr(notice_of(s), ==, "");
}

/* Flow works on each part for about half a second. */
static void test_escape_ends_a_replay(void) {
  const char *part = "<{x'=y, y'=-x-x^3, t'=1}> t>=", *script = "Flow\n",
             *claim = lz_text("x=1 & y=0 & t=0 -> (%s2000)", part);
  for (int i = 2; i <= 30; i++) {
    claim = lz_text("%s & (%s%d)", claim, part, 2000 + i);
    script = lz_text("%sclaim%d: Flow\n", script, i);
  }
  g_autoptr(Sitting) s = begin_with(document_with(claim, script));
  g_assert_cmpstr(lz_session_activity(s), ==, "Checking the proof…");
  escape_promptly(s);
  g_assert_cmpstr(steps_of(s), ==, script);
  g_assert_cmpuint(lz_session_proof(s)->premises->n, ==, 30);
}

static void test_prove_takes_up_a_replay_that_was_ended(void) {
  const char *script = "Flow(order=\"12\")\n";
  g_autoptr(Sitting) s = begin_with(document_with(EASY, script));
  act(s, lz_session_escape);
  act(s, lz_session_search);
  g_assert_cmpstr(lz_session_title(s), ==, "Proved");
  g_assert_cmpstr(own_steps_of(s), ==, script);
  g_assert_false(lz_document_is_modified(lz_session_document(s)));
}

static void test_prove_does_not_wait_for_a_replay(void) {
  g_autoptr(Sitting) s = begin_with(EASY);
  g_assert_null(lz_session_proof(s));
  prove(s);
  g_assert_cmpstr(lz_session_title(s), ==, "Proved");
  act(s, lz_session_undo);
  g_assert_cmpstr(steps_of(s), ==, "");
}

static void test_an_edit_overtakes_a_search(void) {
  g_autoptr(Sitting) s = open_text(EASY);
  lz_session_search(s);
  edit(s, "x=1 & y=0 -> <{x'=y, y'=-x}> x<=-2");
  /* The search that was given up holds the session until it reports. */
  AWAIT(g_atomic_int_get(&G_OBJECT(s)->ref_count) == 1);
  g_assert_cmpstr(steps_of(s), ==, "");
  g_assert_cmpstr(lz_session_title(s), ==, "Not proved yet");
}

static void test_closing_ends_a_search(void) {
  Sitting *s = open_text(LORENZ);
  lz_session_search(s);
  AWAIT(lz_session_method(s));
  g_test_timer_start();
  leave(s);
  g_assert_cmpfloat(g_test_timer_elapsed(), <, 3);
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  ADD_ROWS("/jobs/escape", searches, test_progress_and_escape);
  g_test_add_func("/jobs/escape/replay", test_escape_ends_a_replay);
  g_test_add_func("/jobs/resume", test_prove_takes_up_a_replay_that_was_ended);
  g_test_add_func("/jobs/during-replay", test_prove_does_not_wait_for_a_replay);
  g_test_add_func("/jobs/overtaken", test_an_edit_overtakes_a_search);
  g_test_add_func("/jobs/closing", test_closing_ends_a_search);
  return g_test_run();
}
