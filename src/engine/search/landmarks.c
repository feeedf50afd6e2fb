#include "engine/search/landmarks.h"

#include "engine/arith/points.h"
#include "engine/logic/normal.h"
#include "engine/logic/regular.h"
#include "engine/rules/ranks.h"
#include "numeric/algebra/divide.h"
#include "numeric/algebra/evaluate.h"
#include "numeric/algebra/simplify.h"

#include <math.h>

enum { GRID = 600, HALVINGS = 60, MAX_ZEROS = 6 }; /* the grid is on each side of a start */

typedef struct {
  double value;
  const LzPoly *term; /* NULL if it cannot be written */
} Mark;

typedef struct {
  LzName x;
  const LzVars *vars;
  const double *start; /* over `vars` */
  GArray *marks;
} Axis;

const LzBindings *lz_start_values(const LzSystem *system) {
  const LzBindings *values = lz_bindings_empty();
  LZ_EACH (atom, lz_formula_operands(lz_formula_normal(system->start), LZ_AND)) {
    if (atom->kind != LZ_ATOM || atom->relation != LZ_EQ)
      continue;
    const LzPoly *p = lz_poly_substitute(atom->poly, values);
    const LzVars *moved = lz_vars_shared(p->vars, system->modality->ode->moved);
    const LzVars *unknown = moved->n > 0 ? moved : p->vars;
    const LzPoly *value = unknown->n == 1
                              ? lz_poly_div(lz_poly_neg(lz_poly_coefficient(p, unknown->at[0], 0)),
                                            lz_poly_derive(p, unknown->at[0]))
                              : NULL;
    if (value && !value->flaw)
      values = lz_bindings_add(values, lz_binding_new(unknown->at[0], value));
  }
  return values;
}

const LzPoly *lz_number_at(double value) {
  const LzPoly *units[] = {lz_poly_int(1), lz_poly_pi()};
  for (size_t i = 0; i < G_N_ELEMENTS(units) && fabs(value) < 1e6; i++) {
    const double ratio = value / lz_poly_to_double(units[i]);
    const LzPoly *near = lz_poly_near(ratio, 1e-10);
    if (lz_poly_equal(near, lz_poly_near(ratio, 1e-6)))
      return lz_poly_mul(near, units[i]);
  }
  return NULL;
}

static void mark(const Axis *axis, double value, const LzPoly *term) {
  if (!isfinite(value) || (term && term->flaw))
    return;
  for (guint i = 0; i < axis->marks->len; i++) {
    Mark *known = &g_array_index(axis->marks, Mark, i);
    const bool are_numbers =
        (!term || term->vars->n == 0) && (!known->term || known->term->vars->n == 0);
    if (are_numbers ? fabs(known->value - value) <= 1e-9 * fabs(value) + 1e-14
                    : term && known->term && lz_poly_equal(term, known->term)) {
      known->term = known->term ? known->term : term;
      return;
    }
  }
  g_array_append_vals(axis->marks, &(const Mark){value, term}, 1);
}

/* Solves `p` = 0 for x, by undoing one function after another. */
static void mark_solutions(const Axis *axis, const LzPoly *p) {
  const LzVars *reading = lz_applications_of(
      lz_vars_shared(p->symbols, lz_symbols_applications(p->symbols)), lz_vars_of(axis->x));
  reading = lz_vars_has(p->symbols, axis->x) ? lz_vars_add(reading, axis->x) : reading;
  if (p->flaw || reading->n != 1 || lz_poly_power_of(p, reading->at[0]) > 1)
    return;
  const LzPoly *value =
      lz_poly_cancel(lz_poly_mul(lz_poly_neg(lz_poly_cofactor(p, reading->at[0], 0)),
                                 lz_poly_inverse(lz_poly_cofactor(p, reading->at[0], 1))));
  const LzApplication *a = lz_application(reading->at[0]);
  if (value->flaw || !a) {
    if (!value->flaw)
      mark(axis, lz_float_poly_value(lz_float_poly_new(value, axis->vars), axis->start), value);
    return;
  }
  const bool is_positive = value->vars->n > 0 || lz_poly_to_double(value) > 0;
  const LzPoly *inner = a->function == LZ_LN                       ? lz_poly_apply(LZ_EXP, 0, value)
                        : a->function == LZ_EXP && is_positive     ? lz_poly_apply(LZ_LN, 0, value)
                        : a->function == LZ_ROOT                   ? lz_poly_pow(value, a->degree)
                        : a->function == LZ_INVERSE && is_positive ? lz_poly_inverse(value)
                                                                   : NULL;
  LZ_EACH (factor, inner ? lz_poly_numerator_factors(lz_poly_sub(a->argument, inner)) : NULL)
    mark_solutions(axis, factor);
}

const LzPolys *lz_solutions(const LzPoly *p, LzName x) {
  g_autoptr(GArray) marks = g_array_new(FALSE, FALSE, sizeof(Mark));
  double *ones = LZ_ARRAY(double, p->vars->n);
  for (size_t v = 0; v < p->vars->n; v++)
    ones[v] = 1;
  LZ_EACH (factor, lz_poly_numerator_factors(p))
    mark_solutions(&(const Axis){x, p->vars, ones, marks}, factor);
  const LzPolys *terms = lz_polys_empty();
  for (guint i = 0; i < marks->len; i++)
    terms = lz_polys_add(terms, g_array_index(marks, Mark, i).term);
  return terms;
}

