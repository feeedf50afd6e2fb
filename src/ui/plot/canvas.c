#include "ui/plot/canvas.h"

#include <pango/pangocairo.h>

enum { LEGEND = 30 }; /* pixels along the top, which the view leaves free */

bool lz_canvas_is_disc(const LzCanvas *canvas) {
  return canvas->view->x && !canvas->view->z && lz_view_shows(canvas->view, LZ_LAYER_DISC);
}

/* How the disc is scaled, or 0 for the flat plane. Both are called the chart here. */
static double unit_of(const LzCanvas *canvas) {
  return lz_canvas_is_disc(canvas) ? canvas->view->radius * 0.8 : 0;
}

static LzPoint chart_centre(const LzCanvas *canvas) {
  return lz_canvas_is_disc(canvas) ? (LzPoint){0, 0}
                                   : (LzPoint){canvas->view->centre_x, canvas->view->centre_y};
}

LzPoint lz_canvas_scales(const LzCanvas *canvas) {
  const bool is_disc = lz_canvas_is_disc(canvas);
  const double side = 2 * (is_disc ? 1.1 : canvas->view->radius),
               across = MAX(1, canvas->width) / side, up = MAX(1, canvas->height - LEGEND) / side;
  return canvas->view->fills && !is_disc ? (LzPoint){across, up}
                                         : (LzPoint){MIN(across, up), MIN(across, up)};
}

double lz_canvas_scale(const LzCanvas *canvas) {
  const LzPoint scales = lz_canvas_scales(canvas);
  return MIN(scales.x, scales.y);
}

LzPoint lz_canvas_middle(const LzCanvas *canvas) {
  return (LzPoint){canvas->width / 2, (canvas->height + LEGEND) / 2};
}

static LzPoint placed(LzPoint p, LzPoint centre, LzPoint scales, LzPoint middle) {
  const LzPoint offset = {(p.x - centre.x) * scales.x, (centre.y - p.y) * scales.y};
  /* Cairo's coordinates are fixed-point, so far points are drawn in along their direction. */
  const double far = fabs(offset.x) + fabs(offset.y);
  return far <= 1e5      ? lz_along(middle, offset, 1)
         : isfinite(far) ? lz_along(middle, offset, 1e5 / far)
                         : (LzPoint){-1e5, -1e5};
}

void lz_canvas_pixels(const LzCanvas *canvas, LzPoint *points, size_t n) {
  const LzPoint centre = chart_centre(canvas), scales = lz_canvas_scales(canvas),
                middle = lz_canvas_middle(canvas);
  const double unit = unit_of(canvas);
  for (size_t i = 0; i < n; i++)
    points[i] =
        placed(unit > 0 ? lz_plane_to_disc(points[i], unit) : points[i], centre, scales, middle);
}

LzPoint lz_canvas_pixel(const LzCanvas *canvas, LzPoint point) {
  lz_canvas_pixels(canvas, &point, 1);
  return point;
}

static LzPoint chart_point(const LzCanvas *canvas, LzPoint pixel) {
  const LzPoint centre = chart_centre(canvas), scales = lz_canvas_scales(canvas),
                offset = lz_minus(pixel, lz_canvas_middle(canvas));
  return (LzPoint){centre.x + offset.x / scales.x, centre.y - offset.y / scales.y};
}

LzPoint lz_canvas_point(const LzCanvas *canvas, LzPoint pixel) {
  const LzPoint p = chart_point(canvas, pixel);
  return lz_canvas_is_disc(canvas) ? lz_disc_to_plane(p, unit_of(canvas)) : p;
}

LzSpan lz_canvas_span(const LzCanvas *canvas, int axis) {
  if (canvas->view->z || lz_canvas_is_disc(canvas) || canvas->height <= LEGEND)
    return lz_view_span(canvas->view, axis);
  const LzPoint low = chart_point(canvas, (LzPoint){0, canvas->height}),
                high = chart_point(canvas, (LzPoint){canvas->width, LEGEND});
  return axis == 0 ? (LzSpan){low.x * canvas->view->pace, high.x * canvas->view->pace}
                   : (LzSpan){low.y, high.y};
}

