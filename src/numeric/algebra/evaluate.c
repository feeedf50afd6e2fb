#include "numeric/algebra/evaluate.h"

#include <float.h>
#include <math.h>

typedef struct {
  double coefficient;
  unsigned degree;
} Term;

typedef struct {
  const LzApplication *application;
  const LzFloatPoly *argument;
} Call;

struct LzFloatPoly {
  size_t n_vars, n_terms, n_calls;
  Term *terms;
  guint16 *factors; /* the symbols of each term in turn, each as often as its power */
  Call *calls;      /* the applications, which are numbered after the variables */
  bool is_continued;
};

static const LzFloatPoly *compile(const LzPoly *p, const LzVars *vars, bool is_continued) {
  LzFloatPoly *result = LZ_NEW(LzFloatPoly);
  const size_t n = lz_poly_length(p);
  *result = (LzFloatPoly){vars->n, n, 0, LZ_HOLD(result, LZ_ARRAY(Term, n)),
                          LZ_HOLD(result, LZ_ARRAY(guint16, n * lz_poly_degree(p)))};
  result->is_continued = is_continued;
  guint16 *factor = result->factors, numbers[LZ_MAX_VARIABLES];
  result->calls = lz_poly_has_function(p) ? LZ_HOLD(result, LZ_ARRAY(Call, p->symbols->n)) : NULL;
  for (size_t v = 0; v < p->symbols->n; v++) {
    const LzApplication *a = result->calls ? lz_application(p->symbols->at[v]) : NULL;
    numbers[v] =
        (guint16)(a ? (int)(vars->n + result->n_calls) : lz_vars_index(vars, p->symbols->at[v]));
    if (a)
      result->calls[result->n_calls++] =
          (Call){a, LZ_HOLD(result, compile(a->argument, vars, is_continued))};
  }
  for (size_t i = 0; i < n; i++) {
    LZ_RATIONAL(c);
    ulong powers[LZ_MAX_VARIABLES + 1];
    lz_poly_term(p, i, &c, powers);
    result->terms[i].coefficient = fmpq_get_d(&c);
    for (size_t v = 0; v < p->symbols->n; v++)
      for (ulong k = 0; k < powers[v]; k++, result->terms[i].degree++)
        *factor++ = numbers[v];
  }
  return result;
}

const LzFloatPoly *lz_float_poly_new(const LzPoly *p, const LzVars *vars) {
  return compile(p, vars, false);
}

const LzFloatPoly *lz_float_poly_continued(const LzPoly *p, const LzVars *vars) {
  return compile(p, vars, true);
}

double lz_function_value(LzFunction function, unsigned degree, double x, double *slope) {
  double y = NAN;
  switch (function) {
  case LZ_INVERSE: y = x == 0 ? NAN : 1 / x, *slope = -y * y; break;
  case LZ_ROOT:
    y = degree == 2 ? sqrt(x) : pow(x, 1.0 / degree), *slope = x == 0 ? INFINITY : y / (degree * x);
    break;
  case LZ_ABS: y = fabs(x), *slope = (x > 0) - (x < 0); break;
  case LZ_EXP: y = *slope = exp(x); break;
  case LZ_LN: y = x > 0 ? log(x) : NAN, *slope = 1 / x; break;
  case LZ_SIN: y = sin(x), *slope = cos(x); break;
  case LZ_COS: y = cos(x), *slope = -sin(x); break;
  case LZ_TANH: y = tanh(x), *slope = 1 - y * y; break;
  case LZ_ATAN: y = atan(x), *slope = 1 / (1 + x * x); break;
  case LZ_ASIN: y = asin(x), *slope = 1 / sqrt(1 - x * x); break;
  case LZ_PI: y = G_PI, *slope = 0; break;
  case LZ_STEP: y = isnan(x) ? x : x > 0, *slope = 0; break;
  case LZ_FLOOR: y = floor(x), *slope = 0; break;
  }
  return y;
}

static double continued_value(const LzApplication *a, double x, double *slope) {
  if (a->function == LZ_ROOT && x < 0)
    return -lz_function_value(LZ_ROOT, a->degree, -x, slope);
  if (a->function == LZ_INVERSE && x == 0)
    return 0;
  if (a->function == LZ_LN && x <= 0)
    return log(DBL_TRUE_MIN);
  if (a->function == LZ_ASIN && fabs(x) > 1)
    return x * G_PI / 2;
  return lz_function_value(a->function, a->degree, x, slope);
}

