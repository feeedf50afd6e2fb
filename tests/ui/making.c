/* Proofs that are made by drawing, and repaired by a click, with no rule named. */
#include "engine/explain/account.h"
#include "ui/desktop.h"

#define VAN_DER_POL "x^2+y^2=1/4 -> <{x'=y, y'=(1-x^2)*y-x}> x^2+y^2>=1"
#define DAMPED "x^2+v^2=1 -> <{x'=v, v'=-x-v}> x^2+v^2<=1/25"

static const LzCommand *first_step(void) {
  return lz_proof_top(lz_session_proof(session()))->command;
}

static void assert_proved_by(const char *rule) {
  settle();
  g_assert_cmpstr(text_of("verdict"), ==, "Proved");
  g_assert_cmpstr(first_step()->rule, ==, rule);
  g_assert_false(lz_proof_top(lz_session_proof(session()))->is_found);
  g_assert_null(lz_session_sketch_text(session()));
  g_assert_null(find("advice"));
}

static void open_with_step(const char *claim, const char *step) {
  search_while_typing(true);
  open_window(write_scratch(
      "step.loz",
      lz_text("Lozenge 2.\nArchiveEntry \"A\" Problem %s End.\nProof %s End.\nEnd.\nEnd Lozenge.\n",
              claim, step)));
}

static void test_one_ring(void) {
  search_while_typing(true);
  open_claim(VAN_DER_POL);
  draw_ring(0.45, 1.1);
  assert_proved_by("SPc");
  g_assert_cmpuint(key_actions(), ==, 0);
  press("ctrl+z");
  g_assert_nonnull(lz_session_sketch_text(session()));
  assert_contains(text_of("advice"), "the proof closes");
}

static void test_a_leak_is_repaired(void) {
  search_while_typing(true);
  open_claim(DAMPED);
  draw_ring(0.6, 1.1);
  assert_contains(text_of("advice"),
                  "In simulation, solutions leave your set before they reach the goal.");
  g_assert_cmpuint(lz_session_picture(session()).probe->leaks->n, >, 0);
  click("Enlarge the Set");
  assert_proved_by("SPc");
}

static void test_a_false_premise(void) {
  open_with_step(DAMPED, "SPc(set=\"1/4<=x^2+v^2 & x^2+v^2<=1\", variant=\"-(2*x^2+x*v+2*v^2)\")");
  g_assert_cmpstr(lz_session_selected(session())->label, ==, "stay");
  g_assert_true(lz_session_selected(session())->outcome.is_false);
  g_assert_cmpstr(text_of("verdict"), ==, "Not proved yet");
  assert_contains(text_of("advice"), "a premise of this step is false");
  g_assert_false(lz_document_is_modified(lz_session_document(session())));
  click("Enlarge the Set");
  assert_proved_by("SPc");
}

static void test_a_variant_is_found(void) {
  open_with_step(DAMPED, "SPc(set=\"1/25<=x^2+v^2 & x^2+v^2<=1\", variant=\"-(x^2+v^2)\")");
  click("Find a Variant");
  assert_proved_by("SPc");
}

static void test_a_boundary_is_closed(void) {
  open_with_step(DAMPED, "SPc(set=\"1/100<x^2+v^2 & x^2+v^2<2\", variant=\"-(2*x^2+x*v+2*v^2)\")");
  click("Close the Boundary");
  assert_proved_by("SPc");
}

static void test_settling_by_a_disc(void) {
  search_while_typing(true);
  open_claim("x=2 & v=0 -> <{x'=v, v'=-x-v}> [{x'=v, v'=-x-v}] x<=1");
  fill_in("sketch", "x^2+v^2<=1/2");
  click("use");
  click("use-search");
  assert_proved_by("Settle");
}

static void test_named_stages(void) {
  open_claim(DAMPED);
  fill_in("sketch", "x^2+v^2<=1/2");
  click("sets-menu");
  click("Keep the Drawn Set");
  g_assert_true(lz_document_is_modified(lz_session_document(session())));
  click("sets-menu");
  fill_in("set-name-1", "<near> \"x\"");
  press("Escape");
  fill_in("sketch", "x^2+v^2<=1/8");
  click("use");
  click("use-search");
  assert_proved_by("Chain");
  const char *path = scratch_path("stages.loz");
  g_assert_true(lz_session_save(session(), path, NULL));
  g_autoptr(LzDocument) saved = lz_document_open(path, NULL);
  g_assert_cmpstr(lz_document_view(saved, 0)->sets->at[0]->name, ==, "<near> \"x\"");
  assert_contains(read_text(path), "then: Chain");
  click("sets-menu");
  click("take-set-1");
  g_assert_cmpstr(text_of("sketch"), ==, "x^2+v^2<=1/2");
  lz_session_undo(session());
  g_assert_cmpuint(lz_session_picture(session()).kept->n, ==, 1);
}

static void test_the_argument_uses_the_name(void) {
  open_claim(DAMPED);
  lz_session_set_sketch(session(), "x^2+v^2<=1/2", NULL);
  lz_session_keep_sketch(session());
  g_assert_true(lz_session_rename_set(session(), 0, "halfway"));
  fill_in("sketch", "x^2+v^2<=1/8");
  click("use");
  click("use-search");
  assert_proved_by("Chain");
  assert_contains(lz_session_detail(session()), "halfway");
}

int main(int argc, char **argv) {
  desktop_init(&argc, &argv);
  desktop_add("/making/ring", test_one_ring);
  desktop_add("/making/leak", test_a_leak_is_repaired);
  desktop_add("/making/false", test_a_false_premise);
  desktop_add("/making/variant", test_a_variant_is_found);
  desktop_add("/making/boundary", test_a_boundary_is_closed);
  desktop_add("/making/settling", test_settling_by_a_disc);
  desktop_add("/making/stages", test_named_stages);
  desktop_add("/making/name-in-the-argument", test_the_argument_uses_the_name);
  return desktop_run();
}
