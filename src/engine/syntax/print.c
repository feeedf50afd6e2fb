#include "engine/syntax/print.h"

typedef struct {
  GString *text;
  LzNotation notation;
} Printer;

/* How tightly a thing binds. It gets parentheses where something tighter is needed. */
typedef enum { SUM, NEGATIVE, PRODUCT, POWER, ATOM } TermLevel;
typedef enum { EQUIVALENCE, IMPLICATION, DISJUNCTION, CONJUNCTION, PREFIXED } FormulaLevel;

static void put(const Printer *out, const char *ascii, const char *unicode) {
  g_string_append(out->text, out->notation == LZ_UNICODE && unicode ? unicode : ascii);
}

static void put_if(const Printer *out, bool condition, const char *text) {
  put(out, condition ? text : "", NULL);
}

static void put_exponent(const Printer *out, unsigned long exponent) {
  static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
  if (exponent >= 10)
    put_exponent(out, exponent / 10);
  else
    put(out, "^", "");
  put(out, (const char[]){(char)('0' + exponent % 10), '\0'}, raised[exponent % 10]);
}

static void put_term(const Printer *out, const LzTerm *t, TermLevel needed);

static void put_call(const Printer *out, const char *name, const LzTerm *first,
                     const LzTerm *second) {
  put(out, name, NULL);
  put(out, "(", NULL);
  put_term(out, first, SUM);
  put_if(out, second, ", ");
  if (second)
    put_term(out, second, SUM);
  put(out, ")", NULL);
}

static void put_if_call(const Printer *out, const LzTerm *test, const LzTerm *value,
                        const LzTerm *otherwise) {
  const bool is_weak = test->kind == LZ_TERM_HEAV;
  const LzTerm *gap = is_weak ? test->left : test, *zero = lz_term_int(0);
  put(out, "if(", NULL);
  put_term(out, gap->kind == LZ_TERM_SUB ? gap->left : gap, SUM);
  put(out, is_weak ? " >= " : " > ", is_weak ? " ≥ " : NULL);
  put_term(out, gap->kind == LZ_TERM_SUB ? gap->right : zero, SUM);
  put(out, ", ", NULL);
  put_term(out, value, SUM);
  put(out, ", ", NULL);
  put_term(out, otherwise ? otherwise : zero, SUM);
  put(out, ")", NULL);
}

static bool is_complement(const LzTerm *weak, const LzTerm *strict) {
  return weak->kind == LZ_TERM_HEAV && lz_poly_equal(weak->left->poly, lz_poly_neg(strict->poly));
}

/* An `if` with two branches is the sum of two with one. */
static bool has_two_branches(const LzTerm *t) {
  return t->kind == LZ_TERM_ADD && t->left->kind == LZ_TERM_IF && t->right->kind == LZ_TERM_IF &&
         (is_complement(t->left->left, t->right->left) ||
          is_complement(t->right->left, t->left->left));
}

static bool is_inverse(LzName symbol) {
  return lz_application(symbol) && lz_application(symbol)->function == LZ_INVERSE;
}

static TermLevel symbol_level(LzName symbol) {
  const LzApplication *a = lz_application(symbol);
  return is_inverse(symbol) ? PRODUCT : a && a->degree > 2 ? POWER : ATOM;
}

static void put_symbol(const Printer *out, LzName symbol) {
  static const char *const names[] = {
      [LZ_ROOT] = "sqrt", [LZ_ABS] = "abs",    [LZ_EXP] = "exp",   [LZ_LN] = "ln",
      [LZ_SIN] = "sin",   [LZ_COS] = "cos",    [LZ_TANH] = "tanh", [LZ_ATAN] = "atan",
      [LZ_ASIN] = "asin", [LZ_FLOOR] = "floor"};
  const LzApplication *a = lz_application(symbol);
  if (!a || a->function == LZ_PI) {
    put(out, !a ? symbol : out->notation == LZ_STRICT ? "pi()" : "pi", a ? "π" : NULL);
  } else if (a->function == LZ_STEP) {
    put_if_call(out, lz_term_poly(a->argument), lz_term_int(1), NULL);
  } else if (a->degree > 2) {
    put_term(out, lz_term_poly(a->argument), ATOM);
    g_string_append_printf(out->text, "^(1/%u)", a->degree);
  } else {
    put_call(out, a->function == LZ_ABS && out->notation == LZ_STRICT ? "size" : names[a->function],
             lz_term_poly(a->argument), NULL);
  }
}

