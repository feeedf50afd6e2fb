#include "engine/arith/points.h"

#include "engine/logic/normal.h"
#include "numeric/algebra/evaluate.h"

#include <math.h>

enum { TRIES_PER_POINT = 3, LEAST_TRIES = 60, FAR_TRIES = 40 };

/* The atoms of one case of `normal`, chosen by chance. */
static const LzFormulas *some_case(const LzFormula *normal, const LzFormulas *atoms,
                                   GRand *random) {
  if (normal->kind == LZ_AND)
    return some_case(normal->right, some_case(normal->left, atoms, random), random);
  if (normal->kind == LZ_OR) {
    const LzFormulas *options = lz_formula_operands(normal, LZ_OR);
    return some_case(options->at[g_rand_int_range(random, 0, (int)options->n)], atoms, random);
  }
  if (normal->kind == LZ_FALSE)
    return lz_formulas_add(atoms, lz_atom(lz_poly_int(0), LZ_GT));
  return normal->kind == LZ_ATOM && !normal->flaw ? lz_formulas_include(atoms, normal) : atoms;
}

/* Turns about `count` of the weak inequalities into equations. */
static const LzFormulas *on_boundaries(const LzFormulas *atoms, int count, GRand *random) {
  for (int k = 0; k < count && atoms->n > 0; k++) {
    const size_t i = (size_t)g_rand_int_range(random, 0, (int)atoms->n);
    if (atoms->at[i]->relation == LZ_GE)
      atoms = lz_formulas_add(lz_formulas_remove(atoms, i), lz_atom(atoms->at[i]->poly, LZ_EQ));
  }
  return atoms;
}

/* A guess at one of several scales, or one between two points that are known. */
static void guess(const LzPoints *points, size_t attempt, double *x, GRand *random) {
  static const double scales[] = {1, 3, 0.3, 2, 10, 0.05, 1, 40};
  const bool is_between = points->n >= 6 && attempt % 3 == 0;
  const double *a =
      lz_points_at(points, is_between ? (size_t)g_rand_int_range(random, 0, (int)points->n) : 0);
  const double *b =
      lz_points_at(points, is_between ? (size_t)g_rand_int_range(random, 0, (int)points->n) : 0);
  for (size_t v = 0; v < points->vars->n; v++)
    x[v] = is_between ? a[v] + g_rand_double_range(random, -0.2, 1.2) * (b[v] - a[v])
                      : scales[attempt % G_N_ELEMENTS(scales)] * g_rand_double_range(random, -1, 1);
}

static bool is_known(const LzPoints *points, const double *x) {
  for (size_t i = 0; i < points->n; i++) {
    size_t v = 0;
    while (v < points->vars->n &&
           fabs(lz_points_at(points, i)[v] - x[v]) <= 1e-9 * (1 + fabs(x[v])))
      v++;
    if (v == points->vars->n)
      return true;
  }
  return false;
}

/* A variable whose bounds are too close for sampling is put halfway between them. */
static const LzFormula *without_slivers(const LzFormula *normal) {
  const LzFormulas *parts = lz_formula_operands(normal, LZ_AND);
  const LzBindings *highs = lz_facts_bounds(parts, -1), *middles = lz_bindings_empty();
  LZ_EACH (low, highs->n > 0 ? lz_facts_bounds(parts, 1) : NULL) {
    const LzPoly *high = lz_application(low->name) ? NULL : lz_bindings_get(highs, low->name);
    const LzPoly *width = high ? lz_poly_sub(high, low->value) : lz_poly_int(0);
    if (lz_poly_sign(width) > 0 &&
        lz_poly_to_double(width) < 1e-5 + 1e-8 * fabs(lz_poly_to_double(high)))
      middles = lz_bindings_add(
          middles,
          lz_binding_new(low->name, lz_poly_sub(high, lz_poly_div(width, lz_poly_int(2)))));
  }
  if (middles->n == 0)
    return normal;
  const LzFormula *thin = lz_true();
  LZ_EACH (middle, middles)
    thin = lz_and(thin, lz_compare_polys(lz_poly_var(middle->name), LZ_EQ, middle->value));
  LZ_EACH (part, parts)
    thin = lz_and(thin, part->kind == LZ_ATOM
                            ? lz_atom(lz_poly_substitute(part->poly, middles), part->relation)
                            : part);
  return lz_formula_normal(thin);
}

