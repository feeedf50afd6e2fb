#include "support/precise.h"

enum { PRECISION = 1024, NOISE = 900 };

static void clear(void *value) {
  mpfr_clear(value);
}

mpfr_ptr precise_new(void) {
  mpfr_ptr x = lz_value_new(sizeof(mpfr_t), clear);
  mpfr_init2(x, PRECISION);
  mpfr_set_ui(x, 0, MPFR_RNDN);
  return x;
}

static bool is_noise(mpfr_srcptr x, mpfr_srcptr beside) {
  return mpfr_regular_p(x) && mpfr_regular_p(beside) &&
         mpfr_get_exp(x) < mpfr_get_exp(beside) - NOISE;
}

/* What cancels down to the rounding errors is 0, as in sqrt(2)² − 2. */
static mpfr_ptr add(mpfr_srcptr a, long factor, mpfr_srcptr b) {
  mpfr_ptr sum = precise_new();
  mpfr_mul_si(sum, b, factor, MPFR_RNDN);
  mpfr_add(sum, a, sum, MPFR_RNDN);
  return is_noise(sum, a) ? precise_new() : sum;
}

static mpfr_ptr call(int (*f)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t), mpfr_srcptr a) {
  mpfr_ptr value = precise_new();
  const bool is_periodic = f == mpfr_sin || f == mpfr_cos;
  if (is_periodic && mpfr_cmpabs_ui(a, 1000000000) > 0)
    mpfr_set_nan(value); /* too few digits of the angle would be left */
  else
    f(value, a, MPFR_RNDN);
  return is_periodic && is_noise(value, a) ? precise_new() : value;
}

static mpfr_ptr combine(int (*f)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t), mpfr_srcptr a,
                        mpfr_srcptr b) {
  mpfr_ptr value = precise_new();
  f(value, a, b, MPFR_RNDN);
  return value;
}

static mpfr_ptr written_value(const LzTerm *t, mpfr_srcptr a, mpfr_srcptr b) {
  static int (*const functions[])(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t) = {
      [LZ_TERM_NEG] = mpfr_neg,   [LZ_TERM_ABS] = mpfr_abs,   [LZ_TERM_SQRT] = mpfr_sqrt,
      [LZ_TERM_EXP] = mpfr_exp,   [LZ_TERM_LN] = mpfr_log,    [LZ_TERM_SIN] = mpfr_sin,
      [LZ_TERM_COS] = mpfr_cos,   [LZ_TERM_ASIN] = mpfr_asin, [LZ_TERM_ACOS] = mpfr_acos,
      [LZ_TERM_ATAN] = mpfr_atan, [LZ_TERM_SINH] = mpfr_sinh, [LZ_TERM_COSH] = mpfr_cosh,
      [LZ_TERM_TANH] = mpfr_tanh};
  switch (t->kind) {
  case LZ_TERM_ADD: return add(a, 1, b);
  case LZ_TERM_SUB: return add(a, -1, b);
  case LZ_TERM_MUL: return combine(mpfr_mul, a, b);
  case LZ_TERM_DIV: return combine(mpfr_div, a, b);
  case LZ_TERM_POW: return combine(mpfr_pow, a, b);
  case LZ_TERM_MIN: return combine(mpfr_min, a, b);
  case LZ_TERM_MAX: return combine(mpfr_max, a, b);
  case LZ_TERM_TAN: return combine(mpfr_div, call(mpfr_sin, a), call(mpfr_cos, a));
  default: return call(functions[t->kind], a);
  }
}

mpfr_ptr precise_term(const LzTerm *t, const LzBindings *point) {
  if (!t->left)
    return precise_poly(t->poly, point);
  mpfr_ptr a = precise_term(t->left, point), b = t->right ? precise_term(t->right, point) : a;
  mpfr_ptr value = written_value(t, a, b);
  if (mpfr_nan_p(a) || mpfr_nan_p(b) || mpfr_inf_p(value))
    mpfr_set_nan(value);
  return value;
}

