/* Points where atoms hold: Newton's method from seeded starts, then exact rounding. */
#include "engine/arith/finders.h"
#include "engine/arith/lemmas.h"
#include "numeric/algebra/divide.h"
#include "numeric/algebra/evaluate.h"

#include <math.h>

enum { STARTS = 20, FEW_STARTS = 6, ITERATIONS = 24, MAX_ROUNDINGS = 5, MAX_ACTIVE = 24 };

typedef struct {
  const LzFormulas *atoms;
  const LzVars *vars;
  const LzFloatPoly **floats;
  double *rows; /* the unit gradients of the atoms that fail */
  gint64 work;  /* of one move */
} Sampler;

typedef enum { FAR, NEAR, INSIDE } Closeness;

/* Solves the symmetric positive definite system a·x = b in place. */
static void solve(double a[MAX_ACTIVE][MAX_ACTIVE], double *b, size_t m) {
  for (size_t k = 0; k < m; k++)
    for (size_t i = 0; i < m; i++) {
      const double ratio = i == k ? 0 : a[i][k] / a[k][k];
      for (size_t j = k; j < m; j++)
        a[i][j] -= ratio * a[k][j];
      b[i] -= ratio * b[k];
    }
  for (size_t k = 0; k < m; k++)
    b[k] /= a[k][k];
}

/* The shortest move that would cover each of `gaps` along its row. */
static void move(const Sampler *s, double *gaps, size_t m, double *x) {
  const size_t n = s->vars->n;
  double gram[MAX_ACTIVE][MAX_ACTIVE];
  for (size_t i = 0; i < m; i++)
    for (size_t j = 0; j < m; j++) {
      gram[i][j] = i == j ? 1e-5 : 0;
      for (size_t v = 0; v < n; v++)
        gram[i][j] += s->rows[i * n + v] * s->rows[j * n + v];
    }
  solve(gram, gaps, m);
  for (size_t v = 0; v < n; v++) {
    double step = 0;
    for (size_t i = 0; i < m; i++)
      step += gaps[i] * s->rows[i * n + v];
    x[v] += CLAMP(step, -4 * (1 + fabs(x[v])), 4 * (1 + fabs(x[v])));
  }
}

/* Judges `x`, and unless it is inside, moves it towards lying `margin` within each inequality. */
static Closeness improve(const Sampler *s, double *x, double margin) {
  const size_t n = s->vars->n;
  double gaps[MAX_ACTIVE];
  size_t m = 0;
  Closeness closeness = INSIDE;
  lz_meter.work += s->work;
  for (size_t i = 0; i < s->atoms->n; i++) {
    if (s->atoms->at[i]->poly->vars->n == 0)
      continue;
    const bool is_equation = s->atoms->at[i]->relation == LZ_EQ;
    double *row = s->rows + m * n, norm = 0;
    const double value = lz_float_poly_gradient(s->floats[i], x, row);
    const double scale = lz_float_poly_magnitude(s->floats[i], x);
    for (size_t v = 0; v < n; v++)
      norm += row[v] * row[v];
    if (s->atoms->at[i]->has_function && !isfinite(value + norm)) {
      closeness = FAR;
      continue;
    }
    norm = sqrt(norm) + 1e-300;
    const double distance = (is_equation ? -fabs(value) : value) / norm;
    if (!(is_equation ? distance > -1e-13 || fabs(value) < 1e-15 * scale
                      : value > 1e-9 * scale && distance > 1e-6))
      closeness = MIN(closeness, distance > -1e-3 ? NEAR : FAR);
    if ((is_equation || !(distance > margin)) && m + 1 < MAX_ACTIVE) {
      for (size_t v = 0; v < n; v++)
        row[v] /= norm;
      gaps[m++] = (is_equation ? 0 : margin) - value / norm;
    }
  }
  if (closeness != INSIDE)
    move(s, gaps, m, x);
  return closeness;
}

