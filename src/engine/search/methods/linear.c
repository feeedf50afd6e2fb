/* A stable affine field, of any size: its Lyapunov function falls steadily until it is in the goal.
 */
#include "engine/search/basin.h"
#include "engine/search/features.h"
#include "engine/search/premises.h"

const LzProof *lz_by_linear(const LzSearch *s, const LzProof *leaf) {
  const LzFormula *claim = leaf->goal->claim;
  const LzOde *ode = lz_upstream(claim->ode, claim->body->free);
  const LzBasin *basin =
      !ode->has_function && lz_group_is_affine(ode) ? lz_basin_within(s, leaf, claim->body) : NULL;
  const LzProof *node = basin ? lz_step_begin(s, leaf, lz_step_on("M", "post", basin->set)) : NULL,
                *way = lz_premise_named(node, "reach"),
                *proof = way ? lz_reach_basin(s, way, basin) : NULL;
  return proof ? lz_step_finish(s, lz_proof_replace(node, way, proof), lz_without_step) : NULL;
}
