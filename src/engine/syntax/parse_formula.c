/* Formulas: comparisons, prefixes and connectives. */
#include "engine/syntax/parser.h"

static const LzExpression nothing;

static LzExpression connect(LzParser *p, LzToken at, LzFormulaKind kind, const LzFormula *left,
                            LzExpression right) {
  return lz_parser_as_formula(p, right)
             ? lz_parser_formula(p, at, lz_connect(kind, left, right.formula))
             : nothing;
}

static bool is_relation(LzTokenKind kind) {
  return kind >= LZ_TOKEN_GE && kind <= LZ_TOKEN_LT;
}

/* Whether what stands from `token` up to the next connective is a formula rather than a term. */
static bool is_formula_ahead(const LzParser *p, LzToken token) {
  for (int depth = 0; depth >= 0; token = lz_token_next(token)) {
    const LzDefinition *definition =
        token.kind == LZ_TOKEN_NAME ? lz_scope_find(p->scope, lz_token_name(token)) : NULL;
    if (is_relation(token.kind) || (definition && definition->sort == LZ_SORT_BOOL) ||
        token.kind == LZ_TOKEN_NOT ||
        (token.kind >= LZ_TOKEN_FORALL && token.kind <= LZ_TOKEN_FALSE) ||
        token.kind == LZ_TOKEN_OPEN_BOX || token.kind == LZ_TOKEN_OPEN_DIAMOND)
      return true;
    depth += (token.kind == LZ_TOKEN_OPEN) - (token.kind == LZ_TOKEN_CLOSE);
    const bool is_in_term = (token.kind >= LZ_TOKEN_NAME && token.kind <= LZ_TOKEN_PRIME) ||
                            token.kind == LZ_TOKEN_OPEN || token.kind == LZ_TOKEN_CLOSE ||
                            (token.kind == LZ_TOKEN_COMMA && depth > 0);
    if (!is_in_term || lz_token_ends_block(token))
      return depth > 0 && token.kind == LZ_TOKEN_IMPLIED;
  }
  return false;
}

/* In x<-1 the arrow is < and a minus. After a whole comparison it is that only before a term. */
static void split_arrow(LzParser *p, bool is_first, int direction) {
  if (p->token.kind != LZ_TOKEN_IMPLIED || *p->token.start != '<')
    return;
  const LzToken next = lz_token_next(p->token);
  if (is_first || !is_formula_ahead(p, next)) {
    p->token.kind = LZ_TOKEN_LT;
    p->token.end = p->token.start + 1;
  } else if (direction < 0 && next.start == p->token.end) {
    lz_parser_fail(p, p->token, LZ_ERROR_INPUT,
                   _("this has two readings; write “< -” to compare, or “<- ” for an implication"));
  }
}

static LzExpression chain(LzParser *p) {
  LzExpression side = lz_parser_sum(p), whole = side;
  if (side.term && (p->token.kind == LZ_TOKEN_IN || lz_token_is(p->token, "in")))
    return lz_parser_interval(p, side.term);
  int direction = 0;
  unsigned line = 0; /* of the last relation */
  for (unsigned n = 0; side.term && !p->error; n++) {
    split_arrow(p, n == 0, direction);
    const LzToken at = p->token;
    if (!is_relation(at.kind) || (n > 0 && p->is_in_angles && at.kind == LZ_TOKEN_GT))
      break;
    if (n > 0 && at.kind == LZ_TOKEN_EQ && *at.end == '>')
      return lz_parser_fail(p, at, LZ_ERROR_INPUT, _("write -> for an implication"));
    const LzRelation relation = (LzRelation)(at.kind - LZ_TOKEN_GE);
    const int turn = relation == LZ_NE ? 2 : relation == LZ_EQ ? 0 : relation < LZ_EQ ? 1 : -1;
    if (n > 0 && (turn != direction || turn == 2))
      return lz_parser_fail(p, at, LZ_ERROR_INPUT,
                            _("a chain of comparisons must run one way; join these with &"));
    if (n > 0 && at.line > line && !at.starts_line)
      lz_parser_warn(p, at,
                     _("these lines are read as one chain of comparisons; for two "
                       "conditions, put & between them"),
                     NULL, NULL);
    direction = turn;
    lz_parser_advance(p);
    const LzToken start = p->token;
    const LzTerm *left = side.term;
    line = start.line;
    side = lz_parser_sum(p);
    if (!lz_parser_as_term(p, start, side))
      return nothing;
    const LzExpression link =
        lz_parser_formula(p, at, lz_reading_compare(p->reading, left, relation, side.term));
    whole = n == 0 ? link : connect(p, at, LZ_AND, whole.formula, link);
    p->was_chain = n > 0;
  }
  return p->error ? nothing : whole;
}

static LzExpression comparison(LzParser *p) {
  const unsigned outer = p->comparison;
  /* A parenthesis at the start of a side belongs to the comparison around it. */
  p->comparison = p->previous.kind == LZ_TOKEN_OPEN && outer ? outer : ++p->n_comparisons;
  const LzExpression e = chain(p);
  p->comparison = outer;
  return e;
}

