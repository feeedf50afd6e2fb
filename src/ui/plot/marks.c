#include "ui/plot/marks.h"

#include "ui/plot/hairline.h"

static const double cell = 2.5;

enum { TILE = 9 };

static void set_tiles(cairo_t *cr, cairo_t *pen) {
  cairo_set_source_surface(cr, cairo_get_target(pen), 0, 0);
  cairo_pattern_set_extend(cairo_get_source(cr), CAIRO_EXTEND_REPEAT);
  cairo_destroy(pen);
}

static cairo_t *tile_new(void) {
  cairo_surface_t *tile = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, TILE, TILE);
  cairo_t *pen = cairo_create(tile);
  cairo_surface_destroy(tile);
  return pen;
}

static void set_hatching(const LzCanvas *canvas, cairo_t *cr) {
  cairo_t *pen = tile_new();
  lz_canvas_set_ink(canvas, pen, LZ_ROLE_DOMAIN, 0.4);
  cairo_set_line_width(pen, 1);
  for (int i = -1; i <= 1; i++) {
    cairo_move_to(pen, i * TILE - 1, TILE + 1);
    cairo_rel_line_to(pen, TILE + 2, -TILE - 2);
  }
  cairo_stroke(pen);
  set_tiles(cr, pen);
}

void lz_set_stippling(const LzCanvas *canvas, cairo_t *cr) {
  cairo_t *pen = tile_new();
  lz_canvas_set_ink(canvas, pen, LZ_INK_UNDEFINED, 0.07);
  cairo_paint(pen);
  lz_canvas_set_ink(canvas, pen, LZ_INK_UNDEFINED, 0.55);
  cairo_rectangle(pen, 1, 1, 1.5, 1.5);
  cairo_rectangle(pen, 1 + TILE / 2.0, 1 + TILE / 2.0, 1.5, 1.5);
  cairo_fill(pen);
  set_tiles(cr, pen);
}

void lz_set_fill(const LzCanvas *canvas, cairo_t *cr, unsigned ink) {
  if (ink == LZ_ROLE_DOMAIN)
    set_hatching(canvas, cr);
  else
    lz_canvas_set_ink(canvas, cr, ink, ink == LZ_ROLE_START ? 0.12 : 0.2);
}

