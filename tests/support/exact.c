#include "support/exact.h"

enum { PRECISION = 2200 };

static void clear(void *value) {
  mpfi_clear(value);
}

static mpfi_ptr exact_new(void) {
  mpfi_ptr x = lz_value_new(sizeof(mpfi_t), clear);
  mpfi_init2(x, PRECISION);
  return x;
}

Exact exact_range(LzRange r) {
  mpfi_ptr x = exact_new();
  if (r.low > r.high)
    g_error("the range from %a to %a is empty", r.low, r.high);
  mpfi_interv_d(x, r.low, r.high);
  return x;
}

Exact exact(double x) {
  return exact_range((LzRange){x, x});
}

Exact exact_ball(LzBall b) {
  return lz_ball_is_finite(b) ? plus(exact(b.mid), exact_range((LzRange){-b.rad, b.rad}))
                              : exact(NAN);
}

static Exact combine(int (*f)(mpfi_ptr, mpfi_srcptr, mpfi_srcptr), Exact a, Exact b) {
  mpfi_ptr x = exact_new();
  f(x, a, b);
  return x;
}

Exact plus(Exact a, Exact b) {
  return combine(mpfi_add, a, b);
}

Exact minus(Exact a, Exact b) {
  return combine(mpfi_sub, a, b);
}

Exact times(Exact a, Exact b) {
  return combine(mpfi_mul, a, b);
}

Exact over(Exact a, unsigned k) {
  return combine(mpfi_div, a, exact(k));
}

Exact size_of(Exact a) {
  mpfi_ptr x = exact_new();
  mpfi_abs(x, a);
  return x;
}

Exact applied(const LzNode *node, Exact a) {
  static int (*const functions[])(mpfi_ptr, mpfi_srcptr) = {
      [LZ_INVERSE] = mpfi_inv, [LZ_ABS] = mpfi_abs,   [LZ_EXP] = mpfi_exp,
      [LZ_LN] = mpfi_log,      [LZ_SIN] = mpfi_sin,   [LZ_COS] = mpfi_cos,
      [LZ_TANH] = mpfi_tanh,   [LZ_ATAN] = mpfi_atan, [LZ_ASIN] = mpfi_asin};
  mpfi_ptr x = exact_new();
  if (node->function != LZ_ABS && node->function != LZ_INVERSE)
    mpfi_set_prec(x, 2L * DBL_MANT_DIG + 20); /* for speed */
  if (node->function == LZ_PI) {
    mpfi_const_pi(x);
  } else if (node->function == LZ_ROOT) {
    mpfr_rootn_ui(&x->left, &a->left, node->degree, MPFR_RNDD);
    mpfr_rootn_ui(&x->right, &a->right, node->degree, MPFR_RNDU);
  } else {
    functions[node->function](x, a);
  }
  return x;
}

Exact exact_norm(const LzForm *form, size_t size) {
  Exact sum = exact(0);
  for (size_t i = 0; i < size; i++)
    sum = plus(sum, exact(fabs(form->at[i])));
  return sum;
}

/* Adds the monomials of this degree, times `factor`, and moves `*at` past their coefficients. */
static Exact add_monomials(Exact sum, const double **at, Exact factor, unsigned coordinates,
                           unsigned degree, const double *xi) {
  if (degree == 0)
    return plus(sum, times(factor, exact(*(*at)++)));
  for (unsigned last = 0; last < coordinates; last++)
    sum = add_monomials(sum, at, times(factor, exact(xi[last])), last + 1, degree - 1, xi);
  return sum;
}

Exact model_at(const LzForm *model, unsigned coordinates, unsigned degree, const double *xi) {
  LZ_POOL;
  Exact sum = exact_ball((LzBall){0, model->error});
  const double *at = model->at;
  for (unsigned d = 0; d <= degree; d++) {
    sum = add_monomials(sum, &at, exact(1), coordinates, d, xi);
    at = model->at + lz_lanes_for((size_t)(at - model->at));
  }
  return LZ_KEEP(sum);
}

void assert_within_at(Exact inner, Exact outer, const char *place) {
  if (!mpfi_nan_p(outer) && !mpfi_nan_p(inner) && !mpfi_is_inside(inner, outer))
    g_error("%s: [%.17g, %.17g] is not within [%.17g, %.17g]", place,
            mpfr_get_d(&inner->left, MPFR_RNDN), mpfr_get_d(&inner->right, MPFR_RNDN),
            mpfr_get_d(&outer->left, MPFR_RNDN), mpfr_get_d(&outer->right, MPFR_RNDN));
}

double some_double(GRand *random, bool is_wild) {
  static const int exponents[] = {-1070, -1040, -700, -540, -350, 500, 1020};
  const int kind = g_rand_int_range(random, 0, 12);
  const double digits =
      kind == 0 ? g_rand_int_range(random, -2, 3) : g_rand_double_range(random, -2, 2);
  const int exponent = g_rand_int_range(random, -2, 3);
  return ldexp(digits, is_wild && kind > 7
                           ? exponent + exponents[g_rand_int_range(random, 0, N(exponents))]
                           : exponent);
}

LzBall some_ball(GRand *random, bool is_wild) {
  const double mid = some_double(random, is_wild), other = fabs(some_double(random, is_wild));
  switch (g_rand_int_range(random, 0, 6)) {
  case 0: return (LzBall){0, other};
  case 1: return (LzBall){mid, other / 8};
  case 2: return (LzBall){mid, fabs(mid) * g_rand_double(random) * 0x1p-50};
  case 3: return (LzBall){mid, fabs(mid) * g_rand_double(random)};
  default: return (LzBall){mid, 0};
  }
}
