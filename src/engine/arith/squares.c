/* Certificates by sums of squares.
 *
 * Each inequality g gets a multiplier zᵀ·G·z, for a vector z of polynomials and a positive
 * semidefinite G, and each equation any multiplier. All of it must add up to 0. Those linear
 * conditions are solved exactly, floating point chooses the free parameters, and so rounding them
 * keeps the identity. Where the polynomials have zeros, G must be singular and no rounding stays
 * semidefinite. Then z shrinks to the range of G, whose coefficients are simple fractions, and the
 * search starts again (Peyrl and Parrilo's rounding, with facial reduction). */
#include "engine/arith/budget.h"
#include "engine/arith/finders.h"
#include "numeric/algebra/evaluate.h"
#include "numeric/optimize/sdp.h"
#include "numeric/optimize/simplex.h"

#include <math.h>

enum { MAX_ROUNDS = 6, MAX_GENERATORS = 40 };

typedef struct {
  const LzGenerator *generator;
  const LzPolys *basis;
  bool is_witness; /* a number for a strict inequality: one of these must end up positive */
  size_t start;    /* its first unknown */
} Block;

/* The unknowns are the equations' coefficients, then the lower triangle of each G. */
typedef struct {
  LzMonomials *table;
  GArray *equations, *blocks;
  size_t n_free, n;
  const LzSparse **columns; /* what each unknown is multiplied by */
} Problem;

static Block *block_at(const GArray *blocks, size_t b) {
  return &g_array_index(blocks, Block, b);
}

static size_t place(size_t i, size_t j) {
  return i >= j ? i * (i + 1) / 2 + j : place(j, i);
}

static void number_unknowns(Problem *p) {
  p->n = 0;
  for (guint b = 0; b < p->equations->len; p->n += block_at(p->equations, b++)->basis->n)
    block_at(p->equations, b)->start = p->n;
  p->n_free = p->n;
  for (guint b = p->blocks->len; b > 0; b--)
    if (block_at(p->blocks, b - 1)->basis->n == 0)
      g_array_remove_index(p->blocks, b - 1);
  for (guint b = 0; b < p->blocks->len; p->n += place(block_at(p->blocks, b++)->basis->n, 0))
    block_at(p->blocks, b)->start = p->n;
}

static void expand(Problem *p) {
  number_unknowns(p);
  p->columns = LZ_ARRAY(const LzSparse *, p->n);
  for (guint b = 0; b < p->equations->len; b++) {
    const Block *e = block_at(p->equations, b);
    for (size_t i = 0; i < e->basis->n; i++)
      p->columns[e->start + i] =
          lz_monomials_expand(p->table, lz_poly_mul(e->generator->poly, e->basis->at[i]));
  }
  for (guint b = 0; b < p->blocks->len; b++) {
    const Block *g = block_at(p->blocks, b);
    for (size_t i = 0; i < g->basis->n; i++) {
      const LzPoly *once = lz_poly_mul(g->generator->poly, g->basis->at[i]),
                   *twice = lz_poly_add(once, once);
      for (size_t j = 0; j <= i; j++)
        p->columns[g->start + place(i, j)] =
            lz_monomials_expand(p->table, lz_poly_mul(i == j ? once : twice, g->basis->at[j]));
    }
  }
}

static void mark_signs(const LzSparse *column, bool is_diagonal, unsigned *signs) {
  for (size_t k = 0; k < column->n; k++)
    signs[column->at[k].monomial] |= !is_diagonal                               ? 3
                                     : fmpq_sgn(&column->at[k].coefficient) > 0 ? 1
                                                                                : 2;
}

