/* Flow, for a goal with room inside it, or on a surface that solutions may cross. */
#include "engine/rules/crossing.h"
#include "engine/search/features.h"
#include "engine/search/premises.h"

const LzProof *lz_by_flow(const LzSearch *s, const LzProof *leaf) {
  LzCrossing crossing;
  const LzFormula *goal =
      lz_crossing_find(leaf->goal, &crossing) ? crossing.rest : leaf->goal->claim->body;
  const LzFormula *inside = lz_not(lz_closure(lz_not(goal)));
  const bool has_room = lz_points_in(inside, inside->free, 1)->n > 0 ||
                        !lz_search_implies(s, leaf->goal, inside, lz_false());
  return has_room ? lz_try(s, leaf, lz_command_new("Flow")) : NULL;
}
