/* A view on a surface of some size, and the colours to draw in. */
#pragma once

#include "ui/plot/scene.h"

#include <cairo.h>

typedef struct {
  const LzView *view;
  double width, height;
  bool is_dark;
} LzCanvas;

bool lz_canvas_is_disc(const LzCanvas *canvas);
/* Pixels for one unit of the chart along each axis, and the lesser of the two; in the disc, for its
 * radius. */
LzPoint lz_canvas_scales(const LzCanvas *canvas);
double lz_canvas_scale(const LzCanvas *canvas);
/* The pixel at the centre of the frame. */
LzPoint lz_canvas_middle(const LzCanvas *canvas);
LzPoint lz_canvas_pixel(const LzCanvas *canvas, LzPoint point);
/* The same for many points, in place. */
void lz_canvas_pixels(const LzCanvas *canvas, LzPoint *points, size_t n);
LzPoint lz_canvas_point(const LzCanvas *canvas, LzPoint pixel);
/* What is in sight along an axis, in its variable's own units. */
LzSpan lz_canvas_span(const LzCanvas *canvas, int axis);
/* The distance in the plane that some pixels stand for; in the disc, near its centre. */
double lz_canvas_reach(const LzCanvas *canvas, double pixels);
bool lz_canvas_shows(const LzCanvas *canvas, LzPoint pixel);
/* How a direction at a point runs on the screen: a vector of length 1, or 0. */
LzPoint lz_canvas_heading(const LzCanvas *canvas, LzPoint point, LzPoint direction);
/* A grid that covers the canvas, with nodes about `cell` pixels apart. */
LzGrid lz_canvas_grid(const LzCanvas *canvas, double cell);
/* The pixel of such a grid's first node. */
LzPoint lz_canvas_corner(const LzCanvas *canvas, LzGrid grid);

/* About how much of a shape is in view, in cells; and whether any is, be it only a curve or a
 * point. `shape` may be NULL. */
size_t lz_canvas_area(const LzCanvas *canvas, const LzShape *shape);
bool lz_canvas_has_in_sight(const LzCanvas *canvas, const LzShape *shape);

/* The first LZ_N_ROLES are the roles' own. */
typedef enum {
  LZ_INK_PAPER = LZ_N_ROLES,
  LZ_INK_FAINT,
  LZ_INK_ORBIT,
  LZ_INK_OWN_ORBIT,
  LZ_INK_FAILURE,
  LZ_INK_AMBER,
  LZ_INK_SKY,
  LZ_INK_LIGHT,
  LZ_INK_UNDEFINED,
  LZ_INK_CYCLE,
  LZ_INK_WAYPOINT,
} LzInk;

/* `otherwise` is for no tone. */
unsigned lz_tone_ink(LzTone tone, unsigned otherwise);
unsigned lz_layer_ink(const LzScene *scene, LzRole role);

/* `ink` is an LzRole or an LzInk. The colour is 0xRRGGBB. */
unsigned lz_ink_colour(unsigned ink, bool is_dark);
void lz_canvas_set_ink(const LzCanvas *canvas, cairo_t *cr, unsigned ink, double opacity);

/* Draws plain text so that the fraction `anchor` of its width and height lies before `at`. With a
 * NULL position it only measures. Returns the size. */
LzPoint lz_canvas_text(cairo_t *cr, const char *text, const LzPoint *at, LzPoint anchor);
