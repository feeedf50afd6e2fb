/* The orbits of a scene. */
#pragma once

#include "ui/plot/scene_model.h"

/* Sets the traces, the focus, the cycles and the horizon of a scene that is being built. `mark` is
 * the row of its counterexample, or NULL. Orbits that only stand for a missing start set give way
 * to the user's own, unless `keeps_samples`. */
void lz_scene_add_traces(LzScene *scene, const double *mark, bool keeps_samples,
                         GCancellable *cancellable);
