/* Terms: sums, products, powers. */
#include "engine/syntax/parser.h"

#include <string.h>

/* A longer sum is kept as a polynomial alone: each partial sum would hold one of its own. */
enum { LONGEST_WRITTEN_SUM = 64 };

static LzExpression combine(LzParser *p, LzToken at, LzTermKind kind, LzExpression a,
                            LzExpression b) {
  const LzTerm *left = lz_parser_as_term(p, at, a), *right = lz_parser_as_term(p, at, b);
  return right ? lz_parser_term(p, at, lz_reading_term(p->reading, kind, left, right))
               : (LzExpression){0};
}

LzExpression lz_parser_divide(LzParser *p, LzToken at, LzExpression a, LzExpression b) {
  if (b.term && !b.term->is_partial && lz_poly_is_zero(b.term->poly))
    return lz_parser_term(p, at, lz_term_poly(lz_poly_flawed(LZ_FLAW_ZERO_DIVISOR)));
  return combine(p, at, LZ_TERM_DIV, a, b);
}

static LzExpression negate(LzParser *p, LzToken at, LzExpression e) {
  const LzTerm *term = lz_parser_as_term(p, at, e);
  return term ? lz_parser_term(p, at, lz_reading_term(p->reading, LZ_TERM_NEG, term, NULL)) : e;
}

LzExpression lz_parser_two_readings(LzParser *p, const char *first, const char *second) {
  return lz_parser_fail(p, p->token, LZ_ERROR_INPUT,
                        _("this has two readings; add parentheses, as in %s or %s"), first, second);
}

LzExpression lz_parser_primary(LzParser *p) {
  const LzToken at = p->token;
  LzDerivative d = lz_derivative_at(at, true);
  /* Outside equations, dx/dt is a quotient unless x has an equation of higher order. */
  if (d.name &&
      (!d.names_time || at.kind == LZ_TOKEN_FRAC || p->may_solve || lz_parser_order(p, d.name) > 1))
    return lz_parser_derivative(p, d);
  if (at.kind == LZ_TOKEN_FRAC || at.kind == LZ_TOKEN_ROOT)
    return at.kind == LZ_TOKEN_FRAC ? lz_parser_fraction(p) : lz_parser_root(p);
  if (lz_token_is(at, "|") && !p->error)
    return lz_parser_bars(p);
  if (at.kind == LZ_TOKEN_NAME && !lz_token_ends_block(at))
    return lz_parser_name(p);
  if (lz_parser_take(p, LZ_TOKEN_NUMBER) || lz_parser_take(p, LZ_TOKEN_FRACTION)) {
    if (lz_token_is(at, "0") && *at.end && strchr("xXbo", *at.end))
      return lz_parser_fail(p, at, LZ_ERROR_INPUT,
                            _("numbers are decimal; for a product with 0, write *"));
    if (at.start + strspn(at.start, "0123456789.") < at.end && at.kind == LZ_TOKEN_NUMBER)
      g_array_append_val(p->exponents, at);
    return lz_parser_term(p, at, lz_reading_number(p->reading, at));
  }
  if (!lz_parser_take(p, LZ_TOKEN_OPEN))
    return lz_parser_expected(p, _("a number, a name or “(”"));
  const bool was_in_angles = p->is_in_angles;
  p->is_in_angles = false;
  const LzExpression e = lz_parser_nested(p, lz_parser_expression);
  p->is_in_angles = was_in_angles;
  p->was_chain = false;
  if (e.term && e.term->kind == LZ_TERM_VARIABLE && p->token.kind == LZ_TOKEN_COMMA)
    return lz_parser_fail(p, p->token, LZ_ERROR_INPUT,
                          _("write a point by its coordinates, as in x=2 & y=1"));
  lz_parser_expect(p, LZ_TOKEN_CLOSE, _("an operator, or “)”"));
  return e;
}

/* 2x, 2(x+1), (x-1)(x+1), x²y. A line may end an equation, so a product stays on one. Outside
 * equations a name must touch what is before it, or "x>0 y>0" would be a chain through 0·y. */
bool lz_parser_sees_factor(LzParser *p) {
  const LzToken next = p->token;
  const bool is_word = next.kind == LZ_TOKEN_NAME || next.kind == LZ_TOKEN_DOTTED ||
                       next.kind == LZ_TOKEN_ROOT ||
                       (next.kind == LZ_TOKEN_FRAC && p->previous.kind != LZ_TOKEN_NUMBER);
  if (next.starts_line || (!is_word && next.kind != LZ_TOKEN_OPEN) || lz_token_ends_block(next))
    return false;
  const LzDerivative d = lz_derivative_at(next, false);
  if (d.name && !p->may_solve && d.order >= lz_parser_order(p, d.name))
    return false;
  return !is_word || next.start == p->previous.end || p->is_in_equation || *next.start == '\\';
}

/* MATLAB's .*, ./ and .^ are the plain operators. */
static void skip_point(LzParser *p) {
  const LzToken next = p->token.kind == LZ_TOKEN_PERIOD ? lz_token_next(p->token) : p->token;
  if (next.start == p->token.end && next.kind >= LZ_TOKEN_TIMES && next.kind <= LZ_TOKEN_CARET)
    p->token = next;
}

static bool is_product_next(LzParser *p) {
  return p->token.kind == LZ_TOKEN_TIMES || p->token.kind == LZ_TOKEN_SLASH ||
         lz_parser_sees_factor(p);
}

