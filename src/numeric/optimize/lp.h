/* Linear feasibility in floating point, by GLPK. */
#pragma once

#include "base/deadline.h"

typedef struct {
  unsigned row, column;
  double value;
} LzLpEntry;

/* Looks for x ≥ 0 with a·x = (0, …, 0, 1), where `entries` lists the non-zero LzLpEntry of a, each
 * place once. On success, `is_used` marks the columns of a basis that gives one. */
bool lz_lp_support(const GArray *entries, unsigned rows, unsigned columns, bool *is_used,
                   LzDeadline deadline);
