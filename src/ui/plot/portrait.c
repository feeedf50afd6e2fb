#include "ui/plot/portrait.h"

#include "ui/plot/annotations.h"
#include "ui/plot/map/tiles.h"
#include "ui/plot/marks.h"
#include "ui/plot/reasons.h"
#include "ui/plot/space.h"

static void draw_small_arrow(const LzCanvas *canvas, cairo_t *cr, LzPoint from, LzPoint to) {
  const LzPoint way = lz_minus(to, from), neck = lz_along(to, way, -0.3),
                head[] = {lz_along(neck, lz_across(way), 0.15), to,
                          lz_along(neck, lz_across(way), -0.15)};
  lz_draw_line(canvas, cr, (const LzPoint[]){from, to}, 2, INFINITY, 0);
  lz_draw_line(canvas, cr, head, G_N_ELEMENTS(head), INFINITY, 0);
}

static void draw_field(const LzScene *scene, const LzCanvas *canvas, cairo_t *cr) {
  const double spacing = 34, half = 7;
  const LzPoint origin = lz_canvas_pixel(canvas, (LzPoint){0, 0});
  lz_canvas_set_ink(canvas, cr, LZ_INK_FAINT, 0.42);
  lz_set_stroke(cr, 1, LZ_SOLID);
  for (int j = -2; j * spacing < canvas->height + spacing; j++)
    for (int i = -2; i * spacing < canvas->width + spacing; i++) {
      const LzPoint at = {fmod(origin.x, spacing) + (i + 0.5) * spacing,
                          fmod(origin.y, spacing) + (j + 0.5) * spacing};
      const LzPoint point = lz_canvas_point(canvas, at),
                    heading = lz_canvas_heading(canvas, point, lz_field_value(scene->field, point));
      if (lz_length(heading) > 0 && lz_canvas_shows(canvas, at))
        draw_small_arrow(canvas, cr, lz_along(at, heading, -half), lz_along(at, heading, half));
    }
}

static void draw_nullclines(const LzScene *scene, const LzCanvas *canvas, cairo_t *cr) {
  for (int i = 0; i < 2; i++) {
    lz_canvas_set_ink(canvas, cr, LZ_INK_AMBER, 1);
    if (scene->nullclines[i])
      lz_stroke_outline(canvas, cr, lz_canvas_outline(canvas, scene->nullclines[i]), 1.6,
                        i == 0 ? LZ_DASH_DOTTED : LZ_DOTTED);
  }
}

/* The edge is solid where the field is undefined on it, as at a pole. */
static void draw_undefined(const LzOutline *outline, const LzCanvas *canvas, cairo_t *cr) {
  lz_set_stippling(canvas, cr);
  lz_fill_outline(canvas, cr, outline, true);
  lz_canvas_set_ink(canvas, cr, LZ_INK_UNDEFINED, 1);
  lz_stroke_outline(canvas, cr, outline, 1.6, LZ_SOLID);
}

/* The corners of box `i`, in pixels; false if the tube lacks an axis. In one variable the boxes
 * have no place in time, and stand at time 0. */
static bool box_corners(const LzTube *tube, size_t i, const LzCanvas *canvas, LzPoint corners[4]) {
  const LzView *view = canvas->view;
  const int x = view->x ? lz_vars_index(tube->vars, view->x) : 0,
            y = lz_vars_index(tube->vars, view->y);
  if (x < 0 || y < 0)
    return false;
  const double half = lz_canvas_reach(canvas, 6), pace = view->x ? view->pace : 1;
  const LzRange *box = tube->boxes + i * tube->vars->n,
                across = view->x ? box[x] : (LzRange){-half, half};
  for (int c = 0; c < 4; c++) {
    const LzPoint at = lz_canvas_pixel(canvas, (LzPoint){(c % 3 ? across.high : across.low) / pace,
                                                         c / 2 ? box[y].high : box[y].low});
    corners[c] = (LzPoint){CLAMP(at.x, -1e5, 1e5), CLAMP(at.y, -1e5, 1e5)};
  }
  return true;
}

static void add_box(cairo_t *cr, const LzPoint corners[4]) {
  for (int c = 0; c < 4; c++)
    cairo_line_to(cr, corners[c].x, corners[c].y);
  cairo_close_path(cr);
}

