/* Progress formulas: where a solution stays in a set for a moment. */
#pragma once

#include "engine/logic/formula.h"

enum { LZ_MAX_PROGRESS_DEPTH = 32 };

typedef struct {
  const LzOde *ode;
  unsigned depth; /* how many of p, ṗ, p̈, … to look at */
  /* May be NULL. A row p, g₀, …, gₙ₋₁ says that the n-th Lie derivative pₙ is Σ gᵢ·pᵢ. Then p stays
   * 0 once p₀ … pₙ₋₁ are, and the formula for p is exact. A row for which this fails is ignored,
   * and so is one whose gᵢ may not be continuous. */
  const LzPolyRows *ranks;
  bool is_backward;
} LzProgress;

typedef enum { LZ_NECESSARY, LZ_SUFFICIENT } LzApproximation;

/* A condition for the solution to lie in `set` throughout some open interval just after now, or
 * just before. `set` has no quantifier or modality. */
const LzFormula *lz_progress(const LzProgress *how, const LzFormula *set, LzApproximation side);
