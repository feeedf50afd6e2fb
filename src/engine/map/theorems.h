/* The decided tiles of a map, as theorems. */
#pragma once

#include "engine/map/plane.h"
#include "engine/map/question.h"
#include "engine/rules/goal.h"

/* Is given the theorem that `statement` is true: from some tiles, the claim of `side` holds.
 * Returns whether to go on. */
typedef bool LzMapTheoremSink(void *data, LzSide side, const LzFormula *statement,
                              const LzTheorem *theorem, GError **error);

/* Makes as many theorems as the limit on a formula's size calls for. `tiles` is an array of LzTile.
 */
bool lz_map_theorems(const LzMapQuestion *question, const LzAtlas *atlas, const GArray *tiles,
                     const LzProver *prover, LzMapTheoremSink *sink, void *data, GError **error);
