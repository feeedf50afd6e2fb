/* Certificates by linear programming: weights under which some products add up to 0, with the
 * weights of the strictly positive ones adding up to 1. */
#include "engine/arith/finders.h"
#include "numeric/optimize/lp.h"
#include "numeric/optimize/simplex.h"

enum { MAX_GENERATORS = 400, MAX_COLUMNS = 6000, MAX_TABLEAU = 4000000 };

/* ±generator·monomial for an equation, and generator·monomial² otherwise. */
typedef struct {
  const LzGenerator *generator;
  const LzSparse *terms;
  unsigned monomial;
  int sign;
} Column;

struct LzModel {
  LzMonomials *table;
  const LzVars *vars;
  const LzPolys *values; /* of the monomials, all times one positive number */
};

static unsigned shift_of(LzMonomials *table, const Column *c) {
  return c->generator->relation == LZ_EQ ? c->monomial
                                         : lz_monomials_times(table, c->monomial, c->monomial);
}

static bool is_strict(const Column *c) {
  return c->generator->relation == LZ_GT && c->monomial == 0;
}

static void add_column(GArray *columns, Column column) {
  g_array_append_val(columns, column);
  column.sign = -1;
  if (column.generator->relation == LZ_EQ)
    g_array_append_val(columns, column);
}

static GArray *plain_columns(LzMonomials *table, const LzGenerators *generators) {
  GArray *columns = g_array_new(FALSE, FALSE, sizeof(Column));
  LZ_EACH (g, generators)
    add_column(columns, (Column){g, lz_monomials_expand(table, g->poly), 0, 1});
  return columns;
}

static const LzCertificate *read_off(const LzMonomials *table, const GArray *columns,
                                     const fmpq_mat_t x) {
  const LzProducts *products = lz_products_empty();
  for (guint j = 0; j < columns->len; j++) {
    const Column *c = &g_array_index(columns, Column, j);
    if (fmpq_is_zero(lz_matrix_at(x, 0, j)))
      continue;
    const LzPoly *weight = lz_poly_scale(lz_poly_int(c->sign), lz_matrix_at(x, 0, j));
    const LzPoly *monomial = lz_monomials_poly(table, c->monomial);
    products = lz_products_add(
        products,
        c->generator->relation == LZ_EQ
            ? lz_generator_times(c->generator, lz_poly_mul(weight, monomial), lz_poly_int(1))
            : lz_generator_times(c->generator, weight, monomial));
  }
  return lz_certificate_sum(products);
}

/* Gives each monomial of `columns` a row, in the array that it returns. Row 0 means none, so the
 * rows count from 1. Sets `*n` to their number. */
static const unsigned *number_rows(LzMonomials *table, const GArray *columns, unsigned *n) {
  g_autoptr(GArray) met = g_array_new(FALSE, FALSE, sizeof(unsigned));
  for (guint j = 0; j < columns->len; j++) {
    const Column *c = &g_array_index(columns, Column, j);
    for (size_t k = 0, shift = shift_of(table, c); k < c->terms->n; k++)
      g_array_append_vals(
          met,
          &(const unsigned){lz_monomials_times(table, c->terms->at[k].monomial, (unsigned)shift)},
          1);
  }
  lz_meter.work += 150 * (gint64)met->len;
  unsigned *rows = LZ_ARRAY(unsigned, lz_monomials_count(table));
  *n = 0;
  for (guint k = 0; k < met->len; k++)
    if (rows[g_array_index(met, unsigned, k)] == 0)
      rows[g_array_index(met, unsigned, k)] = ++*n;
  return rows;
}

/* `values` may be NULL. */
static const LzCertificate *solve_exactly(LzMonomials *table, const GArray *columns,
                                          const LzPolys **values, LzDeadline deadline) {
  unsigned n = 0;
  const unsigned *rows = number_rows(table, columns, &n);
  if ((size_t)n * (n + columns->len) > MAX_TABLEAU)
    return NULL;
  LZ_MATRIX(a, n + 1, columns->len);
  LZ_MATRIX(x, 1, columns->len);
  LZ_MATRIX(y, 1, n + 1);
  for (guint j = 0; j < columns->len; j++) {
    const Column *c = &g_array_index(columns, Column, j);
    for (size_t k = 0; k < c->terms->n; k++) {
      const unsigned row =
          rows[lz_monomials_times(table, c->terms->at[k].monomial, shift_of(table, c))];
      fmpq_mul_si(lz_matrix_at(&a, row - 1, j), &c->terms->at[k].coefficient, c->sign);
    }
    fmpq_set_si(lz_matrix_at(&a, n, j), is_strict(c), 1);
  }
  const LzFeasibility result = lz_simplex_solve(&a, &x, &y, deadline);
  if (result == LZ_INFEASIBLE && values) {
    const LzPoly **all = LZ_ARRAY(const LzPoly *, lz_monomials_count(table));
    for (unsigned m = 0; m < lz_monomials_count(table); m++)
      all[m] = rows[m] ? lz_poly_rational(lz_matrix_at(&y, 0, rows[m] - 1)) : lz_poly_int(0);
    *values = lz_polys_new(all, lz_monomials_count(table));
  }
  return result == LZ_FEASIBLE ? read_off(table, columns, &x) : NULL;
}

