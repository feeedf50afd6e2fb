#include "engine/derivation/established.h"

#include "engine/logic/meaning.h"

const LzSequent *lz_goal_of_claim(const LzFormula *claim, const LzFormula *start, GError **error) {
  const LzFormula *goal =
      start ? lz_meaning_refuted(lz_meaning_not_false(claim), start) : lz_meaning_true(claim);
  return lz_flaw_check(goal->flaw, error) ? lz_sequent_new(lz_formulas_empty(), goal) : NULL;
}

static bool shows(const LzTheorem *theorem, const LzFormula *claim, const LzFormula *start) {
  const LzSequent *goal = lz_goal_of_claim(claim, start, NULL);
  return goal && lz_sequent_equal(goal, lz_theorem_sequent(theorem));
}

LzEstablished lz_established(const LzFormula *claim, const LzTheorem *theorem) {
  const LzFormula *shown = lz_theorem_sequent(theorem)->claim;
  const LzFormula *start = shown->kind == LZ_AND ? shown->right->left : NULL;
  return (LzEstablished){shows(theorem, claim, NULL),
                         start && shows(theorem, claim, start) ? start : NULL};
}
