#include "engine/search/fit.h"

#include "engine/search/features.h"
#include "numeric/algebra/evaluate.h"
#include "numeric/optimize/margin.h"

#include <math.h>

enum { POINTS = 400, MAX_DEMANDS = 4, REFINEMENTS = 8 };

struct LzFit {
  const LzOde *ode;
  const LzVars *vars;
  size_t n;
  LzDemand demands[MAX_DEMANDS];
  GArray *points[MAX_DEMANDS];
};

static void clear_fit(void *value) {
  for (size_t d = 0; d < ((LzFit *)value)->n; d++)
    g_array_unref(((LzFit *)value)->points[d]);
}

void lz_fit_add_point(LzFit *fit, size_t demand, const LzVars *vars, const double *values) {
  LZ_EACH (var, fit->vars) {
    const double value = lz_vars_has(vars, var) ? values[lz_vars_index(vars, var)] : 0;
    g_array_append_val(fit->points[demand], value);
  }
}

LzFit *lz_fit_new(const LzOde *ode, const LzDemand *demands, size_t n) {
  LzFit *fit = lz_value_new(sizeof(LzFit), clear_fit);
  *fit = (LzFit){ode, ode->vars, MIN(n, (size_t)MAX_DEMANDS)};
  for (size_t d = 0; d < fit->n; d++)
    fit->vars = lz_vars_union(fit->vars, demands[d].set->free);
  for (size_t d = 0; d < fit->n; d++) {
    LZ_POOL;
    const LzPoints *points = lz_points_in(demands[d].set, fit->vars, POINTS);
    fit->demands[d] = demands[d];
    fit->points[d] = g_array_new(FALSE, FALSE, sizeof(double));
    g_array_append_vals(fit->points[d], points->values, (guint)(points->n * fit->vars->n));
  }
  return fit;
}

static const LzPoly *demanded(const LzFit *fit, size_t d, const LzPoly *v) {
  return lz_poly_add(lz_poly_mul(fit->demands[d].value, v),
                     lz_poly_mul(fit->demands[d].rate, lz_poly_lie(v, fit->ode->field)));
}

/* A row for each point and a column for each member of the basis. */
typedef struct {
  double *rows, *scales;
  size_t m, n;
} Table;

/* Rows and columns are brought to about the same size, so that a margin means the same for all. */
static void balance(const Table *t) {
  for (int round = 0; round < 3; round++) {
    for (size_t j = 0; j < t->n; j++) {
      double sum = 0;
      for (size_t i = 0; i < t->m && round > 0; i++)
        sum += t->rows[i * t->n + j] * t->rows[i * t->n + j];
      const double size = sum > 1e-20 ? sqrt(sum / (double)t->m) : 1;
      t->scales[j] = round > 0 ? t->scales[j] * size : 1;
      for (size_t i = 0; i < t->m; i++)
        t->rows[i * t->n + j] /= size;
    }
    for (double *row = t->rows; row < t->rows + t->m * t->n; row += t->n) {
      double largest = 0;
      for (size_t j = 0; j < t->n; j++)
        largest = MAX(largest, fabs(row[j]));
      for (size_t j = 0; j < t->n; j++)
        row[j] = largest > 1e-300 && isfinite(largest) && isfinite(row[j]) ? row[j] / largest : 0;
    }
  }
}

static Table tabulate(const LzFit *fit, const LzPolys *basis) {
  Table t = {.n = basis->n, .scales = LZ_ARRAY(double, basis->n)};
  for (size_t d = 0; d < fit->n; d++)
    t.m += fit->points[d]->len / fit->vars->n;
  t.rows = LZ_ARRAY(double, t.m *t.n);
  for (size_t d = 0, first = 0; d < fit->n; first += fit->points[d++]->len / fit->vars->n)
    for (size_t j = 0; j < t.n; j++) {
      const LzPoly *p = demanded(fit, d, basis->at[j]);
      const LzFloatPoly *f = lz_float_poly_new(p->flaw ? lz_poly_int(0) : p, fit->vars);
      for (size_t i = 0; i < fit->points[d]->len / fit->vars->n; i++)
        t.rows[(first + i) * t.n + j] =
            lz_float_poly_value(f, &g_array_index(fit->points[d], double, i * fit->vars->n));
    }
  balance(&t);
  return t;
}

/* The coarsest whole weights that keep a fair part of the margin. */
static const LzPoly *round_weights(const Table *t, const double *x, double margin,
                                   const LzPolys *basis) {
  static const double grains[] = {1, 2, 3, 4, 5, 7, 10, 20, 50, 100, 300, 1e3, 1e4, 1e5, 1e7, 1e9};
  double largest = 0, *weights = LZ_ARRAY(double, t->n);
  for (size_t j = 0; j < t->n; j++)
    largest = MAX(largest, fabs(x[j] / t->scales[j]));
  for (size_t k = 0; k < G_N_ELEMENTS(grains) && largest > 0; k++) {
    double least = INFINITY;
    for (size_t j = 0; j < t->n; j++)
      weights[j] = round(x[j] / t->scales[j] / largest * grains[k]);
    for (size_t i = 0; i < t->m; i++) {
      double product = 0;
      for (size_t j = 0; j < t->n; j++)
        product += t->rows[i * t->n + j] * weights[j] * t->scales[j];
      least = MIN(least, product * largest / grains[k]);
    }
    const LzPoly *v = least > margin / 2 ? lz_poly_int(0) : NULL;
    for (size_t j = 0; v && j < t->n; j++)
      v = lz_poly_add(v, lz_poly_mul(lz_poly_int((long)weights[j]), basis->at[j]));
    if (v)
      return v;
  }
  return NULL;
}

