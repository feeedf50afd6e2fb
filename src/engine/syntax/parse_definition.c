/* Definitions: reading a body, and putting it where the name stands. */
#include "engine/logic/meaning.h"
#include "engine/logic/substitute.h"
#include "engine/syntax/parser.h"

#include <string.h>

static const LzExpression nothing;

typedef struct {
  LzExpression expression;
  const LzVars *fixed; /* the variables that it, or a definition in it, takes for constants */
} Body;

typedef struct {
  guint number;
  LzToken at;
  LzName definition;
} Fixing;

static const LzVars *variables_of(LzExpression e) {
  return e.term ? e.term->vars : e.formula ? e.formula->free : lz_vars_empty();
}

static const Fixing *fixing_since(const LzParser *p, LzName name, guint since) {
  const Fixing *fixing = g_hash_table_lookup(p->fixed, name);
  return fixing && fixing->number > since ? fixing : NULL;
}

/* A function or a predicate depends on its arguments alone. A program, and a formula that is
 * defined without parentheses, stand for their text. */
static const LzVars *fixed_by(const LzParser *p, const LzDefinition *definition, LzExpression body,
                              guint since) {
  const bool is_function = definition->sort == LZ_SORT_REAL ||
                           (definition->sort == LZ_SORT_BOOL && definition->has_parentheses);
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  LZ_EACH (name, variables_of(body))
    if (is_function && !lz_definition_has_parameter(definition, name))
      g_ptr_array_add(names, (void *)name);
  /* These may have cancelled out of the body, which is right only if they are constants. */
  GHashTableIter fixed;
  g_hash_table_iter_init(&fixed, p->fixed);
  for (void *name = NULL; p->n_fixed > since && g_hash_table_iter_next(&fixed, &name, NULL);)
    if (fixing_since(p, name, since))
      g_ptr_array_add(names, name);
  return lz_vars_new((const LzName *)names->pdata, names->len);
}

void lz_parser_check_capture(LzParser *p, const LzVars *bound, guint since) {
  LZ_EACH (name, bound) {
    const Fixing *fixing = p->n_fixed > since ? fixing_since(p, name, since) : NULL;
    if (fixing)
      lz_parser_fail(
          p, fixing->at, LZ_ERROR_UNSUPPORTED,
          _("%1$s is defined with %2$s, which an ODE or a quantifier binds here; for its "
            "present value make %2$s a parameter of %1$s, and for its first value use a "
            "constant, with an assumption"),
          fixing->definition, name);
  }
}

static const Body *read_body(LzParser *p, LzToken at, const LzDefinition *definition,
                             LzExpression (*parse)(LzParser *p)) {
  GHashTable *bodies = p->is_claim ? p->bodies : p->hint_bodies;
  void *known = NULL;
  if (g_hash_table_lookup_extended(bodies, definition, NULL, &known)) {
    if (!known)
      lz_parser_fail(p, at, LZ_ERROR_INPUT, _("%s is defined by itself"), definition->name);
    return known;
  }
  g_hash_table_insert(bodies, (void *)definition, NULL);
  const LzParser outside = *p;
  p->token = definition->body;
  p->inside = definition;
  p->is_in_angles = p->allows_old = false;
  const LzExpression e = lz_parser_nested(p, parse);
  if (definition->sort == LZ_SORT_REAL)
    lz_parser_as_term(p, definition->body, e);
  else
    lz_parser_as_formula(p, e);
  if (p->token.start != definition->end && p->previous.start != definition->end)
    lz_parser_expected(p, _("an operator, or “;”"));
  p->token = outside.token;
  p->previous = outside.previous;
  p->inside = outside.inside;
  p->is_in_angles = outside.is_in_angles;
  p->allows_old = outside.allows_old;
  if (p->error) {
    g_hash_table_remove(bodies, definition);
    return NULL;
  }
  Body *body = LZ_NEW(Body);
  *body = (Body){e, fixed_by(p, definition, e, outside.n_fixed)};
  g_hash_table_insert(bodies, (void *)definition, body);
  return body;
}

LzExpression lz_parser_body(LzParser *p, LzToken at, const LzDefinition *definition,
                            LzExpression (*parse)(LzParser *p)) {
  const Body *body = read_body(p, at, definition, parse);
  if (!body)
    return nothing;
  /* Expanding the outer definition would later replace a variable that is not its parameter. */
  LZ_EACH (name, variables_of(body->expression))
    if (lz_definition_has_parameter(p->inside, name) &&
        !lz_definition_has_parameter(definition, name))
      return lz_parser_fail(
          p, at, LZ_ERROR_INPUT,
          _("%s uses the variable %s, which a parameter hides here; rename the parameter"),
          definition->name, name);
  LZ_EACH (name, body->fixed)
    if (p->is_claim)
      g_hash_table_insert(p->fixed, (void *)name,
                          g_memdup2(&(Fixing){++p->n_fixed, at, definition->name}, sizeof(Fixing)));
  return body->expression;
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

/* Only a plain number may stand before a parenthesis as a factor. */
static void check_no_arguments(LzParser *p, LzToken at, const LzDefinition *definition) {
  if (p->token.kind != LZ_TOKEN_OPEN || p->token.starts_line || p->previous.start != at.start)
    return;
  if (definition->has_parentheses || definition->sort == LZ_SORT_BOOL ||
      lz_token_next(lz_token_next(p->token)).kind == LZ_TOKEN_CLOSE)
    lz_parser_fail(p, at, LZ_ERROR_INPUT,
                   _("%1$s is defined without parameters; give it some, or write %1$s*(…) for a "
                     "product"),
                   definition->name);
  else if (lz_token_next(definition->body).start != definition->end)
    lz_parser_warn_of_product(p, at);
}

static bool may_be_undefined(const LzTerm *term) {
  return lz_meaning_true(lz_compare(term, LZ_EQ, term))->kind == LZ_AND && term->is_partial;
}

/* A claim says that its terms are defined, so none that may not be must get lost. */
static bool drops_partial(const LzDefinition *definition, LzExpression body, const LzTerms *terms) {
  for (size_t i = 0; i < terms->n; i++)
    if (may_be_undefined(terms->at[i]) &&
        !lz_vars_has(variables_of(body), definition->parameters->at[i]->name))
      return true;
  return false;
}

LzExpression lz_parser_expand(LzParser *p, LzToken at, const LzDefinition *definition) {
  const LzTerms *terms = lz_parser_arguments(p, at, definition->parameters->n);
  if (!terms)
    return nothing;
  if (terms->n == 0)
    check_no_arguments(p, at, definition);
  const LzExpression body = lz_parser_body(p, at, definition, lz_parser_expression);
  if (p->error)
    return nothing;

  if (drops_partial(definition, body, terms))
    return lz_parser_fail(
        p, at, LZ_ERROR_UNSUPPORTED,
        _("a quotient or a function as an argument that %s does not depend on; it would no "
          "longer show where it is undefined"),
        definition->name);
  const LzPairs *values = lz_pairs_empty();
  for (size_t i = 0; i < terms->n; i++)
    values =
        lz_pairs_add(values, lz_pair_textual(definition->parameters->at[i]->name, terms->at[i]));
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
