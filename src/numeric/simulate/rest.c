#include "numeric/simulate/rest.h"

#include "numeric/algebra/lapack.h"

#include <string.h>

enum { MAX_VARS = 40, MAX_RESTS = 30, MAX_DEGENERATE = 2, SEEDS = 90 };

typedef struct {
  const LzField *field;
  int n, *places; /* of the variables in a state */
  int *pivots;
  double *rates, *jacobian, *gradient;
} Linear;

static Linear linear_new(const LzField *field, const LzVars *vars) {
  const Linear l = {field,
                    (int)vars->n,
                    LZ_ARRAY(int, vars->n),
                    LZ_ARRAY(int, vars->n),
                    LZ_ARRAY(double, vars->n),
                    LZ_ARRAY(double, vars->n * vars->n),
                    LZ_ARRAY(double, field->vars->n)};
  for (size_t i = 0; i < vars->n; i++)
    l.places[i] = lz_vars_index(field->vars, vars->at[i]);
  return l;
}

/* False unless all is finite. */
static bool linearise(const Linear *l, const double *state) {
  double sum = 0;
  for (int i = 0; i < l->n; i++) {
    l->rates[i] = lz_float_poly_gradient(l->field->floats->at[l->places[i]], state, l->gradient);
    sum += l->rates[i];
    for (int k = 0; k < l->n; k++)
      sum += l->jacobian[k * l->n + i] = l->gradient[l->places[k]];
  }
  return isfinite(sum);
}

/* Newton's steps are also short beside a pole, so the rates must have fallen too. */
static bool converge(const Linear *l, double *state) {
  double first = 0;
  for (int round = 0; round < 100 && linearise(l, state); round++) {
    double residue = 0;
    for (int i = 0; i < l->n; i++)
      residue += fabs(l->rates[i]);
    first = round == 0 ? residue : first;
    int info = 0;
    if (residue == 0)
      return true;
    dgesv_(&l->n, &(const int){1}, l->jacobian, &l->n, l->pivots, l->rates, &l->n, &info);
    bool is_short = true;
    for (int i = 0; i < l->n && info == 0; i++) {
      state[l->places[i]] -= l->rates[i];
      is_short &= fabs(l->rates[i]) <= 1e-11 * (0.1 + fabs(state[l->places[i]]));
    }
    if (info != 0 || is_short)
      return info == 0 && residue <= 1e-6 * fmax(first, 1e-3);
  }
  return false;
}

const double *lz_rest_near(const LzField *field, const LzVars *vars, const double *state) {
  const Linear l = linear_new(field, vars);
  double *x = memcpy(LZ_ARRAY(double, field->vars->n + 1), state, field->vars->n * sizeof(double));
  return l.n <= MAX_VARS && converge(&l, x) ? x : NULL;
}

static int by_real_part(const void *a, const void *b) {
  const double first = (*(const LzMode *const *)a)->real,
               second = (*(const LzMode *const *)b)->real;
  return (first < second) - (first > second);
}

/* With its greatest entry positive, and rounding errors shown as 0. */
static const double *direction_new(const double *vector, int n) {
  double *direction = LZ_ARRAY(double, n), greatest = 0;
  for (int i = 0; i < n; i++)
    greatest = fabs(vector[i]) > 1.000001 * fabs(greatest) ? vector[i] : greatest;
  for (int i = 0; i < n; i++)
    direction[i] = fabs(vector[i]) < 1e-10 ? 0 : copysign(1, greatest) * vector[i];
  return direction;
}

/* A row of the Jacobian counts as 0 if it is tiny beside what it is a little way off. */
static void drop_noise(const Linear *l, const double *state) {
  double *near = LZ_ARRAY(double, l->field->vars->n);
  memcpy(near, state, l->field->vars->n * sizeof(double));
  for (int i = 0; i < l->n; i++)
    near[l->places[i]] += 1e-6 * (1 + 0.37 * i);
  for (int i = 0; i < l->n; i++) {
    double here = 0, there = 0;
    lz_float_poly_gradient(l->field->floats->at[l->places[i]], near, l->gradient);
    for (int k = 0; k < l->n; k++) {
      here += fabs(l->jacobian[k * l->n + i]);
      there += fabs(l->gradient[l->places[k]]);
    }
    for (int k = 0; k < l->n && here < 0.1 * there; k++)
      l->jacobian[k * l->n + i] = 0;
  }
}

