/* What simulation from the corners of cells says of them, before any is flown. */
#pragma once

#include "engine/cells/sortie.h"

/* Surveys `n` cells, best near one another. Only starts on the `wanted` side are expected, unless
 * that is neither. */
void lz_sorties_survey(const LzHand *hand, LzSortie *sorties, size_t n, LzSide wanted);
