/* Steps whose argument is a conjunction, of which only the parts that are needed are kept. */
#pragma once

#include "engine/search/premises.h"

/* The step `rule` with the conjunction of `parts` as its argument `name`. Its premise "then" is
 * closed first, by `method`; then parts are left out where that proof allows it, and `other` closes
 * what is left open. */
const LzProof *lz_with_parts(const LzSearch *s, const LzProof *leaf, const char *rule,
                             const char *name, const LzFormulas *parts, LzMethod *method,
                             LzMethod *other);

/* The same proof with a simpler staging set, if it is SPc after cuts. `proof` may be NULL. */
const LzProof *lz_simplify_staging(const LzSearch *s, const LzProof *proof);
