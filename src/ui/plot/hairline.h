/* Thin solid lines, painted straight into an image. Cairo works out the exact outline of a stroke,
 * which for an orbit that crosses itself thousands of times takes longer than a frame. */
#pragma once

#include "numeric/region/plane.h"

#include <cairo.h>

typedef struct {
  cairo_surface_t *image;
  guint32 *pixels, colour;
  int width, height, stride;
  double scale, half_width, opacity;
} LzHairline;

/* With the source and the line of `cr`. False unless those are a colour and a thin solid line, on
 * an image. A clip that reaches all four sides of that is not heeded. */
bool lz_hairline_begin(LzHairline *pen, cairo_t *cr);
void lz_hairline_draw(const LzHairline *pen, LzPoint from, LzPoint to);
void lz_hairline_end(const LzHairline *pen);
