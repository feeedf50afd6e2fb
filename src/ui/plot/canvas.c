#include "ui/plot/canvas.h"

#include <math.h>
#include <pango/pangocairo.h>

double lz_canvas_scale(const LzCanvas *canvas) {
  return MAX(1, MIN(canvas->width, canvas->height)) / (2 * canvas->view->radius);
}

LzPoint lz_canvas_pixel(const LzCanvas *canvas, LzPoint point) {
  const double scale = lz_canvas_scale(canvas);
  return (LzPoint){canvas->width / 2 + (point.x - canvas->view->centre_x) * scale,
                   canvas->height / 2 - (point.y - canvas->view->centre_y) * scale};
}

LzPoint lz_canvas_point(const LzCanvas *canvas, LzPoint pixel) {
  const double scale = lz_canvas_scale(canvas);
  return (LzPoint){canvas->view->centre_x + (pixel.x - canvas->width / 2) / scale,
                   canvas->view->centre_y - (pixel.y - canvas->height / 2) / scale};
}

LzGrid lz_canvas_grid(const LzCanvas *canvas, double cell) {
  /* Off the round numbers, so that boundaries do not run through nodes. */
  const LzPoint corner =
      lz_canvas_point(canvas, (LzPoint){-1.137 * cell, canvas->height + 1.291 * cell});
  return (LzGrid){corner.x, corner.y, cell / lz_canvas_scale(canvas),
                  (size_t)(canvas->width / cell) + 4, (size_t)(canvas->height / cell) + 4};
}

/* After Okabe and Ito's palette, which stays distinct under colour blindness. */
unsigned lz_ink_colour(unsigned ink, bool is_dark) {
  static const unsigned colours[][2] = {
      [LZ_ROLE_GOAL] = {0x00805c, 0x3fd0a3},   [LZ_ROLE_STAGING] = {0x0068b0, 0x6cb8f0},
      [LZ_ROLE_DOMAIN] = {0x5e5c64, 0xaaa5b0}, [LZ_ROLE_START] = {0x000000, 0xffffff},
      [LZ_INK_PAPER] = {0xffffff, 0x1e1e1e},   [LZ_INK_FAINT] = {0x5e5c64, 0xc0bfbc},
      [LZ_INK_ORBIT] = {0x3d3846, 0xdeddda},   [LZ_INK_OWN_ORBIT] = {0x9c3f92, 0xe09ad6},
      [LZ_INK_FAILURE] = {0xc84e00, 0xff8a47}};
  return colours[ink][is_dark];
}

void lz_canvas_set_ink(const LzCanvas *canvas, cairo_t *cr, unsigned ink, double opacity) {
  const unsigned colour = lz_ink_colour(ink, canvas->is_dark);
  cairo_set_source_rgba(cr, (colour >> 16) / 255.0, (colour >> 8 & 0xff) / 255.0,
                        (colour & 0xff) / 255.0, opacity);
}

LzPoint lz_canvas_text(cairo_t *cr, const char *text, const LzPoint *at, LzPoint anchor) {
  enum { WIDEST = 420 };
  g_autoptr(PangoLayout) layout = pango_cairo_create_layout(cr);
  g_autoptr(PangoFontDescription) font = pango_font_description_from_string("Cantarell, Sans 12px");
  pango_layout_set_font_description(layout, font);
  pango_layout_set_width(layout, WIDEST * PANGO_SCALE);
  pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
  pango_layout_set_text(layout, text, -1);
  int width = 0, height = 0;
  pango_layout_get_pixel_size(layout, &width, &height);
  if (at) {
    cairo_move_to(cr, round(at->x - anchor.x * width), round(at->y - anchor.y * height));
    pango_cairo_show_layout(cr, layout);
    cairo_new_path(cr);
  }
  return (LzPoint){width, height};
}
