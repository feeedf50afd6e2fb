/* What portraits and time plots show. */
#include "support/support.h"
#include "ui/claims.h"
#include "ui/plot/dependencies.h"
#include "ui/plot/streamlines.h"
#include "ui/plot/timeline.h"

static const LzScene *scene_of(const char *claim, unsigned toggled) {
  const LzScene *scene = lz_scene_new(lz_subject_new(entry(claim), NULL, NULL),
                                      lz_view_new(&(const LzView){.toggled = toggled}), NULL, NULL);
  g_assert_nonnull(scene);
  return scene;
}

static const LzCanvas *canvas_of(const LzScene *scene) {
  LzCanvas *canvas = LZ_NEW(LzCanvas);
  *canvas = (LzCanvas){scene->view, 320, 320, false};
  return canvas;
}

typedef struct {
  const char *ode;
  size_t n;
  LzEquilibriumKind kind; /* of the one at the origin */
} Rest;

static const Rest rests[] = {
    {"x'=y, y'=x-x^3", 3, LZ_SADDLE},
    {"x'=-x, y'=-y", 1, LZ_STABLE_NODE},
    {"x'=x, y'=2*y", 1, LZ_UNSTABLE_NODE},
    {"x'=y, y'=-x-y", 1, LZ_STABLE_FOCUS},
    {"x'=x-y, y'=x+y", 1, LZ_UNSTABLE_FOCUS},
    {"x'=y, y'=-x", 1, LZ_LINEAR_CENTRE},
    {"x'=x^2, y'=-y", 1, LZ_DEGENERATE},
    {"x'=-100000*x, y'=-y/1000", 1, LZ_STABLE_NODE},
    {"x'=x, y'=x*y", 0},
    {"x'=-x/(1+x), y'=-tanh(y)", 1, LZ_STABLE_NODE},
    {"x'=-x*exp(-x^8), y'=-y*exp(-x^8)", 1, LZ_STABLE_NODE},
    {"x'=-x-abs(x)/2, y'=-y", 1, LZ_DEGENERATE},
    {"x'=y, y'=-x-y/abs(y)/4", 0},
    {"x'=1/x, y'=-y", 0},
    {"x'=-sqrt(x), y'=-y", 0},
    {"x'=1, y'=y", 0},
};

static void test_equilibria(const void *row) {
  const Rest *r = row;
  const LzScene *scene = scene_of(lz_text("<{%s}> false", r->ode), 1U << LZ_LAYER_EQUILIBRIA);
  const LzScenery *scenery = lz_scenery_new(scene, canvas_of(scene), NULL, NULL);
  g_assert_cmpuint(scenery->equilibria->n, ==, r->n);
  g_assert_cmpuint(scenery->separatrices->n, ==, r->n > 0 && r->kind == LZ_SADDLE ? 4 : 0);
  unsigned at_origin = 0;
  LZ_EACH (equilibrium, scenery->equilibria)
    at_origin += lz_length(equilibrium->at) < 1e-4 && equilibrium->kind == r->kind;
  g_assert_cmpuint(at_origin, ==, r->n > 0);
}

static void test_phase_line(void) {
  const LzScene *scene = scene_of("x<=2 -> <{x'=x^4-5*x^2+4}> false", 0);
  g_assert_null(scene->slice.x);
  g_assert_cmpuint(lz_scenery_new(scene, canvas_of(scene), NULL, NULL)->equilibria->n, ==, 4);
}

static void test_time_axis_shows_the_arrival(void) {
  static const char *const rates[] = {"1", "500"};
  for (size_t i = 0; i < N(rates); i++) {
    const LzScene *scene = scene_of(lz_text("x=1/10 -> <{x'=%s*x*(1-x)}> x>=9/10", rates[i]), 0);
    const LzCurve *path = lz_scene_path(scene, scene->focus->orbit, false);
    const LzPoint end = path->at[path->n - 1], chord = lz_minus(end, path->at[path->n - 2]),
                  pixel = lz_canvas_pixel(canvas_of(scene), end);
    g_assert_true(pixel.x > 100 && pixel.x < 320);
    g_assert_cmpfloat(lz_dot(lz_unit(chord), lz_unit(lz_field_value(scene->field, end))), >, 0.999);
    LzView kept = *scene->view;
    kept.is_fitted = false;
    g_assert_cmpfloat_with_epsilon(
        lz_view_read(lz_view_write(lz_view_new(&kept)), NULL)->pace / kept.pace, 1, 1e-8);
  }
}

