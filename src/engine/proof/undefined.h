/* Claims that cannot be proved because a term in them is undefined. */
#pragma once

#include "engine/proof/proof.h"

/* A sentence that names a term, and a point that the assumptions allow, at which the term is
 * undefined and the claim is not true. NULL if none is found. */
const char *lz_undefined_term(const LzProofContext *context);
