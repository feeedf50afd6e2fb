/* Errors that point at a token. */
#include "engine/syntax/lexer.h"

#include <string.h>

const char *lz_token_place(LzToken token) {
  return lz_text(_("line %u, column %u"), token.line, token.column);
}

bool lz_token_fail(LzToken token, GError **error, LzErrorCode code, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *message = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  return LZ_FAIL(error, (int)code, "%s: %s", lz_token_place(token), message);
}

bool lz_token_past_limit(LzToken token, GError **error, const char *what, int limit) {
  lz_past_limit(what, limit, error);
  g_prefix_error(error, "%s: ", lz_token_place(token));
  return false;
}

static bool is_decimal_comma(LzToken token) {
  const unsigned back = token.kind == LZ_TOKEN_NUMBER;
  const char *comma = token.column > back + 1 ? token.start - back : "";
  return *comma == ',' && g_ascii_isdigit(comma[-1]) && g_ascii_isdigit(comma[1]);
}

/* Notations that are not read, because they mean different things in different places. The first
 * field is the character before the token, or 0 for any. */
static const struct {
  char before;
  const char *start, *advice;
} mends[] = {
    {'=', ">", N_("write >= to compare, or -> for an implication")},
    {'=', "<", N_("write <=")},
    {'<', ">", N_("write != for “not equal”")},
    {0, "~=", N_("write != for “not equal”")},
    {'/', "\\", N_("write & for “and”")},
    {0, "\\/", N_("write | for “or”")},
    {0, "|", N_("for an absolute value, write abs(x)")},
    {0, "‖", N_("write a norm by its square, as in x^2 + y^2")},
    {0, "∞", N_("there is no infinite number; leave this bound out")},
    {0, "⁻", N_("write a quotient, as in 1/x")},
    {0, "#", N_("a comment starts with //")},
    {0, "%", N_("a comment starts with //")},
};

static const char *mend_for(LzToken token) {
  for (size_t i = 0; i < G_N_ELEMENTS(mends); i++)
    if (strncmp(token.start, mends[i].start, strlen(mends[i].start)) == 0 &&
        (!mends[i].before || (token.column > 1 && token.start[-1] == mends[i].before)))
      return lz_text("; %s", _(mends[i].advice));
  return "";
}

bool lz_token_expected(LzToken token, GError **error, const char *what) {
  enum { LONGEST_QUOTE = 30 };
  if (is_decimal_comma(token))
    return lz_token_fail(token, error, LZ_ERROR_INPUT,
                         _("this looks like a decimal comma; write a point, as in 0.5"));
  if (token.kind == LZ_TOKEN_BAD && (*token.start == '"' || *token.start == '/'))
    return lz_token_fail(token, error, LZ_ERROR_INPUT, "%s",
                         *token.start == '"' ? _("this string never ends; close it with \"")
                                             : _("this comment never ends; close it with */"));
  if (token.kind == LZ_TOKEN_BAD && token.end - token.start > LZ_MAX_NAME_BYTES)
    return lz_token_past_limit(token, error, _("the bytes of a name"), LZ_MAX_NAME_BYTES);
  if (token.kind == LZ_TOKEN_END)
    return lz_token_fail(token, error, LZ_ERROR_INPUT, _("expected %s, but the text ends"), what);
  const char *text = lz_token_text(token);
  g_autofree char *quote = g_utf8_substring(text, 0, MIN(g_utf8_strlen(text, -1), LONGEST_QUOTE));
  const gunichar first = g_utf8_get_char(quote);
  return lz_token_fail(token, error, LZ_ERROR_INPUT, _("expected %s, but found “%s”%s"), what,
                       g_unichar_isgraph(first) ? quote : lz_text("U+%04X", first),
                       mend_for(token));
}
