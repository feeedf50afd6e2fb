#include "engine/search/weights.h"

#include "engine/arith/points.h"
#include "engine/logic/regular.h"
#include "engine/search/features.h"
#include "numeric/algebra/divide.h"
#include "numeric/algebra/evaluate.h"
#include "numeric/algebra/simplify.h"

#include <math.h>

enum { MAX_TERMS = 8, POINTS = 80, MAX_CHOICES = 3000, MAX_CHECKS = 12 };

typedef struct {
  const LzOde *ode;
  const LzPolys *terms;
  const LzFormula *known;
  const LzPoints *points;
  const LzPolys *coefficients[MAX_TERMS]; /* of each term's rate, made positive */
  const LzPoly *weights[MAX_TERMS];
  double rates[MAX_TERMS][POINTS],
      shares[MAX_TERMS][POINTS]; /* the rate, and that times the weight */
  unsigned choices_left, checks_left;
} Search;

const LzPoly *lz_volterra_term(LzName x, const LzPoly *a) {
  const LzPoly *size = lz_poly_var(x);
  return lz_poly_is_zero(a)
             ? size
             : lz_poly_sub(lz_poly_sub(size, a),
                           lz_poly_mul(a, lz_poly_apply(LZ_LN, 0, lz_poly_div(size, a))));
}

static void evaluate(const Search *s, const LzPoly *p, double *values) {
  const LzFloatPoly *f = lz_float_poly_new(p, s->points->vars);
  lz_meter.work += (gint64)(20 * s->points->n * lz_poly_length(p));
  for (size_t i = 0; i < s->points->n; i++)
    values[i] = lz_float_poly_value(f, lz_points_at(s->points, i));
}

/* `p` or its negative, whichever is positive at all the points; or NULL. */
static const LzPoly *made_positive(const Search *s, const LzPoly *p) {
  double values[POINTS] = {0};
  evaluate(s, p, values);
  for (size_t i = 0; i < s->points->n; i++)
    if (!(values[i] * values[0] > 0))
      return NULL;
  return values[0] > 0 ? p : lz_poly_neg(p);
}

static const LzPolys *coefficients_of(const Search *s, const LzPoly *rate,
                                      const LzBindings *centre) {
  const LzBindings *shift = lz_bindings_empty(), *ones = shift;
  LZ_EACH (c, centre) {
    shift = lz_bindings_add(shift,
                            lz_binding_new(c->name, lz_poly_add(lz_poly_var(c->name), c->value)));
    ones = lz_bindings_add(ones, lz_binding_new(c->name, lz_poly_int(1)));
  }
  const LzPolys *found = lz_polys_empty(), *terms = found;
  LZ_EACH (term, lz_poly_terms(rate))
    terms = lz_applications_of(lz_symbols_applications(term->symbols), s->ode->moved)->n > 0
                ? terms
                : lz_polys_add(terms, lz_poly_substitute(term, shift));
  /* What couples two variables is what must cancel, so it comes first. */
  for (int is_coupling = 1; is_coupling >= 0; is_coupling--)
    LZ_EACH (term, lz_poly_terms(lz_poly_sum(terms->at, terms->n))) {
      const LzPoly *c = (lz_vars_shared(term->vars, s->ode->moved)->n > 1) == is_coupling
                            ? made_positive(s, lz_poly_substitute(term, ones))
                            : NULL;
      found = c && !lz_polys_has(found, c) ? lz_polys_add(found, c) : found;
    }
  return found;
}

/* The sum, without denominators, if it passes a harder test. */
static const LzPoly *confirmed(Search *s) {
  s->checks_left--;
  const LzPolys *weights = lz_polys_clear(lz_polys_new(s->weights, s->terms->n));
  const LzPoly *sum = lz_poly_int(0);
  LZ_RATIONAL(unit);
  LZ_RATIONAL(lead);
  for (size_t j = 0; j < weights->n; j++) {
    const LzPoly *weight = made_positive(s, weights->at[j]);
    if (!weight)
      return NULL;
    lz_poly_lead(weight, &lead);
    fmpq_gcd(&unit, &unit, &lead);
    sum = lz_poly_add(sum, lz_poly_mul(weight, s->terms->at[j]));
  }
  sum = lz_poly_div(sum, lz_poly_rational(&unit));
  const LzPoly *rate = lz_poly_cancel(lz_poly_lie(sum, s->ode->field));
  return rate->flaw || lz_seem_to_meet(s->known, lz_atom(rate, LZ_GT)) ? NULL : sum;
}

