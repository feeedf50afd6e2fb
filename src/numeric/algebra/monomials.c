#include "numeric/algebra/monomials.h"

#include <string.h>

/* An array: the number of variables, then the power of each. */
typedef guint16 Power;

struct LzMonomials {
  const LzVars *vars;
  GPtrArray *powers;
  GHashTable *numbers;
};

static guint hash(const void *key) {
  const Power *powers = key;
  guint h = 0;
  for (unsigned v = 1; v <= powers[0]; v++)
    h = h * 37 + powers[v];
  return h;
}

static gboolean equal(const void *a, const void *b) {
  return memcmp(a, b, (*(const Power *)a + 1U) * sizeof(Power)) == 0;
}

static void clear(void *value) {
  const LzMonomials *table = value;
  g_hash_table_unref(table->numbers);
  g_ptr_array_unref(table->powers);
}

static unsigned number_of(LzMonomials *table, Power *powers) {
  void *number = NULL;
  powers[0] = (Power)table->vars->n;
  if (g_hash_table_lookup_extended(table->numbers, powers, NULL, &number))
    return GPOINTER_TO_UINT(number);
  Power *copy = g_memdup2(powers, (table->vars->n + 1) * sizeof(Power));
  g_hash_table_insert(table->numbers, copy, GUINT_TO_POINTER(table->powers->len));
  g_ptr_array_add(table->powers, copy);
  return table->powers->len - 1;
}

LzMonomials *lz_monomials_new(const LzVars *vars) {
  LzMonomials *table = lz_value_new(sizeof(LzMonomials), clear);
  *table = (LzMonomials){LZ_HOLD(table, vars), g_ptr_array_new_with_free_func(g_free),
                         g_hash_table_new(hash, equal)};
  number_of(table, LZ_ARRAY(Power, vars->n + 1));
  return table;
}

unsigned lz_monomials_count(const LzMonomials *table) {
  return table->powers->len;
}

static void clear_sparse(void *value) {
  LzSparse *sparse = value;
  for (size_t i = 0; i < sparse->n; i++)
    fmpq_clear(&sparse->at[i].coefficient);
}

const LzSparse *lz_monomials_expand(LzMonomials *table, const LzPoly *p) {
  LzSparse *sparse =
      lz_value_new(sizeof(LzSparse) + lz_poly_length(p) * sizeof sparse->at[0], clear_sparse);
  Power *powers = LZ_ARRAY(Power, table->vars->n + 1);
  int column[LZ_MAX_VARIABLES];
  for (size_t v = 0; v < p->symbols->n; v++)
    column[v] = lz_vars_index(table->vars, p->symbols->at[v]);
  for (; sparse->n < lz_poly_length(p); sparse->n++) {
    ulong own[LZ_MAX_VARIABLES + 1];
    fmpq_init(&sparse->at[sparse->n].coefficient);
    lz_poly_term(p, sparse->n, &sparse->at[sparse->n].coefficient, own);
    for (size_t v = 0; v < p->symbols->n; v++)
      powers[column[v] + 1] = (Power)own[v];
    sparse->at[sparse->n].monomial = number_of(table, powers);
  }
  return sparse;
}

const LzPoly *lz_monomials_poly(const LzMonomials *table, unsigned monomial) {
  const Power *powers = table->powers->pdata[monomial];
  const LzPoly *p = lz_poly_int(1);
  for (size_t v = 0; v < table->vars->n; v++)
    if (powers[v + 1] > 0)
      p = lz_poly_mul(p, lz_poly_pow(lz_poly_var(table->vars->at[v]), powers[v + 1]));
  return p;
}

unsigned lz_monomials_degree(const LzMonomials *table, unsigned monomial) {
  const Power *powers = table->powers->pdata[monomial];
  unsigned degree = 0;
  for (size_t v = 1; v <= table->vars->n; v++)
    degree += powers[v];
  return degree;
}

unsigned lz_monomials_times(LzMonomials *table, unsigned a, unsigned b) {
  if (b == 0)
    return a;
  const Power *x = table->powers->pdata[a], *y = table->powers->pdata[b];
  Power *product = g_newa(Power, table->vars->n + 1);
  for (size_t v = 1; v <= table->vars->n; v++)
    product[v] = x[v] + y[v];
  return number_of(table, product);
}

int lz_monomials_root(LzMonomials *table, unsigned a, unsigned b, unsigned power) {
  const Power *x = table->powers->pdata[a], *y = table->powers->pdata[b];
  Power *root = g_newa(Power, table->vars->n + 1);
  for (size_t v = 1; v <= table->vars->n; v++) {
    if (x[v] < y[v] || (x[v] - y[v]) % power != 0)
      return -1;
    root[v] = (Power)((x[v] - y[v]) / power);
  }
  return (int)number_of(table, root);
}

const LzPolys *lz_monomials_up_to(const LzVars *vars, unsigned degree, size_t limit) {
  g_autoptr(GPtrArray) all = g_ptr_array_new();
  g_ptr_array_add(all, (void *)lz_poly_int(1));
  LZ_EACH (var, vars)
    for (guint i = 0; i < all->len && all->len <= limit; i++)
      if (lz_poly_degree(all->pdata[i]) < degree)
        g_ptr_array_add(all, (void *)lz_poly_mul(all->pdata[i], lz_poly_var(var)));
  return all->len <= limit ? lz_polys_from(all) : NULL;
}
