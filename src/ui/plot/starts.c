#include "ui/plot/starts.h"

#include "ui/plot/landmarks.h"

/* Rounding could carry a solution across an invariant boundary, so a start on one is moved just
 * inside, where there is an inside. */
static void add_boundary(const LzShape *start, LzGrid grid, bool has_time, GArray *found) {
  LZ_EACH (curve, lz_outline_new(start, grid)->curves)
    for (size_t i = 0; curve->is_included && i < (has_time ? 1 : curve->n); i++) {
      LzPoint p = lz_shape_snap(start, curve->at[i], grid.step);
      const LzPoint normal = lz_across(
          lz_unit(lz_minus(curve->at[MIN(i + 1, curve->n - 1)], curve->at[i > 0 ? i - 1 : 0])));
      for (int side = -1; side <= 1 && curve->n > 1 && !has_time; side += 2)
        if (lz_shape_contains(start, lz_along(p, normal, side * grid.step / 4))) {
          p = lz_along(p, normal, side * grid.step / 4);
          break;
        }
      p.x = has_time ? 0 : p.x;
      g_array_append_val(found, p);
    }
}

static bool is_inside(const LzScene *scene, LzPoint p, double clearance) {
  const LzShape *start = scene->layers[LZ_ROLE_START].shape;
  for (int i = 0; i < 4; i++) {
    const LzPoint near = lz_along(p, (LzPoint){cos(i * G_PI_2), sin(i * G_PI_2)}, clearance);
    if ((start && !lz_shape_contains(start, near)) ||
        (scene->undefined && lz_shape_contains(scene->undefined, near)) ||
        (clearance > 0 && lz_scene_is_done(scene, near)))
      return false;
  }
  return true;
}

/* Each is the farthest from those before it. */
static GArray *spread_out(const GArray *points, size_t wanted, double least_gap) {
  GArray *chosen = g_array_new(FALSE, FALSE, sizeof(LzPoint));
  g_autofree double *gaps = g_new0(double, points->len + 1);
  for (guint next = 0; chosen->len < MIN(wanted, points->len);) {
    const LzPoint last = g_array_index(points, LzPoint, next);
    g_array_append_val(chosen, last);
    for (guint i = 0; i < points->len; i++)
      gaps[i] = fmin(chosen->len > 1 ? gaps[i] : INFINITY,
                     lz_distance(last, g_array_index(points, LzPoint, i)));
    for (guint i = 0; i < points->len; i++)
      next = gaps[i] > gaps[next] ? i : next;
    if (gaps[next] < least_gap)
      break;
  }
  return chosen;
}

static GArray *starts_in(const LzScene *scene, const LzView *view, size_t wanted) {
  enum { NODES = 161, STRIDE = 2 };
  const LzShape *start = scene->layers[LZ_ROLE_START].shape;
  const LzGrid grid = {view->centre_x - view->radius * 0.8203,
                       view->centre_y - view->radius * 0.8207, 1.64 * view->radius / (NODES - 1),
                       NODES, NODES};
  g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(LzPoint));
  if (start)
    add_boundary(start, grid, !view->x, found);
  /* Points well inside, unless the set is too thin to have any. */
  const guint on_boundary = found->len;
  for (int clearance = 3; clearance >= 0 && found->len == on_boundary; clearance -= 3)
    for (size_t j = 0; j < NODES; j += STRIDE)
      for (size_t i = 0; i < (view->x ? NODES : 1); i += STRIDE) {
        const LzPoint p = {view->x ? grid.x + (double)i * grid.step : 0,
                           grid.y + (double)j * grid.step};
        if (is_inside(scene, p, clearance * grid.step))
          g_array_append_val(found, p);
      }
  g_autoptr(GArray) waiting = g_array_new(FALSE, FALSE, sizeof(LzPoint));
  for (guint i = 0; i < found->len; i++)
    if (!lz_scene_is_done(scene, g_array_index(found, LzPoint, i)))
      g_array_append_vals(waiting, &g_array_index(found, LzPoint, i), 1);
  return spread_out(waiting->len > 0 ? waiting : found, wanted, view->radius / 20);
}

