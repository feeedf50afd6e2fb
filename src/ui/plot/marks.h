/* Fills, arrows and dots. Places are in pixels, and the ink is set by the caller. */
#pragma once

#include "ui/plot/canvas.h"

/* Sets the source to the tint of an ink; for the domain, to the hatching of what is outside it. */
void lz_set_fill(const LzCanvas *canvas, cairo_t *cr, unsigned ink);
/* The same for where the field is undefined. */
void lz_set_stippling(const LzCanvas *canvas, cairo_t *cr);
void lz_draw_arrowhead(cairo_t *cr, LzPoint tip, LzPoint heading, double size);
void lz_draw_cross(cairo_t *cr, LzPoint at, double radius);
void lz_draw_dot(const LzCanvas *canvas, cairo_t *cr, LzPoint at, double radius, bool is_filled);
/* Hollow: a diamond for a pole, a triangle where solutions may branch, and a square where the
 * simulation gave up. The other ends have no such mark. */
static inline bool lz_end_has_mark(LzOrbitEnd end) {
  return end == LZ_ORBIT_POLE || end == LZ_ORBIT_BRANCH || end == LZ_ORBIT_GAVE_UP;
}
void lz_draw_end(const LzCanvas *canvas, cairo_t *cr, LzOrbitEnd end, LzPoint at, double radius);
static inline unsigned lz_end_ink(LzOrbitEnd end) {
  return end == LZ_ORBIT_POLE ? LZ_INK_UNDEFINED : LZ_INK_AMBER;
}
void lz_draw_segment(cairo_t *cr, LzPoint from, LzPoint to);
void lz_draw_arrow(cairo_t *cr, LzPoint from, LzPoint to, double head);

typedef enum { LZ_SOLID, LZ_DASHED, LZ_DOTTED, LZ_DASH_DOTTED } LzDash;
void lz_set_stroke(cairo_t *cr, double width, LzDash dash);

/* Text on a patch of paper, moved as far as it must be to lie on the canvas. Returns its size. */
LzPoint lz_draw_label(const LzCanvas *canvas, cairo_t *cr, const char *text, LzPoint at,
                      LzPoint anchor, unsigned ink);

/* A line with an arrowhead `arrow_at` pixels along it, if it is that long. */
void lz_draw_line(const LzCanvas *canvas, cairo_t *cr, const LzPoint *pixels, size_t n,
                  double arrow_at, double arrow_size);

/* The rest take points of the plane. */

void lz_draw_path(const LzCanvas *canvas, cairo_t *cr, const LzPoint *points, size_t n,
                  double arrow_at, double arrow_size);
const LzOutline *lz_canvas_outline(const LzCanvas *canvas, const LzShape *shape);
/* Paints the inside of such an outline, or its outside. */
void lz_fill_outline(const LzCanvas *canvas, cairo_t *cr, const LzOutline *outline, bool is_inside);
/* A boundary that does not belong to the set is dashed. */
void lz_stroke_outline(const LzCanvas *canvas, cairo_t *cr, const LzOutline *outline, double width,
                       LzDash included);
void lz_clip_to_plane(const LzCanvas *canvas, cairo_t *cr);
