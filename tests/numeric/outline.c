#include "numeric/region/outline.h"
#include "engine/dynamics/system.h"
#include "support/support.h"

#include <math.h>

static const struct Case {
  const char *set;
  double solid, dashed; /* lengths */
  unsigned dots, holes;
} cases[] = {
    {"x^2+y^2<=1", 2 * G_PI, 0, 0, 0},
    {"1<=x^2+y^2 & x^2+y^2<9/4", 2 * G_PI, 3 * G_PI, 0, 0},
    {"x^2+y^2=1", 2 * G_PI, 0, 0, 0},
    {"y!=0", 0, 4, 0, 0},
    {"max(abs(x),abs(y))<=1", 8, 0, 0, 0},
    {"x>=0 | x<=0", 0, 0, 0, 0},
    {"(x-1)^2<=0", 4, 0, 0, 0},
    {"x=1 & y=1/2", 0, 0, 1, 0},
    {"x^2+y^2>0", 0, 0, 0, 1},
    {"1/x=1", 4, 0, 0, 0},
    {"1/x>=1", 4, 4, 0, 0},
    {"tan(x)=1", 4, 0, 0, 0},
    {"exp(1/x)=2", 4, 0, 0, 0},
    {"ln(x)<=0", 4, 4, 0, 0},
    {"sqrt(x)<1", 4, 4, 0, 0},
    {"sin(2*y)>=1", 4, 0, 0, 0},
    {"exp(x^2+y^2)<=exp(1)", 2 * G_PI, 0, 0, 0},
    {"x<=exp(exp(100))", 0, 0, 0, 0},
};

static void test_case(const void *data) {
  const struct Case *c = data;
  const LzShape *shape =
      lz_shape_new(lz_formula_region(formula(c->set)), lz_name("x"), lz_name("y"), 1);
  double length[2] = {0, 0};
  unsigned points[2] = {0, 0};
  LZ_EACH (curve, lz_outline_new(shape, (LzGrid){-2.003, -2.004, 0.01, 401, 401})->curves) {
    points[curve->is_included] += curve->n == 1;
    for (size_t i = 1; i < curve->n; i++)
      length[curve->is_included] +=
          hypot(curve->at[i].x - curve->at[i - 1].x, curve->at[i].y - curve->at[i - 1].y);
  }
  g_assert_cmpfloat_with_epsilon(length[true], c->solid, 0.06);
  g_assert_cmpfloat_with_epsilon(length[false], c->dashed, 0.06);
  g_assert_cmpuint(points[true], ==, c->dots);
  g_assert_cmpuint(points[false], ==, c->holes);
}

static void test_row(void) {
  const LzPoly *p = formula("a^3*b - 2*b^2 + a + 1 >= 0")->poly;
  double values[3];
  lz_plane_row(lz_plane_poly_new(p, lz_name("a"), lz_name("b"), 1), (LzPoint){-1, 2}, 2, 3, values);
  g_assert_cmpmem(values, sizeof values, ((double[]){-10, -4, 50}), sizeof values);
  lz_plane_row(lz_plane_poly_new(p, lz_name("b"), lz_name("a"), 1), (LzPoint){-1, 2}, 2, 3, values);
  g_assert_cmpmem(values, sizeof values, ((double[]){-7, 9, 9}), sizeof values);
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  ADD_ROWS("/outline", cases, test_case);
  g_test_add_func("/outline/row", test_row);
  return g_test_run();
}
