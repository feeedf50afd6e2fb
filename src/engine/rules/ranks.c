#include "engine/rules/ranks.h"

#include "numeric/algebra/divide.h"
#include "numeric/algebra/monomials.h"
#include "numeric/algebra/simplify.h"
#include "numeric/optimize/simplex.h"

enum { MAX_RANK = 4, MAX_UNKNOWNS = 200, MAX_TERMS = 300 };

const LzPoly *lz_find_cofactor(const LzPoly *p, const LzOde *ode, const LzFormula *domain) {
  const LzPoly *exact = ode->has_function || lz_poly_has_function(p)
                            ? lz_poly_quotient(lz_poly_lie(p, ode->field), p)
                            : NULL;
  if (exact)
    return exact;
  const LzPolys *divisors = lz_polys_of(p);
  LZ_EACH (fact, lz_formula_operands(domain, LZ_AND))
    if (fact->kind == LZ_ATOM && fact->relation == LZ_EQ)
      divisors = lz_polys_add(divisors, fact->poly);
  return lz_poly_divide(lz_poly_lie(p, ode->field), divisors)->at[0];
}

static const LzPolys *collect(const LzFormula *f, const LzPolys *found) {
  if (f->kind == LZ_ATOM)
    return lz_polys_has(found, f->poly) ? found : lz_polys_add(found, f->poly);
  if (f->left)
    return collect(f->right, collect(f->left, found));
  return f->body && !f->ode ? collect(f->body, found) : found;
}

const LzPolys *lz_formula_polys(const LzFormula *formula) {
  return collect(formula, lz_polys_empty());
}

/* The weights of a linear combination of `columns` that gives `target`. */
static bool combine(const LzPolys *columns, const LzPoly *target, const LzVars *vars,
                    fmpq_mat_t weights, LzDeadline deadline) {
  LzMonomials *table = lz_monomials_new(vars);
  const LzSparse **expanded = LZ_ARRAY(const LzSparse *, columns->n + 1);
  for (size_t j = 0; j <= columns->n; j++)
    expanded[j] = lz_monomials_expand(table, j < columns->n ? columns->at[j] : target);
  LZ_MATRIX(a, lz_monomials_count(table), columns->n + 1);
  for (size_t j = 0; j <= columns->n; j++)
    for (size_t k = 0; k < expanded[j]->n; k++)
      fmpq_set(lz_matrix_at(&a, expanded[j]->at[k].monomial, j), &expanded[j]->at[k].coefficient);
  const long rank = lz_matrix_reduce(&a, deadline);
  long row = 0;
  for (size_t j = 0; j < columns->n && row < rank; j++)
    if (!fmpq_is_zero(lz_matrix_at(&a, (size_t)row, j)))
      fmpq_set(lz_matrix_at(weights, j, 0), lz_matrix_at(&a, (size_t)row++, columns->n));
  return row == rank;
}

/* Cofactors gᵢ with target = Σ gᵢ·generatorsᵢ, where no summand has a higher degree than the
 * target or the generators. */
static const LzPolys *express(const LzPoly *target, const LzPolys *generators,
                              LzDeadline deadline) {
  const LzVars *vars = target->symbols;
  unsigned degree = lz_poly_degree(target);
  LZ_EACH (p, generators) {
    vars = lz_vars_union(vars, p->symbols);
    degree = MAX(degree, lz_poly_degree(p));
  }
  const LzPolyRows *bases = lz_poly_rows_empty();
  const LzPolys *columns = lz_polys_empty();
  LZ_EACH (p, generators) {
    const LzPolys *basis =
        lz_monomials_up_to(vars, degree - lz_poly_degree(p), MAX_UNKNOWNS - columns->n);
    if (!basis)
      return NULL;
    bases = lz_poly_rows_add(bases, basis);
    LZ_EACH (monomial, basis)
      columns = lz_polys_add(columns, lz_poly_mul(monomial, p));
  }
  LZ_MATRIX(weights, columns->n, 1);
  if (!combine(columns, target, vars, &weights, deadline))
    return NULL;
  const LzPolys *cofactors = lz_polys_empty();
  size_t j = 0;
  LZ_EACH (basis, bases) {
    const LzPoly *g = lz_poly_int(0);
    LZ_EACH (monomial, basis)
      g = lz_poly_add(g, lz_poly_scale(monomial, lz_matrix_at(&weights, j++, 0)));
    cofactors = lz_polys_add(cofactors, g);
  }
  return cofactors;
}

static const LzPolys *find_rank(const LzPoly *p, const LzOde *ode, LzDeadline deadline) {
  LZ_POOL;
  for (const LzPolys *earlier = lz_polys_of(p); earlier->n <= MAX_RANK;) {
    const LzPoly *next = lz_poly_lie(earlier->at[earlier->n - 1], ode->field);
    if (next->flaw || lz_poly_length(next) == 0 || lz_poly_length(next) > MAX_TERMS ||
        lz_deadline_passed(deadline))
      return NULL;
    const LzPolys *parts = lz_poly_divide(next, earlier);
    const LzPolys *cofactors = lz_poly_is_zero(parts->at[earlier->n])
                                   ? lz_polys_remove(parts, earlier->n)
                               : earlier->n > 1 ? express(next, earlier, deadline)
                                                : NULL;
    if (cofactors)
      return LZ_KEEP(lz_polys_join(lz_polys_of(p), cofactors));
    earlier = lz_polys_add(earlier, next);
  }
  return NULL;
}

const LzPolyRows *lz_find_ranks(const LzFormula *formula, const LzOde *ode, LzDeadline deadline) {
  const LzPolyRows *rows = lz_poly_rows_empty();
  LZ_EACH (p, lz_formula_polys(formula)) {
    const LzPolys *row = find_rank(p, ode, deadline);
    rows = row ? lz_poly_rows_add(rows, row) : rows;
  }
  return rows;
}
