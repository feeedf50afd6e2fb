/* How a picture is framed, how long its orbits are, and what it says of equilibria and cycles. */
#include "support/support.h"
#include "ui/plot/choices.h"
#include "ui/plot/facts.h"
#include "ui/plot/probe.h"
#include "ui/plot/scenery.h"
#include "ui/plot/space.h"

#define LORENZ "x'=10*(y-x), y'=x*(28-z)-y, z'=x*y-8/3*z"

static const LzScene *scene_with(const char *text, LzView view) {
  const LzScene *scene =
      lz_scene_new(lz_subject_new(entry(text), NULL, NULL), lz_view_new(&view), NULL, NULL);
  g_assert_nonnull(scene);
  return scene;
}

static const LzScene *scene_of(const char *text) {
  return scene_with(text, (LzView){0});
}

static const LzCanvas *canvas_of(const LzScene *scene) {
  LzCanvas *canvas = LZ_NEW(LzCanvas);
  *canvas = (LzCanvas){scene->view, 640, 480, false};
  return canvas;
}

typedef struct {
  const char *text;
  LzSpan x, y; /* that the frame must hold, and not exceed threefold */
} Frame;

static const Frame frames[] = {
    {"x=10 & y=5 -> {x'=1.1*x-0.4*x*y, y'=0.1*x*y-0.4*y}", {0.5, 13.7}, {0.9, 6.2}},
    {"x=1000 & y=500 -> <{x'=1, y'=(505-y)/10}> x>=1030", {1000, 1030}, {500, 504.7}},
    {"s=999 & i=1 -> {s'=-0.0003*s*i, i'=0.0003*s*i-0.1*i}", {60, 999}, {1, 300}},
    {"x=2 & y=0 -> {x'=y, y'=1000*(1-x^2)*y-x}", {-2, 2}, {-1330, 1330}},
    {"x=1 & t=0 -> <{x'=-x, t'=1 & t<=1}> x<=1/10", {0, 1}, {0.1, 1}},
    {"x'=y, y'=1000*(1-x^2)*y-x", {-2, 2}, {-1330, 1330}},
    {"x'=1-4*x+x^2*y, y'=3*x-x^2*y", {0.4, 3.7}, {0.9, 4.7}},
    {"x'=x*(3-x-2*y), y'=y*(2-x-y)", {0, 3}, {0, 2}},
    {"x=1/1000 & y=0 -> {x'=y, y'=-x}", {-0.001, 0.001}, {-0.001, 0.001}},
    {"x>0 & y>0 -> [{x'=y^2-x, y'=-y}] x>=0", {-1, 1}, {-1, 1}},
    {"x=0 -> <{x'=1/100}> x>=50", {0, 5000}, {0, 50}},
    {"a=1 & b=0 & c=0 -> {a'=-0.04*a+10000*b*c, b'=0.04*a-10000*b*c-30000000*b^2, c'=30000000*b^2}",
     {0.01, 1},
     {0, 3.6e-5}},
};

static void test_frame(const void *row) {
  const Frame *f = row;
  const LzView *view = scene_of(f->text)->view;
  for (int axis = 0; axis < 2; axis++) {
    const LzSpan span = lz_view_span(view, axis), wanted = axis ? f->y : f->x;
    g_assert_cmpfloat(span.low, <=, wanted.low);
    g_assert_cmpfloat(span.high, >=, wanted.high);
    g_assert_cmpfloat(span.high - span.low, <=, 3.6 * (wanted.high - wanted.low));
  }
}

typedef struct {
  const char *text;
  double period; /* of the one attracting cycle, or 0 */
} Cycle;

static const Cycle cycles[] = {
    {"x'=y, y'=(1-x^2)*y-x", 6.66329},
    {"x=2 & y=0 -> {x'=y, y'=1000*(1-x^2)*y-x}", 1614.4},
    {"x=1 & y=0 -> {x'=x-2*y-x*(x^2+y^2), y'=2*x+y-y*(x^2+y^2)}", G_PI},
    {"x=0 & v=0 -> {x'=v, v'=-x-v+cos(2*t)}", G_PI},
    {"x=1 & y=1 & z=0 -> {x'=-y-z, y'=x+y/5, z'=1/5+z*(x-3.5)}", 11.545},
    {"x'=y, y'=-x"},
    {"x'=y, y'=-sin(x)"},
    {"x'=x-x*y, y'=x*y-y"},
    {"x=1 & y=0 -> {x'=y, y'=-x-y/10000}"},
    {"x=1 & y=0 & z=1 -> {x'=y, y'=-x, z'=-z}"},
    {"x=1 & y=0 -> {x'=-y-x*(1-x^2-y^2)/100, y'=x-y*(1-x^2-y^2)/100}"},
    {LORENZ},
};