double lz_canvas_reach(const LzCanvas *canvas, double pixels) {
  return pixels / lz_canvas_scale(canvas) * (lz_canvas_is_disc(canvas) ? unit_of(canvas) : 1);
}

bool lz_canvas_shows(const LzCanvas *canvas, LzPoint pixel) {
  return lz_canvas_is_disc(canvas)
             ? lz_length(chart_point(canvas, pixel)) < 0.995
             : pixel.x >= 0 && pixel.y >= 0 && pixel.x < canvas->width && pixel.y < canvas->height;
}

LzPoint lz_canvas_heading(const LzCanvas *canvas, LzPoint point, LzPoint direction) {
  const double unit = unit_of(canvas);
  direction = lz_unit(direction);
  if (unit > 0)
    direction = lz_unit(lz_along(direction, point,
                                 -lz_dot(point, direction) / (unit * unit + lz_dot(point, point))));
  const LzPoint scales = lz_canvas_scales(canvas);
  return lz_unit((LzPoint){direction.x * scales.x, -direction.y * scales.y});
}

LzGrid lz_canvas_grid(const LzCanvas *canvas, double cell) {
  const LzPoint scales = lz_canvas_scales(canvas);
  const double step = cell / sqrt(scales.x * scales.y);
  /* Off the round numbers, so that boundaries do not run through nodes. */
  const LzPoint corner =
      lz_along(chart_point(canvas, (LzPoint){0, canvas->height}), (LzPoint){1.137, 1.291}, -step);
  return (LzGrid){corner.x,
                  corner.y,
                  step,
                  (size_t)(canvas->width / (step * scales.x)) + 4,
                  (size_t)(canvas->height / (step * scales.y)) + 4,
                  unit_of(canvas)};
}

LzPoint lz_canvas_corner(const LzCanvas *canvas, LzGrid grid) {
  return placed((LzPoint){grid.x, grid.y}, chart_centre(canvas), lz_canvas_scales(canvas),
                lz_canvas_middle(canvas));
}

enum { FINE = 5, STRIDE = 23 };

static size_t extent(const LzCanvas *canvas, const LzShape *shape, double cell, bool has_edge) {
  const LzOutline *outline = shape ? lz_outline_new(shape, lz_canvas_grid(canvas, cell)) : NULL;
  size_t count = outline && has_edge ? outline->curves->n : 0;
  for (size_t node = 0; outline && node < outline->grid.columns * outline->grid.rows; node++)
    count += outline->is_inside[node];
  return count;
}

size_t lz_canvas_area(const LzCanvas *canvas, const LzShape *shape) {
  return extent(canvas, shape, FINE, false);
}

/* Most sets show at a few nodes already, and this is asked for each frame. */
bool lz_canvas_has_in_sight(const LzCanvas *canvas, const LzShape *shape) {
  const LzGrid fine = lz_canvas_grid(canvas, FINE);
  for (size_t node = 0; shape && node < fine.columns * fine.rows; node += STRIDE)
    if (lz_shape_contains(shape, lz_grid_node(fine, node)))
      return true;
  return extent(canvas, shape, FINE, true) > 0;
}

unsigned lz_tone_ink(LzTone tone, unsigned otherwise) {
  static const unsigned inks[] = {[LZ_TONE_GOAL] = LZ_ROLE_GOAL,
                                  [LZ_TONE_DOMAIN] = LZ_INK_FAINT,
                                  [LZ_TONE_TRAP] = LZ_ROLE_STAGING,
                                  [LZ_TONE_WAYPOINT] = LZ_INK_WAYPOINT};
  return tone ? inks[tone] : otherwise;
}

/* Only the claim's own goal is green. */
unsigned lz_layer_ink(const LzScene *scene, LzRole role) {
  return lz_tone_ink(scene->layers[role].tone,
                     scene->casting && (role == LZ_ROLE_GOAL || role == LZ_ROLE_AIM) ? LZ_INK_SKY
                                                                                     : role);
}

