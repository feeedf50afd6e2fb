#include "engine/arith/steps.h"

#include "engine/arith/lemmas.h"
#include "engine/kernel/laws.h"
#include "engine/logic/normal.h"
#include "numeric/algebra/divide.h"

const LzFormula *lz_sign_cases(const LzPoly *p) {
  const LzFormula *law = lz_law_instance("inverse", p, NULL);
  law = law && !law->flaw ? lz_formula_normal(law) : NULL;
  return law && lz_formula_operands(law, LZ_OR)->n == 3 ? law : NULL;
}

const LzCertificate *lz_certificate_by_sign(const LzPoly *p,
                                            const LzCertificate *const cases[static 3]) {
  const LzFormula *law = cases[0] && cases[1] && cases[2] ? lz_sign_cases(p) : NULL;
  return law ? lz_lemma_use(&(const LzLemma){law, "inverse", p},
                            lz_certificate_new(&(const LzCertificate){
                                LZ_BY_CASES, law, .children = lz_certificates_new(cases, 3)}))
             : NULL;
}

const LzCertificate *lz_certificate_pinch(const LzPoly *p, const LzCertificate *rest) {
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
  return lz_certificate_by_sign(p, cases);
}

/* Shows that `atom` and `denial`, which is about `side`·q, cannot both hold. */
static const LzCertificate *clash(const LzFormula *atom, const LzFormula *denial, int side,
                                  const LzSameSign *why) {
  const LzPoly *one = lz_poly_int(1), *sum = lz_poly_int(0);
  const LzProducts *products = lz_products_add(
      lz_products_of(lz_product_new(lz_poly_int(-side), one,
                                    lz_formulas_join(lz_formulas_of(atom), why->on_old))),
      lz_product_new(one, one, lz_formulas_join(lz_formulas_of(denial), why->on_new)));
  if (!why->equation)
    return lz_certificate_sum(products);
  LZ_EACH (product, products) {
    const LzPoly *value = product->weight;
    LZ_EACH (fact, product->facts)
      value = lz_poly_mul(value, fact->poly);
    sum = lz_poly_add(sum, value);
  }
  const LzPoly *multiple = lz_poly_divide(sum, lz_polys_of(why->equation->poly))->at[0];
  return lz_certificate_sum(lz_products_add(
      products, lz_product_new(lz_poly_neg(multiple), one, lz_formulas_of(why->equation))));
}

const LzCertificate *lz_certificate_restate(const LzFormula *atom, const LzPoly *q,
                                            const LzSameSign *why, const LzCertificate *rest) {
  if (!rest)
    return NULL;
  if (atom->relation == LZ_GT)
    return lz_certificate_split(lz_poly_neg(q), clash(atom, lz_atom(q, LZ_LE), -1, why), rest);
  if (atom->relation == LZ_GE)
    return lz_certificate_split(q, rest, clash(atom, lz_atom(q, LZ_LT), -1, why));
  const LzCertificate *above = clash(atom, lz_atom(q, LZ_GT), 1, why),
                      *below = clash(atom, lz_atom(q, LZ_LT), -1, why);
  /* A number has no cases: it is 0, which says nothing, or has a sign, which clashes. */
  if (lz_poly_is_number(q))
    return lz_poly_is_zero(q)
               ? rest
               : lz_certificate_split(lz_poly_neg(q), lz_certificate_split(q, rest, below), above);
  return lz_certificate_by_sign(q, (const LzCertificate *const[]){rest, above, below});
}
