/* What a step rests on, as a picture: the level curves of its quantity, and the flow into its trap.
 * Both are worked out in floating point, and only illustrate. */
#pragma once

#include "ui/plot/canvas.h"

/* `trap` is the outline of the scene's own, or NULL. The curves are drawn only within it. */
void lz_draw_levels(const LzScene *scene, const LzCanvas *canvas, cairo_t *cr,
                    const LzOutline *trap);
/* The points on the outline of the layer `role` where the flow enters it, well apart. */
const LzCurve *lz_inflows(const LzScene *scene, const LzCanvas *canvas, LzRole role,
                          const LzOutline *outline);
void lz_draw_inflows(const LzScene *scene, const LzCanvas *canvas, cairo_t *cr, LzRole role,
                     const LzOutline *outline);
