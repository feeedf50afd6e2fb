/* The axes of a portrait, with their numbers and names. */
#pragma once

#include "ui/plot/canvas.h"
#include "ui/plot/numbers.h"

void lz_draw_axes(const LzCanvas *canvas, cairo_t *cr);
void lz_draw_scale(const LzCanvas *canvas, cairo_t *cr);
/* `top` is where the legend ends. */
void lz_draw_axis_names(const LzCanvas *canvas, cairo_t *cr, double top);
/* A sentence under the legend, on as many lines as it needs. */
void lz_draw_notice(const LzCanvas *canvas, cairo_t *cr, const char *text, double top);