/* A monomial that only diagonal entries of one sign produce forces them, and their rows, to 0. */
static bool mark_forced(const Problem *p, bool *is_dropped) {
  unsigned *signs = LZ_ARRAY(unsigned, lz_monomials_count(p->table));
  for (size_t u = 0; u < p->n_free; u++)
    mark_signs(p->columns[u], false, signs);
  for (guint b = 0; b < p->blocks->len; b++) {
    const Block *g = block_at(p->blocks, b);
    for (size_t i = 0; i < g->basis->n; i++)
      for (size_t j = 0; j <= i; j++)
        if (!is_dropped[g->start + place(i, i)] && !is_dropped[g->start + place(j, j)])
          mark_signs(p->columns[g->start + place(i, j)], i == j, signs);
  }
  bool is_changed = false;
  for (guint b = 0; b < p->blocks->len; b++)
    for (size_t i = 0; i < block_at(p->blocks, b)->basis->n; i++) {
      const size_t u = block_at(p->blocks, b)->start + place(i, i);
      for (size_t k = 0; k < p->columns[u]->n && !is_dropped[u]; k++)
        is_changed |= is_dropped[u] = signs[p->columns[u]->at[k].monomial] != 3;
    }
  return is_changed;
}

/* Returns whether a witness is left. */
static bool prune(Problem *p) {
  expand(p);
  bool *is_dropped = LZ_ARRAY(bool, p->n), has_witness = false;
  if (mark_forced(p, is_dropped)) {
    while (mark_forced(p, is_dropped))
      continue;
    for (guint b = 0; b < p->blocks->len; b++) {
      Block *g = block_at(p->blocks, b);
      for (size_t i = g->basis->n; i > 0; i--)
        if (is_dropped[g->start + place(i - 1, i - 1)])
          g->basis = lz_polys_remove(g->basis, i - 1);
    }
    expand(p);
  }
  for (guint b = 0; b < p->blocks->len; b++)
    has_witness |= block_at(p->blocks, b)->is_witness;
  return has_witness;
}

/* The linear conditions in reduced echelon form, with the right-hand side as the last column. */
typedef struct {
  const fmpq_mat_struct *matrix;
  size_t rank, *pivots;
  size_t m, *parameters; /* the entries of the G that are free to choose */
} Solutions;

/* One row for each monomial, and a last one that makes the traces add up to 1. */
static bool solve_linear(const Problem *p, fmpq_mat_t a, Solutions *s, LzDeadline deadline) {
  const size_t last = (size_t)a->r - 1;
  for (size_t u = 0; u < p->n; u++)
    for (size_t k = 0; k < p->columns[u]->n; k++)
      fmpq_set(lz_matrix_at(a, p->columns[u]->at[k].monomial, u),
               &p->columns[u]->at[k].coefficient);
  for (guint b = 0; b < p->blocks->len; b++)
    for (size_t i = 0; i < block_at(p->blocks, b)->basis->n; i++)
      fmpq_one(lz_matrix_at(a, last, block_at(p->blocks, b)->start + place(i, i)));
  fmpq_one(lz_matrix_at(a, last, p->n));
  const long rank = lz_matrix_reduce(a, deadline);
  if (rank < 0)
    return false;
  *s = (Solutions){a, (size_t)rank, LZ_ARRAY(size_t, last + 1), 0, LZ_ARRAY(size_t, p->n)};
  size_t row = 0;
  for (size_t u = 0; u < p->n; u++)
    if (row < s->rank && !fmpq_is_zero(lz_matrix_at(a, row, u)))
      s->pivots[row++] = u;
    else if (u >= p->n_free)
      s->parameters[s->m++] = u;
  return row == s->rank;
}

/* Writes the parameters to `y` and the entries of the G to `entries`. Returns the least eigenvalue.
 */
static double optimise(const Problem *p, const Solutions *s, double *y, double *entries,
                       LzDeadline deadline) {
  const size_t length = p->n - p->n_free;
  double *matrices = LZ_ARRAY(double, (s->m + 1) * length);
  for (size_t i = 0; i <= s->m; i++) {
    const size_t column = i == 0 ? p->n : s->parameters[i - 1];
    for (size_t row = 0; row < s->rank; row++)
      if (s->pivots[row] >= p->n_free && !fmpq_is_zero(lz_matrix_at(s->matrix, row, column)))
        matrices[i * length + s->pivots[row] - p->n_free] =
            (i == 0 ? 1 : -1) * fmpq_get_d(lz_matrix_at(s->matrix, row, column));
    if (i > 0)
      matrices[i * length + column - p->n_free] = 1;
  }
  unsigned *sizes = LZ_ARRAY(unsigned, p->blocks->len);
  for (guint b = 0; b < p->blocks->len; b++)
    sizes[b] = (unsigned)block_at(p->blocks, b)->basis->n;
  const double least =
      lz_sdp_maximise(&(const LzSdp){p->blocks->len, sizes, s->m, matrices}, y, deadline);
  for (size_t i = 0; i <= s->m; i++)
    for (size_t k = 0; k < length; k++)
      entries[k] += (i == 0 ? 1 : y[i - 1]) * matrices[i * length + k];
  return least;
}

