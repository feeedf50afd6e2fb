/* The part of a portrait that follows the pointer, and the words over it. */
#include "engine/syntax/print.h"
#include "ui/plot/annotations.h"
#include "ui/plot/legend.h"
#include "ui/plot/map/captions.h"
#include "ui/plot/map/tiles.h"
#include "ui/plot/marks.h"
#include "ui/plot/space.h"

static const double edge_width = 2.5;

static const LzOutline *outline_of(const LzPicture *picture, const LzCanvas *canvas,
                                   const LzFormula *set) {
  const LzShape *shape = canvas->view->z ? NULL : lz_slice_shape(&picture->scene->slice, set);
  return shape ? lz_canvas_outline(canvas, shape) : NULL;
}

/* A tint would change what the colours of a proved map say. */
static void tint(const LzPicture *picture, const LzOutline *outline, const LzCanvas *canvas,
                 cairo_t *cr) {
  if (!lz_picture_cells(picture))
    lz_fill_outline(canvas, cr, outline, true);
}

static void draw_lit(const LzPicture *picture, const LzOutline *outline, const LzCanvas *canvas,
                     cairo_t *cr) {
  lz_canvas_set_ink(canvas, cr, LZ_INK_LIGHT, 0.16);
  tint(picture, outline, canvas, cr);
  lz_canvas_set_ink(canvas, cr, LZ_INK_LIGHT, 0.5);
  lz_stroke_outline(canvas, cr, outline, 8, LZ_SOLID);
}

static void draw_probe(const LzPicture *picture, const LzCanvas *canvas, cairo_t *cr) {
  const LzProbe *probe = picture->probe;
  if (probe->failing) {
    const LzOutline *outline = lz_canvas_outline(canvas, probe->failing);
    lz_canvas_set_ink(canvas, cr, LZ_INK_FAILURE, 0.3);
    lz_fill_outline(canvas, cr, outline, true);
    lz_canvas_set_ink(canvas, cr, LZ_INK_FAILURE, 1);
    /* As wide as the set's own edge, which may be all that fails. */
    lz_stroke_outline(canvas, cr, outline, edge_width, LZ_SOLID);
  }
  lz_canvas_set_ink(canvas, cr, LZ_INK_FAILURE, 1);
  lz_set_stroke(cr, 2.2, LZ_SOLID);
  LZ_EACH (leak, probe->leaks) {
    const LzPoint at = lz_canvas_pixel(canvas, leak),
                  heading =
                      lz_canvas_heading(canvas, leak, lz_field_value(picture->scene->field, leak));
    lz_draw_arrow(cr, lz_along(at, heading, -3), lz_along(at, heading, 15), 8);
  }
}

/* A level's handle is a dot, hollow if its boundary is open. The others are squares. */
static void draw_handle(const LzHandle *handle, const LzCanvas *canvas, cairo_t *cr) {
  const LzPoint at = lz_canvas_pixel(canvas, handle->at);
  lz_canvas_set_ink(canvas, cr, LZ_INK_PAPER, 1);
  lz_draw_dot(canvas, cr, at, handle->kind == LZ_HANDLE_LEVEL ? 7 : 6, true);
  lz_canvas_set_ink(canvas, cr, LZ_ROLE_STAGING, 1);
  if (handle->kind == LZ_HANDLE_LEVEL) {
    lz_draw_dot(canvas, cr, at, 5, handle->is_included);
    return;
  }
  cairo_rectangle(cr, at.x - 4.5, at.y - 4.5, 9, 9);
  cairo_fill(cr);
}

/* Over the highest point of the boundary that leaves room for it. */
static void label_set(const char *text, const LzOutline *outline, const LzCanvas *canvas,
                      cairo_t *cr) {
  enum { GAP = 16, TOP = 58 };
  LzPoint highest = {0, INFINITY};
  LZ_EACH (curve, outline->curves)
    LZ_EACH (point, curve) {
      const LzPoint at = lz_canvas_pixel(canvas, point);
      if (at.y < highest.y - 0.01 && at.y > TOP && lz_canvas_shows(canvas, at))
        highest = at;
    }
  if (isfinite(highest.y))
    lz_draw_label(canvas, cr, text, (LzPoint){highest.x, highest.y - GAP}, (LzPoint){0.5, 1},
                  LZ_ROLE_STAGING);
}

static void draw_kept(const LzPicture *picture, const LzNamedSet *set, const LzCanvas *canvas,
                      cairo_t *cr) {
  const LzOutline *outline = outline_of(picture, canvas, set->formula);
  if (!outline)
    return;
  lz_canvas_set_ink(canvas, cr, LZ_ROLE_STAGING, 0.09);
  tint(picture, outline, canvas, cr);
  lz_canvas_set_ink(canvas, cr, LZ_ROLE_STAGING, 1);
  lz_stroke_outline(canvas, cr, outline, 1.3, LZ_SOLID);
  label_set(set->name, outline, canvas, cr);
}

static LzPoint foot_of(const LzCanvas *canvas) {
  return (LzPoint){canvas->width / 2, canvas->height - 26};
}

