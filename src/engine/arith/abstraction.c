#include "engine/arith/abstraction.h"

#include "engine/arith/steps.h"

#include "engine/logic/regular.h"

/* An application's variable has its name with this in place of the first character. That keeps
 * the order of the symbols, and so a polynomial stays the same to FLINT. */
static const char stand_in = '}';

typedef LzName Renaming(LzName symbol);

static LzName to_variable(LzName symbol) {
  return lz_application(symbol) ? lz_name(lz_text("%c%s", stand_in, symbol + 1)) : symbol;
}

static LzName to_application(LzName symbol) {
  return *symbol == stand_in ? lz_name(lz_text("%c%s", LZ_APPLICATION_MARK, symbol + 1)) : symbol;
}

static const LzPoly *rename_poly(const LzPoly *p, Renaming *rename) {
  if (!p)
    return NULL;
  LzName *names = LZ_ARRAY(LzName, p->symbols->n);
  bool is_changed = false;
  for (size_t v = 0; v < p->symbols->n; v++)
    is_changed |= (names[v] = rename(p->symbols->at[v])) != p->symbols->at[v];
  return is_changed ? lz_poly_from_flint(p->flint, lz_vars_new(names, p->symbols->n)) : p;
}

/* `f` is in normal form, without quantifiers or modalities. */
static const LzFormula *rename_formula(const LzFormula *f, Renaming *rename) {
  if (!f || (!f->left && !f->poly))
    return f;
  return f->poly ? lz_atom(rename_poly(f->poly, rename), f->relation)
                 : lz_connect(f->kind, rename_formula(f->left, rename),
                              rename_formula(f->right, rename));
}

static const LzFormulas *rename_all(const LzFormulas *formulas, Renaming *rename) {
  const LzFormula **all = LZ_ARRAY(const LzFormula *, formulas->n);
  for (size_t i = 0; i < formulas->n; i++)
    all[i] = rename_formula(formulas->at[i], rename);
  return lz_formulas_new(all, formulas->n);
}

static const LzCertificate *restore(const LzCertificate *c) {
  LZ_POOL;
  /* Among polynomials, the only law is the one that parts the signs. */
  if (c->kind == LZ_BY_LAW) {
    const LzCertificate *const *cases = c->children->at[0]->children->at;
    return LZ_KEEP(lz_certificate_by_sign(
        rename_poly(c->poly, to_application),
        (const LzCertificate *const[]){restore(cases[0]), restore(cases[1]), restore(cases[2])}));
  }
  LzCertificate fields = {
      c->kind, rename_formula(c->fact, to_application), rename_poly(c->poly, to_application),
      .products = c->products ? lz_products_empty() : NULL, .children = lz_certificates_empty()};
  if (c->kind == LZ_BY_SUBSTITUTION) {
    fields.kind = LZ_BY_REPLACEMENT;
    fields.poly = lz_poly_var(to_application(c->var));
  }
  LZ_EACH (product, c->products)
    fields.products = lz_products_add(fields.products,
                                      lz_product_new(rename_poly(product->weight, to_application),
                                                     rename_poly(product->square, to_application),
                                                     rename_all(product->facts, to_application)));
  LZ_EACH (child, c->children) {
    const LzCertificate *restored = restore(child);
    if (!restored)
      return NULL;
    fields.children = lz_certificates_add(fields.children, restored);
  }
  return LZ_KEEP(lz_certificate_new(&fields));
}

const LzCertificate *lz_find_by_lemmas(const LzFormulas *atoms, LzLemmaLevel level,
                                       const LzPolynomialSearch *search) {
  LZ_POOL;
  const LzLemmas *lemmas = lz_lemmas_for(atoms, level);
  const LzFormulas *facts = atoms, *used = NULL;
  for (size_t i = lemmas->n; i > 0; i--)
    facts = lz_facts_assume(facts, lemmas->at[i - 1]->fact);
  const LzCertificate *found = search->refute(rename_all(facts, to_variable), &used, search->data);
  found = found ? restore(found) : NULL;
  if (!found)
    return NULL;
  used = rename_all(used, to_application);
  LZ_EACH (lemma, lemmas) {
    bool is_used = false;
    LZ_EACH (part, lz_formula_operands(lemma->fact, LZ_AND))
      is_used |= lz_formulas_has(used, part) && !lz_formulas_has(atoms, part);
    found = is_used ? lz_lemma_use(lemma, found) : found;
  }
  return LZ_KEEP(found);
}
