#include "numeric/poly/function.h"

#include <flint/fmpq_mpoly_factor.h>

enum { MAX_SYMBOL_BYTES = 4000 };
enum { MAX_FACTORED_TERMS = 1000, MAX_FACTORED_DEGREE = 64, MAX_FACTORED_BITS = 1 << 15 };

/* The text is ours and not FLINT's, as the order of symbols must be the same with any version. */
static const LzPoly *symbol_for(LzFunction function, unsigned degree, const LzPoly *argument) {
  g_autoptr(GString) text = g_string_new(NULL);
  g_string_printf(text, "%c%u(", 'a' + function, degree);
  for (size_t i = 0; i < lz_poly_length(argument); i++) {
    LZ_RATIONAL(c);
    ulong powers[LZ_MAX_VARIABLES + 1];
    lz_poly_term(argument, i, &c, powers);
    char *digits = fmpq_get_str(NULL, 10, &c);
    g_string_append_printf(text, "+%s", digits);
    flint_free(digits);
    for (size_t v = 0; v < argument->symbols->n && text->len <= MAX_SYMBOL_BYTES; v++)
      if (powers[v] > 0)
        g_string_append_printf(text, "*%s^%lu", argument->symbols->at[v], powers[v]);
    if (text->len > MAX_SYMBOL_BYTES)
      return lz_poly_flawed(LZ_FLAW_ARGUMENT);
  }
  const LzApplication application = {
      function,          degree,
      argument,          argument->vars,
      argument->symbols, lz_function_jumps(function) || lz_symbols_have_jump(argument->symbols)};
  return lz_poly_var(lz_symbol_new(g_string_append_c(text, ')')->str, &application));
}

/* The argument of `p`, if that is one application of `function` and nothing else. */
static const LzPoly *argument_of(const LzPoly *p, LzFunction function) {
  const LzApplication *a = p->symbols->n == 1 ? lz_application(p->symbols->at[0]) : NULL;
  return a && a->function == function && lz_poly_equal(p, lz_poly_var(p->symbols->at[0]))
             ? a->argument
             : NULL;
}

/* With 1/0 = 0, the inverse of a product is the product of the inverses, and 1/(1/a) is a. So
 * only irreducible polynomials need a symbol, and a quotient has one form however it was made. */
static const LzPoly *invert(const LzPoly *p) {
  const fmpq_mpoly_ctx_struct *context = lz_poly_context(p->symbols);
  fmpq_mpoly_factor_t factors;
  fmpq_mpoly_factor_init(factors, context);
  const size_t bits = lz_poly_length(p) * (size_t)labs(fmpz_mpoly_max_bits(p->flint->zpoly));
  const bool is_factored = lz_poly_length(p) <= MAX_FACTORED_TERMS && bits <= MAX_FACTORED_BITS &&
                           lz_poly_degree(p) <= MAX_FACTORED_DEGREE &&
                           fmpq_mpoly_factor(factors, p->flint, context);
  const LzPoly *product = lz_poly_int(1), *inverse = product;
  for (slong i = 0; is_factored && i < factors->num; i++) {
    fmpq_one(factors->poly[i].content);
    const LzPoly *factor = lz_poly_from_flint(factors->poly + i, p->symbols);
    const LzPoly *inner = argument_of(factor, LZ_INVERSE);
    const ulong power = fmpz_get_ui(factors->exp + i);
    product = lz_poly_mul(product, lz_poly_pow(factor, power));
    inverse =
        lz_poly_mul(inverse, lz_poly_pow(inner ? inner : symbol_for(LZ_INVERSE, 0, factor), power));
  }
  fmpq_mpoly_factor_clear(factors, context);
  LZ_RATIONAL(ratio);
  fmpq_div(&ratio, product->flint->content, p->flint->content);
  return lz_poly_equal(lz_poly_scale(p, &ratio), product) ? lz_poly_scale(inverse, &ratio)
                                                          : lz_poly_flawed(LZ_FLAW_ARGUMENT);
}

/* A rational value of `function` at the number `x`, or NULL. */
static const LzPoly *at_number(LzFunction function, unsigned degree, const LzPoly *x) {
  const int sign = lz_poly_sign(x);
  if (function == LZ_LN)
    return sign <= 0 || lz_poly_equal(x, lz_poly_int(1)) ? lz_poly_int(0) : NULL;
  if (sign == 0 || (function == LZ_ROOT && sign < 0))
    return lz_poly_int(function == LZ_EXP || function == LZ_COS);
  LZ_RATIONAL(root);
  if (function == LZ_FLOOR) {
    fmpz_fdiv_q(&root.num, fmpq_numref(x->flint->content), fmpq_denref(x->flint->content));
    return lz_poly_rational(&root);
  }
  if (function != LZ_ROOT)
    return function == LZ_ABS ? x : function == LZ_STEP ? lz_poly_int(sign > 0) : NULL;
  fmpz_root(&root.num, fmpq_numref(x->flint->content), degree);
  fmpz_root(&root.den, fmpq_denref(x->flint->content), degree);
  fmpq_canonicalise(&root);
  const LzPoly *guess = lz_poly_rational(&root);
  return lz_poly_equal(lz_poly_pow(guess, degree), x) ? guess : NULL;
}

