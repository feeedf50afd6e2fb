#include "ui/plot/scene_model.h"

static int axis(const LzScene *scene, LzName name) {
  return name ? lz_vars_index(scene->system->vars, name) : (int)scene->system->vars->n;
}

LzPoint lz_scene_project(const LzScene *scene, const double *row) {
  return (LzPoint){row[axis(scene, scene->view->x)] / scene->view->pace,
                   row[axis(scene, scene->view->y)]};
}

double *lz_scene_row(const LzScene *scene, LzPoint point) {
  const LzVars *vars = scene->system->vars;
  double *row = LZ_ARRAY(double, vars->n + 1);
  for (size_t v = 0; v < vars->n; v++) {
    const LzPoly *value = lz_bindings_get(scene->slice.values, vars->at[v]);
    row[v] = value ? lz_poly_to_double(value) : 0;
  }
  row[axis(scene, scene->view->x)] = point.x * scene->view->pace;
  row[axis(scene, scene->view->y)] = point.y;
  return row;
}

bool lz_scene_is_failure(const LzScene *scene, LzOrbitEnd end) {
  return scene->system->modality->kind == LZ_BOX
             ? end == LZ_ORBIT_REACHED
             : end == LZ_ORBIT_LEFT_DOMAIN || end == LZ_ORBIT_BLOW_UP || end == LZ_ORBIT_POLE;
}

static bool holds(const LzScene *scene, LzRole role, LzPoint p, bool otherwise) {
  return scene->layers[role].shape ? lz_shape_contains(scene->layers[role].shape, p) : otherwise;
}

bool lz_scene_is_done(const LzScene *scene, LzPoint p) {
  const bool is_in_domain = holds(scene, LZ_ROLE_DOMAIN, p, true);
  return scene->system->modality->kind == LZ_BOX
             ? !is_in_domain
             : is_in_domain && holds(scene, LZ_ROLE_GOAL, p, false);
}

const char *lz_scene_end_name(const LzScene *scene, LzOrbitEnd end) {
  switch (end) {
  case LZ_ORBIT_REACHED:
    return scene->system->modality->kind == LZ_BOX ? _("Escapes") : _("Reaches the goal");
  case LZ_ORBIT_LEFT_DOMAIN: return _("Leaves the domain");
  case LZ_ORBIT_BLOW_UP: return _("Blows up");
  case LZ_ORBIT_POLE: return _("Ends at a pole");
  case LZ_ORBIT_BRANCH: return _("May branch");
  case LZ_ORBIT_GAVE_UP: return _("Simulation gave up");
  default: return _("Undecided");
  }
}

const LzEquilibria *lz_scene_equilibria(const LzScene *scene, LzGrid seeds) {
  /* In one variable, x′ = x puts them all at time 0. */
  const LzName x = lz_name("x");
  const LzPlaneField field = {scene->slice.x ? scene->field.x
                                             : lz_plane_poly_new(lz_poly_var(x), x, lz_name("y")),
                              scene->field.y};
  return scene->is_planar ? lz_equilibria_find(field, seeds) : lz_equilibria_empty();
}

const LzCurve *lz_scene_path(const LzScene *scene, const LzOrbit *orbit, bool is_past) {
  LzPoint *points = LZ_ARRAY(LzPoint, orbit->n);
  for (size_t i = 0; i < orbit->n; i++) {
    points[i] = lz_scene_project(scene, lz_orbit_point(orbit, i));
    points[i].x *= is_past && !scene->slice.x ? -1 : 1;
  }
  return lz_curve_new(points, orbit->n, true);
}
