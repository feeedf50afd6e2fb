#include "ui/plot/framing.h"

#include "ui/plot/numbers.h"

#include <math.h>

#include "engine/arith/decide.h"
#include "engine/arith/points.h"
#include "engine/logic/regular.h"
#include "engine/syntax/parse.h"

/* The first two variables that move, preferring those that the postcondition speaks of. */
void lz_choose_axes(LzView *view, const LzSystem *system) {
  const LzOde *ode = system->modality->ode;
  const LzVars *usable = lz_vars_shared(ode->moved, system->vars);
  if (view->y && lz_vars_has(usable, view->y) &&
      (view->x ? lz_vars_has(usable, view->x) : usable->n == 1))
    return;
  const LzVars *chosen = lz_vars_empty();
  for (int pass = 0; pass < 3; pass++)
    LZ_EACH (equation, ode->field) {
      const bool moves = !lz_poly_is_zero(equation->value);
      if (chosen->n < 2 && lz_vars_has(usable, equation->name) &&
          (pass == 2 || (moves && (pass == 1 || lz_vars_has(system->post->free, equation->name)))))
        chosen = lz_vars_add(chosen, equation->name);
    }
  *view = lz_view_with_axes(view, NULL, NULL, NULL);
  LZ_EACH (equation, ode->field)
    if (lz_vars_has(chosen, equation->name)) {
      view->x = view->y;
      view->y = equation->name;
    }
  view->y = view->y ? view->y : system->vars->at[0];
}

/* For a set without a rational point, or with none that is found. */
static const LzBindings *rough_start(const LzFormula *start) {
  const LzBindings *values = lz_fixed_values(start, lz_bindings_empty());
  const LzPoints *points = lz_points_in(start, start->free, 1);
  for (size_t v = 0; points->n > 0 && v < start->free->n; v++)
    values = lz_bindings_add(
        values, lz_binding_new(start->free->at[v],
                               lz_poly_round(points->values[v], 1e-3 * fabs(points->values[v]))));
  return values;
}

/* One at which the field is defined, if there is any. */
static const LzBindings *some_start(const LzSystem *system) {
  const LzFormula *start =
      lz_and(system->start, lz_where(LZ_REGULAR, system->field->applications, system->start));
  const LzSequent *no_start = lz_sequent_new(lz_formulas_of(start), lz_false());
  const LzBindings *point =
      lz_decide(lz_decisions_new(), no_start, LZ_EFFORT_QUICK, lz_deadline_in(0.5, NULL))
          ->counterexample;
  return point ? point : rough_start(start);
}

const LzBindings *lz_choose_values(const LzSubject *subject, const LzSystem *system,
                                   const LzView *view, const LzVars *vars) {
  const LzBindings *values = lz_bindings_empty(), *start = NULL;
  LZ_EACH (name, vars) {
    if (name == view->x || name == view->y)
      continue;
    const LzPoly *value =
        subject->counterexample ? lz_bindings_get(subject->counterexample, name) : NULL;
    value = value ? value : lz_bindings_get(view->values, name);
    start = value || start ? start : some_start(system);
    value = value ? value : lz_bindings_get(start, name);
    value = value || !lz_name_of_old(name) ? value : lz_bindings_get(start, lz_name_of_old(name));
    values = lz_bindings_add(
        values,
        lz_binding_new(name,
                       value ? value : lz_poly_int(name != system->clock && name != system->time)));
  }
  return values;
}

static void add_equilibria(const LzScene *scene, GArray *points) {
  const LzGrid seeds = {-5.13, -5.29, 1, 11, 11};
  const LzEquilibria *all = lz_scene_equilibria(scene, seeds);
  /* Of a periodic row of them, the first few will do. */
  const bool is_row = all->n > 3 && scene->system->field->applications->n > 0;
  LZ_EACH (equilibrium, all)
    if (lz_length(equilibrium->at) < (is_row ? 4 : 10))
      g_array_append_val(points, equilibrium->at);
}

