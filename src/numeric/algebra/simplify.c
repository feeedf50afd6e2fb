#include "numeric/algebra/simplify.h"

#include "numeric/algebra/divide.h"

#include <string.h>

enum { MAX_PASSES = 24 };

static bool is_application_of(LzName symbol, LzFunction function) {
  return lz_application(symbol) && lz_application(symbol)->function == function;
}

/* `p` with `value` for each `symbol`^`power`. */
static const LzPoly *lower(const LzPoly *p, LzName symbol, unsigned power, const LzPoly *value) {
  const LzPoly *sum = lz_poly_int(0);
  for (unsigned k = 0; k <= lz_poly_power_of(p, symbol); k++)
    sum = lz_poly_add(sum, lz_poly_mul(lz_poly_cofactor(p, symbol, k),
                                       lz_poly_mul(lz_poly_pow(lz_poly_var(symbol), k % power),
                                                   lz_poly_pow(value, k / power))));
  return sum;
}

static const LzPoly *lower_powers(const LzPoly *p) {
  LZ_EACH (symbol, p->symbols) {
    const LzApplication *a = lz_application(symbol);
    if (!a || p->flaw || lz_poly_power_of(p, symbol) < 2)
      continue;
    if (a->function == LZ_ROOT)
      p = lower(p, symbol, a->degree, a->argument);
    else if (a->function == LZ_ABS)
      p = lower(p, symbol, 2, lz_poly_pow(a->argument, 2));
    else if (a->function == LZ_SIN)
      p = lower(p, symbol, 2,
                lz_poly_sub(lz_poly_int(1), lz_poly_pow(lz_poly_apply(LZ_COS, 0, a->argument), 2)));
  }
  return p;
}

/* Leaves each term one exponential at most. */
static const LzPoly *merge_exponentials(const LzPoly *p) {
  const LzPoly *sum = lz_poly_int(0);
  LZ_EACH (term, lz_poly_terms(p)) {
    const LzPoly *rest = term, *exponent = lz_poly_int(0);
    LZ_EACH (symbol, term->symbols)
      if (is_application_of(symbol, LZ_EXP)) {
        const unsigned k = lz_poly_power_of(term, symbol);
        rest = lz_poly_cofactor(rest, symbol, k);
        exponent =
            lz_poly_add(exponent, lz_poly_mul(lz_poly_int(k), lz_application(symbol)->argument));
      }
    sum = lz_poly_add(sum, lz_poly_mul(rest, lz_poly_apply(LZ_EXP, 0, exponent)));
  }
  return p->flaw ? p : sum;
}

/* An inverse among the symbols that is within no other; or NULL. */
static LzName outer_inverse(const LzPolys *polys) {
  LzName outer = NULL;
  LZ_EACH (p, polys)
    LZ_EACH (symbol, p->symbols)
      if (is_application_of(symbol, LZ_INVERSE) && (!outer || strlen(symbol) > strlen(outer)))
        outer = symbol;
  return outer;
}

/* The numerators, each of which gives its polynomial when it is multiplied by `*inverses`. */
static const LzPolys *numerators(const LzPolys *polys, const LzPoly **inverses) {
  *inverses = lz_poly_int(1);
  LzName symbol = NULL;
  for (int pass = 0; pass < MAX_PASSES && (symbol = outer_inverse(polys)); pass++) {
    unsigned most = 0;
    LZ_EACH (p, polys)
      most = MAX(most, lz_poly_power_of(p, symbol));
    const LzPolys *cleared = lz_polys_empty();
    LZ_EACH (p, polys) {
      const LzPoly *sum = lz_poly_int(0);
      for (unsigned k = 0; k <= most; k++)
        sum = lz_poly_add(lz_poly_mul(sum, lz_application(symbol)->argument),
                          lz_poly_cofactor(p, symbol, k));
      cleared = lz_polys_add(cleared, sum);
    }
    polys = cleared;
    *inverses = lz_poly_mul(*inverses, lz_poly_pow(lz_poly_var(symbol), most));
  }
  return polys;
}

const LzPolys *lz_polys_clear(const LzPolys *polys) {
  LZ_POOL;
  const LzPoly *inverses = NULL;
  const LzPolys *cleared = lz_polys_empty();
  LZ_EACH (p, numerators(polys, &inverses))
    cleared =
        lz_polys_add(cleared, lz_poly_has_function(p) ? merge_exponentials(lower_powers(p)) : p);
  return LZ_KEEP(cleared);
}

static const LzPoly *exactly(const LzPoly *p, const LzPoly *divisor) {
  const LzPolys *parts = lz_poly_divide(p, lz_polys_of(divisor));
  return lz_poly_is_zero(parts->at[1]) ? parts->at[0] : NULL;
}

/* `p` times the inverse `symbol`, without that symbol if it can be done. */
static const LzPoly *over(const LzPoly *p, LzName symbol) {
  const LzPoly *divisor = lz_application(symbol)->argument, *quotient = exactly(p, divisor);
  if (quotient)
    return quotient;
  const LzName inner = lz_poly_length(divisor) == 1 ? divisor->symbols->at[0] : NULL;
  if (inner && is_application_of(inner, LZ_EXP))
    return lz_poly_mul(p, lz_poly_apply(LZ_EXP, 0, lz_poly_neg(lz_application(inner)->argument)));
  const LzApplication *root =
      inner && is_application_of(inner, LZ_ROOT) ? lz_application(inner) : NULL;
  quotient = root ? exactly(p, root->argument) : NULL;
  return quotient ? lz_poly_mul(quotient, lz_poly_pow(divisor, root->degree - 1))
                  : lz_poly_mul(p, lz_poly_var(symbol));
}

static const LzPoly *over_all(const LzPoly *p, const LzPoly *inverses) {
  LZ_EACH (symbol, inverses->symbols)
    for (unsigned k = 0; k < lz_poly_power_of(inverses, symbol); k++)
      p = over(p, symbol);
  return p;
}

const LzPoly *lz_poly_cancel(const LzPoly *p) {
  if (!lz_poly_has_function(p) || p->flaw)
    return p;
  LZ_POOL;
  const LzPoly *inverses = NULL, *numerator = numerators(lz_polys_of(p), &inverses)->at[0];
  return LZ_KEEP(merge_exponentials(over_all(lower_powers(numerator), inverses)));
}

const LzPoly *lz_poly_quotient(const LzPoly *p, const LzPoly *divisor) {
  LZ_POOL;
  const LzPoly *quotient = exactly(p, divisor);
  if (quotient || p->flaw || !lz_poly_has_function(p))
    return LZ_KEEP(quotient);
  const LzPoly *above = NULL, *below = NULL;
  const LzPoly *numerator = numerators(lz_polys_of(p), &above)->at[0];
  divisor = numerators(lz_polys_of(divisor), &below)->at[0];
  quotient = exactly(numerator, divisor);
  quotient = quotient ? quotient : exactly(merge_exponentials(lower_powers(numerator)), divisor);
  return quotient ? LZ_KEEP(over_all(lz_poly_mul(quotient, lz_poly_inverse(below)), above)) : NULL;
}

const LzPolys *lz_poly_numerator_factors(const LzPoly *p) {
  const LzPoly *inverses = NULL, *numerator = numerators(lz_polys_of(p), &inverses)->at[0];
  return lz_poly_factors(numerator->flaw ? p : numerator);
}
