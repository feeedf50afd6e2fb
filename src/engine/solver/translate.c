#include "engine/solver/translate.h"

#include "engine/logic/normal.h"
#include "engine/logic/regular.h"

static void write_integer(GString *out, const fmpz *value) {
  char *digits = fmpz_get_str(NULL, 10, value);
  g_string_append(out, digits + (fmpz_sgn(value) < 0));
  flint_free(digits);
}

/* A positive multiple of the i-th term of `p`, the same for all terms, with an integer in place of
 * the coefficient. */
static void integer_term(const LzPoly *p, size_t i, fmpq *coefficient, ulong *powers) {
  LZ_RATIONAL(content);
  fmpq_abs(&content, p->flint->content);
  lz_poly_term(p, i, coefficient, powers);
  fmpq_div(coefficient, coefficient, &content);
}

/* The prefix keeps a name from being a keyword, and the escapes keep different names apart. */
static void smt_name(GString *out, LzName name) {
  g_string_append(out, " v.");
  for (const char *c = name; *c; c++)
    g_string_append_printf(out, g_ascii_isalnum(*c) || *c == '_' ? "%c" : "$%02x", (guchar)*c);
}

static void smt_poly(GString *out, const LzPoly *p) {
  g_string_append(out, lz_poly_is_zero(p) ? " (+ 0.0 0.0" : " (+ 0.0");
  for (size_t i = 0; i < lz_poly_length(p); i++) {
    LZ_RATIONAL(c);
    ulong powers[LZ_MAX_VARIABLES + 1];
    integer_term(p, i, &c, powers);
    g_string_append(out, fmpq_sgn(&c) < 0 ? " (* (- 1.0) " : " (* 1.0 ");
    write_integer(out, &c.num);
    g_string_append(out, ".0");
    for (size_t v = 0; v < p->symbols->n; v++)
      for (ulong k = 0; k < powers[v]; k++)
        smt_name(out, p->symbols->at[v]);
    g_string_append_c(out, ')');
  }
  g_string_append_c(out, ')');
}

static void smt_formula(GString *out, const LzFormula *f) {
  static const char *const relations[] = {
      [LZ_GE] = ">=", [LZ_GT] = ">", [LZ_EQ] = "=", [LZ_NE] = "distinct"};
  static const char *const connectives[] = {
      [LZ_NOT] = "not", [LZ_AND] = "and",       [LZ_OR] = "or",        [LZ_IMPLY] = "=>",
      [LZ_EQUIV] = "=", [LZ_FORALL] = "forall", [LZ_EXISTS] = "exists"};
  if (f->kind == LZ_TRUE || f->kind == LZ_FALSE) {
    g_string_append(out, f->kind == LZ_TRUE ? " true" : " false");
    return;
  }
  g_string_append_printf(out, " (%s", f->poly ? relations[f->relation] : connectives[f->kind]);
  if (f->poly) {
    smt_poly(out, f->poly);
    g_string_append(out, " 0.0");
  } else if (f->left) {
    smt_formula(out, f->left);
    smt_formula(out, f->right);
  } else {
    if (f->var) {
      g_string_append(out, " ((");
      smt_name(out, f->var);
      g_string_append(out, " Real))");
    }
    smt_formula(out, f->body);
  }
  g_string_append_c(out, ')');
}

const char *lz_translate_smtlib(const LzSequent *sequent) {
  const LzFormulas *asserted = lz_formulas_add(sequent->assumptions, lz_not(sequent->claim));
  bool has_quantifier = false;
  const LzVars *symbols = lz_sequent_free(sequent);
  LZ_EACH (f, asserted) {
    has_quantifier |= f->has_quantifier;
    symbols = lz_vars_union(symbols, lz_formula_applications(f));
  }
  GString *out = g_string_new(has_quantifier ? "(set-logic NRA)\n" : "(set-logic QF_NRA)\n");
  LZ_EACH (name, symbols) {
    g_string_append(out, "(declare-const");
    smt_name(out, name);
    g_string_append(out, " Real)\n");
  }
  LZ_EACH (f, asserted) {
    g_string_append(out, "(assert");
    smt_formula(out, f);
    g_string_append(out, ")\n");
  }
  g_string_append(out, "(check-sat)\n");
  return lz_text_finish(out);
}