const LzModes *lz_modes_at(const LzField *field, const LzVars *vars, const double *state) {
  LZ_POOL;
  const Linear l = linear_new(field, vars);
  if (l.n == 0 || l.n > MAX_VARS || !linearise(&l, state))
    return LZ_KEEP(lz_modes_empty());
  drop_noise(&l, state);
  const int room = 8 * l.n;
  double *real = LZ_ARRAY(double, l.n), *imaginary = LZ_ARRAY(double, l.n),
         *vectors = LZ_ARRAY(double, l.n *l.n), size = 0;
  int info = 0;
  dgeev_("N", "V", &l.n, l.jacobian, &l.n, real, imaginary, vectors, &l.n, vectors, &l.n,
         LZ_ARRAY(double, room), &room, &info, 1, 1);
  for (int i = 0; i < l.n; i++)
    size = fmax(size, hypot(real[i], imaginary[i]));
  g_autoptr(GPtrArray) modes = g_ptr_array_new();
  for (int i = 0; i < l.n && info == 0; i++) {
    /* Rounding splits a double eigenvalue by the root of its own size. */
    const bool is_real = fabs(imaginary[i]) <= 1e-7 * fabs(real[i]);
    if (imaginary[i] < 0 && !is_real)
      continue;
    LzMode *mode = LZ_NEW(LzMode);
    *mode = (LzMode){fabs(real[i]) < 1e-12 * size + 1e-9 * imaginary[i] ? 0 : real[i],
                     is_real ? 0 : imaginary[i]};
    if (is_real)
      mode->direction =
          LZ_HOLD(mode, direction_new(vectors + (ptrdiff_t)(i - (imaginary[i] < 0)) * l.n, l.n));
    g_ptr_array_add(modes, mode);
  }
  g_ptr_array_sort(modes, by_real_part);
  return LZ_KEEP(lz_modes_from(modes));
}

LzEquilibriumKind lz_modes_kind(const LzModes *modes) {
  size_t rising = 0, falling = 0, turning = 0;
  LZ_EACH (mode, modes) {
    rising += mode->real > 0;
    falling += mode->real < 0;
    turning += mode->imaginary > 0;
  }
  if (modes->n == 0 || rising + falling < modes->n)
    return modes->n > 0 && rising + falling == 0 && turning == modes->n ? LZ_LINEAR_CENTRE
                                                                        : LZ_DEGENERATE;
  if (rising > 0 && falling > 0)
    return turning > 0 ? LZ_SADDLE_FOCUS : LZ_SADDLE;
  return turning > 0 ? (rising > 0 ? LZ_UNSTABLE_FOCUS : LZ_STABLE_FOCUS)
                     : (rising > 0 ? LZ_UNSTABLE_NODE : LZ_STABLE_NODE);
}

static bool is_known(const Linear *l, const LzEquilibria *found, const double *state) {
  LZ_EACH (known, found) {
    bool is_same = true;
    for (int i = 0; i < l->n; i++)
      is_same &= fabs(known->state[l->places[i]] - state[l->places[i]]) <=
                 1e-6 * (0.1 + fabs(state[l->places[i]]));
    if (is_same)
      return true;
  }
  return false;
}

/* Many that are degenerate are points of a curve, or places where the field underflows. */
static const LzEquilibria *isolated(const LzEquilibria *all) {
  const LzEquilibria *proper = lz_equilibria_empty();
  LZ_EACH (rest, all)
    proper = rest->kind == LZ_DEGENERATE ? proper : lz_equilibria_add(proper, rest);
  return all->n - proper->n > MAX_DEGENERATE ? proper : all;
}

const LzEquilibria *lz_rests_find(const LzField *field, const LzVars *vars, const double *state,
                                  const double *seeds, size_t n_seeds) {
  LZ_POOL;
  const Linear l = linear_new(field, vars);
  const size_t width = field->vars->n;
  const LzEquilibria *found = lz_equilibria_empty();
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  for (size_t s = 0; s < n_seeds + SEEDS && l.n > 0 && l.n <= MAX_VARS && found->n < MAX_RESTS;
       s++) {
    double *x = LZ_ARRAY(double, width + 1);
    memcpy(x, s < n_seeds ? seeds + s * width : state, width * sizeof(double));
    /* The small come first, and every other seed is positive, as populations are. */
    const double size = 0.05 * pow(1e4, pow((double)(s - n_seeds) / SEEDS, 1.5)) * (s % 3 ? 20 : 1);
    for (int i = 0; i < l.n && s >= n_seeds; i++)
      x[l.places[i]] = s == n_seeds ? 1e-3 : size * g_rand_double_range(random, s % 2 ? -1 : 0, 1);
    if (!converge(&l, x) || is_known(&l, found, x))
      continue;
    LzEquilibrium *rest = LZ_NEW(LzEquilibrium);
    *rest = (LzEquilibrium){.kind = lz_modes_kind(lz_modes_at(field, vars, x)),
                            .state = LZ_HOLD(rest, x)};
    found = lz_equilibria_add(found, rest);
  }
  return LZ_KEEP(isolated(found));
}
