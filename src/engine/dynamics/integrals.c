#include "engine/dynamics/integrals.h"

#include "engine/arith/points.h"
#include "engine/rules/groups.h"
#include "numeric/algebra/divide.h"
#include "numeric/algebra/evaluate.h"
#include "numeric/algebra/integrate.h"
#include "numeric/algebra/simplify.h"

enum { MAX_DIMENSION = 6, WORK_PER_INTEGRAL = 300000 };

static const LzPoly *integrate(const LzPoly *p, LzName x) {
  lz_meter.work += WORK_PER_INTEGRAL;
  return lz_poly_integrate(p, x);
}

static const LzPoly *product_of(const LzPolys *factors) {
  const LzPoly *product = lz_poly_int(1);
  LZ_EACH (factor, factors)
    product = lz_poly_mul(product, factor);
  return product;
}

/* If dy/dx = a(x)/b(y), then ∫b − ∫a is constant. */
static const LzPoly *separated(const LzOde *ode, const LzBinding *x, const LzBinding *y) {
  const LzPolys *rates = lz_polys_clear(lz_polys_add(lz_polys_of(y->value), x->value));
  const LzPolys *above = lz_poly_factors(rates->at[0]), *below = lz_poly_factors(rates->at[1]);
  const LzPoly *a =
      lz_poly_div(lz_poly_divide(rates->at[0], lz_polys_of(product_of(above)))->at[0],
                  lz_poly_divide(rates->at[1], lz_polys_of(product_of(below)))->at[0]);
  const LzPoly *b = lz_poly_int(1);
  for (size_t i = above->n; i > 0; i--)
    for (size_t k = 0; k < below->n; k++)
      if (lz_poly_equal(above->at[i - 1], below->at[k])) {
        above = lz_polys_remove(above, i - 1);
        below = lz_polys_remove(below, k);
        break;
      }
  const LzPolys *all = lz_polys_join(above, below);
  for (size_t i = 0; i < all->n; i++) {
    const LzVars *read = lz_vars_shared(all->at[i]->vars, ode->moved);
    const bool is_of_y = lz_vars_has(read, y->name);
    if (read->n > 1 || (read->n == 1 && !is_of_y && read->at[0] != x->name))
      return NULL;
    const LzPoly **side = is_of_y ? &b : &a;
    *side =
        lz_poly_mul(*side, (i < above->n) != is_of_y ? all->at[i] : lz_poly_inverse(all->at[i]));
  }
  const LzPoly *in_x = lz_poly_is_zero(a) ? NULL : integrate(a, x->name);
  const LzPoly *in_y = in_x ? integrate(b, y->name) : NULL;
  return in_y ? lz_poly_sub(in_y, in_x) : NULL;
}

static const LzPoly *energy(const LzOde *ode) {
  const LzBindings *momenta = lz_bindings_empty(); /* of the positions, and their rates */
  const LzVars *others = ode->moved;
  LZ_EACH (q, ode->field) {
    const LzVars *read = lz_vars_shared(q->value->vars, ode->moved);
    if (read->n == 1 && read->at[0] != q->name && lz_vars_has(others, read->at[0]) &&
        lz_poly_equal(q->value, lz_poly_part(q->value, read, 1))) {
      momenta = lz_bindings_add(momenta, q);
      others = lz_vars_minus(others, lz_vars_of(q->name));
    }
  }
  const LzPoly *sum = lz_poly_int(0);
  LZ_EACH (q, momenta) {
    const LzName v = lz_vars_common(q->value->vars, ode->moved);
    const LzPoly *force = lz_poly_part(lz_bindings_get(ode->field, v), others, 0);
    const LzPoly *work = integrate(lz_poly_add(force, lz_poly_derive(sum, q->name)), q->name);
    if (!work)
      return NULL;
    sum = lz_poly_add(lz_poly_sub(sum, work),
                      lz_poly_div(lz_poly_mul(q->value, lz_poly_var(v)), lz_poly_int(2)));
  }
  return momenta->n > 0 ? sum : NULL;
}

static const LzPoly *defined_at(const LzPoly *p, const LzPoints *start) {
  const LzBindings *mirrored = lz_bindings_empty();
  LZ_EACH (symbol, start->n > 0 ? p->symbols : lz_vars_empty()) {
    const LzApplication *a = lz_application(symbol);
    if (a && a->function == LZ_LN &&
        lz_float_poly_value(lz_float_poly_new(a->argument, start->vars), start->values) < 0)
      mirrored = lz_bindings_add(
          mirrored, lz_binding_new(symbol, lz_poly_apply(LZ_LN, 0, lz_poly_neg(a->argument))));
  }
  return lz_poly_replace(p, mirrored);
}

const LzPolys *lz_integrals(const LzSystem *system, const LzOde *ode) {
  LZ_POOL;
  const size_t n = ode->field->n;
  const LzPolys *all = lz_polys_of(energy(ode)), *found = lz_polys_empty();
  for (size_t i = 0; i < n && n <= MAX_DIMENSION; i++)
    for (size_t k = i + 1; k < n; k++)
      all = lz_polys_add(all, separated(ode, ode->field->at[i], ode->field->at[k]));
  const LzPoints *start =
      lz_points_in(system->start, lz_vars_union(ode->vars, system->start->free), 1);
  LZ_EACH (p, all)
    found = p && !p->flaw ? lz_polys_add(found, defined_at(p, start)) : found;
  return LZ_KEEP(found);
}