static void test_cycle(const void *row) {
  const Cycle *c = row;
  const LzOrbits *found = scene_of(c->text)->cycles;
  g_assert_cmpuint(found->n, ==, c->period > 0);
  LZ_EACH (cycle, found)
    g_assert_cmpfloat_with_epsilon(lz_orbit_duration(cycle), c->period, 3e-4 * c->period);
}

static double duration_of(const char *text, double given) {
  return lz_orbit_duration(scene_with(text, (LzView){.duration = given})->focus->orbit);
}

static void test_duration(void) {
  const double fast = duration_of("x=1 & y=1 -> {x'=-1000*x, y'=-1000*y}", 0),
               slow = duration_of("x=1 & y=1 -> {x'=-x/1000, y'=-y/1000}", 0);
  g_assert_true(fast > 0.005 && fast < 0.015 && slow > 5000 && slow < 15000);
  g_assert_cmpfloat(duration_of("x=0 & y=0 -> {x'=heav(t-500)-x, y'=-y}", 0), >, 504);
  g_assert_cmpfloat_with_epsilon(duration_of("x=1 & y=0 -> {x'=y, y'=-x}", 123), 123, 1e-9);
  g_assert_cmpint(scene_of("x=1 & y=1 -> {x'=x, y'=1}")->focus->orbit->end, ==, LZ_ORBIT_HORIZON);
  g_assert_cmpint(scene_of("x=1 & y=1 -> {x'=x^2, y'=1}")->focus->orbit->end, ==, LZ_ORBIT_BLOW_UP);
}

/* Of the equilibrium at `place`. */
static const char *facts_of(const char *text, const char *place) {
  const LzScene *scene = scene_of(text);
  LZ_EACH (rest, lz_scenery_new(scene, canvas_of(scene), NULL, NULL)->equilibria) {
    const LzRestFacts *facts = lz_rest_facts(scene, rest);
    const char *all = facts->title;
    LZ_EACH (mode, facts->modes)
      all = lz_text("%s; %s", all, mode);
    if (g_str_equal(facts->place, place))
      return all;
  }
  return NULL;
}

static void test_equilibrium_facts(void) {
  g_assert_cmpstr(
      facts_of("x'=y, y'=x-x^3", "x = 0, y = 0"), ==,
      "Equilibrium: saddle; λ = 1, along (0.707, 0.707); λ = −1, along (0.707, −0.707)");
  g_assert_cmpstr(facts_of("y'=x-1000, x'=-4000000*y", "y = 0, x = 1000"), ==,
                  "Equilibrium: linear centre; λ = ± 2000 i, a turn in time 0.003142");
  g_assert_cmpstr(facts_of("x'=x*(2-x)", "x = 2"), ==, "Equilibrium: stable node; λ = −2");
  g_assert_cmpstr(facts_of("x'=-x-abs(x)/2, y'=-y", "x = 0, y = 0"), ==, "Equilibrium: degenerate");
  assert_contains(facts_of(LORENZ, "x = 8.48528, y = 8.48528, z = 27"),
                  "saddle-focus; λ = 0.09396 ± 10.19 i");
  assert_contains(facts_of(LORENZ, "x = 0, y = 0, z = 0"), "λ = −2.667, along (0, 0, 1)");
}

static void test_sets_in_space(void) {
  const LzScene *scene =
      scene_with("x=pi & y=0 & z=4 -> <{x'=-x, y'=-y, z'=-z}> x^2+y^2+z^2<=1",
                 lz_view_with_axes(&(const LzView){0}, lz_name("x"), lz_name("y"), lz_name("z")));
  g_assert_cmpuint(scene->sliders->n, ==, 0);
  g_assert_cmpint(scene->focus->orbit->end, ==, LZ_ORBIT_REACHED);
  g_assert_cmpuint(scene->layers[LZ_ROLE_GOAL].wires->n, >=, 9);
  LZ_EACH (wire, scene->layers[LZ_ROLE_GOAL].wires)
    g_assert_cmpfloat_with_epsilon(hypot(wire->at[0][0], hypot(wire->at[0][1], wire->at[0][2])), 1,
                                   0.02);
  const LzWire *start = scene->layers[LZ_ROLE_START].wires->at[0];
  g_assert_cmpfloat_with_epsilon(start->at[0][0] + start->at[0][2], G_PI + 4, 0.01);
  const LzEye eye = lz_eye_of(canvas_of(scene));
  double at[3];
  lz_eye_point(&eye, (LzPoint){100, 333}, at);
  g_assert_cmpfloat(lz_distance(lz_eye_pixel(&eye, at), (LzPoint){100, 333}), <, 1e-9);
}

