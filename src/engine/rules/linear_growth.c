/* Each term of yᵢ′ is s·c·w, where s² ≤ B, c has none of the group's variables, and w is one of
 * them or 1. Then 2yᵢ·s·c·w ≤ B·yᵢ² + c²·w², by (yᵢ·s − c·w)² ≥ 0 and (B − s²)·yᵢ² ≥ 0. */
#include "engine/rules/linear_growth.h"

#include "engine/logic/normal.h"
#include "engine/logic/regular.h"
#include "engine/rules/groups.h"
#include "numeric/algebra/divide.h"
#include "numeric/algebra/evaluate.h"

#include <math.h>

typedef struct {
  LzGrowth growth;
  const LzVars *moved;     /* by the whole ODE */
  const LzFormulas *facts; /* of the set */
  const LzFormulas *bounds;
  const LzProducts *products;
  const LzPoly *sum; /* of those */
} Limit;

/* The factor s of a term: its applications that read the group, or that have poles. */
static const LzPoly *bounded_part(const Limit *limit, const LzPoly **term) {
  const LzPoly *s = lz_poly_int(1);
  LZ_EACH (symbol, (*term)->symbols) {
    const LzVars *moving =
        lz_applications_of(lz_symbols_applications(lz_vars_of(symbol)), limit->moved);
    if (lz_applications_of(moving, limit->growth.equations->moved)->n == 0 &&
        lz_where(LZ_REGULAR, moving, lz_true())->kind == LZ_TRUE)
      continue;
    const unsigned power = lz_poly_power_of(*term, symbol);
    s = lz_poly_mul(s, lz_poly_pow(lz_poly_var(symbol), power));
    *term = lz_poly_cofactor(*term, symbol, power);
  }
  return s;
}

static void add(Limit *limit, const LzPoly *root, const LzFormula *fact) {
  const LzFormulas *facts = fact ? lz_formulas_of(fact) : lz_formulas_empty();
  limit->products = lz_products_add(limit->products, lz_product_new(lz_poly_int(1), root, facts));
  limit->sum = lz_poly_add(limit->sum,
                           lz_poly_mul(lz_poly_pow(root, 2), fact ? fact->poly : lz_poly_int(1)));
}

static bool add_term(Limit *limit, const LzPoly *y, const LzPoly *term) {
  const LzVars *group = limit->growth.equations->moved;
  const LzPoly *s = bounded_part(limit, &term);
  const LzVars *read = lz_vars_shared(term->vars, group);
  const LzRange range =
      lz_poly_range(s, lz_facts_bounds(limit->facts, 1), lz_facts_bounds(limit->facts, -1));
  const double most = MAX(range.low * range.low, range.high * range.high);
  if (!(most < 1e30) || read->n > 1 || (read->n == 1 && lz_poly_degree_in(term, read->at[0]) > 1))
    return false;
  const LzPoly *b = lz_poly_near(ceil(2 * most), 0);
  const LzFormula *is_bounded = lz_compare_polys(lz_poly_pow(s, 2), LZ_LE, b);
  const LzPoly *c = read->n == 1 ? lz_poly_coefficient(term, read->at[0], 1) : term;
  const LzPoly **share = read->n == 1 ? &limit->growth.l : &limit->growth.m;
  *share = lz_poly_add(*share, lz_poly_pow(c, 2));
  limit->growth.l = lz_poly_add(limit->growth.l, b);
  limit->bounds = lz_formulas_include(limit->bounds, is_bounded);
  add(limit, lz_poly_sub(lz_poly_mul(y, s), term), NULL);
  add(limit, y, is_bounded);
  return true;
}

/* What is left of the limit is a sum of squares of monomials. */
static void add_rest(Limit *limit) {
  LZ_EACH (term, lz_poly_terms(lz_poly_sub(lz_growth_limit(&limit->growth)->poly, limit->sum))) {
    LZ_RATIONAL(weight);
    lz_poly_lead(term, &weight);
    const LzPoly *root = lz_poly_int(1);
    LZ_EACH (symbol, term->symbols)
      root =
          lz_poly_mul(root, lz_poly_pow(lz_poly_var(symbol), lz_poly_power_of(term, symbol) / 2));
    limit->products = lz_products_add(
        limit->products, lz_product_new(lz_poly_rational(&weight), root, lz_formulas_empty()));
  }
}

bool lz_find_linear_growth(LzGoal **g, LzGrowth *growth) {
  const LzOde *ode = lz_claim(*g)->ode;
  const LzFormula *set = growth->set ? growth->set : lz_true();
  Limit limit = {{growth->equations, NULL, lz_poly_int(0), lz_poly_int(0), growth->set},
                 ode->moved,
                 lz_facts_assume(lz_formulas_empty(), lz_formula_normal(set)),
                 lz_formulas_empty(),
                 lz_products_empty(),
                 lz_poly_int(0)};
  if (lz_failed(*g) || !growth->equations->has_function)
    return false;
  LZ_EACH (equation, growth->equations->field)
    LZ_EACH (term, lz_poly_terms(equation->value))
      if (!add_term(&limit, lz_poly_var(equation->name), term))
        return false;
  add_rest(&limit);

  const LzFormula *holds = lz_box(ode, lz_true(), lz_growth_limit(&limit.growth));
  LzGoal *root = lz_goal_new(&(*g)->work->prover, lz_sequent_new(lz_gamma(*g), holds));
  LzGoal *along = lz_keep(lz_have(LZ_DO(growth->set ? lz_use_boxes(root) : root, LZ_DW), set),
                          lz_formulas_of(set));
  LZ_EACH (bound, limit.bounds) {
    const LzSplit cut = lz_cut(along, bound);
    lz_leave_condition(cut.show);
    along = cut.use;
  }
  lz_by_squares(along, limit.products);
  const LzTheorem *theorem = lz_goal_theorem(root, lz_theorems_empty(), NULL);
  if (!theorem)
    return false;
  const LzSplit cut = lz_cut(*g, holds);
  lz_close(cut.show, theorem);
  *g = cut.use;
  *growth = limit.growth;
  return true;
}
