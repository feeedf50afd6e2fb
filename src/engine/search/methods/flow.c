/* Flow, for a goal with room inside it. */
#include "engine/search/features.h"
#include "engine/search/premises.h"

const LzProof *lz_by_flow(const LzSearch *s, const LzProof *leaf) {
  const LzFormula *inside = lz_not(lz_closure(lz_not(leaf->goal->claim->body)));
  return lz_points_in(inside, inside->free, 1)->n > 0 ? lz_try(s, leaf, lz_command_new("Flow"))
                                                      : NULL;
}
