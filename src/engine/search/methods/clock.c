/* What a clock tells of the other variables. With x′ = λx + μ and constants λ and μ, x is a
 * function of the time, and that is cut in. */
#include "engine/search/features.h"
#include "engine/search/parts.h"
#include "numeric/poly/function.h"

/* A quantity that does not change; or NULL. */
static const LzPoly *integral_of(const LzBinding *equation, LzName clock, const LzVars *moved) {
  const LzPoly *x = lz_poly_var(equation->name), *t = lz_poly_var(clock),
               *lambda = lz_poly_coefficient(equation->value, equation->name, 1),
               *mu = lz_poly_sub(equation->value, lz_poly_mul(lambda, x));
  if (mu->flaw || lz_vars_common(lz_vars_union(lambda->vars, mu->vars), moved) ||
      lz_poly_is_zero(equation->value))
    return NULL;
  if (lz_poly_is_zero(lambda))
    return lz_poly_sub(x, lz_poly_mul(mu, t));
  return lz_poly_mul(lz_poly_is_number(lambda) ? lz_poly_div(equation->value, lambda)
                     : lz_poly_is_zero(mu)     ? x
                                               : equation->value,
                     lz_poly_apply(LZ_EXP, 0, lz_poly_neg(lz_poly_mul(lambda, t))));
}

/* Its value at the start, in the constants that the assumptions equate the variables with. */
static const LzPoly *first_value(const LzPoly *p, const LzSequent *goal) {
  const LzVars *moved = goal->claim->ode->moved;
  LZ_EACH (fact, goal->assumptions)
    LZ_EACH (x, fact->kind == LZ_ATOM && fact->relation == LZ_EQ ? lz_vars_shared(fact->free, moved)
                                                                 : NULL) {
      const LzPoly *value = lz_poly_div(lz_poly_neg(lz_poly_coefficient(fact->poly, x, 0)),
                                        lz_poly_derive(fact->poly, x));
      if (!value->flaw && !lz_vars_common(value->vars, moved))
        p = lz_poly_substitute(p, lz_bindings_of(lz_binding_new(x, value)));
    }
  return lz_poly_old(p, goal->claim->ode);
}

const LzProof *lz_by_clock(const LzSearch *s, const LzProof *leaf) {
  const LzFormula *claim = leaf->goal->claim;
  const LzFormulas *facts = lz_formulas_empty();
  LzName clock = NULL;
  LZ_EACH (equation, claim->ode->field)
    clock = lz_poly_equal(equation->value, lz_poly_int(1)) &&
                    lz_vars_has(claim->body->free, equation->name)
                ? equation->name
                : clock;
  LZ_EACH (equation, clock ? claim->ode->field : NULL) {
    const LzPoly *p =
        equation->name == clock ? NULL : integral_of(equation, clock, claim->ode->moved);
    if (p && !p->flaw)
      facts = lz_formulas_add(facts, lz_compare_polys(p, LZ_EQ, first_value(p, leaf->goal)));
  }
  return facts->n > 0 ? lz_with_parts(s, leaf, "dC", "cut", facts, lz_without_step, lz_without_step)
                      : NULL;
}
