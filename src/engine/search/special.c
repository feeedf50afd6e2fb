#include "engine/search/special.h"

#include "engine/kernel/certificate.h"
#include "engine/logic/regular.h"
#include "engine/rules/groups.h"
#include "numeric/algebra/divide.h"
#include "numeric/algebra/monomials.h"
#include "numeric/algebra/simplify.h"
#include "numeric/optimize/simplex.h"

#include <flint/fmpq_poly.h>

enum { MAX_INTEGRALS = 5, MAX_TEMPLATE = 70 };

const LzPolys *lz_template(const LzVars *vars, unsigned degree) {
  const LzPolys *all = lz_monomials_up_to(vars, degree, MAX_TEMPLATE), *kept = lz_polys_empty();
  LZ_EACH (monomial, all ? all : kept)
    kept = lz_poly_is_number(monomial) ? kept : lz_polys_add(kept, monomial);
  return kept;
}

const LzPoly *lz_poly_primitive(const LzPoly *p) {
  LZ_RATIONAL(content);
  fmpq_mpoly_content(&content, p->flint, lz_poly_context(p->symbols));
  return lz_poly_div(lz_poly_mul(p, lz_poly_int(lz_poly_sign(p))), lz_poly_rational(&content));
}

/* The combinations p of `basis` for which ṗ − `cofactor`·p has no term of degree `limit` or more.
 */
static const LzPolys *solutions(const LzOde *ode, const LzPolys *basis, const LzPoly *cofactor,
                                unsigned limit) {
  LZ_POOL;
  const LzPolys *found = lz_polys_empty();
  const LzPoly **excess = LZ_ARRAY(const LzPoly *, basis->n);
  for (size_t j = 0; j < basis->n; j++) {
    excess[j] =
        lz_poly_sub(lz_poly_lie(basis->at[j], ode->field), lz_poly_mul(cofactor, basis->at[j]));
    for (unsigned k = 0; k < limit; k++)
      excess[j] = lz_poly_sub(excess[j], lz_poly_part(excess[j], ode->moved, k));
  }
  const LzPolys *polys = lz_polys_new(excess, basis->n);
  polys = ode->has_function ? lz_polys_clear(polys) : polys;
  const LzVars *symbols = ode->vars;
  LZ_EACH (p, ode->has_function ? polys : NULL)
    symbols = lz_vars_union(symbols, p->symbols);
  LzMonomials *table = lz_monomials_new(symbols);
  const LzSparse **rates = LZ_ARRAY(const LzSparse *, basis->n);
  for (size_t j = 0; j < basis->n; j++) {
    if (polys->at[j]->flaw || lz_monomials_count(table) > 50 * MAX_TEMPLATE)
      return LZ_KEEP(found);
    rates[j] = lz_monomials_expand(table, polys->at[j]);
  }
  LZ_MATRIX(a, lz_monomials_count(table), basis->n);
  for (size_t j = 0; j < basis->n; j++)
    for (size_t k = 0; k < rates[j]->n; k++)
      fmpq_set(lz_matrix_at(&a, rates[j]->at[k].monomial, j), &rates[j]->at[k].coefficient);
  const size_t rank = (size_t)lz_matrix_reduce(&a, (LzDeadline){G_MAXINT64});
  size_t *pivots = LZ_ARRAY(size_t, rank), n_pivots = 0;
  for (size_t j = 0; j < basis->n; j++) {
    if (n_pivots < rank && !fmpq_is_zero(lz_matrix_at(&a, n_pivots, j))) {
      pivots[n_pivots++] = j;
      continue;
    }
    const LzPoly *p = basis->at[j];
    for (size_t i = 0; i < n_pivots; i++)
      p = lz_poly_sub(p, lz_poly_scale(basis->at[pivots[i]], lz_matrix_at(&a, i, j)));
    found = p->flaw ? found : lz_polys_add(found, lz_poly_primitive(p));
  }
  return LZ_KEEP(found);
}

const LzPolys *lz_tame_polys(const LzOde *ode, const LzVars *vars, unsigned degree,
                             unsigned limit) {
  const LzPolys *basis = lz_polys_empty();
  LZ_EACH (monomial, lz_template(vars, degree))
    basis = lz_vars_common(monomial->vars, ode->moved) ? lz_polys_add(basis, monomial) : basis;
  return solutions(ode, basis, lz_poly_int(0), limit);
}

