/* The names of values at the start of an ODE. */
#pragma once

#include "engine/logic/term.h"

/* The variable old(`name`); and the x of old(x), or NULL for any other name. */
LzName lz_name_old(LzName name);
LzName lz_name_of_old(LzName old);
bool lz_vars_have_old(const LzVars *vars);