/* QEPCAD wants all quantifiers in front. Each gets a variable of its own, v0, v1, …, so moving it
 * there captures nothing. */

enum { MAX_QEPCAD_VARIABLES = 24 };

typedef struct Scope {
  LzName name;
  unsigned number;
  const struct Scope *outer;
} Scope;

typedef struct {
  GString *prefix, *matrix;
  unsigned n_vars;
  bool is_too_large;
} Prenex;

static void qepcad_poly(GString *out, const LzPoly *p, const Scope *scope) {
  g_string_append(out, "0");
  for (size_t i = 0; i < lz_poly_length(p); i++) {
    LZ_RATIONAL(c);
    ulong powers[LZ_MAX_VARIABLES + 1];
    integer_term(p, i, &c, powers);
    g_string_append(out, fmpq_sgn(&c) < 0 ? " - " : " + ");
    write_integer(out, &c.num);
    for (size_t v = 0; v < p->symbols->n; v++) {
      const Scope *binder = scope;
      while (binder && binder->name != p->symbols->at[v])
        binder = binder->outer;
      if (binder && powers[v] > 0)
        g_string_append_printf(out, " v%u^%lu", binder->number, powers[v]);
    }
  }
}

/* `f` is closed by `scope`, and in normal form down to its quantifiers. */
static void qepcad_formula(Prenex *out, const LzFormula *f, const Scope *scope) {
  const bool is_negated = f->kind == LZ_NOT;
  const LzFormula *quantified = is_negated ? f->body : f;
  out->is_too_large |= f->flaw || (quantified->var && out->n_vars == MAX_QEPCAD_VARIABLES);
  if (out->is_too_large)
    return;
  if (quantified->var) {
    const Scope inner = {quantified->var, out->n_vars++, scope};
    g_string_append_printf(out->prefix, "(%c v%u)",
                           (quantified->kind == LZ_FORALL) != is_negated ? 'A' : 'E', inner.number);
    qepcad_formula(out, (is_negated ? lz_formula_negation : lz_formula_normal)(quantified->body),
                   &inner);
    return;
  }
  g_string_append_c(out->matrix, '[');
  if (f->left) {
    qepcad_formula(out, f->left, scope);
    g_string_append(out->matrix, f->kind == LZ_AND ? " /\\ " : " \\/ ");
    qepcad_formula(out, f->right, scope);
  } else if (f->poly) {
    qepcad_poly(out->matrix, f->poly, scope);
    g_string_append(out->matrix, f->relation == LZ_GE   ? " >= 0"
                                 : f->relation == LZ_GT ? " > 0"
                                                        : " = 0");
  } else {
    g_string_append(out->matrix, f->kind == LZ_TRUE ? "1 > 0" : "0 > 1");
  }
  g_string_append_c(out->matrix, ']');
}

const char *lz_translate_qepcad(const LzSequent *sequent) {
  const LzFormula *whole = sequent->claim;
  LZ_EACH (assumption, sequent->assumptions)
    whole = lz_imply(assumption, whole);
  const LzVars *symbols = lz_vars_union(whole->free, lz_formula_applications(whole));
  whole = lz_forall(symbols->n > 0 ? symbols : lz_vars_of(lz_name("x")), whole);
  g_autoptr(GString) prefix = g_string_new(NULL);
  g_autoptr(GString) matrix = g_string_new(NULL);
  Prenex prenex = {prefix, matrix, 0, false};
  qepcad_formula(&prenex, whole, NULL);
  if (prenex.is_too_large)
    return NULL;
  GString *out = g_string_new("[]\n(v0");
  for (unsigned v = 1; v < prenex.n_vars; v++)
    g_string_append_printf(out, ",v%u", v);
  g_string_append_printf(out, ")\n0\n%s[%s].\nfinish\n", prefix->str, matrix->str);
  return lz_text_finish(out);
}
