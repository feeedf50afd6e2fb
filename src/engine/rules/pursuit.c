#include "engine/rules/pursuit.h"

#include "engine/logic/normal.h"
#include "engine/logic/regular.h"
#include "engine/rules/derived.h"
#include "engine/syntax/print.h"

LzGoal *lz_need_constant(LzGoal *g, const LzPoly *p, const char *role) {
  const LzName moving =
      p && !lz_failed(g) ? lz_vars_common(p->vars, lz_claim(g)->ode->moved) : NULL;
  if (!moving)
    return g;
  return lz_fail(g, NULL,
                 _("%s must be constant, but %s mentions %s, which the ODE moves; for its value at "
                   "the start, write old(%s)"),
                 role, lz_print_poly(p, LZ_ASCII), moving, moving);
}

const LzPoly *lz_derivative(const LzPoly *p, const LzOde *ode, unsigned order) {
  for (unsigned i = 0; i < order; i++)
    p = lz_poly_lie(p, ode->field);
  return p;
}

LzPursuit lz_pursuit_begin(LzGoal *g, const LzFormulas *gamma, const LzFormula *set,
                           LzFactFilter filter, const LzVars *vars) {
  const LzFormula *claim = lz_claim(g);
  const LzOde *ode = claim->ode;
  g = lz_assume_never(g);
  LZ_EACH (box, lz_compatible(g, ode, lz_true()))
    LZ_EACH (fact, lz_formula_operands(box->body, LZ_AND)) {
      const bool fits = filter == LZ_ANY_FACTS ||
                        (!lz_vars_common(fact->free, lz_vars_minus(ode->moved, vars)) &&
                         (filter == LZ_BOUNDED_FACTS || lz_formula_is_closed(fact, vars)));
      if (fits && !fact->has_quantifier && lz_formulas_has(gamma, box) &&
          !lz_formulas_has(lz_formula_operands(set, LZ_AND), fact))
        set = lz_and(set, fact);
    }
  if (filter == LZ_ANY_FACTS)
    LZ_EACH (fact, lz_formula_operands(lz_ode_regular(ode), LZ_AND))
      set = lz_is_evident(lz_formula_normal(set), fact) ? set : lz_and(set, fact);
  const LzSplit cut = lz_cut(g, lz_box(ode, lz_true(), set));
  lz_by_domain(lz_use_boxes(cut.show));
  return (LzPursuit){cut.use, gamma, ode, set, lz_box(ode, lz_true(), lz_not(claim->body))};
}

void lz_pursuit_require_rate(LzPursuit *p, const LzPoly *epsilon, const LzVars *vars,
                             const LzFormula *set, const LzFormula *step) {
  const LzFormulas *plain = lz_without_modalities(p->gamma);
  const LzFormula *is_positive = lz_atom(epsilon, LZ_GT);
  const LzVars *unknown = lz_vars_minus(epsilon->vars, lz_sequent_free(p->goal->sequent));
  if (unknown->n == 0) {
    p->goal = lz_poly_is_number(epsilon) && lz_poly_sign(epsilon) > 0
                  ? lz_have(p->goal, is_positive)
                  : lz_require(p->goal, plain, is_positive, "positive");
    p->goal = lz_require_on(p->goal, p->gamma, vars, set, step, "progress");
    return;
  }
  const LzVars *used = lz_vars_shared(vars, lz_vars_union(set->free, step->free));
  const LzFormula *rate = lz_and(is_positive, lz_on_set(used, set, step));
  const LzFormula *exists = lz_quantify(LZ_EXISTS, unknown->at[0], rate);
  p->goal = lz_require(p->goal, plain, exists, "progress");
  p->goal = LZ_DO(LZ_DO(p->goal, LZ_EXISTS_LEFT, exists, .name = unknown->at[0]), LZ_LEFT, rate);
}

LzGoal *lz_pursuit_wait(LzPursuit *p, LzName clock, const LzPoly *late) {
  const LzName after = lz_fresh(p->goal, late->vars, "t1"),
               tau = lz_fresh(p->goal, late->vars, "tau");
  const LzFormula *stays = lz_box(p->ode, lz_true(), p->set);
  LzGoal *g =
      LZ_DO(p->goal, LZ_LEMMA_GROWTH, .term = lz_term_poly(late), .name = after, .other = clock);
  g = lz_detach(g, lz_newest(g));
  g = LZ_DO(g, LZ_EXISTS_LEFT, lz_newest(g), .name = after);

  const LzOde *timed = lz_ode_join(p->ode, lz_ode_single(clock, lz_poly_int(1)));
  const LzFormula *lasts =
      lz_diamond(timed, lz_true(), lz_compare_polys(lz_poly_var(clock), LZ_GT, lz_poly_var(tau)));
  const LzFormula *exists = lz_quantify(LZ_FORALL, tau, lasts);
  const LzSplit cut = lz_cut(g, exists);
  g = LZ_DO(cut.use, LZ_ALL_LEFT, exists, .term = lz_term_var(after));
  p->goal = lz_use_box(lz_contradict(g, lz_newest(g)), stays);

  /* What bounds the set may be needed for existence too. */
  const LzFormulas *kept = lz_formulas_include(lz_formulas_include(p->gamma, p->never), stays);
  LZ_EACH (assumption, lz_gamma(cut.show))
    if (assumption->kind == LZ_BOX && assumption->domain->kind == LZ_TRUE &&
        lz_ode_equal(assumption->ode, p->ode))
      kept = lz_formulas_include(kept, assumption);
  return lz_keep(cut.show, kept);
}

