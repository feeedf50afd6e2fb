/* Frames what matters: the start, the goal, the equilibria, and where the orbits go. */
#pragma once

#include "ui/plot/scene_model.h"

/* What is known of the frame before there are orbits. */
typedef struct LzFraming LzFraming;

/* `mark` is a row that must be seen, or NULL. Pooled. */
const LzFraming *lz_framing_new(const LzScene *scene, const double *mark);
/* Sets the frame of `view`, with room for the scene's traces and cycles if it has any yet. */
void lz_framing_apply(const LzFraming *framing, const LzScene *scene, LzView *view);