/* sin(x + `shift`·π/6) if x is a multiple of π/6, or else NULL. */
static const LzPoly *sine_at_sixth(const LzPoly *x, unsigned shift) {
  LZ_RATIONAL(sixths);
  lz_poly_lead(x, &sixths);
  const bool is_multiple =
      x->vars->n == 0 && lz_poly_equal(x, lz_poly_scale(lz_poly_pi(), &sixths));
  fmpq_mul_ui(&sixths, &sixths, 6);
  if (!is_multiple || !fmpz_is_one(&sixths.den))
    return NULL;
  const ulong k = (fmpz_fdiv_ui(&sixths.num, 12) + shift) % 12;
  static const long twice_squared[] = {0, 1, 3, 4, 3, 1};
  return lz_poly_div(lz_poly_apply(LZ_ROOT, 2, lz_poly_int(twice_squared[k % 6])),
                     lz_poly_int(k < 6 ? 2 : -2));
}

const LzPoly *lz_poly_apply(LzFunction function, unsigned degree, const LzPoly *argument) {
  if (argument->flaw || function == LZ_PI)
    return argument->flaw ? argument : lz_poly_pi();
  const bool is_even = function == LZ_COS || function == LZ_ABS;
  const bool is_odd =
      function == LZ_SIN || function == LZ_TANH || function == LZ_ATAN || function == LZ_ASIN;
  if ((is_even || is_odd) && lz_poly_sign(argument) < 0) {
    const LzPoly *mirrored = lz_poly_apply(function, degree, lz_poly_neg(argument));
    return is_odd ? lz_poly_neg(mirrored) : mirrored;
  }
  const LzPoly *value = lz_poly_is_number(argument) ? at_number(function, degree, argument)
                        : function == LZ_LN         ? argument_of(argument, LZ_EXP)
                        : function == LZ_SIN        ? sine_at_sixth(argument, 0)
                        : function == LZ_COS        ? sine_at_sixth(argument, 3)
                                                    : NULL;
  return value                    ? value
         : function == LZ_INVERSE ? invert(argument)
                                  : symbol_for(function, degree, argument);
}

const LzPoly *lz_poly_inverse(const LzPoly *p) {
  return lz_poly_apply(LZ_INVERSE, 0, p);
}

const LzPoly *lz_poly_pi(void) {
  return symbol_for(LZ_PI, 0, lz_poly_int(0));
}

const LzPoly *lz_function_slope(LzFunction function, unsigned degree, const LzPoly *a) {
  const LzPoly *one = lz_poly_int(1), *value = lz_poly_apply(function, degree, a);
  switch (function) {
  case LZ_INVERSE: return lz_poly_neg(lz_poly_pow(value, 2));
  case LZ_ROOT:
    return lz_poly_div(lz_poly_pow(lz_poly_inverse(value), degree - 1), lz_poly_int(degree));
  case LZ_EXP: return value;
  case LZ_LN: return lz_poly_inverse(a);
  case LZ_SIN: return lz_poly_apply(LZ_COS, 0, a);
  case LZ_COS: return lz_poly_neg(lz_poly_apply(LZ_SIN, 0, a));
  case LZ_TANH: return lz_poly_sub(one, lz_poly_pow(value, 2));
  case LZ_ATAN: return lz_poly_inverse(lz_poly_add(one, lz_poly_pow(a, 2)));
  case LZ_ASIN:
    return lz_poly_inverse(lz_poly_apply(LZ_ROOT, 2, lz_poly_sub(one, lz_poly_pow(a, 2))));
  case LZ_PI:
  case LZ_STEP:
  case LZ_FLOOR: return lz_poly_int(0);
  case LZ_ABS: break;
  }
  return lz_poly_flawed(LZ_FLAW_PIECEWISE);
}

const LzPoly *lz_poly_derive(const LzPoly *p, LzName var) {
  const LzPoly *sum = lz_poly_partial(p, var);
  LZ_EACH (symbol, p->symbols) {
    const LzApplication *a = lz_application(symbol);
    if (a && lz_vars_has(a->vars, var))
      sum = lz_poly_add(sum, lz_poly_mul(lz_poly_mul(lz_poly_partial(p, symbol),
                                                     lz_poly_derive(a->argument, var)),
                                         lz_function_slope(a->function, a->degree, a->argument)));
  }
  return sum;
}

const LzPoly *lz_poly_lie(const LzPoly *p, const LzBindings *field) {
  if (p->flaw)
    return p;
  LZ_POOL;
  const LzPoly *sum = lz_poly_int(0);
  LZ_EACH (var, p->vars) {
    const LzPoly *rate = lz_bindings_get(field, var);
    if (rate)
      sum = lz_poly_add(sum, lz_poly_mul(lz_poly_derive(p, var), rate));
  }
  return LZ_KEEP(sum);
}

/* Horner's scheme in one symbol at a time. Only coefficients are searched for further symbols,
 * never the values put in, so the replacement is simultaneous. */
const LzPoly *lz_poly_replace(const LzPoly *p, const LzBindings *values) {
  LZ_EACH (symbol, p->symbols) {
    const LzPoly *value = lz_bindings_get(values, symbol);
    if (!value)
      continue;
    LZ_POOL;
    const LzPoly *result = lz_poly_int(0);
    for (int k = (int)lz_poly_power_of(p, symbol); k >= 0 && !result->flaw; k--)
      result = lz_poly_add(lz_poly_mul(result, value),
                           lz_poly_replace(lz_poly_cofactor(p, symbol, (unsigned)k), values));
    return LZ_KEEP(result);
  }
  return p;
}

const LzPoly *lz_poly_substitute(const LzPoly *p, const LzBindings *values) {
  const LzBindings *all = values;
  LZ_EACH (symbol, p->symbols) {
    const LzApplication *a = lz_application(symbol);
    const LzPoly *argument = a ? lz_poly_substitute(a->argument, values) : NULL;
    if (a && argument != a->argument)
      all = lz_bindings_add(
          all, lz_binding_new(symbol, lz_poly_apply(a->function, a->degree, argument)));
  }
  return lz_poly_replace(p, all);
}