/* The solver is exact on a parabola, and crosses it in a few steps. */
static void test_orbits_have_no_corners(void) {
  const LzScene *scene = scene_of("h=1 & v=3 -> <{h'=v, v'=-1}> h<=0", 0);
  const LzCurve *path = lz_scene_path(scene, scene->focus->orbit, false);
  for (size_t i = 1; i + 1 < path->n; i++)
    g_assert_cmpfloat(lz_dot(lz_unit(lz_minus(path->at[i], path->at[i - 1])),
                             lz_unit(lz_minus(path->at[i + 1], path->at[i]))),
                      >, 0.99);
  g_assert_cmpfloat_with_epsilon(path->at[path->n - 1].x, 0, 1e-6);
}

static void test_streamlines_keep_their_distance(void) {
  const LzScene *scene = scene_of("<{x'=-y, y'=x}> false", 0);
  const LzCurves *lines = lz_streamlines_new(scene, canvas_of(scene));
  const double pixel = lz_canvas_reach(canvas_of(scene), 1);
  g_assert_cmpuint(lines->n, >=, 5);
  LZ_EACH (line, lines) {
    g_assert_cmpfloat_with_epsilon(lz_length(line->at[0]), lz_length(line->at[line->n - 1]), pixel);
    LZ_EACH (other, lines)
      LZ_EACH (point, other)
        g_assert_true(other == line || lz_distance(point, line->at[line->n / 2]) > 10 * pixel);
  }
}

static void test_outcome_map(void) {
  const LzScene *scene = scene_of("<{x'=x^3-x, y'=0 & y<1 | x^2>1/4}> x^2+y^2<=1/4", 0);
  const LzOutcomeMap *map = NULL;
  int passes = 0;
  for (; !map || !lz_outcome_map_is_finest(map); passes++)
    map = lz_outcome_map_new(scene, canvas_of(scene), map, NULL);
  g_assert_cmpint(passes, >, 2);
  g_assert_cmpint(lz_outcome_map_at(map, (LzPoint){0.95, 0}).end, ==, LZ_ORBIT_REACHED);
  g_assert_cmpint(lz_outcome_map_at(map, (LzPoint){1.05, 0}).end, ==, LZ_ORBIT_BLOW_UP);
  g_assert_cmpint(lz_outcome_map_at(map, (LzPoint){0.8, 1.2}).end, ==, LZ_ORBIT_LEFT_DOMAIN);
  g_assert_cmpint(lz_outcome_map_at(map, (LzPoint){0.8, -1}).end, ==, LZ_ORBIT_HORIZON);
  g_assert_cmpfloat(lz_outcome_map_at(map, (LzPoint){0.9, 0}).time, >,
                    lz_outcome_map_at(map, (LzPoint){0.6, 0}).time);
}

static void test_blow_up_reaches_the_rim(void) {
  const LzScene *scene = scene_of(EXAMPLE_5, 1U << LZ_LAYER_DISC);
  const LzCanvas *canvas = canvas_of(scene);
  const LzCurve *path = lz_scene_path(scene, scene->focus->onward, false);
  g_assert_cmpfloat_with_epsilon(lz_distance(lz_canvas_pixel(canvas, path->at[path->n - 1]),
                                             lz_canvas_pixel(canvas, (LzPoint){0, 0})),
                                 lz_canvas_scale(canvas), 0.01);
  const LzPoint far = {30, -40};
  g_assert_cmpfloat(lz_distance(lz_canvas_point(canvas, lz_canvas_pixel(canvas, far)), far), <,
                    1e-6);
}

static void test_no_false_blow_up_on_an_invariant_rim(void) {
  const LzScene *scene = scene_of("u^2+v^2<=1/4 -> <{" SPIRAL "}> false", 0);
  g_assert_cmpuint(scene->traces->n, >, 5);
  LZ_EACH (trace, scene->traces)
    g_assert_cmpint(trace->orbit->end, ==, LZ_ORBIT_HORIZON);
}

