/* Gives the rows of the table their turns on some goals, in rounds with growing budgets.
 *
 * Turns have a fixed order, and the first that succeeds wins. What a turn does depends only on the
 * earlier turns of its row on its goal. So threads may take turns early, and the result is the
 * same on any number of them, under any load. */
#pragma once

#include "engine/search/options.h"
#include "engine/search/table.h"

typedef struct {
  const LzProof *leaf;
  unsigned kinds; /* of the methods that may be tried */
} LzAssignment;

typedef struct {
  const LzProof *proof;      /* a new root if it is a refutation; or NULL, and then: */
  const LzSurvey *survey;    /* may be NULL */
  LzStuck stuck;             /* held, not owned */
  const LzTexts *unfinished; /* the words, translated, of the rows that had more to try */
} LzResult;
LZ_DECLARE_LIST(LzResults, lz_results, LzResult)

enum { LZ_ALL_ROUNDS = 14 };

/* A result for each of `n` assignments. A refutation ends the work on all. */
const LzResults *lz_schedule(const LzProofContext *context, const LzSearchOptions *options,
                             const LzAssignment *assignments, size_t n, unsigned rounds);
