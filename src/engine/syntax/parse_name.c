/* What a name stands for: a variable, a built-in function, or a definition. */
#include "engine/logic/substitute.h"
#include "engine/syntax/parser.h"

#include <string.h>

static const LzExpression nothing;

/* `n` arguments in parentheses. A function without parameters may leave those out. */
static const LzTerms *arguments(LzParser *p, LzToken name, size_t n) {
  const LzTerms *terms = lz_terms_empty();
  if (n == 0 && (p->token.kind != LZ_TOKEN_OPEN || lz_token_next(p->token).kind != LZ_TOKEN_CLOSE))
    return terms;
  const char *count =
      lz_text(g_dngettext(GETTEXT_PACKAGE, "%s takes %zu argument", "%s takes %zu arguments", n),
              lz_token_text(name), n);
  lz_parser_expect(p, LZ_TOKEN_OPEN, lz_text(_("“(”, because %s"), count));
  for (size_t i = 0; i < n && !p->error; i++) {
    if (i > 0)
      lz_parser_expect(p, LZ_TOKEN_COMMA, lz_text(_("“,”, because %s"), count));
    const LzToken at = p->token;
    terms = lz_terms_add(terms, lz_parser_as_term(p, at, lz_parser_nested(p, lz_parser_sum)));
  }
  return lz_parser_expect(p, LZ_TOKEN_CLOSE, lz_text(_("“)”, because %s"), count)) ? terms : NULL;
}

static LzExpression built_in(LzParser *p, LzToken at, LzTermKind kind) {
  const LzTerms *terms = arguments(p, at, kind == LZ_TERM_ABS ? 1 : 2);
  if (!terms)
    return nothing;
  return lz_parser_term(p, at, lz_term_new(kind, terms->at[0], terms->n > 1 ? terms->at[1] : NULL));
}

static LzExpression old_value(LzParser *p, LzToken at) {
  const LzTerms *terms = arguments(p, at, 1);
  if (!terms)
    return nothing;
  const LzPairs *values = lz_pairs_empty();
  LZ_EACH (name, terms->at[0]->vars)
    values = lz_pairs_add(values, lz_pair_new(name, lz_term_var(lz_name_old(name))));
  return lz_parser_term(p, at, lz_term_substitute(terms->at[0], values));
}

/* About how many bytes these print as. A definition shares its body, and printing does not. */

static gint64 term_bytes(const LzTerm *t) {
  if (!t || t->left)
    return t ? 1 + term_bytes(t->left) + term_bytes(t->right) : 0;
  const fmpq_mpoly_struct *p = t->poly->flint;
  return t->text ? (gint64)strlen(t->text)
                 : (gint64)(lz_poly_length(t->poly) *
                            (8 + (fmpq_height_bits(p->content) +
                                  (ulong)labs(fmpz_mpoly_max_bits(p->zpoly))) /
                                     3));
}

static gint64 formula_bytes(const LzFormula *f) {
  if (!f || f->written.lhs)
    return f ? term_bytes(f->written.lhs) + term_bytes(f->written.rhs) : 0;
  gint64 bytes = 1 + formula_bytes(f->left) + formula_bytes(f->right) + formula_bytes(f->body) +
                 formula_bytes(f->domain);
  LZ_EACH (equation, f->ode ? f->ode->equations : NULL)
    bytes += term_bytes(equation->term);
  return bytes;
}

static LzExpression expanded(LzParser *p, LzToken at, LzExpression e) {
  enum { BYTES_PER_UNIT = 8 };
  p->spent += (term_bytes(e.term) + formula_bytes(e.formula)) / BYTES_PER_UNIT;
  return e.term ? lz_parser_term(p, at, e.term) : lz_parser_formula(p, at, e.formula);
}