/* The box may be too small to see, so it gets a ring. */
static void draw_obstacle(const LzPoint corners[4], const LzCanvas *canvas, cairo_t *cr) {
  lz_canvas_set_ink(canvas, cr, LZ_INK_FAILURE, 0.25);
  add_box(cr, corners);
  cairo_fill_preserve(cr);
  lz_canvas_set_ink(canvas, cr, LZ_INK_FAILURE, 1);
  lz_set_stroke(cr, 1.8, LZ_SOLID);
  cairo_new_sub_path(cr);
  cairo_arc(cr, (corners[0].x + corners[2].x) / 2, (corners[0].y + corners[2].y) / 2, 11, 0,
            2 * G_PI);
  cairo_stroke(cr);
}

static void draw_tube(const LzTube *tube, const LzCanvas *canvas, cairo_t *cr) {
  enum { MOST_OUTLINED = 1500 };
  LzPoint corners[4];
  cairo_push_group(cr);
  lz_set_stroke(cr, 0.7, LZ_SOLID);
  for (int pass = 0; pass < (tube->n > MOST_OUTLINED ? 1 : 2); pass++) {
    lz_canvas_set_ink(canvas, cr, pass == 0 ? LZ_INK_SKY : LZ_ROLE_STAGING, 1);
    for (size_t i = 0; i < tube->n && box_corners(tube, i, canvas, corners); i++) {
      add_box(cr, corners);
      (pass == 0 ? cairo_fill : cairo_stroke)(cr);
    }
  }
  cairo_pop_group_to_source(cr);
  cairo_paint_with_alpha(cr, 0.4);
  if (tube->obstacle && box_corners(tube, tube->n - 1, canvas, corners))
    draw_obstacle(corners, canvas, cr);
}

static void draw_orbit(const LzScene *scene, const LzCanvas *canvas, cairo_t *cr,
                       const LzOrbit *orbit, size_t n, bool is_past, double arrow_size) {
  LZ_POOL;
  lz_draw_line(canvas, cr, lz_orbit_pixels(scene, canvas, orbit, n, is_past), n,
               arrow_size == 0 ? INFINITY : 36, arrow_size);
}

static LzPoint end_of(const LzScene *scene, const LzCanvas *canvas, const LzOrbit *orbit,
                      size_t i) {
  return lz_row_pixel(scene, canvas, lz_orbit_point(orbit, i));
}

/* What comes before the start, and after the goal, is faint. */
static void draw_trace(const LzScene *scene, const LzCanvas *canvas, cairo_t *cr,
                       const LzTrace *trace) {
  const LzOrbit *orbit = trace->orbit;
  const bool is_failure = lz_scene_is_failure(scene, orbit->end) && !scene->is_arithmetic;
  const unsigned ink = is_failure || trace->kind == LZ_TRACE_COUNTEREXAMPLE ? LZ_INK_FAILURE
                       : trace->kind == LZ_TRACE_SLOWEST                    ? LZ_INK_AMBER
                       : trace->kind == LZ_TRACE_OWN                        ? LZ_INK_OWN_ORBIT
                                                                            : LZ_INK_ORBIT;
  lz_canvas_set_ink(canvas, cr, ink, 0.6);
  lz_set_stroke(cr, 1.2, LZ_DOTTED);
  if (trace->past)
    draw_orbit(scene, canvas, cr, trace->past, trace->past->n, true, -7);
  if (trace->onward && trace->onward != orbit && trace->kind != LZ_TRACE_SLOWEST &&
      ((trace->kind != LZ_TRACE_START && !scene->is_refutation) || lz_canvas_is_disc(canvas)))
    draw_orbit(scene, canvas, cr, trace->onward, trace->onward->n, false, 0);
  lz_canvas_set_ink(canvas, cr, ink, 0.9);
  lz_set_stroke(cr,
                trace->wanders                  ? 1
                : trace == scene->focus         ? 2.4
                : trace->kind == LZ_TRACE_START ? 1.3
                                                : 1.8,
                LZ_SOLID);
  lz_draw_dot(canvas, cr, end_of(scene, canvas, orbit, 0), 1.5, true);
  draw_orbit(scene, canvas, cr, orbit, trace->n_new, false, 9);
  const LzPoint last = end_of(scene, canvas, orbit, orbit->n - 1);
  const bool has_arrived = orbit->end == LZ_ORBIT_REACHED ||
                           (orbit->end == LZ_ORBIT_LEFT_DOMAIN && lz_scene_aim_ends(scene) &&
                            !scene->layers[LZ_ROLE_DOMAIN].formula);
  if (lz_end_has_mark(orbit->end)) {
    lz_canvas_set_ink(canvas, cr, lz_end_ink(orbit->end), 1);
    lz_set_stroke(cr, 1.8, LZ_SOLID);
    lz_draw_end(canvas, cr, orbit->end, last, 4);
  } else if (is_failure && orbit->end != LZ_ORBIT_BLOW_UP) {
    lz_draw_cross(cr, last, 4);
  } else if (has_arrived && !scene->is_arithmetic) {
    lz_canvas_set_ink(
        canvas, cr,
        lz_layer_ink(scene, orbit->end == LZ_ORBIT_REACHED ? LZ_ROLE_GOAL : LZ_ROLE_AIM), 1);
    lz_draw_dot(canvas, cr, last, 3, true);
  }
}

