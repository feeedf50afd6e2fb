#include "engine/syntax/lexer.h"

#include "engine/syntax/latex.h"

#include <string.h>

/* A spelling comes before those that it starts with. */
static const struct {
  const char *text;
  LzTokenKind kind;
} spellings[] =
    {
        {"<->", LZ_TOKEN_EQUIV},
        {"<=>", LZ_TOKEN_EQUIV},
        {"::=", LZ_TOKEN_DEFINE},
        {"->", LZ_TOKEN_IMPLY},
        {"<-", LZ_TOKEN_IMPLIED},
        {"=\u0338", LZ_TOKEN_NE},
        {"\u0338=", LZ_TOKEN_NE},
        {"<=", LZ_TOKEN_LE},
        {">=", LZ_TOKEN_GE},
        {"==", LZ_TOKEN_EQ},
        {"!=", LZ_TOKEN_NE},
        {"&&", LZ_TOKEN_AND},
        {"||", LZ_TOKEN_OR},
        {"**", LZ_TOKEN_CARET},
        {":=", LZ_TOKEN_ASSIGN},
        {"++", LZ_TOKEN_CHOICE},
        {"+", LZ_TOKEN_PLUS},
        {"-", LZ_TOKEN_MINUS},
        {"*", LZ_TOKEN_TIMES},
        {"/", LZ_TOKEN_SLASH},
        {"^", LZ_TOKEN_CARET},
        {"'", LZ_TOKEN_PRIME},
        {"<", LZ_TOKEN_LT},
        {">", LZ_TOKEN_GT},
        {"=", LZ_TOKEN_EQ},
        {"!", LZ_TOKEN_NOT},
        {"&", LZ_TOKEN_AND},
        {"|", LZ_TOKEN_OR},
        {"(", LZ_TOKEN_OPEN},
        {")", LZ_TOKEN_CLOSE},
        {"{", LZ_TOKEN_OPEN_BRACE},
        {"}", LZ_TOKEN_CLOSE_BRACE},
        {"[", LZ_TOKEN_OPEN_BOX},
        {"]", LZ_TOKEN_CLOSE_BOX},
        {",", LZ_TOKEN_COMMA},
        {";", LZ_TOKEN_SEMICOLON},
        {".", LZ_TOKEN_PERIOD},
        {":", LZ_TOKEN_COLON},
        {"@", LZ_TOKEN_AT},
        {"?", LZ_TOKEN_QUESTION},
        {"\\forall", LZ_TOKEN_FORALL},
        {"\\exists", LZ_TOKEN_EXISTS},
        {"−", LZ_TOKEN_MINUS},
        {"–", LZ_TOKEN_MINUS},
        {"‐", LZ_TOKEN_MINUS},
        {"‑", LZ_TOKEN_MINUS},
        {"·", LZ_TOKEN_TIMES},
        {"⋅", LZ_TOKEN_TIMES},
        {"∙", LZ_TOKEN_TIMES},
        {"•", LZ_TOKEN_TIMES},
        {"×", LZ_TOKEN_TIMES},
        {"∗", LZ_TOKEN_TIMES},
        {"÷", LZ_TOKEN_SLASH},
        {"∕", LZ_TOKEN_SLASH},
        {"′", LZ_TOKEN_PRIME},
        {"’", LZ_TOKEN_PRIME},
        {"´", LZ_TOKEN_PRIME},
        {"ʹ", LZ_TOKEN_PRIME},
        {"″", LZ_TOKEN_PRIME},
        {"≤", LZ_TOKEN_LE},
        {"⩽", LZ_TOKEN_LE},
        {"≦", LZ_TOKEN_LE},
        {"≥", LZ_TOKEN_GE},
        {"⩾", LZ_TOKEN_GE},
        {"≧", LZ_TOKEN_GE},
        {"≠", LZ_TOKEN_NE},
        {"¬", LZ_TOKEN_NOT},
        {"∧", LZ_TOKEN_AND},
        {"∨", LZ_TOKEN_OR},
        {"→", LZ_TOKEN_IMPLY},
        {"⇒", LZ_TOKEN_IMPLY},
        {"⟶", LZ_TOKEN_IMPLY},
        {"⟹", LZ_TOKEN_IMPLY},
        {"←", LZ_TOKEN_IMPLIED},
        {"⟵", LZ_TOKEN_IMPLIED},
        {"↔", LZ_TOKEN_EQUIV},
        {"⇔", LZ_TOKEN_EQUIV},
        {"⟷", LZ_TOKEN_EQUIV},
        {"⟺", LZ_TOKEN_EQUIV},
        {"∀", LZ_TOKEN_FORALL},
        {"∃", LZ_TOKEN_EXISTS},
        {"⊤", LZ_TOKEN_TRUE},
        {"⊥", LZ_TOKEN_FALSE},
        {"⟨", LZ_TOKEN_OPEN_DIAMOND},
        {"\u2329", LZ_TOKEN_OPEN_DIAMOND},
        {"\u3008", LZ_TOKEN_OPEN_DIAMOND},
        {"⟩", LZ_TOKEN_CLOSE_DIAMOND},
        {"\u232a", LZ_TOKEN_CLOSE_DIAMOND},
        {"\u3009", LZ_TOKEN_CLOSE_DIAMOND},
        {"∪", LZ_TOKEN_CHOICE},
        {"∈", LZ_TOKEN_IN},
        {"√", LZ_TOKEN_ROOT},
        {"\u0307", LZ_TOKEN_PRIME},
        {"\u0308", LZ_TOKEN_PRIME},
        {"\\dot", LZ_TOKEN_DOTTED},
        {"\\ddot", LZ_TOKEN_DOTTED},
        {"\\frac", LZ_TOKEN_FRAC},
        {"\\dfrac", LZ_TOKEN_FRAC},
        {"\\tfrac", LZ_TOKEN_FRAC},
},
  keywords[] = {
      {"and", LZ_TOKEN_AND},   {"or", LZ_TOKEN_OR},       {"not", LZ_TOKEN_NOT},
      {"true", LZ_TOKEN_TRUE}, {"false", LZ_TOKEN_FALSE},
};

