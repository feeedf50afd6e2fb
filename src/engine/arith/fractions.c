/* Let g = 1/a. Where a·g = 1, an atom p of degree k in g has the sign of |a|ᵏ·p, which differs by a
 * multiple of a·g − 1 from a polynomial q without g. So q takes the place of p. */
#include "engine/arith/fractions.h"

#include "engine/arith/finders.h"
#include "engine/kernel/laws.h"
#include "engine/logic/normal.h"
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

/* The law that tells a = 0 from a > 0 and a < 0, as a disjunction in that order. */
static const LzFormula *trichotomy(const LzPoly *a) {
  const LzFormula *law = lz_law_instance("inverse", a, NULL);
  law = law && !law->flaw ? lz_formula_normal(law) : NULL;
  return law && lz_formula_operands(law, LZ_OR)->n == 3 ? law : NULL;
}

static const LzCertificate *by_trichotomy(const LzPoly *a, const LzFormula *law,
                                          const LzCertificate *const cases[static 3]) {
  return lz_lemma_use(&(const LzLemma){law, "inverse", a},
                      lz_certificate_new(&(const LzCertificate){
                          LZ_BY_CASES, law, .children = lz_certificates_new(cases, 3)}));
}

const LzCertificate *lz_certificate_pinch(const LzPoly *p, const LzCertificate *rest) {
  const LzFormula *law = trichotomy(p);
  const LzCertificate *cases[3] = {rest};
  for (int i = 1; i < 3; i++) {
    const LzFormula *atoms[] = {lz_atom(p, i == 1 ? LZ_GT : LZ_LT),
                                lz_atom(p, i == 1 ? LZ_LE : LZ_GE)};
    const LzProducts *sum = lz_products_empty();
    for (size_t k = 0; k < G_N_ELEMENTS(atoms); k++)
      sum = lz_products_add(
          sum, lz_product_new(lz_poly_int(1), lz_poly_int(1), lz_formulas_of(atoms[k])));
    cases[i] = lz_certificate_sum(sum);
  }
  return law ? by_trichotomy(p, law, cases) : NULL;
}

static const LzPoly *cleared(const Divisor *d, const LzPoly *p) {
  const LzPoly *a = lz_application(d->inverse)->argument, *q = lz_poly_int(0);
  const unsigned power = lz_poly_power_of(p, d->inverse);
  for (unsigned k = 0; k <= power; k++)
    q = lz_poly_add(lz_poly_mul(q, a), lz_poly_cofactor(p, d->inverse, k));
  return power % 2 == 0 || lz_poly_equal(d->sign->poly, a) ? q : lz_poly_neg(q);
}

/* Shows that `atom` and `denial`, which is about `side`·q, cannot both hold. */
static const LzCertificate *clash(const Divisor *d, const LzFormula *atom, const LzFormula *denial,
                                  int side) {
  const LzPoly *one = lz_poly_int(1), *weight = lz_poly_int(-side);
  const LzPoly *sum = lz_poly_mul(weight, atom->poly);
  const LzFormulas *factors = lz_formulas_of(atom);
  for (unsigned k = 0; k < lz_poly_power_of(atom->poly, d->inverse); k++) {
    factors = lz_formulas_add(factors, d->sign);
    sum = lz_poly_mul(sum, d->sign->poly);
  }
  const LzPoly *multiple =
      lz_poly_divide(lz_poly_add(sum, denial->poly), lz_polys_of(d->equation->poly))->at[0];
  const LzProduct *products[] = {
      lz_product_new(weight, one, factors), lz_product_new(one, one, lz_formulas_of(denial)),
      lz_product_new(lz_poly_neg(multiple), one, lz_formulas_of(d->equation))};
  return lz_certificate_sum(lz_products_new(products, G_N_ELEMENTS(products)));
}

/* Adds the cleared `atom` as a fact, and goes on with `rest`. */
static const LzCertificate *having(const Divisor *d, const LzFormula *atom,
                                   const LzCertificate *rest) {
  const LzPoly *q = cleared(d, atom->poly);
  if (atom->relation == LZ_GT)
    return lz_certificate_split(lz_poly_neg(q), clash(d, atom, lz_atom(q, LZ_LE), -1), rest);
  if (atom->relation == LZ_GE)
    return lz_certificate_split(q, rest, clash(d, atom, lz_atom(q, LZ_LT), -1));
  const LzFormula *law = trichotomy(q);
  const LzCertificate *cases[] = {rest, clash(d, atom, lz_atom(q, LZ_GT), 1),
                                  clash(d, atom, lz_atom(q, LZ_LT), -1)};
  return law ? by_trichotomy(q, law, cases) : NULL;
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
  const LzFormula *law = a ? trichotomy(a) : NULL;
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
  return LZ_KEEP(by_trichotomy(a, law, cases));
}
