/* Draws a scene, and tells what is where. */
#pragma once

#include "ui/plot/canvas.h"

void lz_portrait_draw(const LzScene *scene, const LzCanvas *canvas, cairo_t *cr);

/* The roles whose sets are at `pixel`, as bits 1 << role. A curve or a point counts within a few
 * pixels. The domain counts where it is hatched too, unless something else is there. */
unsigned lz_portrait_roles_at(const LzScene *scene, const LzCanvas *canvas, LzPoint pixel);