static bool has_key(const LzKeys *keys, const char *text) {
  LZ_EACH (key, keys)
    if (strstr(key->text, text))
      return true;
  return false;
}

static void test_orbit_cut_short(void) {
  const LzScene *scene = lz_scene_new(
      lz_subject_new(entry("x=1 & y=0 -> <{x'=100000*y, y'=-100000*x}> x>=2"), NULL, NULL),
      lz_view_new(&(const LzView){.duration = 40}), NULL, NULL);
  g_assert_cmpint(scene->focus->orbit->end, ==, LZ_ORBIT_GAVE_UP);
  g_assert_true(has_key(lz_picture_keys(&(LzPicture){scene}, canvas_of(scene), false),
                        "Simulation gave up: it needs too many steps"));
  const LzKeys *keys = lz_timeline_keys(lz_timeline_new(scene, LZ_TIME_VARIANT, (LzVariant){0}));
  g_assert_true(has_key(keys, "Simulation gave up at 0."));
  g_assert_false(has_key(keys, "Settles") || has_key(keys, "up to the goal"));
  scene = scene_of("x=1 & y=0 -> <{x'=y, y'=-x}> x>=2", 0);
  g_assert_false(has_key(lz_picture_keys(&(LzPicture){scene}, canvas_of(scene), false), "gave up"));
}

static const LzKeys *keys_of(const LzScene *scene) {
  return lz_picture_keys(&(LzPicture){scene}, canvas_of(scene), false);
}

static void test_pole(void) {
  const LzScene *scene = scene_of("x=1 -> <{x'=-1/x}> x<=0", 0);
  g_assert_true(has_key(keys_of(scene), "Field undefined"));
  g_assert_true(has_key(keys_of(scene), "Ends at a pole"));
  g_assert_false(has_key(keys_of(scene), "Blows up"));
  const LzTimeline *timeline = lz_timeline_new(scene, LZ_TIME_VARIABLES, (LzVariant){0});
  g_assert_true(has_key(lz_timeline_keys(timeline), "Ends at a pole at 0.5"));
  g_assert_cmpfloat(timeline->low, <=, 0);
  g_assert_false(has_key(keys_of(scene_of("x=1 -> <{x'=-1/(1+x^2)}> x<=0", 0)), "undefined"));
}

static void test_zero_of_a_root(void) {
  const LzScene *scene = scene_of("h=1 -> [{h'=-sqrt(h)}] h<=1", 0);
  g_assert_cmpstr(show(scene->system->post), ==, "h <= 1");
  g_assert_cmpuint(scene->sliders->n, ==, 0);
  g_assert_true(lz_shape_contains(scene->undefined, (LzPoint){0, -1}));
  g_assert_false(lz_shape_contains(scene->undefined, (LzPoint){0, 1}));
  g_assert_true(has_key(keys_of(scene), "more than one way"));
  g_assert_false(has_key(keys_of(scene), "pole"));
}

static void test_periodic_equilibria(void) {
  const LzView *view = lz_view_new(&(const LzView){
      .x = lz_name("x"), .y = lz_name("y"), .radius = 7, .toggled = 1U << LZ_LAYER_EQUILIBRIA});
  const LzScene *scene = lz_scene_new(
      lz_subject_new(entry("<{x'=y, y'=-sin(x)-y/2}> false"), NULL, NULL), view, NULL, NULL);
  unsigned in_sight = 0;
  LZ_EACH (rest, lz_scenery_new(scene, canvas_of(scene), NULL, NULL)->equilibria) {
    const long half_turns = lround(rest->at.x / G_PI);
    g_assert_cmpfloat(lz_distance(rest->at, (LzPoint){G_PI * (double)half_turns, 0}), <, 1e-6);
    g_assert_cmpint(rest->kind, ==, half_turns % 2 ? LZ_SADDLE : LZ_STABLE_FOCUS);
    in_sight += labs(half_turns) <= 2;
  }
  g_assert_cmpuint(in_sight, ==, 5);
}

