#include "engine/syntax/isolate.h"

/* Here a NULL term is 0. */

static bool is_literal(const LzTerm *term, long value) {
  return !term->left && lz_poly_equal(term->poly, lz_poly_int(value));
}

static const LzTerm *negated(const LzTerm *term) {
  if (!term || term->kind == LZ_TERM_NEG)
    return term ? term->left : NULL;
  if (term->kind == LZ_TERM_ADD || term->kind == LZ_TERM_SUB)
    return lz_term_new(term->kind == LZ_TERM_ADD ? LZ_TERM_SUB : LZ_TERM_ADD, negated(term->left),
                       term->right);
  return lz_term_new(LZ_TERM_NEG, term, NULL);
}

static const LzTerm *combined(LzTermKind kind, const LzTerm *a, const LzTerm *b) {
  const bool is_sum = kind == LZ_TERM_ADD || kind == LZ_TERM_SUB;
  if (!a || !b)
    return !is_sum ? NULL : a ? a : kind == LZ_TERM_SUB ? negated(b) : b;
  if (!is_sum && is_literal(b, 1))
    return a;
  return kind == LZ_TERM_MUL && is_literal(a, 1) ? b : lz_term_new(kind, a, b);
}

typedef struct {
  bool is_linear;
  const LzTerm *factor, *rest;
} Line;

static Line line_of(const LzTerm *term, LzName unknown) {
  if (!lz_vars_has(term->vars, unknown))
    return (Line){true, NULL, is_literal(term, 0) ? NULL : term};
  if (!term->left)
    return (Line){term->kind == LZ_TERM_VARIABLE, lz_term_int(1), NULL};
  const LzTermKind kind = term->kind;
  const Line a = line_of(term->left, unknown);
  if (kind == LZ_TERM_NEG)
    return (Line){a.is_linear, negated(a.factor), negated(a.rest)};
  if (kind == LZ_TERM_ADD || kind == LZ_TERM_SUB) {
    const Line b = line_of(term->right, unknown);
    return (Line){a.is_linear && b.is_linear, combined(kind, a.factor, b.factor),
                  combined(kind, a.rest, b.rest)};
  }
  if (kind == LZ_TERM_MUL && !lz_vars_has(term->left->vars, unknown)) {
    const Line b = line_of(term->right, unknown);
    return (Line){b.is_linear, combined(kind, term->left, b.factor),
                  combined(kind, term->left, b.rest)};
  }
  if ((kind == LZ_TERM_MUL || kind == LZ_TERM_DIV) && !lz_vars_has(term->right->vars, unknown))
    return (Line){a.is_linear, combined(kind, a.factor, term->right),
                  combined(kind, a.rest, term->right)};
  return (Line){false};
}

const LzTerm *lz_isolate(const LzTerm *left, const LzTerm *right, LzName unknown) {
  const Line a = line_of(left, unknown), b = line_of(right, unknown);
  const LzTerm *factor = combined(LZ_TERM_SUB, a.factor, b.factor);
  const LzTerm *rest = combined(LZ_TERM_SUB, b.rest, a.rest);
  if (!a.is_linear || !b.is_linear || !factor || lz_poly_is_zero(factor->poly))
    return NULL;
  return combined(LZ_TERM_DIV, rest ? rest : lz_term_int(0), factor);
}
