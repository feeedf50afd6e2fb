#include "engine/search/fit.h"

#include "engine/search/features.h"
#include "numeric/algebra/evaluate.h"
#include "numeric/optimize/margin.h"

#include <math.h>

enum { POINTS = 400, MAX_DEMANDS = 4, REFINEMENTS = 16 };

struct LzFit {
  const LzOde *ode;
  const LzVars *vars;
  size_t n;
  LzFitDemand demands[MAX_DEMANDS];
  GArray *points[MAX_DEMANDS];
};

static void clear_fit(void *value) {
  for (size_t d = 0; d < ((LzFit *)value)->n; d++)
    g_array_unref(((LzFit *)value)->points[d]);
}

LzFit *lz_fit_new(const LzOde *ode, const LzFitDemand *demands, size_t n) {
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
  lz_meter.work += (gint64)(60 * t.m * t.n);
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

/* Leaves out the members of the basis that add little to the margin, the last first. */
static const LzPolys *thin_out(const LzFit *fit, const LzSearch *s, const LzPolys *basis) {
  const Table t = tabulate(fit, basis);
  double *x = LZ_ARRAY(double, t.n), *rows = LZ_ARRAY(double, t.m *t.n);
  const double margin = lz_lp_margin(t.rows, t.m, t.n, x, s->deadline);
  const LzDeadline brief = lz_budget_within(s->deadline, 300 * LZ_MILLI);
  for (size_t k = t.n; k > 0 && basis->n > 1 && !lz_deadline_passed(brief); k--) {
    for (size_t i = 0; i < t.m * t.n; i++)
      rows[i] = i % t.n == k - 1 ? 0 : t.rows[i];
    if (lz_lp_margin(rows, t.m, t.n, x, brief) > margin / 3) {
      memcpy(t.rows, rows, t.m * t.n * sizeof(double));
      basis = lz_polys_remove(basis, k - 1);
    }
  }
  return basis;
}

enum { MORE = 16 }; /* points that are added for a demand at once */

/* For each of MORE classes of the demand's points, the one at which `p` is nearest to failing. */
static const double *tightest(const LzFit *fit, size_t d, const LzPoly *p) {
  const size_t width = fit->vars->n;
  const LzFloatPoly *f = lz_float_poly_new(p, fit->vars);
  double *seeds = LZ_ARRAY(double, width *MORE), *least = LZ_ARRAY(double, MORE);
  for (size_t i = 0; i < fit->points[d]->len / width; i++) {
    const double *x = &g_array_index(fit->points[d], double, i *width);
    const double slack = lz_float_poly_value(f, x) / (lz_float_poly_magnitude(f, x) + 1e-300);
    if (i < MORE || slack < least[i % MORE]) {
      least[i % MORE] = slack;
      memcpy(seeds + i % MORE * width, x, width * sizeof(double));
    }
  }
  return seeds;
}

/* Adds points at which a demand fails for `v`, and returns whether there were any. */
static bool refine(LzFit *fit, const LzPoly *v, LzDeadline deadline) {
  bool is_refuted = false;
  for (size_t d = 0; d < fit->n && !lz_deadline_struck(deadline); d++) {
    const LzPoly *p = demanded(fit, d, v);
    if (p->flaw)
      continue;
    const LzFormula *failure = lz_and(fit->demands[d].set, lz_atom(p, LZ_LE));
    const LzPoints *found[] = {lz_points_in(failure, fit->vars, MORE),
                               lz_points_near(failure, fit->vars, tightest(fit, d, p), MORE)};
    for (size_t k = 0; k < G_N_ELEMENTS(found); k++) {
      g_array_append_vals(fit->points[d], found[k]->values, (guint)(found[k]->n * fit->vars->n));
      is_refuted |= found[k]->n > 0;
    }
  }
  return is_refuted;
}

static const LzPoly *solve(LzFit *fit, const LzSearch *s, const LzPolys *basis) {
  double before = -1;
  for (int round = 0; round < REFINEMENTS && basis->n > 0 && !lz_search_is_over(s); round++) {
    LZ_POOL;
    const Table t = tabulate(fit, basis);
    double *x = LZ_ARRAY(double, t.n);
    const double margin = t.m > 0 ? lz_lp_margin(t.rows, t.m, t.n, x, s->deadline) : 0;
    /* A margin that is tiny, or that counterexamples do not move, will not hold up. */
    const bool is_promising = margin > 1e-4 && margin != before;
    before = margin;
    const LzPoly *v = is_promising ? round_weights(&t, x, margin, basis) : NULL;
    g_debug("fit of %zu weights to %zu points: margin %g", t.n, t.m, margin);
    if (!v || !refine(fit, v, s->deadline))
      return LZ_KEEP(v);
  }
  return NULL;
}

const LzPoly *lz_fit_solve(LzFit *fit, const LzSearch *s, const LzPolys *basis) {
  const LzPoly *v = solve(fit, s, basis);
  const LzPolys *fewer = v && lz_poly_length(v) > 1 ? thin_out(fit, s, basis) : basis;
  const LzPoly *shorter = fewer->n < basis->n ? solve(fit, s, fewer) : NULL;
  return shorter && lz_poly_length(shorter) < lz_poly_length(v) ? shorter : v;
}

const LzPoly *lz_norm_bound(const LzSearch *s, const LzSequent *goal, const LzFormula *set,
                            const LzVars *vars, const LzPoly *v, const LzPoly *level) {
  static const long factors[][2] = {{1, 0}, {1, 10}, {10, 100}, {10, 100000}, {1000, 10000000}};
  const unsigned power = lz_poly_degree(v) == 1 && !lz_poly_has_function(v) ? 2 : 1;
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
  const LzFitDemand demands[] = {{shell, zero, lz_poly_int(-1)}, {shell, lz_poly_int(1), zero}};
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
  return lz_compare_polys(v, LZ_LE, lz_poly_round(0.75 * level, 0.15 * level));
}
