/* LaSalle, with an energy whose level bounds the solutions. */
#include "engine/rules/groups.h"
#include "engine/search/descent.h"
#include "engine/search/table.h"

const LzProof *lz_by_weak(const LzSearch *s, const LzProof *leaf) {
  const LzFormula *claim = leaf->goal->claim;
  const LzOde *ode = lz_upstream(claim->ode, claim->body->free);
  const LzProof *proof = NULL;
  LZ_EACH (energy, ode->moved->n > 1 ? lz_descents(s, leaf, ode, lz_search_known(s, leaf)) : NULL)
    proof = proof ? proof : lz_reach_by_energy(s, leaf, energy);
  return proof;
}