/* Writes zᵀ·G·z as a sum of weighted squares by elimination, which destroys `entries`. NULL if G
 * is not positive semidefinite. */
static const LzProducts *add_squares(const LzProducts *products, const Block *g, fmpq *entries) {
  LZ_RATIONAL(ratio);
  for (size_t k = 0; k < g->basis->n; k++) {
    const fmpq *pivot = entries + place(k, k);
    const LzPoly *root = g->basis->at[k];
    if (fmpq_sgn(pivot) < 0)
      return NULL;
    for (size_t i = k + 1; i < g->basis->n; i++) {
      if (fmpq_is_zero(entries + place(i, k)))
        continue;
      if (fmpq_is_zero(pivot))
        return NULL;
      fmpq_div(&ratio, entries + place(i, k), pivot);
      root = lz_poly_add(root, lz_poly_scale(g->basis->at[i], &ratio));
      for (size_t j = k + 1; j <= i; j++)
        fmpq_submul(entries + place(i, j), &ratio, entries + place(j, k));
    }
    if (!fmpq_is_zero(pivot))
      products = lz_products_add(products,
                                 lz_generator_times(g->generator, lz_poly_rational(pivot), root));
  }
  return products;
}

/* Rounds the parameters to multiples of `step`, a power of 2. */
static const LzCertificate *round_off(const Problem *p, const Solutions *s, const double *y,
                                      double step) {
  LZ_MATRIX(values, 1, p->n);
  lz_meter.work += (gint64)(30 * s->rank * s->m);
  fmpq *u = lz_matrix_at(&values, 0, 0);
  for (size_t i = 0; i < s->m; i++)
    lz_rational_near(u + s->parameters[i], round(y[i] / step) * step, 0);
  for (size_t row = 0; row < s->rank; row++) {
    fmpq_set(u + s->pivots[row], lz_matrix_at(s->matrix, row, p->n));
    for (size_t i = 0; i < s->m; i++)
      fmpq_submul(u + s->pivots[row], lz_matrix_at(s->matrix, row, s->parameters[i]),
                  u + s->parameters[i]);
  }
  const LzProducts *products = lz_products_empty();
  bool is_strict = false;
  for (guint b = 0; b < p->blocks->len && products; b++) {
    const Block *g = block_at(p->blocks, b);
    is_strict |= g->is_witness && fmpq_sgn(u + g->start) > 0;
    products = add_squares(products, g, u + g->start);
  }
  for (guint b = 0; b < p->equations->len && products; b++) {
    const Block *e = block_at(p->equations, b);
    const LzPoly *multiplier = lz_poly_int(0);
    for (size_t i = 0; i < e->basis->n; i++)
      multiplier = lz_poly_add(multiplier, lz_poly_scale(e->basis->at[i], u + e->start + i));
    if (!lz_poly_is_zero(multiplier))
      products =
          lz_products_add(products, lz_generator_times(e->generator, multiplier, lz_poly_int(1)));
  }
  return products && is_strict ? lz_certificate_sum(products) : NULL;
}