/* One that is out of sight is pointed to from the edge. */
static void mark_counterexample(const LzScene *scene, const LzTrace *trace, const LzCanvas *canvas,
                                cairo_t *cr) {
  enum { MARGIN = 30 };
  const LzPoint true_place = lz_row_pixel(scene, canvas, lz_orbit_point(trace->orbit, 0));
  LzPoint at = true_place;
  lz_canvas_set_ink(canvas, cr, LZ_INK_FAILURE, 1);
  lz_set_stroke(cr, 2.5, LZ_SOLID);
  if (lz_canvas_shows(canvas, at)) {
    lz_draw_dot(canvas, cr, at, 8, false);
    lz_draw_cross(cr, at, 3.5);
  } else {
    at = (LzPoint){CLAMP(at.x, MARGIN, canvas->width - MARGIN),
                   CLAMP(at.y, 2 * MARGIN, canvas->height - MARGIN)};
    lz_draw_arrow(cr, at, lz_along(at, lz_unit(lz_minus(true_place, at)), 24), 10);
  }
  const LzOrbit *orbit = trace->orbit;
  const LzPoint end = lz_row_pixel(scene, canvas, lz_orbit_point(orbit, orbit->n - 1));
  if (scene->is_refutation && lz_scene_is_failure(scene, orbit->end) && orbit->n > 1 &&
      lz_canvas_shows(canvas, end))
    lz_draw_label(canvas, cr, lz_scene_end_name(scene, orbit->end), (LzPoint){end.x, end.y - 12},
                  (LzPoint){0.5, 1}, LZ_INK_FAILURE);
  if (scene->remark)
    lz_draw_label(canvas, cr, lz_text("⊗ %s", scene->remark), (LzPoint){48, foot_of(canvas).y},
                  (LzPoint){0, 1}, LZ_INK_FAILURE);
}

/* A cell may be too small to see, so its frame has a least size. */
static void mark_cell(const LzMapPicture *cells, LzPoint pixel, const LzCanvas *canvas,
                      cairo_t *cr) {
  enum { LEAST = 6, GAP = 18 };
  const LzMapCell *cell = lz_map_cell_at(cells, canvas, pixel);
  const cairo_rectangle_t place = lz_tile_place(cell, canvas);
  const LzPoint size = {fmax(place.width, LEAST), fmax(place.height, LEAST)};
  lz_canvas_set_ink(canvas, cr, LZ_INK_ORBIT, 1);
  lz_set_stroke(cr, 1, LZ_SOLID);
  cairo_rectangle(cr, round(place.x - (size.x - place.width) / 2) + 0.5,
                  round(place.y - (size.y - place.height) / 2) + 0.5, round(size.x), round(size.y));
  cairo_stroke(cr);
  const bool is_low = pixel.y > canvas->height - 4 * GAP;
  lz_draw_label(canvas, cr, lz_cell_caption(cell, cells->is_box),
                (LzPoint){pixel.x + GAP / 2.0, pixel.y + (is_low ? -GAP / 2.0 : GAP)},
                (LzPoint){0, is_low}, LZ_ROLE_START);
}

static void annotate_map(const LzPicture *picture, const LzCanvas *canvas, cairo_t *cr,
                         double top) {
  const LzProvedMap *map = picture->map;
  if (map->remark)
    lz_draw_notice(canvas, cr, map->remark, top);
  if (map->cells && picture->pointer && picture->pointer->y > top)
    mark_cell(map->cells, *picture->pointer, canvas, cr);
}

void lz_portrait_draw_figure(const LzPicture *picture, const LzCanvas *canvas, cairo_t *cr) {
  LZ_POOL;
  const LzOutline *lit = outline_of(picture, canvas, picture->lit),
                  *sketch = outline_of(picture, canvas, picture->sketch);
  cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
  cairo_save(cr);
  lz_clip_to_plane(canvas, cr);
  LZ_EACH (set, picture->kept)
    draw_kept(picture, set, canvas, cr);
  if (lit)
    draw_lit(picture, lit, canvas, cr);
  if (sketch) {
    lz_set_fill(canvas, cr, LZ_ROLE_STAGING);
    tint(picture, sketch, canvas, cr);
    lz_canvas_set_ink(canvas, cr, LZ_ROLE_STAGING, 1);
    lz_stroke_outline(canvas, cr, sketch, edge_width, LZ_SOLID);
  }
  if (picture->probe)
    draw_probe(picture, canvas, cr);
  cairo_restore(cr);
  if (!canvas->view->z)
    lz_draw_scale(canvas, cr);
  if (sketch)
    label_set(lz_print_formula(picture->sketch, LZ_UNICODE), sketch, canvas, cr);
  LZ_EACH (trace, picture->scene->traces)
    if (trace->kind == LZ_TRACE_COUNTEREXAMPLE)
      mark_counterexample(picture->scene, trace, canvas, cr);
  lz_set_stroke(cr, 2, LZ_SOLID);
  LZ_EACH (handle, picture->handles)
    draw_handle(handle, canvas, cr);
  LZ_EACH (corner, picture->corners)
    draw_handle(&(const LzHandle){LZ_HANDLE_CORNER, corner}, canvas, cr);
  lz_canvas_set_ink(canvas, cr, LZ_INK_OWN_ORBIT, 1);
  if (picture->playhead)
    lz_draw_dot(canvas, cr, lz_row_pixel(picture->scene, canvas, picture->playhead), 5, true);
  if (picture->hint)
    lz_draw_label(canvas, cr, picture->hint,
                  lz_minus(foot_of(canvas), (LzPoint){0, picture->scene->remark ? 36 : 0}),
                  (LzPoint){0.5, 1}, LZ_INK_ORBIT);
  const double top = lz_draw_legend(canvas, cr, lz_picture_keys(picture, canvas, sketch));
  if (!canvas->view->z)
    lz_draw_axis_names(canvas, cr, top);
  if (picture->map)
    annotate_map(picture, canvas, cr, top);
}
