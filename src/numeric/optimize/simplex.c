#include "numeric/optimize/simplex.h"

/* The tableau has a row for each equation and a last row of reduced costs. Its columns are those
 * of `a`, an artificial one for each equation, and the right-hand side. */

static void pivot(fmpq_mat_t t, size_t row, size_t column) {
  const size_t width = (size_t)t->c;
  LZ_RATIONAL(factor);
  g_autofree size_t *used = g_new(size_t, width);
  size_t n_used = 0, bits = 0;
  fmpq_inv(&factor, lz_matrix_at(t, row, column));
  for (size_t j = 0; j < width; j++)
    if (!fmpq_is_zero(lz_matrix_at(t, row, j))) {
      fmpq_mul(lz_matrix_at(t, row, j), lz_matrix_at(t, row, j), &factor);
      used[n_used++] = j;
      bits += fmpq_height_bits(lz_matrix_at(t, row, j));
    }
  for (size_t i = 0; i < (size_t)t->r; i++) {
    fmpq_set(&factor, lz_matrix_at(t, i, column));
    if (!fmpq_is_zero(&factor))
      lz_meter.work += (gint64)(6 * bits + n_used * (60 + 6 * fmpq_height_bits(&factor)));
    for (size_t k = 0; k < n_used && i != row && !fmpq_is_zero(&factor); k++)
      fmpq_submul(lz_matrix_at(t, i, used[k]), &factor, lz_matrix_at(t, row, used[k]));
  }
}

/* Bland's rule, under which the method cannot cycle. Artificial variables count as the first. */
static size_t leaving_row(const fmpq_mat_t t, const long *basis, size_t column) {
  const size_t m = (size_t)t->r - 1;
  LZ_RATIONAL(ratio);
  LZ_RATIONAL(least);
  size_t row = m;
  for (size_t i = 0; i < m; i++) {
    if (fmpq_sgn(lz_matrix_at(t, i, column)) <= 0)
      continue;
    fmpq_div(&ratio, lz_matrix_at(t, i, (size_t)t->c - 1), lz_matrix_at(t, i, column));
    const int order = row == m ? -1 : fmpq_cmp(&ratio, &least);
    if (order < 0 || (order == 0 && basis[i] < basis[row])) {
      row = i;
      fmpq_set(&least, &ratio);
    }
  }
  return row;
}

LzFeasibility lz_simplex_solve(const fmpq_mat_t a, fmpq_mat_t x, fmpq_mat_t y,
                               LzDeadline deadline) {
  const size_t m = (size_t)a->r, n = (size_t)a->c, rhs = n + m;
  LZ_MATRIX(t, m + 1, rhs + 1);
  lz_meter.work += (gint64)(30 * m * rhs);
  g_autofree long *basis = g_new0(long, m);
  for (size_t i = 0; i < m; i++) {
    basis[i] = -1 - (long)i;
    fmpq_one(lz_matrix_at(&t, i, n + i));
    for (size_t j = 0; j < n; j++) {
      fmpq_set(lz_matrix_at(&t, i, j), lz_matrix_at(a, i, j));
      fmpq_sub(lz_matrix_at(&t, m, j), lz_matrix_at(&t, m, j), lz_matrix_at(a, i, j));
    }
  }
  fmpq_one(lz_matrix_at(&t, m - 1, rhs));
  fmpq_set_si(lz_matrix_at(&t, m, rhs), -1, 1);

  for (size_t column = 0; column < n && !fmpq_is_zero(lz_matrix_at(&t, m, rhs));) {
    if (fmpq_sgn(lz_matrix_at(&t, m, column)) >= 0) {
      column++;
      continue;
    }
    const size_t row = leaving_row(&t, basis, column);
    if (row == m || lz_deadline_passed(deadline))
      return LZ_GAVE_UP;
    pivot(&t, row, column);
    basis[row] = (long)column;
    column = 0;
  }
  for (size_t i = 0; i < m; i++) {
    if (basis[i] >= 0)
      fmpq_set(lz_matrix_at(x, 0, (size_t)basis[i]), lz_matrix_at(&t, i, rhs));
    fmpq_sub_si(lz_matrix_at(y, 0, i), lz_matrix_at(&t, m, n + i), 1);
  }
  return fmpq_is_zero(lz_matrix_at(&t, m, rhs)) ? LZ_FEASIBLE : LZ_INFEASIBLE;
}

/* Of the rows from `first` on that have an entry in `column`, the one that will fill in least. */
static slong lightest_row(const fmpq_mat_t a, slong first, slong column) {
  slong best = -1;
  size_t least = G_MAXSIZE;
  lz_meter.work += 10 * a->r;
  for (slong i = first; i < a->r; i++) {
    if (fmpq_is_zero(fmpq_mat_entry(a, i, column)))
      continue;
    size_t weight = 0;
    for (slong j = column; j < a->c; j++)
      weight += !fmpq_is_zero(fmpq_mat_entry(a, i, j));
    lz_meter.work += 2 * a->c;
    best = weight < least ? i : best;
    least = MIN(least, weight);
  }
  return best;
}

long lz_matrix_reduce(fmpq_mat_t a, LzDeadline deadline) {
  slong rank = 0;
  lz_meter.work += 10 * a->r * a->c;
  for (slong column = 0; column < a->c && rank < a->r; column++) {
    const slong row = lightest_row(a, rank, column);
    if (row < 0)
      continue;
    if (lz_deadline_passed(deadline))
      return -1;
    fmpq_mat_swap_rows(a, NULL, rank, row);
    pivot(a, (size_t)rank++, (size_t)column);
  }
  return rank;
}
