/* Let g = 1/a. Where a·g = 1, an atom p of degree k in g has the sign of |a|ᵏ·p, which differs by a
 * multiple of a·g − 1 from a polynomial q without g. So q takes the place of p. */
#include "engine/arith/fractions.h"

#include "engine/arith/steps.h"
#include "numeric/algebra/divide.h"

enum { WORK_PER_ATOM = 150000, MAX_TERMS = 200 };

typedef struct {
  LzName inverse;
  const LzFormula *sign, *equation; /* |a| > 0, and a·g = 1 */
} Divisor;

static LzName outer_inverse(const LzFormulas *atoms) {
  LzName outer = NULL;
  LZ_EACH (symbol, lz_atoms_symbols(atoms))
    if (lz_application(symbol) && lz_application(symbol)->function == LZ_INVERSE &&
        (!outer || strlen(symbol) > strlen(outer)))
      outer = symbol;
  return outer;
}

/* q, and in `*power` its k. That is less than the degree where a·g cancels. */
static const LzPoly *cleared_by(const Divisor *d, const LzPoly *p, unsigned *power) {
  const LzPoly *a = lz_application(d->inverse)->argument, *q = lz_poly_int(0);
  *power = lz_poly_power_of(p, d->inverse);
  for (unsigned k = 0; k <= *power; k++)
    q = lz_poly_add(lz_poly_mul(q, a), lz_poly_cofactor(p, d->inverse, k));
  for (; *power > 0 && !q->flaw; --*power) {
    const LzPolys *division = lz_poly_divide(q, lz_polys_of(a));
    if (!lz_poly_is_zero(division->at[1]))
      break;
    q = division->at[0];
  }
  return *power % 2 == 0 || lz_poly_equal(d->sign->poly, a) ? q : lz_poly_neg(q);
}

static const LzPoly *cleared(const Divisor *d, const LzPoly *p) {
  return cleared_by(d, p, &(unsigned){0});
}

/* Adds the cleared `atom` as a fact, and goes on with `rest`. */
static const LzCertificate *having(const Divisor *d, const LzFormula *atom,
                                   const LzCertificate *rest) {
  unsigned power = 0;
  const LzPoly *q = cleared_by(d, atom->poly, &power);
  LzSameSign why = {lz_formulas_empty(), lz_formulas_empty(), d->equation};
  for (unsigned k = 0; k < power; k++)
    why.on_old = lz_formulas_add(why.on_old, d->sign);
  return lz_certificate_restate(atom, q, &why, rest);
}

static const LzCertificate *refute(const LzFormulas *atoms, const LzPolynomialSearch *search) {
  const LzFormulas *used = NULL;
  return outer_inverse(atoms) ? lz_find_by_clearing(atoms, search)
                              : search->refute(atoms, &used, search->data);
}

static const LzCertificate *with_sign(const LzFormulas *atoms, const Divisor *d,
                                      const LzPolynomialSearch *search) {
  const LzFormulas *all = lz_formulas_of(d->sign);
  LZ_EACH (atom, atoms) {
    const LzPoly *q = cleared(d, atom->poly);
    lz_meter.work += lz_vars_has(atom->poly->symbols, d->inverse) ? WORK_PER_ATOM : 0;
    if (!q->flaw && lz_poly_length(q) <= MAX_TERMS)
      all = lz_formulas_include(all, lz_atom(q, atom->relation));
  }
  const LzCertificate *found = refute(all, search);
  LZ_EACH (atom, atoms)
    if (found && lz_vars_has(atom->poly->symbols, d->inverse) &&
        lz_formulas_has(all, lz_atom(cleared(d, atom->poly), atom->relation)))
      found = having(d, atom, found);
  return found;
}

const LzCertificate *lz_find_by_clearing(const LzFormulas *atoms,
                                         const LzPolynomialSearch *search) {
  LZ_POOL;
  const LzName inverse = outer_inverse(atoms);
  const LzPoly *a = inverse ? lz_application(inverse)->argument : NULL;
  const LzFormula *law = a ? lz_sign_cases(a) : NULL;
  if (!law)
    return NULL;
  const LzFormulas *near = lz_formulas_empty(); /* what may settle the sign of a */
  LZ_EACH (atom, atoms)
    if (lz_vars_within(atom->poly->symbols, a->symbols) ||
        (!atom->has_function && lz_poly_degree(atom->poly) == 1))
      near = lz_formulas_add(near, atom);
  const LzCertificate *cases[3] = {NULL};
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    const LzFormulas *own = lz_formula_operands(lz_formula_operands(law, LZ_OR)->at[i], LZ_AND);
    cases[i] = refute(lz_formulas_include(near, own->at[0]), search);
    if (!cases[i] && own->n == 3)
      cases[i] = with_sign(atoms, &(const Divisor){inverse, own->at[0], own->at[2]}, search);
    if (!cases[i])
      return NULL;
  }
  return LZ_KEEP(lz_certificate_by_sign(a, cases));
}
