#include "engine/search/seeming.h"

#include "engine/arith/points.h"
#include "engine/dynamics/system.h"
#include "engine/logic/substitute.h"
#include "engine/rules/stability.h"
#include "numeric/algebra/evaluate.h"
#include "numeric/simulate/orbit.h"

#include <math.h>

enum { STEPS = 1500, PLACES = 6, POINTS = 6 };

/* Much later, rounding would take a fading solution to 0 or beyond. */
static const double horizon = 300, nested_horizon = 12;

typedef struct {
  const LzSearch *search;
  const LzVars *vars; /* all, free and bound */
} Judge;

static bool holds(const Judge *j, const LzFormula *f, const double *point);

static double *copy_of(const Judge *j, const double *point) {
  return memcpy(LZ_ARRAY(double, j->vars->n + 1), point, j->vars->n * sizeof(double));
}

static bool compares(const Judge *j, const LzFormula *atom, const double *point) {
  const LzFloatPoly *p = lz_float_poly_new(atom->poly, j->vars);
  const double value = lz_float_poly_value(p, point),
               noise = 1e-9 * lz_float_poly_magnitude(p, point);
  return lz_sign_satisfies((value > noise) - (value < -noise), atom->relation);
}

static bool for_values(const Judge *j, const LzFormula *f, const double *point) {
  static const double values[] = {0, 1, -1, 0.3, 3, -3, 20, -20};
  const bool decisive = f->kind == LZ_EXISTS;
  double *other = copy_of(j, point);
  for (size_t i = 0; i < G_N_ELEMENTS(values); i++) {
    other[lz_vars_index(j->vars, f->var)] = values[i];
    if (holds(j, f->body, other) == decisive)
      return decisive;
  }
  return !decisive;
}

static bool along_orbit(const Judge *j, const LzFormula *f, const double *point) {
  const LzSystem *system = lz_system_new(lz_sequent_new(lz_formulas_empty(), f), NULL);
  const bool decisive = f->kind == LZ_DIAMOND, is_nested = f->body->has_modality;
  if (!system || !holds(j, f->domain, point))
    return !system || !decisive;
  if (!is_nested && holds(j, f->body, point) == decisive)
    return decisive;
  double *state = LZ_ARRAY(double, system->vars->n), *later = copy_of(j, point);
  for (size_t v = 0; v < system->vars->n; v++)
    state[v] = point[lz_vars_index(j->vars, system->vars->at[v])];
  const LzDeadline clock = lz_budget_lifted(j->search->deadline);
  const LzOrbit *orbit = lz_orbit_new(system->flow, state,
                                      &(const LzOrbitOptions){is_nested ? nested_horizon : horizon,
                                                              1e-8, STEPS, .deadline = &clock});
  lz_meter.work += (gint64)(300000 + orbit->n * (1500 + 400 * orbit->width));
  if (system->clock)
    return !lz_orbit_end_is_event(orbit->end);
  const double *last = lz_orbit_point(orbit, orbit->n - 1);
  double speed = 0;
  for (size_t v = 0; v < system->vars->n; v++)
    speed = fmax(speed, fabs(lz_flow_rate(system->flow, v, last)));
  if (!is_nested)
    return (orbit->end == LZ_ORBIT_REACHED && speed > 1e-6) == decisive;
  for (size_t k = 0; k < PLACES; k++) {
    for (size_t v = 0; v < system->vars->n; v++)
      later[lz_vars_index(j->vars, system->vars->at[v])] =
          lz_orbit_point(orbit, (orbit->n - 1) * k / (PLACES - 1))[v];
    if (holds(j, f->body, later) == decisive)
      return decisive;
  }
  return !decisive;
}

static bool holds(const Judge *j, const LzFormula *f, const double *point) {
  LZ_POOL;
  if (f->has_modality && (lz_search_is_over(j->search) || lz_stability_claimed(f)))
    return true;
  switch (f->kind) {
  case LZ_ATOM: return compares(j, f, point);
  case LZ_NOT: return !holds(j, f->body, point);
  case LZ_AND: return holds(j, f->left, point) && holds(j, f->right, point);
  case LZ_OR: return holds(j, f->left, point) || holds(j, f->right, point);
  case LZ_IMPLY: return !holds(j, f->left, point) || holds(j, f->right, point);
  case LZ_EQUIV: return holds(j, f->left, point) == holds(j, f->right, point);
  case LZ_FORALL:
  case LZ_EXISTS: return for_values(j, f, point);
  case LZ_BOX:
  case LZ_DIAMOND: return along_orbit(j, f, point);
  default: return f->kind == LZ_TRUE;
  }
}

bool lz_seems_true(const LzSearch *s, const LzFormula *formula, const LzVars *vars,
                   const double *values) {
  LZ_POOL;
  const Judge j = {s, lz_vars_union(vars, lz_vars_union(formula->free, lz_formula_bound(formula)))};
  double *point = LZ_ARRAY(double, j.vars->n + 1);
  for (size_t v = 0; v < vars->n; v++)
    point[lz_vars_index(j.vars, vars->at[v])] = values[v];
  return formula->flaw || holds(&j, formula, point);
}

bool lz_seems_true_at(const LzSearch *s, const LzFormula *formula, const LzBindings *point) {
  const LzVars *vars = lz_vars_empty();
  LZ_EACH (binding, point)
    vars = lz_vars_add(vars, binding->name);
  double *values = LZ_ARRAY(double, vars->n + 1);
  for (size_t v = 0; v < vars->n; v++)
    values[v] = lz_poly_to_double(lz_bindings_get(point, vars->at[v]));
  return lz_seems_true(s, formula, vars, values);
}

bool lz_seems_true_on(const LzSearch *s, const LzFormula *formula, const LzFormula *set) {
  const LzPoints *points = lz_points_in(set, lz_vars_union(set->free, formula->free), POINTS);
  for (size_t i = 0; i < points->n; i++)
    if (!lz_seems_true(s, formula, points->vars, lz_points_at(points, i)))
      return false;
  return true;
}
