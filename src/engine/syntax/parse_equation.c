/* Differential equations. One of higher order becomes a system, whose variables are x, x′, …. */
#include "engine/syntax/isolate.h"
#include "engine/syntax/parser.h"

#include <string.h>

static const LzExpression nothing;

bool lz_token_starts_equation(LzToken token) {
  return lz_derivative_at(token, false).name;
}

/* Where dx/dt could be a quotient, it is a derivative only left of an equation's “=”. */
static void find_orders(LzParser *p, LzToken token) {
  for (bool is_left = true; token.kind != LZ_TOKEN_END && !lz_token_ends_block(token);
       token = lz_token_next(token)) {
    is_left = token.starts_line || token.kind == LZ_TOKEN_OPEN_BRACE ||
              token.kind == LZ_TOKEN_COMMA ||
              (is_left && (token.kind < LZ_TOKEN_GE || token.kind > LZ_TOKEN_LT));
    const LzDerivative d = lz_derivative_at(token, is_left);
    if (d.name && d.order > GPOINTER_TO_UINT(g_hash_table_lookup(p->orders, d.name)))
      g_hash_table_insert(p->orders, (void *)d.name, GUINT_TO_POINTER(d.order));
  }
}

unsigned lz_parser_order(LzParser *p, LzName name) {
  if (!p->orders) {
    p->orders = g_hash_table_new(NULL, NULL);
    find_orders(p, p->first);
    if (!p->is_claim && lz_scope_problem(p->scope))
      find_orders(p, *lz_scope_problem(p->scope));
  }
  return GPOINTER_TO_UINT(g_hash_table_lookup(p->orders, name));
}

static void take_through(LzParser *p, LzToken last) {
  p->token = last;
  lz_parser_advance(p);
}

/* The t of (t) or [t], or the 0 of (0) or [0], if one starts at `open`; or else a token of no kind.
 */
static LzToken moment_at(LzToken open) {
  const LzToken inside = lz_token_next(open);
  const bool is_enclosed = (open.kind == LZ_TOKEN_OPEN || open.kind == LZ_TOKEN_OPEN_BOX) &&
                           !open.starts_line && lz_token_next(inside).kind == open.kind + 1;
  return is_enclosed && (lz_token_is(inside, "t") || lz_token_is(inside, "0")) ? inside
                                                                               : (LzToken){0};
}

bool lz_parser_moment(LzParser *p, LzName name, LzName *variable) {
  const LzToken moment = moment_at(p->token);
  if (!moment.start || lz_parser_order(p, name) == 0 || p->inside)
    return false;
  const bool is_start = moment.kind == LZ_TOKEN_NUMBER, is_argument = !p->is_claim && !p->is_part;
  if (is_start && is_argument)
    *variable = lz_name_old(*variable);
  else if (is_start && p->modalities > 0)
    lz_parser_fail(
        p, moment, LZ_ERROR_UNSUPPORTED,
        _("%1$s(0) inside a modality; name that value with an assumption such as a=%1$s"),
        *variable);
  else if (!is_start && p->modalities == 0 && p->is_claim)
    lz_parser_fail(
        p, moment, LZ_ERROR_UNSUPPORTED,
        _("%1$s(t) outside a modality; for the value at the start, write %1$s or %1$s(0)"),
        *variable);
  if (!is_start && p->is_in_equation && !p->timed.start)
    p->timed = moment;
  take_through(p, lz_token_next(moment));
  return true;
}

LzExpression lz_parser_derivative(LzParser *p, LzDerivative d) {
  const LzToken at = p->token;
  LzName variable = lz_name_primed(d.name, d.order);
  if (d.order >= lz_parser_order(p, d.name) || p->inside) {
    if (!p->may_solve || (p->highest.name && p->highest.name != d.name))
      return lz_parser_fail(p, d.variable.start == at.start ? lz_token_next(at) : at,
                            LZ_ERROR_UNSUPPORTED,
                            _("a prime in a formula; primes belong on the left of an equation in a "
                              "modality, as in <{x'=1}> x>0"));
    p->highest = d;
  }
  if (d.names_time && p->is_in_equation && !p->timed.start)
    p->timed = d.variable;
  take_through(p, d.last);
  lz_parser_moment(p, d.name, &variable);
  lz_parser_use(p, variable, LZ_USE_READ);
  return lz_parser_term(p, at, lz_reading_var(p->reading, variable));
}

