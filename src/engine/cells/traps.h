/* Traps: sets from which other rules show that the goal is never reached. They stand for cells
 * where solutions run away, end at a pole, or circle without being attracted. */
#pragma once

#include "engine/cells/cover.h"

LzTrapFinder lz_traps_find;