/* Adds points at which a demand fails for `v`, and returns whether there were any. */
static bool refine(LzFit *fit, const LzPoly *v) {
  enum { MORE = 12 };
  bool is_refuted = false;
  for (size_t d = 0; d < fit->n; d++) {
    const LzFormula *failure = lz_and(fit->demands[d].set, lz_atom(demanded(fit, d, v), LZ_LE));
    const LzPoints *points =
        fit->demands[d].is_checked ? lz_points_in(failure, fit->vars, MORE) : NULL;
    if (points)
      g_array_append_vals(fit->points[d], points->values, (guint)(points->n * fit->vars->n));
    is_refuted |= points && points->n > 0;
  }
  return is_refuted;
}

const LzPoly *lz_fit_solve(LzFit *fit, const LzSearch *s, const LzPolys *basis) {
  for (int round = 0; round < REFINEMENTS && basis->n > 0 && !lz_search_is_over(s); round++) {
    LZ_POOL;
    const Table t = tabulate(fit, basis);
    double *x = LZ_ARRAY(double, t.n);
    const double margin = t.m > 0 ? lz_lp_margin(t.rows, t.m, t.n, x, s->deadline) : 0;
    const LzPoly *v = margin > 0 ? round_weights(&t, x, margin, basis) : NULL;
    if (!v || !refine(fit, v))
      return LZ_KEEP(v);
  }
  return NULL;
}

const LzPoly *lz_norm_bound(const LzSearch *s, const LzSequent *goal, const LzFormula *set,
                            const LzVars *vars, const LzPoly *v, const LzPoly *level) {
  static const long factors[][2] = {{1, 0}, {1, 10}, {10, 100}, {10, 100000}, {1000, 10000000}};
  const unsigned power = lz_poly_degree(v) == 1 ? 2 : 1;
  if (power == 2 && !lz_search_implies(s, goal, set, lz_atom(v, LZ_GE)))
    return NULL;
  for (size_t i = 0; i < G_N_ELEMENTS(factors); i++) {
    const LzPoly *a = lz_poly_int(factors[i][0]), *b = lz_poly_int(factors[i][1]);
    if (lz_search_implies(s, goal, set,
                          lz_compare_polys(lz_poly_norm(vars), LZ_LE,
                                           lz_poly_add(lz_poly_mul(a, lz_poly_pow(v, power)), b))))
      return lz_poly_add(lz_poly_mul(a, lz_poly_pow(level, power)), b);
  }
  return NULL;
}

const LzFormula *lz_fit_basin(const LzSearch *s, const LzOde *ode, const LzVars *vars,
                              const double *centre, double radius) {
  const LzBindings *shift = lz_bindings_empty();
  const LzFormula *fixed = lz_true();
  LZ_EACH (var, ode->vars) {
    const LzPoly *value = lz_poly_near(centre[lz_vars_index(vars, var)], radius / 200);
    if (lz_vars_has(ode->moved, var))
      shift = lz_bindings_add(shift, lz_binding_new(var, lz_poly_sub(lz_poly_var(var), value)));
    else
      fixed = lz_and(fixed, lz_compare_polys(lz_poly_var(var), LZ_EQ, value));
  }
  const LzPoly *distance = lz_poly_substitute(lz_poly_norm(ode->moved), shift),
               *zero = lz_poly_int(0);
  const LzPoly *outer = lz_poly_near(radius * radius, radius * radius / 10);
  const LzFormula *shell =
      lz_and(fixed, lz_and(lz_compare_polys(distance, LZ_LE, outer),
                           lz_compare_polys(lz_poly_mul(distance, lz_poly_int(25)), LZ_GE, outer)));
  const LzPolys *basis = lz_polys_empty();
  LZ_EACH (monomial, lz_template(ode->moved, 2))
    basis = lz_poly_degree(monomial) == 2 ? lz_polys_add(basis, lz_poly_substitute(monomial, shift))
                                          : basis;
  const LzDemand demands[] = {{shell, zero, lz_poly_int(-1), true},
                              {shell, lz_poly_int(1), zero, true}};
  const LzPoly *v = lz_fit_solve(lz_fit_new(ode, demands, 2), s, basis);
  const LzPoints *rim =
      v ? lz_points_in(lz_and(fixed, lz_compare_polys(distance, LZ_EQ, outer)), ode->vars, POINTS)
        : NULL;
  if (!rim || rim->n == 0)
    return NULL;
  const LzFloatPoly *f = lz_float_poly_new(v, ode->vars);
  double level = INFINITY;
  for (size_t i = 0; i < rim->n; i++)
    level = MIN(level, lz_float_poly_value(f, lz_points_at(rim, i)));
  return lz_tidy_atom(lz_poly_sub(v, lz_poly_near(0.8 * level, 0.1 * level)), LZ_LE);
}
