#include "engine/dynamics/removable.h"

#include "engine/logic/regular.h"
#include "numeric/algebra/divide.h"

/* The u of ±(exp(u) − 1), or NULL. */
static const LzTerm *exponent_of(const LzTerm *divisor) {
  if (divisor->kind != LZ_TERM_ADD && divisor->kind != LZ_TERM_SUB)
    return NULL;
  const LzTerm *power = divisor->left->kind == LZ_TERM_EXP ? divisor->left : divisor->right;
  const LzPoly *less = lz_poly_sub(power->poly, lz_poly_int(1));
  return power->kind == LZ_TERM_EXP && (lz_poly_equal(divisor->poly, less) ||
                                        lz_poly_equal(divisor->poly, lz_poly_neg(less)))
             ? power->left
             : NULL;
}

/* Whether `p` is 0 wherever a moving factor of `u` is. */
static bool vanishes_with(const LzPoly *p, const LzPoly *u, const LzVars *moved) {
  LZ_EACH (factor, lz_poly_factors(u)) {
    const LzPolys *parts =
        lz_vars_common(factor->vars, moved) ? lz_poly_divide(p, lz_polys_of(factor)) : NULL;
    if (parts && !lz_poly_is_zero(parts->at[1]))
      return false;
    p = parts ? parts->at[0] : p;
  }
  return true;
}

static const LzVars *inverses_in(const LzTerm *term, const LzVars *moved) {
  if (!term || !term->is_partial)
    return lz_vars_empty();
  const LzVars *found =
      lz_vars_union(inverses_in(term->left, moved), inverses_in(term->right, moved));
  const LzTerm *u = term->kind == LZ_TERM_DIV ? exponent_of(term->right) : NULL;
  if (u && vanishes_with(term->left->poly, u->poly, moved))
    LZ_EACH (symbol, lz_poly_inverse(term->right->poly)->symbols)
      if (lz_application(symbol) && lz_application(symbol)->function == LZ_INVERSE)
        found = lz_vars_add(found, symbol);
  return found;
}

const LzVars *lz_removable_applications(const LzOde *ode) {
  const LzVars *inverses = lz_vars_empty();
  LZ_EACH (equation, ode->equations)
    inverses = lz_vars_union(inverses, inverses_in(equation->term, ode->moved));
  const LzVars *all = inverses;
  LZ_EACH (symbol, inverses->n > 0 ? lz_ode_applications(ode) : inverses)
    if (lz_vars_common(lz_symbols_applications(lz_application(symbol)->symbols), inverses))
      all = lz_vars_add(all, symbol);
  return all;
}