/* The rational root of a linear or quadratic `p` in `var` that is nearest to `guess`, or NULL. */
static const LzPoly *rational_root(const LzPoly *p, LzName var, double guess) {
  const LzPoly *a = lz_poly_coefficient(p, var, 2), *b = lz_poly_coefficient(p, var, 1);
  const LzPoly *c = lz_poly_coefficient(p, var, 0);
  if (lz_poly_has_function(p))
    return NULL;
  if (lz_poly_degree(p) != 2)
    return lz_poly_degree(p) == 1 ? lz_poly_div(lz_poly_neg(c), b) : NULL;
  LZ_RATIONAL(d);
  lz_poly_lead(lz_poly_sub(lz_poly_mul(b, b), lz_poly_mul(lz_poly_int(4), lz_poly_mul(a, c))), &d);
  if (!fmpz_is_square(&d.num) || !fmpz_is_square(&d.den))
    return NULL;
  fmpz_sqrt(&d.num, &d.num);
  fmpz_sqrt(&d.den, &d.den);
  if (2 * lz_poly_to_double(a) * guess + lz_poly_to_double(b) < 0)
    fmpq_neg(&d, &d);
  return lz_poly_div(lz_poly_sub(lz_poly_rational(&d), b), lz_poly_add(a, a));
}

/* The next variable to fix: one that an equation settles, or else the one that equations can least
 * easily be solved for. */
static const LzBinding *next_value(const Sampler *s, const LzPoly *const *polys, const LzVars *left,
                                   const double *x, double tolerance) {
  LzName chosen = left->at[0];
  unsigned highest = 1;
  for (size_t i = 0; i < s->atoms->n; i++) {
    if (s->atoms->at[i]->relation != LZ_EQ)
      continue;
    LZ_EACH (var, polys[i]->vars) {
      const LzPoly *root = polys[i]->vars->n == 1
                               ? rational_root(polys[i], var, x[lz_vars_index(s->vars, var)])
                               : NULL;
      if (root)
        return lz_binding_new(var, root);
      chosen = lz_poly_degree_in(polys[i], var) > highest ? var : chosen;
      highest = MAX(highest, lz_poly_degree_in(polys[i], var));
    }
  }
  const double value = x[lz_vars_index(s->vars, chosen)];
  return lz_binding_new(chosen, lz_poly_near(value, tolerance));
}

/* For a polynomial without variables. */
static bool is_shown(const LzPoly *constant, LzRelation relation) {
  int sign = 0;
  return lz_constant_sign(constant, &sign) && lz_sign_satisfies(sign, relation);
}

static const LzBindings *round_point(const Sampler *s, const double *x, double tolerance) {
  LZ_POOL;
  const LzPoly **polys = LZ_ARRAY(const LzPoly *, s->atoms->n);
  const LzBinding **point = LZ_ARRAY(const LzBinding *, s->vars->n);
  for (size_t i = 0; i < s->atoms->n; i++)
    polys[i] = s->atoms->at[i]->poly;
  for (const LzVars *left = s->vars; left->n > 0;) {
    const LzBinding *value = next_value(s, polys, left, x, tolerance);
    point[lz_vars_index(s->vars, value->name)] = value;
    left = lz_vars_minus(left, lz_vars_of(value->name));
    for (size_t i = 0; i < s->atoms->n; i++) {
      polys[i] = lz_poly_at(polys[i], value->name, value->value);
      if (polys[i]->flaw ||
          (polys[i]->vars->n == 0 && !is_shown(polys[i], s->atoms->at[i]->relation)))
        return NULL;
    }
  }
  return LZ_KEEP(lz_bindings_new(point, s->vars->n));
}

/* False if an atom without variables fails. */
static bool sampler_init(Sampler *s, const LzFormulas *atoms, const LzVars *vars) {
  *s = (Sampler){atoms, vars, LZ_ARRAY(const LzFloatPoly *, atoms->n),
                 LZ_ARRAY(double, MAX_ACTIVE * vars->n)};
  for (size_t i = 0; i < atoms->n; i++) {
    const LzPoly *p = atoms->at[i]->poly;
    if (p->vars->n == 0 && !is_shown(p, atoms->at[i]->relation))
      return false;
    s->floats[i] = lz_float_poly_new(p, vars);
    s->work += (gint64)(40 + 4 * vars->n + 4 * lz_poly_length(p) * (2 + lz_poly_degree(p)));
  }
  return true;
}

static Closeness approach(const Sampler *s, double *x, double margin) {
  Closeness closeness = FAR;
  for (int i = 0; i < ITERATIONS && closeness != INSIDE; i++)
    closeness = improve(s, x, ldexp(margin, -2 * i / 3));
  return closeness;
}