/* A figure is where the pointer was, whatever the scales are. */
static void test_drawing_with_unequal_scales(void) {
  LzView view = {lz_name("x"), lz_name("y")};
  lz_view_set_spans(&view, (const LzSpan[]){{0, 1000}, {0, 1}}, 2);
  const LzScene *scene = scene_with("x'=-x, y'=-y", view);
  const LzBoard board = lz_scene_board(scene, canvas_of(scene), NULL);
  const LzPoint from = {0.5, 0.5}, to = {0.8, 0.7};
  g_assert_cmpstr(show(lz_sketch_figure(&board, LZ_FIGURE_BOX, from, to)), ==,
                  "500 <= x & x <= 800 & 1/2 <= y & y <= 7/10");
  for (LzFigure figure = LZ_FIGURE_DISC; figure <= LZ_FIGURE_ELLIPSE; figure++) {
    const LzShape *oval = lz_slice_shape(&scene->slice, lz_sketch_figure(&board, figure, from, to));
    g_assert_true(lz_shape_contains(oval, (LzPoint){0.75, 0.5}) &&
                  lz_shape_contains(oval, (LzPoint){0.5, 0.66}));
    g_assert_false(lz_shape_contains(oval, (LzPoint){0.9, 0.5}) ||
                   lz_shape_contains(oval, (LzPoint){0.5, 0.9}));
  }
  const LzShape *half = lz_slice_shape(
      &scene->slice, lz_sketch_figure(&board, LZ_FIGURE_HALF_PLANE, from, (LzPoint){0.7, 0.7}));
  g_assert_true(lz_shape_contains(half, (LzPoint){0.2, 0.9}) &&
                !lz_shape_contains(half, (LzPoint){0.2, 0.7}));
}

static void test_slider_ranges(void) {
  const LzScene *scene = scene_of("c>0 & 2<=k & k<=3 & x=1 -> {x'=-c*k*r*x}");
  const LzSpan c = lz_choose_slider(scene, scene->view, lz_name("c"), 1),
               k = lz_choose_slider(scene, scene->view, lz_name("k"), 2),
               r = lz_choose_slider(scene, scene->view, lz_name("r"), 28);
  g_assert_true(c.low == 0 && c.high == 5 && k.low == 2 && k.high == 3 && r.high == 100);
  g_assert_null(scene->broken);
  scene =
      scene_with("c>0 & x=1 -> {x'=-c*x}", (LzView){.values = lz_values_read("c=-1", NULL, NULL)});
  g_assert_cmpstr(show(scene->broken), ==, "c > 0");
  g_assert_cmpuint(scene->traces->n, ==, 1);
}

static void test_sliders_that_matter(void) {
  static const struct {
    const char *text, *values, *sliders;
  } cases[] = {{"k=2 & c>0 & x=1 & t=0 -> <{x'=-c*k*x, t'=1 & t<=3}> x<=1/2", "c=1", "c = 1"},
               {"k=2 & x=1 -> <{x'=-k*x}> x<=1/2", "k=3", "k = 3"},
               {"k=2 & x=1 -> {x'=-k*x}", "k=2", "k = 2"},
               {"x=1 & y=0 & t=0 -> <{x'=y, y'=sin(t), t'=1}> x+y>=2", "t=0", "t = 0"}};
  for (size_t i = 0; i < N(cases); i++) {
    const LzView view = {.values = lz_values_read(cases[i].values, NULL, NULL)};
    g_assert_cmpstr(lz_print_point(lz_choose_sliders(scene_with(cases[i].text, view))), ==,
                    cases[i].sliders);
  }
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  ADD_ROWS("/picture/frame", frames, test_frame);
  ADD_ROWS("/picture/cycle", cycles, test_cycle);
  g_test_add_func("/picture/duration", test_duration);
  g_test_add_func("/picture/equilibria", test_equilibrium_facts);
  g_test_add_func("/picture/space", test_sets_in_space);
  g_test_add_func("/picture/unequal-scales", test_drawing_with_unequal_scales);
  g_test_add_func("/picture/sliders", test_slider_ranges);
  g_test_add_func("/picture/sliders-that-matter", test_sliders_that_matter);
  return g_test_run();
}
