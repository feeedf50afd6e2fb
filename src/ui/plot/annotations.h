/* The axes of a portrait, with their numbers and names. */
#pragma once

#include "ui/plot/canvas.h"

void lz_draw_axes(const LzCanvas *canvas, cairo_t *cr);
void lz_draw_scale(const LzCanvas *canvas, cairo_t *cr);
/* `top` is where the legend ends. */
void lz_draw_axis_names(const LzCanvas *canvas, cairo_t *cr, double top);

/* A pooled number with that many significant digits. */
const char *lz_number_text(double value, int digits);
/* The least of 1, 2 and 5 times a power of ten that is at least `least`. */
double lz_round_step(double least);
