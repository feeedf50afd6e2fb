/* The parser's entry points, and the checks that need the whole text. */
#include "engine/syntax/parse.h"

#include "engine/logic/substitute.h"
#include "engine/syntax/parser.h"

#include <string.h>

static LzParser parser_at(LzToken token, const LzScope *scope, LzReading *reading) {
  reading = reading ? reading : lz_reading_new(0);
  return (LzParser){.first = token,
                    .token = token,
                    .reading = reading,
                    .scope = scope,
                    .bodies = g_hash_table_new(NULL, NULL),
                    .hint_bodies = g_hash_table_new(NULL, NULL),
                    .fixed = g_hash_table_new_full(NULL, NULL, NULL, g_free),
                    .allowance = MIN(reading->allowance, LZ_FORMULA_ALLOWANCE),
                    .names = g_hash_table_new(NULL, NULL),
                    .spellings = g_hash_table_new(NULL, NULL),
                    .exponents = g_array_new(FALSE, FALSE, sizeof(LzToken)),
                    .hints = lz_formulas_empty(),
                    .warnings = lz_warnings_empty()};
}

/* Only now is it known whether the e of 2e-3 is also a variable. */
static void check_exponents(LzParser *p) {
  for (guint i = 0; i < p->exponents->len && !p->error; i++) {
    const LzToken number = g_array_index(p->exponents, LzToken, i);
    const char *e = strpbrk(number.start, "eE");
    if (lz_parser_knows(p, e, 1) || lz_parser_knows(p, e, (size_t)(number.end - e)))
      lz_parser_fail(p, number, LZ_ERROR_INPUT,
                     _("%s has two readings, because %c is a variable; write the number as a "
                       "decimal, or the product with *"),
                     lz_token_text(number), *e);
  }
}

static void parser_clear(LzParser *p) {
  g_hash_table_unref(p->bodies);
  g_hash_table_unref(p->hint_bodies);
  g_hash_table_unref(p->fixed);
  g_hash_table_unref(p->names);
  g_hash_table_unref(p->spellings);
  g_array_unref(p->exponents);
  g_clear_pointer(&p->orders, g_hash_table_unref);
  g_clear_pointer(&p->mentions, g_array_unref);
  g_clear_pointer(&p->clocks, g_array_unref);
  g_clear_pointer(&p->comments, g_array_unref);
}

static bool parser_finish(LzParser *p, GError **error) {
  check_exponents(p);
  p->reading->allowance -= p->spent;
  parser_clear(p);
  if (p->error)
    g_propagate_error(error, p->error);
  return !p->error;
}

/* Only at the end is it known whether a text with dx/dt speaks of t. It is then read again. */
static const LzFormula *read_formula(LzParser *p) {
  if (p->is_claim) {
    p->mentions = g_array_new(FALSE, FALSE, sizeof(LzMention));
    p->clocks = g_array_new(FALSE, FALSE, sizeof(LzStoppedClock));
    p->comments = g_array_new(FALSE, FALSE, sizeof(LzToken));
  }
  const LzFormula *formula = lz_parser_as_formula(p, lz_parser_expression(p));
  const LzName t = lz_name("t");
  if (!formula || p->moves_time || !p->timeless.start ||
      !((lz_parser_use(p, t, 0) & LZ_USE_READ) || lz_vars_has(formula->free, t)))
    return formula;
  LzParser again = parser_at(p->first, p->scope, p->reading);
  again.is_claim = p->is_claim;
  again.is_part = p->is_part;
  again.allows_old = p->allows_old;
  again.system_at = p->system_at;
  again.moves_time = true;
  parser_clear(p);
  *p = again;
  return read_formula(p);
}

static void warn(LzParser *p, const LzFormula *claim) {
  const LzVars *assumed = lz_vars_empty();
  const LzFormula *rest = claim;
  for (; rest->kind == LZ_IMPLY || rest->var; rest = rest->var ? rest->body : rest->right)
    assumed = rest->var ? assumed : lz_vars_union(assumed, rest->left->free);
  lz_parser_warn_of_comments(p);
  if (!p->system_at)
    lz_parser_warn_of_time(p, claim, assumed);
  lz_parser_warn_of_names(p, claim, assumed, rest->free);
}

static const LzStatement *read_statement(LzToken *token, const char *system_at,
                                         const LzScope *scope, LzReading *reading, GError **error) {
  LZ_POOL;
  LzParser p = parser_at(*token, scope, reading);
  p.system_at = system_at;
  p.is_claim = true;
  const LzFormula *formula = read_formula(&p);
  if (p.token.kind != LZ_TOKEN_END && !lz_token_ends_block(p.token))
    lz_parser_expected(&p, _("an operator, or the end of the formula"));
  if (formula && p.euler.start &&
      lz_vars_has(lz_vars_union(formula->free, lz_formula_bound(formula)), lz_name("e")))
    lz_parser_fail(&p, p.euler, LZ_ERROR_INPUT,
                   _("this has two readings, because e is also a variable; write exp(…), or rename "
                     "the variable"));
  if (formula && !p.error)
    warn(&p, formula);
  if (!parser_finish(&p, error))
    return NULL;
  *token = p.token;
  const LzTexts *messages = lz_texts_empty();
  LZ_EACH (warning, p.warnings)
    messages = lz_texts_add(messages, warning->message);
  LzStatement *statement = LZ_NEW(LzStatement);
  *statement =
      (LzStatement){LZ_HOLD(statement, formula), LZ_HOLD(statement, p.hints),
                    LZ_HOLD(statement, p.warnings), LZ_HOLD(statement, messages), system_at};
  return LZ_KEEP(statement);
}