static LzExpression prefixed(LzParser *p);

static const LzFormula *operand(LzParser *p) {
  return lz_parser_as_formula(p, lz_parser_nested(p, prefixed));
}

static LzExpression quantified(LzParser *p, LzFormulaKind kind) {
  const LzToken at = p->token;
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  do {
    const LzToken name = p->token;
    if (lz_parser_expect(p, LZ_TOKEN_NAME, _("a variable")) && p->allows_old &&
        lz_token_is(name, "old") && *name.end == '(' &&
        lz_token_next(lz_token_next(p->token)).kind == LZ_TOKEN_CLOSE) {
      lz_parser_advance(p);
      g_ptr_array_add(names, (void *)lz_name_old(lz_token_name(p->token)));
      lz_parser_expect(p, LZ_TOKEN_NAME, _("a variable"));
      lz_parser_advance(p);
    } else if (!p->error && lz_parser_bind(p, name, lz_token_name(name), LZ_USE_QUANTIFIED)) {
      g_ptr_array_add(names, (void *)lz_token_name(name));
    }
    if (names->len > LZ_MAX_VARIABLES && !p->error)
      lz_token_past_limit(name, &p->error, _("variables"), LZ_MAX_VARIABLES);
  } while (lz_parser_take(p, LZ_TOKEN_COMMA));
  /* After ∀x. the quantifier usually reaches to the end, and here it does not. */
  if (p->token.kind == LZ_TOKEN_PERIOD || p->token.kind == LZ_TOKEN_COLON ||
      (is_relation(p->token.kind) && p->token.kind != LZ_TOKEN_LT))
    return lz_parser_expected(p, _("a formula in parentheses, as in \\forall x (x>0 -> …)"));
  if (p->token.kind == LZ_TOKEN_PRIME)
    return lz_parser_fail(p, p->token, LZ_ERROR_UNSUPPORTED,
                          _("a quantifier over a primed variable"));
  const LzToken start = p->token;
  const guint n_fixed = p->n_fixed;
  LzExpression e = {.formula = operand(p)};
  if (e.formula && p->is_claim) {
    const LzVars *bound = lz_vars_new((const LzName *)names->pdata, names->len);
    lz_parser_check_capture(p, bound, n_fixed);
    lz_parser_warn_of_reach(p, start, bound, false);
  }
  for (guint i = names->len; i > 0 && e.formula; i--)
    e = lz_parser_formula(p, at, lz_quantify(kind, names->pdata[i - 1], e.formula));
  return e;
}

static void note_stopped_clocks(LzParser *p, const LzFormula *program, const LzFormula *body,
                                LzStoppedClock clock) {
  static const char *const names[] = {"t", "time"};
  for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
    clock.name = lz_name(names[i]);
    clock.is_in_field = false;
    LZ_EACH (equation, program->ode->equations)
      clock.is_in_field |= lz_vars_has(equation->term->vars, clock.name);
    if (!lz_vars_has(program->ode->moved, clock.name) &&
        (lz_vars_has(program->free, clock.name) || lz_vars_has(body->free, clock.name)))
      g_array_append_val(p->clocks, clock);
  }
}

static LzExpression modal(LzParser *p) {
  const LzToken at = p->token;
  const guint n_fixed = p->n_fixed, n_mentions = p->mentions ? p->mentions->len : 0;
  lz_parser_advance(p);
  const bool was_in_angles = p->is_in_angles;
  const bool is_bare = at.kind == LZ_TOKEN_LT && p->token.kind != LZ_TOKEN_OPEN_BRACE;
  p->is_in_angles = is_bare;
  p->modalities++;
  const LzFormula *program = lz_parser_nested(p, lz_parser_program).formula;
  p->is_in_angles = was_in_angles;
  if (at.kind == LZ_TOKEN_OPEN_BOX)
    lz_parser_expect(p, LZ_TOKEN_CLOSE_BOX, _("“]”"));
  else if (!lz_parser_take(p, LZ_TOKEN_CLOSE_DIAMOND))
    lz_parser_expect(p, LZ_TOKEN_GT, at.kind == LZ_TOKEN_LT ? _("“>”") : _("“⟩”"));
  p->was_chain = false;
  const LzToken start = p->token;
  const char *equations_end = p->equations_end;
  const LzFormula *body = operand(p);
  p->modalities--;
  if (!body)
    return nothing;
  if (p->is_claim) {
    lz_parser_check_capture(p, program->ode->moved, n_fixed);
    lz_parser_warn_of_reach(p, start, program->ode->moved, true);
    note_stopped_clocks(p, program, body,
                        (LzStoppedClock){.end = equations_end, .first_mention = n_mentions});
  }
  if (is_bare && p->was_chain && program->domain->kind != LZ_TRUE)
    return lz_parser_fail(p, at, LZ_ERROR_INPUT,
                          _("this has two readings, because it is not clear which > ends the "
                            "domain; add braces, as in <{x'=1 & x>0}> x>1"));
  return lz_parser_formula(p, at,
                           lz_modality(at.kind == LZ_TOKEN_OPEN_BOX ? LZ_BOX : LZ_DIAMOND,
                                       program->ode, program->domain, body));
}

