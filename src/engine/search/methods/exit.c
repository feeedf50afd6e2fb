/* A box holds if its solutions leave the domain before they break the postcondition. */
#include "engine/logic/normal.h"
#include "engine/search/parts.h"

const LzProof *lz_by_exit(const LzSearch *s, const LzProof *leaf) {
  return lz_with_parts(s, leaf, "Chain", "via",
                       lz_formulas_of(lz_formula_negation(leaf->goal->claim->domain)),
                       lz_without_step, lz_solve_flow_first);
}
