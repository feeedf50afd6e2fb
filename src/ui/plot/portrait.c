#include "ui/plot/portrait.h"

#include "ui/plot/annotations.h"
#include "ui/plot/marks.h"

#include <math.h>

static const double cell = 2.5;

static void fill_layer(const LzCanvas *canvas, cairo_t *cr, LzRole role, const LzOutline *outline) {
  const LzGrid grid = outline->grid;
  cairo_surface_t *mask =
      cairo_image_surface_create(CAIRO_FORMAT_A8, (int)grid.columns, (int)grid.rows);
  unsigned char *pixels = cairo_image_surface_get_data(mask);
  const size_t stride = (size_t)cairo_image_surface_get_stride(mask);
  for (size_t j = 0; j < grid.rows && pixels; j++)
    for (size_t i = 0; i < grid.columns; i++)
      pixels[(grid.rows - 1 - j) * stride + i] =
          outline->is_inside[j * grid.columns + i] != (role == LZ_ROLE_DOMAIN) ? 255 : 0;
  cairo_surface_mark_dirty(mask);
  const LzPoint corner =
      lz_canvas_pixel(canvas, (LzPoint){grid.x, grid.y + (double)(grid.rows - 1) * grid.step});
  cairo_save(cr);
  lz_set_fill(canvas, cr, role);
  cairo_translate(cr, corner.x - cell / 2, corner.y - cell / 2);
  cairo_scale(cr, cell, cell);
  cairo_mask_surface(cr, mask, 0, 0);
  cairo_restore(cr);
  cairo_surface_destroy(mask);
}

/* A boundary that belongs to its set is solid. The domain's is the widest, so that it still shows
 * where another lies on it. */
static void stroke_layer(const LzCanvas *canvas, cairo_t *cr, LzRole role,
                         const LzOutline *outline) {
  const bool is_domain = role == LZ_ROLE_DOMAIN;
  lz_canvas_set_ink(canvas, cr, role, is_domain ? 0.55 : 1);
  LZ_EACH (curve, outline->curves) {
    cairo_set_line_width(cr, curve->n == 1 ? 1.5 : is_domain ? 6 : 2);
    cairo_set_dash(cr, (const double[]){8, 6}, curve->is_included || curve->n == 1 ? 0 : 2, 0);
    for (size_t i = 0; i < curve->n; i++) {
      const LzPoint p = lz_canvas_pixel(canvas, curve->at[i]);
      cairo_line_to(cr, p.x, p.y);
    }
    if (curve->n == 1)
      lz_draw_dot(canvas, cr, lz_canvas_pixel(canvas, curve->at[0]), 4.5, curve->is_included);
    cairo_stroke(cr);
  }
  cairo_set_dash(cr, NULL, 0, 0);
}

static void draw_field(const LzScene *scene, const LzCanvas *canvas, cairo_t *cr) {
  const double spacing = 34, half = 7;
  const LzPoint origin = lz_canvas_pixel(canvas, (LzPoint){0, 0});
  lz_canvas_set_ink(canvas, cr, LZ_INK_FAINT, 0.42);
  cairo_set_line_width(cr, 1);
  for (int j = -2; j * spacing < canvas->height + spacing; j++)
    for (int i = -2; i * spacing < canvas->width + spacing; i++) {
      const LzPoint at = {fmod(origin.x, spacing) + (i + 0.5) * spacing,
                          fmod(origin.y, spacing) + (j + 0.5) * spacing};
      const LzPoint direction = lz_scene_direction(scene, lz_canvas_point(canvas, at));
      if (!isnormal(hypot(direction.x, direction.y)))
        continue;
      const double angle = atan2(-direction.y, direction.x), dx = half * cos(angle),
                   dy = half * sin(angle);
      cairo_move_to(cr, at.x - dx, at.y - dy);
      cairo_line_to(cr, at.x + dx / 2, at.y + dy / 2);
      cairo_stroke(cr);
      lz_draw_arrowhead(cr, (LzPoint){at.x + dx, at.y + dy}, angle, 4.5);
    }
}

/* Cairo's coordinates are fixed-point, so far points are drawn in along their direction. */
static LzPoint orbit_pixel(const LzScene *scene, const LzCanvas *canvas, const LzOrbit *orbit,
                           size_t i) {
  const LzPoint p = lz_canvas_pixel(canvas, lz_scene_project(scene, lz_orbit_point(orbit, i)));
  const double excess = fmax(1, hypot(p.x, p.y) / 1e5);
  return isfinite(excess) ? (LzPoint){p.x / excess, p.y / excess} : (LzPoint){-1e5, -1e5};
}

