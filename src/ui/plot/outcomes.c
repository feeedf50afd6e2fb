#include "ui/plot/outcomes.h"

#include "ui/plot/batch.h"
#include "ui/plot/marks.h"

enum { COARSEST = 32, FINEST = 4 };

static LzFate simulate(const LzScene *scene, const LzCanvas *canvas, LzPoint pixel,
                       GCancellable *cancellable) {
  LZ_POOL;
  const LzOrbit *orbit =
      lz_orbit_new(scene->system->flow, lz_scene_row(scene, lz_canvas_point(canvas, pixel)),
                   &(const LzOrbitOptions){scene->horizon, 1e-6, 1200, cancellable});
  return (LzFate){orbit->end, lz_orbit_point(orbit, orbit->n - 1)[orbit->width - 1]};
}

static LzFate fate_at(const LzOutcomeMap *map, int i, int j) {
  return map->fates[CLAMP(j, 0, map->rows - 1) * map->columns + CLAMP(i, 0, map->columns - 1)];
}

/* The mean of the coarser nodes around a node, if they are alike. */
static bool interpolate(const LzOutcomeMap *coarser, int i, int j, LzFate *fate) {
  *fate = (LzFate){fate_at(coarser, i / 2, j / 2).end, 0};
  double least = INFINITY, most = 0;
  for (int corner = 0; corner < 4; corner++) {
    const LzFate near = fate_at(coarser, (i + corner % 2) / 2, (j + corner / 2) / 2);
    if (near.end != fate->end)
      return false;
    fate->time += near.time / 4;
    least = fmin(least, near.time);
    most = fmax(most, near.time);
  }
  return !lz_orbit_end_is_event(fate->end) || most == 0 ||
         (least > 0 && most - least <= 0.3 * (least + coarser->typical_time));
}

typedef struct {
  const LzScene *scene;
  const LzOutcomeMap *map, *coarser;
  LzFate *fates;
  GCancellable *cancellable;
} Mapping;

static void map_node(unsigned node, void *data) {
  const Mapping *m = data;
  const int i = (int)node % m->map->columns, j = (int)node / m->map->columns;
  if (!g_cancellable_is_cancelled(m->cancellable) &&
      (!m->coarser || !interpolate(m->coarser, i, j, &m->fates[node])))
    m->fates[node] = simulate(m->scene, &m->map->canvas,
                              (LzPoint){i * m->map->cell, j * m->map->cell}, m->cancellable);
}

const LzOutcomeMap *lz_outcome_map_new(const LzScene *scene, const LzCanvas *canvas,
                                       const LzOutcomeMap *coarser, GCancellable *cancellable) {
  LzOutcomeMap *map = LZ_NEW(LzOutcomeMap);
  *map = coarser ? (LzOutcomeMap){*canvas, coarser->cell / 2, 2 * coarser->columns - 1,
                                  2 * coarser->rows - 1}
                 : (LzOutcomeMap){*canvas, COARSEST, (int)canvas->width / COARSEST + 2,
                                  (int)canvas->height / COARSEST + 2};
  lz_value_hold(map, canvas->view);
  LzFate *fates = LZ_HOLD(map, LZ_ARRAY(LzFate, map->columns * map->rows));
  lz_batch_run((unsigned)(map->columns * map->rows), 0, map_node,
               &(Mapping){scene, map, coarser, fates, cancellable});
  double logarithms = 0, count = 0;
  for (int j = 0; j < map->rows; j++)
    for (int i = 0; i < map->columns; i++) {
      const LzFate *fate = &fates[j * map->columns + i];
      const LzPoint pixel = {i * map->cell, j * map->cell};

      if (fate->time <= 0 || !lz_canvas_shows(canvas, pixel))
        continue;
      map->ends |= 1U << fate->end;
      logarithms += lz_orbit_end_is_event(fate->end) ? log(fate->time) : 0;
      count += lz_orbit_end_is_event(fate->end);
    }
  map->fates = fates;
  map->typical_time = coarser ? coarser->typical_time : count > 0 ? exp(logarithms / count) : 1;
  return map;
}

bool lz_outcome_map_is_finest(const LzOutcomeMap *map) {
  return map->cell <= FINEST;
}

