/* Takes the manual's screenshots, into the present folder. docs/images/update runs it. */
#include "ui/claims.h"
#include "ui/desktop.h"

static void open_named(const char *name, const char *claim) {
  open_window(write_scratch("example.kyx",
                            lz_text("ArchiveEntry \"%s\" Problem %s End. End.", name, claim)));
}

static void first_proof(void) {
  open_and_remove_domain();
  draw_ring(1, 1.41);
  click_at(0, 1.2);
  click("use-SPc");
  click("apply");
  hover("verdict");
  g_assert_cmpstr(text_of("verdict"), ==, "Proved");
  screenshot("window.png");
}

static void failing_ring(void) {
  open_named("Nonlinear liveness", EXAMPLE_5);
  draw_ring(0.32, 1.225);
  click_at(0, 0.8);
  click("use-SPc");
  hover("verdict");
  assert_contains(text_of("premise-progress"), "false");
  screenshot("failure.png");
}

static void refuted(void) {
  open_named("A hard push", "x=0 & v=4 -> <{x'=v, v'=-sin(x)-v/2}> x^2+v^2<=1/4");
  click("prove");
  hover("verdict");
  g_assert_cmpstr(text_of("verdict"), ==, "Refuted");
  screenshot("refuted.png");
}

static void lesson(void) {
  open_window(source_path("data/lessons/19-rim-and-slit.lesson"));
  for (int i = 0; i < 3; i++)
    click("lesson-next");
  AWAIT(!strstr(text_of("lesson-argument"), "…"));
  hover("verdict");
  screenshot("lesson.png");
}

static void dynamics(void) {
  open_named("Escape over a saddle",
             "x=0 & y=1 -> <{x'=y, y'=x^2-1-y/2 & y>=-3/2}> (x+1)^2+y^2<=1/9");
  const char *const layers[] = {"Direction Field", "Equilibria and Separatrices", "Outcome Map"};
  for (size_t i = 0; i < N(layers); i++) {
    click("layers");
    click(layers[i]);
  }
  click("main-menu");
  click("Style");
  click("Dark");
  click("prove");
  hover("verdict");
  g_assert_nonnull(lz_session_picture(session()).scenery->outcomes);
  screenshot("dynamics.png");
}

static void proved_map(void) {
  open_window(write_scratch("pendulum.loz", PENDULUM_MAP));
  press("F9");
  click("from-where");
  click("tool-disc");
  drag((LzPoint){-5, 2.5}, (LzPoint){-4.75, 2.5});
  click("repair");
  g_assert_cmpstr(text_of("verdict"), ==, "Proved");
  click("by-when");
  assert_contains(text_of("arrival-bound"), "Within");
  hover("verdict");
  screenshot("map.png");
}

static void space(void) {
  open_named("Lorenz", "x'=10*(y-x), y'=x*(r-z)-y, z'=x*y-8/3*z");
  fill_in("value-r", "28");
  press("Return");
  click_at(1, 2);
  hover("verdict");
  screenshot("space.png");
}

int main(int argc, char **argv) {
  desktop_init(&argc, &argv);
  desktop_add("/screenshots/window", first_proof);
  desktop_add("/screenshots/failure", failing_ring);
  desktop_add("/screenshots/refuted", refuted);
  desktop_add("/screenshots/lesson", lesson);
  desktop_add("/screenshots/map", proved_map);
  desktop_add("/screenshots/dynamics", dynamics);
  desktop_add("/screenshots/space", space);
  return desktop_run();
}