static bool is_shown(const LzCanvas *canvas, const LzTrace *trace) {
  return trace->kind != LZ_TRACE_START || lz_view_shows(canvas->view, LZ_LAYER_ORBITS);
}

/* A solution that blows up gets to the rim, and one that only grows does not get there in time. */
static void draw_rim(const LzScene *scene, const LzCanvas *canvas, cairo_t *cr) {
  const LzPoint centre = lz_canvas_pixel(canvas, (LzPoint){0, 0});
  lz_canvas_set_ink(canvas, cr, LZ_INK_FAINT, 1);
  lz_set_stroke(cr, 1.5, LZ_SOLID);
  cairo_arc(cr, centre.x, centre.y, lz_canvas_scale(canvas), 0, 2 * G_PI);
  cairo_stroke(cr);
  LZ_EACH (trace, scene->traces) {
    const LzOrbit *orbit = trace->onward;
    if (!orbit || orbit->end != LZ_ORBIT_BLOW_UP || !is_shown(canvas, trace))
      continue;
    const LzPoint at = end_of(scene, canvas, orbit, orbit->n - 1),
                  out = lz_unit(lz_minus(at, centre));
    if (lz_distance(at, centre) < 0.99 * lz_canvas_scale(canvas))
      continue;
    lz_canvas_set_ink(canvas, cr, LZ_INK_FAILURE, 1);
    lz_draw_dot(canvas, cr, at, 3, true);
    if (trace == scene->focus)
      lz_draw_label(
          canvas, cr, lz_text(_("∞ at time %s"), lz_number_text(lz_orbit_duration(orbit), 3)),
          lz_along(at, out, 7), (LzPoint){0.5 - out.x / 2, 0.5 - out.y / 2}, LZ_INK_FAILURE);
  }
}

/* Over a proved map a set is tinted just inside its edge, so that the map keeps its colours. */
static void set_fringe(const LzOutline *outline, unsigned ink, const LzCanvas *canvas,
                       cairo_t *cr) {
  cairo_push_group(cr);
  lz_canvas_set_ink(canvas, cr, ink, ink == LZ_ROLE_START ? 0.16 : 0.35);
  lz_set_stroke(cr, 18, LZ_SOLID);
  LZ_EACH (curve, outline->curves)
    lz_draw_path(canvas, cr, curve->at, curve->n, INFINITY, 0);
  cairo_pop_group_to_source(cr);
}

static void draw_plane(const LzPicture *picture, const LzCanvas *canvas, cairo_t *cr) {
  static const LzRole stroke_order[] = {LZ_ROLE_DOMAIN,  LZ_ROLE_AIM,   LZ_ROLE_GOAL,
                                        LZ_ROLE_STAGING, LZ_ROLE_FAULT, LZ_ROLE_START};
  static const double widths[] = {
      [LZ_ROLE_DOMAIN] = 7,  [LZ_ROLE_GOAL] = 3.6, [LZ_ROLE_STAGING] = 2,
      [LZ_ROLE_START] = 1.6, [LZ_ROLE_AIM] = 3.6,  [LZ_ROLE_FAULT] = 2.6};
  const LzScene *scene = picture->scene;
  const LzScenery *scenery = picture->scenery;
  if (scenery && scenery->outcomes)
    lz_outcome_map_draw(scenery->outcomes, scene, canvas, cr);
  const LzMapPicture *cells = lz_picture_cells(picture);
  if (cells)
    lz_tiles_draw(cells, canvas, cr);
  const LzOutline *outlines[LZ_N_ROLES] = {NULL};
  for (LzRole role = 0; role < LZ_N_ROLES; role++)
    if (scene->layers[role].shape) {
      outlines[role] = lz_canvas_outline(canvas, scene->layers[role].shape);
      if (cells && role != LZ_ROLE_DOMAIN)
        set_fringe(outlines[role], lz_layer_ink(scene, role), canvas, cr);
      else
        lz_set_fill(canvas, cr, lz_layer_ink(scene, role));
      lz_fill_outline(canvas, cr, outlines[role], role != LZ_ROLE_DOMAIN);
    }
  lz_draw_axes(canvas, cr);
  if (lz_view_shows(canvas->view, LZ_LAYER_FIELD))
    draw_field(scene, canvas, cr);
  if (scenery)
    lz_scenery_draw_lines(scenery, canvas, cr);
  draw_nullclines(scene, canvas, cr);
  if (scene->levels)
    lz_draw_levels(scene, canvas, cr, outlines[LZ_ROLE_STAGING]);
  if (lz_picture_tube(picture))
    draw_tube(picture->tube, canvas, cr);
  /* The wider come first, so that each still shows where another lies on it. */
  for (size_t i = 0; i < G_N_ELEMENTS(stroke_order); i++) {
    const LzRole role = stroke_order[i];
    lz_canvas_set_ink(canvas, cr, lz_layer_ink(scene, role), role == LZ_ROLE_DOMAIN ? 0.55 : 1);
    /* A trap is as narrow where it is the postcondition, so the goal still shows under it. */
    if (outlines[role])
      lz_stroke_outline(canvas, cr, outlines[role],
                        widths[scene->layers[role].tone > LZ_TONE_GOAL ? LZ_ROLE_STAGING : role],
                        LZ_SOLID);
  }
  if (scene->trap < LZ_N_ROLES)
    lz_draw_inflows(scene, canvas, cr, scene->trap, outlines[scene->trap]);
  if (scene->undefined)
    draw_undefined(lz_canvas_outline(canvas, scene->undefined), canvas, cr);
}

