#include "numeric/optimize/margin.h"

#include "numeric/optimize/programme.h"

#include <math.h>

enum { ROWS_PER_ROUND = 30, MAX_ROUNDS = 200 };

static void add_row(glp_prob *lp, const double *row, size_t n) {
  g_autofree int *columns = g_new(int, n + 2);
  g_autofree double *values = g_new(double, n + 2);
  int length = 0;
  for (size_t j = 0; j <= n; j++)
    if (j == n || fabs(row[j]) > 1e-10) {
      columns[++length] = (int)j + 1;
      values[length] = j < n ? row[j] : -1;
    }
  const int i = glp_add_rows(lp, 1);
  glp_set_row_bnds(lp, i, GLP_LO, 0, 0);
  glp_set_mat_row(lp, i, length, columns, values);
}

/* Adds the worst row of each of some classes, if `x` clears it by less than `margin`. Few rows
 * matter in the end, so the programme stays small. */
static bool add_violated(glp_prob *lp, const double *rows, size_t m, size_t n, const double *x,
                         double margin) {
  bool is_added = false;
  lz_meter.work += (gint64)(2 * m * n);
  for (size_t first = 0; first < ROWS_PER_ROUND; first++) {
    const double *worst = NULL;
    double least = 0.98 * margin - 1e-7;
    for (size_t i = first; i < m; i += ROWS_PER_ROUND) {
      double product = 0;
      for (size_t j = 0; j < n; j++)
        product += rows[i * n + j] * x[j];
      worst = product < least ? rows + i * n : worst;
      least = MIN(least, product);
    }
    if (worst)
      add_row(lp, worst, n);
    is_added |= worst != NULL;
  }
  return is_added;
}

double lz_lp_margin(const double *rows, size_t m, size_t n, double *x, LzDeadline deadline) {
  glp_prob *lp = lz_glpk_new();
  glp_set_obj_dir(lp, GLP_MAX);
  glp_add_cols(lp, (int)n + 1);
  for (int j = 1; j <= (int)n + 1; j++)
    glp_set_col_bnds(lp, j, GLP_DB, -1, 1);
  glp_set_obj_coef(lp, (int)n + 1, 1);
  double margin = 1;
  memset(x, 0, n * sizeof(double));
  for (int round = 0; margin > 1e-6 && add_violated(lp, rows, m, n, x, margin); round++) {
    const bool is_solved = round < MAX_ROUNDS && lz_glpk_solve(lp, GLP_DUALP, 5000, deadline);
    margin = is_solved ? glp_get_obj_val(lp) : 0;
    for (size_t j = 0; j < n; j++)
      x[j] = glp_get_col_prim(lp, (int)j + 1);
  }
  lz_glpk_free(lp);
  return margin > 1e-6 ? margin : 0;
}