/* The rational eigenvalues of the linear part of the ODE at the origin. */
static const LzPolys *eigenvalues(const LzOde *ode) {
  const size_t n = ode->moved->n;
  LZ_MATRIX(a, n, n);
  for (size_t k = 0; k < n * n; k++) {
    const LzPoly *slope =
        lz_poly_derive(lz_bindings_get(ode->field, ode->moved->at[k / n]), ode->moved->at[k % n]);
    lz_poly_lead(lz_poly_part(slope, slope->vars, 0), lz_matrix_at(&a, k / n, k % n));
  }
  fmpq_poly_t characteristic;
  fmpq_poly_init(characteristic);
  fmpq_mat_charpoly(characteristic, &a);
  const LzName x = ode->moved->at[0];
  const LzPoly *p = lz_poly_int(0);
  LZ_RATIONAL(coefficient);
  for (slong k = (slong)n; k >= 0; k--) {
    fmpq_poly_get_coeff_fmpq(&coefficient, characteristic, k);
    p = lz_poly_add(lz_poly_mul(p, lz_poly_var(x)), lz_poly_rational(&coefficient));
  }
  fmpq_poly_clear(characteristic);
  const LzPolys *roots = lz_polys_empty();
  LZ_EACH (factor, p->flaw ? roots : lz_poly_factors(p)) {
    const LzPoly *root =
        lz_poly_div(lz_poly_neg(lz_poly_coefficient(factor, x, 0)), lz_poly_derive(factor, x));
    roots = root->flaw || lz_poly_is_zero(root) || lz_polys_has(roots, root)
                ? roots
                : lz_polys_add(roots, root);
  }
  return roots;
}

/* The applications that drive `ode`, and their derivatives. */
static const LzPolys *drives(const LzOde *ode) {
  const LzPolys *found = lz_polys_empty();
  const LzVars *symbols = lz_vars_empty();
  LZ_EACH (symbol, lz_applications_of(lz_ode_applications(ode), ode->moved))
    if (!lz_poly_lie(lz_poly_var(symbol), ode->field)->flaw)
      symbols = lz_vars_union(lz_vars_add(symbols, symbol),
                              lz_poly_lie(lz_poly_var(symbol), ode->field)->symbols);
  LZ_EACH (symbol, symbols)
    found = lz_application(symbol) ? lz_polys_add(found, lz_poly_var(symbol)) : found;
  return found;
}

const LzPolys *lz_eigenfunctions(const LzOde *ode) {
  enum { MAX_DIMENSION = 8 };
  const LzPolys *found = lz_polys_empty();
  LZ_EACH (lambda, ode->moved->n > 0 && ode->moved->n <= MAX_DIMENSION ? eigenvalues(ode) : found)
    for (size_t degree = 1, before = found->n; degree <= 3 && found->n == before; degree++)
      found =
          lz_polys_join(found, solutions(ode,
                                         lz_polys_join(lz_polys_add(drives(ode), lz_poly_int(1)),
                                                       lz_template(ode->moved, (unsigned)degree)),
                                         lambda, 0));
  return found;
}

const LzOde *lz_with_equal_parameters(const LzOde *ode, const LzFormula *start) {
  LZ_EACH (fact, lz_formula_operands(start, LZ_AND)) {
    const LzName k = fact->free->n == 2 && !lz_vars_common(fact->free, ode->moved) &&
                             lz_vars_within(fact->free, ode->vars)
                         ? fact->free->at[0]
                         : NULL;
    const LzPoly *value = k ? lz_facts_solve(fact, k) : NULL;
    ode = value ? lz_ode_with(ode, lz_bindings_of(lz_binding_new(k, value))) : ode;
  }
  return ode;
}

/* Those that are quadratic in what moves, and in one parameter. */
static const LzPolys *with_parameter(const LzOde *ode) {
  const LzVars *parameters = lz_vars_minus(ode->vars, ode->moved);
  const LzPolys *basis = lz_polys_empty();
  for (unsigned k = 0; k <= 2 && parameters->n == 1 && lz_template(ode->vars, 4)->n == 0; k++)
    LZ_EACH (monomial, lz_template(ode->moved, 2))
      basis = lz_polys_add(basis,
                           lz_poly_mul(monomial, lz_poly_pow(lz_poly_var(parameters->at[0]), k)));
  return basis->n > 0 && basis->n <= MAX_TEMPLATE ? solutions(ode, basis, lz_poly_int(0), 0)
                                                  : lz_polys_empty();
}

const LzPolys *lz_first_integrals(const LzOde *ode, const LzVars *moved) {
  const LzPolys *found = lz_polys_empty();
  ode = lz_ode_restrict(ode, moved);
  for (unsigned degree = 1; degree <= 4 && found->n + 1 < MAX(moved->n, 2); degree++)
    LZ_EACH (p, lz_polys_join(lz_tame_polys(ode, ode->vars, degree, 0),
                              degree == 4 ? with_parameter(ode) : lz_polys_empty()))
      if (found->n < MAX_INTEGRALS &&
          (found->n == 0 || lz_vars_common(lz_poly_divide(p, found)->at[found->n]->vars, moved)))
        found = lz_polys_add(found, p);
  return found;
}
