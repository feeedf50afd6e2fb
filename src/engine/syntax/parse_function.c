/* The functions and constants of mathematics, and where a name stands for one. It does not where
 * the entry defines it, declares it as a number, gives it an equation or quantifies it; nor does a
 * function's name without an argument. */
#include "engine/syntax/parser.h"

#include <string.h>

typedef struct {
  const char *name;
  size_t n_arguments; /* 0 where Lozenge has no such term */
  LzTermKind kind;
} Function;

static const Function functions[] = {
    {"abs", 1, LZ_TERM_ABS},
    {"min", 2, LZ_TERM_MIN},
    {"max", 2, LZ_TERM_MAX},
    {"sin", 1, LZ_TERM_SIN},
    {"cos", 1, LZ_TERM_COS},
    {"tan", 1, LZ_TERM_TAN},
    {"asin", 1, LZ_TERM_ASIN},
    {"acos", 1, LZ_TERM_ACOS},
    {"atan", 1, LZ_TERM_ATAN},
    {"arcsin", 1, LZ_TERM_ASIN},
    {"arccos", 1, LZ_TERM_ACOS},
    {"arctan", 1, LZ_TERM_ATAN},
    {"sinh", 1, LZ_TERM_SINH},
    {"cosh", 1, LZ_TERM_COSH},
    {"tanh", 1, LZ_TERM_TANH},
    {"exp", 1, LZ_TERM_EXP},
    {"ln", 1, LZ_TERM_LN},
    {"log", 1, LZ_TERM_LN},
    {"sqrt", 1, LZ_TERM_SQRT},
    {"sat", 1, LZ_TERM_MAX},
    {"cot"},
    {"sec"},
    {"csc"},
    {"coth"},
    {"sech"},
    {"csch"},
    {"asinh"},
    {"acosh"},
    {"atanh"},
    {"log2"},
    {"log10"},
    {"cbrt"},
    {"erf"},
};

/* Other systems write Sin and SIN. */
static const Function *function_at(const char *text) {
  const Function *longest = NULL;
  for (const Function *f = functions; f < functions + G_N_ELEMENTS(functions); f++)
    if (g_ascii_tolower(*text) == *f->name &&
        g_ascii_strncasecmp(text, f->name, strlen(f->name)) == 0 &&
        (!longest || strlen(f->name) > strlen(longest->name)))
      longest = f;
  return longest;
}

size_t lz_function_name_length(const char *text) {
  const Function *f = function_at(text);
  return f ? strlen(f->name) : 0;
}

LzToken lz_token_after_power(LzToken token) {
  enum { LONGEST = 16 };
  if (token.kind != LZ_TOKEN_CARET)
    return token.kind == LZ_TOKEN_SUPERSCRIPT ? lz_token_next(token) : token;
  LzToken next = lz_token_next(token);
  next = next.kind == LZ_TOKEN_MINUS ? lz_token_next(next) : next;
  for (int depth = 0, i = 0; i < LONGEST; i++) {
    depth += (next.kind == LZ_TOKEN_OPEN) - (next.kind == LZ_TOKEN_CLOSE);
    next = lz_token_next(next);
    if (depth <= 0)
      return next;
  }
  return token;
}

/* The n of sin^n(x) or sinⁿ(x). With −1 that is the inverse function in some books. */
static const LzTerm *leading_power(LzParser *p, const Function *f) {
  lz_parser_take(p, LZ_TOKEN_CARET);
  const LzToken power = p->token;
  unsigned long n = 0;
  const bool is_number =
      lz_parser_take(p, LZ_TOKEN_NUMBER) || lz_parser_take(p, LZ_TOKEN_SUPERSCRIPT);
  const LzTerm *exponent = is_number ? lz_reading_number(p->reading, power) : NULL;
  if (exponent && lz_term_is_natural(exponent, &n))
    return exponent;
  lz_parser_fail(p, power, LZ_ERROR_INPUT, _("write the power after the argument, as in %s(…)^2"),
                 f->name);
  return NULL;
}

static bool names_function(LzToken token) {
  const Function *f = token.kind == LZ_TOKEN_NAME ? function_at(lz_token_name(token)) : NULL;
  return f && !lz_token_name(token)[strlen(f->name)];
}

/* As in sin x, sin 2x, sin x² and sin{x}. Any further factor could be inside or outside, unless it
 * is another function, as in sin x cos x. */
static const LzTerms *bare_argument(LzParser *p) {
  const LzToken at = p->token;
  const bool is_group = at.kind == LZ_TOKEN_OPEN_BRACE;
  const LzTerm *term =
      lz_parser_as_term(p, at, lz_parser_nested(p, is_group ? lz_parser_group : lz_parser_power));
  if (term && term->kind == LZ_TERM_NUMBER && p->token.kind == LZ_TOKEN_NAME &&
      p->token.start == p->previous.end && !names_function(p->token)) {
    const LzTerm *factor = lz_parser_as_term(p, at, lz_parser_nested(p, lz_parser_power));
    term = factor ? lz_term_new(LZ_TERM_MUL, term, factor) : NULL;
  }
  if (!is_group && !p->error &&
      (p->token.kind == LZ_TOKEN_SLASH || p->token.kind == LZ_TOKEN_TIMES ||
       lz_parser_sees_factor(p)) &&
      !names_function(lz_parser_sees_factor(p) ? p->token : lz_token_next(p->token)))
    lz_parser_two_readings(p, "sin(a)*b", "sin(a*b)");
  return p->error ? NULL : lz_terms_of(term);
}

