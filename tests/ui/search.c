/* Prove and Suggest. */
#include "support/run.h"
#include "ui/claims.h"
#include "ui/desktop.h"

static void test_prove(void) {
  open_claim(EXAMPLE_5);
  click("prove");
  g_assert_cmpstr(text_of("verdict"), ==, "Proved");
  g_assert_false(gtk_widget_is_sensitive(widget("prove")));
  click("undo");
  g_assert_cmpstr(text_of("verdict"), ==, "Not proved yet");
}

static void test_prove_finishes_the_user_s_proof(void) {
  open_and_remove_domain();
  press("ctrl+p");
  g_assert_cmpstr(text_of("verdict"), ==, "Proved");
  assert_contains(text_of("goal-claim"), "COR");
}

static void test_suggest(void) {
  open_claim("x^2+y^2<=1 & x^2+y^2>=1/100 -> <{x'=y, y'=(1-x^2)*y-x}> x^2+y^2>=2");
  click("suggest");
  g_assert_nonnull(lz_session_draft(session()));
  g_assert_cmpuint(lz_proof_user_steps(lz_session_proof(session())), ==, 0);
  g_assert_nonnull(lz_session_picture(session()).sketch);
  g_assert_cmpuint(lz_session_picture(session()).handles->n, >, 0);
  click("apply");
  g_assert_cmpuint(lz_proof_user_steps(lz_session_proof(session())), ==, 1);
}

static void test_refuted(void) {
  open_claim(HALF_OPEN_ANNULUS);
  click("prove");
  g_assert_cmpstr(text_of("verdict"), ==, "Refuted");
  assert_contains(text_of("detail"), "orbit leaves the domain");
  assert_contains(text_of("goal-claim"), "Counterexample");
  const LzScene *scene = lz_session_scene(session());
  assert_contains(scene->remark, "Fails from u = ");
  g_assert_cmpint(scene->focus->orbit->end, ==, LZ_ORBIT_LEFT_DOMAIN);
  press("ctrl+e");
  choose_file(scratch_path("refutation.json"));
  AWAIT(g_file_test(scratch_path("refutation.json"), G_FILE_TEST_EXISTS));
  assert_contains(run("cli check refutation.json").out, "refuted");
  click("remove-step");
  g_assert_cmpstr(text_of("verdict"), ==, "Not proved yet");
}

static void test_mending_a_refuted_claim(void) {
  open_claim("x=1 & y=0 -> <{x'=y, y'=-x & y>=-1/2}> x<=-1/2");
  click("prove");
  fill_in("field-domain", "y>=-2");
  g_assert_cmpstr(text_of("verdict"), ==, "Not proved yet");
  g_assert_null(strstr(text_of("goal-claim"), "Counterexample"));
  g_assert_cmpint(lz_session_scene(session())->focus->orbit->end, ==, LZ_ORBIT_REACHED);
  click("prove");
  g_assert_cmpstr(text_of("verdict"), ==, "Proved");
}

static void test_steps_towards_a_false_claim(void) {
  open_claim("x=0 & y=0 -> <{x'=1+x^2, y'=1}> y>=2");
  click("all-rules");
  click("rule-dV");
  click("apply");
  click("prove");
  g_assert_cmpstr(text_of("verdict"), ==, "Refuted");
  click("undo");
  assert_contains(text_of("goal-claim"), "dV");
}

static void test_trapping_set(void) {
  open_claim("u=0.49 & v=0 -> <{" SPIRAL "}> u>=1");
  click("prove");
  g_assert_cmpstr(text_of("verdict"), ==, "Refuted");
  const LzShape *trap = lz_session_scene(session())->layers[LZ_ROLE_STAGING].shape;
  g_assert_true(lz_shape_contains(trap, (LzPoint){0.01, 0.01}));
  g_assert_false(lz_shape_contains(trap, (LzPoint){1.5, 0}));
}

static void test_steps_that_lead_nowhere(void) {
  open_claim(EXAMPLE_5);
  fill_in("sketch", "u^2+v^2<=0");
  click("use");
  click("use-SPc");
  click("apply");
  click("prove");
  assert_contains(text_of("goal-claim"), "SPc");
  assert_contains(text_of("detail"), "Without your steps, Prove proves the claim.");
  click("alternative");
  g_assert_cmpstr(text_of("verdict"), ==, "Proved");
  g_assert_null(find("alternative"));
}

static void test_cancel(void) {
  open_claim("x=1 & y=1 & z=1 -> <{x'=10*(y-x), y'=x*(28-z)-y, z'=x*y-8/3*z}> z>=49");
  lz_session_search(session());
  g_assert_true(gtk_widget_get_mapped(find("meter")));
  g_assert_cmpstr(gtk_label_get_text(GTK_LABEL(find("activity"))), ==, "Searching…");
  AWAIT(find("method"));
  g_assert_cmpstr(gtk_label_get_text(GTK_LABEL(find("method"))), >, "");
  press("Escape");
  g_assert_null(find("method"));
  lz_session_search(session());
  g_signal_emit_by_name(find("cancel"), "clicked");
  settle();
  g_assert_null(find("meter"));
  g_assert_cmpstr(text_of("verdict"), ==, "Not proved yet");
  g_assert_true(gtk_widget_is_sensitive(widget("prove")));
}

static void test_tube(void) {
  open_claim("x=1 & y=0 -> <{x'=y, y'=-x}> x<=-1/2");
  click("all-rules");
  click("rule-Flow");
  click("apply");
  g_assert_cmpstr(text_of("verdict"), ==, "Proved");
  g_assert_cmpuint(lz_session_picture(session()).tube->n, >, 1);
  click("undo");
  g_assert_null(lz_session_picture(session()).tube);
}

int main(int argc, char **argv) {
  desktop_init(&argc, &argv);
  desktop_add("/search/prove", test_prove);
  desktop_add("/search/finish", test_prove_finishes_the_user_s_proof);
  desktop_add("/search/suggest", test_suggest);
  desktop_add("/search/refuted", test_refuted);
  desktop_add("/search/mend", test_mending_a_refuted_claim);
  desktop_add("/search/false-claim", test_steps_towards_a_false_claim);
  desktop_add("/search/trap", test_trapping_set);
  desktop_add("/search/alternative", test_steps_that_lead_nowhere);
  desktop_add("/search/cancel", test_cancel);
  desktop_add("/search/tube", test_tube);
  return desktop_run();
}