LzFate lz_outcome_map_at(const LzOutcomeMap *map, LzPoint point) {
  const LzPoint pixel = lz_canvas_pixel(&map->canvas, point);
  return fate_at(map, (int)lround(pixel.x / map->cell), (int)lround(pixel.y / map->cell));
}

unsigned lz_outcome_ink(const LzScene *scene, LzOrbitEnd end) {
  if (end == LZ_ORBIT_REACHED)
    return lz_scene_is_failure(scene, end) ? LZ_INK_OWN_ORBIT : LZ_ROLE_GOAL;
  return end == LZ_ORBIT_BLOW_UP       ? LZ_INK_FAILURE
         : end == LZ_ORBIT_POLE        ? LZ_INK_UNDEFINED
         : end == LZ_ORBIT_LEFT_DOMAIN ? LZ_INK_AMBER
                                       : LZ_INK_FAINT;
}

void lz_outcome_draw_sign(const LzCanvas *canvas, cairo_t *cr, LzOrbitEnd end, LzPoint pixel) {
  lz_set_stroke(cr, 1, LZ_SOLID);
  if (end == LZ_ORBIT_LEFT_DOMAIN)
    lz_draw_cross(cr, pixel, 2.5);
  else if (lz_end_has_mark(end))
    lz_draw_end(canvas, cr, end, pixel, 2.5);
  else if (end != LZ_ORBIT_REACHED)
    lz_draw_dot(canvas, cr, pixel, end == LZ_ORBIT_BLOW_UP ? 1.2 : 2, end == LZ_ORBIT_BLOW_UP);
}

/* The later, the stronger. Where it ends at once, the goal or the hatching shows already. */
static guint32 tint(const LzOutcomeMap *map, const LzScene *scene, bool is_dark, LzFate fate) {
  const unsigned colour = lz_ink_colour(lz_outcome_ink(scene, fate.end), is_dark);
  const double depth = fate.time <= 0 ? 0
                       : !lz_orbit_end_is_event(fate.end)
                           ? 0.14
                           : 0.17 + 0.5 * fate.time / (fate.time + 2 * map->typical_time);
  guint32 pixel = (guint32)(255 * depth) << 24;
  for (int shift = 0; shift < 24; shift += 8)
    pixel |= (guint32)((colour >> shift & 0xff) * depth) << shift;
  return pixel;
}

void lz_outcome_map_draw(const LzOutcomeMap *map, const LzScene *scene, const LzCanvas *canvas,
                         cairo_t *cr) {
  enum { SIGN_SPACING = 34 };
  const LzPoint now = lz_canvas_scales(canvas), then = lz_canvas_scales(&map->canvas),
                zoom = {now.x / then.x, now.y / then.y},
                middle = {map->canvas.width / 2, map->canvas.height / 2},
                moved = lz_canvas_pixel(canvas, lz_canvas_point(&map->canvas, middle));
  if (lz_canvas_is_disc(canvas) != lz_canvas_is_disc(&map->canvas) || fabs(log(zoom.y)) > 5)
    return;
  cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, map->columns, map->rows);
  guint32 *pixels = (guint32 *)(void *)cairo_image_surface_get_data(image);
  for (int node = 0; pixels && node < map->columns * map->rows; node++)
    pixels[node] = tint(map, scene, canvas->is_dark, map->fates[node]);
  cairo_surface_mark_dirty(image);
  cairo_save(cr);
  cairo_translate(cr, moved.x - zoom.x * middle.x, moved.y - zoom.y * middle.y);
  cairo_scale(cr, zoom.x * map->cell, zoom.y * map->cell);
  cairo_set_source_surface(cr, image, -0.5, -0.5);
  cairo_paint(cr);
  cairo_restore(cr);
  cairo_surface_destroy(image);
  for (int y = 0; y < map->canvas.height; y += SIGN_SPACING)
    for (int x = 0; x < map->canvas.width; x += SIGN_SPACING) {
      const LzPoint point = lz_canvas_point(&map->canvas, (LzPoint){x, y});
      const LzFate fate = lz_outcome_map_at(map, point);
      lz_canvas_set_ink(canvas, cr, lz_outcome_ink(scene, fate.end), 0.8);
      if (fate.time > 0 && lz_canvas_shows(&map->canvas, (LzPoint){x, y}))
        lz_outcome_draw_sign(canvas, cr, fate.end, lz_canvas_pixel(canvas, point));
    }
}