/* A power of a symbol; for an inverse, of what it divides by. */
static void put_factor(const Printer *out, LzName symbol, ulong power) {
  const bool is_loose = !is_inverse(symbol) && power > 1 && symbol_level(symbol) < ATOM;
  put_if(out, is_loose, "(");
  if (is_inverse(symbol))
    put_term(out, lz_term_poly(lz_application(symbol)->argument), power > 1 ? ATOM : POWER);
  else
    put_symbol(out, symbol);
  put_if(out, is_loose, ")");
  if (power > 1)
    put_exponent(out, power);
}

static void put_monomial(const Printer *out, const LzPoly *p, size_t i) {
  LZ_RATIONAL(c);
  ulong *powers = g_newa(ulong, p->symbols->n + 1);
  lz_poly_term(p, i, &c, powers);
  if (fmpq_sgn(&c) < 0)
    put(out, i > 0 ? " - " : "-", i > 0 ? " − " : "−");
  else
    put_if(out, i > 0, " + ");
  fmpq_abs(&c, &c);
  bool is_number = true;
  for (size_t v = 0; v < p->symbols->n; v++)
    is_number &= powers[v] == 0 || is_inverse(p->symbols->at[v]);
  bool has_factor = is_number || !fmpq_is_one(&c);
  char *digits = fmpq_get_str(NULL, 10, &c);
  put_if(out, has_factor, digits);
  flint_free(digits);
  for (int divides = 0; divides <= 1; divides++)
    for (size_t v = 0; v < p->symbols->n; v++) {
      if (powers[v] == 0 || is_inverse(p->symbols->at[v]) != divides)
        continue;
      if (has_factor)
        put(out, divides ? "/" : "*", divides ? NULL : "·");
      put_factor(out, p->symbols->at[v], powers[v]);
      has_factor = true;
    }
}

static TermLevel poly_level(const LzPoly *p) {
  LZ_RATIONAL(c);
  lz_poly_lead(p, &c);
  if (lz_poly_length(p) > 1 || fmpq_sgn(&c) < 0)
    return lz_poly_length(p) > 1 ? SUM : NEGATIVE;
  if (p->symbols->n == 0)
    return fmpz_is_one(&c.den) ? ATOM : PRODUCT;
  if (p->symbols->n > 1 || !fmpq_is_one(&c))
    return PRODUCT;
  return MIN(symbol_level(p->symbols->at[0]), lz_poly_degree(p) > 1 ? POWER : ATOM);
}

static TermLevel term_level(const LzTerm *t) {
  switch (t->kind) {
  case LZ_TERM_POLY: return poly_level(t->poly);
  case LZ_TERM_ADD: return has_two_branches(t) ? ATOM : SUM;
  case LZ_TERM_SUB: return SUM;
  case LZ_TERM_NEG: return NEGATIVE;
  case LZ_TERM_MUL:
  case LZ_TERM_DIV: return PRODUCT;
  case LZ_TERM_POW: return POWER;
  default: return ATOM;
  }
}

static void put_infix(const Printer *out, const LzTerm *t, const char *ascii, const char *unicode) {
  put_term(out, t->left, term_level(t));
  put(out, ascii, unicode);
  put_term(out, t->right, term_level(t) == SUM ? PRODUCT : POWER);
}

