/* Why a closed goal holds, from the steps that the kernel has checked. */
#pragma once

#include "engine/explain/topic.h"

/* Clauses of prose, in the order of the argument. Steps more than `depth` below only say what they
 * show. */
const LzTexts *lz_why(const LzTopic *topic, unsigned depth);
