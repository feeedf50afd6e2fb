#include "engine/rules/clearance.h"

#include "engine/logic/normal.h"
#include "engine/logic/regular.h"
#include "engine/rules/automatic.h"
#include "engine/rules/groups.h"

static const long divisors[] = {1, 4, 100, 1000000};

static bool follows(const LzGoal *g, const LzFormulas *assumptions, const LzFormula *claim) {
  return lz_ask(g, lz_sequent_new(assumptions, claim), LZ_EFFORT_QUICK)->theorem;
}

/* Assumes that `set` holds along the claim's ODE, if that is routine. */
static bool have_invariant(LzGoal **g, const LzFormula *set) {
  const LzFormula *box = lz_box(lz_claim(*g)->ode, lz_true(), set);
  const LzTheorem *theorem =
      follows(*g, lz_without_modalities(lz_gamma(*g)), set)
          ? lz_prove_box(&(*g)->work->prover, lz_sequent_new(lz_gamma(*g), box), LZ_EFFORT_QUICK)
          : NULL;
  if (theorem) {
    const LzSplit cut = lz_cut(*g, box);
    lz_close(cut.show, theorem);
    *g = cut.use;
  }
  return theorem;
}

/* An invariant that keeps `p`, which starts positive, away from 0: a number, the signs of its
 * variables, or its own value at the start. */
static const LzFormula *keep_away(LzGoal **g, const LzPoly *p) {
  for (size_t i = 0; i < G_N_ELEMENTS(divisors); i++) {
    const LzFormula *far =
        lz_compare_polys(p, LZ_GE, lz_poly_div(lz_poly_int(1), lz_poly_int(divisors[i])));
    if (have_invariant(g, far))
      return far;
  }
  const LzVars *moved = lz_claim(*g)->ode->moved;
  const LzFormula *signs = lz_true();
  LZ_EACH (var, lz_vars_shared(p->vars, moved))
    signs = lz_and(signs, lz_atom(lz_poly_var(var), LZ_GE));
  if (follows(*g, lz_formulas_add(lz_sequent_constants((*g)->sequent, moved), signs),
              lz_atom(p, LZ_GT)) &&
      have_invariant(g, signs))
    return signs;
  const LzName r = lz_fresh(*g, NULL, "r");
  const LzFormula *is_positive = lz_atom(lz_poly_var(r), LZ_GT);
  const LzSplit cut = lz_cut(lz_let(*g, r, p), is_positive);
  lz_leave_condition(cut.show);
  *g = cut.use;
  const LzFormula *rises = lz_compare_polys(p, LZ_GE, lz_poly_var(r));
  return have_invariant(g, rises) ? rises : NULL;
}

const LzFormula *lz_find_clearance(LzGoal **g, const LzOde *group, const LzFormula *known,
                                   const LzVars *beyond, bool searches) {
  const LzOde *ode = lz_claim(*g)->ode;
  const LzFormula *regular = lz_group_regular(group, ode), *set = lz_true();
  LZ_EACH (part, lz_formula_operands(lz_formula_normal(known), LZ_AND))
    if (lz_vars_common(part->free, regular->free) && !lz_vars_common(part->free, beyond) &&
        lz_formula_is_closed(lz_and(set, part), ode->moved))
      set = lz_and(set, part);
  LZ_EACH (edge, lz_formula_operands(regular, LZ_AND)) {
    if (follows(*g, lz_formulas_add(lz_sequent_constants((*g)->sequent, ode->moved), set), edge))
      continue;
    const LzFormulas *start = lz_without_modalities(lz_gamma(*g));
    const LzPoly *p =
        follows(*g, start, lz_atom(edge->poly, LZ_GT)) ? edge->poly : lz_poly_neg(edge->poly);
    const LzFormula *more = searches && !lz_failed(*g) && follows(*g, start, lz_atom(p, LZ_GT))
                                ? keep_away(g, p)
                                : NULL;
    if (!more)
      return NULL;
    set = lz_and(set, more);
  }
  return set;
}

const LzTheorem *lz_prove_margin(const LzProver *prover, const LzSequent *goal, LzEffort effort) {
  const LzFormula *body = goal->claim->body;
  if (goal->claim->kind != LZ_EXISTS || body->kind != LZ_AND || body->right->kind != LZ_BOX ||
      !lz_formula_equal(body->left, lz_atom(lz_poly_var(goal->claim->var), LZ_GT)))
    return NULL;
  const LzPolys *margins = lz_polys_empty();
  for (size_t i = 0; i < G_N_ELEMENTS(divisors); i++)
    margins = lz_polys_add(margins, lz_poly_div(lz_poly_int(1), lz_poly_int(divisors[i])));
  LZ_EACH (part, lz_formula_operands(body->right->body, LZ_AND))
    if (part->poly)
      margins = lz_polys_add(margins, lz_poly_coefficient(part->poly, goal->claim->var, 0));
  LZ_EACH (margin, margins) {
    LzGoal *root = lz_goal_new(prover, goal);
    lz_leave(lz_witness(root, lz_term_poly(margin)), "then");
    const LzTheorem *theorem = lz_prove_rest(root, MIN(effort, LZ_EFFORT_QUICK)).theorem;
    if (theorem)
      return theorem;
  }
  return NULL;
}