/* First the point that books start from, then some beside the equilibria and in the frame. */
static const LzRows *samples_in_space(const LzScene *scene) {
  enum { SAMPLES = 6 };
  const LzEquilibria *rests = lz_scene_equilibria(scene, (LzGrid){0});
  const LzRows *rows = lz_rows_empty();
  for (size_t i = 0; i < SAMPLES; i++) {
    double *row = lz_scene_row_of(scene, NULL);
    for (int axis = 0; axis < 3; axis++) {
      const size_t place = lz_scene_place(scene, axis);
      const LzSpan span = lz_view_span(scene->view, axis);
      const double offset =
          (span.high - span.low) * sin(2.4 * (double)i + 1.9 * axis + 0.7 * (double)i * axis);
      row[place] = i == 0                   ? 1
                   : i <= MIN(rests->n, 2U) ? rests->at[i - 1]->state[place] + offset / 50
                                            : (span.low + span.high) / 2 + offset / 3;
    }
    rows = lz_rows_add(rows, row);
  }
  return rows;
}

/* Along a sunflower's spiral, so that no two are on one circle; or against time, at its beginning.
 */
static const LzRows *samples_in_plane(const LzScene *scene, size_t wanted) {
  const LzView *view = scene->view;
  const bool is_timed = !view->x || view->x == scene->system->time;
  const LzRows *rows = lz_rows_empty();
  for (size_t i = 0; i < wanted; i++) {
    const double share = ((double)i + 0.6) / (double)wanted, angle = 0.6 + 2.4 * (double)i;
    const LzPoint p =
        is_timed ? (LzPoint){0, view->centre_y + view->radius * (1.7 * share - 0.85)}
                 : lz_along((LzPoint){view->centre_x, view->centre_y},
                            (LzPoint){cos(angle), sin(angle)}, 0.95 * view->radius * share);
    rows = is_inside(scene, p, 0) && !lz_scene_is_done(scene, p)
               ? lz_rows_add(rows, lz_scene_row(scene, p))
               : rows;
  }
  return rows;
}

static const LzRows *free_starts(const LzScene *scene, size_t wanted) {
  const LzFormula *start = scene->layers[LZ_ROLE_START].formula;
  if (scene->view->z)
    return start ? lz_scene_samples(scene, start, wanted) : samples_in_space(scene);
  const LzRows *samples = scene->is_bare && !start ? samples_in_plane(scene, wanted) : NULL;
  if (samples && samples->n > wanted / 3)
    return samples;
  g_autoptr(GArray) points = starts_in(scene, scene->view, wanted);
  const LzRows *rows = lz_rows_empty();
  for (guint i = 0; i < points->len; i++)
    rows = lz_rows_add(rows, lz_scene_row(scene, g_array_index(points, LzPoint, i)));
  return rows->n > 0 || !start ? rows : lz_scene_samples(scene, start, wanted);
}

/* A set that speaks of old(x) is drawn for one start, and says nothing of the others. */
const LzRows *lz_choose_starts(const LzScene *scene, size_t wanted) {
  const LzBindings *olds = lz_bindings_empty();
  LZ_EACH (value, scene->slice.values)
    if (lz_name_of_old(value->name))
      olds = lz_bindings_add(olds, lz_binding_new(lz_name_of_old(value->name), value->value));
  const LzRows *rows = free_starts(scene, olds->n > 0 ? 1 : wanted);
  if (olds->n == 0 || rows->n == 0)
    return rows;
  double *row = lz_scene_row_of(scene, olds);
  for (size_t v = 0; v < scene->system->vars->n; v++)
    row[v] = lz_bindings_get(olds, scene->system->vars->at[v]) ? row[v] : rows->at[0][v];
  return lz_rows_of(row);
}
