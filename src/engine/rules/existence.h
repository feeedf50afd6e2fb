/* What existence.c and bounds.c share. */
#pragma once

#include "engine/rules/automatic.h"
#include "engine/rules/modal.h"

/* l and m that bound the growth of the affine part of `group`. If `squares` is not NULL, it is set
 * to a sum of squares that shows so. */
LzGrowth lz_affine_growth(const LzOde *group, const LzProducts **squares);

/* The goal assumes [f]¬P. Looks for a limit on the growth of `growth->equations` that mentions none
 * of `later`, and if it finds one, fills in `growth` and assumes that it holds along f. */
bool lz_find_growth(LzGoal **g, LzGrowth *growth, const LzVars *later, LzExistence how);
