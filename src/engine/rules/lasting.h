/* What holds for all time from the start also does so from any later state. */
#pragma once

#include "engine/rules/goal.h"

/* The assumptions [f]C, without a domain, for the very ODE of the claim. */
const LzFormulas *lz_lasting_facts(const LzGoal *g);

/* For a box, of which `facts` are such assumptions: its postcondition as the claim, with them. */
LzGoal *lz_later_with(LzGoal *g, const LzFormulas *facts);

/* M for ⟨f & Q⟩P: `show` is P from `goal` and `facts`, and `use` is ⟨f & Q⟩`goal`. */
LzSplit lz_reach_with(LzGoal *g, const LzFormula *goal, const LzFormulas *facts);

/* `facts`, and what those that need no condition for it say of the present state. */
const LzFormulas *lz_with_present(const LzFormulas *facts);