static bool is_superscript(gunichar c) {
  return c > 0x7f && g_utf8_strchr("⁰¹²³⁴⁵⁶⁷⁸⁹", -1, c);
}

static bool is_fraction(gunichar c) {
  return (c >= 0xbc && c <= 0xbe) || (c >= 0x2150 && c <= 0x215e);
}

/* A letter that NFKC turns into one letter. Raised letters are left out: xⁿ is not a name. */
static bool is_letter(gunichar c) {
  if (c < 0x80)
    return g_ascii_isalpha((char)c);
  const GUnicodeType type = g_unichar_type(c);
  gunichar parts[G_UNICHAR_MAX_DECOMPOSITION_LENGTH];
  if (type != G_UNICODE_LOWERCASE_LETTER && type != G_UNICODE_UPPERCASE_LETTER)
    return false;
  const gsize n = g_unichar_fully_decompose(c, TRUE, parts, G_N_ELEMENTS(parts));
  for (gsize i = 1; i < n; i++)
    if (!g_unichar_ismark(parts[i]) || parts[i] == 0x307 || parts[i] == 0x308)
      return parts[i] == 0x308 && strchr("aouAOU", (int)parts[0]); /* ẋ and ẍ are derivatives */
  return true;
}

static bool continues_name(gunichar c) {
  return c == '_' || (c >= '0' && c <= '9') || (c >= 0x2080 && c <= 0x2089) || is_letter(c);
}

static const char *skip_while(const char *at, bool (*test)(gunichar c)) {
  while (*at && test(g_utf8_get_char(at)))
    at = g_utf8_next_char(at);
  return at;
}

