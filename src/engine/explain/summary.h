/* The reason that a verdict gives. */
#pragma once

#include "engine/proof/proof.h"

/* One to three sentences on the closed proof `root`, as prose of at most 250 words. The last writes
 * out the names that the others use. A refutation opens with `failure`, the clause on what happens.
 */
const char *lz_explanation(const LzEntry *entry, const LzProof *root, const char *failure);
