#include "engine/syntax/derivative.h"

#include <string.h>

enum { MAX_ORDER = 16, MAX_INDEX_BYTES = 12 };

static const LzDerivative none;

/* With the index that follows a dotted letter, as in ẋ₁, ẋ1 and \dot{x}_1. */
static LzDerivative with_index(LzDerivative d) {
  if (!d.name)
    return d;
  const char *end = d.last.end;
  end += *end == '_' && g_ascii_isdigit(end[1]);
  while (g_ascii_isdigit(*end) ||
         (g_utf8_get_char(end) >= 0x2080 && g_utf8_get_char(end) <= 0x2089))
    end = g_utf8_next_char(end);
  if (end == d.last.end || end - d.last.end > MAX_INDEX_BYTES)
    return d;
  g_autofree char *index = g_utf8_normalize(d.last.end, end - d.last.end, G_NORMALIZE_NFKC);
  d.name = lz_name(lz_text("%s%s", d.name, index));
  d.last.end = end;
  return d;
}

static LzDerivative with_primes(LzToken name) {
  LzDerivative d = {NULL, 0, false, name, name};
  for (LzToken t = lz_token_next(name); t.kind == LZ_TOKEN_PRIME && d.order < MAX_ORDER;
       t = lz_token_next(t)) {
    d.order += lz_token_is(t, "″") || lz_token_is(t, "\u0308") ? 2 : 1;
    d.last = t;
  }
  d.name = d.order > 0 ? lz_token_name(name) : NULL;
  return lz_token_is(d.last, "\u0307") || lz_token_is(d.last, "\u0308") ? with_index(d) : d;
}

static LzDerivative dotted(LzToken token) {
  gunichar letter = 0, dots = 0;
  if (*token.start != '\\') {
    g_unichar_decompose(g_utf8_get_char(token.start), &letter, &dots);
    char name[8] = "";
    g_unichar_to_utf8(letter, name);
    return (LzDerivative){lz_name(name), dots == 0x307 ? 1 : 2, false, token, token};
  }
  const bool has_braces = lz_token_next(token).kind == LZ_TOKEN_OPEN_BRACE;
  const LzToken name = lz_token_next(has_braces ? lz_token_next(token) : token);
  const LzToken last = has_braces ? lz_token_next(name) : name;
  return name.kind == LZ_TOKEN_NAME && (!has_braces || last.kind == LZ_TOKEN_CLOSE_BRACE)
             ? (LzDerivative){lz_token_name(name), lz_token_is(token, "\\dot") ? 1 : 2, false, name,
                              last}
             : none;
}

/* Moves `*token` to the end of a ^2 or ² after it, and returns the 2. Without one it is 1. */
static unsigned take_order(LzToken *token) {
  const bool has_caret = lz_token_next(*token).kind == LZ_TOKEN_CARET;
  const LzToken number = lz_token_next(has_caret ? lz_token_next(*token) : *token);
  unsigned long order = 0;
  if (number.kind != (has_caret ? LZ_TOKEN_NUMBER : LZ_TOKEN_SUPERSCRIPT))
    return has_caret ? 0 : 1;
  *token = number;
  return lz_term_is_natural(lz_token_number(number), &order) && order <= MAX_ORDER ? (unsigned)order
                                                                                   : 0;
}

static bool take(LzToken *token, LzTokenKind kind) {
  *token = lz_token_next(*token);
  return token->kind == kind;
}

/* From its first d. In a \frac, a brace closes after the numerator and another opens. */
static LzDerivative leibniz(LzToken token, bool is_fraction) {
  if (token.kind != LZ_TOKEN_NAME || *token.start != 'd')
    return none;
  token.end = token.start + 1;
  const unsigned order = take_order(&token);
  if (!take(&token, LZ_TOKEN_NAME))
    return none;
  const LzToken variable = token;
  const bool is_whole =
      (is_fraction ? take(&token, LZ_TOKEN_CLOSE_BRACE) && take(&token, LZ_TOKEN_OPEN_BRACE)
                   : take(&token, LZ_TOKEN_SLASH)) &&
      take(&token, LZ_TOKEN_NAME) && lz_token_is(token, "dt") && order > 0 &&
      take_order(&token) == order && (!is_fraction || take(&token, LZ_TOKEN_CLOSE_BRACE));
  return is_whole ? (LzDerivative){lz_token_name(variable), order, true, variable, token} : none;
}

/* dxdt and dx_dt. */
static LzDerivative in_one_word(LzToken token) {
  if (*token.start != 'd' || token.end - token.start < 4 || strncmp(token.end - 2, "dt", 2) != 0)
    return none;
  LzToken variable = token;
  variable.start++;
  variable.column++;
  variable.end -= token.end[-3] == '_' ? 3 : 2;
  return variable.end > variable.start && lz_token_first(variable.start).kind == LZ_TOKEN_NAME
             ? (LzDerivative){lz_token_name(variable), 1, true, variable, token}
             : none;
}

LzDerivative lz_derivative_at(LzToken token, bool is_sure) {
  if (token.kind == LZ_TOKEN_DOTTED)
    return with_index(dotted(token));
  if (token.kind == LZ_TOKEN_FRAC)
    return take(&token, LZ_TOKEN_OPEN_BRACE) ? leibniz(lz_token_next(token), true) : none;
  if (token.kind != LZ_TOKEN_NAME)
    return none;
  LzDerivative d = with_primes(token);
  if (d.name)
    return d;
  d = leibniz(token, false);
  if (d.name && is_sure)
    return d;
  d = d.name ? d : in_one_word(token);
  return d.name && lz_token_next(d.last).kind == LZ_TOKEN_EQ ? d : none;
}

LzName lz_name_primed(LzName name, unsigned order) {
  return order == 0 ? name : lz_name(lz_text("%s′", lz_name_primed(name, order - 1)));
}
