#include "support/random.h"

#include "engine/logic/strict.h"

#include <string.h>

const char *pick(GRand *random, const char *const *choices, size_t n) {
  return choices[g_rand_int_range(random, 0, (int)n)];
}

static const char *random_name(GRand *random, const char *names) {
  return lz_text("%c", names[g_rand_int_range(random, 0, (int)strlen(names))]);
}

const char *random_poly(GRand *random, const char *names, int terms, int degree) {
  GString *text = g_string_new("0");
  for (int i = 0; i < terms; i++) {
    g_string_append(text, PICK(random, "+1", "-1", "+2", "-2", "+1/2", "-3", "+1", "-1"));
    for (int k = g_rand_int_range(random, 0, degree + 1); k > 0; k--)
      g_string_append_printf(text, "*%s", random_name(random, names));
  }
  return lz_text_finish(text);
}

const char *random_term(GRand *random, const char *names, int depth, bool is_piecewise) {
  if (depth == 0)
    return g_rand_boolean(random) ? random_name(random, names)
                                  : PICK(random, "0", "1", "2", "0.25", "10");
  const char *a = random_term(random, names, depth - 1, is_piecewise);
  const char *b = random_term(random, names, g_rand_int_range(random, 0, depth), is_piecewise);
  switch (g_rand_int_range(random, 0, is_piecewise ? 7 : 5)) {
  case 0: return lz_text("(-%s)", a);
  case 1: return lz_text("(%s%s)", a, PICK(random, "^2", "^3", "^0", "/3", "/(-2)", "/(1/2)"));
  case 5: return lz_text("abs(%s)", a);
  case 6: return lz_text("%s(%s, %s)", PICK(random, "min", "max"), a, b);
  default:
    return g_rand_boolean(random) ? lz_text("(%s%s%s)", a, PICK(random, "+", "-", "*"), b)
                                  : lz_text("(%s%s%s)", b, PICK(random, "+", "-", "*"), a);
  }
}

static const char *function_text(GRand *random, const char *names, int depth) {
  if (depth == 0)
    return g_rand_int_range(random, 0, 4) > 0 ? random_name(random, names)
                                              : PICK(random, "0", "1", "2", "0.5", "pi()");
  const char *a = function_text(random, names, depth - 1);
  const char *b = function_text(random, names, g_rand_int_range(random, 0, depth));
  switch (g_rand_int_range(random, 0, 10)) {
  case 0:
    return lz_text("(%s^%s)", a, PICK(random, "2", "3", "(-1)", "(1/3)", "(-3/2)", "0.333", b));
  case 1: return lz_text("%s(%s, %s)", PICK(random, "min", "max"), a, b);
  case 2: return lz_text("(%s/%s)", b, a);
  case 3:
  case 4:
  case 5: return lz_text("(%s%s%s)", a, PICK(random, "+", "-", "*"), b);
  default:
    return lz_text("(%s(%s))",
                   PICK(random, "abs", "sqrt", "exp", "ln", "sin", "cos", "tan", "asin", "acos",
                        "atan", "sinh", "cosh", "tanh", "-"),
                   a);
  }
}

const LzTerm *random_function(GRand *random, const char *names, int depth) {
  const LzTerm *t = NULL;
  while (!t) /* some are past a limit */
    t = lz_strict_term(lz_strict_new(0), function_text(random, names, depth), NULL);
  return t;
}

const char *random_relation(GRand *random) {
  return PICK(random, "<", "<=", ">", ">=", "=", "!=", "<=", ">=");
}

const char *random_formula(GRand *random, const char *names, int depth, bool is_plain) {
  if (depth == 0) {
    const char *lhs = random_term(random, names, 2, true), *relation = random_relation(random);
    return lz_text("%s %s %s", lhs, relation, random_term(random, names, 1, true));
  }
  const char *a = random_formula(random, names, depth - 1, is_plain);
  const char *b = random_formula(random, names, g_rand_int_range(random, 0, depth), true);
  const char *x = random_name(random, names), *rate = random_term(random, names, 2, false);
  switch (g_rand_int_range(random, 0, is_plain ? 4 : 7)) {
  case 0: return lz_text("!(%s)", a);
  case 1: return lz_text("(%s) %s (%s)", b, PICK(random, "&", "|", "->", "<->"), a);
  case 4: return lz_text("%s %s (%s)", PICK(random, "\\forall", "\\exists"), x, a);
  case 5: return lz_text("[{%s'=%s & %s}] (%s)", x, rate, b, a);
  case 6: return lz_text("<{%s'=%s}> (%s)", x, rate, a);
  default: return lz_text("(%s) %s (%s)", a, PICK(random, "&", "|", "->", "<->"), b);
  }
}

const LzBindings *random_point(GRand *random, const char *names) {
  const LzBindings *point = lz_bindings_empty();
  for (; *names; names++)
    point = lz_bindings_add(point,
                            lz_binding_new(lz_name(lz_text("%c", *names)),
                                           poly(lz_text("%d/2", g_rand_int_range(random, -4, 5)))));
  return point;
}
