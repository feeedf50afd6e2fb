/* A view on a surface of some size, and the colours to draw in. */
#pragma once

#include "ui/plot/scene.h"

#include <cairo.h>

typedef struct {
  const LzView *view;
  double width, height;
  bool is_dark;
} LzCanvas;

/* Pixels for one unit. */
double lz_canvas_scale(const LzCanvas *canvas);
LzPoint lz_canvas_pixel(const LzCanvas *canvas, LzPoint point);
LzPoint lz_canvas_point(const LzCanvas *canvas, LzPoint pixel);
/* A grid that covers the canvas, with nodes `cell` pixels apart. */
LzGrid lz_canvas_grid(const LzCanvas *canvas, double cell);

/* The first LZ_N_ROLES are the roles' own. */
typedef enum {
  LZ_INK_PAPER = LZ_N_ROLES,
  LZ_INK_FAINT,
  LZ_INK_ORBIT,
  LZ_INK_OWN_ORBIT,
  LZ_INK_FAILURE
} LzInk;

/* `ink` is an LzRole or an LzInk. The colour is 0xRRGGBB. */
unsigned lz_ink_colour(unsigned ink, bool is_dark);
void lz_canvas_set_ink(const LzCanvas *canvas, cairo_t *cr, unsigned ink, double opacity);

/* Draws plain text so that the fraction `anchor` of its width and height lies before `at`. With a
 * NULL position it only measures. Returns the size. */
LzPoint lz_canvas_text(cairo_t *cr, const char *text, const LzPoint *at, LzPoint anchor);
