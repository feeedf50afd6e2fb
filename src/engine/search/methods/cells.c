/* Cells, where the starts are bounded and the variables that vary are few. */
#include "engine/search/premises.h"

const LzProof *lz_by_cells(const LzSearch *s, const LzProof *leaf) {
  enum { MAX_MOVING = 4 };
  const LzFormula *claim = leaf->goal->claim;
  return claim->ode->moved->n <= MAX_MOVING && !claim->has_quantifier
             ? lz_try(s, leaf, lz_command_new("Cells"))
             : NULL;
}
