/* Proofs by drawing, and seeing why a step fails. */
#include "ui/claims.h"
#include "ui/desktop.h"

static void prove_with_a_ring(void) {
  draw_ring(1.02, 1.4);
  click_at(0, 1.1);
  click("use-SPc");
  click("apply");
}

static const LzProbe *probe(void) {
  return lz_session_picture(session()).probe;
}

static void test_example_5_by_pointer_alone(void) {
  open_claim(EXAMPLE_5);
  prove_with_a_ring();
  g_assert_cmpstr(text_of("verdict"), ==, "Proved");
  g_assert_cmpuint(pointer_actions(), <=, 8);
  g_assert_cmpuint(key_actions(), ==, 0);
  g_assert_cmpstr(lz_command_print(lz_session_selected(session())->command), ==,
                  "SPc(set=\"1 <= u^2 + v^2 & u^2 + v^2 <= 2\", variant=\"u^2 + v^2\")");
  g_assert_cmpstr(text_of("sketch"), ==, "");
}

/* The pixels of the colour of failure in a screenshot. */
static void test_falling_ball_by_pointer_alone(void) {
  open_claim("g>0 & h>0 -> <{h'=v, v'=-g & h>=0}> h=0");
  click_at(0, 1);
  click("rule-dV");
  g_assert_cmpstr(text_of("argument-order"), ==, "2");
  click("apply");
  g_assert_cmpstr(text_of("verdict"), ==, "Proved");
}

static void test_refuting_by_pointer_alone(void) {
  open_claim("x=1 & y=0 -> <{x'=y, y'=-x}> x^2+y^2>=2");
  click_at(1, 0);
  click("use-refute");
  click("apply");
  g_assert_cmpstr(text_of("verdict"), ==, "Refuted");
}

static void test_damped_pendulum(void) {
  open_claim(EXAMPLE_5);
  fill_in("field-ode", "x'=v, v'=-sin(x)-v/2");
  fill_in("field-start", "x^2+v^2<=1");
  fill_in("field-goal", "x^2+v^2<=1/4");
  click("tool-level");
  fill_in("measure", "v^2/2 + 1 - cos(x)");
  click_at(0, 1.1);
  g_assert_cmpstr(text_of("sketch"), ==, "v^2/2 + 1 - cos(x) <= 3/5 & -pi <= x & x <= pi");
  g_assert_cmpuint(probe()->leaks->n, ==, 0);
  click("combination");
  click("Is Cut Out of It");
  click("tool-disc");
  drag((LzPoint){0, 0}, (LzPoint){0.5, 0});
  click_at(0.5, 0);
  click_at(0, 0.8);
  click("use-SPc");
  g_assert_cmpstr(text_of("argument-variant"), ==, "-(v^2/2 + 1 - cos(x)) - x*v/4");
  click("apply");
  g_assert_cmpstr(text_of("verdict"), ==, "Proved");
}

static unsigned failure_pixels(void) {
  screenshot(scratch_path("window.png"));
  cairo_surface_t *image = cairo_image_surface_create_from_png(scratch_path("window.png"));
  const guint32 *pixels = (const guint32 *)(void *)cairo_image_surface_get_data(image);
  unsigned count = 0;
  for (int i = 0; i < cairo_image_surface_get_width(image) * cairo_image_surface_get_height(image);
       i++)
    count += (pixels[i] & 0xffffff) == lz_ink_colour(LZ_INK_FAILURE, false);
  cairo_surface_destroy(image);
  return count;
}

static void test_leak_of_a_narrow_ring(void) {
  open_claim(EXAMPLE_5);
  draw_ring(1, 1.225);
  g_assert_cmpstr(text_of("sketch"), ==, "1 <= u^2 + v^2 & u^2 + v^2 <= 3/2");
  g_assert_cmpuint(probe()->leaks->n, >, 10);
  LZ_EACH (leak, probe()->leaks)
    g_assert_cmpfloat_with_epsilon(lz_dot(leak, leak), 1.5, 0.01);
  const unsigned marked = failure_pixels();

  /* The marks follow the handle before the button is let go. */
  hover_at(1.225, 0);
  hold_button(true);
  hover_at(1.41, 0);
  g_assert_cmpstr(text_of("sketch"), ==, "1 <= u^2 + v^2 & u^2 + v^2 <= 2");
  g_assert_cmpuint(probe()->leaks->n, ==, 0);
  g_assert_cmpuint(failure_pixels() + 300, <, marked);
  hold_button(false);
}

static void test_failing_variant_is_shaded(void) {
  open_claim(EXAMPLE_5);
  draw_ring(1, 1.41);
  g_assert_null(probe()->failing);
  hover_at(1, 0);
  hold_button(true);
  hover_at(0.3, 0);
  g_assert_true(lz_shape_contains(probe()->failing, (LzPoint){0, 0.4}));
  g_assert_false(lz_shape_contains(probe()->failing, (LzPoint){0, 0.6}));
  hold_button(false);
}

static void test_counterexample(void) {
  open_claim(EXAMPLE_5);
  draw_ring(0.3, 1.41);
  click_at(0, 0.8);
  click("use-SPc");
  assert_contains(text_of("premise-progress"), "It is false at u = ");
  click("apply");
  g_assert_cmpstr(text_of("verdict"), ==, "Not proved yet");
  g_assert_cmpstr(lz_session_selected(session())->label, ==, "progress");
  assert_contains(text_of("status"), "There it reads");
  const LzScene *scene = lz_session_scene(session());
  const LzPoint mark = lz_scene_project(scene, lz_orbit_point(scene->focus->onward, 0));
  g_assert_cmpint(scene->focus->kind, ==, LZ_TRACE_COUNTEREXAMPLE);
  g_assert_cmpfloat(lz_length(mark), <=, 0.5);
  assert_contains(scene->remark, "“progress” would need");

  /* The step's set has its handles again when it is edited. */
  click("goal-claim");
  click("edit-step");
  drag((LzPoint){sqrt(0.1), 0}, (LzPoint){1, 0});
  click("apply");
  g_assert_cmpstr(text_of("verdict"), ==, "Proved");
}

