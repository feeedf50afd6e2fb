/* Keeping solutions clear of poles, and of the zeros of roots. */
#pragma once

#include "engine/rules/modal.h"

/* A closed set on which the equations of `group` are regular, and that mentions none of `beyond`;
 * or NULL. It is made of the parts of `known`, which the assumed boxes say, and if `searches`, of
 * further invariants, which are then assumed too. */
const LzFormula *lz_find_clearance(LzGoal **g, const LzOde *group, const LzFormula *known,
                                   const LzVars *beyond, bool searches);
