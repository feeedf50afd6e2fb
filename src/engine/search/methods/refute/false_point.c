/* Refutes a claim of arithmetic. */
#include "engine/search/hunt.h"

const LzProof *lz_by_false_point(const LzSearch *s, const LzProof *leaf) {
  return lz_hunt_by_arithmetic(s, leaf);
}