static void draw_orbit(const LzScene *scene, const LzCanvas *canvas, cairo_t *cr,
                       const LzOrbit *orbit, unsigned ink) {
  const double first_arrow = 36;
  const bool is_failure = lz_scene_is_failure(scene, orbit->end);
  lz_canvas_set_ink(canvas, cr, is_failure ? LZ_INK_FAILURE : ink, 0.9);
  cairo_set_line_width(cr, ink == LZ_INK_OWN_ORBIT ? 2 : 1.3);
  LzPoint last = orbit_pixel(scene, canvas, orbit, 0), tip = last;
  double length = 0, angle = NAN;
  lz_draw_dot(canvas, cr, last, 1.5, true);
  cairo_move_to(cr, last.x, last.y);
  for (size_t i = 1; i < orbit->n; i++) {
    const LzPoint p = orbit_pixel(scene, canvas, orbit, i);
    const double step = hypot(p.x - last.x, p.y - last.y);
    if (step < 1 && i + 1 < orbit->n)
      continue;
    if (length < first_arrow && length + step >= first_arrow) {
      angle = atan2(p.y - last.y, p.x - last.x);
      tip = (LzPoint){last.x + (first_arrow - length) * cos(angle),
                      last.y + (first_arrow - length) * sin(angle)};
    }
    length += step;
    cairo_line_to(cr, p.x, p.y);
    last = p;
  }
  cairo_stroke(cr);
  if (!isnan(angle))
    lz_draw_arrowhead(cr, tip, angle, 9);
  if (is_failure && orbit->end != LZ_ORBIT_BLOW_UP) {
    lz_draw_cross(cr, last, 4);
  } else if (orbit->end == LZ_ORBIT_REACHED) {
    lz_canvas_set_ink(canvas, cr, LZ_ROLE_GOAL, 1);
    lz_draw_dot(canvas, cr, last, 3, true);
  }
}

void lz_portrait_draw(const LzScene *scene, const LzCanvas *canvas, cairo_t *cr) {
  static const LzRole stroke_order[] = {LZ_ROLE_DOMAIN, LZ_ROLE_STAGING, LZ_ROLE_GOAL,
                                        LZ_ROLE_START};
  LZ_POOL;
  cairo_save(cr);
  cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
  lz_canvas_set_ink(canvas, cr, LZ_INK_PAPER, 1);
  cairo_paint(cr);
  const LzOutline *outlines[LZ_N_ROLES] = {NULL};
  for (LzRole role = 0; role < LZ_N_ROLES; role++)
    if (scene->layers[role].shape) {
      outlines[role] = lz_outline_new(scene->layers[role].shape, lz_canvas_grid(canvas, cell));
      fill_layer(canvas, cr, role, outlines[role]);
    }
  lz_draw_axes(canvas, cr);
  draw_field(scene, canvas, cr);
  for (size_t i = 0; i < G_N_ELEMENTS(stroke_order); i++)
    if (outlines[stroke_order[i]])
      stroke_layer(canvas, cr, stroke_order[i], outlines[stroke_order[i]]);
  LZ_EACH (orbit, scene->orbits)
    draw_orbit(scene, canvas, cr, orbit, LZ_INK_ORBIT);
  LZ_EACH (orbit, scene->user_orbits)
    draw_orbit(scene, canvas, cr, orbit, LZ_INK_OWN_ORBIT);
  const LzPoint mark = lz_canvas_pixel(canvas, scene->mark);
  if (scene->has_mark && hypot(mark.x, mark.y) < 1e5) {
    lz_canvas_set_ink(canvas, cr, LZ_INK_FAILURE, 1);
    cairo_set_line_width(cr, 2.5);
    lz_draw_dot(canvas, cr, mark, 9, false);
    lz_draw_cross(cr, mark, 4);
  }
  lz_draw_scale(canvas, cr);
  lz_draw_legend(scene, canvas, cr);
  cairo_restore(cr);
}

unsigned lz_portrait_roles_at(const LzScene *scene, const LzCanvas *canvas, LzPoint pixel) {
  enum { REACH = 6 };
  LZ_POOL;
  const LzPoint corner =
      lz_canvas_point(canvas, (LzPoint){pixel.x - REACH - 0.13, pixel.y + REACH + 0.29});
  const LzGrid nearby = {corner.x, corner.y, 1 / lz_canvas_scale(canvas), 2 * REACH + 1,
                         2 * REACH + 1};
  unsigned roles = 0;
  for (LzRole role = 0; role < LZ_N_ROLES; role++) {
    const LzShape *shape = scene->layers[role].shape;
    if (shape && (lz_shape_contains(shape, lz_canvas_point(canvas, pixel)) ||
                  lz_outline_new(shape, nearby)->curves->n > 0))
      roles |= 1U << role;
  }
  return roles || !scene->layers[LZ_ROLE_DOMAIN].shape ? roles : 1U << LZ_ROLE_DOMAIN;
}
