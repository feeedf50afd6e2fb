/* Cells for the user. */
#include "engine/cells/traps.h"
#include "engine/rules/derived.h"

void lz_derive_cells(LzGoal *g, const LzArgument *arguments) {
  lz_leave(lz_cells_cover(g, arguments[0].formula, lz_traps_find), "start");
}