static LzExpression bare_system(LzParser *p) {
  const LzToken at = p->token;
  const guint n_fixed = p->n_fixed;
  p->modalities++;
  const LzFormula *program = lz_parser_nested(p, lz_parser_program).formula;
  p->modalities--;
  if (!program)
    return nothing;
  lz_parser_check_capture(p, program->ode->moved, n_fixed);
  if (p->token.kind != LZ_TOKEN_END && !lz_token_ends_block(p->token))
    return lz_parser_expected(p, _("an operator, “,”, “&” or the end of the equations"));
  return lz_parser_formula(p, at,
                           lz_modality(LZ_DIAMOND, program->ode, program->domain, lz_false()));
}

static LzExpression prefixed(LzParser *p) {
  const LzToken at = p->token;
  if (at.start == p->system_at && p->modalities == 0)
    return bare_system(p);
  if (lz_parser_take(p, LZ_TOKEN_NOT)) {
    const LzFormula *body = operand(p);
    return body ? lz_parser_formula(p, at, lz_not(body)) : nothing;
  }
  if (lz_parser_take(p, LZ_TOKEN_FORALL) || lz_parser_take(p, LZ_TOKEN_EXISTS))
    return quantified(p, at.kind == LZ_TOKEN_FORALL ? LZ_FORALL : LZ_EXISTS);
  if (lz_parser_take(p, LZ_TOKEN_TRUE) || lz_parser_take(p, LZ_TOKEN_FALSE))
    return lz_parser_formula(p, at, at.kind == LZ_TOKEN_TRUE ? lz_true() : lz_false());
  if (at.kind == LZ_TOKEN_OPEN_BOX || at.kind == LZ_TOKEN_OPEN_DIAMOND || at.kind == LZ_TOKEN_LT)
    return modal(p);
  return comparison(p);
}

static LzExpression series(LzParser *p, LzTokenKind connective, LzFormulaKind kind,
                           LzExpression (*item)(LzParser *p)) {
  LzExpression e = item(p);
  while (p->token.kind == connective && lz_parser_as_formula(p, e)) {
    const LzToken at = p->token;
    lz_parser_advance(p);
    e = connect(p, at, kind, e.formula, item(p));
  }
  return p->error ? nothing : e;
}

static LzExpression conjunction(LzParser *p) {
  return series(p, LZ_TOKEN_AND, LZ_AND, prefixed);
}

LzExpression lz_parser_disjunction(LzParser *p) {
  return series(p, LZ_TOKEN_OR, LZ_OR, conjunction);
}

/* Commas may join the claim's own assumptions, as in x=1, y=0 -> …. A digit on both sides of one is
 * a decimal comma. */
static LzExpression assumptions(LzParser *p) {
  LzExpression e = lz_parser_disjunction(p);
  const LzToken first = p->token;
  if (p->depth > 0 || !(p->is_claim || p->is_part))
    return e;
  while (e.formula && p->token.kind == LZ_TOKEN_COMMA &&
         !(g_ascii_isdigit(p->token.start[-1]) && g_ascii_isdigit(*p->token.end))) {
    const LzToken at = p->token;
    lz_parser_advance(p);
    e = connect(p, at, LZ_AND, e.formula, lz_parser_disjunction(p));
  }
  if (p->token.start != first.start && p->token.kind != LZ_TOKEN_IMPLY && p->is_claim)
    return lz_parser_fail(p, first, LZ_ERROR_INPUT,
                          _("commas may join only the assumptions before ->; write &"));
  return e;
}

static LzExpression implication(LzParser *p) {
  const LzExpression e = assumptions(p);
  const LzToken at = p->token;
  if (at.kind != LZ_TOKEN_IMPLY || !lz_parser_as_formula(p, e))
    return e;
  if (p->depth == 0 && (e.formula->kind != LZ_OR || e.formula->written.lhs))
    p->assumptions_end = p->previous.end;
  lz_parser_advance(p);
  return connect(p, at, LZ_IMPLY, e.formula, lz_parser_nested(p, implication));
}

static LzExpression reverse_implication(LzParser *p) {
  LzExpression e = implication(p);
  while (p->token.kind == LZ_TOKEN_IMPLIED && lz_parser_as_formula(p, e)) {
    const LzToken at = p->token;
    lz_parser_advance(p);
    const LzFormula *condition = lz_parser_as_formula(p, implication(p));
    e = condition ? connect(p, at, LZ_IMPLY, condition, e) : nothing;
  }
  return e;
}

LzExpression lz_parser_expression(LzParser *p) {
  LzExpression e = reverse_implication(p);
  const LzToken at = p->token;
  if (at.kind == LZ_TOKEN_EQUIV && lz_parser_as_formula(p, e)) {
    lz_parser_advance(p);
    e = connect(p, at, LZ_EQUIV, e.formula, reverse_implication(p));
  }
  if (p->token.kind == LZ_TOKEN_EQUIV)
    return lz_parser_fail(p, p->token, LZ_ERROR_INPUT, _("<-> does not chain; add parentheses"));
  return p->error ? nothing : e;
}
