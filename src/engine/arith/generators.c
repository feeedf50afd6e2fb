/* What the finders build their certificates from. */
#include "engine/arith/finders.h"
#include "numeric/algebra/divide.h"

static const LzGenerator *generator_new(const LzFormulas *facts, const LzPoly *poly,
                                        const LzPoly *scale, LzRelation relation) {
  LZ_RATIONAL(factor);
  LzGenerator *g = LZ_NEW(LzGenerator);
  g->facts = LZ_HOLD(g, facts);
  g->poly = LZ_HOLD(g, lz_poly_normalise(poly, &factor));
  g->scale = LZ_HOLD(g, lz_poly_scale(scale, &factor));
  g->relation = relation;
  return g;
}

const LzGenerators *lz_generators_of_atoms(const LzFormulas *atoms, unsigned factors,
                                           unsigned degree, size_t limit) {
  g_autoptr(GPtrArray) all = g_ptr_array_new();
  g_ptr_array_add(
      all, (void *)generator_new(lz_formulas_empty(), lz_poly_int(1), lz_poly_int(1), LZ_GT));
  for (guint i = 0; i < all->len; i++) {
    const LzGenerator *g = all->pdata[i];
    if (g->facts->n == factors || g->relation == LZ_EQ)
      continue;
    /* Factors come in the order of `atoms`, so that each product is made once. */
    const size_t first =
        i == 0 ? 0 : (size_t)lz_formulas_index(atoms, g->facts->at[g->facts->n - 1]);
    for (size_t k = first; k < atoms->n && all->len < limit; k++) {
      const LzFormula *atom = atoms->at[k];
      if (lz_poly_degree(g->poly) + lz_poly_degree(atom->poly) > degree ||
          (i > 0 && (atom->relation == LZ_EQ || atom->free->n == 0)))
        continue;
      const LzPoly *product = lz_poly_mul(g->poly, atom->poly);
      if (!product->flaw)
        g_ptr_array_add(all,
                        (void *)generator_new(lz_formulas_add(g->facts, atom), product, g->scale,
                                              g->relation == LZ_GE ? LZ_GE : atom->relation));
    }
  }
  return lz_generators_from(all);
}

const LzProduct *lz_generator_times(const LzGenerator *generator, const LzPoly *weight,
                                    const LzPoly *square) {
  return lz_product_new(lz_poly_mul(weight, generator->scale), square, generator->facts);
}

const LzCertificate *lz_certificate_sum(const LzProducts *products) {
  return lz_certificate_new(&(const LzCertificate){LZ_BY_SUM, .products = products});
}

const LzCertificate *lz_certificate_split(const LzPoly *poly, const LzCertificate *if_not_negative,
                                          const LzCertificate *if_negative) {
  if (!if_not_negative || !if_negative)
    return NULL;
  const LzCertificate *children[] = {if_not_negative, if_negative};
  return lz_certificate_new(&(const LzCertificate){LZ_BY_SPLIT, .poly = poly,
                                                   .children = lz_certificates_new(children, 2)});
}

const LzVars *lz_atoms_vars(const LzFormulas *atoms) {
  const LzVars *vars = lz_vars_empty();
  LZ_EACH (atom, atoms)
    vars = lz_vars_union(vars, atom->free);
  return vars;
}

const LzVars *lz_atoms_symbols(const LzFormulas *atoms) {
  const LzVars *symbols = lz_vars_empty();
  LZ_EACH (atom, atoms)
    symbols = lz_vars_union(symbols, atom->poly->symbols);
  return symbols;
}

bool lz_atoms_have_function(const LzFormulas *atoms) {
  LZ_EACH (atom, atoms)
    if (atom->has_function)
      return true;
  return false;
}

unsigned lz_atoms_degree(const LzFormulas *atoms) {
  unsigned degree = 0;
  LZ_EACH (atom, atoms)
    degree = MAX(degree, lz_poly_degree(atom->poly));
  return degree;
}

bool lz_sign_satisfies(int sign, LzRelation relation) {
  return relation == LZ_GE   ? sign >= 0
         : relation == LZ_GT ? sign > 0
                             : (sign == 0) == (relation == LZ_EQ);
}
