#include "engine/derivation/established.h"

#include "engine/logic/divisor.h"
#include "engine/logic/refutation.h"

const LzSequent *lz_goal_of_claim(const LzFormula *claim, const LzFormula *start, GError **error) {
  const LzBindings *inverses = NULL;
  const LzFormula *meaning = lz_divisors_eliminate(claim, &inverses, error);
  if (!meaning)
    return NULL;
  return lz_sequent_new(lz_formulas_empty(),
                        start ? lz_refutation_claim(meaning, inverses, start) : meaning);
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
