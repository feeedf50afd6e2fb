#include "engine/syntax/scope.h"

struct LzScope {
  const LzScope *outer;
  GHashTable *definitions;
};

static void clear(void *value) {
  g_hash_table_unref(((LzScope *)value)->definitions);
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

/* Moves to the mark that ends a declaration. */
static void skip_body(LzToken *token) {
  for (int depth = 0; token->kind != LZ_TOKEN_END && !lz_token_ends_block(*token);
       *token = lz_token_next(*token)) {
    if (depth <= 0 && (token->kind == LZ_TOKEN_SEMICOLON || token->kind == LZ_TOKEN_PERIOD))
      return;
    depth += token->kind == LZ_TOKEN_OPEN || token->kind == LZ_TOKEN_OPEN_BRACE ||
             token->kind == LZ_TOKEN_OPEN_BOX;
    depth -= token->kind == LZ_TOKEN_CLOSE || token->kind == LZ_TOKEN_CLOSE_BRACE ||
             token->kind == LZ_TOKEN_CLOSE_BOX;
    /* The semicolon of <{…};> */
    if (token->kind == LZ_TOKEN_CLOSE_BRACE && lz_token_next(*token).kind == LZ_TOKEN_SEMICOLON &&
        lz_token_next(lz_token_next(*token)).kind == LZ_TOKEN_GT)
      *token = lz_token_next(*token);
  }
}

static bool read_name(LzScope *scope, LzToken *token, LzSort sort, GError **error) {
  const LzToken name = *token;
  if (!take(token, LZ_TOKEN_NAME))
    return lz_token_expected(name, error, _("a name"));
  if (g_hash_table_size(scope->definitions) == LZ_MAX_ITEMS)
    return lz_token_past_limit(name, error, _("declarations"), LZ_MAX_ITEMS);
  const LzPairs *parameters =
      take(token, LZ_TOKEN_OPEN) ? read_parameters(token, error) : lz_pairs_empty();
  if (!parameters)
    return false;
  LzDefinition *definition = LZ_HOLD(scope, LZ_NEW(LzDefinition));
  *definition =
      (LzDefinition){lz_token_name(name), sort, .parameters = LZ_HOLD(definition, parameters)};
  if (sort != LZ_SORT_VARIABLE)
    definition->has_body = take(token, sort == LZ_SORT_REAL   ? LZ_TOKEN_EQ
                                       : sort == LZ_SORT_BOOL ? LZ_TOKEN_EQUIV
                                                              : LZ_TOKEN_DEFINE);
  definition->body = *token;
  if (definition->has_body)
    skip_body(token);
  const LzDefinition *earlier = lz_scope_find(scope, definition->name);
  if (earlier && (earlier->has_body || definition->has_body || earlier->sort != sort))
    return lz_token_fail(name, error, LZ_ERROR_INPUT, _("%s is declared twice; remove one"),
                         definition->name);
  g_hash_table_insert(scope->definitions, (void *)definition->name, definition);
  return true;
}

/* abs, min and max are always known. Other imports show as unsupported where they are used. */
static void skip_import(LzToken *token) {
  while (token->kind != LZ_TOKEN_END && token->kind != LZ_TOKEN_SEMICOLON &&
         !lz_token_ends_block(*token))
    *token = lz_token_next(*token);
}

bool lz_scope_read(LzScope *scope, LzToken *token, bool is_variables, GError **error) {
  while (!lz_token_ends_block(*token)) {
    LZ_POOL;
    LzSort sort = LZ_SORT_REAL;
    if (lz_token_is(*token, "import")) {
      skip_import(token);
    } else if (take_sort(token, &sort)) {
      do {
        if (!read_name(scope, token, is_variables && sort == LZ_SORT_REAL ? LZ_SORT_VARIABLE : sort,
                       error))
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
