/* Fills, arrows and dots. Places are in pixels, and the ink is set by the caller. */
#pragma once

#include "ui/plot/canvas.h"

/* Sets the source to the tint of a role; for the domain, to the hatching of what is outside it. */
void lz_set_fill(const LzCanvas *canvas, cairo_t *cr, LzRole role);
void lz_draw_arrowhead(cairo_t *cr, LzPoint tip, double angle, double size);
void lz_draw_cross(cairo_t *cr, LzPoint at, double radius);
void lz_draw_dot(const LzCanvas *canvas, cairo_t *cr, LzPoint at, double radius, bool is_filled);
