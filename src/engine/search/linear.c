#include "engine/search/linear.h"

#include "engine/dynamics/integrals.h"
#include "engine/rules/groups.h"
#include "engine/search/landmarks.h"
#include "numeric/algebra/divide.h"
#include "numeric/algebra/evaluate.h"
#include "numeric/algebra/lyapunov.h"
#include "numeric/algebra/monomials.h"
#include "numeric/algebra/simplify.h"
#include "numeric/simulate/rest.h"

enum { MAX_HERMITE = 4 };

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

/* For the linear field `a` in the coordinates `offsets`. */
static const LzQuadratic *quadratic_in(const LzPolys *offsets, const double *a) {
  const size_t n = offsets->n;
  const double *p = a ? lz_lyapunov_matrix(a, n) : NULL;
  if (!p)
    return NULL;
  const LzPolys *terms = lz_polys_empty();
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

const LzQuadratic *lz_quadratic_at(const LzOde *ode, const LzBindings *centre, double shift) {
  const double *a = slopes_at(ode, centre, shift);
  const LzPolys *offsets = lz_polys_empty();
  LZ_EACH (x, a ? ode->moved : NULL)
    offsets = lz_polys_add(offsets, lz_poly_sub(lz_poly_var(x), lz_bindings_get(centre, x)));
  return quadratic_in(offsets, a);
}

const LzBindings *lz_origin(const LzVars *vars) {
  const LzBindings *origin = lz_bindings_empty();
  LZ_EACH (x, vars)
    origin = lz_bindings_add(origin, lz_binding_new(x, lz_poly_int(0)));
  return origin;
}

static const LzPoly *slope(const LzOde *ode, size_t i, size_t j) {
  return lz_poly_derive(lz_bindings_get(ode->field, ode->moved->at[i]), ode->moved->at[j]);
}

/* The rates obey the linear part of the field. Some of them determine the rest. */
const LzQuadratic *lz_quadratic_of_rates(const LzOde *ode) {
  const size_t n = ode->moved->n;
  if (n == 0 || ode->has_function || !lz_group_is_affine(ode) ||
      !lz_vars_within(ode->vars, ode->moved))
    return NULL;
  LZ_MATRIX(columns, n, n);
  for (size_t k = 0; k < n * n; k++)
    lz_poly_lead(slope(ode, k / n, k % n), lz_matrix_at(&columns, k % n, k / n));
  const size_t rank = (size_t)fmpq_mat_rref(&columns, &columns);
  const LzPolys *rates = lz_polys_empty();
  double *a = LZ_ARRAY(double, n *n);
  for (size_t i = 0; rates->n < rank && rank < n; i++) {
    if (fmpq_is_zero(lz_matrix_at(&columns, rates->n, i)))
      continue;
    for (size_t j = 0; j < n; j++) {
      const double own = lz_poly_to_double(slope(ode, i, j));
      for (size_t k = 0; k < rank; k++)
        a[rates->n * rank + k] += own * fmpq_get_d(lz_matrix_at(&columns, k, j));
    }
    rates = lz_polys_add(rates, lz_bindings_get(ode->field, ode->moved->at[i]));
  }
  const LzQuadratic *q = quadratic_in(rates, a);
  return q && q->is_positive ? q : NULL;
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

/* The coefficients of the characteristic polynomial, by Faddeev and LeVerrier. */
static void characteristic(const LzOde *ode, const LzPoly **c) {
  const size_t n = ode->moved->n;
  const LzPoly **m = LZ_ARRAY(const LzPoly *, n *n);
  for (size_t k = 0; k < n * n; k++)
    m[k] = lz_poly_int(0);
  c[n] = lz_poly_int(1);
  for (size_t step = 1; step <= n; step++) {
    const LzPoly **next = LZ_ARRAY(const LzPoly *, n *n), *trace = lz_poly_int(0);
    for (size_t i = 0; i < n; i++) {
      for (size_t j = 0; j < n; j++) {
        const LzPoly *entry = lz_poly_mul(slope(ode, i, j), c[n - step + 1]);
        for (size_t k = 0; k < n; k++)
          entry = lz_poly_add(entry, lz_poly_mul(slope(ode, i, k), m[k * n + j]));
        next[i * n + j] = entry;
      }
      trace = lz_poly_add(trace, next[i * n + i]);
    }
    c[n - step] = lz_poly_div(trace, lz_poly_int(-(long)step));
    m = next;
  }
}

const LzPolys *lz_hurwitz_conditions(const LzOde *ode) {
  const size_t n = ode->moved->n;
  const LzPoly *c[MAX_HERMITE + 1];
  const LzPolys *all = lz_polys_empty();
  if (n > MAX_HERMITE)
    return all;
  characteristic(ode, c);
  for (size_t k = 0; k < n; k++)
    all = lz_polys_add(all, lz_poly_substitute(c[k], lz_origin(ode->moved)));
  return n < 3 ? all
               : lz_polys_add(
                     all, lz_poly_sub(lz_poly_mul(all->at[n - 1], all->at[n - 2]), all->at[n - 3]));
}

/* Let y solve the equation with the characteristic polynomial E + O, its even and odd parts. Read
 * sⁱtʲ in (E(s)·O(t) + O(s)·E(t))/(s + t) as y⁽ⁱ⁾·y⁽ʲ⁾. That form is positive just under Hurwitz's
 * conditions, and its derivative is minus twice a square. */
static const LzPoly *hermite_form(const LzOde *ode, const LzPoly *const *c, const LzPoly *y) {
  const size_t n = ode->moved->n;
  const LzPoly *form = lz_poly_int(0), *ys[MAX_HERMITE] = {y};
  for (size_t i = 1; i < n; i++)
    ys[i] = lz_poly_lie(ys[i - 1], ode->field);
  for (size_t high = 1; high <= n; high++)
    for (size_t low = 1 - high % 2; low < high; low += 2)
      for (size_t k = 0; k < high - low; k++)
        form = (k % 2 ? lz_poly_sub : lz_poly_add)(
            form,
            lz_poly_mul(lz_poly_mul(c[high], c[low]), lz_poly_mul(ys[high - 1 - k], ys[low + k])));
  return n == 2 && !lz_poly_is_zero(c[1]) ? lz_poly_divide(form, lz_polys_of(c[1]))->at[0]
         : n == 2 ? lz_poly_add(lz_poly_mul(c[0], lz_poly_pow(y, 2)), lz_poly_pow(ys[1], 2))
                  : form;
}

/* For each variable that depends on all: in itself if the origin is at rest, or else in its rate.
 */
static const LzPolys *hermite_forms(const LzOde *ode) {
  const LzPoly *c[MAX_HERMITE + 1];
  const LzPolys *found = lz_polys_empty();
  bool is_linear = true;
  characteristic(ode, c);
  LZ_EACH (equation, ode->field)
    is_linear &= lz_poly_is_zero(lz_poly_part(equation->value, ode->moved, 0));
  LZ_EACH (equation, ode->field) {
    const LzPoly *form = hermite_form(
        ode, c,
        is_linear && !lz_poly_is_zero(c[0]) ? lz_poly_var(equation->name) : equation->value);
    if (!form->flaw && !lz_poly_is_zero(form) &&
        lz_ode_equal(lz_upstream(ode, lz_vars_of(equation->name)), ode))
      found = lz_polys_add(found, form);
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
  if (ode->field->n > 1 && ode->field->n <= MAX_HERMITE && !ode->has_function &&
      lz_group_is_affine(ode))
    all = lz_polys_join(all, hermite_forms(ode));
  LZ_EACH (p, lz_polys_add(all, lz_poly_norm(ode->moved)))
    found = lz_polys_has(found, scaled(p, ode)) ? found : lz_polys_add(found, scaled(p, ode));
  return found;
}