const LzCertificate *lz_find_linear(const LzFormulas *atoms, const LzModel **model,
                                    LzDeadline deadline) {
  const LzVars *vars = lz_atoms_symbols(atoms);
  LzMonomials *table = lz_monomials_new(vars);
  g_autoptr(GArray) columns =
      plain_columns(table, lz_generators_of_atoms(atoms, 1, LZ_MAX_DEGREE, G_MAXSIZE));
  const LzPolys *values = NULL;
  const LzCertificate *certificate = solve_exactly(table, columns, &values, deadline);
  if (values) {
    LzModel *made = LZ_NEW(LzModel);
    *made = (LzModel){LZ_HOLD(made, table), LZ_HOLD(made, vars), LZ_HOLD(made, values)};
    *model = made;
  }
  return certificate;
}

bool lz_model_satisfies(const LzModel *model, const LzFormula *atom) {
  LZ_POOL;
  const LzPoly *known = atom->poly;
  LZ_EACH (var, lz_vars_minus(atom->poly->symbols, model->vars))
    known = lz_poly_cofactor(known, var, 0);
  const LzSparse *terms = lz_monomials_expand(model->table, known);
  LZ_RATIONAL(sum);
  LZ_RATIONAL(value);
  for (size_t k = 0; k < terms->n; k++)
    if (terms->at[k].monomial < model->values->n) {
      lz_poly_lead(model->values->at[terms->at[k].monomial], &value);
      fmpq_addmul(&sum, &value, &terms->at[k].coefficient);
    }
  return lz_sign_satisfies(fmpq_sgn(&sum), atom->relation);
}

/* Adds the multiples of column `j` that share a monomial with what is there. */
static void add_multiples(LzMonomials *table, GArray *columns, guint j, const unsigned *rows,
                          unsigned known, unsigned degree) {
  Column c = g_array_index(columns, Column, j);
  const unsigned power = c.generator->relation == LZ_EQ ? 1 : 2,
                 own = lz_poly_degree(c.generator->poly);
  g_autoptr(GHashTable) added = g_hash_table_new(NULL, NULL);
  lz_meter.work += own + power <= degree ? (gint64)(10 * c.terms->n * known) : 0;
  for (size_t k = 0; k < c.terms->n && c.sign > 0 && own + power <= degree; k++)
    for (unsigned m = 0; m < known && columns->len < MAX_COLUMNS; m++) {
      const int root = rows[m] ? lz_monomials_root(table, m, c.terms->at[k].monomial, power) : -1;
      c.monomial = (unsigned)root;
      if (root > 0 && own + power * lz_monomials_degree(table, c.monomial) <= degree &&
          g_hash_table_add(added, GINT_TO_POINTER(root)))
        add_column(columns, c);
    }
}

/* Keeps the columns that floating point would use. */
static bool narrow(LzMonomials *table, GArray *columns, LzDeadline deadline) {
  unsigned n = 0;
  const unsigned *rows = number_rows(table, columns, &n);
  g_autoptr(GArray) entries = g_array_new(FALSE, FALSE, sizeof(LzLpEntry));
  for (guint j = 0; j < columns->len; j++) {
    const Column *c = &g_array_index(columns, Column, j);
    for (size_t k = 0, shift = shift_of(table, c); k < c->terms->n; k++) {
      const LzLpEntry entry = {
          rows[lz_monomials_times(table, c->terms->at[k].monomial, (unsigned)shift)] - 1, j,
          c->sign * fmpq_get_d(&c->terms->at[k].coefficient)};
      g_array_append_val(entries, entry);
    }
    if (is_strict(c))
      g_array_append_vals(entries, &(const LzLpEntry){n, j, 1}, 1);
  }
  bool *is_used = LZ_ARRAY(bool, columns->len);
  if (!lz_lp_support(entries, n + 1, columns->len, is_used, deadline))
    return false;
  for (guint j = columns->len; j > 0; j--)
    if (!is_used[j - 1])
      g_array_remove_index_fast(columns, j - 1);
  return true;
}

const LzCertificate *lz_find_products(const LzFormulas *atoms, unsigned degree,
                                      LzDeadline deadline) {
  enum { MAX_MONOMIALS = 2000 };
  LZ_POOL;
  LzMonomials *table = lz_monomials_new(lz_atoms_symbols(atoms));
  g_autoptr(GArray) columns =
      plain_columns(table, lz_generators_of_atoms(atoms, 4, degree, MAX_GENERATORS));
  unsigned n = 0;
  const unsigned *rows = number_rows(table, columns, &n), known = lz_monomials_count(table);
  for (guint j = 0, plain = columns->len;
       j < plain && n <= MAX_MONOMIALS && !lz_deadline_passed(deadline); j++)
    add_multiples(table, columns, j, rows, known, degree);
  if (n > MAX_MONOMIALS || lz_deadline_passed(deadline) || !narrow(table, columns, deadline))
    return NULL;
  return LZ_KEEP(solve_exactly(table, columns, NULL, deadline));
}
