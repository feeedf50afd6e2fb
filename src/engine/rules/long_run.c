/* Settle, Descend and Recur: a modality after another. */
#include "engine/logic/normal.h"
#include "engine/logic/regular.h"
#include "engine/rules/derived.h"
#include "engine/rules/lasting.h"
#include "engine/rules/pursuit.h"

const LzFormula *lz_inner_modality(const LzFormula *claim) {
  const LzFormula *body = claim->ode ? claim->body : NULL,
                  *inner = body && body->kind == LZ_NOT ? body->body : body;
  if (!inner || !inner->ode || inner->body->has_modality || inner->body->has_quantifier)
    return NULL;
  if (inner == body)
    return inner;
  return inner->kind == LZ_BOX
             ? lz_diamond(inner->ode, inner->domain, lz_formula_negation(inner->body))
             : lz_box(inner->ode, inner->domain, lz_not(inner->body));
}

/* The claim is the postcondition of `outer`, and `set` is assumed. Returns its inner modality. */
static LzGoal *inner_claim(LzGoal *g, const LzFormula *outer, const LzFormulas *known) {
  const LzFormula *body = outer->body;
  g = lz_restate(g, known, body);
  if (body->kind == LZ_NOT) {
    g = LZ_DO(g, LZ_RIGHT);
    g = lz_keep(body->body->kind == LZ_BOX ? lz_contradict_box(g, body->body)
                                           : lz_contradict(g, body->body),
                known);
  }
  return g;
}

static const LzFormula *closure_of(const LzFormula *normal) {
  if (normal->left)
    return lz_connect(normal->kind, closure_of(normal->left), closure_of(normal->right));
  return normal->kind == LZ_ATOM && normal->relation == LZ_GT ? lz_atom(normal->poly, LZ_GE)
                                                              : normal;
}

static const LzFormulas *known_in(const LzGoal *g, const LzFormulas *facts, const LzFormula *set) {
  const LzFormula *claim = lz_claim(g);
  const LzFormulas *known = lz_formulas_add(
      lz_formulas_join(lz_sequent_constants(g->sequent, claim->ode->moved), lz_with_present(facts)),
      claim->domain);
  return lz_sequent_new(lz_formulas_add(lz_formulas_add(known, lz_ode_regular(claim->ode)), set),
                        claim)
      ->assumptions;
}

void lz_derive_settle(LzGoal *g, const LzArgument *arguments) {
  const LzFormula *claim = lz_claim(g), *inner = lz_inner_modality(claim);
  if (!inner || inner->kind != LZ_BOX) {
    lz_fail(g, claim, _("it needs a box after the diamond"));
    return;
  }
  const LzFormulas *facts = lz_lasting_facts(g);
  const LzSplit premises = lz_reach_with(g, arguments[0].formula, facts);
  lz_leave(inner_claim(premises.show, claim, known_in(g, facts, arguments[0].formula)), "then");
  lz_leave(premises.use, "reach");
}

/* On the compact part of S that is not well inside P, V has a positive minimum m. A solution that
 * gets below m stays there, and so in P. */
void lz_derive_descend(LzGoal *g, const LzArgument *arguments) {
  const LzFormula *claim = lz_claim(g), *inner = lz_inner_modality(claim),
                  *set = arguments[0].formula;
  if (!inner || inner->kind != LZ_BOX || !lz_ode_equal(inner->ode, claim->ode)) {
    lz_fail(g, claim, _("it needs a box after the diamond, with the same equations"));
    return;
  }
  const LzPoly *v = arguments[1].poly;
  const LzFormulas *gamma = lz_gamma(g);
  const LzFormula *stay = lz_box(claim->ode, lz_true(), set),
                  *rim = lz_and(set, closure_of(lz_formula_negation(inner->body)));
  const LzVars *moved = claim->ode->moved,
               *vars = lz_vars_shared(moved, lz_vars_union(rim->free, v->vars));
  g = lz_require(g, gamma, stay, "stay");
  g = lz_require_on(g, gamma, moved, set, lz_atom(lz_derivative(v, claim->ode, 1), LZ_LE), "step");
  g = lz_require_on(g, gamma, moved, rim, lz_atom(v, LZ_GT), "above");
  const LzPoly *radius = lz_require_bounded(&g, gamma, vars, rim, arguments[2].poly),
               *least = lz_minimum_on(&g, vars, rim, radius, v);
  const LzFormula *low = lz_compare_polys(v, LZ_LT, least);
  const LzSplit premises = lz_reach_with(g, low, lz_formulas_of(stay));
  const LzFormulas *known =
      lz_formulas_add(lz_formulas_add(lz_sequent_constants(g->sequent, moved), stay), low);
  lz_by_domain(lz_integrate(
      lz_use_box(inner_claim(premises.show, claim, lz_sequent_new(known, claim)->assumptions),
                 stay),
      low));
  const LzFormula *positive = lz_atom(least, LZ_GT);
  lz_leave(lz_keep(lz_have(premises.use, positive),
                   lz_formulas_add(lz_formulas_include(gamma, stay), positive)),
           "reach");
}

void lz_derive_recur(LzGoal *g, const LzArgument *arguments) {
  const LzFormula *claim = lz_claim(g), *inner = lz_inner_modality(claim);
  if (!inner || inner->kind != LZ_DIAMOND) {
    lz_fail(g, claim, _("it needs a diamond after the box"));
    return;
  }
  const LzSplit premises = LZ_SPLIT(g, LZ_K, arguments[0].formula);
  if (arguments[0].formula->kind == LZ_TRUE)
    lz_by_domain(premises.use);
  else
    lz_leave(premises.use, "holds");
  const LzFormulas *facts = lz_lasting_facts(g);
  lz_leave(inner_claim(LZ_DO(lz_later_with(premises.show, facts), LZ_RIGHT), claim,
                       known_in(g, facts, arguments[0].formula)),
           "reach");
}
