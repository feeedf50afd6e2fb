#include "ui/plot/scenery.h"

#include "ui/plot/facts.h"
#include "ui/plot/marks.h"
#include "ui/plot/streamlines.h"

bool lz_scenery_is_needed(const LzView *view) {
  return !view->x || lz_view_shows(view, LZ_LAYER_STREAMLINES) ||
         lz_view_shows(view, LZ_LAYER_EQUILIBRIA) || lz_view_shows(view, LZ_LAYER_OUTCOMES);
}

/* Each runs with the flow. */
static const LzCurves *separatrices_of(const LzScene *scene, const LzCanvas *canvas,
                                       const LzEquilibrium *saddle, GCancellable *cancellable) {
  const LzCurves *curves = lz_curves_empty();
  for (int branch = 0; branch < 4; branch++) {
    const bool is_inward = branch >= 2;
    const LzPoint start = lz_along(saddle->at, is_inward ? saddle->inward : saddle->outward,
                                   lz_canvas_reach(canvas, branch % 2 ? 0.05 : -0.05));
    const LzOrbit *orbit = lz_orbit_new(
        is_inward ? scene->system->backward : scene->system->onward, lz_scene_row(scene, start),
        &(const LzOrbitOptions){200, 1e-8, 1200, cancellable, true});
    const LzCurve *path = lz_scene_path(scene, orbit, is_inward);
    curves = lz_curves_add(curves, lz_curve_new(path->at, path->n, !is_inward));
  }
  return curves;
}

const LzScenery *lz_scenery_new(const LzScene *scene, const LzCanvas *canvas,
                                const LzScenery *earlier, GCancellable *cancellable) {
  LZ_POOL;
  const LzView *view = canvas->view;
  LzScenery fields = {lz_curves_empty(), lz_curves_empty(), lz_equilibria_empty()};
  if (earlier)
    fields = *earlier;
  if (!earlier && !view->z && lz_view_shows(view, LZ_LAYER_STREAMLINES))
    fields.streamlines = lz_streamlines_new(scene, canvas);
  if (!earlier && (!view->x || lz_view_shows(view, LZ_LAYER_EQUILIBRIA)))
    fields.equilibria = lz_scene_equilibria(scene, lz_canvas_grid(canvas, 32));
  LZ_EACH (equilibrium, fields.equilibria)
    if (!earlier && view->x && !equilibrium->state && equilibrium->kind == LZ_SADDLE)
      fields.separatrices = lz_curves_join(
          fields.separatrices, separatrices_of(scene, canvas, equilibrium, cancellable));
  if (!view->z && lz_view_shows(view, LZ_LAYER_OUTCOMES))
    fields.outcomes = lz_outcome_map_new(scene, canvas, fields.outcomes, cancellable);
  LzScenery *scenery = LZ_NEW(LzScenery);
  *scenery =
      (LzScenery){LZ_HOLD(scenery, fields.streamlines), LZ_HOLD(scenery, fields.separatrices),
                  LZ_HOLD(scenery, fields.equilibria), LZ_HOLD(scenery, fields.outcomes)};
  return LZ_KEEP(scenery);
}

bool lz_scenery_is_finished(const LzScenery *scenery) {
  return !scenery->outcomes || lz_outcome_map_is_finest(scenery->outcomes);
}

void lz_scenery_draw_lines(const LzScenery *scenery, const LzCanvas *canvas, cairo_t *cr) {
  lz_canvas_set_ink(canvas, cr, LZ_INK_FAINT, 0.5);
  lz_set_stroke(cr, 1, LZ_SOLID);
  LZ_EACH (line, scenery->streamlines)
    lz_draw_path(canvas, cr, line->at, line->n, 1.5 * (double)line->n, 7);
  lz_canvas_set_ink(canvas, cr, LZ_INK_SKY, 1);
  lz_set_stroke(cr, 2, LZ_SOLID);
  LZ_EACH (line, scenery->separatrices)
    lz_draw_path(canvas, cr, line->at, line->n, 44, line->is_included ? 10 : -10);
}

