/* Claims that speak of a fixed time, such as [f, t′=1 & t ≤ 20] P. */
#pragma once

#include "engine/logic/sequent.h"

/* The formulas t > T, for each comparison in `part` of a clock t of the claim with a time T that
 * the assumptions bound. */
const LzFormulas *lz_late_times(const LzSequent *goal, const LzFormula *part);

/* Whether the claim has such a comparison. Where its solutions are polynomials in time that does
 * not count, since the article's rules are as quick there. */
bool lz_goal_is_timed(const LzSequent *goal);
