#include "engine/logic/term.h"

const LzPair *lz_pair_new(LzName name, const LzTerm *term) {
  LzPair *pair = LZ_NEW(LzPair);
  *pair = (LzPair){name, LZ_HOLD(pair, term)};
  return pair;
}

const LzPair *lz_pair_textual(LzName name, const LzTerm *term) {
  LzPair *pair = (LzPair *)lz_pair_new(name, term);
  pair->is_textual = true;
  return pair;
}

static LzTerm *leaf(LzTermKind kind, const LzPoly *poly) {
  LzTerm *term = LZ_NEW(LzTerm);
  *term = (LzTerm){kind,
                   .poly = LZ_HOLD(term, poly),
                   .vars = poly->vars,
                   .flaw = poly->flaw,
                   .is_partial = lz_poly_has_function(poly),
                   .has_jump = lz_symbols_have_jump(poly->symbols),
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

static const char *const function_names[] = {
    [LZ_TERM_MIN] = "min",   [LZ_TERM_MAX] = "max",     [LZ_TERM_ABS] = "abs",
    [LZ_TERM_SQRT] = "sqrt", [LZ_TERM_EXP] = "exp",     [LZ_TERM_LN] = "ln",
    [LZ_TERM_SIN] = "sin",   [LZ_TERM_COS] = "cos",     [LZ_TERM_TAN] = "tan",
    [LZ_TERM_ASIN] = "asin", [LZ_TERM_ACOS] = "acos",   [LZ_TERM_ATAN] = "atan",
    [LZ_TERM_SINH] = "sinh", [LZ_TERM_COSH] = "cosh",   [LZ_TERM_TANH] = "tanh",
    [LZ_TERM_HEAV] = "heav", [LZ_TERM_FLOOR] = "floor", [LZ_TERM_IF] = "if"};

const char *lz_function_name(LzTermKind kind) {
  return function_names[kind];
}

LzTermKind lz_function_named(const char *name) {
  LzTermKind kind = LZ_TERM_MIN;
  while (kind < LZ_N_TERM_KINDS && !g_str_equal(name, function_names[kind]))
    kind++;
  return kind;
}

bool lz_exponent_is_fraction(const LzPoly *exponent, fmpq *value) {
  lz_poly_lead(exponent, value);
  return lz_poly_is_number(exponent) &&
         (fmpz_is_one(&value->den) || fmpq_height_bits(value) <= g_bit_storage(LZ_MAX_ROOT));
}

static const LzPoly *of(LzFunction function, const LzPoly *argument) {
  return lz_poly_apply(function, 0, argument);
}

static const LzPoly *half(const LzPoly *p) {
  return lz_poly_scale(p, &(const fmpq){1, 2});
}

static const LzPoly *raise_to(const LzPoly *base, const LzPoly *exponent) {
  LZ_RATIONAL(q);
  if (!lz_exponent_is_fraction(exponent, &q))
    return of(LZ_EXP, lz_poly_mul(exponent, of(LZ_LN, base)));
  if (!fmpz_is_one(&q.den))
    base = lz_poly_apply(LZ_ROOT, (unsigned)fmpz_get_ui(&q.den), base);
  base = fmpq_sgn(&q) < 0 ? lz_poly_inverse(base) : base;
  fmpq_abs(&q, &q);
  return fmpz_abs_fits_ui(&q.num) ? lz_poly_pow(base, fmpz_get_ui(&q.num))
                                  : lz_poly_flawed(LZ_FLAW_DEGREE);
}

const LzPoly *lz_term_value(LzTermKind kind, const LzPoly *a, const LzPoly *b) {
  switch (kind) {
  case LZ_TERM_NEG: return lz_poly_neg(a);
  case LZ_TERM_ADD: return lz_poly_add(a, b);
  case LZ_TERM_SUB: return lz_poly_sub(a, b);
  case LZ_TERM_MUL: return lz_poly_mul(a, b);
  case LZ_TERM_DIV:
    return lz_poly_is_number(b) && !lz_poly_is_zero(b) ? lz_poly_div(a, b)
                                                       : lz_poly_mul(a, lz_poly_inverse(b));
  case LZ_TERM_POW: return raise_to(a, b);
  case LZ_TERM_MIN: return half(lz_poly_sub(lz_poly_add(a, b), of(LZ_ABS, lz_poly_sub(a, b))));
  case LZ_TERM_MAX: return half(lz_poly_add(lz_poly_add(a, b), of(LZ_ABS, lz_poly_sub(a, b))));
  case LZ_TERM_ABS: return of(LZ_ABS, a);
  case LZ_TERM_SQRT: return lz_poly_apply(LZ_ROOT, 2, a);
  case LZ_TERM_EXP: return of(LZ_EXP, a);
  case LZ_TERM_LN: return of(LZ_LN, a);
  case LZ_TERM_SIN: return of(LZ_SIN, a);
  case LZ_TERM_COS: return of(LZ_COS, a);
  case LZ_TERM_TAN: return lz_poly_mul(of(LZ_SIN, a), lz_poly_inverse(of(LZ_COS, a)));
  case LZ_TERM_ASIN: return of(LZ_ASIN, a);
  case LZ_TERM_ACOS: return lz_poly_sub(half(lz_poly_pi()), of(LZ_ASIN, a));
  case LZ_TERM_ATAN: return of(LZ_ATAN, a);
  case LZ_TERM_SINH: return half(lz_poly_sub(of(LZ_EXP, a), of(LZ_EXP, lz_poly_neg(a))));
  case LZ_TERM_COSH: return half(lz_poly_add(of(LZ_EXP, a), of(LZ_EXP, lz_poly_neg(a))));
  case LZ_TERM_TANH: return of(LZ_TANH, a);
  case LZ_TERM_HEAV: return lz_poly_sub(lz_poly_int(1), of(LZ_STEP, lz_poly_neg(a)));
  case LZ_TERM_FLOOR: return of(LZ_FLOOR, a);
  case LZ_TERM_IF: return lz_poly_mul(of(LZ_STEP, a), b);
  default: return lz_poly_flawed(LZ_FLAW_FUNCTION);
  }
}

/* Whether a term of `kind` is a polynomial in its operands, given the right one. */
static bool is_arithmetic(LzTermKind kind, const LzTerm *right) {
  unsigned long exponent = 0;
  return kind == LZ_TERM_DIV   ? lz_poly_is_number(right->poly) && !lz_poly_is_zero(right->poly)
         : kind == LZ_TERM_POW ? lz_term_is_natural(right, &exponent)
                               : kind < LZ_TERM_DIV;
}

const LzTerm *lz_term_new(LzTermKind kind, const LzTerm *left, const LzTerm *right) {
  const LzTerm *second = right ? right : left;
  const unsigned size = 1 + left->size + (right ? right->size : 0);
  const unsigned depth = 1 + MAX(left->depth, second->depth);
  if (size > LZ_MAX_NODES || depth > LZ_MAX_DEPTH)
    return lz_term_poly(lz_poly_flawed(size > LZ_MAX_NODES ? LZ_FLAW_NODES : LZ_FLAW_DEPTH));
  LzTerm *term = LZ_NEW(LzTerm);
  *term = (LzTerm){kind, LZ_HOLD(term, left), LZ_HOLD(term, right), .size = size, .depth = depth};
  term->poly = LZ_HOLD(term, lz_term_value(kind, left->poly, second->poly));
  term->vars = LZ_HOLD(term, lz_vars_union(left->vars, second->vars));
  term->flaw = term->vars->n > LZ_MAX_VARIABLES
                   ? LZ_FLAW_VARIABLES
                   : lz_flaw_worse(lz_flaw_worse(left->flaw, second->flaw), term->poly->flaw);
  const bool is_choice = kind >= LZ_TERM_MIN && kind <= LZ_TERM_ABS;
  const bool is_plain = is_arithmetic(kind, second);
  term->is_partial = left->is_partial || second->is_partial || !(is_choice || is_plain);
  term->has_jump = left->has_jump || second->has_jump || kind >= LZ_TERM_HEAV;
  term->has_choice =
      is_choice || (is_plain && (left->has_choice || (kind < LZ_TERM_DIV && second->has_choice)));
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
  const LzTerm *left = lz_term_substitute(term->left, values);
  const LzTerm *right = term->right ? lz_term_substitute(term->right, values) : NULL;
  /* xʸ must keep its meaning when y becomes a number, also where x is not positive. */
  if (right && term->kind == LZ_TERM_POW && !lz_poly_is_number(term->right->poly) &&
      lz_poly_is_number(right->poly) && !values->at[first]->is_textual)
    return lz_term_new(LZ_TERM_EXP,
                       lz_term_new(LZ_TERM_MUL, right, lz_term_new(LZ_TERM_LN, left, NULL)), NULL);
  return lz_term_new(term->kind, left, right);
}
