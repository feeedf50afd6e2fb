#include "engine/logic/refutation.h"

const LzFormula *lz_refutation_claim(const LzFormula *claim, const LzFormula *start) {
  const LzFormula *exists = start;
  for (size_t i = start->free->n; i > 0; i--)
    exists = lz_quantify(LZ_EXISTS, start->free->at[i - 1], exists);
  return lz_connect(LZ_AND, exists, lz_connect(LZ_IMPLY, start, lz_not(claim)));
}

const LzFormula *lz_refutation_start(const LzFormula *claim, const LzSequent *sequent) {
  const LzFormula *start = sequent->claim->kind == LZ_AND ? sequent->claim->right->left : NULL;
  return start && lz_sequent_equal(sequent, lz_sequent_new(lz_formulas_empty(),
                                                           lz_refutation_claim(claim, start)))
             ? start
             : NULL;
}