bool lz_parser_sees_equation(LzParser *p, LzToken token) {
  enum { LONGEST = 200 };
  bool has_one = false;
  for (int i = 0, depth = 0; i < LONGEST && token.kind != LZ_TOKEN_END && depth >= 0;
       i++, token = lz_token_next(token)) {
    const LzDerivative d = lz_derivative_at(token, true);
    has_one |= d.name && d.order >= lz_parser_order(p, d.name);
    /* A bar before the “=” belongs to an absolute value. */
    if (token.kind >= LZ_TOKEN_GE && token.kind <= LZ_TOKEN_FALSE &&
        !(has_one && lz_token_is(token, "|")))
      return has_one && token.kind == LZ_TOKEN_EQ;
    depth += (token.kind == LZ_TOKEN_OPEN_BRACE) - (token.kind == LZ_TOKEN_CLOSE_BRACE);
  }
  return false;
}

/* Sets `*d` to the derivative that the equation is for, and returns its value. */
static const LzTerm *equation(LzParser *p, LzDerivative *d) {
  const LzToken at = p->token;
  *d = lz_derivative_at(at, false);
  const LzToken next = d->name ? lz_token_next(d->last) : at, moment = moment_at(next);
  const LzToken equals = moment.kind == LZ_TOKEN_NAME ? lz_token_next(lz_token_next(moment)) : next;
  if (d->name && (equals.kind == LZ_TOKEN_EQ || !lz_parser_sees_equation(p, at))) {
    if (!p->timed.start && (d->names_time || moment.kind == LZ_TOKEN_NAME))
      p->timed = d->names_time ? d->variable : moment;
    lz_parser_bind(p, d->variable, d->name, LZ_USE_MOVED);
    p->token = equals;
    lz_parser_expect(p, LZ_TOKEN_EQ, _("“=”"));
    const LzToken start = p->token;
    return lz_parser_as_term(p, start, lz_parser_sum(p));
  }
  if (!lz_parser_sees_equation(p, at)) {
    if (at.kind == LZ_TOKEN_NAME && *at.start == 'd' && at.end > at.start + 1 &&
        lz_token_next(at).kind == LZ_TOKEN_SLASH &&
        !lz_token_is(lz_token_next(lz_token_next(at)), "dt"))
      lz_parser_fail(p, at, LZ_ERROR_INPUT,
                     _("a derivative must be by the time t; write x' or dx/dt, and give any other "
                       "independent variable s the equation s'=1"));
    if (at.kind == LZ_TOKEN_NAME && moment_at(lz_token_next(at)).kind == LZ_TOKEN_NUMBER)
      lz_parser_fail(
          p, at, LZ_ERROR_INPUT,
          _("a start does not go among the equations; give it its own field, or write it "
            "first, as in x=1 -> {x'=-x}"));
    return lz_parser_expected(p, _("an equation such as x'=1")).term;
  }
  p->may_solve = true;
  p->highest = (LzDerivative){0};
  const LzTerm *left = lz_parser_as_term(p, at, lz_parser_sum(p));
  lz_parser_expect(p, LZ_TOKEN_EQ, _("“=”"));
  const LzTerm *right = lz_parser_as_term(p, at, p->error ? nothing : lz_parser_sum(p));
  p->may_solve = false;
  *d = p->highest;
  if (!right || !d->name || !lz_parser_bind(p, d->variable, d->name, LZ_USE_MOVED))
    return lz_parser_expected(p, _("an equation such as x'=1")).term;
  const LzName unknown = lz_name_primed(d->name, d->order);
  const LzTerm *rate = lz_isolate(left, right, unknown);
  if (!rate)
    lz_parser_fail(p, at, LZ_ERROR_UNSUPPORTED,
                   _("an equation that is not linear in %s; solve it for that"), unknown);
  return rate;
}

static const LzPair *equation_for(const GPtrArray *equations, LzName name) {
  for (guint i = 0; i < equations->len; i++)
    if (((const LzPair *)equations->pdata[i])->name == name)
      return equations->pdata[i];
  return NULL;
}

