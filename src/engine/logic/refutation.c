#include "engine/logic/refutation.h"

/* For each divisor, `claim` is d ≠ 0 ∧ (i·d = 1 → …), perhaps under an assumption. */
static const LzFormula *where_defined(const LzFormula *claim, size_t divisors) {
  if (divisors == 0)
    return claim;
  if (claim->kind == LZ_IMPLY)
    return lz_connect(LZ_IMPLY, claim->left, where_defined(claim->right, divisors));
  return lz_connect(LZ_IMPLY, claim->right->left, where_defined(claim->right->right, divisors - 1));
}

const LzFormula *lz_refutation_claim(const LzFormula *claim, const LzBindings *inverses,
                                     const LzFormula *start) {
  const LzFormula *exists = start;
  for (size_t i = start->free->n; i > 0; i--)
    exists = lz_quantify(LZ_EXISTS, start->free->at[i - 1], exists);
  return lz_connect(LZ_AND, exists,
                    lz_connect(LZ_IMPLY, start, lz_not(where_defined(claim, inverses->n))));
}
