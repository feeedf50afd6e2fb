/* With J for the Jacobian of f, the derivative of ‖f‖² is 2·Σ fᵢ·Jᵢⱼ·fⱼ. That is at most
 * (n + Σ Jᵢⱼ²)·‖f‖², by the squares (fᵢ − Jᵢⱼ·fⱼ)² and (Jᵢⱼ·fₖ)² for k ≠ j. So dbx keeps it at 0.
 */
#include "engine/rules/rest.h"

#include "engine/arith/finders.h"
#include "engine/rules/groups.h"
#include "engine/rules/modal.h"

enum { MAX_DIMENSION = 6 };

static const LzProducts *add_square(const LzProducts *squares, const LzPoly *root) {
  return lz_poly_is_zero(root)
             ? squares
             : lz_products_add(squares, lz_product_new(lz_poly_int(1), root, lz_formulas_empty()));
}

static void close_by_arithmetic(LzGoal *g) {
  if (!lz_failed(g) && !lz_close(g, lz_ask(g, g->sequent, LZ_EFFORT_QUICK)->theorem))
    lz_leave(g, "then");
}

/* Closes a box whose postcondition is that the rates of `part`, which reads nothing else that
 * moves, are 0. */
static void stays_at_rest(LzGoal *g, const LzOde *part) {
  const LzPoly *speed = lz_poly_int(0), *cofactor = lz_poly_int((long)part->field->n);
  const LzProducts *squares = lz_products_empty();
  LZ_EACH (i, part->field) {
    speed = lz_poly_add(speed, lz_poly_pow(i->value, 2));
    LZ_EACH (j, part->field) {
      const LzPoly *slope = lz_poly_derive(i->value, j->name);
      cofactor = lz_poly_add(cofactor, lz_poly_pow(slope, 2));
      LZ_EACH (k, part->field)
        squares = add_square(
            squares, lz_poly_sub(k == j ? i->value : lz_poly_int(0), lz_poly_mul(slope, k->value)));
    }
  }
  const LzFormula *is_still = lz_atom(speed, LZ_LE);
  const LzSplit cut = LZ_SPLIT(g, LZ_DC, is_still);
  const LzSplit darboux = LZ_SPLIT(cut.show, LZ_DBX, .term = lz_term_poly(cofactor));
  close_by_arithmetic(darboux.show);
  lz_by_squares(darboux.use, squares);
  /* If ±fᵢ > 0, then so is its square, which the sum does not allow. */
  g = LZ_DO(cut.use, LZ_DW);
  LZ_EACH (i, part->field)
    for (LzRelation relation = LZ_GT; relation <= LZ_LT; relation += LZ_LT - LZ_GT) {
      const LzFormula *moves = lz_atom(i->value, relation);
      const LzProducts *absurd = lz_products_add(
          lz_products_of(lz_product_new(lz_poly_int(1), lz_poly_int(1), lz_formulas_of(is_still))),
          lz_product_new(lz_poly_int(1), lz_poly_int(1),
                         lz_formulas_add(lz_formulas_of(moves), moves)));
      LZ_EACH (k, part->field)
        absurd = k == i ? absurd : add_square(absurd, k->value);
      const LzSplit cases = lz_cases(g, moves);
      LZ_DO(cases.show, LZ_CERTIFICATE, .certificate = lz_certificate_sum(absurd));
      g = cases.use;
    }
  lz_obviously(g);
}

LzGoal *lz_use_rest(LzGoal *g) {
  if (lz_failed(g))
    return g;
  const LzFormula *claim = lz_claim(g), *rest = lz_true();
  const LzVars *resting = lz_vars_empty();
  LZ_EACH (group, lz_dependency_groups(claim->ode)) {
    const LzVars *all = lz_vars_union(resting, group->moved);
    const LzFormula *own = lz_true();
    LZ_EACH (equation, group->field)
      own = lz_and(own, lz_atom(equation->value, LZ_EQ));
    if (all->n <= MAX_DIMENSION &&
        lz_vars_within(lz_vars_shared(group->vars, claim->ode->moved), all) &&
        lz_ask(g, lz_sequent_new(lz_gamma(g), own), LZ_EFFORT_QUICK)->theorem) {
      resting = all;
      rest = lz_and(rest, own);
    }
  }
  if (resting->n == 0)
    return g;
  LzGoal *root = lz_goal_new(&g->work->prover,
                             lz_sequent_new(lz_gamma(g), lz_box(claim->ode, claim->domain, rest)));
  stays_at_rest(root, lz_ode_restrict(claim->ode, resting));
  const LzTheorem *theorem = lz_goal_theorem(root, lz_theorems_empty(), NULL);
  if (!theorem)
    return g;
  const LzSplit cut = LZ_SPLIT(g, LZ_DC, rest);
  lz_close(cut.show, theorem);
  return cut.use;
}
