/* What becomes of the search's steps and the user's when the claim is edited. */
#include "ui/session/sitting.h"

#include "engine/document/problem.h"

#define DAMPED(start) start " & x=1 & v=0 -> <{x'=v, v'=-x-c*v}> x^2+v^2<=1/100"
#define SWING(domain, goal) "x=1 & y=0 -> <{x'=y, y'=-x & " domain "}> " goal
#define TRUE_SWING SWING("y>=-2", "x<=-1/2")
#define FALSE_SWING SWING("y>=-1/2", "x<=-1/2")
#define FENCED(goal) "x=1 & y=0 -> <{x'=y, y'=-x & x^2+y^2<=4}> " goal

static const char *text_of(Sitting *s) {
  return lz_document_text(lz_session_document(s));
}

static void assert_no_counterexample(Sitting *s) {
  const LzScene *scene = lz_session_scene(s);
  g_assert_null(scene->remark);
  g_assert_false(scene->is_refutation);
  LZ_EACH (trace, scene->traces)
    g_assert_cmpint(trace->kind, !=, LZ_TRACE_COUNTEREXAMPLE);
}

/* All that the bar, the tree and the portrait show. */
static const char *appearance_of(Sitting *s) {
  const LzPicture picture = lz_session_picture(s);
  const LzScene *scene = picture.scene;
  GString *out = g_string_new(NULL);
  g_string_printf(out, "%s: %s\n%s%s\n%s\n%s, %zu enclosures\n", lz_session_title(s),
                  lz_session_detail(s), steps_of(s),
                  lz_scripts_print(lz_view_write(lz_session_view(s)), 0),
                  lz_print_point(scene->slice.values), scene->remark ? scene->remark : "",
                  picture.tube ? picture.tube->n : 0);
  for (LzRole role = 0; role < LZ_N_ROLES; role++)
    if (scene->layers[role].formula)
      g_string_append_printf(out, "%s: %s\n", scene->layers[role].name,
                             show(scene->layers[role].formula));
  LZ_EACH (trace, scene->traces) {
    const LzPoint from = lz_scene_project(scene, lz_orbit_point(trace->orbit, 0));
    g_string_append_printf(out, "orbit %d from %g, %g ends by %d\n", trace->kind, from.x, from.y,
                           trace->orbit->end);
  }
  return lz_text_finish(out);
}

static void test_a_mended_claim_loses_its_refutation(void) {
  g_autoptr(Sitting) s = open_text(DAMPED("c>=0"));
  g_autoptr(Sitting) fresh = open_text(DAMPED("c>0"));
  prove(s);
  g_assert_cmpstr(lz_session_title(s), ==, "Refuted");
  assert_contains(lz_session_scene(s)->remark, "c = 0");
  edit(s, DAMPED("c>0"));
  g_assert_cmpstr(appearance_of(s), ==, appearance_of(fresh));
  g_assert_null(strstr(text_of(s), "refute"));
  g_assert_true(lz_session_can_search(s));
  /* Typing the old claim again is as good as Undo. */
  edit(s, DAMPED("c>="));
  edit(s, DAMPED("c>=0"));
  g_assert_cmpstr(lz_session_title(s), ==, "Refuted");
  g_assert_false(lz_session_can_search(s));
}

static void test_unreadable_text_shows_no_counterexample(void) {
  g_autoptr(Sitting) s = open_text(FALSE_SWING);
  prove(s);
  g_assert_true(lz_session_scene(s)->is_refutation);
  edit(s, SWING("y>=", "x<=-1/2"));
  g_assert_cmpstr(lz_session_title(s), ==, "Unreadable");
  assert_no_counterexample(s);
  g_assert_false(lz_session_can_search(s));
  g_assert_false(lz_session_can_export(s, LZ_EXPORT_PORTRAIT));
}

static void test_steps_that_still_fit_stay(void) {
  g_autoptr(Sitting) s = open_text(TRUE_SWING);
  prove(s);
  const char *found = steps_of(s);
  g_assert_cmpstr(own_steps_of(s), ==, "");
  g_assert_false(lz_session_can_search(s));
  edit(s, SWING("y>=-3", "x<=-1/2"));
  g_assert_cmpstr(lz_session_title(s), ==, "Proved");
  g_assert_cmpstr(steps_of(s), ==, found);
  prove(s);
  g_assert_false(lz_session_can_search(s));
}

static void test_the_user_s_steps_stay(void) {
  g_autoptr(Sitting) s = open_text(FENCED("x<=-1/2"));
  take_step(s, "DR");
  prove(s);
  g_assert_cmpstr(lz_session_title(s), ==, "Proved");
  assert_contains(steps_of(s), "reach: ");
  g_assert_cmpstr(own_steps_of(s), ==, "DR\n");
  edit(s, FENCED("x<=-3/2"));
  g_assert_cmpstr(steps_of(s), ==, "DR\n");
  act(s, lz_session_undo);
  g_assert_cmpstr(lz_session_title(s), ==, "Proved");
  act(s, lz_session_redo);
  g_assert_cmpstr(steps_of(s), ==, "DR\n");
}

