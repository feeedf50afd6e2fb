/* Certificates by subdivision: halve a box until, on each piece, Bernstein coefficients show that
 * one atom fails, or a combination of two. */
#include "engine/arith/finders.h"
#include "numeric/algebra/evaluate.h"
#include "numeric/poly/bernstein.h"

#include <math.h>

enum { MAX_VARS = 6, MAX_DEPTH = 64, MAX_SQUARES = 300 };

typedef struct {
  const LzFormulas *atoms;
  const LzVars *vars;
  const LzFloatPoly **floats;
  unsigned boxes_left;
  LzDeadline deadline;
} Search;

typedef struct {
  const LzBindings *low, *high;
  double centre[MAX_VARS], radius[MAX_VARS];
} Box;

static const LzProduct *times(const LzPoly *weight, const LzFormula *atom) {
  return lz_product_new(weight, lz_poly_int(1), lz_formulas_of(atom));
}

static bool is_negative(const LzPoly *p, bool is_strict, const Box *box) {
  gint64 coefficients = 1;
  LZ_EACH (var, p->vars)
    coefficients *= MIN(lz_poly_degree_in(p, var) + 1, 30);
  lz_meter.work += 200 * MIN(coefficients, 100000) * lz_poly_degree(p);
  const LzPoly *bound = lz_bernstein_bound(p, box->low, box->high);
  return bound && (lz_poly_sign(bound) < 0 || (is_strict && lz_poly_sign(bound) == 0));
}

/* Whether a value with this gradient could stay negative on the box, to first order. */
static bool may_be_negative(const Search *s, const Box *box, double value, const double *gradient) {
  double rise = 0;
  for (size_t v = 0; v < s->vars->n; v++)
    rise += fabs(gradient[v]) * box->radius[v];
  return value + 0.45 * rise <= 0;
}

/* Where two atoms pull against each other, the weight that cancels their slopes. */
static const LzCertificate *by_pair(const Search *s, const Box *box, size_t i, size_t j) {
  const LzFormula *a = s->atoms->at[i], *b = s->atoms->at[j];
  double slope_a[MAX_VARS], slope_b[MAX_VARS], dot = 0, norm = 0;
  const double value_a = lz_float_poly_gradient(s->floats[i], box->centre, slope_a);
  const double value_b = lz_float_poly_gradient(s->floats[j], box->centre, slope_b);
  for (size_t v = 0; v < s->vars->n; v++) {
    dot += slope_a[v] * slope_b[v] * box->radius[v] * box->radius[v];
    norm += slope_b[v] * slope_b[v] * box->radius[v] * box->radius[v];
  }
  const double weight = -dot / norm;
  if (a->relation == LZ_EQ || !isnormal(weight) || (weight < 0 && b->relation != LZ_EQ))
    return NULL;
  for (size_t v = 0; v < s->vars->n; v++)
    slope_a[v] += weight * slope_b[v];
  if (!may_be_negative(s, box, value_a + weight * value_b, slope_a))
    return NULL;
  const LzPoly *w = lz_poly_near(weight, fabs(weight) / 256);
  const LzProduct *both[] = {times(lz_poly_int(1), a), times(w, b)};
  return is_negative(lz_poly_add(a->poly, lz_poly_mul(w, b->poly)), a->relation == LZ_GT, box)
             ? lz_certificate_sum(lz_products_new(both, 2))
             : NULL;
}

/* Sets `*is_hopeless` if all the atoms seem to hold at the centre. */
static const LzCertificate *exclude(const Search *s, const Box *box, bool *is_hopeless) {
  *is_hopeless = true;
  for (size_t i = 0; i < s->atoms->n; i++) {
    const LzFormula *atom = s->atoms->at[i];
    double gradient[MAX_VARS];
    const double value = lz_float_poly_gradient(s->floats[i], box->centre, gradient);
    const LzPoly *sign = lz_poly_int(atom->relation == LZ_EQ && value > 0 ? -1 : 1);
    *is_hopeless &= atom->relation != LZ_EQ && value > 0;
    if (may_be_negative(s, box, atom->relation == LZ_EQ ? -fabs(value) : value, gradient) &&
        is_negative(lz_poly_mul(sign, atom->poly), atom->relation == LZ_GT, box))
      return lz_certificate_sum(lz_products_of(times(sign, atom)));
  }
  for (size_t i = 0; i < s->atoms->n && !*is_hopeless; i++)
    for (size_t j = 0; j < s->atoms->n; j++) {
      const LzCertificate *found =
          i > j || s->atoms->at[j]->relation == LZ_EQ ? by_pair(s, box, i, j) : NULL;
      if (found)
        return found;
    }
  return NULL;
}

