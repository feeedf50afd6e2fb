#include "engine/kernel/certificate.h"

#include "engine/kernel/laws.h"
#include "engine/logic/normal.h"
#include "engine/logic/substitute.h"
#include "numeric/poly/bernstein.h"

#include <math.h>

#define REJECT(...) LZ_FAIL(error, LZ_ERROR_REFUSED, __VA_ARGS__)

const LzProduct *lz_product_new(const LzPoly *weight, const LzPoly *square,
                                const LzFormulas *facts) {
  LzProduct *product = LZ_NEW(LzProduct);
  *product =
      (LzProduct){LZ_HOLD(product, weight), LZ_HOLD(product, square), LZ_HOLD(product, facts)};
  return product;
}

const LzCertificate *lz_certificate_new(const LzCertificate *fields) {
  LzCertificate *c = LZ_NEW(LzCertificate);
  *c = *fields;
  LZ_HOLD(c, c->fact);
  LZ_HOLD(c, c->poly);
  LZ_HOLD(c, c->products);
  LZ_HOLD(c, c->second);
  c->children = LZ_HOLD(c, c->children ? c->children : lz_certificates_empty());
  return c;
}

const char *lz_certificate_kind_name(LzCertificateKind kind) {
  static const char *const names[] = {[LZ_BY_CASES] = "cases",
                                      [LZ_BY_SPLIT] = "split",
                                      [LZ_BY_SUBSTITUTION] = "substitution",
                                      [LZ_BY_REPLACEMENT] = "replacement",
                                      [LZ_BY_CLASH] = "clash",
                                      [LZ_BY_LAW] = "law",
                                      [LZ_BY_SUM] = "sum"};
  return names[kind];
}

bool lz_in_time(const LzDeadline *deadline, GError **error) {
  return !deadline || !lz_deadline_passed(*deadline) ||
         LZ_FAIL(error, LZ_ERROR_UNKNOWN, _("time ran out"));
}

/* Long lists are made once: a copy for each new fact would take quadratic memory. */
static void add_facts(GPtrArray *facts, const LzFormula *normal) {
  /* A flawed formula says nothing, so it is left out. */
  LZ_EACH (conjunct, normal->flaw ? NULL : lz_formula_operands(normal, LZ_AND)) {
    guint i = 0;
    while (i < facts->len && !lz_formula_equal(facts->pdata[i], conjunct))
      i++;
    if (i == facts->len)
      g_ptr_array_add(facts, (void *)conjunct);
  }
}

const LzFormulas *lz_facts_assume(const LzFormulas *facts, const LzFormula *normal) {
  LZ_POOL;
  g_autoptr(GPtrArray) all = g_ptr_array_sized_new((guint)facts->n + 1);
  LZ_EACH (fact, facts)
    g_ptr_array_add(all, (void *)fact);
  add_facts(all, normal);
  return LZ_KEEP(all->len == facts->n ? facts : lz_formulas_from(all));
}

const LzFormulas *lz_facts_of(const LzSequent *sequent) {
  g_autoptr(GPtrArray) facts = g_ptr_array_new();
  LZ_EACH (assumption, sequent->assumptions)
    add_facts(facts, lz_formula_normal(assumption));
  add_facts(facts, lz_formula_negation(sequent->claim));
  return lz_formulas_from(facts);
}

/* Where the polynomial of `atom` is zero, if it is c·var + e for a number c. */
static const LzPoly *root(const LzFormula *atom, LzName var) {
  if (atom->kind != LZ_ATOM || lz_poly_degree_in(atom->poly, var) != 1)
    return NULL;
  const LzPoly *value = lz_poly_div(lz_poly_neg(lz_poly_coefficient(atom->poly, var, 0)),
                                    lz_poly_coefficient(atom->poly, var, 1));
  return value->flaw ? NULL : value;
}

const LzPoly *lz_facts_solve(const LzFormula *equation, LzName var) {
  return equation->kind == LZ_ATOM && equation->relation == LZ_EQ ? root(equation, var) : NULL;
}

const LzFormulas *lz_facts_substitute(const LzFormulas *facts, LzName var, const LzPoly *value) {
  const LzPairs *values = lz_pairs_of(lz_pair_new(var, lz_term_poly(value)));
  g_autoptr(GPtrArray) result = g_ptr_array_new();
  LZ_EACH (fact, facts) {
    const LzFormula *instance = lz_formula_substitute(fact, values, NULL);
    add_facts(result, instance ? instance : fact);
  }
  return lz_formulas_from(result);
}