LzGoal *lz_integrate(LzGoal *g, const LzFormula *inequality) {
  const LzSplit cut = LZ_SPLIT(g, LZ_DC, inequality);
  lz_both_obviously(LZ_SPLIT(cut.show, LZ_DI));
  return cut.use;
}

/* c + the integral of `p` over `clock` from 0. */
static const LzPoly *antiderivative(const LzPoly *p, LzName clock, const LzPoly *c) {
  for (unsigned k = 0; k <= lz_poly_degree_in(p, clock); k++) {
    const LzPoly *power = lz_poly_div(lz_poly_pow(lz_poly_var(clock), k + 1), lz_poly_int(k + 1));
    c = lz_poly_add(c, lz_poly_mul(lz_poly_coefficient(p, clock, k), power));
  }
  return c;
}

LzGoal *lz_pursuit_outrun(LzPursuit *p, const LzPoly *variant, unsigned order,
                          const LzPoly *epsilon, const LzPoly *ceiling) {
  const LzName clock = lz_fresh(p->goal, variant->vars, "t");
  p->goal = lz_let(p->goal, clock, lz_poly_int(0));
  const LzFormulas *floors = lz_formulas_empty();
  const LzPoly *floor = epsilon;
  for (unsigned k = order; k > 0; k--) {
    const LzPoly *derivative = lz_derivative(variant, p->ode, k - 1);
    const LzName initial = lz_fresh(p->goal, variant->vars, "p0");
    p->goal = lz_let(p->goal, initial, derivative);
    floor = antiderivative(floor, clock, lz_poly_var(initial));
    floors = lz_formulas_add(floors, lz_compare_polys(derivative, LZ_GE, floor));
  }
  LzGoal *existence = lz_pursuit_wait(p, clock, lz_poly_sub(floor, ceiling));
  LZ_EACH (bound, floors)
    p->goal = lz_integrate(p->goal, bound);
  lz_by_domain(p->goal);
  return existence;
}

const LzPoly *lz_require_bounded(LzGoal **g, const LzFormulas *gamma, const LzVars *vars,
                                 const LzFormula *set, const LzPoly *bound) {
  if (lz_failed(*g))
    return lz_poly_int(0);
  const LzName r = lz_fresh(*g, lz_vars_union(vars, set->free), "r");
  const LzFormula *within =
      lz_compare_polys(lz_poly_norm(vars), LZ_LE, bound ? bound : lz_poly_var(r));
  if (bound) {
    *g = lz_require_on(lz_need_constant(*g, bound, _("the bound")), gamma, lz_claim(*g)->ode->moved,
                       set, within, "bounded");
    return bound;
  }
  const LzVars *spoken = lz_vars_shared(lz_claim(*g)->ode->moved, lz_vars_union(vars, set->free));
  const LzFormula *exists = lz_quantify(LZ_EXISTS, r, lz_on_set(spoken, set, within));
  *g = LZ_DO(lz_require(*g, lz_without_modalities(gamma), exists, "bounded"), LZ_EXISTS_LEFT,
             exists, .name = r);
  return lz_poly_var(r);
}

LzGoal *lz_drop_domain(LzGoal *g, const LzFormulas *gamma) {
  const LzFormula *claim = lz_claim(g);
  if (lz_failed(g) || claim->domain->kind == LZ_TRUE)
    return g;
  g = lz_require(g, lz_without_modalities(gamma), claim->domain, "start");
  g = lz_require(g, gamma, lz_box(claim->ode, lz_not(claim->body), claim->domain), "stay");
  g = lz_assume_not_yet(g);
  lz_obviously(LZ_DO(g, LZ_COR, lz_true()));
  LZ_DO(lz_premise_at(g, 1), LZ_ID);
  return lz_premise_at(g, 2);
}

LzGoal *lz_have_on(LzGoal *g, const LzVars *vars, const LzFormula *set, const LzFormula *formula) {
  if (lz_formulas_has(lz_gamma(g), lz_on_set(vars, set, formula)))
    return g;
  const LzSplit cut = lz_cut(g, lz_on_set(vars, set, formula));
  lz_obviously(lz_introduce(lz_keep(cut.show, lz_sequent_constants(cut.show->sequent, vars))));
  return cut.use;
}

const LzPoly *lz_minimum_on(LzGoal **g, const LzVars *vars, const LzFormula *set,
                            const LzPoly *radius, const LzPoly *v) {
  const LzName name = lz_fresh(*g, v->vars, "m");
  *g = lz_have_on(lz_have_on(*g, vars, set, lz_compare_polys(lz_poly_norm(vars), LZ_LE, radius)),
                  vars, set, lz_atom(v, LZ_GT));
  *g = LZ_DO(*g, LZ_LEMMA_MINIMUM, set, .vars = vars, .bound = lz_term_poly(radius),
             .term = lz_term_poly(v), .name = name);
  while (!lz_failed(*g) && lz_newest(*g)->kind == LZ_IMPLY)
    *g = lz_detach(*g, lz_newest(*g));
  *g = LZ_DO(*g, LZ_EXISTS_LEFT, lz_newest(*g), .name = name);
  *g = LZ_DO(*g, LZ_LEFT, lz_newest(*g));
  return lz_poly_var(name);
}
