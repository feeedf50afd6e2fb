/* What stands inside a modality: an ODE, its domain and its hints. */
#include "engine/syntax/parser.h"

static const LzExpression nothing;

static bool is_leibniz(LzToken token) {
  if (token.kind != LZ_TOKEN_NAME || *token.start != 'd' || token.end == token.start + 1)
    return false;
  const LzToken slash = lz_token_next(token), dt = lz_token_next(slash);
  return slash.kind == LZ_TOKEN_SLASH && lz_token_is(dt, "dt") &&
         lz_token_next(dt).kind == LZ_TOKEN_EQ;
}

bool lz_token_starts_equation(LzToken token) {
  return is_leibniz(token) ||
         (token.kind == LZ_TOKEN_NAME && lz_token_next(token).kind == LZ_TOKEN_PRIME);
}

LzToken lz_token_moved(LzToken token) {
  if (!is_leibniz(token))
    return token;
  token.end = token.start + 1;
  return lz_token_next(token);
}

bool lz_token_is_second_prime(LzToken prime) {
  return lz_token_is(prime, "″") || lz_token_next(prime).kind == LZ_TOKEN_PRIME;
}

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

/* The variable of x' or dx/dt. */
static LzName left_side(LzParser *p) {
  LzToken name = p->token;
  if (!lz_token_starts_equation(name)) {
    if (name.kind == LZ_TOKEN_NAME && *name.start == 'd' &&
        lz_token_next(name).kind == LZ_TOKEN_SLASH &&
        !lz_token_is(lz_token_next(lz_token_next(name)), "dt") && name.end > name.start + 1)
      lz_parser_fail(p, name, LZ_ERROR_INPUT,
                     _("a derivative must be by the time t; write x' or dx/dt, and give any other "
                       "independent variable s the equation s'=1"));
    lz_parser_expected(p, _("an equation such as x'=1"));
    return NULL;
  }
  const bool has_prime = !is_leibniz(name);
  lz_parser_advance(p);
  const bool is_second = lz_token_is_second_prime(p->token);
  lz_parser_advance(p);
  if (!has_prime)
    lz_parser_advance(p);
  name = lz_token_moved(name);
  const LzName x = lz_token_name(name);
  if (name.kind != LZ_TOKEN_NAME)
    lz_parser_fail(p, name, LZ_ERROR_INPUT, _("expected a variable after d"));
  if (is_second)
    lz_parser_fail(p, name, LZ_ERROR_INPUT,
                   _("a higher derivative; write it as a system with a new variable v, as in "
                     "%s'=v, v'=…"),
                   x);
  return lz_parser_bind(p, name, x, LZ_USE_MOVED) ? x : NULL;
}

/* Whoever writes dx/dt takes t for the time, wherever it stands. */
static void add_time(LzParser *p, LzToken leibniz, GPtrArray *equations) {
  const LzName t = lz_name("t");
  for (guint i = 0; i < equations->len; i++) {
    const LzPair *equation = equations->pdata[i];
    if (equation->name != t)
      continue;
    if (!lz_poly_equal(equation->term->poly, lz_poly_int(1)))
      lz_parser_fail(p, leibniz, LZ_ERROR_INPUT,
                     _("t is the time here, so its rate is 1; use primes, or another name"));
    return;
  }
  p->timeless = leibniz;
  if (p->moves_time &&
      lz_parser_bind(p, lz_token_moved(lz_token_next(lz_token_next(leibniz))), t, LZ_USE_MOVED))
    g_ptr_array_add(equations, (void *)lz_pair_new(t, lz_term_int(1)));
}

const LzOde *lz_parser_equations(LzParser *p) {
  const unsigned comparison = p->comparison;
  g_autoptr(GPtrArray) equations = g_ptr_array_new();
  const LzVars *moved = lz_vars_empty();
  LzToken leibniz = {0};
  do {
    const LzToken at = p->token;
    leibniz = !leibniz.start && is_leibniz(at) ? at : leibniz;
    const LzName x = left_side(p);
    if (x && lz_vars_has(moved, x))
      lz_parser_fail(p, at, LZ_ERROR_INPUT, _("two equations for %s; remove one"), x);
    if (!lz_parser_expect(p, LZ_TOKEN_EQ, _("“=”")))
      return NULL;
    const LzToken start = p->token;
    p->comparison = 0;
    const LzTerm *rate = lz_parser_as_term(p, start, lz_parser_sum(p));
    p->comparison = comparison;
    moved = lz_vars_add(moved, x);
    if (!rate ||
        !lz_parser_term(p, start,
                        lz_term_poly(moved->n > LZ_MAX_VARIABLES ? lz_poly_flawed(LZ_FLAW_VARIABLES)
                                                                 : rate->poly))
             .term)
      return NULL;
    g_ptr_array_add(equations, (void *)lz_pair_new(x, rate));
  } while (lz_parser_take(p, LZ_TOKEN_COMMA) ||
           (p->token.starts_line && lz_token_starts_equation(p->token)));
  p->equations_end = p->previous.end;
  if (leibniz.start)
    add_time(p, leibniz, equations);
  return p->error ? NULL : lz_ode_new(lz_pairs_from(equations));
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
