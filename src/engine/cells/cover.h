/* From an atlas to the kernel's step. */
#pragma once

#include "engine/cells/hand.h"
#include "engine/rules/goal.h"

/* Looks for traps where solutions have escaped. Returns whether it has added one. */
typedef bool LzTrapFinder(LzAtlas *atlas, const LzProver *prover);

/* A diamond without those parts of its domain that hold until the goal is reached, where that comes
 * to the same for a start in the domain. Flights can then cross into a goal at the domain's edge.
 */
const LzFormula *lz_cells_widened(const LzFormula *claim, LzDeadline deadline);

/* Applies Cells to `g`, whose claim is one of the atlas's or widens to it, and returns the premise
 * Γ ⊢ `starts`. NULL unless the atlas covers them. */
LzGoal *lz_cells_apply(LzGoal *g, const LzAtlas *atlas, const LzFormula *starts);

/* The same with an atlas that is planned for the purpose, and with a `box` that is found if it is
 * NULL; or else fails. A plan that a budget cuts short is kept for the next. `finder` may be NULL.
 */
LzGoal *lz_cells_cover(LzGoal *g, const LzFormula *box, LzTrapFinder *finder);

/* Under this, an atlas may be put aside for lz_cells_cover(). */
const LzSequent *lz_cells_key(const LzSequent *goal);