/* Its period stands over its highest point. */
static void draw_cycle(const LzScene *scene, const LzCanvas *canvas, cairo_t *cr,
                       const LzOrbit *cycle) {
  const LzPoint *pixels = lz_orbit_pixels(scene, canvas, cycle, cycle->n, false);
  lz_canvas_set_ink(canvas, cr, LZ_INK_CYCLE, 1);
  lz_set_stroke(cr, 3, LZ_SOLID);
  lz_draw_line(canvas, cr, pixels, cycle->n, 36, 11);
  LzPoint top = {0, INFINITY};
  for (size_t i = 0; i < cycle->n; i++)
    top = pixels[i].y < top.y && lz_canvas_shows(canvas, pixels[i]) ? pixels[i] : top;
  if (isfinite(top.y))
    lz_draw_label(canvas, cr, lz_text(_("period %s"), lz_number_text(lz_orbit_duration(cycle), 4)),
                  (LzPoint){top.x, top.y - 5}, (LzPoint){0.5, 1}, LZ_INK_CYCLE);
}

void lz_portrait_draw_ground(const LzPicture *picture, const LzCanvas *canvas, cairo_t *cr) {
  LZ_POOL;
  const LzScene *scene = picture->scene;
  cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
  lz_canvas_set_ink(canvas, cr, LZ_INK_PAPER, 1);
  cairo_paint(cr);
  cairo_save(cr);
  lz_clip_to_plane(canvas, cr);
  if (canvas->view->z) {
    lz_space_draw_box(canvas, cr);
    lz_space_draw_sets(scene, canvas, cr);
  } else {
    draw_plane(picture, canvas, cr);
  }
  LZ_EACH (trace, scene->traces)
    if (is_shown(canvas, trace))
      draw_trace(scene, canvas, cr, trace);
  LZ_EACH (cycle, scene->cycles)
    draw_cycle(scene, canvas, cr, cycle);
  cairo_restore(cr);
  if (picture->scenery)
    lz_scenery_draw_points(picture->scenery, scene, canvas, cr);
  if (lz_canvas_is_disc(canvas))
    draw_rim(scene, canvas, cr);
}

bool lz_portrait_hits(const LzCanvas *canvas, const LzShape *shape, LzPoint pixel) {
  return shape && !canvas->view->z && lz_canvas_shows(canvas, pixel) &&
         lz_shape_is_near(shape, lz_canvas_point(canvas, pixel), lz_canvas_reach(canvas, 6));
}

unsigned lz_portrait_roles_at(const LzScene *scene, const LzCanvas *canvas, LzPoint pixel) {
  unsigned roles = 0;
  for (LzRole role = 0; role < LZ_N_ROLES; role++)
    roles |= (unsigned)lz_portrait_hits(canvas, scene->layers[role].shape, pixel) << role;
  return roles || canvas->view->z || !scene->layers[LZ_ROLE_DOMAIN].shape ? roles
                                                                          : 1U << LZ_ROLE_DOMAIN;
}
