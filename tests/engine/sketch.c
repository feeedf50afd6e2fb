/* From the pointer's places to exact formulas. */
#include "engine/sketch/sketch.h"
#include "engine/sketch/snap.h"
#include "support/support.h"

static const LzBoard *board_with(const char *guide) {
  LzBoard *board = LZ_NEW(LzBoard);
  *board = (LzBoard){
      {lz_name("x"), lz_name("y"), ode("r'=3/2")->field}, lz_formulas_of(formula(guide)), 0.06};
  return board;
}

typedef struct {
  const char *expected, *guide;
  LzFigure figure;
  LzPoint from, to;
} Drawing;

static const Drawing drawings[] = {
    {"(x - 1)^2 + (y + 1/2)^2 <= 1/4", "true", LZ_FIGURE_DISC, {1.01, -0.51}, {1.51, -0.5}},
    {"x^2 + y^2 <= 37/36", "36*(x^2+y^2) > 37", LZ_FIGURE_DISC, {0, 0}, {1, 0}},
    {"x^2 + y^2 <= r^2", "x^2+y^2 <= r^2", LZ_FIGURE_DISC, {0, 0}, {0, 1.52}},
    {"x^2 + 4*y^2 <= 4", "true", LZ_FIGURE_ELLIPSE, {0, 0}, {2.01, 1}},
    {"1 <= (x - 3/7)^2 + y^2 & (x - 3/7)^2 + y^2 <= 4",
     "(7*x-3)^2+49*y^2=49",
     LZ_FIGURE_ANNULUS,
     {2.43, 0},
     {1.4, 0}},
    {"x + 2*y <= 1", "true", LZ_FIGURE_HALF_PLANE, {1, 0}, {0.5, -1.02}},
    {"7*x - 8*y >= 1", "7*x-8*y < 1", LZ_FIGURE_HALF_PLANE, {0.15, 0}, {1.15, -1.1}},
    {"-1 <= x & x <= 1/3 & 0 <= y & y <= 2", "true", LZ_FIGURE_BOX, {0.34, 2}, {-1, 0.01}},
    {"(x - pi)^2 + y^2 <= 1", "x=pi", LZ_FIGURE_DISC, {3.13, 0}, {3.14, 1}},
    {"x >= pi", "x<=pi", LZ_FIGURE_HALF_PLANE, {3.13, 0}, {4, 0}},
    {"no area", "true", LZ_FIGURE_BOX, {0, 0}, {1, 0.01}},
    {"no area", "true", LZ_FIGURE_DISC, {1, 1}, {1, 1}},
    {"no area", "true", LZ_FIGURE_HALF_PLANE, {1, 1}, {1, 1}},
};

static void test_drawing(const void *row) {
  const Drawing *d = row;
  const LzFormula *figure = lz_sketch_figure(board_with(d->guide), d->figure, d->from, d->to);
  g_assert_cmpstr(figure ? show(figure) : "no area", ==, d->expected);
}

typedef struct {
  const char *measure, *expected;
  LzPoint at;
} Level;

static const Level levels[] = {
    {"y^2/2-cos(x)", "y^2/2 - cos(x) <= -1/2 & -pi <= x & x <= pi", {0, 1}},
    {"y^2/2-cos(x)", "y^2/2 - cos(x) <= -1/2 & pi <= x & x <= 3*pi", {7.33, 0}},
    {"x^2-cos(2*y)", "x^2 - cos(2*y) <= 0 & -1/2*pi <= y & y <= 1/2*pi", {1, 0}},
    {"y^2/2-cos(x)+x*y/4", "y^2/2 - cos(x) + x*y/4 <= -1/2 & -3 <= x & x <= 3", {0, 1}},
    {"x^2+y^2+cos(x)", "x^2 + y^2 + cos(x) <= 2", {0, 1}},
    {"x-ln(x)+y-ln(y)", "x - ln(x) + y - ln(y) <= 23/10", {2, 1}},
    {"x-ln(x)+y-ln(y)", "undefined", {-2, 1}},
    {"x+exp(exp(100))", "undefined", {0, 0}},
};

static void test_level(const void *row) {
  const Level *l = row;
  const LzTerm *measure = formula(lz_text("%s = 0", l->measure))->written.lhs;
  const LzFormula *set = lz_sketch_level_set(board_with("true"), measure, l->at);
  g_assert_cmpstr(set ? show(set) : "undefined", ==, l->expected);
}

static void test_cut_within_a_well(void) {
  const LzFormula *outer = formula("y^2-cos(x)<=0 & -pi<=x & x<=pi"),
                  *inner = formula("y^2-cos(x)<=-1/2 & -pi<=x & x<=pi");
  g_assert_cmpstr(show(lz_sketch_combine(outer, LZ_SUBTRACT, inner)), ==,
                  "y^2 - cos(x) <= 0 & -pi <= x & x <= pi & y^2 - cos(x) > -1/2");
}

static void test_polygon_is_the_hull(void) {
  const LzPoint points[] = {{0, 0}, {1, 0}, {2, 0}, {0.5, 0.25}, {0, 1}};
  g_assert_null(lz_sketch_polygon(board_with("true"), points, 3));
  g_assert_cmpstr(show(lz_sketch_polygon(board_with("true"), points, N(points))), ==,
                  "y >= 0 & x + 2*y <= 2 & x >= 0");
}

