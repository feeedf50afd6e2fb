/* The proved map and “By when?”, in a session with a small portrait. */
#include "ui/plot/export.h"
#include "ui/plot/map/captions.h"
#include "ui/session/sitting.h"

/* The goal is reached from x > 0, and from nowhere else. */
#define WELLS "<{x'=x-x^3, y'=-y}> (x-1)^2+y^2<=1/4"
#define DISC "(x-3/2)^2+(y-1)^2<=1/25"

static Sitting *open_map(const char *claim, const char *axes) {
  Sitting *s = begin_with(
      lz_text("Lozenge 2.\nArchiveEntry \"Map\"\nProblem %s End.\nView\n%s\n"
              "ranges(left=\"-2\", right=\"2\", bottom=\"-2\", top=\"2\")\nshow(layer=\"map\")\n"
              "End.\nEnd.\nEnd Lozenge.\n",
              claim, axes));
  lz_session_resize(s, 70, 100);
  settle(s);
  return s;
}

static Sitting *open_wells(void) {
  return open_map("x=2 & y=1 -> " WELLS, "axes(x=\"x\", y=\"y\")");
}

static LzCellVerdict verdict_at(Sitting *s, double x, double y) {
  return lz_map_picture_at(lz_session_map(s)->cells, x, y)->verdict;
}

static void toggle(Sitting *s, LzLayer layer) {
  lz_session_toggle_layer(s, layer);
  settle(s);
}

static void test_follows_the_view(void) {
  g_autoptr(Sitting) s = open_wells();
  g_assert_cmpint(verdict_at(s, 1.7, 1.5), ==, LZ_CELL_PROVED);
  g_assert_cmpint(verdict_at(s, -1, 1), ==, LZ_CELL_REFUTED);
  g_assert_cmpint(verdict_at(s, 0.001, 0.3), ==, LZ_CELL_UNDECIDED);
  lz_session_move_view(s, (LzPoint){0, 0.3}, 0.004);
  g_assert_nonnull(lz_session_map(s));
  settle(s);
  g_assert_cmpint(verdict_at(s, 0.001, 0.3), ==, LZ_CELL_PROVED);
  g_assert_cmpint(verdict_at(s, 1.7, 1.5), ==, LZ_CELL_PROVED);
}

static const struct Change {
  const char *name, *claim;
  bool keeps;
} changes[] = {
    {"start", "x=-2 & y=1 -> " WELLS, true},
    {"equation", "x=2 & y=1 -> <{x'=x-x^3, y'=-2*y}> (x-1)^2+y^2<=1/4", false},
    {"domain", "x=2 & y=1 -> <{x'=x-x^3, y'=-y & y<=3/2}> (x-1)^2+y^2<=1/4", false},
    {"goal", "x=2 & y=1 -> <{x'=x-x^3, y'=-y}> (x+1)^2+y^2<=1/4", false},
    {"question", "x=2 & y=1 -> [{x'=x-x^3, y'=-y}] (x-1)^2+y^2<=1/4", false},
};

/* Between the two, the text cannot be read. */
static void test_change(const void *data) {
  const struct Change *c = data;
  g_autoptr(Sitting) s = open_wells();
  const LzProvedMap *before = lz_pooled(lz_session_map(s));
  lz_session_restate(s, "x=", NULL);
  g_assert_null(lz_session_map(s));
  lz_session_restate(s, c->claim, NULL);
  g_assert_true(lz_session_map(s) == (c->keeps ? before : NULL));
}

static void test_parameter(void) {
  g_autoptr(Sitting) s =
      open_map("x=2 -> <{x'=x-h & x>=-3}> x>=3", "axes(y=\"x\")\nvalue(of=\"h\", is=\"1\")");
  g_assert_cmpint(verdict_at(s, 0, 0.5), ==, LZ_CELL_REFUTED);
  lz_session_set_value(s, lz_name("h"), lz_poly_int(0));
  AWAIT(lz_poly_is_zero(lz_session_scene(s)->sliders->at[0]->value));
  g_assert_null(lz_session_map(s));
  settle(s);
  g_assert_cmpint(verdict_at(s, 0, 0.5), ==, LZ_CELL_PROVED);
  lz_session_set_axes(s, lz_name("h"), lz_name("x"), NULL);
  settle(s);
  g_assert_true(lz_session_set_range(s, 0, "-2", "2", NULL));
  settle(s);
  g_assert_true(lz_session_set_range(s, 1, "-2", "2", NULL));
  settle(s);
  g_assert_cmpint(verdict_at(s, 0, 0.5), ==, LZ_CELL_PROVED);
  g_assert_cmpint(verdict_at(s, 1, 0.5), ==, LZ_CELL_REFUTED);
}