bool lz_move_into(const LzFormulas *atoms, const LzVars *vars, double *x, double margin) {
  LZ_POOL;
  Sampler s;
  return sampler_init(&s, atoms, vars) && approach(&s, x, margin) == INSIDE;
}

const LzBindings *lz_round_into(const LzFormulas *atoms, const LzVars *vars, const double *x,
                                double tolerance) {
  Sampler s;
  return sampler_init(&s, atoms, vars) ? round_point(&s, x, tolerance) : NULL;
}

/* Moves a fresh guess, at a scale that depends on `start`, towards the atoms. */
static Closeness try_start(const Sampler *s, unsigned start, double *x, GRand *random) {
  static const double scales[] = {1, 3, 0.3, 1, 10, 100};
  for (size_t v = 0; v < s->vars->n; v++)
    x[v] = scales[start % G_N_ELEMENTS(scales)] * g_rand_double_range(random, -1, 1);
  return approach(s, x, 0.2);
}

/* Of the atoms that fail at `x` and are not among `taken`, the last of the lowest degree. */
static const LzFormula *simplest_failing(const Sampler *s, const LzFormulas *taken,
                                         const double *x) {
  const LzFormula *best = NULL;
  for (size_t i = 0; i < s->atoms->n; i++) {
    const LzFormula *atom = s->atoms->at[i];
    const double value = lz_float_poly_value(s->floats[i], x);
    if (!lz_sign_satisfies((value > 0) - (value < 0), atom->relation) &&
        !lz_formulas_has(taken, atom) &&
        (!best || lz_poly_degree(atom->poly) <= lz_poly_degree(best->poly)))
      best = atom;
  }
  return best;
}

/* Whether `atoms` seem to hold somewhere. If so, moves `x` there. */
static bool seem_possible(const LzFormulas *atoms, const LzVars *vars, double *x, GRand *random) {
  Sampler s;
  sampler_init(&s, atoms, vars);
  for (unsigned start = 0; start < FEW_STARTS; start++)
    if (try_start(&s, start, x, random) == INSIDE)
      return true;
  return false;
}

const LzFormulas *lz_find_conflict(const LzFormulas *atoms) {
  LZ_POOL;
  const LzVars *vars = lz_atoms_vars(atoms);
  Sampler all;
  if (!sampler_init(&all, atoms, vars))
    return atoms;
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  double *x = LZ_ARRAY(double, vars->n);
  const LzFormulas *few = lz_formulas_empty();
  while (seem_possible(few, vars, x, random)) {
    const LzFormula *next = simplest_failing(&all, few, x);
    if (!next)
      return atoms;
    few = lz_formulas_add(few, next);
  }
  for (size_t i = few->n - 1; i > 0; i--)
    if (!seem_possible(lz_formulas_remove(few, i - 1), vars, x, random))
      few = lz_formulas_remove(few, i - 1);
  return LZ_KEEP(few);
}

LzSample lz_find_point(const LzFormulas *atoms) {
  static const double tolerances[] = {0.5, 0.1, 0.02, 4e-3, 1e-4, 1e-7};
  LZ_POOL;
  const LzVars *vars = lz_atoms_vars(atoms);
  Sampler s;
  if (!sampler_init(&s, atoms, vars))
    return (LzSample){0};
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  double *x = LZ_ARRAY(double, vars->n);
  LzSample sample = {round_point(&s, x, 0), false};
  /* An equation with functions seldom has rational solutions, and rounding is slow. */
  bool is_irrational = false;
  LZ_EACH (atom, atoms)
    is_irrational |= atom->has_function && atom->relation == LZ_EQ;
  for (unsigned start = 0, roundings = is_irrational ? MAX_ROUNDINGS - 1 : 0;
       start < STARTS && !sample.point && !(is_irrational && sample.seems_possible); start++) {
    const Closeness closeness = try_start(&s, start, x, random);
    sample.seems_possible |= closeness == INSIDE;
    if (closeness == INSIDE || (closeness == NEAR && roundings++ < MAX_ROUNDINGS))
      for (size_t k = 0; k < G_N_ELEMENTS(tolerances) && !sample.point; k++)
        sample.point = round_point(&s, x, tolerances[k]);
  }
  sample.point = LZ_KEEP(sample.point);
  return sample;
}
