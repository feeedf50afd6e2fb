#include "numeric/algebra/integrate.h"

#include "numeric/algebra/divide.h"
#include "numeric/algebra/simplify.h"

enum { MAX_TERMS = 60 }; /* that are integrated, in all */

typedef struct {
  LzName x;
  unsigned terms_left;
} Integral;

static const LzPoly *of_sum(Integral *in, const LzPoly *p);

static bool reads(LzName symbol, LzName x) {
  return symbol == x || (lz_application(symbol) && lz_vars_has(lz_application(symbol)->vars, x));
}

/* The multiple of `guess`, by something without x, whose derivative is `term`; or NULL. */
static const LzPoly *fitted(const LzPoly *guess, const LzPoly *term, LzName x) {
  const LzPolys *both = lz_polys_clear(lz_polys_add(lz_polys_of(term), lz_poly_derive(guess, x)));
  const LzPoly *wanted = both->at[0], *given = both->at[1];
  if (wanted->flaw || given->flaw || lz_poly_is_zero(given))
    return NULL;
  LZ_EACH (symbol, lz_vars_union(wanted->symbols, given->symbols))
    if (reads(symbol, x)) {
      const unsigned power = lz_poly_power_of(given, symbol);
      wanted = lz_poly_cofactor(wanted, symbol, power);
      given = lz_poly_cofactor(given, symbol, power);
    }
  return lz_poly_equal(lz_poly_mul(both->at[0], given), lz_poly_mul(both->at[1], wanted))
             ? lz_poly_cancel(lz_poly_mul(lz_poly_mul(wanted, lz_poly_inverse(given)), guess))
             : NULL;
}

/* What a term with this power of an application may be the derivative of. */
static const LzPolys *guesses(LzName symbol, unsigned power, LzName x) {
  const LzApplication *a = lz_application(symbol);
  const LzPoly *g = lz_poly_var(symbol), *u = a->argument;
  const LzPolys *all = lz_polys_of(u);
  for (unsigned k = power > 2 ? power - 2 : 1; k <= power + 1; k++)
    all = lz_polys_add(all, lz_poly_pow(g, k));
  if (a->function == LZ_SIN || a->function == LZ_COS)
    return lz_polys_add(all, lz_poly_apply(a->function == LZ_SIN ? LZ_COS : LZ_SIN, 0, u));
  if (a->function == LZ_ROOT)
    return lz_polys_add(all, lz_poly_mul(lz_poly_pow(g, power), u));
  if (a->function == LZ_TANH)
    return lz_polys_add(all, lz_poly_apply(LZ_LN, 0, lz_function_slope(LZ_TANH, 0, u)));
  if (a->function != LZ_INVERSE)
    return all;
  all = lz_polys_add(all, lz_poly_apply(LZ_LN, 0, u));
  const LzPoly *ratio = lz_poly_div(lz_poly_coefficient(u, x, 2), lz_poly_coefficient(u, x, 0));
  return ratio->flaw ? all
                     : lz_polys_add(all, lz_poly_apply(LZ_ATAN, 0,
                                                       lz_poly_mul(lz_poly_apply(LZ_ROOT, 2, ratio),
                                                                   lz_poly_var(x))));
}

/* For an exponential of rate a times a wave, 2a·term − term′ is a multiple of the answer. */
static const LzPoly *damped_wave(const LzPoly *term, LzName symbol, LzName x) {
  const LzPoly *rate = lz_poly_derive(lz_application(symbol)->argument, x);
  return fitted(lz_poly_sub(lz_poly_mul(lz_poly_add(rate, rate), term), lz_poly_derive(term, x)),
                term, x);
}

static const LzPoly *by_guessing(const LzPoly *term, LzName x) {
  const LzPoly *found = fitted(lz_poly_mul(term, lz_poly_var(x)), term, x);
  LZ_EACH (symbol, term->symbols)
    if (symbol != x && reads(symbol, x))
      LZ_EACH (guess, found ? NULL : guesses(symbol, lz_poly_power_of(term, symbol), x))
        found = found ? found : fitted(guess, term, x);
  LZ_EACH (symbol, term->symbols)
    if (!found && symbol != x && lz_application(symbol)->function == LZ_EXP)
      found = damped_wave(term, symbol, x);
  return found;
}