/* No search runs here, so it is the map that answers. */
static void test_closes_the_claim(void) {
  g_autoptr(Sitting) s = open_wells();
  g_assert_cmpint(lz_session_verdict(s)->kind, ==, LZ_UNKNOWN);
  lz_session_set_sketch(s, "x^2+(y-1)^2<=1/25", NULL);
  settle(s);
  g_assert_null(lz_session_advice(s).sentence);
  lz_session_set_sketch(s, DISC, NULL);
  settle(s);
  g_assert_cmpint(lz_session_advice(s).repair, ==, LZ_REPAIR_START);
  act(s, lz_session_repair);
  g_assert_cmpint(lz_session_verdict(s)->kind, ==, LZ_PROVED);
  assert_contains(steps_of(s), "Cells");
  assert_derivation_checks(lz_session_entry(s), lz_session_verdict(s)->theorem);

  act(s, lz_session_remove_step);
  g_assert_cmpint(lz_session_verdict(s)->kind, ==, LZ_UNKNOWN);
  edit(s, "x^2+(y-1)^2<=1/25 -> " WELLS);
  g_assert_cmpint(lz_session_verdict(s)->kind, ==, LZ_UNKNOWN);
}

static const struct Misfit {
  const char *name, *claim, *axes, *remark;
} misfits[] = {
    {"no claim", "x'=y, y'=-x", "axes(x=\"x\", y=\"y\")", "needs a claim"},
    {"disc", WELLS, "axes(x=\"x\", y=\"y\")\nshow(layer=\"disc\")", "Poincaré disc"},
    {"space", "<{x'=-x, y'=-y, z'=-z}> x<=1", "axes(x=\"x\", y=\"y\", z=\"z\")", "view of a plane"},
    {"nested", "<{x'=-x, y'=-y}> [{x'=-x, y'=-y}] x<=1", "axes(x=\"x\", y=\"y\")",
     "has no proved map: "},
};

static void test_misfit(const void *data) {
  const struct Misfit *m = data;
  g_autoptr(Sitting) s = open_map(m->claim, m->axes);
  g_assert_null(lz_session_map(s)->cells);
  assert_contains(lz_session_map(s)->remark, m->remark);
}

static void test_takes_turns_with_simulation(void) {
  g_autoptr(Sitting) s = open_wells();
  toggle(s, LZ_LAYER_OUTCOMES);
  g_assert_null(lz_session_map(s));
  g_assert_nonnull(lz_session_picture(s).scenery->outcomes);
  toggle(s, LZ_LAYER_TIMES);
  g_assert_nonnull(lz_session_picture(s).map);
  g_assert_false(lz_view_shows(lz_session_view(s), LZ_LAYER_OUTCOMES));
  g_assert_true(lz_session_save(s, scratch_path("map.loz"), NULL));
  assert_contains(read_text(scratch_path("map.loz")), "show(layer=\"map\")");
  assert_contains(read_text(scratch_path("map.loz")), "show(layer=\"times\")");
}

/* How much more blue than red a picture has, around a point. */
static int blueness(cairo_surface_t *image, const LzCanvas *canvas, LzPoint point) {
  const LzPoint at = lz_canvas_pixel(canvas, point);
  const guint32 *row =
      (const guint32 *)(void *)(cairo_image_surface_get_data(image) +
                                (ptrdiff_t)at.y * cairo_image_surface_get_stride(image));
  int sum = 0;
  for (int x = (int)at.x; x < (int)at.x + 10; x++)
    sum += (int)(row[x] & 0xff) - (int)(row[x] >> 16 & 0xff);
  return sum / 10;
}

