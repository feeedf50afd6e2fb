/* The words and numbers on a portrait. */
#pragma once

#include "ui/plot/canvas.h"

void lz_draw_axes(const LzCanvas *canvas, cairo_t *cr);
void lz_draw_scale(const LzCanvas *canvas, cairo_t *cr);
void lz_draw_legend(const LzScene *scene, const LzCanvas *canvas, cairo_t *cr);