typedef struct {
  const char *sketch, *expected;
  LzHandleKind kind;
  LzPoint from, to;
} Drag;

static const Drag drags[] = {
    {"y^2/2-cos(x) <= -1/2 & -pi <= x & x <= pi",
     "y^2/2 - cos(x) <= 0 & -pi <= x & x <= pi",
     LZ_HANDLE_LEVEL,
     {G_PI / 3, 0},
     {1.56, 0}},
    {"1 < x^2+y^2 & x^2+y^2 <= 2",
     "1/4 < x^2 + y^2 & x^2 + y^2 <= 2",
     LZ_HANDLE_LEVEL,
     {1, 0},
     {0, 0.5}},
    {"1 < x^2+y^2 & 2*x^2+2*y^2 <= 4",
     "1 < (x - 1)^2 + y^2 & (x - 1)^2 + y^2 <= 2",
     LZ_HANDLE_CENTRE,
     {0, 0},
     {1, 0}},
    {"x^2+4*y^2 <= 4", "x^2 + 16*y^2 <= 4", LZ_HANDLE_STRETCH, {0, 1}, {0, 0.5}},
    {"0<=x & x<=1 & 0<=y & y<1",
     "0 <= x & x <= 2 & 0 <= y & y < 3/2",
     LZ_HANDLE_CORNER,
     {1, 1},
     {2, 1.5}},
    {"x>=0 & y>=0 & x+y<1", "x >= 0 & x - 2*y <= 0 & y < 1", LZ_HANDLE_CORNER, {1, 0}, {2, 1}},
    {"x>=0 & y>=0 & x+y<1",
     "x >= 1 & y >= 0 & x + y < 2",
     LZ_HANDLE_SHIFT,
     {0.33, 0.33},
     {1.33, 0.33}},
    {"y >= 0", "x - y <= 0", LZ_HANDLE_CORNER, {-0.6, 0}, {-1, -1}},
    {"!(y > x^3) & abs(x) < 9", "!(-x^3 + y > 1) & abs(x) < 9", LZ_HANDLE_LEVEL, {0, 0}, {0, 1}},
};

static const LzHandle *handle_near(const LzFormula *sketch, LzHandleKind kind, LzPoint place) {
  const LzGrid window = {-2.99, -2.993, 0.02, 300, 300};
  LZ_EACH (handle, lz_sketch_handles(board_with("true"), sketch, window))
    if (handle->kind == kind && lz_distance(handle->at, place) < 0.1)
      return handle;
  g_error("%s has no such handle", show(sketch));
}

static void test_drag(const void *row) {
  const Drag *d = row;
  const LzFormula *sketch = formula(d->sketch);
  g_assert_cmpstr(show(lz_sketch_drag(board_with("true"), sketch,
                                      handle_near(sketch, d->kind, d->from), d->to)),
                  ==, d->expected);
}

static void test_boundaries_open_and_close(void) {
  const LzFormula *sketch = formula("!(x^2+y^2 <= 1)");
  const LzHandle *rim = handle_near(sketch, LZ_HANDLE_LEVEL, (LzPoint){1, 0});
  g_assert_false(rim->is_included);
  sketch = lz_sketch_toggle(board_with("true"), sketch, rim);
  g_assert_true(handle_near(sketch, LZ_HANDLE_LEVEL, (LzPoint){1, 0})->is_included);
}

static void test_combinations(void) {
  const LzFormula *a = formula("x>0"), *b = formula("1<=y & y<2");
  g_assert_cmpstr(show(lz_sketch_combine(a, LZ_INTERSECT, b)), ==, "x > 0 & 1 <= y & y < 2");
  g_assert_cmpstr(show(lz_sketch_combine(a, LZ_UNITE, b)), ==, "x > 0 | 1 <= y & y < 2");
  g_assert_cmpstr(show(lz_sketch_combine(a, LZ_SUBTRACT, b)), ==, "x > 0 & (1 > y | y >= 2)");
}

static void test_snapping_at_any_scale(void) {
  for (int i = 0; i < rounds(500); i++) {
    const double value = g_test_rand_double_range(-1, 1) * pow(10, g_test_rand_int_range(-12, 30)),
                 tolerance = fabs(value) * pow(10, g_test_rand_double_range(-6, 1));
    g_assert_cmpfloat(fabs(lz_poly_to_double(lz_snap_number(value, tolerance)) - value), <=,
                      1.001 * tolerance);
  }
  g_assert_true(lz_poly_is_zero(lz_snap_number(NAN, 1)));
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  ADD_ROWS("/sketch/drawing", drawings, test_drawing);
  ADD_ROWS("/sketch/level", levels, test_level);
  ADD_ROWS("/sketch/drag", drags, test_drag);
  g_test_add_func("/sketch/polygon", test_polygon_is_the_hull);
  g_test_add_func("/sketch/open-and-close", test_boundaries_open_and_close);
  g_test_add_func("/sketch/combinations", test_combinations);
  g_test_add_func("/sketch/snapping", test_snapping_at_any_scale);
  g_test_add_func("/sketch/well", test_cut_within_a_well);
  return g_test_run();
}
