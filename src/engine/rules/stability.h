/* Lyapunov stability of a point c:  ∀ε (ε > 0 → ∃δ (δ > 0 ∧ ∀x (‖x−c‖² < δ² → [f] ‖x−c‖² < ε²))).
 */
#pragma once

#include "engine/logic/sequent.h"

/* The part after ∃δ. δ may stand for δ², ≤ for <, and any constant for ε². */
typedef struct {
  const LzFormula *all;  /* ∀x (…) */
  const LzFormula *near; /* what it assumes of x */
  const LzFormula *box;
  const LzVars *vars; /* x, which are the variables that move */
  const LzBindings *centre;
  const LzPoly *distance; /* ‖x−c‖² */
  const LzPoly *room;     /* ε² */
  LzName delta;
} LzStability;

/* Pooled; NULL unless `formula` has that form: from ∃δ on, or for the second, from ∀x on. */
const LzStability *lz_stability_claimed(const LzFormula *formula);
const LzStability *lz_stability_given(const LzFormula *formula);
/* The first assumption of `goal` with the second form. */
const LzStability *lz_stability_assumed(const LzSequent *goal);