void lz_draw_arrowhead(cairo_t *cr, LzPoint tip, LzPoint heading, double size) {
  const double spread = 0.42, angle = atan2(heading.y, heading.x);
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

void lz_draw_end(const LzCanvas *canvas, cairo_t *cr, LzOrbitEnd end, LzPoint at, double radius) {
  if (!(fabs(at.x) + fabs(at.y) < 1e6))
    return;
  const int corners = end == LZ_ORBIT_BRANCH ? 3 : 4;
  const double turn = end == LZ_ORBIT_GAVE_UP ? G_PI_4 : 0;
  cairo_new_path(cr);
  for (int i = 0; i < corners; i++)
    cairo_line_to(cr, at.x + G_SQRT2 * radius * sin(turn + 2 * G_PI * i / corners),
                  at.y - G_SQRT2 * radius * cos(turn + 2 * G_PI * i / corners));
  cairo_close_path(cr);
  cairo_save(cr);
  lz_canvas_set_ink(canvas, cr, LZ_INK_PAPER, 1);
  cairo_fill_preserve(cr);
  cairo_restore(cr);
  cairo_stroke(cr);
}

void lz_draw_segment(cairo_t *cr, LzPoint from, LzPoint to) {
  cairo_move_to(cr, from.x, from.y);
  cairo_line_to(cr, to.x, to.y);
  cairo_stroke(cr);
}

void lz_draw_arrow(cairo_t *cr, LzPoint from, LzPoint to, double head) {
  const LzPoint heading = lz_unit(lz_minus(to, from));
  lz_draw_segment(cr, from, lz_along(to, heading, -head * 0.7));
  lz_draw_arrowhead(cr, to, heading, head);
}

void lz_set_stroke(cairo_t *cr, double width, LzDash dash) {
  static const double patterns[][4] = {
      [LZ_DASHED] = {8, 6, 8, 6}, [LZ_DOTTED] = {2, 3, 2, 3}, [LZ_DASH_DOTTED] = {9, 3, 2, 3}};
  cairo_set_line_width(cr, width);
  cairo_set_dash(cr, patterns[dash], dash == LZ_SOLID ? 0 : 4, 0);
}

LzPoint lz_draw_label(const LzCanvas *canvas, cairo_t *cr, const char *text, LzPoint at,
                      LzPoint anchor, unsigned ink) {
  const LzPoint size = lz_canvas_text(cr, text, NULL, anchor);
  at.x = fmax(3, fmin(at.x - anchor.x * size.x, canvas->width - size.x - 3));
  at.y = fmax(0, fmin(at.y - anchor.y * size.y, canvas->height - size.y));
  lz_canvas_set_ink(canvas, cr, LZ_INK_PAPER, 0.85);
  cairo_rectangle(cr, at.x - 2, at.y, size.x + 4, size.y);
  cairo_fill(cr);
  lz_canvas_set_ink(canvas, cr, ink, 1);
  lz_canvas_text(cr, text, &at, (LzPoint){0, 0});
  return size;
}

/* The last of the pixels after `from` that are on one straight way from it. */
static size_t straight_until(const LzPoint *pixels, size_t n, size_t from) {
  const double slack = 0.5;
  size_t i = from + 1;
  while (i + 1 < n && fabs(pixels[i].x - pixels[from].x) + fabs(pixels[i].y - pixels[from].y) < 1)
    i++;
  const LzPoint way = lz_minus(pixels[i], pixels[from]), across = lz_across(way);
  const double most = slack * slack * lz_dot(way, way);
  while (i + 1 < n && pow(lz_dot(across, lz_minus(pixels[i + 1], pixels[from])), 2) < most &&
         lz_dot(way, lz_minus(pixels[i + 1], pixels[i])) > 0)
    i++;
  return i;
}

static bool is_beside(const LzCanvas *canvas, LzPoint a, LzPoint b) {
  enum { MARGIN = 20 };
  return MAX(a.x, b.x) < -MARGIN || MAX(a.y, b.y) < -MARGIN ||
         MIN(a.x, b.x) > canvas->width + MARGIN || MIN(a.y, b.y) > canvas->height + MARGIN;
}

void lz_draw_line(const LzCanvas *canvas, cairo_t *cr, const LzPoint *pixels, size_t n,
                  double arrow_at, double arrow_size) {
  LzPoint tip = pixels[0], heading = {0, 0};
  double length = 0;
  LzHairline pen;
  const bool is_direct =
      !(canvas->view && lz_canvas_is_disc(canvas)) && lz_hairline_begin(&pen, cr);
  cairo_move_to(cr, tip.x, tip.y);
  for (size_t from = 0, to = 0; from + 1 < n; from = to) {
    to = straight_until(pixels, n, from);
    const LzPoint a = pixels[from], b = pixels[to];
    if (length < arrow_at && isfinite(arrow_at)) {
      heading = lz_unit(lz_minus(b, a));
      tip = lz_along(a, heading, arrow_at - length);
      length += lz_distance(a, b);
    }
    if (is_direct)
      lz_hairline_draw(&pen, a, b);
    else
      (is_beside(canvas, a, b) ? cairo_move_to : cairo_line_to)(cr, b.x, b.y);
  }
  if (is_direct)
    lz_hairline_end(&pen);
  cairo_stroke(cr);
  if (length >= arrow_at)
    lz_draw_arrowhead(cr, tip, heading, arrow_size);
}

void lz_draw_path(const LzCanvas *canvas, cairo_t *cr, const LzPoint *points, size_t n,
                  double arrow_at, double arrow_size) {
  g_autofree LzPoint *pixels = g_memdup2(points, n * sizeof *points);
  lz_canvas_pixels(canvas, pixels, n);
  lz_draw_line(canvas, cr, pixels, n, arrow_at, arrow_size);
}

const LzOutline *lz_canvas_outline(const LzCanvas *canvas, const LzShape *shape) {
  return lz_outline_new(shape, lz_canvas_grid(canvas, cell));
}

/* Runs of nodes become rectangles of whole pixels. Their steps lie under the boundary's line. */
void lz_fill_outline(const LzCanvas *canvas, cairo_t *cr, const LzOutline *outline,
                     bool is_inside) {
  const LzGrid grid = outline->grid;
  const LzPoint corner = lz_canvas_corner(canvas, grid),
                size = lz_along((LzPoint){0, 0}, lz_canvas_scales(canvas), grid.step);
  cairo_new_path(cr);
  for (size_t j = 0; j < grid.rows; j++) {
    const bool *row = outline->is_inside + j * grid.columns;
    const double bottom = round(corner.y - ((double)j - 0.5) * size.y),
                 top = round(corner.y - ((double)j + 0.5) * size.y);
    for (size_t i = 0, first = 0; i <= grid.columns; i++) {
      if (i < grid.columns && row[i] == is_inside)
        continue;
      const double left = i > first ? round(corner.x + ((double)first - 0.5) * size.x) : 0;
      if (i > first)
        cairo_rectangle(cr, left, top, round(corner.x + ((double)i - 0.5) * size.x) - left,
                        bottom - top);
      first = i + 1;
    }
  }
  cairo_fill(cr);
}

void lz_stroke_outline(const LzCanvas *canvas, cairo_t *cr, const LzOutline *outline, double width,
                       LzDash included) {
  LZ_EACH (curve, outline->curves)
    if (curve->n > 1) {
      lz_set_stroke(cr, width, curve->is_included ? included : LZ_DASHED);
      lz_draw_path(canvas, cr, curve->at, curve->n, INFINITY, 0);
    }
  lz_set_stroke(cr, 1.5, LZ_SOLID);
  LZ_EACH (curve, outline->curves)
    if (curve->n == 1)
      lz_draw_dot(canvas, cr, lz_canvas_pixel(canvas, curve->at[0]), 4.5, curve->is_included);
}

void lz_clip_to_plane(const LzCanvas *canvas, cairo_t *cr) {
  const LzPoint centre = lz_canvas_pixel(canvas, (LzPoint){0, 0});
  if (!lz_canvas_is_disc(canvas))
    return;
  cairo_arc(cr, centre.x, centre.y, lz_canvas_scale(canvas), 0, 2 * G_PI);
  cairo_clip(cr);
}