static LzExpression raise_to(LzParser *p, LzToken at, LzExpression base, LzExpression exponent) {
  const LzTerm *b = lz_parser_as_term(p, at, base), *n = lz_parser_as_term(p, at, exponent);
  unsigned long natural = 0;
  if (!n)
    return (LzExpression){0};
  const LzExpression positive = {.term = lz_term_poly(lz_poly_neg(n->poly))};
  if (!n->is_partial && lz_term_is_natural(positive.term, &natural) && natural > 0)
    return lz_parser_divide(p, at, (LzExpression){.term = lz_term_int(1)},
                            combine(p, at, LZ_TERM_POW, base, positive));
  if (b->kind == LZ_TERM_VARIABLE && g_str_equal(b->text, "e") && n->vars->n > 0 &&
      !lz_parser_owns(p, b->text)) {
    p->euler = p->is_claim ? at : p->euler;
    return lz_parser_term(p, at, lz_reading_term(p->reading, LZ_TERM_EXP, n, NULL));
  }
  return combine(p, at, LZ_TERM_POW, base, exponent);
}

LzExpression lz_parser_power(LzParser *p) {
  LzExpression base = lz_parser_primary(p);
  skip_point(p);
  const LzToken at = p->token;
  if (!p->error && at.kind == LZ_TOKEN_PRIME)
    return lz_parser_fail(p, at, LZ_ERROR_UNSUPPORTED,
                          _("a prime in a formula; primes belong on the left of an equation in a "
                            "modality, as in <{x'=1}> x>0"));
  if (lz_parser_take(p, LZ_TOKEN_SUPERSCRIPT)) {
    skip_point(p);
    return raise_to(p, at, base, lz_parser_term(p, at, lz_reading_number(p->reading, at)));
  }
  if (!lz_parser_take(p, LZ_TOKEN_CARET))
    return base;
  const bool is_negative = lz_parser_take(p, LZ_TOKEN_MINUS);
  const LzExpression exponent =
      lz_parser_nested(p, p->token.kind == LZ_TOKEN_OPEN_BRACE ? lz_parser_group : lz_parser_power);
  if (p->token.kind == LZ_TOKEN_SLASH && p->previous.start == lz_token_next(at).start &&
      lz_token_is(p->previous, "1") && lz_token_next(p->token).kind == LZ_TOKEN_NUMBER)
    lz_parser_warn(p, p->previous,
                   lz_text(_("the exponent is only the 1; for a root, write ^(1/%s)"),
                           lz_token_text(lz_token_next(p->token))),
                   NULL, NULL);
  if (is_negative && is_product_next(p))
    return lz_parser_two_readings(p, "a^(-b)*c", "a^(-b*c)");
  return raise_to(p, at, base, is_negative ? negate(p, at, exponent) : exponent);
}

static LzExpression factor(LzParser *p) {
  const LzToken at = p->token;
  return lz_parser_take(p, LZ_TOKEN_MINUS) ? negate(p, at, lz_parser_nested(p, factor))
                                           : lz_parser_power(p);
}

static LzExpression product(LzParser *p) {
  const LzToken start = p->token;
  if (lz_parser_take(p, LZ_TOKEN_MINUS))
    return negate(p, start, lz_parser_nested(p, product));
  LzExpression e = lz_parser_power(p);
  while (!p->error && e.term && is_product_next(p)) {
    const LzToken at = p->token;
    const bool is_division = lz_parser_take(p, LZ_TOKEN_SLASH);
    if (!is_division)
      lz_parser_take(p, LZ_TOKEN_TIMES);
    const bool is_negated = p->token.kind == LZ_TOKEN_MINUS;
    e = is_division ? lz_parser_divide(p, at, e, factor(p))
                    : combine(p, at, LZ_TERM_MUL, e, factor(p));
    if (is_division && is_negated && is_product_next(p))
      return lz_parser_two_readings(p, "(x/(-y))/z", "x/(-y/z)");
    if (is_division && lz_parser_sees_factor(p))
      return lz_parser_two_readings(p, "(1/2)*x", "1/(2*x)");
  }
  return e;
}

LzExpression lz_parser_sum(LzParser *p) {
  lz_parser_take(p, LZ_TOKEN_PLUS);
  LzExpression e = product(p);
  g_autoptr(GPtrArray) tail = NULL;
  for (unsigned n = 1; e.term; n++) {
    const LzToken at = p->token;
    const bool is_minus = lz_parser_take(p, LZ_TOKEN_MINUS);
    if (!is_minus && !lz_parser_take(p, LZ_TOKEN_PLUS))
      break;
    const LzExpression next = product(p);
    if (n < LONGEST_WRITTEN_SUM || !next.term || next.term->has_choice || next.term->is_partial) {
      e = combine(p, at, is_minus ? LZ_TERM_SUB : LZ_TERM_ADD, e, next);
      continue;
    }
    tail = tail ? tail : g_ptr_array_new();
    g_ptr_array_add(tail, (void *)(is_minus ? lz_poly_neg(next.term->poly) : next.term->poly));
  }
  if (!tail || p->error)
    return e;
  const LzTerm *rest = lz_term_poly(lz_poly_sum((const LzPoly *const *)tail->pdata, tail->len));
  const LzTerm *whole = lz_term_new(LZ_TERM_ADD, e.term, rest);
  return lz_parser_term(
      p, p->token,
      whole->flaw || whole->has_choice || whole->is_partial ? whole : lz_term_poly(whole->poly));
}