static void test_undo_and_redo(void) {
  open_claim(EXAMPLE_5);
  prove_with_a_ring();
  click("undo");
  g_assert_cmpstr(text_of("verdict"), ==, "Not proved yet");
  g_assert_cmpstr(text_of("sketch"), ==, "1 <= u^2 + v^2 & u^2 + v^2 <= 2");
  click("undo");
  g_assert_cmpstr(text_of("sketch"), ==, "");
  g_assert_false(gtk_widget_is_sensitive(widget("undo")));
  click("redo");
  press("ctrl+shift+z");
  g_assert_cmpstr(text_of("verdict"), ==, "Proved");
  click("remove-step");
  g_assert_cmpstr(text_of("verdict"), ==, "Not proved yet");
  click("undo");
  g_assert_cmpstr(text_of("verdict"), ==, "Proved");
}

static void test_open_boundary_greys_a_rule(void) {
  open_claim(EXAMPLE_5);
  draw_ring(1, 1.41);
  click_at(G_SQRT2, 0);
  g_assert_cmpstr(text_of("sketch"), ==, "1 <= u^2 + v^2 & u^2 + v^2 < 2");
  click("use");
  g_assert_false(gtk_widget_is_sensitive(widget("use-SPc")));
  assert_contains(text_of("use-SPc"), "needs a closed set");
  click("use-SPb");
  click("apply");
  g_assert_cmpstr(text_of("verdict"), ==, "Proved");
}

static void test_shapes_combine(void) {
  open_claim(EXAMPLE_5);
  click("tool-polygon");
  click_at(0, 0);
  click_at(1, 0);
  click_at(0, 1);
  click_at(0, 0);
  g_assert_cmpstr(text_of("sketch"), ==, "v >= 0 & u + v <= 1 & u >= 0");
  click("tool-level");
  click_at(0, 0.5);
  g_assert_cmpstr(text_of("sketch"), ==, "u^2 + v^2 <= 1/4");
  click("combination");
  click("Joins It (Union)");
  click("tool-half-plane");
  drag((LzPoint){1, 0.5}, (LzPoint){1.5, 0.5});
  g_assert_cmpstr(text_of("sketch"), ==, "u^2 + v^2 <= 1/4 | u >= 1");
  click("complement");
  g_assert_cmpstr(text_of("sketch"), ==, "u^2 + v^2 > 1/4 & u < 1");
}

static void test_keyboard_alone(void) {
  open_claim(EXAMPLE_5);
  press("ctrl+l");
  type("1 <= u^2+v^2 <= 2");
  press("Return");
  focus_window("LzWindow");
  AWAIT(gtk_widget_is_focus(widget("use-search")));
  press("Down");
  AWAIT(gtk_widget_is_focus(widget("use-SPc")));
  press("Return");
  g_assert_cmpstr(text_of("argument-variant"), ==, "u^2 + v^2");
  press("ctrl+Return");
  g_assert_cmpstr(text_of("verdict"), ==, "Proved");
  g_assert_cmpuint(pointer_actions(), ==, 0);
}

static void test_sets_that_cannot_be_drawn(void) {
  const char *const sets[] = {
      "(u+v+1)^150 <= u", "u + z <= z",   "\\exists z z>u", "u <= abs(3)", "u^256 <= 1e300*v",
      "u/0 > 1",          "<{u'=1}> u>0", "true",           "<b>"};
  open_claim(EXAMPLE_5);
  for (size_t i = 0; i < N(sets); i++) {
    fill_in("sketch", sets[i]);
    hover_at(0, 0);
    g_assert_cmpstr(lz_session_sketch_text(session()), ==, sets[i]);
  }
  g_assert_true(gtk_widget_has_css_class(widget("sketch"), "error"));
}

static void test_hovering_lights_both_ways(void) {
  open_window(NULL);
  click("show-rules");
  hover("set-claim");
  g_assert_cmpstr(show(lz_session_picture(session()).lit), ==, "u^2 + v^2 >= 2");
  hover_at(0, 1.2);
  g_assert_true(gtk_widget_has_css_class(widget("domain-claim"), "lit"));
  g_assert_false(gtk_widget_has_css_class(widget("set-claim"), "lit"));
  hover("verdict");
  g_assert_null(lz_session_picture(session()).lit);
  click("show-argument");
}

int main(int argc, char **argv) {
  desktop_init(&argc, &argv);
  desktop_add("/drawing/example-5", test_example_5_by_pointer_alone);
  desktop_add("/drawing/leak", test_leak_of_a_narrow_ring);
  desktop_add("/drawing/failing-variant", test_failing_variant_is_shaded);
  desktop_add("/drawing/counterexample", test_counterexample);
  desktop_add("/drawing/undo-and-redo", test_undo_and_redo);
  desktop_add("/drawing/open-boundary", test_open_boundary_greys_a_rule);
  desktop_add("/drawing/shapes", test_shapes_combine);
  desktop_add("/drawing/keyboard", test_keyboard_alone);
  desktop_add("/drawing/awkward-sets", test_sets_that_cannot_be_drawn);
  desktop_add("/drawing/hovering", test_hovering_lights_both_ways);
  desktop_add("/drawing/falling-ball", test_falling_ball_by_pointer_alone);
  desktop_add("/drawing/refuting", test_refuting_by_pointer_alone);
  desktop_add("/drawing/pendulum", test_damped_pendulum);
  return desktop_run();
}
