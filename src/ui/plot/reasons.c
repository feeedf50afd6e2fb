#include "ui/plot/reasons.h"

#include "ui/plot/marks.h"

enum { CELL = 7, LEVELS = 7 };

typedef struct {
  size_t columns, rows;
  double *values; /* at the pixels CELL apart, row by row */
} Samples;

static int by_size(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* Fills `samples`, and returns values that share out the area of `within` evenly. */
static size_t choose_levels(const LzScene *scene, const LzCanvas *canvas, const LzShape *within,
                            Samples *samples, double *levels) {
  g_autoptr(GArray) seen = g_array_new(FALSE, FALSE, sizeof(double));
  for (size_t node = 0; node < samples->columns * samples->rows; node++) {
    const size_t row = node / samples->columns;
    const LzPoint point = lz_canvas_point(
        canvas, (LzPoint){CELL * (double)(node % samples->columns), CELL * (double)row});
    const double value = samples->values[node] = lz_plane_value(scene->levels, point);
    if (node % 3 == 0 && isfinite(value) && (!within || lz_shape_contains(within, point)))
      g_array_append_val(seen, value);
  }
  g_array_sort(seen, by_size);
  const size_t n = MIN((size_t)LEVELS, seen->len / 8);
  for (size_t i = 0; i < n; i++)
    levels[i] = g_array_index(seen, double, (2 * i + 1) * seen->len / (2 * n));
  return n;
}

/* Marching squares, for the cell whose first corner is `node`. */
static void trace_cell(cairo_t *cr, const Samples *s, size_t node, double level) {
  static const LzPoint corners[] = {{0, 0}, {CELL, 0}, {CELL, CELL}, {0, CELL}};
  const double values[] = {s->values[node], s->values[node + 1], s->values[node + s->columns + 1],
                           s->values[node + s->columns]};
  const size_t row = node / s->columns;
  for (int i = 0, found = 0; i < 4; i++) {
    const double here = values[i] - level, next = values[(i + 1) % 4] - level;
    if ((here < 0) == (next < 0) || !isfinite(values[0] + values[1] + values[2] + values[3]))
      continue;
    const LzPoint at =
        lz_along(corners[i], lz_minus(corners[(i + 1) % 4], corners[i]), here / (here - next));
    (found++ % 2 ? cairo_line_to : cairo_move_to)(cr, CELL * (double)(node % s->columns) + at.x,
                                                  CELL * (double)row + at.y);
  }
}

void lz_draw_levels(const LzScene *scene, const LzCanvas *canvas, cairo_t *cr,
                    const LzOutline *trap) {
  Samples s = {(size_t)canvas->width / CELL + 2, (size_t)canvas->height / CELL + 2};
  s.values = LZ_ARRAY(double, s.columns *s.rows);
  double levels[LEVELS];
  size_t n =
      trap ? choose_levels(scene, canvas, scene->layers[LZ_ROLE_STAGING].shape, &s, levels) : 0;
  /* A trap may be a mere curve. */
  trap = n > 0 ? trap : NULL;
  n = n > 0 ? n : choose_levels(scene, canvas, NULL, &s, levels);
  cairo_push_group(cr);
  lz_canvas_set_ink(canvas, cr, LZ_INK_AMBER, 1);
  lz_set_stroke(cr, 1.2, LZ_SOLID);
  for (size_t i = 0; i < n; i++)
    for (size_t node = 0; node < s.columns * (s.rows - 1); node++)
      if ((node + 1) % s.columns > 0)
        trace_cell(cr, &s, node, levels[i]);
  cairo_stroke(cr);
  cairo_set_operator(cr, CAIRO_OPERATOR_DEST_OUT);
  if (trap)
    lz_fill_outline(canvas, cr, trap, false);
  cairo_pop_group_to_source(cr);
  cairo_paint_with_alpha(cr, 0.85);
}

const LzCurve *lz_inflows(const LzScene *scene, const LzCanvas *canvas, LzRole role,
                          const LzOutline *outline) {
  enum { SPACING = 32 };
  const LzShape *trap = scene->layers[role].shape,
                *goal = lz_scene_aim_ends(scene) ? scene->layers[LZ_ROLE_AIM].shape : NULL;
  const double reach = lz_canvas_reach(canvas, 1);
  g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(LzPoint));
  LzPoint last = {INFINITY, 0};
  LZ_EACH (curve, outline->curves)
    for (size_t i = 0; i < curve->n; i++) {
      const LzPoint pixel = lz_canvas_pixel(canvas, curve->at[i]);
      if (lz_distance(pixel, last) < SPACING || !lz_canvas_shows(canvas, pixel))
        continue;
      if (goal && lz_shape_is_near(goal, curve->at[i], reach))
        continue;
      const LzPoint p = lz_shape_snap(trap, curve->at[i], reach),
                    flow = lz_unit(lz_field_value(scene->field, p));
      if (!lz_shape_contains(trap, lz_along(p, flow, reach / 10)) ||
          lz_shape_contains(trap, lz_along(p, flow, -reach / 10)))
        continue;
      g_array_append_val(points, p);
      last = pixel;
    }
  return lz_curve_new((const LzPoint *)(void *)points->data, points->len, true);
}

void lz_draw_inflows(const LzScene *scene, const LzCanvas *canvas, cairo_t *cr, LzRole role,
                     const LzOutline *outline) {
  lz_canvas_set_ink(canvas, cr, lz_layer_ink(scene, role), 1);
  lz_set_stroke(cr, 2, LZ_SOLID);
  LZ_EACH (point, lz_inflows(scene, canvas, role, outline)) {
    const LzPoint pixel = lz_canvas_pixel(canvas, point),
                  heading = lz_canvas_heading(canvas, point, lz_field_value(scene->field, point));
    lz_draw_arrow(cr, lz_along(pixel, heading, -7), lz_along(pixel, heading, 17), 8);
  }
}
