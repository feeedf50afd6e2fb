#include "engine/rules/lasting.h"

#include "engine/logic/normal.h"
#include "engine/logic/regular.h"
#include "engine/rules/modal.h"
#include "engine/rules/tactics.h"

const LzFormulas *lz_lasting_facts(const LzGoal *g) {
  const LzFormulas *facts = lz_formulas_empty();
  LZ_EACH (box, lz_claim(g)->ode ? lz_gamma(g) : NULL)
    if (box->kind == LZ_BOX && box->domain->kind == LZ_TRUE && !box->body->has_modality &&
        !box->body->has_quantifier && lz_ode_equal(box->ode, lz_claim(g)->ode))
      facts = lz_formulas_add(facts, box);
  return facts;
}

/* Closes [f][f]C from the assumption [f]C. It is Chain, read backwards. */
static void twice(LzGoal *g, const LzFormula *box) {
  const LzFormula *both = lz_claim(g), *breach = lz_formula_negation(box->body),
                  *breaks = lz_diamond(box->ode, lz_true(), breach);
  g = lz_contradict_box(LZ_DO(lz_keep(g, lz_formulas_of(box)), LZ_CONTRA), box);
  g = LZ_DO(LZ_DO(LZ_DO(g, LZ_CHAIN), LZ_DUAL), LZ_RIGHT);
  const LzSplit k = LZ_SPLIT(LZ_DO(g, LZ_LEFT, lz_not(both)), LZ_K, lz_not(breaks));
  LZ_DO(k.use, LZ_ID);
  g = LZ_DO(LZ_DO(LZ_DO(k.show, LZ_DW), LZ_RIGHT), LZ_CONTRA);
  g = LZ_DO(LZ_DO(LZ_DO(g, LZ_LEFT, lz_not(breaks)), LZ_DUAL), LZ_RIGHT);
  LZ_DO(lz_strengthen(LZ_DO(g, LZ_LEFT, lz_not(box)), lz_not(breach)), LZ_ID);
}

const LzFormulas *lz_with_present(const LzFormulas *facts) {
  LZ_EACH (box, facts)
    if (lz_ode_regular(box->ode)->kind == LZ_TRUE)
      facts = lz_formulas_include(facts, box->body);
  return facts;
}

LzGoal *lz_later_with(LzGoal *g, const LzFormulas *facts) {
  LZ_EACH (box, facts) {
    const LzSplit k = LZ_SPLIT(g, LZ_K, box);
    twice(lz_widen(k.use, lz_true()), box);
    g = k.show;
  }
  g = LZ_DO(g, LZ_DW);
  for (size_t i = 0; i < facts->n; i++)
    g = LZ_DO(g, LZ_RIGHT);
  LZ_EACH (box, facts)
    g = LZ_DO(g, LZ_DX_LEFT, box);
  return g;
}

LzSplit lz_reach_with(LzGoal *g, const LzFormula *goal, const LzFormulas *facts) {
  if (lz_failed(g) || facts->n == 0)
    return lz_strengthen_goal(g, goal);
  const LzFormula *claim = lz_claim(g);
  const LzSplit refined = lz_refine(g, lz_diamond(claim->ode, claim->domain, goal));
  const LzSplit k = LZ_SPLIT(refined.use, LZ_K, lz_not(claim->body));
  LZ_DO(k.use, LZ_ID);
  g = LZ_DO(LZ_DO(lz_later_with(k.show, facts), LZ_RIGHT), LZ_RIGHT);
  return (LzSplit){LZ_DO(g, LZ_LEFT, lz_not(claim->body)), refined.show};
}
