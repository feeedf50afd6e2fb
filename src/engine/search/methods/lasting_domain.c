/* Existence within a domain: solutions stay in it, and last. */
#include "engine/search/premises.h"

const LzProof *lz_by_lasting_domain(const LzSearch *s, const LzProof *leaf) {
  return lz_try(s, leaf, lz_command_new("DR"));
}