static void test_an_edited_step_is_the_user_s(void) {
  g_autoptr(Sitting) s = open_text(FALSE_SWING);
  prove(s);
  lz_session_edit_step(s);
  lz_session_set_argument(s, "start", "y=0 & x=1");
  act(s, lz_session_apply);
  assert_contains(own_steps_of(s), "refute(start=\"y=0 & x=1\")");
  edit(s, TRUE_SWING);
  assert_contains(steps_of(s), "refute(start=\"y=0 & x=1\")");
  act(s, lz_session_undo);
  act(s, lz_session_undo);
  g_assert_cmpstr(own_steps_of(s), ==, "");
}

/* The steps that lead to a changed one must stay for it to have a place. */
static void test_a_change_below_takes_over_the_steps_above(void) {
  const LzScript *inner = lz_script_new_found("reach", lz_command_new("Flow"), lz_scripts_empty());
  const LzScripts *found =
      lz_scripts_of(lz_script_new_found(LZ_MAIN_LABEL, lz_command_new("DR"), lz_scripts_of(inner)));
  const char *text = document_with(FENCED("x<=-1/2"), lz_scripts_write(found, 2));
  g_autoptr(Sitting) s = open_text(text);
  g_assert_cmpstr(own_steps_of(s), ==, "");
  LZ_EACH (premise, lz_session_selected(s)->premises)
    if (premise->command)
      lz_session_select(s, premise);
  act(s, lz_session_remove_step);
  g_assert_cmpstr(own_steps_of(s), ==, "DR\n");

  g_autoptr(Sitting) retyped = open_text(replaced(text, "reach: Flow", "reach: dV"));
  g_assert_cmpstr(own_steps_of(retyped), ==, "DR {\n  reach: dV\n}\n");
}

static void test_ownership_is_saved(void) {
  g_autoptr(Sitting) s = open_text(document_with(FENCED("x<=-1/2"), "DR // mine"));
  prove(s);
  g_assert_true(lz_session_save(s, scratch_path("a.loz"), NULL));
  const char *saved = read_text(scratch_path("a.loz"));
  assert_contains(saved, "  // mine\n  DR {\n");
  assert_contains(saved, " // found by Prove (");

  g_autoptr(Sitting) again = open_file(scratch_path("a.loz"));
  g_assert_cmpstr(lz_session_title(again), ==, "Proved");
  g_assert_cmpstr(text_of(again), ==, saved);
  edit(again, FENCED("x<=-3/2"));
  assert_contains(text_of(again), "Proof\n  // mine\n  DR\nEnd.");

  /* The first release moves a block's comments to its top when it writes the block anew. */
  const char *mark = strstr(saved, "// found by Prove");
  g_autoptr(Sitting) moved = open_text(document_with(
      FENCED("x<=-1/2"), lz_text("%.*s\n%s", (int)strcspn(mark, "\n"), mark, steps_of(s))));
  g_assert_cmpstr(own_steps_of(moved), ==, steps_of(s));
}

static void test_a_claim_edited_elsewhere(void) {
  g_autoptr(Sitting) s = open_text(FALSE_SWING);
  prove(s);
  const char *text = replaced(text_of(s), "y>=-1/2}", "y>=-2}");
  g_autoptr(Sitting) edited = open_text(text);
  g_assert_cmpstr(steps_of(edited), ==, "");
  assert_no_counterexample(edited);
  g_assert_cmpstr(text_of(edited), ==, text);
}

/* Nothing says who made the steps of an older document, so they are kept as the user's. */
static void test_unmarked_steps(void) {
  g_autoptr(Sitting) first = open_text(FALSE_SWING);
  prove(first);
  g_autoptr(Sitting) s = open_text(document_with(FALSE_SWING, steps_of(first)));
  edit(s, TRUE_SWING);
  g_assert_cmpstr(steps_of(s), ==, steps_of(first));
  assert_contains(lz_session_detail(s), "premise");
  prove(s);
  if (lz_session_has_alternative(s))
    act(s, lz_session_take_alternative);
  g_assert_cmpstr(lz_session_title(s), ==, "Proved");
  assert_contains(notice_of(s), "Undo brings them back");
  assert_no_counterexample(s);
  act(s, lz_session_undo);
  g_assert_cmpstr(steps_of(s), ==, steps_of(first));
}

static const struct {
  const char *name, *step, *detail;
} mistakes[] = {
    {"false-premise", "dV(eps=\"50\")", "The step dV fails at its premise “"},
    {"refused", "dI", "The step dI is refused: "},
};

