/* What a name stands for: a variable, a function, or a definition. */
#include "engine/logic/substitute.h"
#include "engine/syntax/parser.h"

static const LzExpression nothing;

const LzTerms *lz_parser_arguments(LzParser *p, LzToken name, size_t n) {
  const bool is_square = n > 0 && p->token.kind == LZ_TOKEN_OPEN_BOX;
  const LzTerms *terms = lz_terms_empty();
  if (n == 0 && (p->token.kind != LZ_TOKEN_OPEN || lz_token_next(p->token).kind != LZ_TOKEN_CLOSE))
    return terms;
  const char *count =
      lz_text(g_dngettext(GETTEXT_PACKAGE, "%s takes %zu argument", "%s takes %zu arguments", n),
              lz_token_text(name), n);
  lz_parser_expect(p, is_square ? LZ_TOKEN_OPEN_BOX : LZ_TOKEN_OPEN,
                   lz_text(_("“(”, because %s"), count));
  for (size_t i = 0; i < n && !p->error; i++) {
    if (i > 0)
      lz_parser_expect(p, LZ_TOKEN_COMMA, lz_text(_("“,”, because %s"), count));
    const LzToken at = p->token;
    terms = lz_terms_add(terms, lz_parser_as_term(p, at, lz_parser_nested(p, lz_parser_sum)));
  }
  return lz_parser_expect(p, is_square ? LZ_TOKEN_CLOSE_BOX : LZ_TOKEN_CLOSE,
                          is_square ? _("“]”") : lz_text(_("“)”, because %s"), count))
             ? terms
             : NULL;
}

static LzExpression old_value(LzParser *p, LzToken at) {
  const LzTerms *terms = lz_parser_arguments(p, at, 1);
  if (!terms)
    return nothing;
  const LzPairs *values = lz_pairs_empty();
  LZ_EACH (name, terms->at[0]->vars)
    values = lz_pairs_add(values, lz_pair_new(name, lz_term_var(lz_name_old(name))));
  return lz_parser_term(p, at, lz_term_substitute(terms->at[0], values));
}

/* Whether the parenthesis at `open` looks like an argument: one with the time, a negative number
 * or, after a power, a single name or number. */
static bool looks_like_argument(LzToken open, bool follows_power) {
  enum { LONGEST = 12 };
  LzToken token = lz_token_next(open);
  const bool is_negative = token.kind == LZ_TOKEN_MINUS;
  token = is_negative ? lz_token_next(token) : token;
  if ((is_negative || follows_power) && lz_token_next(token).kind == LZ_TOKEN_CLOSE)
    return true;
  for (int i = 0; i < LONGEST && token.kind >= LZ_TOKEN_NAME && token.kind <= LZ_TOKEN_CARET;
       i++, token = lz_token_next(token))
    if (lz_token_is(token, "t"))
      return true;
  return false;
}

/* As in x(t-1) and f^2(x). */
static void check_product(LzParser *p, LzToken at) {
  const LzToken open = lz_token_after_power(p->token);
  const bool follows_power = open.start != p->token.start;
  if (open.kind != LZ_TOKEN_OPEN || open.starts_line || p->previous.start != at.start)
    return;
  const LzName name = lz_token_name(at);
  const bool is_new = !lz_parser_use(p, name, 0) && !lz_scope_find(p->scope, name) &&
                      !lz_definition_has_parameter(p->inside, name);
  if (!looks_like_argument(open, follows_power) && !(is_new && !lz_parser_owns(p, name)))
    return;
  const LzToken inside = lz_token_next(open);
  if (lz_token_is(inside, "t") && lz_token_next(inside).kind == LZ_TOKEN_CLOSE)
    lz_parser_fail(p, at, LZ_ERROR_UNSUPPORTED,
                   _("the function %1$s(%2$s); write %1$s for a variable, with its start "
                     "among the assumptions, or %1$s*%2$s for a product"),
                   lz_token_name(at), "t");
  lz_parser_warn_of_product(p, at);
}

/* Whether the parenthesis at `open` holds one sum, unlike most arguments. */
static bool holds_sum(LzToken open) {
  enum { LONGEST = 60 };
  bool is_sum = false;
  LzToken token = lz_token_next(lz_token_next(open));
  for (int i = 0, depth = lz_token_next(open).kind == LZ_TOKEN_OPEN;
       i < LONGEST && token.kind != LZ_TOKEN_END; i++, token = lz_token_next(token)) {
    if (depth == 0 && (token.kind == LZ_TOKEN_CLOSE || token.kind == LZ_TOKEN_COMMA))
      return is_sum && token.kind == LZ_TOKEN_CLOSE;
    is_sum |= depth == 0 && (token.kind == LZ_TOKEN_PLUS || token.kind == LZ_TOKEN_MINUS);
    depth += (token.kind == LZ_TOKEN_OPEN) - (token.kind == LZ_TOKEN_CLOSE);
  }
  return false;
}

