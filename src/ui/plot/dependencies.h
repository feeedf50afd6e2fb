/* The graph of which variables an ODE's right-hand sides read, with its groups. */
#pragma once

#include "ui/plot/canvas.h"

/* Of `canvas`, only the size and the style count. */
void lz_dependencies_draw(const LzOde *ode, const LzCanvas *canvas, cairo_t *cr);
/* The same in words, pooled. */
const char *lz_dependencies_text(const LzOde *ode);