static const char *end_of_number(const char *at) {
  const char *const digits = "0123456789";
  at += strspn(at, digits);
  if (*at == '.' && g_ascii_isdigit(at[1]))
    at += 1 + strspn(at + 1, digits);
  if (*at != 'e' && *at != 'E')
    return at;
  const char *exponent = at + 1 + (at[1] == '-' || at[1] == '+');
  exponent += g_str_has_prefix(at + 1, "−") ? strlen("−") : 0;
  return g_ascii_isdigit(*exponent) ? exponent + strspn(exponent, digits) : at;
}

/* A dot stands over one letter, so bθ̇ is a product. */
static LzTokenKind scan_name(const char *start, const char **end) {
  *end = skip_while(start, continues_name);
  const char *last = g_utf8_prev_char(*end);
  if (last > start && is_letter(g_utf8_get_char(last)) &&
      (g_str_has_prefix(*end, "\u0307") || g_str_has_prefix(*end, "\u0308")))
    *end = last;
  if (*end - start > LZ_MAX_NAME_BYTES)
    return LZ_TOKEN_BAD;
  const LzToken name = {LZ_TOKEN_NAME, start, *end};
  for (size_t i = 0; i < G_N_ELEMENTS(keywords); i++)
    if (*start & 0x80 ? g_str_equal(lz_token_name(name), keywords[i].text)
                      : lz_token_is(name, keywords[i].text))
      return keywords[i].kind;
  return LZ_TOKEN_NAME;
}

static bool is_dotted(gunichar c) {
  gunichar letter = 0, dots = 0;
  return g_unichar_decompose(c, &letter, &dots) && (dots == 0x307 || dots == 0x308) &&
         is_letter(letter);
}

/* A letter's command may go on like a name, as in \omega_0. */
static LzTokenKind scan(const char *start, const char **end) {
  size_t length = 0;
  const char *meaning = lz_latex_meaning(start, &length);
  if (meaning) {
    const LzTokenKind kind = scan(meaning, end);
    *end = kind == LZ_TOKEN_NAME && start[length] == '_'
               ? skip_while(start + length, continues_name)
               : start + length;
    return *end - start > LZ_MAX_NAME_BYTES ? LZ_TOKEN_BAD : kind;
  }
  const gunichar c = g_utf8_get_char(start);
  *end = c ? g_utf8_next_char(start) : start;
  if (c == 0 || is_fraction(c))
    return c ? LZ_TOKEN_FRACTION : LZ_TOKEN_END;
  if (is_letter(c))
    return scan_name(start, end);
  if (is_dotted(c))
    return LZ_TOKEN_DOTTED;
  if (g_ascii_isdigit(*start) || (c == '.' && g_ascii_isdigit(start[1]))) {
    *end = end_of_number(start);
    return LZ_TOKEN_NUMBER;
  }
  if (is_superscript(c)) {
    *end = skip_while(start, is_superscript);
    return LZ_TOKEN_SUPERSCRIPT;
  }
  if (c == '"' || g_str_has_prefix(start, "/*")) {
    while (**end && (c != '"' || **end != '"'))
      *end += (*end)[0] == '\\' && (*end)[1] == '"' ? 2 : 1;
    return **end && ++*end ? LZ_TOKEN_STRING : LZ_TOKEN_BAD;
  }
  for (size_t i = 0; i < G_N_ELEMENTS(spellings); i++)
    if (*start == *spellings[i].text &&
        strncmp(start, spellings[i].text, strlen(spellings[i].text)) == 0) {
      *end = start + strlen(spellings[i].text);
      return spellings[i].kind;
    }
  return LZ_TOKEN_BAD;
}

static bool is_blank(gunichar c) {
  return g_unichar_isspace(c) || c == 0x200b || c == 0xfeff;
}

static const char *skip_blanks(const char *at) {
  for (;;) {
    at = skip_while(at, is_blank);
    const char *end = at[0] == '/' && at[1] == '*' ? strstr(at + 2, "*/") : NULL;
    size_t length = 0;
    const char *meaning = lz_latex_meaning(at, &length);
    if (end)
      at = end + 2;
    else if (meaning && !*meaning)
      at += length;
    else if (at[0] == '/' && at[1] == '/')
      at += strcspn(at, "\n");
    else
      return at;
  }
}