/* Polynomials that span the range of G, by Gauss–Jordan elimination on the largest pivots. */
static const LzPolys *range_of(const Block *g, const double *entries) {
  const double negligible = 1e-6, tolerance = 2e-3;
  const size_t n = g->basis->n;
  double *a = LZ_ARRAY(double, n *n);
  bool *is_pivot = LZ_ARRAY(bool, n);
  for (size_t k = 0; k < n * n; k++)
    a[k] = entries[place(k / n, k % n)];
  for (size_t round = 0; round < n; round++) {
    size_t k = n;
    for (size_t i = 0; i < n; i++)
      if (!is_pivot[i] && a[i * n + i] > (k == n ? negligible : a[k * n + k]))
        k = i;
    if (k == n)
      break;
    is_pivot[k] = true;
    for (size_t i = 0; i < n; i++) {
      const double ratio = i == k ? 0 : a[i * n + k] / a[k * n + k];
      for (size_t j = 0; j < n; j++)
        a[i * n + j] -= ratio * a[k * n + j];
    }
  }
  const LzPolys *range = lz_polys_empty();
  for (size_t k = 0; k < n; k++) {
    const LzPoly *z = g->basis->at[k];
    for (size_t j = 0; j < n && is_pivot[k]; j++)
      if (!is_pivot[j])
        z = lz_poly_add(
            z, lz_poly_mul(g->basis->at[j], lz_poly_near(a[k * n + j] / a[k * n + k], tolerance)));
    range = is_pivot[k] ? lz_polys_add(range, z) : range;
  }
  return range;
}

/* Sets `*has_shrunk` if it found nothing, but left a smaller problem to try. */
static const LzCertificate *attempt(Problem *p, bool *has_shrunk, LzDeadline deadline) {
  LZ_MATRIX(a, lz_monomials_count(p->table) + 1, p->n + 1);
  Solutions s;
  if (!solve_linear(p, &a, &s, deadline))
    return NULL;
  double *y = LZ_ARRAY(double, s.m), *entries = LZ_ARRAY(double, p->n - p->n_free);
  const double least = optimise(p, &s, y, entries, deadline);
  if (least < -1e-6 || lz_deadline_struck(deadline))
    return NULL;
  for (int bits = least > 0 ? MAX(2, -ilogb(least)) : 4; bits <= (least > 0 ? 44 : 4); bits += 6) {
    const LzCertificate *certificate = round_off(p, &s, y, ldexp(1, -bits));
    if (certificate)
      return certificate;
  }
  for (guint b = 0; b < p->blocks->len; b++) {
    Block *g = block_at(p->blocks, b);
    const LzPolys *range = range_of(g, entries + g->start - p->n_free);
    *has_shrunk |= range->n < g->basis->n;
    g->basis = range;
  }
  return NULL;
}

static bool add_blocks(Problem *p, const LzGenerator *g, const LzVars *vars, unsigned degree,
                       size_t limit) {
  const unsigned room = degree - lz_poly_degree(g->poly);
  const Block block = {g, lz_monomials_up_to(vars, g->relation == LZ_EQ ? room : room / 2, limit)};
  if (!block.basis)
    return false;
  if (g->relation == LZ_GT)
    g_array_append_vals(p->blocks, &(const Block){g, lz_polys_of(lz_poly_int(1)), true}, 1);
  if (g->relation != LZ_GT || block.basis->n > 1)
    g_array_append_val(g->relation == LZ_EQ ? p->equations : p->blocks, block);
  return true;
}

const LzCertificate *lz_find_squares(const LzFormulas *atoms, unsigned degree, size_t limit,
                                     LzDeadline deadline) {
  LZ_POOL;
  const LzVars *vars = lz_atoms_vars(atoms);
  g_autoptr(GArray) equations = g_array_new(FALSE, FALSE, sizeof(Block));
  g_autoptr(GArray) blocks = g_array_new(FALSE, FALSE, sizeof(Block));
  Problem p = {lz_monomials_new(vars), equations, blocks};
  LZ_EACH (g, lz_generators_of_atoms(atoms, 2, degree, MAX(atoms->n + 1, (size_t)MAX_GENERATORS)))
    if (!add_blocks(&p, g, vars, degree, limit))
      return NULL;
  /* Pruning removes much, but itself takes time. */
  number_unknowns(&p);
  bool goes_on = p.n <= 8 * limit;
  const LzCertificate *certificate = NULL;
  for (int round = 0; round < MAX_ROUNDS && goes_on && !lz_deadline_passed(deadline); round++) {
    goes_on = false;
    if (prune(&p) && p.n <= limit)
      certificate = attempt(&p, &goes_on, deadline);
  }
  return LZ_KEEP(certificate);
}
