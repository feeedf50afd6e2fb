/* What one method has worked out on one goal. It lasts from round to round, so that a larger budget
 * is spent on new work, and no other method sees it. */
#pragma once

#include "engine/arith/decide.h"

typedef struct {
  LzDecisions *decisions;
  GHashTable *answers;
} LzMemory;

/* Pooled. What it decides in arithmetic is passed on to `shared`. */
LzMemory *lz_memory_new(LzDecisions *shared);

/* Whether `question` about `goal` has been settled. The answer is pooled, and may be NULL. */
bool lz_memory_recall(const LzMemory *memory, const LzSequent *goal, const char *question,
                      const void **answer);
/* `question` is pooled text, and `answer` a value or NULL. */
void lz_memory_note(LzMemory *memory, const LzSequent *goal, const char *question,
                    const void *answer);
