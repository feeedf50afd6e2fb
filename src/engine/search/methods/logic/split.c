/* Takes apart a connective that has modalities under it. */
#include "engine/search/premises.h"

const LzProof *lz_by_split(const LzSearch *s, const LzProof *leaf) {
  return lz_try(s, leaf, lz_command_new("split"));
}
