#include "engine/syntax/scope.h"

#include "engine/derivation/divisor.h"
#include "engine/logic/substitute.h"

struct LzScope {
  const LzScope *outer;
  GHashTable *definitions;
  GHashTable *imports; /* name → LzImport; NULL while there is none */
  LzImport wildcard;
  const LzVars *claimed; /* this and `quotients` are NULL until the claim is read */
  const LzBindings *quotients;
  LzToken problem;
};

static void clear(void *value) {
  LzScope *scope = value;
  g_hash_table_unref(scope->definitions);
  g_clear_pointer(&scope->imports, g_hash_table_unref);
}

LzScope *lz_scope_new(const LzScope *outer, const char *text) {
  LzScope *scope = lz_value_new(sizeof(LzScope), clear);
  *scope = (LzScope){LZ_HOLD(scope, outer), g_hash_table_new(NULL, NULL)};
  LZ_HOLD(scope, text);
  return scope;
}

const LzDefinition *lz_scope_find(const LzScope *scope, LzName name) {
  const LzDefinition *own = scope ? g_hash_table_lookup(scope->definitions, name) : NULL;
  return own || !scope ? own : lz_scope_find(scope->outer, name);
}

LzImport lz_scope_import(const LzScope *scope, LzName name) {
  LzImport wildcard = LZ_IMPORT_NONE;
  for (; scope; scope = scope->outer) {
    const void *named = scope->imports ? g_hash_table_lookup(scope->imports, name) : NULL;
    if (named)
      return (LzImport)GPOINTER_TO_UINT(named);
    wildcard = MAX(wildcard, scope->wildcard);
  }
  return wildcard;
}

bool lz_scope_declares_names(const LzScope *scope) {
  return scope &&
         (g_hash_table_size(scope->definitions) > 0 || lz_scope_declares_names(scope->outer));
}

bool lz_token_ends_block(LzToken token) {
  return token.kind == LZ_TOKEN_NAME && lz_token_is(token, "End") &&
         lz_token_next(token).kind == LZ_TOKEN_PERIOD;
}

static bool take(LzToken *token, LzTokenKind kind) {
  const bool is_there = token->kind == kind;
  if (is_there)
    *token = lz_token_next(*token);
  return is_there;
}

static bool take_sort(LzToken *token, LzSort *sort) {
  if (lz_token_is(*token, "Real") || lz_token_is(*token, "R"))
    *sort = LZ_SORT_REAL;
  else if (lz_token_is(*token, "Bool") || lz_token_is(*token, "B"))
    *sort = LZ_SORT_BOOL;
  else if (lz_token_is(*token, "HP"))
    *sort = LZ_SORT_PROGRAM;
  else
    return false;
  return take(token, LZ_TOKEN_NAME);
}

/* After the opening parenthesis. Older files give a parameter's type and no name. */
static const LzPairs *read_parameters(LzToken *token, GError **error) {
  const LzPairs *parameters = lz_pairs_empty();
  const LzVars *names = lz_vars_empty();
  while (!take(token, LZ_TOKEN_CLOSE)) {
    LzSort sort = LZ_SORT_REAL;
    const LzToken start = *token;
    if ((parameters->n > 0 && !take(token, LZ_TOKEN_COMMA)) || !take_sort(token, &sort) ||
        sort != LZ_SORT_REAL) {
      lz_token_expected(*token, error, _("a parameter such as “Real x”, or “)”"));
      return NULL;
    }
    const LzName name =
        token->kind == LZ_TOKEN_NAME ? lz_token_name(*token) : lz_vars_fresh(names, ".");
    take(token, LZ_TOKEN_NAME);
    if (lz_vars_has(names, name) || names->n == LZ_MAX_VARIABLES) {
      lz_token_fail(start, error, LZ_ERROR_INPUT, _("a parameter repeats, or there are too many"));
      return NULL;
    }
    names = lz_vars_add(names, name);
    parameters = lz_pairs_add(parameters, lz_pair_new(name, lz_term_var(name)));
  }
  return parameters;
}

static bool starts_declaration(LzToken token) {
  if (token.kind != LZ_TOKEN_NAME)
    return false;
  LzSort sort = LZ_SORT_REAL;
  const LzToken word = token;
  if (!take_sort(&token, &sort) &&
      !((lz_token_is(word, "import") || lz_token_is(word, "implicit")) &&
        take(&token, LZ_TOKEN_NAME)))
    return false;
  /* R and B may also be variables, with an equation on the next line. */
  return token.kind == LZ_TOKEN_NAME && !lz_token_ends_block(token) &&
         !(word.end == word.start + 1 && token.starts_line);
}

