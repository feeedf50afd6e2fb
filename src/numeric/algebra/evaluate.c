#include "numeric/algebra/evaluate.h"

#include <math.h>

typedef struct {
  double coefficient;
  unsigned degree;
} Term;

struct LzFloatPoly {
  size_t n_vars, n_terms;
  Term *terms;
  guint16 *factors; /* the variables of each term in turn, each as often as its power */
};

const LzFloatPoly *lz_float_poly_new(const LzPoly *p, const LzVars *vars) {
  LzFloatPoly *result = LZ_NEW(LzFloatPoly);
  const size_t n = lz_poly_length(p);
  *result = (LzFloatPoly){vars->n, n, LZ_HOLD(result, LZ_ARRAY(Term, n)),
                          LZ_HOLD(result, LZ_ARRAY(guint16, n * lz_poly_degree(p)))};
  guint16 *factor = result->factors;
  for (size_t i = 0; i < n; i++) {
    LZ_RATIONAL(c);
    ulong powers[LZ_MAX_VARIABLES + 1];
    lz_poly_term(p, i, &c, powers);
    result->terms[i].coefficient = fmpq_get_d(&c);
    for (size_t v = 0; v < p->vars->n; v++)
      for (ulong k = 0; k < powers[v]; k++, result->terms[i].degree++)
        *factor++ = (guint16)lz_vars_index(vars, p->vars->at[v]);
  }
  return result;
}

static inline double sum_terms(const LzFloatPoly *p, const double *point, bool is_absolute) {
  const guint16 *factor = p->factors;
  double sum = 0;
  for (size_t i = 0; i < p->n_terms; i++) {
    double product = p->terms[i].coefficient;
    for (unsigned k = 0; k < p->terms[i].degree; k++)
      product *= point[*factor++];
    sum += is_absolute ? fabs(product) : product;
  }
  return sum;
}

double lz_float_poly_value(const LzFloatPoly *p, const double *point) {
  return sum_terms(p, point, false);
}

double lz_float_poly_magnitude(const LzFloatPoly *p, const double *point) {
  return sum_terms(p, point, true);
}

double lz_float_poly_gradient(const LzFloatPoly *p, const double *point, double *gradient) {
  const guint16 *factors = p->factors;
  double sum = 0, before[LZ_MAX_DEGREE + 1];
  for (size_t v = 0; v < p->n_vars; v++)
    gradient[v] = 0;
  for (size_t i = 0; i < p->n_terms; factors += p->terms[i++].degree) {
    const unsigned degree = p->terms[i].degree;
    before[0] = p->terms[i].coefficient;
    for (unsigned k = 0; k < degree; k++)
      before[k + 1] = before[k] * point[factors[k]];
    sum += before[degree];
    double after = 1;
    for (unsigned k = degree; k > 0; k--) {
      gradient[factors[k - 1]] += before[k - 1] * after;
      after *= point[factors[k - 1]];
    }
  }
  return sum;
}

unsigned lz_float_poly_collect(const LzFloatPoly *p, const double *point, size_t v,
                               double coefficients[static LZ_MAX_DEGREE + 1]) {
  const guint16 *factor = p->factors;
  unsigned degree = 0;
  coefficients[0] = 0;
  for (size_t i = 0; i < p->n_terms; i++) {
    double product = p->terms[i].coefficient;
    unsigned power = 0;
    for (unsigned k = 0; k < p->terms[i].degree; k++, factor++)
      if (*factor == v)
        power++;
      else
        product *= point[*factor];
    while (degree < power)
      coefficients[++degree] = 0;
    coefficients[power] += product;
  }
  return degree;
}

double lz_poly_to_double(const LzPoly *number) {
  LZ_RATIONAL(q);
  lz_poly_lead(number, &q);
  return fmpq_get_d(&q);
}

static void set_double(fmpq *result, double x) {
  mpq_t exact;
  mpq_init(exact);
  mpq_set_d(exact, x);
  fmpq_set_mpq(result, exact);
  mpq_clear(exact);
}

void lz_rational_near(fmpq *result, double x, double tolerance) {
  LZ_RATIONAL(low);
  LZ_RATIONAL(high);
  if (!isfinite(fabs(x) + tolerance) || fabs(x) <= tolerance) {
    fmpq_zero(result);
  } else if (fabs(x - round(x)) <= tolerance) {
    set_double(result, round(x));
  } else {
    set_double(&low, x - tolerance);
    set_double(&high, x + tolerance);
    fmpq_simplest_between(result, &low, &high);
  }
}

const LzPoly *lz_poly_near(double x, double tolerance) {
  LZ_RATIONAL(q);
  lz_rational_near(&q, x, tolerance);
  return lz_poly_rational(&q);
}

const LzPoly *lz_poly_round(double x, double tolerance) {
  enum { DIGITS = 12 };
  if (!isnormal(x) || fabs(x) <= tolerance)
    return lz_poly_int(0);
  const int first = (int)ceil(log10(fabs(x)));
  for (int exponent = first;; exponent--)
    for (long parts = 1; parts <= 2; parts++) {
      const double unit = pow(10, exponent) / (double)parts, count = round(x / unit);
      if (fabs(count * unit - x) > tolerance && exponent > first - DIGITS)
        continue;
      const LzPoly *power = lz_poly_pow(lz_poly_int(10), (unsigned long)abs(exponent));
      return (exponent < 0 ? lz_poly_div : lz_poly_mul)(
          lz_poly_div(lz_poly_int((long)count), lz_poly_int(parts)), power);
    }
}
