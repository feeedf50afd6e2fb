/* Steps on boxes and diamonds that derived rules are written in. */
#pragma once

#include "engine/rules/tactics.h"

/* The assumptions [f & Q]R that say something along `ode` within `domain`, in an order in which
 * lz_use_box() can take them. Their equations are among those of `ode`, the variables that only
 * `ode` moves occur nowhere in them, and Q follows from `domain` and the earlier R. */
const LzFormulas *lz_compatible(const LzGoal *g, const LzOde *ode, const LzFormula *domain);

/* For a box claim: adds the postcondition of a compatible assumption, or of all, to its domain. */
LzGoal *lz_use_box(LzGoal *g, const LzFormula *box);
LzGoal *lz_use_boxes(LzGoal *g);
/* Changes the domain to one that obviously follows from it. */
LzGoal *lz_widen(LzGoal *g, const LzFormula *domain);
/* Changes the postcondition to one that, in the domain, obviously gives it. */
LzGoal *lz_strengthen(LzGoal *g, const LzFormula *post);
/* Closes a box whose postcondition is obvious in its domain. */
void lz_by_domain(LzGoal *g);
/* Assumes `box`, for which both premises of Barr are obvious. */
LzGoal *lz_have_barrier(LzGoal *g, const LzFormula *box);
/* The premises [f & Q]A and [f & Q]B of [f & Q](A ∧ B). */
LzSplit lz_box_and(LzGoal *g);

/* How fast some variables y, with y′ = g, may grow: ‖y‖² ≤ bound, or else 2y·g ≤ l·‖y‖² + m. */
typedef struct {
  const LzOde *equations;
  const LzPoly *bound, *l, *m;
  const LzFormula *set; /* closed, and clear of the poles of g; NULL if g has none */
} LzGrowth;

/* That inequality; and it together with the set. */
const LzFormula *lz_growth_limit(const LzGrowth *growth);
const LzFormula *lz_growth_condition(const LzGrowth *growth);
/* Adds the equations to a box. `show` is that the condition holds along the larger ODE. */
LzSplit lz_add_ghosts(LzGoal *g, const LzGrowth *growth);

/* For ⟨f & Q⟩P: assumes [f & Q]¬P, that the goal is never reached. */
LzGoal *lz_assume_never(LzGoal *g);
/* From the assumption ⟨f & Q⟩P: makes [f & Q]¬P the claim, whatever it was. */
LzGoal *lz_contradict(LzGoal *g, const LzFormula *diamond);
/* From the assumption [f & Q]P: makes ⟨f & Q⟩¬P the claim. */
LzGoal *lz_contradict_box(LzGoal *g, const LzFormula *box);

/* M for ⟨f & Q⟩P: `show` is that `goal` gives P, and `use` is ⟨f & Q⟩`goal`. */
LzSplit lz_strengthen_goal(LzGoal *g, const LzFormula *goal);

/* For ⟨f & Q⟩P: `show` is `diamond`, and `use` is its dual box under the assumption [f & Q]¬P. */
LzSplit lz_refine(LzGoal *g, const LzFormula *diamond);
/* Prog: `show` is [f & Q∧¬P]¬`waypoint`, and `use` is ⟨f & Q⟩`waypoint`. */
LzSplit lz_progress_to(LzGoal *g, const LzFormula *waypoint);
/* DR: `show` is [f & `domain`]Q, and `use` is ⟨f & `domain`⟩P. */
LzSplit lz_change_domain(LzGoal *g, const LzFormula *domain);
/* For ⟨f & Q⟩P: the claim Q ∧ P, and that f is regular. */
LzGoal *lz_reach_now(LzGoal *g);
/* Assumes that the ODE of the claim is regular at the start, and leaves that as a condition. */
LzGoal *lz_require_regular(LzGoal *g);
/* For ⟨f & Q⟩P where Q is obvious: assumes ¬P. */
LzGoal *lz_assume_not_yet(LzGoal *g);
/* Adds equations that nothing else reads to a diamond, ahead of its own. */
LzGoal *lz_extend(LzGoal *g, const LzOde *ghosts);

/* dGt: adds `clock`′ = 1 to either modality, and assumes `clock` = 0. */
LzGoal *lz_add_clock(LzGoal *g, LzName clock);