/* The semicolon of <a;> and the comma of <x'=1, y'=1> are within a formula. */
static bool ends_body(LzToken token) {
  if (token.kind != LZ_TOKEN_SEMICOLON && token.kind != LZ_TOKEN_COMMA)
    return token.kind == LZ_TOKEN_PERIOD;
  const LzToken next = lz_token_next(token);
  if (token.kind == LZ_TOKEN_SEMICOLON)
    return next.kind != LZ_TOKEN_GT && next.kind != LZ_TOKEN_CLOSE_DIAMOND;
  const LzTokenKind second = lz_token_next(next).kind;
  return second != LZ_TOKEN_PRIME && second != LZ_TOKEN_SLASH;
}

/* Whether `name` starts a definition that lacks its type, and follows one that lacks its end. */
static bool starts_definition(LzToken previous, LzToken name, LzSort sort) {
  if (name.kind != LZ_TOKEN_NAME || name.start == previous.end || name.start == previous.start)
    return false;
  const LzTokenKind next = lz_token_next(name).kind;
  const bool follows_operand = previous.kind == LZ_TOKEN_NAME || previous.kind == LZ_TOKEN_NUMBER ||
                               previous.kind == LZ_TOKEN_CLOSE;
  return next == LZ_TOKEN_DEFINE || (sort != LZ_SORT_PROGRAM && follows_operand &&
                                     (next == LZ_TOKEN_EQ || next == LZ_TOKEN_EQUIV ||
                                      next == LZ_TOKEN_OPEN || next == LZ_TOKEN_NAME));
}

/* Moves to the mark that ends a declaration; where that is missing, no further than the next. */
static void skip_body(LzToken *token, LzSort sort) {
  LzToken previous = *token;
  bool follows_binder = false;
  for (int depth = 0; token->kind != LZ_TOKEN_END && !lz_token_ends_block(*token);
       previous = *token, *token = lz_token_next(*token)) {
    if (depth <= 0 &&
        (ends_body(*token) || (!follows_binder && starts_definition(previous, *token, sort))))
      return;
    if (starts_declaration(*token)) {
      *token = previous.kind == LZ_TOKEN_SEMICOLON ? previous : *token;
      return;
    }
    depth += token->kind == LZ_TOKEN_OPEN || token->kind == LZ_TOKEN_OPEN_BRACE ||
             token->kind == LZ_TOKEN_OPEN_BOX;
    depth -= token->kind == LZ_TOKEN_CLOSE || token->kind == LZ_TOKEN_CLOSE_BRACE ||
             token->kind == LZ_TOKEN_CLOSE_BOX;
    follows_binder = (token->kind == LZ_TOKEN_FORALL || token->kind == LZ_TOKEN_EXISTS) &&
                     lz_token_next(*token).kind == LZ_TOKEN_NAME;
    if (follows_binder)
      for (*token = lz_token_next(*token); lz_token_next(*token).kind == LZ_TOKEN_COMMA;)
        *token = lz_token_next(lz_token_next(*token));
  }
}

/* The << … >> that gives a function by a formula. */
static bool skip_interpretation(LzToken *token) {
  if (!g_str_has_prefix(token->start, "<<"))
    return false;
  while (token->kind != LZ_TOKEN_END && !lz_token_ends_block(*token) &&
         !g_str_has_prefix(token->start, ">>"))
    *token = lz_token_next(*token);
  take(token, LZ_TOKEN_GT);
  take(token, LZ_TOKEN_GT);
  return true;
}

static bool read_name(LzScope *scope, LzToken *token, LzSort sort, bool is_implicit,
                      GError **error) {
  const LzToken name = *token;
  if (!take(token, LZ_TOKEN_NAME))
    return lz_token_expected(name, error, _("a name"));
  if (g_hash_table_size(scope->definitions) == LZ_MAX_ITEMS)
    return lz_token_past_limit(name, error, _("declarations"), LZ_MAX_ITEMS);
  is_implicit |= skip_interpretation(token);
  const bool has_parentheses = take(token, LZ_TOKEN_OPEN);
  const LzPairs *parameters = has_parentheses ? read_parameters(token, error) : lz_pairs_empty();
  if (!parameters)
    return false;
  LzDefinition *definition = LZ_HOLD(scope, LZ_NEW(LzDefinition));
  *definition =
      (LzDefinition){lz_token_name(name), sort, .parameters = LZ_HOLD(definition, parameters),
                     .has_parentheses = has_parentheses};
  definition->is_implicit = skip_interpretation(token) || is_implicit;
  if (sort != LZ_SORT_VARIABLE)
    definition->has_body = take(token, sort == LZ_SORT_REAL   ? LZ_TOKEN_EQ
                                       : sort == LZ_SORT_BOOL ? LZ_TOKEN_EQUIV
                                                              : LZ_TOKEN_DEFINE);
  definition->body = *token;
  if (definition->has_body)
    skip_body(token, sort);
  definition->end = token->start;
  const LzDefinition *earlier = lz_scope_find(scope, definition->name);
  if (earlier &&
      (earlier->has_body || definition->has_body || earlier->sort != sort || earlier->is_implicit ||
       definition->is_implicit || earlier->parameters->n != parameters->n))
    return lz_token_fail(name, error, LZ_ERROR_INPUT, _("%s is declared twice; remove one"),
                         definition->name);
  g_hash_table_insert(scope->definitions, (void *)definition->name, definition);
  return true;
}

