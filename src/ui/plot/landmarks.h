/* Points that show where a scene's sets and equilibria are, as rows. All results are pooled. */
#pragma once

#include "ui/plot/scene_model.h"

/* Up to `wanted` points of `set`, where the variables off the axes have the scene's values. */
const LzRows *lz_scene_samples(const LzScene *scene, const LzFormula *set, size_t wanted);
/* Whether `set` seems to be bounded along the axes. */
bool lz_scene_bounds(const LzScene *scene, const LzFormula *set);
/* All of a bounded set, and of another the part of its boundary that is near the row `from`. */
const LzRows *lz_role_landmarks(const LzScene *scene, LzRole role, const double *from);
/* Of a periodic row of equilibria, only those that are nearest to `from`. */
const LzRows *lz_rest_landmarks(const LzScene *scene, const double *from);
