#include "ui/plot/scene_model.h"

#include "engine/dynamics/time_limit.h"

#include "numeric/simulate/rest.h"

#include <string.h>

const LzVars *lz_system_movers(const LzSystem *system) {
  return lz_vars_shared(system->vars, system->modality->ode->moved);
}

size_t lz_scene_place(const LzScene *scene, int axis) {
  const LzName name = lz_view_axis(scene->view, axis);
  return name ? (size_t)lz_vars_index(scene->system->vars, name) : scene->system->vars->n;
}

LzPoint lz_scene_project(const LzScene *scene, const double *row) {
  return (LzPoint){row[lz_scene_place(scene, 0)] / scene->view->pace,
                   row[lz_scene_place(scene, 1)]};
}

double *lz_scene_row_of(const LzScene *scene, const LzBindings *values) {
  const LzVars *vars = scene->system->vars;
  double *row = LZ_ARRAY(double, vars->n + 1);
  for (size_t v = 0; v < vars->n; v++) {
    const LzPoly *value = values ? lz_bindings_get(values, vars->at[v]) : NULL;
    value = value ? value : lz_bindings_get(scene->slice.values, vars->at[v]);
    row[v] = value ? lz_poly_to_double(value) : 0;
  }
  return row;
}

double *lz_scene_row(const LzScene *scene, LzPoint point) {
  double *row = lz_scene_row_of(scene, NULL);
  row[lz_scene_place(scene, 0)] = point.x * scene->view->pace;
  row[lz_scene_place(scene, 1)] = point.y;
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
  const bool is_in_domain = holds(scene, LZ_ROLE_DOMAIN, p, true) &&
                            !(lz_scene_aim_ends(scene) && holds(scene, LZ_ROLE_AIM, p, false));
  return scene->system->modality->kind == LZ_BOX
             ? !is_in_domain
             : is_in_domain && holds(scene, LZ_ROLE_GOAL, p, false);
}

static bool has_only_deadline(const LzFormula *modality) {
  const LzTimeLimit limit = lz_time_limit(modality->ode, modality->domain);
  return limit.bound && limit.rest->kind == LZ_TRUE;
}

const char *lz_scene_end_name(const LzScene *scene, LzOrbitEnd end) {
  if (scene->casting && (end == LZ_ORBIT_REACHED || end == LZ_ORBIT_LEFT_DOMAIN))
    return end == LZ_ORBIT_REACHED ? scene->casting->arrival : scene->casting->departure;
  switch (end) {
  case LZ_ORBIT_REACHED:
    return scene->system->modality->kind == LZ_BOX ? _("Escapes") : _("Reaches the goal");
  case LZ_ORBIT_LEFT_DOMAIN:
    return has_only_deadline(scene->system->modality) ? _("Time is up") : _("Leaves the domain");
  case LZ_ORBIT_BLOW_UP: return _("Blows up");
  case LZ_ORBIT_POLE: return _("Ends at a pole");
  case LZ_ORBIT_BRANCH: return _("May branch");
  case LZ_ORBIT_GAVE_UP: return _("Simulation gave up");
  default: return _("Undecided");
  }
}

const LzVars *lz_scene_coupled(const LzScene *scene) {
  const LzVars *coupled = lz_slice_axes(&scene->slice);
  coupled = scene->view->z ? lz_vars_add(coupled, scene->view->z) : coupled;
  const LzBindings *rates = scene->system->modality->ode->field;
  for (size_t before = 0; before < coupled->n;) {
    before = coupled->n;
    LZ_EACH (rate, rates)
      LZ_EACH (name, lz_vars_has(coupled, rate->name) ? rate->value->vars : NULL)
        if (lz_bindings_get(rates, name) && !lz_poly_is_zero(lz_bindings_get(rates, name)))
          coupled = lz_vars_add(coupled, name);
  }
  return coupled;
}

/* The ends of the orbits are seeds too. */
static const LzEquilibria *equilibria_in_space(const LzScene *scene) {
  const size_t width = scene->system->vars->n, n = scene->traces ? scene->traces->n : 0;
  double *seeds = LZ_ARRAY(double, n *width);
  for (size_t i = 0; i < n; i++) {
    const LzOrbit *orbit = scene->traces->at[i]->orbit;
    memcpy(seeds + i * width, lz_orbit_point(orbit, orbit->n - 1), width * sizeof(double));
  }
  const LzEquilibria *placed = lz_equilibria_empty();
  LZ_EACH (rest, lz_rests_find(scene->system->field, lz_scene_coupled(scene),
                               lz_scene_row_of(scene, NULL), seeds, n)) {
    LzEquilibrium *copy = LZ_NEW(LzEquilibrium);
    *copy = (LzEquilibrium){lz_scene_project(scene, rest->state), rest->kind,
                            .state = LZ_HOLD(copy, rest->state)};
    placed = lz_equilibria_add(placed, copy);
  }
  return placed;
}

const LzEquilibria *lz_scene_equilibria(const LzScene *scene, LzGrid seeds) {
  if (!scene->is_planar || scene->view->z)
    return equilibria_in_space(scene);
  /* In one variable, x′ = x puts them all at time 0. */
  const LzName x = lz_name("x");
  const LzPlaneField field = {
      scene->slice.x ? scene->field.x : lz_plane_poly_new(lz_poly_var(x), x, lz_name("y"), 1),
      scene->field.y};
  return lz_equilibria_find(field, seeds);
}

const LzCurve *lz_scene_path(const LzScene *scene, const LzOrbit *orbit, bool is_past) {
  const size_t x = lz_scene_place(scene, 0), y = lz_scene_place(scene, 1);
  const double pace = is_past && !scene->slice.x ? -scene->view->pace : scene->view->pace;
  LzPoint *points = LZ_ARRAY(LzPoint, orbit->n);
  for (size_t i = 0; i < orbit->n; i++)
    points[i] = (LzPoint){lz_orbit_point(orbit, i)[x] / pace, lz_orbit_point(orbit, i)[y]};
  return lz_curve_new(points, orbit->n, true);
}
