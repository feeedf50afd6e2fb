#include "numeric/optimize/lp.h"

#include "numeric/optimize/programme.h"

#include <math.h>

static bool load(glp_prob *lp, const GArray *entries) {
  g_autofree int *rows = g_new(int, entries->len + 1);
  g_autofree int *columns = g_new(int, entries->len + 1);
  g_autofree double *values = g_new(double, entries->len + 1);
  for (guint k = 0; k < entries->len; k++) {
    const LzLpEntry entry = g_array_index(entries, LzLpEntry, k);
    if (!(fabs(entry.value) < 1e40 && fabs(entry.value) > 1e-40))
      return false; /* GLPK aborts where its scaling overflows */
    rows[k + 1] = (int)entry.row + 1;
    columns[k + 1] = (int)entry.column + 1;
    values[k + 1] = entry.value;
  }
  glp_load_matrix(lp, (int)entries->len, rows, columns, values);
  return true;
}

bool lz_lp_support(const GArray *entries, unsigned rows, unsigned columns, bool *is_used,
                   LzDeadline deadline) {
  if (columns == 0)
    return false;
  glp_prob *lp = lz_glpk_new();
  glp_add_rows(lp, (int)rows);
  glp_add_cols(lp, (int)columns);
  for (int i = 1; i <= (int)rows; i++)
    glp_set_row_bnds(lp, i, GLP_FX, i == (int)rows, i == (int)rows);
  for (int j = 1; j <= (int)columns; j++)
    glp_set_col_bnds(lp, j, GLP_LO, 0, 0);
  bool is_feasible = load(lp, entries);
  if (is_feasible) {
    glp_scale_prob(lp, GLP_SF_EQ);
    is_feasible = lz_glpk_solve(lp, GLP_PRIMAL, 20 * (int)rows + 200, deadline);
  }
  for (unsigned j = 0; j < columns && is_feasible; j++)
    is_used[j] = glp_get_col_stat(lp, (int)j + 1) == GLP_BS;
  lz_glpk_free(lp);
  return is_feasible;
}
