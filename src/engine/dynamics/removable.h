/* Quotients such as v/(exp(v) − 1), which neuron models are full of: 0/0 at one value, and smooth
 * across it. */
#pragma once

#include "engine/logic/ode.h"

/* The applications of `ode` that are singular at such a value. */
const LzVars *lz_removable_applications(const LzOde *ode);
