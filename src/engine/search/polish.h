/* Makes a proof that the search has found easier to read. */
#pragma once

#include "engine/proof/proof.h"

/* A closed tree for the goal of `proof`, with fewer steps, lower degrees or smaller coefficients;
 * or `proof` itself. Its work is counted, so the result is the same each time. */
const LzProof *lz_polish(const LzProofContext *context, const LzProof *proof);