/* The sign of `f` at `x`, or of its slope. */
static int sign_at(const LzFloatPoly *f, double x, bool of_slope) {
  double slope = 0;
  const double value = lz_float_poly_gradient(f, &x, &slope), own = of_slope ? slope : value;
  return (own > 0) - (own < 0);
}

/* Where the sign changes between `a` and `b`; NaN if it does not. */
static double change_between(const LzFloatPoly *f, double a, double b, bool of_slope) {
  const int first = sign_at(f, a, of_slope);
  if (first == 0 || sign_at(f, b, of_slope) != -first)
    return NAN;
  for (int i = 0; i < HALVINGS; i++)
    *(sign_at(f, (a + b) / 2, of_slope) == first ? &a : &b) = (a + b) / 2;
  return a;
}

/* The zeros of `p`, which reads x alone, that are nearest to the start. */
static void mark_zeros(const Axis *axis, const LzPoly *p) {
  const LzFloatPoly *f = lz_float_poly_new(p, p->vars);
  const double centre = axis->start[lz_vars_index(axis->vars, axis->x)] + 1e-3 / G_PI;
  lz_meter.work += (gint64)(2 + lz_poly_length(p)) * GRID * 400;
  for (int k = 0, found = 0; k < 2 * GRID && found < MAX_ZEROS; k++) {
    const int step = k / 2;
    const double unit = k % 2 ? -0.25 : 0.25;
    const double a = centre + unit * sinh(step / 40.0), b = centre + unit * sinh((step + 1) / 40.0);
    double zero = change_between(f, a, b, false);
    if (isnan(zero)) {
      zero = change_between(f, a, b, true);
      if (isnan(zero) || !(fabs(lz_float_poly_value(f, &zero)) < 1e-12))
        continue;
    }
    const LzPoly *term = lz_number_at(zero);
    mark(axis, term ? lz_poly_to_double(term) : zero, term);
    found++;
  }
}

static int by_value(const void *a, const void *b) {
  return (((const Mark *)a)->value > ((const Mark *)b)->value) -
         (((const Mark *)a)->value < ((const Mark *)b)->value);
}

static bool has_parameter(const Mark *m) {
  return m && m->term && m->term->vars->n > 0;
}

/* Either neighbour may be NULL. */
static const LzPoly *between(const Mark *below, const Mark *above) {
  if (has_parameter(below) || has_parameter(above)) {
    if (!below || !above)
      return lz_poly_add((below ? below : above)->term, lz_poly_int(below ? 1 : -1));
    return below->term && above->term
               ? lz_poly_div(lz_poly_add(below->term, above->term), lz_poly_int(2))
               : NULL;
  }
  const double low = below ? below->value : above ? above->value - 3 : -1;
  const double high = above ? above->value : low + 3;
  return lz_poly_near((low + high) / 2, (high - low) / 3);
}

const LzPolys *lz_landmarks(const LzSystem *system, LzName x) {
  LZ_POOL;
  const LzOde *ode = system->modality->ode;
  const LzVars *vars = lz_vars_union(system->vars, system->start->free);
  const LzPoints *starts = lz_points_in(system->start, vars, 1);
  const LzPolys *landmarks = lz_polys_empty();
  if (starts->n == 0 || !lz_vars_has(vars, x))
    return LZ_KEEP(landmarks);
  g_autoptr(GArray) marks = g_array_new(FALSE, FALSE, sizeof(Mark));
  const Axis axis = {x, vars, starts->values, marks};
  const LzBindings *parameters = lz_bindings_empty();
  LZ_EACH (value, lz_start_values(system))
    if (!lz_vars_has(ode->moved, value->name))
      parameters = lz_bindings_add(parameters, value);
  const LzFormula *sets = lz_and(lz_and(system->post, system->modality->domain),
                                 lz_and(system->start, lz_ode_regular(ode)));
  LZ_EACH (p, lz_polys_add(lz_formula_polys(sets), lz_bindings_get(ode->field, x)))
    LZ_EACH (factor, lz_poly_numerator_factors(lz_poly_substitute(p, parameters))) {
      const LzVars *moved = lz_vars_shared(factor->vars, ode->moved);
      if (moved->n != 1 || moved->at[0] != x)
        continue;
      mark_solutions(&axis, factor);
      if (factor->vars->n > 1)
        mark(&axis, 0, lz_poly_int(0));
      else if (lz_poly_degree_in(factor, x) > 1)
        mark_zeros(&axis, factor);
    }
  g_array_sort(marks, by_value);
  for (guint i = 0; i <= marks->len; i++) {
    const Mark *next = i < marks->len ? &g_array_index(marks, Mark, i) : NULL;
    const LzPoly *terms[] = {between(i > 0 ? &g_array_index(marks, Mark, i - 1) : NULL, next),
                             next ? next->term : NULL};
    for (size_t k = 0; k < G_N_ELEMENTS(terms); k++)
      if (terms[k] && !terms[k]->flaw && !lz_polys_has(landmarks, terms[k]))
        landmarks = lz_polys_add(landmarks, terms[k]);
  }
  return LZ_KEEP(landmarks);
}
