/* A goal that lies on a surface s = 0, such as t = T ∧ R, has no room for an enclosure. But a
 * solution that gets from s < 0 to s > 0, and on the way meets R wherever s = 0, has been in it. */
#pragma once

#include "engine/rules/goal.h"

typedef struct {
  const LzFormula *before; /* s < 0 */
  const LzFormula *rest;   /* R */
  const LzFormula *inner;  /* the domain, without a conjunct s ≤ 0 */
} LzCrossing;

/* Whether the goal of a diamond has an equation, or a bound that the domain shares from the other
 * side as in ⟨f & t ≤ T⟩ t ≥ T, and the starts seem to lie on one side of it. */
bool lz_crossing_find(const LzSequent *goal, LzCrossing *crossing);

/* For a goal that assumes s < 0. Returns ⟨f & inner ∧ (s ≠ 0 ∨ R)⟩ s > 0. */
LzGoal *lz_cross(LzGoal *g, const LzCrossing *crossing);