const LzStatement *lz_parse_statement(LzToken *token, const LzScope *scope, LzReading *reading,
                                      GError **error) {
  return read_statement(token, NULL, scope, reading, error);
}

static bool opens_modality(LzToken token) {
  const LzToken next = lz_token_next(token);
  return token.kind == LZ_TOKEN_OPEN_DIAMOND ||
         (token.kind == LZ_TOKEN_OPEN_BOX && next.kind == LZ_TOKEN_OPEN_BRACE) ||
         (token.kind == LZ_TOKEN_LT && next.kind == LZ_TOKEN_OPEN_BRACE);
}

/* Where the equations start, if the text looks like a system; or else NULL. */
static const char *find_system(LzToken first, const LzScope *scope) {
  LzToken at = first;
  int depth = 0;
  for (LzToken t = first; t.kind != LZ_TOKEN_END && !lz_token_ends_block(t); t = lz_token_next(t)) {
    if (opens_modality(t))
      return NULL;
    depth += (t.kind == LZ_TOKEN_OPEN || t.kind == LZ_TOKEN_OPEN_BRACE) -
             (t.kind == LZ_TOKEN_CLOSE || t.kind == LZ_TOKEN_CLOSE_BRACE);
    at = t.kind == LZ_TOKEN_IMPLY && depth <= 0 && at.start == first.start ? lz_token_next(t) : at;
  }
  LzParser p = parser_at(first, scope, NULL);
  p.is_claim = true;
  const bool is_system = at.kind == LZ_TOKEN_OPEN_BRACE || lz_token_starts_equation(at) ||
                         (at.kind != LZ_TOKEN_OPEN_BOX && at.kind != LZ_TOKEN_FORALL &&
                          at.kind != LZ_TOKEN_EXISTS && lz_parser_sees_equation(&p, at));
  parser_clear(&p);
  return is_system ? at.start : NULL;
}

/* What can be read as a claim is one, except for a lone dx/dt=…, which is no quotient. */
const LzStatement *lz_parse_problem(LzToken *token, const LzScope *scope, LzReading *reading,
                                    GError **error) {
  LzToken first = *token;
  g_autoptr(GError) fault = NULL;
  const LzStatement *claim = lz_parse_statement(token, scope, reading, &fault);
  const bool may_be_system =
      !claim || (!claim->formula->has_modality && lz_token_starts_equation(first));
  const char *system_at = may_be_system ? find_system(first, scope) : NULL;
  if (!system_at || (claim && system_at != first.start)) {
    if (fault)
      g_propagate_error(error, g_steal_pointer(&fault));
    return claim;
  }
  const LzStatement *system =
      read_statement(&first, system_at, scope, reading, claim ? NULL : error);
  *token = system ? first : *token;
  return system ? system : claim;
}

typedef enum { FORMULA, PART, TERM, EQUATIONS } Wanted;

static const void *parse_whole(const char *text, Wanted wanted, const LzScope *scope,
                               LzReading *reading, GError **error) {
  LZ_POOL;
  if (!g_utf8_validate(text, -1, NULL))
    return LZ_FAIL_NULL(error, LZ_ERROR_INPUT, _("this is not UTF-8 text"));
  LzParser p = parser_at(lz_token_first(text), scope, reading);
  const LzToken start = p.token;
  p.allows_old = true;
  p.is_part = wanted == PART;
  const void *result = NULL;
  if (wanted == EQUATIONS)
    result = lz_parser_equations(&p);
  else if (wanted == TERM)
    result = lz_parser_as_term(&p, start, lz_parser_expression(&p));
  else
    result = read_formula(&p);
  lz_parser_expect(&p, LZ_TOKEN_END, _("an operator, or the end of the text"));
  return parser_finish(&p, error) ? LZ_KEEP(result) : NULL;
}

const LzFormula *lz_parse_formula(const char *text, const LzScope *scope, LzReading *reading,
                                  GError **error) {
  return parse_whole(text, FORMULA, scope, reading, error);
}

const LzFormula *lz_parse_part(const char *text, const LzScope *scope, GError **error) {
  return parse_whole(text, PART, scope, NULL, error);
}

const LzTerm *lz_parse_term(const char *text, const LzScope *scope, LzReading *reading,
                            GError **error) {
  return parse_whole(text, TERM, scope, reading, error);
}

const LzOde *lz_parse_equations(const char *text, const LzScope *scope, LzReading *reading,
                                GError **error) {
  return parse_whole(text, EQUATIONS, scope, reading, error);
}
