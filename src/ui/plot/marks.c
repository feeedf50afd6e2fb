#include "ui/plot/marks.h"

#include <math.h>

static void set_hatching(const LzCanvas *canvas, cairo_t *cr) {
  enum { PERIOD = 9 };
  cairo_surface_t *tile = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, PERIOD, PERIOD);
  cairo_t *pen = cairo_create(tile);
  lz_canvas_set_ink(canvas, pen, LZ_ROLE_DOMAIN, 0.4);
  cairo_set_line_width(pen, 1);
  for (int i = -1; i <= 1; i++) {
    cairo_move_to(pen, i * PERIOD - 1, PERIOD + 1);
    cairo_rel_line_to(pen, PERIOD + 2, -PERIOD - 2);
  }
  cairo_stroke(pen);
  cairo_destroy(pen);
  cairo_set_source_surface(cr, tile, 0, 0);
  cairo_pattern_set_extend(cairo_get_source(cr), CAIRO_EXTEND_REPEAT);
  cairo_surface_destroy(tile);
}

void lz_set_fill(const LzCanvas *canvas, cairo_t *cr, LzRole role) {
  if (role == LZ_ROLE_DOMAIN)
    set_hatching(canvas, cr);
  else
    lz_canvas_set_ink(canvas, cr, role, role == LZ_ROLE_START ? 0.1 : 0.2);
}

void lz_draw_arrowhead(cairo_t *cr, LzPoint tip, double angle, double size) {
  const double spread = 0.42;
  cairo_move_to(cr, tip.x, tip.y);
  cairo_line_to(cr, tip.x - size * cos(angle - spread), tip.y - size * sin(angle - spread));
  cairo_line_to(cr, tip.x - size * cos(angle + spread), tip.y - size * sin(angle + spread));
  cairo_fill(cr);
}

void lz_draw_cross(cairo_t *cr, LzPoint at, double radius) {
  for (int side = -1; side <= 1; side += 2) {
    cairo_move_to(cr, at.x - radius, at.y - side * radius);
    cairo_rel_line_to(cr, 2 * radius, 2 * side * radius);
  }
  cairo_stroke(cr);
}

void lz_draw_dot(const LzCanvas *canvas, cairo_t *cr, LzPoint at, double radius, bool is_filled) {
  cairo_new_path(cr);
  cairo_arc(cr, at.x, at.y, radius, 0, 2 * G_PI);
  cairo_save(cr);
  if (!is_filled)
    lz_canvas_set_ink(canvas, cr, LZ_INK_PAPER, 1);
  cairo_fill_preserve(cr);
  cairo_restore(cr);
  cairo_stroke(cr);
}