/* x′ = x′ says nothing, and is how a system of higher order is printed. */
static void add_equation(LzParser *p, LzToken at, GPtrArray *equations, LzDerivative d,
                         const LzTerm *rate) {
  if (d.order < lz_parser_order(p, d.name) && !p->inside) {
    if (rate->kind != LZ_TERM_VARIABLE || rate->text != lz_name_primed(d.name, d.order))
      lz_parser_fail(p, at, LZ_ERROR_INPUT,
                     _("the claim has %s, so the equation for %s must give that"),
                     lz_name_primed(d.name, lz_parser_order(p, d.name)), d.name);
    if (!equation_for(equations, lz_name_primed(d.name, d.order - 1)))
      g_ptr_array_add(equations, (void *)lz_pair_new(lz_name_primed(d.name, d.order - 1), rate));
    return;
  }
  for (unsigned k = 0; k < d.order; k++) {
    const LzName x = lz_name_primed(d.name, k);
    lz_parser_use(p, x, LZ_USE_MOVED);
    if (!equation_for(equations, x))
      g_ptr_array_add(
          equations,
          (void *)lz_pair_new(x, k + 1 < d.order ? lz_term_var(lz_name_primed(x, 1)) : rate));
    else if (k + 1 == d.order)
      lz_parser_fail(p, at, LZ_ERROR_INPUT, _("two equations for %s; remove one"), d.name);
  }
  lz_parser_term(p, at,
                 equations->len > LZ_MAX_VARIABLES ? lz_term_poly(lz_poly_flawed(LZ_FLAW_VARIABLES))
                                                   : rate);
}

/* Whoever writes dx/dt or x(t) takes t for the time, wherever it stands. So does whoever writes a
 * system with no claim. */
static void add_time(LzParser *p, LzToken place, GPtrArray *equations) {
  const LzName t = lz_name("t");
  const LzPair *own = equation_for(equations, t);
  if (own && !lz_poly_equal(own->term->poly, lz_poly_int(1)))
    lz_parser_fail(p, place, LZ_ERROR_INPUT,
                   _("t is the time here, so its rate is 1; use primes, or another name"));
  if (own)
    return;
  p->timeless = place;
  LzToken spelled = lz_token_first("t");
  spelled.line = place.line;
  spelled.column = place.column;
  if (p->moves_time && lz_parser_bind(p, spelled, t, LZ_USE_MOVED))
    g_ptr_array_add(equations, (void *)lz_pair_new(t, lz_term_int(1)));
}

/* Outside braces, a “;” would be a sequence of programs. */
static bool take_separator(LzParser *p, bool is_enclosed) {
  if (lz_parser_take(p, LZ_TOKEN_COMMA))
    return true;
  const bool is_word =
      p->token.kind == LZ_TOKEN_AND || (is_enclosed && p->token.kind == LZ_TOKEN_SEMICOLON);
  const LzToken next = is_word ? lz_token_next(p->token) : p->token;
  const bool is_next = is_word ? lz_parser_sees_equation(p, next) && lz_token_starts_equation(next)
                               : next.starts_line && (lz_token_starts_equation(next) ||
                                                      lz_parser_sees_equation(p, next));
  if (is_next && is_word)
    lz_parser_advance(p);
  return is_next && !p->error;
}

const LzOde *lz_parser_equations(LzParser *p) {
  const unsigned comparison = p->comparison;
  const bool is_enclosed = p->previous.kind == LZ_TOKEN_OPEN_BRACE ||
                           p->token.start == p->first.start || p->token.start == p->system_at;
  g_autoptr(GPtrArray) equations = g_ptr_array_new();
  p->timed = (LzToken){0};
  p->comparison = 0;
  p->is_in_equation = true;
  do {
    const LzToken at = p->token;
    LzDerivative d;
    const LzTerm *rate = equation(p, &d);
    if (rate)
      add_equation(p, at, equations, d, rate);
  } while (!p->error && take_separator(p, is_enclosed));
  p->is_in_equation = false;
  p->comparison = comparison;
  p->equations_end = p->previous.end;
  if (p->timed.start)
    add_time(p, p->timed, equations);
  else if (p->system_at && !equation_for(equations, lz_name("t")))
    add_time(p, p->previous, equations);
  return p->error ? NULL : lz_ode_new(lz_pairs_from(equations));
}
