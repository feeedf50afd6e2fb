/* Goals that need no step: arithmetic, plain invariants and plain existence. */
#include "engine/search/table.h"

const LzProof *lz_by_routine(const LzSearch *s, const LzProof *leaf) {
  return lz_without_step(s, leaf);
}