static bool never_rises(const Search *s) {
  for (size_t i = 0; i < s->points->n; i++) {
    double sum = 0, size = 0;
    for (size_t j = 0; j < s->terms->n; j++) {
      sum += s->shares[j][i];
      size += fabs(s->shares[j][i]);
    }
    if (!(sum <= 1e-9 * size + 1e-12))
      return false;
  }
  return true;
}

/* Chooses the weights from number `j` on. Each makes a coefficient match one of an earlier rate. */
static const LzPoly *choose(Search *s, size_t j) {
  if (j == s->terms->n)
    return never_rises(s) ? confirmed(s) : NULL;
  LZ_POOL;
  const LzPolys *options = lz_polys_of(lz_poly_int(1));
  for (size_t i = j; i-- > 0;)
    LZ_EACH (theirs, s->coefficients[i])
      LZ_EACH (own, s->coefficients[j]) {
        const LzPoly *weight =
            lz_poly_cancel(lz_poly_mul(lz_poly_mul(s->weights[i], theirs), lz_poly_inverse(own)));
        s->choices_left -= s->choices_left > 0;
        options =
            weight->flaw || lz_polys_has(options, weight) ? options : lz_polys_add(options, weight);
      }
  const LzPoly *found = NULL;
  for (size_t k = 0; k < options->n && !found && s->choices_left > 0 && s->checks_left > 0; k++) {
    s->weights[j] = options->at[k];
    evaluate(s, s->weights[j], s->shares[j]);
    for (size_t i = 0; i < s->points->n; i++)
      s->shares[j][i] *= s->rates[j][i];
    found = choose(s, j + 1);
  }
  return LZ_KEEP(found);
}

const LzPoly *lz_weighted_sum(const LzOde *ode, const LzPolys *terms, const LzBindings *centre,
                              const LzFormula *known) {
  if (terms->n > MAX_TERMS)
    return NULL;
  Search *s = LZ_NEW(Search);
  *s = (Search){ode,
                terms,
                known,
                lz_points_in(known, lz_vars_union(known->free, ode->vars), POINTS),
                .choices_left = MAX_CHOICES,
                .checks_left = MAX_CHECKS};
  for (size_t j = 0; j < terms->n; j++) {
    const LzPoly *rate = lz_poly_cancel(lz_poly_lie(terms->at[j], ode->field));
    if (rate->flaw || s->points->n == 0)
      return NULL;
    evaluate(s, rate, s->rates[j]);
    s->coefficients[j] = coefficients_of(s, rate, centre);
  }
  return choose(s, 0);
}

/* The power of `x` whose slope is the highest odd power with which it drives another variable. */
static unsigned power_for(const LzOde *ode, LzName x) {
  unsigned power = 2;
  LZ_EACH (equation, ode->field) {
    const unsigned degree = lz_poly_power_of(equation->value, x);
    power = equation->name != x && degree % 2 == 1 ? MAX(power, degree + 1) : power;
  }
  return power;
}

const LzPolys *lz_weighted_powers(const LzOde *ode, const LzBindings *centre,
                                  const LzFormula *known) {
  const LzPolys *squares = lz_polys_empty(), *powers = squares;
  bool is_higher = false;
  LZ_EACH (x, ode->moved) {
    const LzPoly *offset = lz_poly_sub(lz_poly_var(x), lz_bindings_get(centre, x));
    squares = lz_polys_add(squares, lz_poly_pow(offset, 2));
    powers = lz_polys_add(powers, lz_poly_pow(offset, power_for(ode, x)));
    is_higher |= power_for(ode, x) > 2;
  }
  const LzPoly *sum = lz_weighted_sum(ode, squares, centre, known);
  sum = sum || !is_higher ? sum : lz_weighted_sum(ode, powers, centre, known);
  return sum ? lz_polys_of(sum) : lz_polys_empty();
}
