/* Stating a problem, and looking at its dynamics. */
#include "ui/claims.h"
#include "ui/desktop.h"

static const LzScene *scene(void) {
  return lz_session_scene(session());
}

static void test_portrait_follows_typing(void) {
  open_claim(EXAMPLE_5);
  fill_in("field-goal", "u >= 3 +");
  g_assert_cmpstr(text_of("verdict"), ==, "Unreadable");
  assert_contains(text_of("field-goal-fault"), "but the text ends");
  g_assert_null(find("field-start-fault"));
  type(" v");
  g_assert_null(find("field-goal-fault"));
  g_assert_cmpstr(show(scene()->layers[LZ_ROLE_GOAL].formula), ==, "u >= 3 + v");
  click("as-text");
  assert_contains(text_of("field-claim"), "}> (u >= 3 + v)");
  click("undo");
  assert_contains(text_of("field-claim"), "}> u^2+v^2>=2");
}

static void test_warnings_and_corrections(void) {
  open_claim("k>0 & x=1 & t=0 -> <{x'=-kx}> t>=1 & x<=1/2");
  assert_contains(text_of("field-claim-warnings"), "the modality ends before");
  fill_in("field-claim", "k>0 & x=1 & t=0 -> <{x'=-kx}> (kx<=1/2 & t>=1)");
  click("as-fields");
  assert_contains(text_of("field-ode-warnings"), "kx is read as one name");
  assert_contains(text_of("field-goal-warnings"), "t is a constant here");
  g_assert_null(find("field-start-warnings"));
  click("Write k*x");
  g_assert_cmpstr(text_of("field-ode"), ==, "x'=-k*x");
  g_assert_cmpstr(text_of("field-goal"), ==, "k*x<=1/2 & t>=1");
  g_assert_null(find("field-ode-warnings"));
  click("Add t'=1");
  g_assert_cmpstr(text_of("field-ode"), ==, "x'=-k*x,\nt'=1");
  g_assert_null(find("field-goal-warnings"));
  click("undo");
  g_assert_cmpstr(text_of("field-ode"), ==, "x'=-k*x");
  click("undo");
  assert_contains(text_of("field-ode-warnings"), "kx is read as one name");
  click("as-text");
  click("Write k*x");
  assert_contains(text_of("field-claim"), "{x'=-k*x}");
}

static void test_proof_is_replayed_for_a_new_claim(void) {
  open_window(source_path("tests/samples/version-1.loz"));
  g_assert_cmpstr(text_of("verdict"), ==, "Proved");
  fill_in("field-goal", "square(x)<=-1");
  g_assert_cmpstr(text_of("verdict"), !=, "Proved");
  fill_in("field-goal", "square(x)<=2");
  g_assert_cmpstr(text_of("verdict"), ==, "Proved");
}

static void test_slider_leaves_the_claim_symbolic(void) {
  open_claim("m>0 & x=0 & y=0 -> <{x'=1/m, y'=1}> x>=1");
  const LzEntry *before = lz_session_entry(session());
  g_assert_cmpuint(scene()->sliders->n, ==, 1);
  fill_in("value-m", "3/2");
  press("Return");
  g_assert_cmpfloat_with_epsilon(lz_plane_value(scene()->field.x, (LzPoint){0, 0}), 2.0 / 3, 1e-9);
  click("slider-m");
  g_assert_cmpstr(text_of("value-m"), !=, "3/2");
  g_assert_true(lz_poly_equal(scene()->sliders->at[0]->value, poly(text_of("value-m"))));
  g_assert_true(before == lz_session_entry(session()));
}

static void test_undefined_term(void) {
  open_claim("x>=0 -> <{x'=-1/x}> x<=1");
  g_assert_cmpstr(text_of("verdict"), ==, "Undefined");
  g_assert_cmpstr(text_of("field-ode"), ==, "x'=-1/x");
  g_assert_cmpstr(text_of("field-goal"), ==, "x<=1");
  fill_in("field-start", "x>0");
  g_assert_cmpstr(text_of("verdict"), ==, "Not proved yet");
}

static void test_zero_of_a_root(void) {
  open_claim("h>0 & h<=2 -> [{h'=-sqrt(h)}] h<=2");
  g_assert_cmpstr(show(scene()->layers[LZ_ROLE_GOAL].formula), ==, "h <= 2");
  assert_contains(text_of("status"), "more than one way");
}

static void test_irrational_value(void) {
  open_claim("a>0 & x=0 & y=0 -> <{x'=a, y'=1}> x>=1");
  fill_in("value-a", "pi/2");
  press("Return");
  g_assert_cmpfloat_with_epsilon(lz_plane_value(scene()->field.x, (LzPoint){0, 0}), G_PI_2, 1e-9);
}

static void test_choice_of_axes(void) {
  open_claim("<{x'=y, y'=z, z'=-x}> x>=1");
  g_assert_true(scene()->is_projection);
  click("axis-y");
  press("End");
  press("Return");
  g_assert_cmpstr(scene()->slice.y, ==, "z");
  g_assert_nonnull(find("slider-y"));
}

static double playhead_radius(void) {
  const LzPicture picture = lz_session_picture(session());
  return lz_length(lz_scene_project(picture.scene, picture.playhead));
}

static void test_layers_and_playback(void) {
  open_claim(EXAMPLE_5);
  click("layers");
  click("Equilibria and Separatrices");
  g_assert_cmpint(lz_session_picture(session()).scenery->equilibria->at[0]->kind, ==,
                  LZ_STABLE_FOCUS);
  click("time-plot");
  const double radius = playhead_radius();
  g_assert_cmpfloat(radius, >, 1.2);
  click("play");
  AWAIT(playhead_radius() > 2 * radius);
}

int main(int argc, char **argv) {
  desktop_init(&argc, &argv);
  desktop_add("/problem/typing", test_portrait_follows_typing);
  desktop_add("/problem/warnings", test_warnings_and_corrections);
  desktop_add("/problem/replay", test_proof_is_replayed_for_a_new_claim);
  desktop_add("/problem/slider", test_slider_leaves_the_claim_symbolic);
  desktop_add("/problem/axes", test_choice_of_axes);
  desktop_add("/problem/layers-and-playback", test_layers_and_playback);
  desktop_add("/problem/undefined", test_undefined_term);
  desktop_add("/problem/root", test_zero_of_a_root);
  desktop_add("/problem/irrational", test_irrational_value);
  return desktop_run();
}