LzToken lz_token_next(LzToken token) {
  const char *start = skip_blanks(token.end);
  token.starts_line = false;
  for (const char *at = token.start; at < start; at = g_utf8_next_char(at), token.column++)
    if (*at == '\n') {
      token.line++;
      token.column = 0;
      token.starts_line = true;
    }
  token.start = start;
  token.kind = scan(start, &token.end);
  return token;
}

LzToken lz_token_first(const char *text) {
  return lz_token_next((LzToken){LZ_TOKEN_END, text, text, .line = 1, .column = 1});
}

bool lz_token_is(LzToken token, const char *word) {
  const size_t length = (size_t)(token.end - token.start);
  return strncmp(token.start, word, length) == 0 && word[length] == '\0';
}

const char *lz_token_text(LzToken token) {
  const size_t length = (size_t)(token.end - token.start);
  return memcpy(lz_value_new(length, NULL), token.start, length);
}

const char *lz_token_string(LzToken token) {
  GString *content = g_string_new(NULL);
  for (const char *at = token.start + 1; at < token.end - 1; at++)
    if (at[0] != '\\' || at[1] != '"')
      g_string_append_c(content, *at);
  return lz_text_finish(content);
}

static char *normalised(LzToken token) {
  char *text = g_strndup(token.start, (gsize)(token.end - token.start));
  if (g_str_is_ascii(text))
    return text;
  g_free(text);
  return g_utf8_normalize(token.start, token.end - token.start, G_NORMALIZE_NFKC);
}

LzName lz_token_name(LzToken token) {
  size_t length = 0;
  g_autofree char *name = normalised(token);
  const char *meaning = lz_latex_meaning(name, &length);
  return lz_name(meaning ? lz_text("%s%s", meaning, name + length) : name);
}

/* The same number without an exponent, and with a digit in front. */
static const char *plain_digits(const char *text) {
  const size_t length = strcspn(text, "eE"), point = MIN(strcspn(text, "."), length);
  const char *exponent = text[length] ? text + length + 1 : "0";
  const gint64 shift = g_str_has_prefix(exponent, "−")
                           ? -g_ascii_strtoll(exponent + strlen("−"), NULL, 10)
                           : g_ascii_strtoll(exponent, NULL, 10);
  if (length > LZ_MAX_DIGITS || shift > LZ_MAX_DIGITS || shift < -LZ_MAX_DIGITS)
    return NULL;
  GString *digits = g_string_new_len(text, (gssize)length);
  if (point < length)
    g_string_erase(digits, (gssize)point, 1);
  gint64 whole = (gint64)point + shift;
  for (; whole < 1; whole++)
    g_string_prepend_c(digits, '0');
  while ((gint64)digits->len < whole)
    g_string_append_c(digits, '0');
  if ((gint64)digits->len > whole)
    g_string_insert_c(digits, whole, '.');
  return lz_text_finish(digits);
}

static const LzTerm *decimal(const char *text) {
  const char *digits = plain_digits(text);
  if (!digits)
    return lz_term_poly(lz_poly_flawed(LZ_FLAW_DIGITS));
  const size_t whole = strcspn(digits, ".");
  const char *fraction = digits + whole + (digits[whole] == '.');
  LZ_RATIONAL(value);
  fmpz_set_str(&value.num, lz_text("%.*s%s", (int)whole, digits, fraction), 10);
  fmpz_set_ui(&value.den, 10);
  fmpz_pow_ui(&value.den, &value.den, strlen(fraction));
  fmpq_canonicalise(&value);
  return lz_term_number(&value, digits);
}

const LzTerm *lz_token_number(LzToken token) {
  LZ_POOL;
  g_autofree char *text = normalised(token);
  if (token.kind != LZ_TOKEN_FRACTION)
    return LZ_KEEP(decimal(text));
  g_auto(GStrv) parts = g_strsplit(text, "⁄", 2);
  return LZ_KEEP(lz_term_new(LZ_TERM_DIV, decimal(parts[0]), decimal(parts[1])));
}