/* Where they crowd, as periodic ones do, a name would cover the next. */
static bool has_room(const LzEquilibria *all, const LzScene *scene, const LzCanvas *canvas,
                     LzPoint at) {
  LZ_EACH (other, all) {
    const LzPoint gap = lz_minus(lz_equilibrium_pixel(scene, canvas, other), at);
    if (all->n > 9 && gap.x > 1 && gap.x < 70 && fabs(gap.y) < 16)
      return false;
  }
  return true;
}

static void draw_equilibrium(const LzEquilibria *all, const LzEquilibrium *equilibrium,
                             const LzScene *scene, const LzCanvas *canvas, cairo_t *cr) {
  const LzPoint at = lz_equilibrium_pixel(scene, canvas, equilibrium);
  const LzEquilibriumKind kind = equilibrium->kind;
  if (!lz_canvas_shows(canvas, at))
    return;
  if (has_room(all, scene, canvas, at))
    lz_draw_label(canvas, cr, lz_equilibrium_name(kind), (LzPoint){at.x + 8, at.y + 6},
                  (LzPoint){0, 0}, LZ_INK_ORBIT);
  lz_draw_dot(canvas, cr, at, 5, kind == LZ_STABLE_NODE || kind == LZ_STABLE_FOCUS);
  if (kind == LZ_SADDLE || kind == LZ_SADDLE_FOCUS)
    lz_draw_cross(cr, at, 3.5);
}

static double rate_at(const LzScene *scene, const LzCanvas *canvas, double pixel_y) {
  return lz_plane_value(scene->field.y, lz_canvas_point(canvas, (LzPoint){0, pixel_y}));
}

/* Along the right edge. An equilibrium is filled if it attracts from both sides. */
static void draw_phase_line(const LzScenery *scenery, const LzScene *scene, const LzCanvas *canvas,
                            cairo_t *cr) {
  enum { WIDTH = LZ_PHASE_LINE_WIDTH, SPACING = 28, CLEARANCE = 11 };
  const double x = canvas->width - WIDTH / 2.0;
  lz_canvas_set_ink(canvas, cr, LZ_INK_PAPER, 0.9);
  cairo_rectangle(cr, canvas->width - WIDTH, 0, WIDTH, canvas->height);
  cairo_fill(cr);
  lz_canvas_set_ink(canvas, cr, LZ_INK_ORBIT, 1);
  lz_draw_segment(cr, (LzPoint){x, 0}, (LzPoint){x, canvas->height});
  for (int y = SPACING / 2; y < canvas->height; y += SPACING) {
    const double rate = rate_at(scene, canvas, y), down = rate > 0 ? -1 : 1;
    bool is_clear = fabs(rate) > 0;
    LZ_EACH (equilibrium, scenery->equilibria)
      is_clear &= fabs(lz_canvas_pixel(canvas, equilibrium->at).y - y) > CLEARANCE;
    if (is_clear)
      lz_draw_arrowhead(cr, (LzPoint){x, y + 4 * down}, (LzPoint){0, down}, 9);
  }
  LZ_EACH (equilibrium, scenery->equilibria) {
    const double y = lz_canvas_pixel(canvas, equilibrium->at).y;
    lz_set_stroke(cr, 1, LZ_DOTTED);
    lz_draw_segment(cr, (LzPoint){0, y}, (LzPoint){x, y});
    lz_set_stroke(cr, 1.5, LZ_SOLID);
    lz_draw_dot(canvas, cr, (LzPoint){x, y}, 5,
                rate_at(scene, canvas, y - 1) < 0 && rate_at(scene, canvas, y + 1) > 0);
  }
}

void lz_scenery_draw_points(const LzScenery *scenery, const LzScene *scene, const LzCanvas *canvas,
                            cairo_t *cr) {
  lz_set_stroke(cr, 1.5, LZ_SOLID);
  if (!canvas->view->x) {
    draw_phase_line(scenery, scene, canvas, cr);
    return;
  }
  LZ_EACH (equilibrium, scenery->equilibria)
    draw_equilibrium(scenery->equilibria, equilibrium, scene, canvas, cr);
}