static void test_values_of_parameters(void) {
  const LzScene *scene = scene_of("a=pi & 2*b=sqrt(2) & x=1 -> <{x'=-a*b/(m-1)*ln(-k)}> x<=0", 0);
  g_assert_true(lz_poly_equal(lz_bindings_get(scene->sliders, lz_name("a")), lz_poly_pi()));
  g_assert_true(lz_poly_equal(lz_bindings_get(scene->sliders, lz_name("b")), poly("sqrt(2)/2")));
  g_assert_false(lz_shape_contains(scene->undefined, (LzPoint){0, 1}));
  const LzView *saved =
      lz_view_read(lz_view_write(lz_view_new(&(const LzView){.values = scene->sliders})), NULL);
  g_assert_true(lz_poly_equal(lz_bindings_get(saved->values, lz_name("b")), poly("sqrt(2)/2")));
}

static void test_irrational_refutation(void) {
  const LzProofContext context = context_for(entry("x>=3 & v=0 -> <{x'=0, v'=sin(x)}> x<=3"));
  const LzProof *root = replay(&context, "refute(start=\"x=pi & v=0\")");
  const LzScene *scene = lz_scene_new(lz_subject_new(context.entry, root, root),
                                      lz_view_new(&(const LzView){0}), NULL, NULL);
  g_assert_true(scene->is_refutation);
  const LzOrbit *orbit = scene->focus->orbit;
  const double *last = lz_orbit_point(orbit, orbit->n - 1);
  g_assert_cmpfloat(last[lz_scene_place(scene, 0)], ==, G_PI);
  g_assert_cmpfloat(last[lz_scene_place(scene, 1)], ==, 0);
}

static void test_stiff_system(void) {
  const LzOrbit *orbit =
      scene_of("x=1 & y=0 -> <{x'=-x, y'=1000000*(x-y)}> x<=1/100", 0)->focus->orbit;
  g_assert_cmpint(orbit->end, ==, LZ_ORBIT_REACHED);
  g_assert_cmpfloat_with_epsilon(lz_orbit_point(orbit, orbit->n - 1)[2], log(100), 1e-4);
}

static const LzTimeline *timeline_of(const char *start, const char *goal, LzTimeMode mode) {
  return lz_timeline_new(scene_of(lz_text("%s & v=0 -> <{" SPIRAL "}> %s", start, goal), 0), mode,
                         (LzVariant){0});
}

static void test_figure_2(void) {
  const LzTimeline *t = timeline_of("u=1", "u^2+v^2>=2", LZ_TIME_NORM);
  g_assert_true(t->is_logarithmic);
  g_assert_cmpfloat_with_epsilon(t->event_time, 2 * log(7.0 / 6), 1e-5);
  g_assert_cmpfloat_with_epsilon(t->blow_up_time, 2 * log(4.0 / 3), 1e-5);
}

static void assert_bounded_below(const LzTimeline *t, const char *bound) {
  assert_contains(t->keys->at[1]->text, bound);
  const LzCurve *p = t->series[0], *below = t->series[1];
  LZ_EACH (sample, below)
    if (sample.x < t->event_time)
      g_assert_cmpfloat(sample.y, <=,
                        p->at[lround(sample.x / p->at[p->n - 1].x * (double)(p->n - 1))].y + 0.02);
}

static void test_figure_3(void) {
  assert_bounded_below(timeline_of("u=1", "2*u+3*v-4>=0", LZ_TIME_VARIANT), "p₀ + εt,");
  assert_bounded_below(timeline_of("u=-0.52",
                                   "-2+2*u-u^2-5*u^3+5*v+u*v-2*u^3*v+v^2-5*u*v^2-u*v^3>=0",
                                   LZ_TIME_VARIANT),
                       "εt²/2");
  const LzTimeline *outrun = timeline_of("u=1", "u+v-3>=0", LZ_TIME_VARIANT);
  LZ_EACH (sample, outrun->series[1])
    g_assert_true(sample.y < 0 || sample.x > outrun->blow_up_time);
  g_assert_cmpfloat_with_epsilon(
      timeline_of("u=0.49", "-10*(u^2+v^2)-1>=0", LZ_TIME_VARIANT)->limit, -1, 1e-3);
}

static void test_dependencies(void) {
  g_assert_cmpstr(lz_dependencies_text(ode("x'=x*y, y'=y^2")), ==, "y: may blow up. x: affine. ");
}

