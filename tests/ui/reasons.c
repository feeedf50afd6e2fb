/* The picture of each line of a proof. */
#include "ui/plot/reasons.h"
#include "engine/explain/account.h"
#include "support/support.h"
#include "ui/plot/legend.h"
#include "ui/plot/marks.h"

#define SPIRAL "x^2+y^2=1 -> <{x'=x-y, y'=x+y}> x^2+y^2>=4"
#define RING "SPc(set=\"1<=x^2+y^2<=4\", variant=\"x^2+y^2\")"

/* Of the last line with this label. */
static const LzScene *scene_of(const char *claim, const char *script, const char *label) {
  const LzProofContext context = context_for(entry(claim));
  const LzProof *root = replay(&context, script), *node = NULL;
  LZ_EACH (line, lz_account_new(context.entry, root)->lines)
    node = g_str_equal(line->node->label, label) ? line->node : node;
  g_assert_nonnull(node);
  return lz_scene_new(lz_subject_new(context.entry, root, node), lz_view_new(&(const LzView){0}),
                      NULL, NULL);
}

static LzCanvas canvas_of(const LzScene *scene) {
  return (LzCanvas){scene->view, 400, 400, false};
}

/* The ink of the key with this text, or −1. */
static int key_ink(const LzScene *scene, const char *text) {
  const LzCanvas canvas = canvas_of(scene);
  LZ_EACH (key, lz_picture_keys(&(const LzPicture){scene}, &canvas, false))
    if (g_str_equal(key->text, text))
      return (int)key->ink;
  return -1;
}

static void test_sets_keep_their_colours(void) {
  static const char *const labels[] = {"claim", "stay", "progress", "bounded"};
  for (size_t i = 0; i < N(labels); i++) {
    const LzScene *scene = scene_of(SPIRAL, RING, labels[i]);
    g_assert_cmpint(key_ink(scene, "Goal"), ==, LZ_ROLE_GOAL);
    g_assert_cmpint(key_ink(scene, "S"), ==, LZ_ROLE_STAGING);
    g_assert_cmpint(key_ink(scene, "Outside the domain"), ==, -1);
    g_assert_cmpint(key_ink(scene, "Level curves of x² + y²") >= 0, ==, i % 2 == 0);
  }
}

static void test_stay_ends_at_the_goal(void) {
  const LzScene *scene = scene_of(SPIRAL, RING, "stay");
  g_assert_cmpstr(lz_scene_end_name(scene, scene->focus->orbit->end), ==, "Reaches the goal");
  g_assert_true(lz_scene_is_done(scene, (LzPoint){0, 3}));
  const LzCanvas canvas = canvas_of(scene);
  const LzCurve *arrows = lz_inflows(scene, &canvas, scene->trap,
                                     lz_canvas_outline(&canvas, scene->layers[scene->trap].shape));
  g_assert_cmpuint(arrows->n, >, 5);
  LZ_EACH (point, arrows)
    g_assert_cmpfloat_with_epsilon(hypot(point.x * scene->view->pace, point.y), 1, 1e-6);
}

static void test_waypoint(void) {
  const char *script =
      "Prog(waypoint=\"x^2+y^2>=9\") { reach: SPc(set=\"1<=x^2+y^2<=9\", variant=\"x^2+y^2\") }";
  const LzScene *reach = scene_of(SPIRAL, script, "reach"),
                *stay = scene_of(SPIRAL, script, "stay");
  g_assert_cmpint(key_ink(scene_of(SPIRAL, script, "claim"), "W"), ==, LZ_INK_WAYPOINT);
  g_assert_cmpint(key_ink(reach, "W"), ==, LZ_INK_WAYPOINT);
  g_assert_cmpint(key_ink(reach, "Goal"), ==, LZ_ROLE_GOAL);
  g_assert_cmpint(key_ink(stay, "W"), ==, LZ_INK_WAYPOINT);
  g_assert_cmpstr(lz_scene_end_name(stay, stay->focus->orbit->end), ==, "Reaches W");
}

static void test_refutation(void) {
  const LzScene *scene =
      scene_of("x=1 & y=0 -> <{x'=y, y'=-x-y}> x>=2",
               "refute(start=\"x=1 & y=0\") { fails: dC(cut=\"x^2+y^2<=1\") }", "fails");
  g_assert_cmpint(key_ink(scene, "Goal, to keep out of"), ==, LZ_ROLE_GOAL);
  g_assert_cmpstr(show(scene->layers[LZ_ROLE_GOAL].formula), ==, "x >= 2");
  g_assert_cmpint(key_ink(scene, "The flow points inwards"), ==, LZ_ROLE_STAGING);
}

