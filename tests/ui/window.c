/* Proofs by pointer and keyboard. */
#include "support/run.h"
#include "ui/claims.h"
#include "ui/desktop.h"

#include <math.h>

static void apply_spc(void) {
  click_at(1.2, -1.2);
  click("rule-SPc");
  fill_in("argument-set", "1<=u^2+v^2 & u^2+v^2<=2");
  fill_in("argument-variant", "u^2+v^2");
  g_assert_cmpstr(text_of("verdict"), ==, "Not proved yet");
  click("apply");
}

/* Saves and exports the proof, and has the command line check both files. */
static void assert_proved_and_kept(const char *stem, const char *script) {
  g_assert_cmpstr(text_of("verdict"), ==, "Proved");
  const char *document = scratch_path(lz_text("%s.loz", stem)),
             *derivation = scratch_path(lz_text("%s.json", stem));
  click("save");
  choose_file(document);
  AWAIT(g_file_test(document, G_FILE_TEST_EXISTS));
  assert_contains(read_text(document), script);
  g_assert_cmpint(run("cli prove %s --timeout 120", document).status, ==, 0);
  press("ctrl+e");
  choose_file(derivation);
  AWAIT(g_file_test(derivation, G_FILE_TEST_EXISTS));
  const Run check = run("cli check %s --json", derivation);
  g_assert_cmpint(check.status, ==, 0);
  g_assert_cmpstr(json_object_get_string_member(json_of(check), "verdict"), ==, "proved");
}

static void test_example_4(void) {
  open_claim(EXAMPLE_4);
  click_at(0.4, 0);
  click("rule-Prog");
  fill_in("argument-waypoint", "u^2+v^2<=1/4");
  press("Return");
  g_assert_cmpstr(lz_session_selected(session())->label, ==, "reach");
  g_assert_cmpstr(text_of("verdict"), ==, "Not proved yet");
  click_at(0.1, 0.1);
  click("rule-dV");
  click("apply");
  assert_proved_and_kept("four", "reach: dV");
}

static void test_example_5(void) {
  open_claim(EXAMPLE_5);
  apply_spc();
  assert_proved_and_kept("five", "SPc(set=\"1<=u^2+v^2 & u^2+v^2<=2\", variant=\"u^2+v^2\")");
}

static void test_example_7_opens_first(void) {
  open_window(NULL);
  g_assert_cmpstr(lz_session_entry(session())->name, ==, "Strengthening");
  click_at(0, 1.2);
  click("rule-COR");
  assert_contains(text_of("premise-reach"), "○ reach");
  click("apply");
  assert_contains(text_of("goal-stay"), "✓");
  assert_contains(text_of("goal-reach"), "To show");
  g_assert_null(lz_session_scene(session())->layers[LZ_ROLE_DOMAIN].shape);
  apply_spc();
  assert_proved_and_kept("seven", "COR {\n    reach: SPc");
}

static void test_half_open_annulus_is_refused(void) {
  open_claim(HALF_OPEN_ANNULUS);
  click_at(0, 1.2);
  click("rule-COR");
  click("apply");
  assert_contains(text_of("refusal"), "the domain is not closed");
  g_assert_cmpstr(text_of("verdict"), ==, "Not proved yet");
  g_assert_cmpuint(lz_proof_user_steps(lz_session_proof(session())), ==, 0);
}

static void test_click_starts_an_orbit(void) {
  open_claim(EXAMPLE_5);
  click_at(0.75, 0);
  const LzTrace *trace = lz_session_scene(session())->focus;
  g_assert_cmpint(trace->kind, ==, LZ_TRACE_OWN);
  g_assert_cmpfloat_with_epsilon(lz_orbit_point(trace->orbit, 0)[0], 0.75, 0.02);
  g_assert_cmpint(trace->orbit->end, ==, LZ_ORBIT_REACHED);
  click("undo");
  g_assert_cmpint(lz_session_scene(session())->focus->kind, ==, LZ_TRACE_START);
}

static void test_drag_pans_and_scroll_zooms(void) {
  open_claim(EXAMPLE_5);
  const LzView before = *lz_session_view(session());
  drag((LzPoint){0, 0}, (LzPoint){0.5, -0.25});
  g_assert_cmpfloat_with_epsilon(lz_session_view(session())->centre_x, before.centre_x - 0.5, 0.02);
  g_assert_cmpfloat_with_epsilon(lz_session_view(session())->centre_y, before.centre_y + 0.25,
                                 0.02);
  g_assert_cmpuint(lz_session_view(session())->starts->n, ==, 0);
  scroll_at(0, 0, -3);
  const double near = lz_session_view(session())->radius;
  g_assert_cmpfloat(near, <, 0.9 * before.radius);
  scroll_at(0, 0, 2);
  g_assert_cmpfloat(lz_session_view(session())->radius, >, near);
}

static void test_step_unfolds_to_kernel_steps(void) {
  open_claim("x=0 -> <{x'=1}> x>=1");
  click("all-rules");
  click("rule-dV");
  click("apply");
  click("show-rules");
  g_assert_null(find("kernel-cut"));
  click("unfold-claim");
  click("kernel-cut");
  assert_contains(text_of("LzGoalCard"), "Kernel step cut");
  click("unfold-claim");
  g_assert_null(find("kernel-cut"));
  click("show-argument");
}

int main(int argc, char **argv) {
  desktop_init(&argc, &argv);
  desktop_add("/window/example-4", test_example_4);
  desktop_add("/window/example-5", test_example_5);
  desktop_add("/window/example-7", test_example_7_opens_first);
  desktop_add("/window/half-open-annulus", test_half_open_annulus_is_refused);
  desktop_add("/window/orbit", test_click_starts_an_orbit);
  desktop_add("/window/pan-and-zoom", test_drag_pans_and_scroll_zooms);
  desktop_add("/window/unfold", test_step_unfolds_to_kernel_steps);
  return desktop_run();
}
