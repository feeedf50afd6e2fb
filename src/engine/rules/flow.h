/* What the rule Flow has calculated, for those who draw it. */
#pragma once

#include "engine/rules/goal.h"

/* The tube of the first Flow step in a derivation, or NULL if it has none. */
const LzTube *lz_goal_tube(const LzGoal *g);
