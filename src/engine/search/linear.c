#include "engine/search/linear.h"

#include "engine/rules/groups.h"
#include "engine/search/integrals.h"
#include "engine/search/landmarks.h"
#include "numeric/algebra/divide.h"
#include "numeric/algebra/lyapunov.h"
#include "numeric/algebra/simplify.h"
#include "numeric/simulate/rest.h"

static const double *slopes_at(const LzOde *ode, const LzBindings *centre, double shift) {
  const size_t n = ode->moved->n;
  double *a = LZ_ARRAY(double, n *n), *point = LZ_ARRAY(double, n);
  for (size_t i = 0; i < n; i++) {
    const LzPoly *value = lz_bindings_get(centre, ode->moved->at[i]);
    if (!value || value->vars->n > 0 || !lz_vars_within(ode->vars, ode->moved))
      return NULL;
    point[i] = lz_poly_to_double(value);
  }
  for (size_t i = 0; i < n; i++) {
    lz_float_poly_gradient(
        lz_float_poly_new(lz_bindings_get(ode->field, ode->moved->at[i]), ode->moved), point,
        a + i * n);
    a[i * n + i] -= shift;
  }
  return a;
}

const LzQuadratic *lz_quadratic_at(const LzOde *ode, const LzBindings *centre, double shift) {
  const size_t n = ode->moved->n;
  const double *a = slopes_at(ode, centre, shift), *p = a ? lz_lyapunov_matrix(a, n) : NULL;
  if (!p)
    return NULL;
  const LzPolys *offsets = lz_polys_empty(), *terms = offsets;
  LZ_EACH (x, ode->moved)
    offsets = lz_polys_add(offsets, lz_poly_sub(lz_poly_var(x), lz_bindings_get(centre, x)));
  for (size_t i = 0; i < n; i++) {
    const LzPoly *row = lz_poly_int(0);
    for (size_t j = 0; j <= i; j++)
      row = lz_poly_add(
          row, lz_poly_mul(lz_poly_int(lround((i == j ? 1 : 2) * p[i * n + j])), offsets->at[j]));
    terms = lz_polys_add(terms, lz_poly_mul(row, offsets->at[i]));
  }
  LzQuadratic *q = LZ_NEW(LzQuadratic);
  *q = (LzQuadratic){lz_poly_sum(terms->at, n), lz_is_definite(p, n, 0)};
  q->rate = q->is_positive ? lz_decay_rate(a, p, n) : 0;
  return q;
}

const LzBindings *lz_survey_centre(const LzSurvey *survey, const LzOde *ode) {
  const LzOrbit *orbit = survey && survey->orbits->n > 0 ? survey->orbits->at[0] : NULL;
  const double *rest =
      orbit && lz_vars_within(ode->moved, survey->system->vars)
          ? lz_rest_near(survey->system->field, ode->moved, lz_orbit_point(orbit, orbit->n - 1))
          : NULL;
  const LzBindings *centre = rest ? lz_bindings_empty() : NULL;
  LZ_EACH (x, rest ? ode->moved : NULL) {
    const double value = rest[lz_vars_index(survey->system->vars, x)];
    const LzPoly *exact = ode->has_function ? lz_number_at(value) : NULL;
    centre = lz_bindings_add(
        centre, lz_binding_new(x, exact ? exact : lz_poly_near(value, 1e-7 * (1 + fabs(value)))));
  }
  return centre;
}

static const LzPolys *of_affine_pair(const LzOde *ode) {
  const LzBinding *x = ode->field->at[0], *y = ode->field->at[1];
  const LzPoly *a = lz_poly_derive(x->value, x->name), *b = lz_poly_derive(x->value, y->name),
               *c = lz_poly_derive(y->value, x->name), *d = lz_poly_derive(y->value, y->name),
               *trace = lz_poly_add(a, d), *det = lz_poly_sub(lz_poly_mul(a, d), lz_poly_mul(b, c));
  const LzPolys *found = lz_polys_empty();
  LZ_EACH (equation, ode->field) {
    const LzPoly *pull = lz_poly_sub(lz_poly_lie(equation->value, ode->field),
                                     lz_poly_mul(trace, equation->value)),
                 *energy = lz_poly_add(lz_poly_mul(det, lz_poly_pow(equation->value, 2)),
                                       lz_poly_pow(pull, 2));
    if (!energy->flaw && !lz_poly_is_zero(equation == x ? b : c))
      found = lz_polys_add(found, energy);
  }
  return found;
}

/* With no division by a mass, and a first coefficient of 1 or −1, as a book would write it. */
static const LzPoly *scaled(const LzPoly *p, const LzOde *ode) {
  LZ_RATIONAL(lead);
  LZ_EACH (parameter, lz_vars_minus(p->vars, ode->moved)) {
    const LzPoly *cleared = lz_poly_cancel(lz_poly_mul(p, lz_poly_var(parameter)));
    p = lz_poly_has_function(p) && !cleared->flaw && !lz_poly_has_function(cleared) ? cleared : p;
  }
  lz_poly_lead(p, &lead);
  fmpq_abs(&lead, &lead);
  return fmpq_is_zero(&lead) || lz_poly_has_function(p) ? p
                                                        : lz_poly_div(p, lz_poly_rational(&lead));
}

const LzPolys *lz_energies(const LzSystem *system, const LzOde *ode) {
  const LzPolys *all = system ? lz_integrals(system, ode) : lz_polys_empty(),
                *found = lz_polys_empty();
  if (ode->field->n == 2 && !ode->has_function && lz_group_is_affine(ode))
    all = lz_polys_join(all, of_affine_pair(ode));
  LZ_EACH (p, lz_polys_add(all, lz_poly_norm(ode->moved)))
    found = lz_polys_has(found, scaled(p, ode)) ? found : lz_polys_add(found, scaled(p, ode));
  return found;
}
