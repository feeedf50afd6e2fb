/* What stands inside a modality: an ODE, its domain and its hints. */
#include "engine/syntax/parser.h"

static const LzExpression nothing;

/* The part of hybrid programs that starts at `token`, or NULL. */
static const char *other_construct(LzToken token) {
  LzToken next = lz_token_next(token);
  next = next.kind == LZ_TOKEN_PRIME ? lz_token_next(next) : next;
  if (token.kind == LZ_TOKEN_NAME && next.kind == LZ_TOKEN_ASSIGN)
    return _("an assignment");
  if (lz_token_is(token, "if"))
    return _("a conditional");
  switch (token.kind) {
  case LZ_TOKEN_QUESTION: return _("a test");
  case LZ_TOKEN_TIMES: return _("a loop");
  case LZ_TOKEN_CHOICE: return _("a choice");
  case LZ_TOKEN_CARET: return _("a game");
  default: return NULL;
  }
}

static LzExpression unsupported(LzParser *p, const char *construct) {
  return lz_parser_fail(p, p->token, LZ_ERROR_UNSUPPORTED,
                        _("%s; a modality can hold one ODE and nothing else"), construct);
}

static LzExpression ode_with_domain(LzParser *p) {
  const LzToken at = p->token;
  const LzOde *ode = lz_parser_equations(p);
  const LzFormula *domain = lz_parser_take(p, LZ_TOKEN_AND)
                                ? lz_parser_as_formula(p, lz_parser_expression(p))
                                : lz_true();
  if (p->error)
    return nothing;

  return lz_parser_formula(p, at, lz_box(ode, domain, lz_true()));
}

/* Moves to the comma or the parenthesis that ends an argument. */
static void skip_argument(LzParser *p) {
  for (int depth = 0; p->token.kind != LZ_TOKEN_END && !lz_token_ends_block(p->token);
       lz_parser_advance(p)) {
    const LzTokenKind kind = p->token.kind;
    if (depth == 0 && (kind == LZ_TOKEN_COMMA || kind == LZ_TOKEN_CLOSE))
      return;
    depth += kind == LZ_TOKEN_OPEN || kind == LZ_TOKEN_OPEN_BRACE;
    depth -= kind == LZ_TOKEN_CLOSE || kind == LZ_TOKEN_CLOSE_BRACE;
  }
}

/* A hint is no part of the claim, so one that cannot be used is dropped with a warning. */
static void hint(LzParser *p) {
  enum { MAX_HINTS = 256 };
  const LzToken start = p->token;
  const LzParser outside = *p;
  p->allows_old = true;
  p->is_claim = false;
  const LzFormula *formula = lz_parser_as_formula(p, lz_parser_nested(p, lz_parser_expression));
  p->allows_old = outside.allows_old;
  p->is_claim = outside.is_claim;
  p->equations_end = outside.equations_end;
  if (formula && p->hints->n < MAX_HINTS)
    p->hints = lz_formulas_include(p->hints, formula);
  else if (formula)
    lz_parser_warn(p, start, lz_text(_("hints after the first %d are ignored"), MAX_HINTS), NULL,
                   NULL);
  if (g_error_matches(p->error, LZ_ERROR, LZ_ERROR_UNSUPPORTED) && p->warnings->n < MAX_HINTS) {
    lz_parser_warn(p, start, lz_text(_("a hint is ignored: %s"), p->error->message), NULL, NULL);
    g_clear_error(&p->error);
    p->token = start;
    skip_argument(p);
  }
}

static void annotations(LzParser *p) {
  while (lz_parser_take(p, LZ_TOKEN_AT)) {
    const bool is_invariant = lz_token_is(p->token, "invariant");
    if (!is_invariant && p->token.kind == LZ_TOKEN_NAME)
      lz_parser_warn(
          p, p->token,
          lz_text(_("@%s is ignored; hints are written @invariant(…)"), lz_token_text(p->token)),
          NULL, NULL);
    lz_parser_expect(p, LZ_TOKEN_NAME, _("“invariant”"));
    lz_parser_expect(p, LZ_TOKEN_OPEN, _("“(”"));
    for (bool more = !p->error; more; more = lz_parser_take(p, LZ_TOKEN_COMMA))
      (is_invariant ? hint : skip_argument)(p);
    lz_parser_expect(p, LZ_TOKEN_CLOSE, _("“,” or “)”"));
  }
}

static LzExpression single_program(LzParser *p) {
  const LzToken at = p->token;
  if (lz_parser_take(p, LZ_TOKEN_OPEN_BRACE)) {
    p->is_in_angles = false;
    const LzExpression e = lz_parser_nested(p, lz_parser_program);
    lz_parser_expect(p, LZ_TOKEN_CLOSE_BRACE, _("an operator, “,”, “&” or “}”"));
    annotations(p);
    return e;
  }
  if (other_construct(at))
    return unsupported(p, other_construct(at));
  const LzDefinition *definition =
      at.kind == LZ_TOKEN_NAME ? lz_scope_find(p->scope, lz_token_name(at)) : NULL;
  if (definition && definition->sort == LZ_SORT_PROGRAM && definition->has_body) {
    if (definition->parameters->n > 0)
      return unsupported(p, _("a program with parameters"));
    lz_parser_advance(p);
    p->equations_end = NULL;
    return lz_parser_body(p, at, definition, lz_parser_program);
  }
  if (at.kind == LZ_TOKEN_NAME && lz_token_next(at).kind == LZ_TOKEN_SEMICOLON)
    return unsupported(p, _("a program that is not defined"));
  return ode_with_domain(p);
}

LzExpression lz_parser_program(LzParser *p) {
  const bool is_definition = p->inside && p->token.start == p->inside->body.start;
  const LzExpression e = single_program(p);
  if (p->error || (lz_parser_take(p, LZ_TOKEN_SEMICOLON) && is_definition))
    return p->error ? nothing : e;
  if (other_construct(p->token))
    return unsupported(p, other_construct(p->token));
  if (p->token.kind == LZ_TOKEN_OPEN_BRACE ||
      (p->token.kind == LZ_TOKEN_NAME && p->previous.kind == LZ_TOKEN_SEMICOLON))
    return unsupported(p, _("a sequence of programs"));
  return e;
}
