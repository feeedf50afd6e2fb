/* Selecting goals, preparing steps, looking around, and undoing it all. */
#include "ui/claims.h"
#include "ui/session/sitting.h"

#include "engine/document/problem.h"
#include "engine/exchange/report.h"

#define FENCED "x=0 -> <{x'=9-x & x>=-1}> x>=1"

static const char *selected_title(Sitting *s) {
  return lz_session_goal_title(s, lz_session_selected(s));
}

static void test_selection(void) {
  g_autoptr(Sitting) s = open_text(FENCED);
  g_assert_cmpstr(selected_title(s), ==, "The claim");
  g_assert_false(lz_session_can_edit_step(s));
  take_step(s, "DR");
  g_assert_cmpstr(selected_title(s), ==, "Premise “reach” of the step DR");
  g_assert_null(lz_session_scene(s)->layers[LZ_ROLE_DOMAIN].formula);

  prepare(s, "dV");
  lz_session_select(s, lz_proof_top(lz_session_proof(s)));
  settle(s);
  g_assert_null(lz_session_draft(s));
  g_assert_nonnull(lz_session_scene(s)->layers[LZ_ROLE_DOMAIN].formula);
  g_assert_false(lz_session_can_suggest(s));
  act(s, lz_session_remove_step);
  g_assert_cmpstr(steps_of(s), ==, "");
}

static void test_entries_keep_their_own_work(void) {
  g_autoptr(Sitting) s = open_text("ArchiveEntry \"A\" Problem " FENCED " End. End.\n"
                                   "ArchiveEntry \"B\" Problem <{x'=1}> x>=1 End. End.");
  take_step(s, "DR");
  lz_session_choose_entry(s, 1);
  act(s, lz_session_undo);
  g_assert_cmpstr(steps_of(s), ==, "");
  lz_session_choose_entry(s, 0);
  lz_session_choose_entry(s, 2);
  settle(s);
  g_assert_cmpstr(steps_of(s), ==, "DR\n");
}

static void test_draft(void) {
  g_autoptr(Sitting) s = open_text("x=0 -> <{x'=9-x}> x>=1");
  prepare(s, "dV(eps=\"50\")");
  g_assert_nonnull(lz_proof_first_mistake(lz_session_preview(s)));
  lz_session_set_argument(s, "eps", "1");
  g_assert_true(lz_session_preview_is_stale(s));
  settle(s);
  g_assert_nonnull(lz_session_preview(s)->outcome.theorem);
  g_assert_cmpstr(lz_session_title(s), ==, "Not proved yet");
  act(s, lz_session_apply);
  g_assert_cmpstr(lz_session_title(s), ==, "Proved");

  lz_session_edit_step(s);
  g_assert_cmpstr(lz_command_get(lz_session_draft(s), "eps"), ==, "1");
  lz_session_set_argument(s, "eps", "1+");
  act(s, lz_session_apply);
  g_assert_null(lz_session_preview(s)->derivation);
  act(s, lz_session_escape);
  g_assert_null(lz_session_draft(s));
  g_assert_cmpstr(steps_of(s), ==, "dV(eps=\"1\")\n");
}

static void test_a_suggested_step_is_the_user_s(void) {
  g_autoptr(Sitting) s = open_text("x=0 -> <{x'=9-x}> x>=1");
  act(s, lz_session_suggest);
  g_assert_cmpstr(steps_of(s), ==, "");
  const char *step = lz_command_print(lz_session_draft(s));
  act(s, lz_session_apply);
  assert_contains(own_steps_of(s), step);
}

static void test_the_drawn_set_goes_into_a_step(void) {
  g_autoptr(Sitting) s = open_text(EXAMPLE_5);
  lz_session_set_sketch(s, "u^2+v^2<", NULL);
  g_assert_nonnull(lz_session_sketch_fault(s));
  lz_session_set_sketch(s, "u^2+v^2<1 | u^2+v^2>2", NULL);
  g_assert_null(lz_session_sketch_fault(s));
  lz_session_complement_sketch(s);
  take_step(s, "SPc");
  g_assert_cmpstr(lz_session_title(s), ==, "Proved");
  g_assert_null(lz_session_sketch(s));
  act(s, lz_session_undo);
  g_assert_true(lz_formula_equal(lz_session_sketch(s), formula("u^2+v^2>=1 & u^2+v^2<=2")));
}