static void test_proposed_variant_rises(void) {
  const LzScene *scene = scene_of(EXAMPLE_4, 0);
  const LzFormula *ring = formula("1/4 <= u^2+v^2 & u^2+v^2 <= 1");
  const LzTerm *variant = lz_propose_variant(scene, canvas_of(scene), ring);
  g_assert_cmpstr(lz_print_term(variant, LZ_ASCII), ==, "-(u^2 + v^2)");
  const LzProbe *probe = lz_probe_new(scene, canvas_of(scene), ring, (LzVariant){variant->poly});
  g_assert_true(!probe->failing && probe->leaks->n == 0 && !probe->misses_start);
  g_assert_true(
      lz_probe_new(scene, canvas_of(scene), formula("u>=0"), (LzVariant){0})->misses_start);
}

static void test_failing_edge_shows(void) {
  const LzScene *scene = scene_of("x^2+y^2<=1 -> <{x'=0, y'=-y}> y<=1/10", 0);
  const LzCanvas *canvas = canvas_of(scene);
  const LzFormula *set = formula("y>=0");
  const LzProbe *probe = lz_probe_new(scene, canvas, set, (LzVariant){lz_poly_neg(set->poly)});
  cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 320, 320);
  cairo_t *cr = cairo_create(image);
  lz_portrait_draw_figure(&(const LzPicture){scene, .sketch = set, .probe = probe}, canvas, cr);
  cairo_destroy(cr);
  const guint32 *pixels = (const guint32 *)(void *)cairo_image_surface_get_data(image);
  const LzPoint edge = lz_canvas_pixel(canvas, (LzPoint){0.5, 0});
  g_assert_cmphex(pixels[(int)edge.y * 320 + (int)edge.x] & 0xffffff, ==,
                  lz_ink_colour(LZ_INK_FAILURE, false));
  cairo_surface_destroy(image);
}

static size_t leaks_of(const char *claim, const char *set) {
  const LzScene *scene = scene_of(claim, 0);
  return lz_probe_new(scene, canvas_of(scene), formula(set), (LzVariant){0})->leaks->n;
}

static void test_leaving_at_the_goal_is_no_leak(void) {
  const char *ring = "1<=u^2+v^2 & u^2+v^2<=2";
  g_assert_cmpuint(leaks_of(replaced(HALF_OPEN_ANNULUS, "<2", "<=2"), ring), ==, 0);
  g_assert_cmpuint(leaks_of(replaced(EXAMPLE_5, ">=2", "=2"), ring), ==, 0);
  g_assert_cmpuint(leaks_of(HALF_OPEN_ANNULUS, ring), >, 10);
  g_assert_cmpuint(leaks_of(EXAMPLE_5, "1<=u^2+v^2 & u^2+v^2<=1.99"), >, 10);
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  ADD_ROWS("/plot/equilibria", rests, test_equilibria);
  g_test_add_func("/plot/phase-line", test_phase_line);
  g_test_add_func("/plot/streamlines", test_streamlines_keep_their_distance);
  g_test_add_func("/plot/outcomes", test_outcome_map);
  g_test_add_func("/plot/disc", test_blow_up_reaches_the_rim);
  g_test_add_func("/plot/invariant-rim", test_no_false_blow_up_on_an_invariant_rim);
  g_test_add_func("/plot/pole", test_pole);
  g_test_add_func("/plot/root", test_zero_of_a_root);
  g_test_add_func("/plot/periodic", test_periodic_equilibria);
  g_test_add_func("/plot/values", test_values_of_parameters);
  g_test_add_func("/plot/irrational", test_irrational_refutation);
  g_test_add_func("/plot/stiff", test_stiff_system);
  g_test_add_func("/plot/figure-2", test_figure_2);
  g_test_add_func("/plot/figure-3", test_figure_3);
  g_test_add_func("/plot/dependencies", test_dependencies);
  g_test_add_func("/plot/variant", test_proposed_variant_rises);
  g_test_add_func("/plot/failing-edge", test_failing_edge_shows);
  g_test_add_func("/plot/leaks", test_leaving_at_the_goal_is_no_leak);
  g_test_add_func("/plot/time-axis", test_time_axis_shows_the_arrival);
  g_test_add_func("/plot/no-corners", test_orbits_have_no_corners);
  g_test_add_func("/plot/cut-short", test_orbit_cut_short);
  return g_test_run();
}