static bool add_import(LzScope *scope, LzToken name, LzImport origin, GError **error) {
  if (name.kind != LZ_TOKEN_NAME && name.kind != LZ_TOKEN_TIMES)
    return lz_token_expected(name, error, _("a name"));
  scope->imports = scope->imports ? scope->imports : g_hash_table_new(NULL, NULL);
  if (name.kind == LZ_TOKEN_TIMES)
    scope->wildcard = MAX(scope->wildcard, origin);
  else
    g_hash_table_insert(scope->imports, (void *)lz_token_name(name), GUINT_TO_POINTER(origin));
  return true;
}

static bool continues_path(LzToken period) {
  const LzToken next = lz_token_next(period);
  return period.kind == LZ_TOKEN_PERIOD && !lz_token_ends_block(next) && !starts_declaration(next);
}

/* import kyx.math.e, import kyx.math.{min, max}, or import kyx.math.* */
static bool read_import(LzScope *scope, LzToken *token, GError **error) {
  g_autoptr(GString) library = g_string_new(NULL);
  for (*token = lz_token_next(*token);
       token->kind == LZ_TOKEN_NAME && continues_path(lz_token_next(*token));
       *token = lz_token_next(lz_token_next(*token)))
    g_string_append_printf(library, "%s.", lz_token_name(*token));
  const LzImport origin =
      g_str_equal(library->str, "kyx.math.") ? LZ_IMPORT_MATH : LZ_IMPORT_FOREIGN;
  /* The whole of the library. */
  if (g_str_equal(library->str, "kyx.") && lz_token_is(*token, "math"))
    scope->wildcard = MAX(scope->wildcard, LZ_IMPORT_MATH);
  const bool is_list = take(token, LZ_TOKEN_OPEN_BRACE);
  do {
    if (!add_import(scope, *token, origin, error))
      return false;
    *token = lz_token_next(*token);
  } while (is_list && take(token, LZ_TOKEN_COMMA));
  return !is_list || take(token, LZ_TOKEN_CLOSE_BRACE) ||
         lz_token_expected(*token, error, _("“,” or “}”"));
}

bool lz_scope_read(LzScope *scope, LzToken *token, bool is_variables, GError **error) {
  while (!lz_token_ends_block(*token)) {
    LZ_POOL;
    LzSort sort = LZ_SORT_REAL;
    const bool is_implicit = lz_token_is(*token, "implicit") && take(token, LZ_TOKEN_NAME);
    if (lz_token_is(*token, "import")) {
      if (!read_import(scope, token, error))
        return false;
    } else if (take_sort(token, &sort)) {
      do {
        if (!read_name(scope, token, is_variables && sort == LZ_SORT_REAL ? LZ_SORT_VARIABLE : sort,
                       is_implicit, error))
          return false;
      } while (take(token, LZ_TOKEN_COMMA));
    } else {
      return lz_token_expected(*token, error, _("a declaration such as “Real x;”, or “End.”"));
    }
    if (!take(token, LZ_TOKEN_SEMICOLON) && !take(token, LZ_TOKEN_PERIOD))
      return lz_token_expected(*token, error, _("“;”"));
  }
  return true;
}

bool lz_definition_has_parameter(const LzDefinition *definition, LzName name) {
  if (definition)
    LZ_EACH (parameter, definition->parameters)
      if (parameter->name == name)
        return true;
  return false;
}

void lz_scope_note_problem(LzScope *scope, LzToken first) {
  scope->problem = first;
}

const LzToken *lz_scope_problem(const LzScope *scope) {
  return scope && scope->problem.start ? &scope->problem : NULL;
}

void lz_scope_note_claim(LzScope *scope, const LzFormula *claim) {
  const LzBindings *inverses = NULL, *quotients = lz_bindings_empty();
  if (claim->is_partial && lz_divisors_eliminate(claim, &inverses, NULL))
    LZ_EACH (inverse, inverses)
      quotients = lz_bindings_add(quotients,
                                  lz_binding_new(inverse->name, lz_poly_inverse(lz_poly_substitute(
                                                                    inverse->value, quotients))));
  scope->claimed = LZ_HOLD(scope, lz_vars_union(claim->free, lz_formula_bound(claim)));
  scope->quotients = LZ_HOLD(scope, quotients);
}

bool lz_scope_is_claimed(const LzScope *scope, LzName name) {
  return scope && scope->claimed && lz_vars_has(scope->claimed, name);
}

const LzPoly *lz_scope_quotient(const LzScope *scope, LzName name) {
  return scope && scope->quotients ? lz_bindings_get(scope->quotients, name) : NULL;
}
