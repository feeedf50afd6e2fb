#include "engine/search/timing.h"

#include "engine/kernel/certificate.h"
#include "engine/rules/groups.h"
#include "engine/rules/ranks.h"
#include "engine/rules/tactics.h"

static bool is_bounded(const LzSequent *goal, const LzVars *vars) {
  const LzFormulas *facts =
      vars->n > 0
          ? lz_facts_of(lz_sequent_new(lz_without_modalities(goal->assumptions), lz_false()))
          : NULL;
  LZ_EACH (var, vars)
    if (!lz_bindings_get(lz_facts_bounds(facts, 1), var) ||
        !lz_bindings_get(lz_facts_bounds(facts, -1), var))
      return false;
  return true;
}

const LzFormulas *lz_late_times(const LzSequent *goal, const LzFormula *part) {
  const LzOde *ode = goal->claim->ode;
  const LzFormulas *late = lz_formulas_empty();
  LZ_EACH (p, lz_formula_polys(part)) {
    const LzName t = lz_vars_common(p->vars, ode->moved);
    if (!t || !lz_poly_equal(lz_bindings_get(ode->field, t), lz_poly_int(1)) ||
        lz_poly_degree_in(p, t) != 1 || !lz_poly_is_number(lz_poly_coefficient(p, t, 1)))
      continue;
    const LzPoly *time =
        lz_poly_div(lz_poly_neg(lz_poly_coefficient(p, t, 0)), lz_poly_coefficient(p, t, 1));
    if (!lz_vars_common(time->vars, ode->moved) && is_bounded(goal, time->vars))
      late = lz_formulas_include(late, lz_compare_polys(lz_poly_var(t), LZ_GT, time));
  }
  return late;
}

static bool has_polynomial_solutions(const LzOde *ode) {
  if (ode->has_function || !lz_group_is_affine(ode))
    return false;
  LZ_EACH (rate, ode->field) {
    const LzPoly *derivative = rate->value;
    for (size_t i = 0; i < ode->moved->n && !lz_poly_is_zero(derivative); i++)
      derivative = lz_poly_lie(derivative, ode->field);
    if (!lz_poly_is_zero(derivative))
      return false;
  }
  return true;
}

bool lz_goal_is_timed(const LzSequent *goal) {
  const LzFormula *claim = goal->claim;
  return lz_late_times(goal, lz_and(claim->domain, claim->body))->n > 0 &&
         !has_polynomial_solutions(claim->ode);
}
