/* Claims near an undecided one, which ask for less and may be easier to decide. */
#pragma once

#include "engine/document/problem.h"

typedef enum { LZ_FIX_PARAMETERS, LZ_BOUND_START, LZ_SHRINK_START, LZ_WIDEN_GOAL } LzVariationKind;

typedef struct {
  LzVariationKind kind;
  const char *formula; /* for reading: what is added to the start, or the new goal */
  const char *problem; /* the whole text */
} LzVariation;
LZ_DECLARE_LIST(LzVariations, lz_variations, LzVariation)

/* Those that fit the entry's claim, and leave it a start; none unless lz_problem_split() takes it
 * apart. Parameters are fixed at their `values`. It samples sets, so it takes a moment. Pooled. */
const LzVariations *lz_variations_for(const LzEntry *entry, const LzBindings *values);