static void frame(LzView *view, const GArray *points, double least_radius, double margin) {
  LzPoint low = {0, 0}, high = {0, 0};
  for (guint i = 0; i < points->len; i++) {
    const LzPoint p = g_array_index(points, LzPoint, i);
    low = (LzPoint){MIN(low.x, p.x), MIN(low.y, p.y)};
    high = (LzPoint){MAX(high.x, p.x), MAX(high.y, p.y)};
  }
  const double extent = MAX(high.x - low.x, high.y - low.y),
               unit = pow(10, floor(log10(MAX(extent, 0.01))) - 1);
  view->radius = fmax(least_radius, extent < 0.01 ? 2.5 : ceil(margin * extent / unit) * unit);
  view->centre_x = view->x ? round((low.x + high.x) / 2 / unit) * unit : 0.9 * view->radius;
  view->centre_y = round((low.y + high.y) / 2 / unit) * unit;
}

static GArray *landmarks_of(const LzScene *scene, const LzPoint *mark) {
  GArray *points = g_array_new(FALSE, FALSE, sizeof(LzPoint));
  for (LzRole role = 0; role < LZ_N_ROLES; role++)
    if (scene->layers[role].shape)
      lz_shape_landmarks(scene->layers[role].shape, points);
  if (mark)
    g_array_append_vals(points, mark, 1);
  if (points->len <= 2)
    add_equilibria(scene, points);
  return points;
}

void lz_choose_window(LzView *view, const LzScene *scene, const LzPoint *mark) {
  g_autoptr(GArray) points = landmarks_of(scene, mark);
  frame(view, points, 0, points->len > 2 ? 0.7 : 1);
  /* Starts that go on past the edge need some room. */
  const LzShape *start = scene->layers[LZ_ROLE_START].shape;
  bool is_cut = !start && !scene->is_arithmetic;
  for (int i = 0; i < 8 && start; i++)
    is_cut |= lz_shape_contains(start, lz_along((LzPoint){view->centre_x, view->centre_y},
                                                (LzPoint){cos(i * G_PI / 4), sin(i * G_PI / 4)},
                                                view->radius));
  if (is_cut)
    frame(view, points, 0, 1.15);
}

/* The last orbit to come to an end does so in the window's right half. */
static double choose_pace(const LzView *view, const LzScene *scene) {
  double latest = 0;
  LZ_EACH (trace, scene->traces) {
    const LzOrbit *orbit = trace->orbit;
    if (lz_orbit_end_is_event(orbit->end) || orbit->end == LZ_ORBIT_BRANCH)
      latest = fmax(latest, lz_orbit_point(orbit, orbit->n - 1)[orbit->width - 1]);
  }
  const double share = latest / (1.9 * view->radius);
  return share > 1 || (share < 0.2 && share > 1e-12) ? lz_round_step(share) : 1;
}

void lz_widen_window(LzView *view, const LzScene *scene, const LzPoint *mark) {
  view->pace = view->x ? 1 : choose_pace(view, scene);
  g_autoptr(GArray) points = landmarks_of(scene, mark);
  const LzPoint centre = {view->centre_x, view->centre_y};
  bool is_clipped = false;
  LZ_EACH (trace, scene->traces) {
    const LzCurve *path = lz_scene_path(scene, trace->orbit, false);
    double farthest = 0;
    LZ_EACH (point, path)
      farthest = fmax(farthest, fmax(fabs(point.x - centre.x), fabs(point.y - centre.y)));
    /* The way to the goal is worth more room than a way off to infinity. */
    const double limit = trace->orbit->end == LZ_ORBIT_REACHED ? 6 : 3;
    if (!view->x || trace->kind == LZ_TRACE_OWN || !(farthest < limit * view->radius))
      continue;
    g_array_append_vals(points, path->at, (guint)path->n);
    is_clipped |= farthest > 0.92 * view->radius;
  }
  if (is_clipped)
    frame(view, points, view->radius, 0.64);
}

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

GArray *lz_choose_starts(const LzScene *scene, size_t wanted) {
  g_autoptr(GArray) starts = starts_in(scene, scene->view, wanted);
  if (starts->len > 0)
    return g_steal_pointer(&starts);
  LzView own = *scene->view;
  lz_choose_window(&own, scene, NULL);
  return starts_in(scene, &own, wanted);
}
