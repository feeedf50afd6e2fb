/* SPc, on a part of a set that is given. */
#pragma once

#include "engine/search/attempt.h"

/* The staging set is `within`, less what is known to be of no concern, such as the goal. */
const LzProof *lz_stage_within(const LzSearch *s, const LzProof *leaf, const LzFormula *within);
