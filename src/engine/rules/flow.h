/* What the rule Flow shares with Cells, and with those who draw it. */
#pragma once

#include "engine/rules/goal.h"

/* A box in `vars` around the starts: the bounds that are assumed, and for the rest those that
 * samples suggest. Fails if one seems to have none. */
const LzFormula *lz_start_box(LzGoal *g, const LzVars *vars);

/* A point with few digits near the middle of `box`. Pooled. */
const char *lz_place_of(const LzVars *vars, const LzRange *box);

/* The tube of the first Flow step in a derivation, or NULL if it has none. */
const LzTube *lz_goal_tube(const LzGoal *g);