/* `term` over one power of `symbol`. */
static const LzPoly *without(const LzPoly *term, LzName symbol) {
  return lz_poly_div(lz_poly_partial(term, symbol), lz_poly_int(lz_poly_power_of(term, symbol)));
}

/* One step of long division, or of partial fractions; NULL if `term` allows neither. */
static const LzPoly *as_fractions(const LzPoly *term, LzName x) {
  LzName linear = NULL;
  LZ_EACH (symbol, term->symbols) {
    const LzApplication *a = lz_application(symbol);
    if (!a || a->function != LZ_INVERSE || !reads(symbol, x))
      continue;
    const LzPoly *u = a->argument;
    const unsigned degree = lz_poly_degree_in(u, x), power = lz_poly_power_of(term, x);
    const LzPoly *lead = lz_poly_coefficient(u, x, degree);
    if (degree <= power && !lead->flaw) {
      const LzPoly *rest = lz_poly_mul(lz_poly_mul(lz_poly_cofactor(term, x, power),
                                                   lz_poly_pow(lz_poly_var(x), power - degree)),
                                       lz_poly_inverse(lead));
      const LzPoly *low = lz_poly_sub(u, lz_poly_mul(lead, lz_poly_pow(lz_poly_var(x), degree)));
      return lz_poly_sub(without(rest, symbol), lz_poly_mul(rest, low));
    }
    if (degree == 1 && linear) {
      const LzPoly *v = lz_application(linear)->argument, *slope = lz_poly_derive(v, x);
      return lz_poly_mul(lz_poly_sub(lz_poly_mul(without(term, symbol), slope),
                                     lz_poly_mul(without(term, linear), lead)),
                         lz_poly_inverse(lz_poly_sub(lz_poly_mul(u, slope), lz_poly_mul(v, lead))));
    }
    linear = degree == 1 ? symbol : linear;
  }
  return NULL;
}

/* The factor that is differentiated is a logarithm or an arc tangent, or else x. */
static const LzPoly *by_parts(Integral *in, const LzPoly *term) {
  LzName part = lz_vars_has(term->symbols, in->x) ? in->x : NULL;
  LZ_EACH (symbol, term->symbols) {
    const LzApplication *a = lz_application(symbol);
    if (a && reads(symbol, in->x) && (a->function == LZ_LN || a->function == LZ_ATAN))
      part = symbol;
  }
  const LzPoly *other = part ? of_sum(in, without(term, part)) : NULL;
  const LzPoly *rest =
      other ? of_sum(in, lz_poly_mul(other, lz_poly_derive(lz_poly_var(part), in->x))) : NULL;
  return rest ? lz_poly_sub(lz_poly_mul(other, lz_poly_var(part)), rest) : NULL;
}

static const LzPoly *of_term(Integral *in, const LzPoly *term) {
  const LzPoly *constant = term, *varying = lz_poly_int(1);
  LZ_EACH (symbol, term->symbols)
    if (reads(symbol, in->x)) {
      const unsigned power = lz_poly_power_of(term, symbol);
      constant = lz_poly_cofactor(constant, symbol, power);
      varying = lz_poly_mul(varying, lz_poly_pow(lz_poly_var(symbol), power));
    }
  const LzPoly *fractions = as_fractions(varying, in->x);
  const LzPoly *found = fractions ? of_sum(in, fractions) : by_guessing(varying, in->x);
  found = found || fractions ? found : by_parts(in, varying);
  return found ? lz_poly_mul(constant, found) : NULL;
}

static const LzPoly *of_sum(Integral *in, const LzPoly *p) {
  const LzPoly *sum = p->flaw ? NULL : lz_poly_int(0);
  LZ_EACH (term, lz_poly_terms(p)) {
    if (!sum || in->terms_left == 0)
      return NULL;
    in->terms_left--;
    const LzPoly *part = of_term(in, term);
    sum = part ? lz_poly_add(sum, part) : NULL;
  }
  return sum;
}

const LzPoly *lz_poly_integrate(const LzPoly *p, LzName x) {
  LZ_POOL;
  const LzPoly *cancelled = lz_poly_int(0);
  LZ_EACH (term, lz_poly_terms(p))
    cancelled = lz_poly_add(cancelled, lz_poly_cancel(term));
  const LzPoly *found = p->flaw ? NULL : of_sum(&(Integral){x, MAX_TERMS}, cancelled);
  return found && !found->flaw ? LZ_KEEP(found) : NULL;
}
