/* The parser's state. */
#include "engine/syntax/parser.h"

#include <string.h>

/* A symbol takes about as much memory as this many polynomial terms. */
enum { NODE = 16 };

static const LzExpression nothing;

void lz_parser_advance(LzParser *p) {
  if (p->comments && strncmp(p->token.end + strspn(p->token.end, " \t"), "//", 2) == 0)
    g_array_append_val(p->comments, p->token);
  p->previous = p->token;
  p->token = lz_token_next(p->token);
}

bool lz_parser_take(LzParser *p, LzTokenKind kind) {
  const bool is_there = !p->error && p->token.kind == kind;
  if (is_there)
    lz_parser_advance(p);
  return is_there;
}

LzExpression lz_parser_expected(LzParser *p, const char *what) {
  if (!p->error)
    lz_token_expected(p->token, &p->error, what);
  return nothing;
}

bool lz_parser_expect(LzParser *p, LzTokenKind kind, const char *what) {
  if (!lz_parser_take(p, kind))
    lz_parser_expected(p, what);
  return !p->error;
}

LzExpression lz_parser_fail(LzParser *p, LzToken at, LzErrorCode code, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *message = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  if (!p->error)
    lz_token_fail(at, &p->error, code, "%s", message);
  return nothing;
}

LzExpression lz_parser_nested(LzParser *p, LzExpression (*parse)(LzParser *p)) {
  if (!p->error && p->depth == LZ_MAX_NESTING)
    lz_token_past_limit(p->token, &p->error, _("nesting"), LZ_MAX_NESTING);
  if (p->error)
    return nothing;
  p->depth++;
  const LzExpression e = parse(p);
  p->depth--;
  return p->error ? nothing : e;
}

static bool accept(LzParser *p, LzToken at, LzFlaw flaw, const LzPoly *poly) {
  g_autoptr(GError) error = NULL;
  p->spent += NODE + (poly ? (gint64)(lz_poly_length(poly) * (1 + poly->symbols->n / 32)) : 0);
  if (!lz_flaw_check(flaw, &error))
    lz_parser_fail(p, at, (LzErrorCode)error->code, "%s", error->message);
  if (p->spent > p->allowance)
    lz_parser_fail(p, at, LZ_ERROR_LIMIT, _("past the limit on what a text may expand to"));
  return !p->error;
}

LzExpression lz_parser_term(LzParser *p, LzToken at, const LzTerm *term) {
  return accept(p, at, term->flaw, term->poly) ? (LzExpression){.term = term} : nothing;
}

LzExpression lz_parser_formula(LzParser *p, LzToken at, const LzFormula *formula) {
  p->spent += formula->written.lhs && !formula->poly ? formula->size : 0;
  return accept(p, at, formula->flaw, formula->poly) ? (LzExpression){.formula = formula} : nothing;
}

const LzTerm *lz_parser_as_term(LzParser *p, LzToken at, LzExpression e) {
  if (!e.term)
    lz_parser_fail(p, at, LZ_ERROR_INPUT, _("expected a term, but found a formula"));
  return p->error ? NULL : e.term;
}

const LzFormula *lz_parser_as_formula(LzParser *p, LzExpression e) {
  if (!e.formula)
    lz_parser_expected(p, _("an operator, or a comparison such as “>= 0”"));
  return p->error ? NULL : e.formula;
}

unsigned lz_parser_use(LzParser *p, LzName name, unsigned uses) {
  uses |= GPOINTER_TO_UINT(g_hash_table_lookup(p->names, name));
  if (uses)
    g_hash_table_insert(p->names, (void *)name, GUINT_TO_POINTER(uses));
  return uses;
}

void lz_parser_note_spelling(LzParser *p, LzToken at) {
  const LzName name = lz_token_name(at), spelling = lz_name(lz_token_text(at));
  const char *first = g_hash_table_lookup(p->spellings, name);
  /* An empty spelling marks a name that has had its warning. */
  if (first && *first && first != spelling)
    lz_parser_warn(p, at, lz_text(_("%s and %s are read as one name"), first, spelling), NULL,
                   NULL);
  if (first != spelling)
    g_hash_table_insert(p->spellings, (void *)name, (void *)(first ? "" : spelling));
}

bool lz_parser_bind(LzParser *p, LzToken at, LzName name, LzUse use) {
  lz_parser_note_spelling(p, at);
  const LzDefinition *definition = lz_scope_find(p->scope, name);
  if ((lz_parser_use(p, name, use) & LZ_USE_CALLED) ||
      (definition && definition->sort != LZ_SORT_VARIABLE))
    lz_parser_fail(p, at, LZ_ERROR_INPUT,
                   _("%s is a constant, so no ODE or quantifier can bind it; declare it under "
                     "ProgramVariables, or use another name"),
                   name);
  return !p->error;
}

bool lz_parser_owns(LzParser *p, LzName name) {
  if (lz_scope_find(p->scope, name) || (!p->is_claim && lz_scope_is_claimed(p->scope, name)) ||
      lz_definition_has_parameter(p->inside, name) ||
      (lz_parser_use(p, name, 0) & (LZ_USE_MOVED | LZ_USE_MOVED_LATER | LZ_USE_QUANTIFIED)))
    return true;
  return lz_parser_order(p, name) > 0 && lz_parser_use(p, name, LZ_USE_MOVED_LATER);
}

bool lz_parser_knows(LzParser *p, const char *text, size_t length) {
  const LzName name = lz_name(lz_text("%.*s", (int)length, text));
  return lz_parser_use(p, name, 0) || lz_scope_find(p->scope, name);
}

void lz_parser_warn(LzParser *p, LzToken place, const char *message, const char *remedy,
                    const LzEdits *edits) {
  enum { MAX_WARNINGS = 256 };
  if (!p->mentions || p->warnings->n == MAX_WARNINGS)
    return;
  LZ_EACH (earlier, p->warnings)
    if (g_str_equal(earlier->message, message))
      return;
  LzWarning *warning = LZ_NEW(LzWarning);
  *warning = (LzWarning){LZ_HOLD(warning, lz_text("%s", message)), place,
                         remedy && edits ? LZ_HOLD(warning, lz_text("%s", remedy)) : NULL,
                         remedy ? LZ_HOLD(warning, edits) : NULL};
  p->warnings = lz_warnings_add(p->warnings, warning);
}

void lz_parser_mention(LzParser *p, LzToken at, LzToken before) {
  const LzMention mention = {at, lz_token_name(at), p->comparison,
                             before.kind == LZ_TOKEN_SLASH || before.kind == LZ_TOKEN_CARET,
                             before.kind == LZ_TOKEN_NUMBER && before.end == at.start};
  if (p->mentions && !lz_definition_has_parameter(p->inside, mention.name))
    g_array_append_val(p->mentions, mention);
}
