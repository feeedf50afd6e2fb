/* The parser's entry points, and the checks that need the whole text. */
#include "engine/logic/substitute.h"
#include "engine/syntax/parser.h"

#include <string.h>

static LzParser parser_at(LzToken token, const LzScope *scope, LzReading *reading) {
  reading = reading ? reading : lz_reading_new(0);
  return (LzParser){.token = token,
                    .reading = reading,
                    .scope = scope,
                    .bodies = g_hash_table_new(NULL, NULL),
                    .allowance = MIN(reading->allowance, LZ_FORMULA_ALLOWANCE),
                    .names = g_hash_table_new(NULL, NULL),
                    .spellings = g_hash_table_new(NULL, NULL),
                    .exponents = g_array_new(FALSE, FALSE, sizeof(LzToken)),
                    .divisions = g_array_new(FALSE, FALSE, sizeof(LzDivision)),
                    .hints = lz_formulas_empty(),
                    .warnings = lz_texts_empty()};
}

static bool exists(LzParser *p, const char *text, size_t length) {
  const LzName name = lz_name(lz_text("%.*s", (int)length, text));
  return lz_parser_use(p, name, 0) || lz_scope_find(p->scope, name);
}

/* Only now is it known whether the e of 2e-3 is also a variable. */
static void check_exponents(LzParser *p) {
  for (guint i = 0; i < p->exponents->len && !p->error; i++) {
    const LzToken number = g_array_index(p->exponents, LzToken, i);
    const char *e = strpbrk(number.start, "eE");
    if (exists(p, e, 1) || exists(p, e, (size_t)(number.end - e)))
      lz_parser_fail(p, number, LZ_ERROR_INPUT,
                     _("%s has two readings, because %c is a variable; write the number as a "
                       "decimal, or the product with *"),
                     lz_token_text(number), *e);
  }
}

/* Whoever writes dx/dt takes t for the time, wherever it stands. */
static void check_time(LzParser *p) {
  const LzName t = lz_name("t");
  if (p->timeless.start && (lz_parser_use(p, t, 0) & LZ_USE_READ))
    lz_parser_fail(p, p->timeless, LZ_ERROR_INPUT,
                   _("t would be a constant here; for it to be the time, add dt/dt = 1"));
}

static bool parser_finish(LzParser *p, GError **error) {
  check_exponents(p);
  check_time(p);
  p->reading->allowance -= p->spent;
  g_hash_table_unref(p->bodies);
  g_hash_table_unref(p->names);
  g_hash_table_unref(p->spellings);
  g_array_unref(p->exponents);
  g_array_unref(p->divisions);
  if (p->error)
    g_propagate_error(error, p->error);
  return !p->error;
}

static void warn_about(LzParser *p, LzName name) {
  enum { LONGEST_PRODUCT = 40 };
  if (lz_scope_find(p->scope, name))
    return;
  if (g_str_equal(name, "π") || g_str_equal(name, "pi")) {
    p->warnings = lz_texts_add(
        p->warnings, lz_text(_("%s is read as a variable, which may have any value"), name));
    return;
  }
  const bool may_be_product =
      !(lz_parser_use(p, name, 0) & LZ_USE_MOVED) && strlen(name) <= LONGEST_PRODUCT;
  for (const char *rest = g_utf8_next_char(name); *rest && may_be_product;
       rest = g_utf8_next_char(rest))
    if (exists(p, name, (size_t)(rest - name)) && exists(p, rest, strlen(rest))) {
      p->warnings = lz_texts_add(
          p->warnings, lz_text(_("%s is read as one name; for the product, write %.*s*%s"), name,
                               (int)(rest - name), name, rest));
      return;
    }
  if (lz_scope_declares_names(p->scope))
    p->warnings = lz_texts_add(p->warnings, lz_text(_("%s is not declared"), name));
}

static LzToken moving_division(const LzParser *p, const LzFormula *formula, LzToken otherwise) {
  const LzVars *bound = formula && formula->flaw ? lz_formula_bound(formula) : lz_vars_empty();
  for (guint i = 0; i < p->divisions->len; i++)
    if (lz_vars_common(g_array_index(p->divisions, LzDivision, i).vars, bound))
      return g_array_index(p->divisions, LzDivision, i).slash;
  return otherwise;
}

const LzStatement *lz_parse_statement(LzToken *token, const LzScope *scope, LzReading *reading,
                                      GError **error) {
  LZ_POOL;
  LzParser p = parser_at(*token, scope, reading);
  const LzFormula *formula = lz_parser_as_formula(&p, lz_parser_expression(&p));
  if (p.token.kind != LZ_TOKEN_END && !lz_token_ends_block(p.token))
    lz_parser_expected(&p, _("an operator, or the end of the formula"));
  if (!p.error)
    LZ_EACH (name, formula->free)
      warn_about(&p, name);
  const LzToken division = moving_division(&p, formula, *token);
  if (!parser_finish(&p, error))
    return NULL;
  *token = p.token;
  LzStatement *statement = LZ_NEW(LzStatement);
  *statement = (LzStatement){LZ_HOLD(statement, formula), LZ_HOLD(statement, p.hints),
                             LZ_HOLD(statement, p.warnings), division};
  return LZ_KEEP(statement);
}

typedef enum { FORMULA, TERM, EQUATIONS } Wanted;

static const void *parse_whole(const char *text, Wanted wanted, const LzScope *scope,
                               LzReading *reading, GError **error) {
  LZ_POOL;
  if (!g_utf8_validate(text, -1, NULL))
    return LZ_FAIL_NULL(error, LZ_ERROR_INPUT, _("this is not UTF-8 text"));
  LzParser p = parser_at(lz_token_first(text), scope, reading);
  const LzToken start = p.token;
  p.allows_old = true;
  const void *result = NULL;
  if (wanted == EQUATIONS)
    result = lz_parser_equations(&p);
  else if (wanted == TERM)
    result = lz_parser_as_term(&p, start, lz_parser_expression(&p));
  else
    result = lz_parser_as_formula(&p, lz_parser_expression(&p));
  lz_parser_expect(&p, LZ_TOKEN_END, _("an operator, or the end of the text"));
  return parser_finish(&p, error) ? LZ_KEEP(result) : NULL;
}

const LzFormula *lz_parse_formula(const char *text, const LzScope *scope, LzReading *reading,
                                  GError **error) {
  return parse_whole(text, FORMULA, scope, reading, error);
}

const LzTerm *lz_parse_term(const char *text, const LzScope *scope, LzReading *reading,
                            GError **error) {
  return parse_whole(text, TERM, scope, reading, error);
}

const LzOde *lz_parse_equations(const char *text, const LzScope *scope, LzReading *reading,
                                GError **error) {
  return parse_whole(text, EQUATIONS, scope, reading, error);
}

LzName lz_name_old(LzName name) {
  return lz_name_of_old(name) ? name : lz_name(lz_text("old(%s)", name));
}

LzName lz_name_of_old(LzName old) {
  const int prefix = (int)strlen("old(");
  return g_str_has_prefix(old, "old(")
             ? lz_name(lz_text("%.*s", (int)strlen(old) - prefix - 1, old + prefix))
             : NULL;
}