static void put_bare_term(const Printer *out, const LzTerm *t) {
  unsigned long exponent = 0;
  switch (t->kind) {
  case LZ_TERM_NUMBER:
  case LZ_TERM_VARIABLE: put(out, t->text, NULL); break;
  case LZ_TERM_POLY:
    put_if(out, lz_poly_length(t->poly) == 0, t->flaw ? "…" : "0");
    for (size_t i = 0; i < lz_poly_length(t->poly); i++)
      put_monomial(out, t->poly, i);
    break;
  case LZ_TERM_NEG:
    put(out, "-", "−");
    put_term(out, t->left, PRODUCT);
    break;
  case LZ_TERM_ADD:
    if (has_two_branches(t))
      put_if_call(out, t->left->left, t->left->right, t->right->right);
    else
      put_infix(out, t, " + ", NULL);
    break;
  case LZ_TERM_SUB: put_infix(out, t, " - ", " − "); break;
  case LZ_TERM_MUL: put_infix(out, t, "*", "·"); break;
  case LZ_TERM_DIV: put_infix(out, t, "/", NULL); break;
  case LZ_TERM_POW:
    put_term(out, t->left, ATOM);
    if (!t->right->is_partial && lz_term_is_natural(t->right, &exponent)) {
      put_exponent(out, exponent);
    } else {
      put(out, "^", NULL);
      put_term(out, t->right, ATOM);
    }
    break;
  case LZ_TERM_IF: put_if_call(out, t->left, t->right, NULL); break;
  default: put_call(out, lz_function_name(t->kind), t->left, t->right);
  }
}

static void put_term(const Printer *out, const LzTerm *t, TermLevel needed) {
  const bool is_loose = term_level(t) < needed;
  put_if(out, is_loose, "(");
  put_bare_term(out, t);
  put_if(out, is_loose, ")");
}

/* x′ = x′, where an equation of higher order has become a system. */
static bool goes_without_saying(const LzOde *ode, const LzPair *equation) {
  return equation->term->kind == LZ_TERM_VARIABLE &&
         lz_vars_has(ode->moved, equation->term->text) &&
         g_str_equal(equation->term->text, lz_text("%s′", equation->name));
}

static void put_equations(const Printer *out, const LzOde *ode) {
  for (size_t i = 0, shown = 0; i < ode->equations->n; i++) {
    if (out->notation != LZ_STRICT && goes_without_saying(ode, ode->equations->at[i]))
      continue;
    put_if(out, shown++ > 0, ", ");
    put(out, ode->equations->at[i]->name, NULL);
    put(out, "' = ", "′ = ");
    put_term(out, ode->equations->at[i]->term, SUM);
  }
}

static FormulaLevel formula_level(const LzFormula *f) {
  switch (f->written.lhs ? LZ_ATOM : f->kind) {
  case LZ_EQUIV: return EQUIVALENCE;
  case LZ_IMPLY: return IMPLICATION;
  case LZ_OR: return DISJUNCTION;
  case LZ_AND: return CONJUNCTION;
  default: return PREFIXED;
  }
}

static void put_formula(const Printer *out, const LzFormula *f, FormulaLevel needed);

static void put_prefix(const Printer *out, const LzFormula *f) {
  const bool is_box = f->kind == LZ_BOX;
  if (f->ode) {
    put(out, is_box ? "[{" : "<{", is_box ? "[" : "⟨");
    put_equations(out, f->ode);
    put_if(out, f->domain->kind != LZ_TRUE, " & ");
    if (f->domain->kind != LZ_TRUE)
      put_formula(out, f->domain, EQUIVALENCE);
    put(out, is_box ? "}] " : "}> ", is_box ? "] " : "⟩ ");
  } else if (f->var) {
    put(out, f->kind == LZ_FORALL ? "\\forall " : "\\exists ", f->kind == LZ_FORALL ? "∀" : "∃");
    put(out, f->var, NULL);
    put(out, " ", NULL);
  } else {
    put(out, "!", "¬");
  }
}

