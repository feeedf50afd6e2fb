/* Fractions, roots and intervals, as LaTeX and the blackboard have them. */
#include "engine/syntax/parser.h"

static const LzExpression nothing;

LzExpression lz_parser_group(LzParser *p) {
  if (!lz_parser_expect(p, LZ_TOKEN_OPEN_BRACE, _("“{”")))
    return nothing;
  const LzToken start = p->token;
  const LzTerm *term = lz_parser_as_term(p, start, lz_parser_nested(p, lz_parser_sum));
  return lz_parser_expect(p, LZ_TOKEN_CLOSE_BRACE, _("an operator, or “}”")) ? (LzExpression){term}
                                                                             : nothing;
}

LzExpression lz_parser_fraction(LzParser *p) {
  const LzToken at = p->token;
  lz_parser_advance(p);
  const LzExpression numerator = lz_parser_group(p);
  return lz_parser_divide(p, at, numerator, lz_parser_group(p));
}

LzExpression lz_parser_root(LzParser *p) {
  const LzToken at = p->token;
  lz_parser_advance(p);
  const bool is_enclosed = p->token.kind == LZ_TOKEN_OPEN || p->token.kind == LZ_TOKEN_OPEN_BRACE;
  const LzTerm *term = lz_parser_as_term(p, at,
                                         lz_parser_nested(p, p->token.kind == LZ_TOKEN_OPEN_BRACE
                                                                 ? lz_parser_group
                                                                 : lz_parser_primary));
  if (!is_enclosed && (p->token.kind == LZ_TOKEN_CARET || p->token.kind == LZ_TOKEN_SUPERSCRIPT ||
                       lz_parser_sees_factor(p)))
    return lz_parser_two_readings(p, "sqrt(2)*x", "sqrt(2*x)");
  return term ? lz_parser_term(p, at, lz_reading_term(p->reading, LZ_TERM_SQRT, term, NULL))
              : nothing;
}

/* Where an operand is due, a bar cannot be an “or”. */
LzExpression lz_parser_bars(LzParser *p) {
  const LzToken at = p->token;
  lz_parser_advance(p);
  const LzTerm *term = lz_parser_as_term(p, at, lz_parser_nested(p, lz_parser_sum));
  if (!term || !lz_token_is(p->token, "|"))
    return lz_parser_expected(p, _("the “|” that ends an absolute value"));
  lz_parser_advance(p);
  return lz_parser_term(p, at, lz_reading_term(p->reading, LZ_TERM_ABS, term, NULL));
}

/* Takes ∞ or inf with this `sign`, as the end of an interval. */
static bool take_infinity(LzParser *p, LzTokenKind sign) {
  const bool has_sign = p->token.kind == sign;
  const LzToken word = has_sign ? lz_token_next(p->token) : p->token;
  const bool is_infinite = lz_token_is(word, "∞") || lz_token_is(word, "\\infty") ||
                           (lz_token_is(word, "inf") && !lz_parser_owns(p, lz_token_name(word)));
  if (!is_infinite || (!has_sign && sign == LZ_TOKEN_MINUS))
    return false;
  p->token = word;
  lz_parser_advance(p);
  return true;
}

LzExpression lz_parser_interval(LzParser *p, const LzTerm *x) {
  const LzToken at = p->token;
  lz_parser_advance(p);
  const bool has_low = lz_parser_take(p, LZ_TOKEN_OPEN_BOX);
  if (!has_low)
    lz_parser_expect(p, LZ_TOKEN_OPEN, _("an interval, such as [0, 1] or (0, 1]"));
  const LzTerm *low = p->error || take_infinity(p, LZ_TOKEN_MINUS)
                          ? NULL
                          : lz_parser_as_term(p, at, lz_parser_nested(p, lz_parser_sum));
  lz_parser_expect(p, LZ_TOKEN_COMMA, _("“,”"));
  const LzTerm *high = p->error || take_infinity(p, LZ_TOKEN_PLUS)
                           ? NULL
                           : lz_parser_as_term(p, at, lz_parser_nested(p, lz_parser_sum));
  const bool has_high = lz_parser_take(p, LZ_TOKEN_CLOSE_BOX);
  if (p->error || (!has_high && !lz_parser_expect(p, LZ_TOKEN_CLOSE, _("“]” or “)”"))))
    return nothing;
  if (!low && !high)
    return lz_parser_fail(p, at, LZ_ERROR_INPUT, _("this interval says nothing; leave it out"));
  return lz_parser_formula(
      p, at,
      lz_and(low ? lz_compare(low, has_low ? LZ_LE : LZ_LT, x) : lz_true(),
             high ? lz_compare(x, has_high ? LZ_LE : LZ_LT, high) : lz_true()));
}