static void test_mistake(const void *row) {
  const __typeof__(mistakes[0]) *m = row;
  g_autoptr(Sitting) s = open_text(document_with("x=0 -> <{x'=9-x}> x>=1", m->step));
  assert_contains(lz_session_detail(s), m->detail);
  assert_contains(lz_session_detail(s), "That is about the step, and does not decide the claim.");
  prove(s);
  g_assert_cmpstr(steps_of(s), ==, lz_text("%s\n", m->step));
  g_assert_false(lz_document_is_modified(lz_session_document(s)));
  assert_contains(lz_session_detail(s), m->detail);
  assert_contains(lz_session_detail(s), "Without your steps, Prove proves the claim.");
  act(s, lz_session_take_alternative);
  g_assert_cmpstr(lz_session_title(s), ==, "Proved");
  g_assert_cmpstr(own_steps_of(s), ==, "");
  act(s, lz_session_undo);
  g_assert_cmpstr(own_steps_of(s), ==, lz_text("%s\n", m->step));

  prove(s);
  lz_session_restate(s, "x=0 -> <{x'=-1}> x>=1", NULL);
  g_assert_false(lz_session_has_alternative(s));
  settle(s);
  g_assert_null(strstr(lz_session_detail(s), "Without your steps"));
}

/* Neighbours, so that the steps for one often half fit another. */
static const char *const claims[] = {
    TRUE_SWING,
    FALSE_SWING,
    SWING("y>=-3", "x<=-1/2"),
    SWING("y>=-1/4", "x<=-1/2"),
    SWING("y>=-2", "x<=-2"),
    SWING("y>=", "x<=-1/2"),
    "x=1 & y=0 -> [{x'=y, y'=-x}] x<=1",
    "x=1 & y=0 -> [{x'=y, y'=-x}] y<=1/2",
    "c>=0 & x=0 -> <{x'=c}> x>=1",
    "c>0 & x=0 -> <{x'=c}> x>=1",
    "c>=-1 & c<0 & x=0 -> <{x'=c}> x>=1",
    "c>0 & x=0 -> <{x'=1/c}> x>=1",
    "x=0 -> <{x'=2-x}> x>=1 & <{x'=1+x^2}> x>=2",
    "x=0 -> <{x'=2-x}> x>=1 & [{x'=1+x^2}] x<=2",
};

static const char *fresh_appearance(const char *claim, GHashTable *known) {
  if (!g_hash_table_contains(known, claim)) {
    g_autoptr(Sitting) s = open_text(claim);
    if (lz_session_can_search(s))
      prove(s);
    g_assert_nonnull(lz_session_verdict(s)->theorem);
    g_hash_table_insert(known, g_strdup(claim), g_strdup(appearance_of(s)));
  }
  return g_hash_table_lookup(known, claim);
}

/* Half of the moves do not wait for the one before. */
static void move_at_random(Sitting *s) {
  const int move = g_test_rand_int_range(0, 8);
  if (move < 4)
    lz_session_restate(s, claims[g_test_rand_int_range(0, N(claims))], NULL);
  else
    (move < 6 ? lz_session_undo : move < 7 ? lz_session_redo : lz_session_search)(s);
  if (g_test_rand_bit())
    settle(s);
}

static void test_sequences(void) {
  g_autoptr(GHashTable) known = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  g_autoptr(Sitting) s = open_text(claims[0]);
  for (int round = 0; round < rounds(40); round++) {
    LZ_POOL;
    for (int n = g_test_rand_int_range(1, 4); n > 0; n--)
      move_at_random(s);
    act(s, lz_session_search);
    if (!lz_session_entry(s)->claim) {
      assert_no_counterexample(s);
      continue;
    }
    const char *claim = lz_problem_text(lz_session_entry(s));
    g_test_message("%s", claim);
    g_assert_cmpstr(appearance_of(s), ==, fresh_appearance(claim, known));
    g_assert_false(lz_document_has_old_finds(lz_session_document(s), 0));
    g_assert_cmpstr(own_steps_of(s), ==, "");
  }
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  g_test_add_func("/edits/mended", test_a_mended_claim_loses_its_refutation);
  g_test_add_func("/edits/unreadable", test_unreadable_text_shows_no_counterexample);
  g_test_add_func("/edits/still-fit", test_steps_that_still_fit_stay);
  g_test_add_func("/edits/own-steps", test_the_user_s_steps_stay);
  g_test_add_func("/edits/edited-step", test_an_edited_step_is_the_user_s);
  g_test_add_func("/edits/steps-above", test_a_change_below_takes_over_the_steps_above);
  g_test_add_func("/edits/saved", test_ownership_is_saved);
  g_test_add_func("/edits/elsewhere", test_a_claim_edited_elsewhere);
  g_test_add_func("/edits/unmarked", test_unmarked_steps);
  ADD_ROWS("/edits/mistake", mistakes, test_mistake);
  g_test_add_func("/edits/sequences", test_sequences);
  return g_test_run();
}
