/* Removes the domain of a diamond, so that the article's other rules apply. */
#include "engine/search/premises.h"

const LzProof *lz_by_domain_removal(const LzSearch *s, const LzProof *leaf) {
  return lz_try_domain(s, leaf, lz_true());
}