static const LzBindings *with(const LzBindings *bounds, LzName var, const LzPoly *value) {
  return lz_bindings_join(lz_bindings_of(lz_binding_new(var, value)), bounds);
}

static const LzCertificate *subdivide(Search *s, const LzBindings *low, const LzBindings *high,
                                      unsigned depth) {
  LZ_POOL;
  Box box = {low, high};
  size_t widest = 0;
  for (size_t v = 0; v < s->vars->n; v++) {
    const double from = lz_poly_to_double(lz_bindings_get(low, s->vars->at[v]));
    box.radius[v] = (lz_poly_to_double(lz_bindings_get(high, s->vars->at[v])) - from) / 2;
    box.centre[v] = from + box.radius[v];
    widest = box.radius[v] > box.radius[widest] ? v : widest;
  }
  bool is_hopeless = false;
  const LzCertificate *found = exclude(s, &box, &is_hopeless);
  if (found || is_hopeless || depth == MAX_DEPTH || s->boxes_left == 0 ||
      lz_deadline_passed(s->deadline) || !(box.radius[widest] > 1e-9 * fabs(box.centre[widest])))
    return LZ_KEEP(found);
  s->boxes_left--;
  const LzName var = s->vars->at[widest];
  const LzPoly *middle = lz_poly_near(box.centre[widest], box.radius[widest] / 8);
  const LzCertificate *above = subdivide(s, with(low, var, middle), high, depth + 1);
  const LzCertificate *below = above ? subdivide(s, low, with(high, var, middle), depth + 1) : NULL;
  return LZ_KEEP(lz_certificate_split(lz_poly_sub(lz_poly_var(var), middle), above, below));
}

/* Finds r such that some of the atoms contradict ‖vars‖² > r², and returns the certificate. It
 * leaves out one atom at a time, because together they are probably contradictory already. */
static const LzCertificate *find_radius(const Search *s, const LzVars *vars, long *radius) {
  const long radii[] = {2, 4, 8, 32, 128, 4096};
  for (size_t i = s->atoms->n; i > 0; i--) {
    if (lz_poly_degree(s->atoms->at[i - 1]->poly) <= 1)
      continue;
    for (size_t k = 0; k < G_N_ELEMENTS(radii) && !lz_deadline_passed(s->deadline); k++) {
      *radius = radii[k];
      const LzFormulas *far = lz_formulas_add(
          lz_formulas_remove(s->atoms, i - 1),
          lz_compare_polys(lz_poly_norm(vars), LZ_GT, lz_poly_int(radii[k] * radii[k])));
      const LzSample sample = lz_find_point(far);
      if (sample.point || sample.seems_possible)
        continue;
      const LzCertificate *found =
          lz_find_squares(far, (lz_atoms_degree(far) + 1) & ~1U, MAX_SQUARES, s->deadline);
      if (found)
        return found;
      break;
    }
  }
  return NULL;
}

/* `ball` is r² − ‖vars‖² ≥ 0. With y = ±var − r > 0, the sum y² + 2r·y + ball + the other squares
 * is 0. */
static const LzCertificate *bound_by_ball(const LzFormula *ball, LzName var, int sign, long radius,
                                          const LzCertificate *inside) {
  const LzPoly *one = lz_poly_int(1);
  const LzPoly *y =
      lz_poly_sub(lz_poly_mul(lz_poly_int(sign), lz_poly_var(var)), lz_poly_int(radius));
  const LzProducts *sum = lz_products_of(times(one, ball));
  sum = lz_products_add(sum, times(lz_poly_int(2 * radius), lz_atom(y, LZ_GT)));
  LZ_EACH (other, ball->free)
    sum = lz_products_add(
        sum, lz_product_new(one, other == var ? y : lz_poly_var(other), lz_formulas_empty()));
  return lz_certificate_split(lz_poly_neg(y), inside, lz_certificate_sum(sum));
}

/* Shows that `atom` fails where `beyond` holds, which is y > 0 for y = ±`var` − r. As a polynomial
 * in y, the atom must have no positive coefficient on the box of its other variables. */
