/* Why a closed goal holds, from the steps that the kernel has checked. */
#pragma once

#include "engine/explain/topic.h"

/* Clauses of prose, in the order of the argument. Steps more than `depth` below only say what they
 * show. */
const LzTexts *lz_why(const LzTopic *topic, unsigned depth);

/* One to three sentences on the closed proof `root`, as prose of at most 250 words. The last writes
 * out the names that the others use. A refutation opens with `failure`, the clause on what happens.
 */
const char *lz_explanation(const LzEntry *entry, const LzProof *root, const char *failure);
