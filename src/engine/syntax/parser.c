/* The parser's state. */
#include "engine/syntax/parser.h"

/* A symbol takes about as much memory as this many polynomial terms. */
enum { NODE = 16 };

static const LzExpression nothing;

void lz_parser_advance(LzParser *p) {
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
  p->spent += NODE + (poly ? (gint64)(lz_poly_length(poly) * (1 + poly->vars->n / 32)) : 0);
  if (flaw != LZ_FLAW_DIVISOR && !lz_flaw_check(flaw, &error))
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
    p->warnings =
        lz_texts_add(p->warnings, lz_text(_("%s and %s are read as one name"), first, spelling));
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

static LzExpression read_body(LzParser *p, LzToken at, const LzDefinition *definition,
                              LzExpression (*parse)(LzParser *p)) {
  void *known = NULL;
  if (g_hash_table_lookup_extended(p->bodies, definition, NULL, &known))
    return known ? *(const LzExpression *)known
                 : lz_parser_fail(p, at, LZ_ERROR_INPUT, _("%s is defined by itself"),
                                  definition->name);
  g_hash_table_insert(p->bodies, (void *)definition, NULL);
  const LzParser outside = *p;
  p->token = definition->body;
  p->inside = definition;
  p->is_in_angles = p->allows_old = false;
  LzExpression *body = LZ_NEW(LzExpression);
  *body = lz_parser_nested(p, parse);
  if (definition->sort == LZ_SORT_REAL)
    lz_parser_as_term(p, definition->body, *body);
  else
    lz_parser_as_formula(p, *body);
  if (p->previous.kind != LZ_TOKEN_SEMICOLON && !lz_parser_take(p, LZ_TOKEN_PERIOD))
    lz_parser_expect(p, LZ_TOKEN_SEMICOLON, _("an operator, or “;”"));
  p->token = outside.token;
  p->previous = outside.previous;
  p->inside = outside.inside;
  p->is_in_angles = outside.is_in_angles;
  p->allows_old = outside.allows_old;
  if (p->error)
    g_hash_table_remove(p->bodies, definition);
  else
    g_hash_table_insert(p->bodies, (void *)definition, body);
  return p->error ? nothing : *body;
}

LzExpression lz_parser_body(LzParser *p, LzToken at, const LzDefinition *definition,
                            LzExpression (*parse)(LzParser *p)) {
  const LzExpression body = read_body(p, at, definition, parse);
  /* Expanding the outer definition would later replace a variable that is not its parameter. */
  LZ_EACH (name, body.term ? body.term->vars : body.formula ? body.formula->free : lz_vars_empty())
    if (lz_definition_has_parameter(p->inside, name) &&
        !lz_definition_has_parameter(definition, name))
      return lz_parser_fail(
          p, at, LZ_ERROR_INPUT,
          _("%s uses the variable %s, which a parameter hides here; rename the parameter"),
          definition->name, name);
  return body;
}
