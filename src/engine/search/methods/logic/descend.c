/* Descend, which needs no number for the level that lies in the goal. So it serves where the energy
 * or the goal has parameters. */
#include "engine/rules/derived.h"
#include "engine/rules/groups.h"
#include "engine/search/descent.h"
#include "engine/search/table.h"

const LzProof *lz_by_descend(const LzSearch *s, const LzProof *leaf) {
  const LzFormula *claim = leaf->goal->claim;
  const LzOde *ode = lz_upstream(claim->ode, lz_inner_modality(claim)->body->free);
  const LzProof *proof = NULL;
  LZ_EACH (energy, ode->moved->n > 0 ? lz_descents(s, leaf, ode, lz_search_known(s, leaf)) : NULL)
    proof = proof ? proof : lz_settle_by_energy(s, leaf, energy);
  return proof;
}
