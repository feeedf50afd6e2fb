/* Equations that are linear in their variables but for bounded factors, as in v′ = −sin(x). */
#pragma once

#include "engine/rules/modal.h"

/* If `growth->equations` are such, on `growth->set` where there is one, fills in `growth` and
 * assumes that its limit holds along the claim's ODE. */
bool lz_find_linear_growth(LzGoal **g, LzGrowth *growth);
