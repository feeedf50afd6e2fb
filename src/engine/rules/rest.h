/* Solutions that start at an equilibrium stay there. */
#pragma once

#include "engine/rules/goal.h"

/* For a box: adds to its domain that the rates are 0, for the groups of variables whose rates are
 * so at the start. */
LzGoal *lz_use_rest(LzGoal *g);