static const LzFormula *replace_in(const LzFormula *f, const LzBindings *value) {
  if (f->kind == LZ_AND || f->kind == LZ_OR)
    return lz_connect(f->kind, replace_in(f->left, value), replace_in(f->right, value));
  return f->kind == LZ_ATOM ? lz_atom(lz_poly_replace(f->poly, value), f->relation) : f;
}

const LzFormulas *lz_facts_replace(const LzFormulas *facts, const LzFormula *equation,
                                   LzName symbol) {
  const LzPoly *c = equation->poly ? lz_poly_partial(equation->poly, symbol) : NULL;
  if (!c || equation->relation != LZ_EQ || !lz_poly_is_number(c) || lz_poly_is_zero(c))
    return NULL;
  const LzPoly *value = lz_poly_sub(lz_poly_var(symbol), lz_poly_div(equation->poly, c));
  g_autoptr(GPtrArray) result = g_ptr_array_new();
  LZ_EACH (fact, facts)
    add_facts(result, replace_in(fact, lz_bindings_of(lz_binding_new(symbol, value))));
  return lz_formulas_from(result);
}

const LzBindings *lz_facts_bounds(const LzFormulas *facts, int side) {
  g_autoptr(GPtrArray) bounds = g_ptr_array_new();
  LZ_EACH (fact, facts) {
    const LzName x = fact->poly && fact->poly->symbols->n == 1 ? fact->poly->symbols->at[0] : NULL;
    const LzPoly *bound = x ? root(fact, x) : NULL;
    if (!bound || (fact->relation != LZ_EQ && lz_poly_sign(fact->poly) != side))
      continue;
    guint i = 0;
    while (i < bounds->len && ((const LzBinding *)bounds->pdata[i])->name != x)
      i++;
    const LzBinding *best = i < bounds->len ? bounds->pdata[i] : NULL;
    if (!best)
      g_ptr_array_insert(bounds, 0, (void *)lz_binding_new(x, bound));
    else if (lz_poly_sign(lz_poly_sub(bound, best->value)) == side)
      bounds->pdata[i] = (void *)lz_binding_new(x, bound);
  }
  return lz_bindings_from(bounds);
}

LzRange lz_poly_range(const LzPoly *p, const LzBindings *lows, const LzBindings *highs) {
  LZ_POOL;
  LzSeries *series = lz_series_new(lz_graph_of(p->vars, lz_polys_of(p)));
  LzRange *box = LZ_ARRAY(LzRange, p->vars->n);
  for (size_t v = 0; v < p->vars->n; v++) {
    const LzPoly *low = lz_bindings_get(lows, p->vars->at[v]);
    const LzPoly *high = lz_bindings_get(highs, p->vars->at[v]);
    box[v] = (LzRange){low ? lz_range_between(low, low).low : -INFINITY,
                       high ? lz_range_between(high, high).high : INFINITY};
  }
  return series ? lz_series_range(series, box) : (LzRange){-INFINITY, INFINITY};
}

/* The value of `product`. Sets `*is_positive` if the facts make it so. */
static const LzPoly *multiply_out(const LzProduct *product, const LzFormulas *facts,
                                  bool *is_positive, GError **error) {
  const LzPoly *value = lz_poly_mul(product->weight, lz_poly_pow(product->square, 2));
  bool is_zero = false;
  bool is_strict = lz_poly_is_number(product->square) && !lz_poly_is_zero(product->square);
  LZ_EACH (fact, product->facts) {
    if (fact->kind != LZ_ATOM || fact->relation == LZ_NE || !lz_formulas_has(facts, fact))
      return LZ_FAIL_NULL(error, LZ_ERROR_REFUSED, _("a product uses what is not a fact"));
    is_zero |= fact->relation == LZ_EQ;
    is_strict &= fact->relation == LZ_GT;
    value = lz_poly_mul(value, fact->poly);
  }
  if (!is_zero && !(lz_poly_is_number(product->weight) && lz_poly_sign(product->weight) > 0))
    return LZ_FAIL_NULL(error, LZ_ERROR_REFUSED, _("a weight is not a positive number"));
  *is_positive |= is_strict;
  return value;
}

