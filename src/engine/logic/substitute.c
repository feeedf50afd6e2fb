#include "engine/logic/substitute.h"

#include "engine/logic/regular.h"

typedef struct {
  LzTermMap *map;
  void *data;
  LzName a, b; /* binders to exchange, or NULL */
} Rebuild;

static LzName binder(const Rebuild *how, LzName name) {
  return name == how->a ? how->b : name == how->b ? how->a : name;
}

static const LzOde *rebuild_ode(const LzOde *ode, const Rebuild *how) {
  g_autoptr(GPtrArray) equations = g_ptr_array_new();
  LZ_EACH (equation, ode->equations)
    g_ptr_array_add(equations, (void *)lz_pair_new(binder(how, equation->name),
                                                   how->map(equation->term, how->data)));
  return lz_ode_new(lz_pairs_from(equations));
}

static const LzFormula *rebuild(const LzFormula *f, const Rebuild *how) {
  if (f->written.lhs) {
    const LzTerm *lhs = how->map(f->written.lhs, how->data);
    return lz_compare(lhs, f->written.relation, how->map(f->written.rhs, how->data));
  }
  if (f->left) {
    const LzFormula *left = rebuild(f->left, how);
    return lz_connect(f->kind, left, rebuild(f->right, how));
  }
  if (f->ode) {
    const LzOde *ode = rebuild_ode(f->ode, how);
    const LzFormula *domain = rebuild(f->domain, how);
    return lz_modality(f->kind, ode, domain, rebuild(f->body, how));
  }
  if (f->var)
    return lz_quantify(f->kind, binder(how, f->var), rebuild(f->body, how));
  return f->body ? lz_not(rebuild(f->body, how)) : f;
}

const LzFormula *lz_formula_map_terms(const LzFormula *formula, LzTermMap *map, void *data) {
  return rebuild(formula, &(const Rebuild){map, data, NULL, NULL});
}

static const LzTerm *substitute_term(const LzTerm *term, void *values) {
  return lz_term_substitute(term, values);
}

const LzFormula *lz_formula_swap(const LzFormula *formula, LzName a, LzName b) {
  const LzPair *both[] = {lz_pair_new(a, lz_term_var(b)), lz_pair_new(b, lz_term_var(a))};
  return rebuild(formula, &(const Rebuild){substitute_term, (void *)lz_pairs_new(both, 2), a, b});
}

/* Those of `values` that change `formula`. */
static const LzPairs *effective(const LzFormula *formula, const LzPairs *values) {
  for (size_t i = values->n; i > 0; i--) {
    const LzPair *pair = values->at[i - 1];
    if (!lz_vars_has(formula->free, pair->name) ||
        lz_poly_equal(pair->term->poly, lz_poly_var(pair->name)))
      values = lz_pairs_remove(values, i - 1);
  }
  return values;
}

static bool check_binders(const LzVars *bound, const LzPairs *values, GError **error) {
  LZ_EACH (pair, values) {
    if (lz_vars_has(bound, pair->name))
      return LZ_FAIL(error, LZ_ERROR_REFUSED, _("%s cannot be replaced, because an ODE moves it"),
                     pair->name);
    const LzName captured = lz_vars_common(bound, pair->term->vars);
    if (captured)
      return LZ_FAIL(error, LZ_ERROR_REFUSED,
                     _("the term for %s mentions %s, which an ODE or a quantifier would capture"),
                     pair->name, captured);
  }
  return true;
}

/* With 0 for y, x′ = y/x would lose its pole, and gain solutions that it had for no value of y. */
static const LzOde *substitute_in_ode(const LzOde *ode, const Rebuild *how, GError **error) {
  const LzOde *instance = rebuild_ode(ode, how);
  const LzFormula *regular = lz_ode_regular(instance);
  LZ_EACH (atom, lz_formula_operands(rebuild(lz_ode_regular(ode), how), LZ_AND))
    if (!lz_is_evident(regular, atom))
      return LZ_FAIL_NULL(error, LZ_ERROR_REFUSED,
                          _("the term may change where the solutions of an ODE end"));
  return instance;
}

const LzFormula *lz_formula_substitute(const LzFormula *f, const LzPairs *values, GError **error) {
  values = effective(f, values);
  if (values->n == 0)
    return f;
  const Rebuild how = {substitute_term, (void *)values, NULL, NULL};
  if (f->written.lhs)
    return rebuild(f, &how);
  if (f->left) {
    const LzFormula *left = lz_formula_substitute(f->left, values, error);
    const LzFormula *right = left ? lz_formula_substitute(f->right, values, error) : NULL;
    return right ? lz_connect(f->kind, left, right) : NULL;
  }
  if (f->kind != LZ_NOT &&
      !check_binders(f->ode ? f->ode->moved : lz_vars_of(f->var), values, error))
    return NULL;
  const LzFormula *body = lz_formula_substitute(f->body, values, error);
  if (!body)
    return NULL;
  if (!f->ode)
    return f->var ? lz_quantify(f->kind, f->var, body) : lz_not(body);
  const LzFormula *domain = lz_formula_substitute(f->domain, values, error);
  const LzOde *ode = domain ? substitute_in_ode(f->ode, &how, error) : NULL;
  return ode ? lz_modality(f->kind, ode, domain, body) : NULL;
}

const LzVars *lz_formula_bound(const LzFormula *f) {
  if (!f->has_quantifier && !f->has_modality)
    return lz_vars_empty();
  if (f->left)
    return lz_vars_union(lz_formula_bound(f->left), lz_formula_bound(f->right));
  const LzVars *inner = lz_formula_bound(f->body);
  if (f->ode)
    return lz_vars_union(lz_vars_union(inner, f->ode->moved), lz_formula_bound(f->domain));
  return f->var ? lz_vars_add(inner, f->var) : inner;
}