static double call_value(const LzFloatPoly *p, const Call *call, double x, double *slope) {
  const LzApplication *a = call->application;
  return p->is_continued ? continued_value(a, x, slope)
                         : lz_function_value(a->function, a->degree, x, slope);
}

/* `point`, followed in `room` by the values of the applications. Unless `slopes` is NULL, their
 * gradients are written there, a row for each. */
static const double *extend(const LzFloatPoly *p, const double *point, double *room,
                            double *slopes) {
  for (size_t v = 0; v < p->n_vars; v++)
    room[v] = point[v];
  for (size_t i = 0; i < p->n_calls; i++) {
    const Call *call = &p->calls[i];
    double slope = 0, *row = slopes ? slopes + i * p->n_vars : NULL;
    const double x = row ? lz_float_poly_gradient(call->argument, point, row)
                         : lz_float_poly_value(call->argument, point);
    room[p->n_vars + i] = call_value(p, call, x, &slope);
    for (size_t v = 0; row && v < p->n_vars; v++)
      row[v] = row[v] == 0 ? 0 : row[v] * slope;
  }
  return room;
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

static double value_with_calls(const LzFloatPoly *p, const double *point) {
  return sum_terms(p, extend(p, point, g_newa(double, p->n_vars + p->n_calls), NULL), false);
}

double lz_float_poly_value(const LzFloatPoly *p, const double *point) {
  return p->n_calls > 0 ? value_with_calls(p, point) : sum_terms(p, point, false);
}

/* An application passes on the rounding of its argument, which is all there is to sin π. */
static double magnitude_with_calls(const LzFloatPoly *p, const double *point) {
  double *sizes = g_newa(double, p->n_vars + p->n_calls);
  for (size_t v = 0; v < p->n_vars; v++)
    sizes[v] = point[v];
  for (size_t i = 0; i < p->n_calls; i++) {
    const LzFloatPoly *argument = p->calls[i].argument;
    double slope = 0;
    const double y = fabs(
                     call_value(p, &p->calls[i], lz_float_poly_value(argument, point), &slope)),
                 passed = fabs(slope) * lz_float_poly_magnitude(argument, point);
    sizes[p->n_vars + i] = passed > y ? fmin(passed, 100 + y) : y;
  }
  return sum_terms(p, sizes, true);
}

double lz_float_poly_magnitude(const LzFloatPoly *p, const double *point) {
  return p->n_calls > 0 ? magnitude_with_calls(p, point) : sum_terms(p, point, true);
}

/* By all the symbols, as if they were independent. */
static double partials(const LzFloatPoly *p, const double *point, double *gradient) {
  const guint16 *factors = p->factors;
  double sum = 0, before[LZ_MAX_DEGREE + 1];
  for (size_t v = 0; v < p->n_vars + p->n_calls; v++)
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

double lz_float_poly_gradient(const LzFloatPoly *p, const double *point, double *gradient) {
  if (p->n_calls == 0)
    return partials(p, point, gradient);
  const size_t n = p->n_vars + p->n_calls;
  g_autofree double *room = g_new0(double, 2 * n + p->n_calls * p->n_vars);
  double *by_symbol = room + n, *slopes = room + 2 * n;
  const double value = partials(p, extend(p, point, room, slopes), by_symbol);
  for (size_t v = 0; v < p->n_vars; v++) {
    gradient[v] = by_symbol[v];
    for (size_t i = 0; i < p->n_calls; i++)
      if (slopes[i * p->n_vars + v] != 0)
        gradient[v] += by_symbol[p->n_vars + i] * slopes[i * p->n_vars + v];
  }
  return value;
}

bool lz_float_poly_has_function(const LzFloatPoly *p) {
  return p->n_calls > 0;
}

unsigned lz_float_poly_collect(const LzFloatPoly *p, const double *point, size_t v,
                               double coefficients[static LZ_MAX_DEGREE + 1]) {
  const guint16 *factor = p->factors;
  unsigned degree = 0;
  coefficients[0] = 0;
  if (p->n_calls > 0)
    point = extend(p, point, g_newa(double, p->n_vars + p->n_calls), NULL);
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
  if (lz_poly_has_function(number) && number->vars->n == 0)
    return lz_float_poly_value(lz_float_poly_new(number, number->vars), &(const double){0});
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