static mpfr_ptr symbol_value(LzName symbol, const LzBindings *point) {
  static int (*const functions[])(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t) = {
      [LZ_ABS] = mpfr_abs, [LZ_EXP] = mpfr_exp,   [LZ_LN] = mpfr_log,    [LZ_SIN] = mpfr_sin,
      [LZ_COS] = mpfr_cos, [LZ_TANH] = mpfr_tanh, [LZ_ATAN] = mpfr_atan, [LZ_ASIN] = mpfr_asin};
  const LzApplication *application = lz_application(symbol);
  if (!application)
    return precise_poly(lz_bindings_get(point, symbol), NULL);
  const LzFunction f = application->function;
  mpfr_ptr a = precise_poly(application->argument, point);
  if (mpfr_nan_p(a))
    return a;
  if (f == LZ_INVERSE ? mpfr_zero_p(a) : (f == LZ_LN || f == LZ_ROOT) && mpfr_sgn(a) <= 0)
    return precise_new();
  if (f == LZ_ASIN && mpfr_cmpabs_ui(a, 1) > 0)
    mpfr_set_si(a, mpfr_sgn(a), MPFR_RNDN);
  if (f == LZ_PI)
    mpfr_const_pi(a, MPFR_RNDN);
  else if (f == LZ_INVERSE)
    mpfr_ui_div(a, 1, a, MPFR_RNDN);
  else if (f == LZ_ROOT)
    mpfr_rootn_ui(a, a, application->degree, MPFR_RNDN);
  else
    return call(functions[f], a);
  return a;
}

mpfr_ptr precise_poly(const LzPoly *p, const LzBindings *point) {
  g_assert_cmpint(p->flaw, ==, LZ_FLAWLESS);
  mpfr_ptr sum = precise_new(), power = precise_new(), term = precise_new();
  mpfr_ptr *values = LZ_ARRAY(mpfr_ptr, p->symbols->n);
  ulong *powers = LZ_ARRAY(ulong, p->symbols->n + 1);
  for (size_t v = 0; v < p->symbols->n; v++)
    values[v] = symbol_value(p->symbols->at[v], point);
  for (size_t i = 0; i < lz_poly_length(p); i++) {
    LZ_RATIONAL(c);
    lz_poly_term(p, i, &c, powers);
    fmpq_get_mpfr(term, &c, MPFR_RNDN);
    for (size_t v = 0; v < p->symbols->n; v++) {
      mpfr_pow_ui(power, values[v], powers[v], MPFR_RNDN);
      mpfr_mul(term, term, power, MPFR_RNDN);
    }
    sum = add(sum, 1, term);
  }
  return sum;
}

bool precise_agree(mpfr_srcptr a, mpfr_srcptr b, int bits) {
  mpfr_ptr gap = add(a, -1, b);
  mpfr_mul_2si(gap, gap, bits, MPFR_RNDN);
  return mpfr_number_p(gap) && (mpfr_cmpabs(gap, a) <= 0 || mpfr_cmpabs_ui(gap, 1) <= 0);
}

static Truth compared(mpfr_srcptr x, LzRelation relation) {
  if (mpfr_nan_p(x))
    return IS_NEITHER;
  const int sign = mpfr_sgn(x);
  const bool holds[] = {[LZ_GE] = sign >= 0, [LZ_GT] = sign > 0,  [LZ_EQ] = sign == 0,
                        [LZ_NE] = sign != 0, [LZ_LE] = sign <= 0, [LZ_LT] = sign < 0};
  return holds[relation] ? IS_TRUE : IS_FALSE;
}

static Truth implied(Truth a, Truth b) {
  return MAX(IS_TRUE - a, b);
}

static Truth truth(const LzFormula *f, const LzBindings *point, bool is_total) {
  LZ_POOL;
  if (is_total && f->poly)
    return compared(precise_poly(f->poly, point), f->relation);
  if (!is_total && f->written.lhs)
    return compared(
        add(precise_term(f->written.lhs, point), -1, precise_term(f->written.rhs, point)),
        f->written.relation);
  if (f->kind == LZ_NOT)
    return IS_TRUE - truth(f->body, point, is_total);
  if (!f->left)
    return f->kind == LZ_TRUE ? IS_TRUE : IS_FALSE;
  const Truth a = truth(f->left, point, is_total), b = truth(f->right, point, is_total);
  switch (f->kind) {
  case LZ_AND: return MIN(a, b);
  case LZ_OR: return MAX(a, b);
  case LZ_IMPLY: return implied(a, b);
  default: return MIN(implied(a, b), implied(b, a));
  }
}

Truth written_truth(const LzFormula *f, const LzBindings *point) {
  g_assert_false(f->has_quantifier || f->has_modality);
  return truth(f, point, false);
}

bool total_truth(const LzFormula *f, const LzBindings *point) {
  g_assert_false(f->has_quantifier || f->has_modality);
  return truth(f, point, true) == IS_TRUE;
}
