/* Streamlines that keep an even distance on the canvas, by Jobard and Lefer's method. */
#pragma once

#include "ui/plot/canvas.h"

/* Each runs with the flow. */
const LzCurves *lz_streamlines_new(const LzScene *scene, const LzCanvas *canvas);