static void put_bare_formula(const Printer *out, const LzFormula *f) {
  static const char *const relations[][2] = {
      [LZ_GE] = {" >= ", " ≥ "}, [LZ_GT] = {" > ", NULL},   [LZ_EQ] = {" = ", NULL},
      [LZ_NE] = {" != ", " ≠ "}, [LZ_LE] = {" <= ", " ≤ "}, [LZ_LT] = {" < ", NULL}};
  static const char *const connectives[][2] = {[LZ_AND] = {" & ", " ∧ "},
                                               [LZ_OR] = {" | ", " ∨ "},
                                               [LZ_IMPLY] = {" -> ", " → "},
                                               [LZ_EQUIV] = {" <-> ", " ↔ "}};
  if (f->written.lhs) {
    put_term(out, f->written.lhs, SUM);
    put(out, relations[f->written.relation][0], relations[f->written.relation][1]);
    put_term(out, f->written.rhs, SUM);
  } else if (f->left) {
    const FormulaLevel level = formula_level(f);
    put_formula(out, f->left, level > IMPLICATION ? level : DISJUNCTION);
    put(out, connectives[f->kind][0], connectives[f->kind][1]);
    put_formula(out, f->right, level == IMPLICATION ? level : MAX(level + 1, DISJUNCTION));
  } else if (f->body) {
    /* Parentheses round a comparison are not needed, but show how far the prefix reaches. */
    const bool is_comparison = f->body->written.lhs;
    put_prefix(out, f);
    put_if(out, is_comparison, "(");
    put_formula(out, f->body, PREFIXED);
    put_if(out, is_comparison, ")");
  } else {
    put(out, f->kind == LZ_TRUE ? "true" : "false", NULL);
  }
}

static void put_formula(const Printer *out, const LzFormula *f, FormulaLevel needed) {
  const bool is_loose = formula_level(f) < needed;
  put_if(out, is_loose, "(");
  put_bare_formula(out, f);
  put_if(out, is_loose, ")");
}

const char *lz_print_poly(const LzPoly *poly, LzNotation notation) {
  return lz_print_term(lz_term_poly(poly), notation);
}

const char *lz_print_term(const LzTerm *term, LzNotation notation) {
  const Printer out = {g_string_new(NULL), notation};
  put_term(&out, term, SUM);
  return lz_text_finish(out.text);
}

const char *lz_print_equations(const LzOde *ode, LzNotation notation) {
  const Printer out = {g_string_new(NULL), notation};
  put_equations(&out, ode);
  return lz_text_finish(out.text);
}

const char *lz_print_formula(const LzFormula *formula, LzNotation notation) {
  const Printer out = {g_string_new(NULL), notation};
  put_formula(&out, formula, EQUIVALENCE);
  return lz_text_finish(out.text);
}

const char *lz_print_sequent(const LzSequent *sequent, LzNotation notation) {
  const Printer out = {g_string_new(NULL), notation};
  for (size_t i = 0; i < sequent->assumptions->n; i++) {
    put_formula(&out, sequent->assumptions->at[i], EQUIVALENCE);
    put(&out, i + 1 < sequent->assumptions->n ? ", " : " ", NULL);
  }
  put(&out, "==> ", "⊢ ");
  put_formula(&out, sequent->claim, EQUIVALENCE);
  return lz_text_finish(out.text);
}

const char *lz_print_vars(const LzVars *vars) {
  GString *text = g_string_new(NULL);
  LZ_EACH (name, vars)
    g_string_append_printf(text, "%s%s", text->len > 0 ? ", " : "", name);
  return lz_text_finish(text);
}

const char *lz_print_point(const LzBindings *point) {
  GString *text = g_string_new(NULL);
  LZ_EACH (binding, point)
    g_string_append_printf(text, "%s%s = %s", text->len > 0 ? ", " : "", binding->name,
                           lz_print_poly(binding->value, LZ_ASCII));
  return lz_text_finish(text);
}

const char *lz_print_system(const LzFormula *system, LzNotation notation) {
  const LzFormula *modality = system->ode ? system : system->right;
  const char *equations = lz_print_equations(modality->ode, notation);
  if (modality->domain->kind != LZ_TRUE)
    equations = lz_text("%s & %s", equations, lz_print_formula(modality->domain, notation));
  if (system->ode)
    return modality->domain->kind == LZ_TRUE ? equations : lz_text("{%s}", equations);
  const bool is_loose = system->left->kind == LZ_IMPLY || system->left->kind == LZ_EQUIV;
  return lz_text(is_loose ? "(%s) %s {%s}" : "%s %s {%s}", lz_print_formula(system->left, notation),
                 notation == LZ_UNICODE ? "→" : "->", equations);
}