/* Books write μ(1−x²) and rN(1−N/K) in equations, and keep a few letters for functions. */
static bool is_coefficient(LzParser *p, LzName name) {
  const char *second = g_utf8_next_char(name);
  const bool is_symbol = !second[strspn(second, "_0123456789")] &&
                         !g_utf8_strchr("fghuFGHUVφψ", -1, g_utf8_get_char(name));
  return p->is_in_equation && p->is_claim && !p->inside && holds_sum(p->token) &&
         !looks_like_argument(p->token, false) &&
         (is_symbol || (*second && lz_parser_order(p, lz_name(second)) > 0));
}

static LzExpression variable(LzParser *p, LzToken at, LzName name, const LzDefinition *definition) {
  const bool is_applied = p->token.kind == LZ_TOKEN_OPEN && !p->token.starts_line;
  const unsigned uses = lz_parser_use(p, name, 0);
  const LzToken inside = is_applied ? lz_token_next(p->token) : at;
  if (is_applied && inside.kind == LZ_TOKEN_CLOSE) {
    lz_parser_arguments(p, at, 0);
    if (lz_definition_has_parameter(p->inside, name) ||
        (lz_parser_use(p, name, LZ_USE_CALLED) & (LZ_USE_MOVED | LZ_USE_QUANTIFIED)))
      return lz_parser_fail(p, at, LZ_ERROR_INPUT,
                            _("%s() is a constant, but %s is also a variable; rename one"), name,
                            name);
  } else if (is_applied &&
             (definition || uses || lz_token_is(inside, "t") || inside.kind == LZ_TOKEN_NUMBER) &&
             lz_token_next(inside).kind == LZ_TOKEN_CLOSE) {
    return lz_parser_fail(p, at, LZ_ERROR_UNSUPPORTED,
                          _("the function %1$s(%2$s); write %1$s for a variable, with its start "
                            "among the assumptions, or %1$s*%2$s for a product"),
                          name, lz_token_text(inside));
  } else if (is_applied && (definition ? definition->has_parentheses
                                       : !lz_definition_has_parameter(p->inside, name) &&
                                             !(uses & LZ_USE_MOVED) && !is_coefficient(p, name))) {
    return lz_parser_fail(p, at, LZ_ERROR_UNSUPPORTED,
                          _("the function %s is not defined; if "
                            "a product is meant, write %s*(…)"),
                          name, name);
  }
  check_product(p, at);
  lz_parser_use(p, name, LZ_USE_READ);
  return lz_parser_term(p, at, lz_reading_var(p->reading, name));
}

/* The np. of np.sin(x). */
static bool take_library(LzParser *p) {
  static const char *const libraries[] = {"np", "numpy", "math", "Math", "sp", "sympy", "jnp"};
  if (*p->token.end != '.' || !g_ascii_isalpha(p->token.end[1]))
    return false;
  for (size_t i = 0; i < G_N_ELEMENTS(libraries); i++)
    if (lz_token_is(p->token, libraries[i])) {
      p->token = lz_token_next(lz_token_next(p->token));
      return true;
    }
  return false;
}

LzExpression lz_parser_name(LzParser *p) {
  const LzToken before = p->previous;
  const bool is_qualified = take_library(p);
  const LzToken at = p->token;
  const LzName name = lz_token_name(at);
  const LzDefinition *definition =
      lz_definition_has_parameter(p->inside, name) ? NULL : lz_scope_find(p->scope, name);
  lz_parser_note_spelling(p, at);
  lz_parser_advance(p);
  if (is_qualified)
    return lz_parser_library_name(p, at);
  if (definition && definition->is_implicit)
    return lz_parser_fail(p, at, LZ_ERROR_UNSUPPORTED,
                          _("the function %s, which is defined implicitly; give it a variable and "
                            "an equation of its own"),
                          name);
  if (definition && definition->has_body && definition->sort != LZ_SORT_PROGRAM)
    return lz_parser_expand(p, at, definition);
  if (p->token.kind == LZ_TOKEN_OPEN && p->allows_old && g_str_equal(name, "old") &&
      (!definition || definition->parameters->n > 0))
    return old_value(p, at);
  const LzPoly *quotient = p->is_claim ? NULL : lz_scope_quotient(p->scope, name);
  if (quotient)
    return lz_parser_term(p, at, lz_term_poly(quotient));
  LzExpression application = nothing;
  if (lz_parser_function(p, at, definition, &application))
    return application;
  if (definition && (definition->parameters->n > 0 || definition->sort > LZ_SORT_REAL))
    return lz_parser_fail(p, at, LZ_ERROR_UNSUPPORTED,
                          _("%s is not defined as a term or a formula"), name);
  lz_parser_mention(p, at, before);
  LzName meant = name;
  if (lz_parser_moment(p, name, &meant)) {
    lz_parser_use(p, meant, LZ_USE_READ);
    return lz_parser_term(p, at, lz_reading_var(p->reading, meant));
  }
  return variable(p, at, name, definition);
}
