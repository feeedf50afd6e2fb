#include "engine/exchange/leaf_facts.h"

#include "engine/kernel/laws.h"
#include "engine/logic/normal.h"
#include "engine/logic/regular.h"

static void add(GPtrArray *used, const LzFormula *fact) {
  g_ptr_array_add(used, lz_value_ref(fact));
}

static void add_bound(GPtrArray *used, const LzProducts *products, const LzFormulas *facts) {
  const LzPoly *sum = lz_poly_int(0);
  LZ_EACH (product, products) {
    const LzPoly *value = lz_poly_mul(product->weight, lz_poly_pow(product->square, 2));
    LZ_EACH (fact, product->facts)
      value = lz_poly_mul(value, fact->poly);
    sum = lz_poly_add(sum, value);
  }
  if (!lz_poly_has_function(sum))
    return;
  const LzBindings *lows = lz_facts_bounds(facts, 1), *highs = lz_facts_bounds(facts, -1);
  const double most = lz_poly_range(sum, lows, highs).high;
  const LzFormula *box = lz_true();
  LZ_EACH (var, sum->vars) {
    const LzPoly *low = lz_bindings_get(lows, var), *high = lz_bindings_get(highs, var);
    box = low ? lz_and(box, lz_compare_polys(low, LZ_LE, lz_poly_var(var))) : box;
    box = high ? lz_and(box, lz_compare_polys(lz_poly_var(var), LZ_LE, high)) : box;
  }
  const LzFormula *bound = lz_atom(sum, most < 0 ? LZ_LT : LZ_LE);
  if (most <= 0)
    add(used, box->kind == LZ_TRUE ? bound : lz_imply(box, bound));
}

static void add_congruences(GPtrArray *used, const LzCertificate *c, const LzPoly *value,
                            const LzFormulas *facts) {
  const LzVars *all = lz_vars_empty();
  LZ_EACH (fact, facts)
    all = lz_vars_union(all, lz_formula_applications(fact));
  const LzBindings *values = lz_bindings_of(lz_binding_new(c->var, value));
  LZ_EACH (symbol, lz_applications_of(all, lz_vars_of(c->var))) {
    const LzPoly *before = lz_poly_var(symbol);
    add(used,
        lz_imply(c->fact, lz_compare_polys(before, LZ_EQ, lz_poly_substitute(before, values))));
  }
}

/* The facts of child `i`, as the kernel has them. */
static const LzFormulas *facts_of_child(const LzCertificate *c, size_t i, const LzFormulas *facts,
                                        GPtrArray *used) {
  switch (c->kind) {
  case LZ_BY_CASES: return lz_facts_assume(facts, lz_formula_operands(c->fact, LZ_OR)->at[i]);
  case LZ_BY_SPLIT: return lz_facts_assume(facts, lz_atom(c->poly, i == 0 ? LZ_GE : LZ_LT));
  case LZ_BY_LAW: {
    const LzFormula *law = lz_law_instance(c->law, c->poly, c->second);
    add(used, law);
    return lz_facts_assume(facts, lz_formula_normal(law));
  }
  case LZ_BY_SUBSTITUTION: {
    const LzPoly *value = lz_facts_solve(c->fact, c->var);
    add_congruences(used, c, value, facts);
    return lz_facts_substitute(facts, c->var, value);
  }
  default: return lz_facts_replace(facts, c->fact, c->poly->symbols->at[0]);
  }
}

static void collect(const LzCertificate *c, const LzFormulas *facts, GPtrArray *used) {
  LZ_POOL;
  if (c->kind == LZ_BY_SUM)
    add_bound(used, c->products, facts);
  for (size_t i = 0; c->kind != LZ_BY_SUM && c->kind != LZ_BY_CLASH && i < c->children->n; i++)
    collect(c->children->at[i], facts_of_child(c, i, facts, used), used);
}

const LzFormulas *lz_leaf_facts(const LzCertificate *certificate, const LzSequent *goal) {
  g_autoptr(GPtrArray) used = g_ptr_array_new_with_free_func((GDestroyNotify)lz_unref);
  collect(certificate, lz_facts_of(goal), used);
  return lz_formulas_from(used);
}