static void test_set_of_the_start(void) {
  const char *script = "SPc(set=\"1/100<=x^2+y^2<=old(x^2+y^2)\", variant=\"-x^2-y^2\")";
  const char *first = NULL;
  for (int is_stay = 0; is_stay < 2; is_stay++) {
    const LzScene *scene =
        scene_of("<{x'=y-x, y'=-x-y}> x^2+y^2<=1/100", script, is_stay ? "stay" : "claim");
    g_assert_cmpint(key_ink(scene, "S"), ==, LZ_ROLE_STAGING);
    first = first ? first : lz_print_point(scene->sliders);
    g_assert_cmpstr(lz_print_point(scene->sliders), ==, first);
    g_assert_cmpuint(scene->traces->n, ==, 1);
    g_assert_cmpstr(lz_scene_end_name(scene, scene->focus->orbit->end), ==, "Reaches the goal");
    g_assert_cmpfloat(lz_orbit_duration(scene->focus->orbit), >, 0.1);
  }
}

static void test_false_premise(void) {
  const LzScene *scene = scene_of(SPIRAL, "SPc(set=\"1<=x^2+y^2<=4\", variant=\"x\")", "progress");
  const LzShape *fault = scene->layers[LZ_ROLE_FAULT].shape;
  g_assert_true(lz_shape_contains(fault, (LzPoint){0, 1.5}));
  g_assert_false(lz_shape_contains(fault, (LzPoint){0, -1.5}));
  g_assert_false(lz_shape_contains(fault, (LzPoint){0, 3}));
}

static void test_levels_stay_in_the_trap(void) {
  const LzScene *scene = scene_of(SPIRAL, RING, "claim");
  const LzCanvas canvas = canvas_of(scene);
  cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_A8, 400, 400);
  cairo_t *cr = cairo_create(image);
  lz_draw_levels(scene, &canvas, cr,
                 lz_canvas_outline(&canvas, scene->layers[LZ_ROLE_STAGING].shape));
  cairo_surface_flush(image);
  unsigned inked = 0;
  for (int i = 0; i < 400 * 400; i++) {
    const int row = i / 400;
    const LzPoint p = lz_canvas_point(&canvas, (LzPoint){i % 400, row});
    if (cairo_image_surface_get_data(image)[i] < 64)
      continue;
    inked++;
    g_assert_cmpfloat_with_epsilon(hypot(p.x * scene->view->pace, p.y), 1.5, 0.55);
  }
  g_assert_cmpuint(inked, >, 2000);
  cairo_destroy(cr);
  cairo_surface_destroy(image);
}

static const LzScene *refutation_of(const char *claim, const char *script) {
  const LzProofContext context = context_for(entry(claim));
  const LzProof *root = replay(&context, script);
  g_assert_nonnull(root->outcome.theorem);
  return lz_scene_new(lz_subject_new(context.entry, root, root), lz_view_new(&(const LzView){0}),
                      NULL, NULL);
}

static void test_refuting_orbit_stops_at_a_saddle(void) {
  const LzOrbit *orbit =
      refutation_of("<{x'=v, v'=x}> x^2>=9",
                    "refute(start=\"v=1 & x=-1\") { fails: dC(cut=\"v^2-x^2=0 & v-x>0\") }")
          ->focus->onward;
  g_assert_cmpfloat(fabs(lz_orbit_point(orbit, orbit->n - 1)[0]), <, 0.01);
}

static void test_instability_has_no_one_start(void) {
  const LzScene *scene = refutation_of(
      "\\forall eps (eps>0 -> \\exists del (del>0 & \\forall x (x^2<del^2 -> [{x'=x}] x^2<eps^2)))",
      "refute(start=\"eps=1/2\") { fails: Unstable(energy=\"x\", towards=\"x=1/2\") }");
  g_assert_cmpuint(scene->traces->n, >, 1);
  LZ_EACH (trace, scene->traces)
    g_assert_cmpint(trace->kind, ==, LZ_TRACE_START);
}

static void test_missed_deadline(void) {
  const LzScene *scene = refutation_of("x=0 & t=0 -> <{x'=1, t'=1 & t<=1}> x>=2",
                                       "refute(start=\"x=0 & t=0\") { fails: dC(cut=\"x=t\") }");
  g_assert_cmpstr(lz_scene_end_name(scene, scene->focus->orbit->end), ==, "Time is up");
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  g_test_add_func("/reasons/colours", test_sets_keep_their_colours);
  g_test_add_func("/reasons/stay", test_stay_ends_at_the_goal);
  g_test_add_func("/reasons/waypoint", test_waypoint);
  g_test_add_func("/reasons/refutation", test_refutation);
  g_test_add_func("/reasons/set-of-the-start", test_set_of_the_start);
  g_test_add_func("/reasons/false-premise", test_false_premise);
  g_test_add_func("/reasons/levels", test_levels_stay_in_the_trap);
  g_test_add_func("/reasons/saddle", test_refuting_orbit_stops_at_a_saddle);
  g_test_add_func("/reasons/instability", test_instability_has_no_one_start);
  g_test_add_func("/reasons/deadline", test_missed_deadline);
  return g_test_run();
}