/* `normal` with these values, and without the comparisons that they settle. */
static const LzFormula *settled(const LzFormula *normal, const LzBindings *values) {
  if (normal->kind == LZ_AND || normal->kind == LZ_OR) {
    const LzFormula *a = settled(normal->left, values), *b = settled(normal->right, values);
    const LzFormulaKind decisive = normal->kind == LZ_AND ? LZ_FALSE : LZ_TRUE;
    return a->kind == decisive   ? a
           : b->kind == decisive ? b
                                 : (normal->kind == LZ_AND ? lz_and : lz_or)(a, b);
  }
  const LzPoly *p = normal->kind == LZ_ATOM ? lz_poly_substitute(normal->poly, values) : NULL;
  return !p || p->flaw                                          ? normal
         : !lz_poly_is_number(p)                                ? lz_atom(p, normal->relation)
         : lz_sign_satisfies(lz_poly_sign(p), normal->relation) ? lz_true()
                                                                : lz_false();
}

/* Where equations decide between many cases, chance would seldom pick the right ones. */
static const LzFormula *without_dead_cases(const LzFormula *normal) {
  const LzFormula *equations = lz_true();
  for (;;) {
    const LzBindings *values = lz_bindings_empty();
    const LzFormula *found = lz_true();
    unsigned choices = 0;
    LZ_EACH (part, lz_formula_operands(normal, LZ_AND)) {
      const LzPoly *value = part->free->n == 1 ? lz_facts_solve(part, part->free->at[0]) : NULL;
      choices += part->kind == LZ_OR;
      if (value && lz_poly_is_number(value) && !lz_bindings_get(values, part->free->at[0])) {
        values = lz_bindings_add(values, lz_binding_new(part->free->at[0], value));
        found = lz_and(found, part);
      }
    }
    if (values->n == 0 || choices < (equations->kind == LZ_TRUE ? 2 : 1))
      return lz_and(equations, normal);
    equations = lz_and(equations, found);
    normal = settled(normal, values);
  }
}

static const LzPoints *find(const LzFormula *set, const LzVars *vars, const double *seeds,
                            size_t count) {
  static const int boundaries[] = {0, 1, 0, 2, 1, 0, 5};
  LzPoints *points = LZ_NEW(LzPoints);
  *points =
      (LzPoints){LZ_HOLD(points, vars), 0, LZ_HOLD(points, LZ_ARRAY(double, (count + 1) * vars->n)),
                 LZ_HOLD(points, LZ_ARRAY(const LzFormulas *, count))};
  const LzFormula *normal = without_slivers(without_dead_cases(lz_formula_normal(set)));
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  for (size_t i = 0; points->n < count && i < (seeds ? 0 : LEAST_TRIES) + TRIES_PER_POINT * count;
       i++) {
    LZ_POOL;
    const LzFormulas *atoms = on_boundaries(some_case(normal, lz_formulas_empty(), random),
                                            boundaries[i % G_N_ELEMENTS(boundaries)], random);
    double *x = points->values + points->n * vars->n;
    if (seeds)
      memcpy(x, seeds + i % count * vars->n, vars->n * sizeof(double));
    else
      guess(points, i, x, random);
    const bool is_inside = lz_move_into(atoms, vars, x, i % 2 ? 0.2 : 0.01);
    for (size_t v = 0; v < vars->n; v++)
      x[v] = fabs(x[v]) < 1e-12 ? 0 : x[v];
    if (is_inside && !is_known(points, x))
      points->kept[points->n++] = LZ_HOLD(points, atoms);
  }
  return points;
}

const LzPoints *lz_points_in(const LzFormula *set, const LzVars *vars, size_t count) {
  return find(set, vars, NULL, count);
}

const LzPoints *lz_points_near(const LzFormula *set, const LzVars *vars, const double *seeds,
                               size_t n) {
  return find(set, vars, seeds, n);
}

const LzBindings *lz_points_round(const LzPoints *points, size_t i, double tolerance) {
  return lz_round_into(points->kept[i], points->vars, lz_points_at(points, i), tolerance);
}

bool lz_seems_bounded(const LzFormula *set, const LzVars *vars) {
  LZ_POOL;
  const LzVars *all = lz_vars_union(vars, set->free);
  const LzFormula *normal = lz_formula_normal(set);
  double *x = LZ_ARRAY(double, all->n);
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  for (int i = 0; i < FAR_TRIES; i++) {
    double own = 0, others = 1;
    for (size_t v = 0; v < all->n; v++) {
      const bool is_far = lz_vars_has(vars, all->at[v]) && (i % 2 == 0 || g_rand_boolean(random));
      x[v] = (is_far ? 1e6 : 1) * g_rand_double_range(random, -1, 1);
    }
    if (!lz_move_into(some_case(normal, lz_formulas_empty(), random), all, x, 0.2))
      continue;
    for (size_t v = 0; v < all->n; v++) {
      double *largest = lz_vars_has(vars, all->at[v]) ? &own : &others;
      *largest = MAX(*largest, fabs(x[v]));
    }
    if (own > 3e4 * others)
      return false;
  }
  return true;
}
