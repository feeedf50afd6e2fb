/* Quantities that are found by integrating a field with functions. */
#pragma once

#include "engine/dynamics/system.h"

/* First integrals of the pairs of equations in `ode` whose quotient separates; and, where positions
 * have velocities and forces have a potential, the energy that is left without friction and drive.
 * Their logarithms are defined at a start of `system`. */
const LzPolys *lz_integrals(const LzSystem *system, const LzOde *ode);