/* After Okabe and Ito's palette, which stays distinct under colour blindness. */
unsigned lz_ink_colour(unsigned ink, bool is_dark) {
  static const unsigned colours[][2] = {
      [LZ_ROLE_GOAL] = {0x00805c, 0x3fd0a3},     [LZ_ROLE_STAGING] = {0x0068b0, 0x6cb8f0},
      [LZ_ROLE_DOMAIN] = {0x5e5c64, 0xaaa5b0},   [LZ_ROLE_START] = {0x000000, 0xffffff},
      [LZ_INK_PAPER] = {0xffffff, 0x1e1e1e},     [LZ_INK_FAINT] = {0x5e5c64, 0xc0bfbc},
      [LZ_INK_ORBIT] = {0x3d3846, 0xdeddda},     [LZ_INK_OWN_ORBIT] = {0x9c3f92, 0xe09ad6},
      [LZ_INK_FAILURE] = {0xc84e00, 0xff8a47},   [LZ_INK_AMBER] = {0xa87900, 0xf0d442},
      [LZ_INK_SKY] = {0x2a9fd6, 0x8fdcf5},       [LZ_INK_LIGHT] = {0xf5c211, 0xf8e45c},
      [LZ_INK_UNDEFINED] = {0x8b1a3a, 0xf2849e}, [LZ_INK_CYCLE] = {0x4b2fb0, 0xb3a4ff},
      [LZ_INK_WAYPOINT] = {0x7a36b8, 0xcf9cff},  [LZ_ROLE_AIM] = {0x00805c, 0x3fd0a3},
      [LZ_ROLE_FAULT] = {0xc84e00, 0xff8a47}};
  return colours[ink][is_dark];
}

void lz_canvas_set_ink(const LzCanvas *canvas, cairo_t *cr, unsigned ink, double opacity) {
  const unsigned colour = lz_ink_colour(ink, canvas->is_dark);
  cairo_set_source_rgba(cr, (colour >> 16) / 255.0, (colour >> 8 & 0xff) / 255.0,
                        (colour & 0xff) / 255.0, opacity);
}

/* Shaping a text takes longer than drawing it, and most texts are those of the last frame. A layout
 * belongs to the thread that made it. */
static PangoLayout *layout_of(cairo_t *cr, const char *text) {
  enum { WIDEST = 420, MOST_KEPT = 200 };
  static GPrivate kept = G_PRIVATE_INIT((GDestroyNotify)g_hash_table_unref);
  if (!g_private_get(&kept))
    g_private_set(&kept, g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_object_unref));
  GHashTable *layouts = g_private_get(&kept);
  /* Each kind of surface has its own hinting. */
  g_autofree char *key =
      g_strdup_printf("%d %s", cairo_surface_get_type(cairo_get_target(cr)), text);
  PangoLayout *layout = g_hash_table_lookup(layouts, key);
  if (layout) {
    pango_cairo_update_layout(cr, layout);
    return layout;
  }
  if (g_hash_table_size(layouts) >= MOST_KEPT)
    g_hash_table_remove_all(layouts);
  layout = pango_cairo_create_layout(cr);
  g_autoptr(PangoFontDescription) font = pango_font_description_from_string("Cantarell, Sans 12px");
  pango_layout_set_font_description(layout, font);
  pango_layout_set_width(layout, WIDEST * PANGO_SCALE);
  pango_layout_set_height(layout, -1);
  pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
  pango_layout_set_text(layout, text, -1);
  g_hash_table_insert(layouts, g_steal_pointer(&key), layout);
  return layout;
}

LzPoint lz_canvas_text(cairo_t *cr, const char *text, const LzPoint *at, LzPoint anchor) {
  PangoLayout *layout = layout_of(cr, text);
  int width = 0, height = 0;
  pango_layout_get_pixel_size(layout, &width, &height);
  if (at) {
    cairo_move_to(cr, round(at->x - anchor.x * width), round(at->y - anchor.y * height));
    pango_cairo_show_layout(cr, layout);
    cairo_new_path(cr);
  }
  return (LzPoint){width, height};
}