static void test_export(void) {
  g_autoptr(Sitting) s = open_map("x=1 -> <{x'=x & x>=-3}> x>=3", "axes(y=\"x\")");
  lz_session_export(s, LZ_EXPORT_PORTRAIT, scratch_path("map.png"));
  settle(s);
  cairo_surface_t *image = cairo_image_surface_create_from_png(scratch_path("map.png"));
  const LzCanvas canvas = lz_export_canvas(lz_session_view(s));
  g_assert_cmpint(blueness(image, &canvas, (LzPoint){-1, 0.5}), >, 20);
  g_assert_cmpint(blueness(image, &canvas, (LzPoint){-1, -0.5}), <, -8);
  cairo_surface_destroy(image);
}

static void test_captions_round_safely(void) {
  const LzMapCell late = {.verdict = LZ_CELL_PROVED, .time = 1.2301};
  g_assert_cmpstr(lz_cell_caption(&late, false), ==, "Proved: reaches the goal within 1.24");
  LzMapPicture *cells = lz_value_new(sizeof *cells + 2 * sizeof(LzMapCell), NULL);
  cells->n = 2;
  cells->cells[0] = (LzMapCell){{{-INFINITY, 0.9999}, {-INFINITY, INFINITY}}, LZ_CELL_PROVED, 1};
  cells->cells[1] =
      (LzMapCell){{{0.9999, INFINITY}, {-INFINITY, INFINITY}}, LZ_CELL_UNDECIDED, NAN};
  LzView view = {cells->x = lz_name("x"), cells->y = lz_name("y")};
  lz_view_set_spans(&view, (const LzSpan[]){{0, 1}, {0, 1}}, 2);
  const LzTexts *captions = lz_map_captions(cells, &(const LzCanvas){lz_view_new(&view), 100, 100});
  g_assert_cmpstr(captions->at[LZ_CELL_PROVED], ==, "Proved to reach the goal 99.9%");
  g_assert_cmpstr(captions->at[LZ_CELL_UNDECIDED], ==, "Undecided 0.1%");
}

/* From 6 it takes ln 6 = 1.792. */
static void test_by_when(void) {
  g_autoptr(Sitting) s = open_text(document_with("2<=x & x<=6 -> <{x'=-x}> x<=1", ""));
  act(s, lz_session_ask_arrival);
  const LzArrivalWords words = lz_session_arrival(s);
  const double bound = g_ascii_strtod(words.bound + strlen("Within "), NULL);
  g_assert_true(bound >= log(6) && bound <= 1.02 * log(6));
  assert_contains(words.simulation, "In simulation the slowest takes 1.792, from x\u00a0≈\u00a06.");
  g_assert_cmpint(lz_session_scene(s)->focus->kind, ==, LZ_TRACE_SLOWEST);
  g_assert_cmpint(lz_session_verdict(s)->kind, ==, LZ_PROVED);

  act(s, lz_session_open_arrival);
  g_assert_cmpuint(lz_session_entry_number(s), ==, 1);
  g_assert_cmpfloat(
      g_ascii_strtod(lz_problem_split(lz_session_entry(s))->parts[LZ_PART_DEADLINE], NULL), ==,
      bound);
  assert_derivation_checks(lz_session_entry(s), lz_session_verdict(s)->theorem);
}

static void test_answer_goes_with_its_claim(void) {
  g_autoptr(Sitting) s = open_text(document_with("x=2 -> <{x'=-x}> x<=1", ""));
  act(s, lz_session_ask_arrival);
  g_assert_nonnull(lz_session_arrival(s).bound);
  edit(s, "x=2 -> <{x'=x^2}> x<=1");
  g_assert_null(lz_session_arrival(s).detail);
  g_assert_null(lz_session_scene(s)->slowest);
  act(s, lz_session_ask_arrival);
  g_assert_null(lz_session_arrival(s).bound);
  g_assert_nonnull(lz_session_arrival(s).detail);
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  g_test_add_func("/map/follows-the-view", test_follows_the_view);
  ADD_ROWS("/map/change", changes, test_change);
  g_test_add_func("/map/parameter", test_parameter);
  g_test_add_func("/map/closes-the-claim", test_closes_the_claim);
  ADD_ROWS("/map/misfit", misfits, test_misfit);
  g_test_add_func("/map/takes-turns-with-simulation", test_takes_turns_with_simulation);
  g_test_add_func("/map/export", test_export);
  g_test_add_func("/map/captions-round-safely", test_captions_round_safely);
  g_test_add_func("/map/by-when", test_by_when);
  g_test_add_func("/map/answer-goes-with-its-claim", test_answer_goes_with_its_claim);
  return g_test_run();
}
