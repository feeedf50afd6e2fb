/* Equations with no claim, explored by pointer and keys. */
#include "ui/desktop.h"

static const LzScene *scene(void) {
  return lz_session_scene(session());
}

static const LzView *view(void) {
  return lz_session_view(session());
}

static void open_equations(const char *text) {
  open_blank();
  fill_in("field-ode", text);
}

static const LzView *view_after_saving(void) {
  const char *path = scratch_path("explored.loz");
  g_assert_true(lz_session_save(session(), path, NULL));
  g_autoptr(LzDocument) document = lz_document_open(path, NULL);
  return lz_pooled(lz_document_view(document, 0));
}

static void test_butterfly(void) {
  open_equations("x'=10*(y-x), y'=x*(28-z)-y, z'=x*y-8/3*z");
  click_at(10, 12);
  g_assert_cmpstr(view()->z, ==, "z");
  g_assert_cmpuint(scene()->traces->n, ==, 1);
  const LzOrbit *orbit = scene()->focus->orbit;
  g_assert_cmpint(scene()->focus->kind, ==, LZ_TRACE_OWN);
  unsigned changes_of_wing = 0;
  for (size_t i = 1; i < orbit->n; i++) {
    changes_of_wing += lz_orbit_point(orbit, i)[0] * lz_orbit_point(orbit, i - 1)[0] < 0;
    for (int axis = 0; axis < 3; axis++) {
      const double at = lz_orbit_point(orbit, i)[lz_scene_place(scene(), axis)];
      g_assert_true(at >= lz_view_span(view(), axis).low && at <= lz_view_span(view(), axis).high);
    }
  }
  g_assert_cmpuint(changes_of_wing, >=, 5);

  const LzScene *before = lz_pooled(scene());
  const double yaw = view()->yaw;
  drag((LzPoint){0, 0}, (LzPoint){8, 0});
  g_assert_cmpfloat(view()->yaw, <, yaw - 10);
  g_assert_true(scene() == before);
  g_assert_cmpfloat(view_after_saving()->yaw, ==, view()->yaw);
  press("e");
  assert_contains(text_of("equilibrium"), "saddle");
  press("Escape");
}

static void test_orbits(void) {
  open_equations("x'=y, y'=-x");
  click_at(1, 1);
  click("orbits-menu");
  fill_in("orbit-start", "x=pi");
  press("Return");
  g_assert_cmpstr(text_of("orbit-fault"), ==, "Give a value for y too.");
  fill_in("orbit-start", "x=3*pi, y=0");
  press("Return");
  g_assert_cmpuint(scene()->traces->n, ==, 2);
  g_assert_cmpfloat(lz_view_span(view(), 1).high, >, 3 * G_PI);
  click("remove-orbit-1");
  g_assert_cmpstr(lz_values_print(view_after_saving()->starts->at[0]), ==, "x=3*pi, y=0");
  click("Save as CSV…");
  choose_file(scratch_path("orbits.csv"));
  AWAIT(g_file_test(scratch_path("orbits.csv"), G_FILE_TEST_EXISTS));
  g_assert_true(g_str_has_prefix(read_text(scratch_path("orbits.csv")),
                                 "orbit,time,x,y\n1,0,9.42477796,0\n1,"));
}

static void test_ranges_and_duration(void) {
  open_equations("x'=y, y'=x-x^3");
  click_at(0, 0);
  assert_contains(text_of("equilibrium"), "λ = 1, along (0.707, 0.707)");
  press("Escape");
  click("view-menu");
  fill_in("to-x", "-100");
  press("Return");
  assert_contains(text_of("view-fault"), "less than");
  fill_in("from-x", "-100*pi");
  press("Return");
  fill_in("duration", "2.5");
  press("Return");
  g_assert_null(find("view-fault"));
  g_assert_cmpfloat(lz_orbit_duration(scene()->focus->orbit), ==, 2.5);
  const LzView *saved = view_after_saving();
  g_assert_cmpfloat_with_epsilon(lz_view_span(saved, 0).low, -100 * G_PI, 1e-5);
  g_assert_cmpfloat(lz_view_span(saved, 1).high, <, 10);
  g_assert_cmpfloat(saved->duration, ==, 2.5);
  click("Zoom to Fit");
  g_assert_cmpfloat(lz_view_span(view(), 0).low, >, -10);
  g_assert_cmpfloat(view_after_saving()->radius, ==, 0);
}

static void test_slider(void) {
  open_claim("c>0 & x=1 & v=0 -> {x'=v, v'=-x-c*v}");
  g_assert_null(find("slider-warning"));
  click("view-menu");
  fill_in("from-c", "-1");
  fill_in("to-c", "40");
  press("Return");
  press("Escape");
  click("slider-c");
  press("End");
  g_assert_cmpstr(text_of("value-c"), ==, "40");
  press("Home");
  g_assert_cmpstr(text_of("slider-warning"), ==, "These values are outside the assumption c > 0.");
  g_assert_cmpuint(scene()->traces->n, ==, 1);
  g_assert_cmpfloat(lz_view_slider(view_after_saving(), lz_name("c"))->high, ==, 40);
}

static void test_a_drawn_set_takes_a_role(void) {
  open_claim("k>0 -> {x'=-k*x, y'=-y}");
  click("tool-box");
  drag((LzPoint){1, 1}, (LzPoint){2, 2});
  click_at(1.3, 1.7);
  click("make-start");
  g_assert_cmpstr(text_of("field-start"), ==, "1 <= x & x <= 2 & 1 <= y & y <= 2 & k > 0");
  g_assert_null(lz_session_sketch_text(session()));
  fill_in("sketch", "x^2+y^2<=1/4");
  click("use");
  click("make-goal");
  g_assert_nonnull(lz_session_entry(session())->claim);
  lz_session_undo(session());
  g_assert_null(lz_session_entry(session())->claim);
  g_assert_cmpstr(lz_session_sketch_text(session()), ==, "x^2+y^2<=1/4");
}

int main(int argc, char **argv) {
  desktop_init(&argc, &argv);
  desktop_add("/exploring/butterfly", test_butterfly);
  desktop_add("/exploring/orbits", test_orbits);
  desktop_add("/exploring/ranges", test_ranges_and_duration);
  desktop_add("/exploring/slider", test_slider);
  desktop_add("/exploring/roles", test_a_drawn_set_takes_a_role);
  return desktop_run();
}