static LzExpression expand(LzParser *p, LzToken at, const LzDefinition *definition) {
  const LzTerms *terms = arguments(p, at, definition->parameters->n);
  if (!terms)
    return nothing;
  const LzExpression body = lz_parser_body(p, at, definition, lz_parser_expression);
  if (p->error)
    return nothing;

  const LzPairs *values = lz_pairs_empty();
  for (size_t i = 0; i < terms->n; i++)
    values = lz_pairs_add(values, lz_pair_new(definition->parameters->at[i]->name, terms->at[i]));
  /* Each symbol is built again, with a polynomial that may be as long as the arguments' product. */
  gint64 length = 1;
  LZ_EACH (term, terms)
    length = MAX(length, (gint64)lz_poly_length(term->poly));
  p->spent += terms->n > 0 ? (length + 16) * (body.term ? body.term->size : body.formula->size) : 0;
  if (!lz_parser_term(p, at, lz_term_int(0)).term)
    return nothing;
  if (body.term)
    return expanded(p, at, (LzExpression){.term = lz_term_substitute(body.term, values)});
  g_autoptr(GError) clash = NULL;
  const LzFormula *instance = lz_formula_substitute(body.formula, values, &clash);
  return instance ? expanded(p, at, (LzExpression){.formula = instance})
                  : lz_parser_fail(p, at, LZ_ERROR_UNSUPPORTED, _("%s cannot be expanded: %s"),
                                   definition->name, clash->message);
}

static LzExpression variable(LzParser *p, LzToken at, LzName name, const LzDefinition *definition) {
  const bool is_applied = p->token.kind == LZ_TOKEN_OPEN && !p->token.starts_line;
  const unsigned uses = lz_parser_use(p, name, 0);
  const LzToken inside = is_applied ? lz_token_next(p->token) : at;
  if (is_applied && inside.kind == LZ_TOKEN_CLOSE) {
    arguments(p, at, 0);
    if (lz_definition_has_parameter(p->inside, name) ||
        (lz_parser_use(p, name, LZ_USE_CALLED) & (LZ_USE_MOVED | LZ_USE_QUANTIFIED)))
      return lz_parser_fail(p, at, LZ_ERROR_INPUT,
                            _("%s() is a constant, but %s is also a variable; rename one"), name,
                            name);
  } else if (is_applied &&
             (definition || uses || lz_token_is(inside, "t") || inside.kind == LZ_TOKEN_NUMBER) &&
             lz_token_next(inside).kind == LZ_TOKEN_CLOSE) {
    return lz_parser_fail(p, at, LZ_ERROR_UNSUPPORTED,
                          _("the function %1$s(%2$s); write %1$s for a variable, with its start "
                            "among the assumptions, or %1$s*%2$s for a product"),
                          name, lz_token_text(inside));
  } else if (is_applied && !definition && !lz_definition_has_parameter(p->inside, name) &&
             !(uses & LZ_USE_MOVED)) {
    return lz_parser_fail(p, at, LZ_ERROR_UNSUPPORTED,
                          _("the function %s, which is not a polynomial that the file defines; if "
                            "a product is meant, write %s*(…)"),
                          name, name);
  }
  lz_parser_use(p, name, LZ_USE_READ);
  return lz_parser_term(p, at, lz_reading_var(p->reading, name));
}

LzExpression lz_parser_name(LzParser *p) {
  const LzToken at = p->token;
  const LzName name = lz_token_name(at);
  const LzDefinition *definition =
      lz_definition_has_parameter(p->inside, name) ? NULL : lz_scope_find(p->scope, name);
  lz_parser_note_spelling(p, at);
  lz_parser_advance(p);
  if (definition && definition->has_body && definition->sort != LZ_SORT_PROGRAM)
    return expand(p, at, definition);
  if (p->token.kind == LZ_TOKEN_OPEN && (!definition || definition->parameters->n > 0)) {
    if (g_str_equal(name, "abs") || g_str_equal(name, "min") || g_str_equal(name, "max"))
      return built_in(p, at,
                      name[0] == 'a'   ? LZ_TERM_ABS
                      : name[1] == 'i' ? LZ_TERM_MIN
                                       : LZ_TERM_MAX);
    if (g_str_equal(name, "old") && p->allows_old)
      return old_value(p, at);
  }
  if (definition && (definition->parameters->n > 0 || definition->sort > LZ_SORT_REAL))
    return lz_parser_fail(p, at, LZ_ERROR_UNSUPPORTED,
                          _("%s is not defined as a term or a formula"), name);
  return variable(p, at, name, definition);
}
