/* A set in space, as the outlines of its slices along each axis. */
#pragma once

#include "ui/plot/scene_model.h"

/* Of the part that is in the scene's frame. Pooled. */
const LzWires *lz_wires_of_set(const LzScene *scene, const LzFormula *set);
