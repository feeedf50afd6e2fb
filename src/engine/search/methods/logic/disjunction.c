/* Parts the starts by a disjunction that is assumed. */
#include "engine/search/premises.h"

const LzProof *lz_by_disjunction(const LzSearch *s, const LzProof *leaf) {
  const LzProof *proof = NULL;
  LZ_EACH (assumption, leaf->goal->assumptions)
    if (!proof && assumption->kind == LZ_OR && !assumption->has_modality)
      proof = lz_try_part(s, 0.9, leaf, lz_step_on("split", "assumption", assumption));
  return proof;
}