static bool is_absurd(const LzPoly *most, bool is_positive) {
  return lz_poly_sign(most) < 0 || (is_positive && lz_poly_is_zero(most));
}

static bool check_sum(const LzProducts *products, const LzFormulas *facts, GError **error) {
  const LzPoly *sum = lz_poly_int(0);
  bool is_positive = false;
  LZ_EACH (product, products) {
    const LzPoly *value = multiply_out(product, facts, &is_positive, error);
    if (!value)
      return false;
    sum = lz_poly_add(sum, value);
  }
  if (lz_poly_is_number(sum))
    return is_absurd(sum, is_positive) || REJECT(_("a sum gives no contradiction"));
  const LzBindings *lows = lz_facts_bounds(facts, 1), *highs = lz_facts_bounds(facts, -1);
  const LzPoly *bound = lz_bernstein_bound(sum, lows, highs);
  if (bound && is_absurd(bound, is_positive))
    return true;
  const double most = lz_poly_range(sum, lows, highs).high;
  return most < 0 || (is_positive && most == 0) ||
         REJECT("%s", bound ? _("a sum gives no contradiction")
                            : _("a sum is not a number, and the facts do not put it in a box"));
}

static bool check(const LzCertificate *c, const LzFormulas *facts, unsigned depth,
                  const LzDeadline *deadline, GError **error);

static bool check_cases(const LzCertificate *c, const LzFormulas *cases, const LzFormulas *facts,
                        unsigned depth, const LzDeadline *deadline, GError **error) {
  if (c->children->n != cases->n)
    return REJECT(_("a split has %zu cases, but %zu are given"), cases->n, c->children->n);
  for (size_t i = 0; i < cases->n; i++) {
    LZ_POOL;
    if (!check(c->children->at[i], lz_facts_assume(facts, cases->at[i]), depth + 1, deadline,
               error))
      return false;
  }
  return true;
}

static bool check(const LzCertificate *c, const LzFormulas *facts, unsigned depth,
                  const LzDeadline *deadline, GError **error) {
  LZ_POOL;
  if (depth > LZ_MAX_DEPTH)
    return lz_flaw_check(LZ_FLAW_DEPTH, error);
  if (depth > 0 && !lz_in_time(deadline, error))
    return false;
  if (c->kind == LZ_BY_SUM && c->products)
    return check_sum(c->products, facts, error);
  if (c->kind == LZ_BY_SPLIT && c->poly) {
    const LzFormula *sides[] = {lz_atom(c->poly, LZ_GE), lz_atom(c->poly, LZ_LT)};
    return check_cases(c, lz_formulas_new(sides, 2), facts, depth, deadline, error);
  }
  if (c->kind == LZ_BY_LAW) {
    const LzFormula *law = c->law && c->poly ? lz_law_instance(c->law, c->poly, c->second) : NULL;
    return law ? check_cases(c, lz_formulas_of(lz_formula_normal(law)), facts, depth, deadline,
                             error)
               : REJECT(_("there is no such law"));
  }
  if (!c->fact || !lz_formulas_has(facts, c->fact))
    return REJECT(_("the certificate uses what is not a fact"));
  if (c->kind == LZ_BY_CASES)
    return check_cases(c, lz_formula_operands(c->fact, LZ_OR), facts, depth, deadline, error);
  if (c->kind == LZ_BY_CLASH)
    return lz_formulas_has(facts, lz_not(c->fact)) || REJECT(_("two facts do not clash"));
  if (c->kind == LZ_BY_REPLACEMENT && c->poly && c->poly->symbols->n == 1 && c->children->n == 1) {
    const LzFormulas *replaced = lz_facts_replace(facts, c->fact, c->poly->symbols->at[0]);
    if (replaced)
      return check(c->children->at[0], replaced, depth + 1, deadline, error);
  }
  const LzPoly *value = c->var && !lz_application(c->var) ? lz_facts_solve(c->fact, c->var) : NULL;
  if (c->kind != LZ_BY_SUBSTITUTION || !value || c->children->n != 1)
    return REJECT(_("an equation does not give the value of its variable"));
  return check(c->children->at[0], lz_facts_substitute(facts, c->var, value), depth + 1, deadline,
               error);
}

bool lz_certificate_check(const LzCertificate *certificate, const LzSequent *sequent,
                          const LzDeadline *deadline, GError **error) {
  LZ_POOL;
  return check(certificate, lz_facts_of(sequent), 0, deadline, error);
}