static LzExpression application(LzParser *p, LzToken at, const Function *f) {
  if (f->n_arguments == 0)
    return lz_parser_fail(p, at, LZ_ERROR_UNSUPPORTED,
                          _("the function %s, which Lozenge does not have; write it with sin, cos, "
                            "exp, ln, roots or abs"),
                          lz_token_name(at));
  const bool has_power = p->token.kind == LZ_TOKEN_CARET || p->token.kind == LZ_TOKEN_SUPERSCRIPT;
  const LzTerm *power = has_power ? leading_power(p, f) : NULL;
  const bool is_enclosed = p->token.kind == LZ_TOKEN_OPEN || p->token.kind == LZ_TOKEN_OPEN_BOX;
  const LzTerms *terms = p->error ? NULL
                         : is_enclosed || f->n_arguments > 1
                             ? lz_parser_arguments(p, at, f->n_arguments)
                             : bare_argument(p);
  if (!terms)
    return (LzExpression){0};
  /* sat(a) is max(−1, min(1, a)). */
  if (f->kind == LZ_TERM_MAX && terms->n == 1)
    terms = lz_terms_add(lz_terms_of(lz_term_new(LZ_TERM_NEG, lz_term_int(1), NULL)),
                         lz_reading_term(p->reading, LZ_TERM_MIN, lz_term_int(1), terms->at[0]));
  const LzTerm *term =
      lz_reading_term(p->reading, f->kind, terms->at[0], terms->n > 1 ? terms->at[1] : NULL);
  return lz_parser_term(p, at, power ? lz_term_new(LZ_TERM_POW, term, power) : term);
}

/* As in sin(x), Sin[x], sin^2(x), sin²x and sin x. */
static bool is_applied(LzParser *p, LzName name, const Function *f,
                       const LzDefinition *definition) {
  const LzToken argument = lz_token_after_power(p->token);
  const bool has_power = argument.start != p->token.start;
  const bool is_bare =
      !argument.starts_line && !lz_token_ends_block(argument) && !lz_token_is(argument, "in") &&
      (argument.kind == LZ_TOKEN_OPEN_BOX || argument.kind == LZ_TOKEN_OPEN_BRACE ||
       (argument.kind >= LZ_TOKEN_NAME && argument.kind <= LZ_TOKEN_ROOT &&
        argument.kind != LZ_TOKEN_STRING));
  if ((definition && definition->parameters->n == 0) ||
      (argument.kind != LZ_TOKEN_OPEN && !is_bare))
    return false;
  return definition ||
         (f->n_arguments > 0 && f->kind <= LZ_TERM_ABS && !has_power && !g_str_equal(name, "sat") &&
          g_str_equal(f->name, name)) ||
         !lz_parser_owns(p, name);
}

/* The constant that `name` stands for unless the entry owns it, or NULL. */
static const LzTerm *constant(const LzParser *p, LzName name) {
  if (g_str_equal(name, "pi") || g_str_equal(name, "π"))
    return lz_term_poly(lz_poly_pi());
  return g_str_equal(name, "e") && lz_scope_import(p->scope, name) == LZ_IMPORT_MATH
             ? lz_term_new(LZ_TERM_EXP, lz_term_int(1), NULL)
             : NULL;
}

LzExpression lz_parser_library_name(LzParser *p, LzToken at) {
  if (names_function(at))
    return application(p, at, function_at(lz_token_name(at)));
  if (lz_parser_sees_jump(p, lz_token_name(at)))
    return lz_parser_jump(p, at);
  if (lz_token_is(at, "pi") || lz_token_is(at, "PI") || lz_token_is(at, "e") ||
      lz_token_is(at, "E"))
    return lz_parser_term(p, at,
                          at.end - at.start > 1 ? lz_term_poly(lz_poly_pi())
                                                : lz_term_new(LZ_TERM_EXP, lz_term_int(1), NULL));
  return application(p, at, &(const Function){""});
}

bool lz_parser_function(LzParser *p, LzToken at, const LzDefinition *definition,
                        LzExpression *result) {
  const LzName name = lz_token_name(at);
  const Function *f = function_at(name);
  if (lz_scope_import(p->scope, name) == LZ_IMPORT_FOREIGN && !lz_parser_owns(p, name))
    *result = lz_parser_fail(p, at, LZ_ERROR_UNSUPPORTED,
                             _("%s, which may come from a library that Lozenge does not have; "
                               "declare or define it"),
                             name);
  else if (!definition && lz_parser_sees_jump(p, name))
    *result = lz_parser_jump(p, at);
  else if (f && !name[strlen(f->name)] && is_applied(p, name, f, definition))
    *result = application(p, at, f);
  else if (constant(p, name) && !lz_parser_owns(p, name))
    *result = lz_parser_arguments(p, at, 0) ? lz_parser_term(p, at, constant(p, name))
                                            : (LzExpression){0};
  else
    return false;
  return true;
}
