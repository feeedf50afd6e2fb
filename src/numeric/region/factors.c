#include "numeric/region/factors.h"

#include "numeric/algebra/divide.h"
#include "numeric/algebra/evaluate.h"

static bool is_function(LzName symbol, LzFunction function) {
  return lz_application(symbol) && lz_application(symbol)->function == function;
}

/* Whether no term of `p` can be negative, and one is always positive. */
static bool is_evidently_positive(const LzPoly *p) {
  bool has_positive = false;
  for (size_t i = 0; i < lz_poly_length(p); i++) {
    LZ_RATIONAL(c);
    ulong powers[LZ_MAX_VARIABLES + 1];
    lz_poly_term(p, i, &c, powers);
    bool is_strict = true;
    for (size_t v = 0; v < p->symbols->n; v++) {
      const LzName symbol = p->symbols->at[v];
      if (powers[v] == 0 || is_function(symbol, LZ_EXP) || is_function(symbol, LZ_PI))
        continue;
      if (powers[v] % 2 && !is_function(symbol, LZ_ABS))
        return false;
      is_strict = false;
    }
    if (fmpq_sgn(&c) < 0)
      return false;
    has_positive |= is_strict;
  }
  return has_positive;
}

/* sin a ± 1 and cos a ± 1 only touch 0. Each is ± a square, whose root crosses it. */
static const LzPoly *as_square(const LzPoly *p) {
  const bool is_sine = is_function(p->symbols->at[0], LZ_SIN);
  if (p->symbols->n > 1 || !(is_sine || is_function(p->symbols->at[0], LZ_COS)))
    return NULL;
  const LzPoly *rest = lz_poly_sub(p, lz_poly_var(p->symbols->at[0])),
               *angle = lz_application(p->symbols->at[0])->argument, *two = lz_poly_int(2);
  if (!lz_poly_equal(lz_poly_pow(rest, 2), lz_poly_int(1)))
    return NULL;
  angle = lz_poly_div(is_sine ? lz_poly_sub(angle, lz_poly_div(lz_poly_pi(), two)) : angle, two);
  return lz_poly_mul(
      rest, lz_poly_pow(lz_poly_apply(lz_poly_sign(rest) > 0 ? LZ_COS : LZ_SIN, 0, angle), 2));
}

/* A simpler polynomial with the sign of the irreducible `p`, or NULL. */
static const LzPoly *unwrap(const LzPoly *p) {
  if (lz_poly_length(p) == 2)
    return as_square(p);
  const LzApplication *a = lz_poly_length(p) == 1 && lz_poly_degree(p) == 1 && lz_poly_sign(p) > 0
                               ? lz_application(p->symbols->at[0])
                               : NULL;
  if (!a || a->function == LZ_SIN || a->function == LZ_COS || lz_function_jumps(a->function))
    return NULL;
  return a->function == LZ_LN    ? lz_poly_sub(a->argument, lz_poly_int(1))
         : a->function == LZ_ABS ? lz_poly_pow(a->argument, 2)
                                 : a->argument;
}

/* p·aᵏ, where `inverse` is 1/a and has the degree k in `p`. */
static const LzPoly *numerator(const LzPoly *p, LzName inverse) {
  const LzPoly *sum = lz_poly_int(0);
  for (unsigned k = 0; k <= lz_poly_power_of(p, inverse); k++)
    sum = lz_poly_add(lz_poly_mul(sum, lz_application(inverse)->argument),
                      lz_poly_cofactor(p, inverse, k));
  return sum;
}

static const LzPolys *add_factors(const LzPolys *all, const LzPoly *p, int *lead) {
  LZ_EACH (symbol, p->symbols) {
    const LzPoly *top = is_function(symbol, LZ_INVERSE) ? numerator(p, symbol) : NULL;
    if (!top || top->flaw)
      continue;
    for (unsigned k = lz_poly_power_of(p, symbol) % 2; k < 2; k++)
      all = add_factors(all, lz_application(symbol)->argument, lead);
    return add_factors(all, top, lead);
  }
  *lead *= lz_poly_sign(p);
  LZ_EACH (factor, lz_poly_factors(p)) {
    *lead *= lz_poly_sign(factor);
    if (factor->vars->n == 0)
      *lead *= lz_poly_to_double(factor) > 0 ? 1 : -1;
    else if (!is_evidently_positive(factor))
      all = unwrap(factor) ? add_factors(all, unwrap(factor), lead) : lz_polys_add(all, factor);
  }
  return all;
}

const LzPolys *lz_sign_factors(const LzPoly *p, int *lead) {
  *lead = 1;
  return add_factors(lz_polys_empty(), p, lead);
}
