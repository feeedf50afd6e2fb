#include "engine/logic/term.h"

const LzPair *lz_pair_new(LzName name, const LzTerm *term) {
  LzPair *pair = LZ_NEW(LzPair);
  *pair = (LzPair){name, LZ_HOLD(pair, term)};
  return pair;
}

static LzTerm *leaf(LzTermKind kind, const LzPoly *poly) {
  LzTerm *term = LZ_NEW(LzTerm);
  *term = (LzTerm){kind, .poly = LZ_HOLD(term, poly), .vars = poly->vars, .flaw = poly->flaw,
                   .size = 1};
  return term;
}

const LzTerm *lz_term_number(const fmpq *value, const char *digits) {
  LzTerm *term = leaf(LZ_TERM_NUMBER, lz_poly_rational(value));
  term->text = LZ_HOLD(term, lz_text("%s", digits));
  return term;
}

const LzTerm *lz_term_var(LzName name) {
  LzTerm *term = leaf(LZ_TERM_VARIABLE, lz_poly_var(name));
  term->text = name;
  return term;
}

const LzTerm *lz_term_poly(const LzPoly *poly) {
  return leaf(LZ_TERM_POLY, poly);
}

const LzTerm *lz_term_int(long value) {
  return lz_term_poly(lz_poly_int(value));
}

bool lz_term_is_natural(const LzTerm *term, unsigned long *value) {
  LZ_RATIONAL(q);
  lz_poly_lead(term->poly, &q);
  if (term->flaw || !lz_poly_is_number(term->poly) || !fmpz_is_one(&q.den) || fmpq_sgn(&q) < 0)
    return false;
  *value = fmpz_abs_fits_ui(&q.num) ? fmpz_get_ui(&q.num) : 0;
  return fmpz_abs_fits_ui(&q.num);
}

static const LzPoly *meaning(LzTermKind kind, const LzTerm *left, const LzTerm *right) {
  unsigned long exponent = 0;
  switch (kind) {
  case LZ_TERM_NEG: return lz_poly_neg(left->poly);
  case LZ_TERM_ADD: return lz_poly_add(left->poly, right->poly);
  case LZ_TERM_SUB: return lz_poly_sub(left->poly, right->poly);
  case LZ_TERM_MUL: return lz_poly_mul(left->poly, right->poly);
  case LZ_TERM_DIV:
    return right->poly->flaw == LZ_FLAW_PIECEWISE ? lz_poly_flawed(LZ_FLAW_DIVISOR)
                                                  : lz_poly_div(left->poly, right->poly);
  case LZ_TERM_POW:
    return lz_term_is_natural(right, &exponent) ? lz_poly_pow(left->poly, exponent)
                                                : lz_poly_flawed(LZ_FLAW_DEGREE);
  default: return lz_poly_flawed(LZ_FLAW_PIECEWISE);
  }
}

const LzTerm *lz_term_new(LzTermKind kind, const LzTerm *left, const LzTerm *right) {
  const LzTerm *second = right ? right : left;
  const unsigned size = 1 + left->size + (right ? right->size : 0);
  const unsigned depth = 1 + MAX(left->depth, second->depth);
  if (size > LZ_MAX_NODES || depth > LZ_MAX_DEPTH)
    return lz_term_poly(lz_poly_flawed(size > LZ_MAX_NODES ? LZ_FLAW_NODES : LZ_FLAW_DEPTH));
  LzTerm *term = LZ_NEW(LzTerm);
  *term = (LzTerm){kind, LZ_HOLD(term, left), LZ_HOLD(term, right), .size = size, .depth = depth};
  term->poly = LZ_HOLD(term, meaning(kind, left, second));
  term->vars = LZ_HOLD(term, lz_vars_union(left->vars, second->vars));
  term->flaw = lz_flaw_worse(left->flaw, second->flaw);
  if (term->poly->flaw != LZ_FLAW_PIECEWISE)
    term->flaw = lz_flaw_worse(term->flaw, term->poly->flaw);
  if (kind == LZ_TERM_DIV && !lz_poly_is_number(second->poly))
    term->flaw = lz_flaw_worse(term->flaw, LZ_FLAW_DIVISOR);
  if (term->vars->n > LZ_MAX_VARIABLES)
    term->flaw = LZ_FLAW_VARIABLES;
  return term;
}

const LzTerm *lz_term_substitute(const LzTerm *term, const LzPairs *values) {
  size_t first = 0;
  while (first < values->n && !lz_vars_has(term->vars, values->at[first]->name))
    first++;
  if (first == values->n)
    return term;
  if (term->kind == LZ_TERM_VARIABLE)
    return values->at[first]->term;
  if (term->kind == LZ_TERM_POLY) {
    const LzBindings *bindings = lz_bindings_empty();
    LZ_EACH (pair, values)
      bindings = lz_bindings_add(bindings, lz_binding_new(pair->name, pair->term->poly));
    return lz_term_poly(lz_poly_substitute(term->poly, bindings));
  }
  return lz_term_new(term->kind, lz_term_substitute(term->left, values),
                     term->right ? lz_term_substitute(term->right, values) : NULL);
}
