/* The functions that jump. All are made of heav, floor, and an `if` with one branch. */
#include "engine/syntax/parser.h"

typedef enum { HEAV, SIGN, FLOOR, CEIL, MOD, IF, NO_JUMP } Jump;

static Jump jump_named(LzName name) {
  static const struct {
    const char *name;
    Jump jump;
  } names[] = {{"heav", HEAV},   {"heaviside", HEAV}, {"sign", SIGN}, {"sgn", SIGN},
               {"floor", FLOOR}, {"ceil", CEIL},      {"mod", MOD},   {"if", IF}};
  for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
    if (g_ascii_strcasecmp(name, names[i].name) == 0)
      return names[i].jump;
  return NO_JUMP;
}

bool lz_parser_sees_jump(LzParser *p, LzName name) {
  return (p->token.kind == LZ_TOKEN_OPEN || p->token.kind == LZ_TOKEN_OPEN_BOX) &&
         jump_named(name) != NO_JUMP && !lz_parser_owns(p, name);
}

static const LzTerm *of(LzTermKind kind, const LzTerm *a) {
  return lz_term_new(kind, a, NULL);
}

static const LzTerm *minus(const LzTerm *a, const LzTerm *b) {
  return !b->is_partial && lz_poly_is_zero(b->poly) ? a : lz_term_new(LZ_TERM_SUB, a, b);
}

/* A term that is positive where `f` has the truth value `holds`, and 0 or less elsewhere. */
static const LzTerm *test_for(const LzFormula *f, bool holds);

/* `value` where `f` has the truth value `holds`, and 0 elsewhere. */
static const LzTerm *where(const LzFormula *f, bool holds, const LzTerm *value) {
  return lz_term_new(LZ_TERM_IF, test_for(f, holds), value);
}

static const LzTerm *test_for_comparison(const LzFormula *f, bool holds) {
  const LzRelation r = f->written.relation;
  const LzTerm *up = minus(f->written.lhs, f->written.rhs),
               *down = minus(f->written.rhs, f->written.lhs);
  if (r == LZ_EQ || r == LZ_NE)
    return (r == LZ_NE) == holds
               ? of(LZ_TERM_ABS, up)
               : lz_term_new(LZ_TERM_MUL, of(LZ_TERM_HEAV, up), of(LZ_TERM_HEAV, down));
  const LzTerm *gap = (r == LZ_GE || r == LZ_GT) == holds ? up : down;
  return (r == LZ_GT || r == LZ_LT) == holds ? gap : of(LZ_TERM_HEAV, gap);
}

static const LzTerm *test_for(const LzFormula *f, bool holds) {
  if (f->written.lhs)
    return test_for_comparison(f, holds);
  if (!f->left)
    return f->body ? test_for(f->body, !holds) : lz_term_int((f->kind == LZ_TRUE) == holds);
  const LzTerm *one = lz_term_int(1);
  return lz_term_new((f->kind == LZ_AND) == holds ? LZ_TERM_MUL : LZ_TERM_ADD,
                     where(f->left, holds, one), where(f->right, holds, one));
}

static bool is_test(const LzFormula *f) {
  return f->written.lhs || f->kind == LZ_TRUE || f->kind == LZ_FALSE ||
         (f->kind == LZ_NOT && is_test(f->body)) ||
         ((f->kind == LZ_AND || f->kind == LZ_OR) && is_test(f->left) && is_test(f->right));
}

static const LzTerm *branch(LzParser *p) {
  lz_parser_expect(p, LZ_TOKEN_COMMA, _("“,”, as in if(x>0, 1, -1)"));
  const LzToken at = p->token;
  return p->error ? NULL : lz_parser_as_term(p, at, lz_parser_nested(p, lz_parser_sum));
}

static const LzTerm *conditional(LzParser *p) {
  const LzTokenKind close = p->token.kind == LZ_TOKEN_OPEN ? LZ_TOKEN_CLOSE : LZ_TOKEN_CLOSE_BOX;
  lz_parser_advance(p);
  const LzToken at = p->token;
  const LzFormula *test = lz_parser_as_formula(p, lz_parser_nested(p, lz_parser_disjunction));
  if (test && !is_test(test))
    lz_parser_fail(p, at, LZ_ERROR_INPUT,
                   _("the test of an if is made of comparisons, joined by &, | and !"));
  const LzTerm *then = branch(p), *otherwise = branch(p);
  lz_parser_expect(p, close, close == LZ_TOKEN_CLOSE ? _("“)”") : _("“]”"));
  if (p->error || !test || !then || !otherwise)
    return NULL;
  return !otherwise->is_partial && lz_poly_is_zero(otherwise->poly)
             ? where(test, true, then)
             : lz_term_new(LZ_TERM_ADD, where(test, true, then), where(test, false, otherwise));
}

static const LzTerm *call(Jump jump, const LzTerms *arguments) {
  const LzTerm *a = arguments->at[0], *b = arguments->at[arguments->n - 1];
  switch (jump) {
  case HEAV: return of(LZ_TERM_HEAV, a);
  case SIGN: return minus(of(LZ_TERM_HEAV, a), of(LZ_TERM_HEAV, of(LZ_TERM_NEG, a)));
  case FLOOR: return of(LZ_TERM_FLOOR, a);
  case CEIL: return of(LZ_TERM_NEG, of(LZ_TERM_FLOOR, of(LZ_TERM_NEG, a)));
  default:
    return minus(a, lz_term_new(LZ_TERM_MUL, b, of(LZ_TERM_FLOOR, lz_term_new(LZ_TERM_DIV, a, b))));
  }
}

LzExpression lz_parser_jump(LzParser *p, LzToken at) {
  const Jump jump = jump_named(lz_token_name(at));
  const LzTerms *arguments = jump == IF ? NULL : lz_parser_arguments(p, at, jump == MOD ? 2 : 1);
  const LzTerm *term = jump == IF ? conditional(p) : arguments ? call(jump, arguments) : NULL;
  return term ? lz_parser_term(p, at, term) : (LzExpression){0};
}