static const LzCertificate *by_expansion(const LzFormula *atom, LzName var, const LzFormula *beyond,
                                         const Box *box) {
  const LzPoly *y = beyond->poly, *slope = lz_poly_derive(y, var),
               *at = lz_poly_mul(slope,
                                 lz_poly_sub(lz_poly_var(var), lz_poly_coefficient(y, var, 0))),
               *shifted = lz_poly_substitute(atom->poly, lz_bindings_of(lz_binding_new(var, at)));
  const LzProducts *sum = lz_products_of(times(lz_poly_int(1), atom));
  const LzFormulas *power = lz_formulas_empty();
  lz_meter.work += 5000 * (gint64)lz_poly_length(shifted);
  for (unsigned k = 1; k <= lz_poly_degree_in(atom->poly, var); k++) {
    const LzPoly *c = lz_poly_coefficient(shifted, var, k);
    power = lz_formulas_add(power, beyond);
    if (!lz_poly_is_number(c) || lz_poly_sign(c) > 0)
      return NULL;
    sum = lz_poly_is_zero(c)
              ? sum
              : lz_products_add(sum, lz_product_new(lz_poly_neg(c), lz_poly_int(1), power));
  }
  return is_negative(lz_poly_coefficient(shifted, var, 0), false, box) ? lz_certificate_sum(sum)
                                                                       : NULL;
}

/* Bounds `var` from below, for `side` −1, or from above, by one atom. Sets `*end`. */
static const LzCertificate *find_end(const Search *s, const Box *box, LzName var, int side,
                                     const LzPoly **end) {
  const LzPoly *other = lz_bindings_get(side > 0 ? box->low : box->high, var);
  LZ_EACH (atom, s->atoms)
    for (long r = 1; r <= 4096 && lz_poly_degree_in(atom->poly, var) > 2; r *= 2) {
      *end = lz_poly_add(other ? other : lz_poly_int(0), lz_poly_int(side * r));
      const LzCertificate *found = by_expansion(
          atom, var, lz_compare_polys(lz_poly_var(var), side > 0 ? LZ_GT : LZ_LT, *end), box);
      if (found)
        return found;
    }
  return NULL;
}

/* Where only `var` lacks a bound, and is in an atom of too high a degree for squares. */
static const LzCertificate *between_ends(Search *s, const Box *box, LzName var) {
  const LzPoly *low = lz_bindings_get(box->low, var), *high = lz_bindings_get(box->high, var),
               *end = NULL;
  if (low && high)
    return subdivide(s, box->low, box->high, 0);
  const int side = low ? 1 : -1;
  const LzCertificate *outside = find_end(s, box, var, side, &end);
  if (!outside)
    return NULL;
  const Box inside = {low ? box->low : with(box->low, var, end),
                      low ? with(box->high, var, end) : box->high};
  return lz_certificate_split(lz_poly_mul(lz_poly_int(side), lz_poly_sub(end, lz_poly_var(var))),
                              between_ends(s, &inside, var), outside);
}

const LzCertificate *lz_find_subdivision(const LzFormulas *atoms, unsigned limit,
                                         LzDeadline deadline) {
  LZ_POOL;
  Search s = {atoms, lz_atoms_vars(atoms), LZ_ARRAY(const LzFloatPoly *, atoms->n), limit,
              deadline};
  if (s.vars->n > MAX_VARS || s.vars->n == 0)
    return NULL;
  for (size_t i = 0; i < atoms->n; i++)
    s.floats[i] = lz_float_poly_new(atoms->at[i]->poly, s.vars);
  const LzBindings *low = lz_facts_bounds(atoms, 1), *high = lz_facts_bounds(atoms, -1);
  const LzVars *loose = lz_vars_empty();
  LZ_EACH (var, s.vars)
    if (!lz_bindings_get(low, var) || !lz_bindings_get(high, var))
      loose = lz_vars_add(loose, var);
  if (loose->n == 0)
    return LZ_KEEP(subdivide(&s, low, high, 0));

  const LzCertificate *direct =
      loose->n == 1 ? between_ends(&s, &(const Box){low, high}, loose->at[0]) : NULL;
  if (direct)
    return LZ_KEEP(direct);

  long radius = 0;
  const LzCertificate *outside = find_radius(&s, loose, &radius);
  if (!outside)
    return NULL;
  const LzFormula *ball =
      lz_compare_polys(lz_poly_int(radius * radius), LZ_GE, lz_poly_norm(loose));
  LZ_EACH (var, loose) {
    low = lz_bindings_add(low, lz_binding_new(var, lz_poly_int(-radius)));
    high = lz_bindings_add(high, lz_binding_new(var, lz_poly_int(radius)));
  }
  const LzCertificate *inside = subdivide(&s, low, high, 0);
  LZ_EACH (var, loose)
    inside = bound_by_ball(ball, var, 1, radius, bound_by_ball(ball, var, -1, radius, inside));
  return LZ_KEEP(lz_certificate_split(ball->poly, inside, outside));
}
