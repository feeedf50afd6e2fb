/* Where the orbits of a scene's start set begin. */
#pragma once

#include "ui/plot/scene_model.h"

/* At most `wanted` rows, spread over the start set in the view, or if it is not there, elsewhere.
 * Without a start set they are samples of the flow. */
const LzRows *lz_choose_starts(const LzScene *scene, size_t wanted);
