#include "ui/plot/landmarks.h"

#include "engine/arith/points.h"
#include "numeric/simulate/rest.h"

static const LzVars *axes_of(const LzScene *scene) {
  const LzVars *axes = lz_slice_axes(&scene->slice);
  return scene->view->z ? lz_vars_add(axes, scene->view->z) : axes;
}

/* `set` in the variables of the axes alone; `false` if it has others, or cannot be evaluated. */
static const LzFormula *on_axes(const LzScene *scene, const LzFormula *set) {
  set = set->has_quantifier || set->has_modality ? NULL : lz_formula_at(set, scene->sliders);
  return set && lz_vars_within(set->free, axes_of(scene)) ? set : lz_false();
}

static const LzRows *rows_of(const LzScene *scene, const LzPoints *points) {
  const LzRows *rows = lz_rows_empty();
  for (size_t i = 0; i < points->n; i++) {
    double *row = lz_scene_row_of(scene, NULL);
    for (size_t v = 0; v < points->vars->n; v++)
      row[lz_vars_index(scene->system->vars, points->vars->at[v])] = lz_points_at(points, i)[v];
    rows = lz_rows_add(rows, row);
  }
  return rows;
}

const LzRows *lz_scene_samples(const LzScene *scene, const LzFormula *set, size_t wanted) {
  return rows_of(scene, lz_points_in(on_axes(scene, set), axes_of(scene), wanted));
}

bool lz_scene_bounds(const LzScene *scene, const LzFormula *set) {
  return lz_seems_bounded(on_axes(scene, set), axes_of(scene));
}

static const LzRows *nearest(const LzScene *scene, const LzFormula *set, const double *from) {
  const LzVars *axes = axes_of(scene);
  double *seed = LZ_ARRAY(double, axes->n);
  for (size_t v = 0; v < axes->n; v++)
    seed[v] = from[lz_vars_index(scene->system->vars, axes->at[v])] + 1e-9 * (double)(v + 1);
  return rows_of(scene, lz_points_near(on_axes(scene, set), axes, seed, 1));
}

/* A boundary may also run where it bounds nothing. */
static const LzRows *on_boundary(const LzScene *scene, const LzShape *shape, const double *from) {
  const LzPoint eye = lz_scene_project(scene, from);
  g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(LzPoint));
  lz_shape_landmarks(shape, eye, points);
  const LzRows *rows = lz_rows_empty();
  for (guint i = 0; i < points->len; i++) {
    const LzPoint p = g_array_index(points, LzPoint, i);
    if (lz_shape_is_near(shape, p, 1e-3 * (lz_distance(p, eye) + 1e-2)))
      rows = lz_rows_add(rows, lz_scene_row(scene, p));
  }
  return rows;
}

const LzRows *lz_role_landmarks(const LzScene *scene, LzRole role, const double *from) {
  enum { SAMPLES = 24 };
  const LzFormula *set = scene->layers[role].formula;
  const LzShape *shape = scene->layers[role].shape;
  if (!shape)
    return lz_rows_empty();
  const LzRows *rows = scene->view->z ? lz_rows_empty() : on_boundary(scene, shape, from);
  if (lz_scene_bounds(scene, set))
    return lz_rows_join(rows, lz_scene_samples(scene, set, SAMPLES));
  return rows->n > 0 ? rows : nearest(scene, set, from);
}

static double distance(const LzScene *scene, const double *a, const double *b) {
  double sum = 0;
  for (int axis = 0; axis < lz_view_n_axes(scene->view); axis++)
    sum = hypot(sum, a[lz_scene_place(scene, axis)] - b[lz_scene_place(scene, axis)]);
  return sum;
}

const LzRows *lz_rest_landmarks(const LzScene *scene, const double *from) {
  const LzEquilibria *all =
      lz_rests_find(scene->system->field, lz_scene_coupled(scene), from, from, 1);
  double least = INFINITY, second = INFINITY;
  LZ_EACH (rest, all) {
    const double gap = distance(scene, rest->state, from);
    second = fmin(second, fmax(least, gap));
    least = fmin(least, gap);
  }
  const bool is_row = all->n > 5 && scene->system->field->applications->n > 0;
  const LzRows *rows = lz_rows_empty();
  LZ_EACH (rest, all)
    if (distance(scene, rest->state, from) <= (is_row ? 1.05 * second : 1e6))
      rows = lz_rows_add(rows, rest->state);
  return rows;
}