static void test_undo(void) {
  g_autoptr(Sitting) s = open_text(FENCED);
  const int field = 0;
  take_step(s, "DR");
  lz_session_restate(s, FENCED "+", &field);
  lz_session_restate(s, FENCED "+1", &field);
  lz_session_pause(s);
  lz_session_restate(s, FENCED "+12", &field);
  act(s, lz_session_undo);
  g_assert_cmpstr(lz_problem_text(lz_session_entry(s)), ==, FENCED "+1");
  g_assert_cmpstr(steps_of(s), ==, "DR\n");
  act(s, lz_session_undo);
  g_assert_cmpstr(lz_problem_text(lz_session_entry(s)), ==, FENCED);
  act(s, lz_session_undo);
  g_assert_false(lz_document_is_modified(lz_session_document(s)));
  act(s, lz_session_redo);
  g_assert_cmpstr(steps_of(s), ==, "DR\n");
  take_step(s, "dV");
  g_assert_false(lz_document_can_redo(lz_session_document(s), 0));
}

static void test_zoom_keeps_the_point_under_the_pointer(void) {
  g_autoptr(Sitting) s = open_text(EXAMPLE_5);
  const LzPoint pixel = {100, 50};
  LzCanvas canvas = lz_session_canvas(s);
  const LzPoint point = lz_canvas_point(&canvas, pixel);
  const double radius = canvas.view->radius;
  lz_session_zoom(s, pixel, 0.5);
  canvas = lz_session_canvas(s);
  g_assert_cmpfloat(canvas.view->radius, ==, radius / 2);
  g_assert_cmpfloat(lz_length(lz_minus(lz_canvas_pixel(&canvas, point), pixel)), <, 1e-6);
  lz_session_pan(s, (LzPoint){canvas.view->centre_x, canvas.view->centre_y}, (LzPoint){-100, -50});
  canvas = lz_session_canvas(s);
  g_assert_cmpfloat(lz_length(lz_canvas_pixel(&canvas, point)), <, 1e-6);
  g_assert_false(lz_document_is_modified(lz_session_document(s)));
}

static void note_tube(LzSession *s, void *sizes) {
  const LzTube *tube = lz_session_picture(s).tube;
  if (tube && lz_session_is_checking(s))
    g_hash_table_add(sizes, GSIZE_TO_POINTER(tube->n));
}

static void test_the_tube_grows(void) {
  g_autoptr(Sitting) s =
      open_text("1<=x & x<=2 & 1<=y & y<=2 & t=0 -> <{x'=y, y'=-x^3, t'=1}> (t>=10 & t<=11 & x<3)");
  g_autoptr(GHashTable) sizes = g_hash_table_new(NULL, NULL);
  const gulong handler = g_signal_connect(s, "changed", G_CALLBACK(note_tube), sizes);
  take_step(s, "Flow");
  g_signal_handler_disconnect(s, handler);
  g_assert_cmpstr(lz_session_title(s), ==, "Proved");
  g_assert_cmpuint(g_hash_table_size(sizes), >, 1);
  g_assert_null(lz_session_picture(s).tube->obstacle);
}

static void test_a_refused_flow_shows_where(void) {
  g_autoptr(Sitting) s = open_text("x=1 & y=0 -> <{x'=y, y'=-x & x>-1/2}> y>1/2");
  prepare(s, "Flow");
  const LzTube *tube = lz_session_picture(s).tube;
  assert_contains(tube->obstacle, "the edge of the domain");
  g_assert_cmpfloat_with_epsilon(tube->boxes[2 * (tube->n - 1)].low, -0.5, 0.2);
  act(s, lz_session_escape);
  g_assert_null(lz_session_picture(s).tube);
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  g_test_add_func("/steps/selection", test_selection);
  g_test_add_func("/steps/entries", test_entries_keep_their_own_work);
  g_test_add_func("/steps/draft", test_draft);
  g_test_add_func("/steps/suggested", test_a_suggested_step_is_the_user_s);
  g_test_add_func("/steps/drawn-set", test_the_drawn_set_goes_into_a_step);
  g_test_add_func("/steps/tube-grows", test_the_tube_grows);
  g_test_add_func("/steps/refused-flow", test_a_refused_flow_shows_where);
  g_test_add_func("/steps/undo", test_undo);
  g_test_add_func("/steps/zoom", test_zoom_keeps_the_point_under_the_pointer);
  return g_test_run();
}
