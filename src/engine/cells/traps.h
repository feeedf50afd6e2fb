/* Traps: unbounded sets from which the goal is never reached. They stand for the cells that would
 * have to follow a solution that runs away. */
#pragma once

#include "engine/cells/cover.h"

LzTrapFinder lz_traps_find;
