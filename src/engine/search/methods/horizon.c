/* A box that says nothing after some time: Flow follows its solutions until then. */
#include "engine/logic/normal.h"
#include "engine/search/parts.h"
#include "engine/search/timing.h"

const LzProof *lz_by_horizon(const LzSearch *s, const LzProof *leaf) {
  const LzFormula *claim = leaf->goal->claim;
  LZ_EACH (late, lz_late_times(leaf->goal, claim->body))
    if (lz_search_implies(s, leaf->goal, late, claim->body))
      return lz_with_parts(s, leaf, "Chain", "via", lz_formulas_of(late), lz_solve_by_cuts,
                           lz_by_flow);
  return claim->domain->kind == LZ_TRUE
             ? NULL
             : lz_with_parts(s, leaf, "Chain", "via",
                             lz_formulas_of(lz_formula_negation(claim->domain)), lz_without_step,
                             lz_by_flow);
}
