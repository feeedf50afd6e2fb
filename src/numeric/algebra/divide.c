#include "numeric/algebra/divide.h"

#include <flint/fmpq_mpoly_factor.h>

enum { MAX_FACTORED_TERMS = 500, MAX_FACTORED_DEGREE = 24, MAX_DIVISION_STEPS = 5000 };

static const LzPoly *term_of(const LzPoly *p, size_t i) {
  const fmpq_mpoly_ctx_struct *context = lz_poly_context(p->symbols);
  fmpq_mpoly_t term;
  fmpq_mpoly_init(term, context);
  fmpq_mpoly_get_term(term, p->flint, (slong)i, context);
  const LzPoly *result = lz_poly_from_flint(term, p->symbols);
  fmpq_mpoly_clear(term, context);
  return result;
}

const LzPolys *lz_poly_terms(const LzPoly *p) {
  const LzPoly **terms = LZ_ARRAY(const LzPoly *, lz_poly_length(p));
  for (size_t i = 0; i < lz_poly_length(p); i++)
    terms[i] = term_of(p, i);
  return lz_polys_new(terms, lz_poly_length(p));
}

/* The quotient of two single terms, or NULL. */
static const LzPoly *term_quotient(const LzPoly *a, const LzPoly *b) {
  if (!lz_vars_within(b->symbols, a->symbols))
    return NULL;
  const fmpq_mpoly_ctx_struct *context = lz_poly_context(a->symbols);
  fmpq_mpoly_t quotient;
  fmpq_mpoly_init(quotient, context);
  lz_poly_to_flint(quotient, b, a->symbols);
  const LzPoly *result = fmpq_mpoly_divides(quotient, a->flint, quotient, context)
                             ? lz_poly_from_flint(quotient, a->symbols)
                             : NULL;
  fmpq_mpoly_clear(quotient, context);
  return result;
}

/* By hand, because FLINT's division has no limit on its work. */
const LzPolys *lz_poly_divide(const LzPoly *p, const LzPolys *divisors) {
  LZ_POOL;
  const size_t n = divisors->n;
  const LzPoly **parts = LZ_ARRAY(const LzPoly *, n + 1);
  for (size_t i = 0; i <= n; i++)
    parts[i] = lz_poly_int(0);
  for (size_t work = 0; lz_poly_length(p) > 0 && work < MAX_DIVISION_STEPS;
       work += 1 + lz_poly_length(p) / 100) {
    const LzPoly *lead = term_of(p, 0), *quotient = NULL;
    size_t i = 0;
    for (; i < n; i++)
      if (lz_poly_length(divisors->at[i]) > 0 &&
          (quotient = term_quotient(lead, term_of(divisors->at[i], 0))))
        break;
    parts[i] = lz_poly_add(parts[i], quotient ? quotient : lead);
    p = lz_poly_sub(p, quotient ? lz_poly_mul(quotient, divisors->at[i]) : lead);
  }
  parts[n] = lz_poly_add(parts[n], p);
  return LZ_KEEP(lz_polys_new(parts, n + 1));
}

const LzPolys *lz_poly_factors(const LzPoly *p) {
  if (p->symbols->n == 0)
    return lz_polys_empty();
  const fmpq_mpoly_ctx_struct *context = lz_poly_context(p->symbols);
  fmpq_mpoly_factor_t factors;
  fmpq_mpoly_factor_init(factors, context);
  const bool is_factored = lz_poly_length(p) <= MAX_FACTORED_TERMS &&
                           lz_poly_degree(p) <= MAX_FACTORED_DEGREE &&
                           fmpq_mpoly_factor(factors, p->flint, context);
  const LzPolys *result = is_factored ? lz_polys_empty() : lz_polys_of(p);
  for (slong i = 0; is_factored && i < factors->num; i++)
    for (slong k = 0; k < fmpz_get_si(factors->exp + i); k++)
      result = lz_polys_add(result, lz_poly_from_flint(factors->poly + i, p->symbols));
  fmpq_mpoly_factor_clear(factors, context);
  return result;
}

const LzPoly *lz_poly_normalise(const LzPoly *p, fmpq *factor) {
  LZ_RATIONAL(c);
  ulong powers[LZ_MAX_VARIABLES + 1];
  fmpq_set_si(factor, lz_poly_length(p) == 0, 1);
  for (size_t i = 0; i < lz_poly_length(p); i++) {
    lz_poly_term(p, i, &c, powers);
    fmpq_abs(&c, &c);
    if (fmpq_cmp(&c, factor) > 0)
      fmpq_set(factor, &c);
  }
  fmpq_inv(factor, factor);
  return lz_poly_scale(p, factor);
}

bool lz_polys_has(const LzPolys *polys, const LzPoly *p) {
  LZ_EACH (item, polys)
    if (lz_poly_equal(item, p))
      return true;
  return false;
}

const LzPoly *lz_poly_at(const LzPoly *p, LzName var, const LzPoly *value) {
  const int v = lz_vars_index(p->vars, var);
  LZ_RATIONAL(number);
  lz_poly_lead(value, &number);
  /* One pass checks no limit until its end. */
  if (v < 0 || lz_poly_has_function(p) || !lz_poly_is_number(value) ||
      fmpq_height_bits(&number) * lz_poly_degree_in(p, var) > LZ_MAX_DIGITS)
    return lz_poly_substitute(p, lz_bindings_of(lz_binding_new(var, value)));
  const fmpq_mpoly_ctx_struct *context = lz_poly_context(p->vars);
  fmpq_mpoly_t rest;
  fmpq_mpoly_init(rest, context);
  const LzPoly *result = fmpq_mpoly_evaluate_one_fmpq(rest, p->flint, v, &number, context)
                             ? lz_poly_from_flint(rest, p->vars)
                             : lz_poly_flawed(LZ_FLAW_DIGITS);
  fmpq_mpoly_clear(rest, context);
  return result;
}
