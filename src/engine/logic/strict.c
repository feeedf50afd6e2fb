#include "engine/logic/strict.h"

#include <string.h>

/* The allowance is in terms of polynomials. A sum past LONG_SUM is kept as a polynomial alone,
 * since each partial sum would hold one of its own. */
enum { ALLOWANCE = 2400000, ALLOWANCE_PER_BYTE = 40, SYMBOL_COST = 16, LONG_SUM = 64 };

struct LzStrict {
  GHashTable *parts; /* a file repeats its terms in hundreds of formulas */
  gint64 allowance;
  /* Of the text in hand. After the first error, every function below returns nothing. */
  const char *text, *at;
  gint64 spent;
  unsigned nesting;
  bool keeps_form;
  GError *error;
};

/* Parentheses may hold either, so both are read by the same functions. */
typedef struct {
  const LzTerm *term;
  const LzFormula *formula;
} Part;

static void clear(void *value) {
  g_hash_table_unref(((LzStrict *)value)->parts);
}

LzStrict *lz_strict_new(size_t bytes) {
  LzStrict *s = lz_value_new(sizeof(LzStrict), clear);
  s->parts = g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref,
                                   (GDestroyNotify)lz_unref);
  s->allowance = ALLOWANCE + ALLOWANCE_PER_BYTE * (gint64)bytes;
  return s;
}

static void *expected(LzStrict *s, const char *what) {
  if (!s->error)
    g_set_error(&s->error, LZ_ERROR, LZ_ERROR_INPUT, _("character %ld: expected %s"),
                g_utf8_pointer_to_offset(s->text, s->at) + 1, what);
  return NULL;
}

static bool sees(LzStrict *s, const char *symbol) {
  while (*s->at == ' ')
    s->at++;
  return !s->error && *s->at == *symbol && g_str_has_prefix(s->at, symbol);
}

static bool take(LzStrict *s, const char *symbol) {
  const bool is_there = sees(s, symbol);
  s->at += is_there ? strlen(symbol) : 0;
  return is_there;
}

static bool need(LzStrict *s, const char *symbol) {
  return take(s, symbol) || expected(s, symbol);
}

static const LzTerm *as_term(LzStrict *s, Part part) {
  return part.term && !s->error ? part.term : expected(s, _("a term"));
}

static const LzFormula *as_formula(LzStrict *s, Part part) {
  return part.formula && !s->error ? part.formula : expected(s, _("a formula"));
}

/* Charges for a new part, and keeps it unless it is past a limit. */
static Part made(LzStrict *s, Part part) {
  const LzFlaw flaw = part.term ? part.term->flaw : part.formula->flaw;
  const LzPoly *poly = part.term ? part.term->poly : part.formula->poly;
  s->spent +=
      SYMBOL_COST + (poly ? (gint64)(lz_poly_length(poly) * (1 + poly->symbols->n / 32)) : 0);
  s->spent += !poly && part.formula->written.lhs ? SYMBOL_COST * part.formula->size : 0;
  if (!s->error && s->spent > MIN(s->allowance, ALLOWANCE))
    lz_past_limit(_("what a text may expand to"), ALLOWANCE, &s->error);
  return s->error || !lz_flaw_check(flaw, &s->error) ? (Part){0} : part;
}

static const LzTerm *leaf(const char *text) {
  if (!g_ascii_isdigit(*text))
    return lz_term_var(text);
  const size_t whole = strcspn(text, ".");
  const char *fraction = text + whole + (text[whole] == '.');
  LZ_RATIONAL(value);
  fmpz_set_str(&value.num, lz_text("%.*s%s", (int)whole, text, fraction), 10);
  fmpz_set_ui(&value.den, 10);
  fmpz_pow_ui(&value.den, &value.den, strlen(fraction));
  fmpq_canonicalise(&value);
  return lz_term_number(&value, text);
}

/* A term of `kind`; or with a `kind` below 0, the comparison by the relation −1 − `kind`. The part
 * keeps its operands alive, so their addresses tell it from all others. */
static Part build(LzStrict *s, int kind, const void *left, const void *right) {
  if (s->error)
    return (Part){0};
  const void *const operands[] = {GINT_TO_POINTER(kind), left, right};
  g_autoptr(GBytes) key = g_bytes_new(operands, sizeof operands);
  const void *value = g_hash_table_lookup(s->parts, key);
  if (value)
    return kind < 0 ? (Part){.formula = value} : (Part){value};
  const Part part = made(s, kind < 0 ? (Part){.formula = lz_compare(left, -1 - kind, right)}
                            : kind == LZ_TERM_VARIABLE ? (Part){leaf(left)}
                                                       : (Part){lz_term_new(kind, left, right)});
  if (!s->error)
    g_hash_table_insert(s->parts, g_steal_pointer(&key),
                        lz_value_ref(part.term ? (const void *)part.term : part.formula));
  return part;
}

static bool is_letter(const char *at) {
  return g_unichar_isupper(g_utf8_get_char(at)) || g_unichar_islower(g_utf8_get_char(at));
}

static LzName word(LzStrict *s) {
  sees(s, "");
  const char *start = s->at;
  while (is_letter(s->at) || (s->at > start && (g_ascii_isdigit(*s->at) || *s->at == '_' ||
                                                g_str_has_prefix(s->at, "′"))))
    s->at = g_utf8_next_char(s->at);
  if (s->at == start || s->at - start > LZ_MAX_NAME_BYTES || s->error)
    return expected(s, _("a number, a name or “(”"));
  g_autofree char *text = g_strndup(start, (gsize)(s->at - start));
  return lz_name(text);
}

static LzName variable(LzStrict *s) {
  const bool is_old = take(s, "old(");
  const LzName name = word(s);
  return is_old && need(s, ")") ? lz_name(lz_text("old(%s)", name)) : name;
}

static Part number(LzStrict *s) {
  size_t length = strspn(s->at, "0123456789");
  if (s->at[length] == '.' && g_ascii_isdigit(s->at[length + 1]))
    length += 1 + strspn(s->at + length + 1, "0123456789");
  if (length > (size_t)2 * LZ_MAX_DIGITS)
    return made(s, (Part){lz_term_poly(lz_poly_flawed(LZ_FLAW_DIGITS))});
  s->at += length;
  return build(s, LZ_TERM_VARIABLE, lz_name(lz_text("%.*s", (int)length, s->at - length)), NULL);
}

static Part nested(LzStrict *s, Part (*read)(LzStrict *s)) {
  if (++s->nesting > LZ_MAX_NESTING && !s->error)
    lz_past_limit(_("nesting"), LZ_MAX_NESTING, &s->error);
  const Part part = s->error ? (Part){0} : read(s);
  s->nesting--;
  return part;
}

static Part whole(LzStrict *s);

/* size(a) is abs(a) as a symbol, which a comparison does not unfold into cases. It forgets what a
 * needs to be defined, so a claim has none. */
static Part call(LzStrict *s, LzName name) {
  const bool is_size = !s->keeps_form && g_str_equal(name, "size");
  const LzTermKind kind = is_size ? LZ_TERM_ABS : lz_function_named(name);
  if (g_str_equal(name, "pi") && need(s, ")"))
    return (Part){lz_term_poly(lz_poly_pi())};
  if (kind >= LZ_TERM_HEAV)
    return (Part){expected(s, _("an operator"))};
  const LzTerm *first = as_term(s, nested(s, whole));
  const LzTerm *second = kind < LZ_TERM_ABS && need(s, ",") ? as_term(s, nested(s, whole)) : NULL;
  need(s, ")");
  const Part part = build(s, (int)kind, first, second);
  return is_size && part.term ? (Part){lz_term_poly(part.term->poly)} : part;
}

static Part primary(LzStrict *s) {
  if (take(s, "(")) {
    const Part inner = nested(s, whole);
    need(s, ")");
    return inner;
  }
  if (g_ascii_isdigit(*s->at))
    return number(s);
  const LzName name = variable(s);
  if (name && (g_str_equal(name, "true") || g_str_equal(name, "false")))
    return (Part){.formula = *name == 't' ? lz_true() : lz_false()};
  return name && take(s, "(") ? call(s, name) : build(s, LZ_TERM_VARIABLE, name, NULL);
}

/* `left`, an operator of `kind`, and what `read` gives. */
static Part infix(LzStrict *s, Part left, int kind, Part (*read)(LzStrict *s)) {
  const LzTerm *first = as_term(s, left);
  return build(s, kind, first, as_term(s, read(s)));
}

static Part power(LzStrict *s) {
  const Part base = primary(s);
  return take(s, "^") ? infix(s, base, LZ_TERM_POW, primary) : base;
}

static Part product(LzStrict *s) {
  Part part = power(s);
  while (sees(s, "*") || sees(s, "/"))
    part = infix(s, part, *s->at++ == '*' ? LZ_TERM_MUL : LZ_TERM_DIV, power);
  return part;
}

static Part sum(LzStrict *s) {
  Part part = take(s, "-") ? build(s, LZ_TERM_NEG, as_term(s, product(s)), NULL) : product(s);
  g_autoptr(GPtrArray) tail = g_ptr_array_new();
  for (unsigned n = 1; sees(s, "+") || (sees(s, "-") && !sees(s, "->")); n++) {
    const bool is_plus = *s->at++ == '+';
    const LzTerm *first = as_term(s, part), *next = as_term(s, product(s));
    if (n < LONG_SUM || !next || next->has_choice || (next->is_partial && s->keeps_form))
      part = build(s, is_plus ? LZ_TERM_ADD : LZ_TERM_SUB, first, next);
    else
      g_ptr_array_add(tail, (void *)(is_plus ? next->poly : lz_poly_neg(next->poly)));
  }
  if (tail->len == 0 || s->error)
    return part;
  const LzTerm *rest = lz_term_poly(lz_poly_sum((const LzPoly *const *)tail->pdata, tail->len));
  return made(s, (Part){lz_term_new(LZ_TERM_ADD, part.term, rest)});
}

static Part comparison(LzStrict *s) {
  static const char *const relations[] = {
      [LZ_GE] = ">=", [LZ_GT] = ">", [LZ_EQ] = "=", [LZ_NE] = "!=", [LZ_LE] = "<=", [LZ_LT] = "<"};
  const Part left = sum(s);
  for (int relation = LZ_GE; relation <= LZ_LT && !sees(s, "<->"); relation++)
    if (take(s, relations[relation]))
      return infix(s, left, -1 - relation, sum);
  return left;
}

static const LzOde *equations(LzStrict *s) {
  g_autoptr(GPtrArray) pairs = g_ptr_array_new();
  do {
    const LzName name = variable(s);
    const LzTerm *rate = need(s, "'") && need(s, "=") ? as_term(s, sum(s)) : NULL;
    if (!rate || (pairs->len == LZ_MAX_VARIABLES && !lz_flaw_check(LZ_FLAW_VARIABLES, &s->error)))
      return NULL;
    g_ptr_array_add(pairs, (void *)lz_pair_new(name, rate));
  } while (take(s, ","));
  return lz_ode_new(lz_pairs_from(pairs));
}

static Part prefixed(LzStrict *s) {
  const LzFormulaKind kind = take(s, "!")           ? LZ_NOT
                             : take(s, "\\forall ") ? LZ_FORALL
                             : take(s, "\\exists ") ? LZ_EXISTS
                             : take(s, "[{")        ? LZ_BOX
                             : take(s, "<{")        ? LZ_DIAMOND
                                                    : LZ_ATOM;
  if (kind == LZ_ATOM)
    return comparison(s);
  const LzName var = kind == LZ_FORALL || kind == LZ_EXISTS ? variable(s) : NULL;
  const LzOde *ode = kind == LZ_BOX || kind == LZ_DIAMOND ? equations(s) : NULL;
  const LzFormula *domain = ode && take(s, "&") ? as_formula(s, nested(s, whole)) : lz_true();
  if (ode)
    need(s, kind == LZ_BOX ? "}]" : "}>");
  const LzFormula *body = as_formula(s, nested(s, prefixed));
  return !body ? (Part){0}
               : made(s, (Part){.formula = ode   ? lz_modality(kind, ode, domain, body)
                                           : var ? lz_quantify(kind, var, body)
                                                 : lz_not(body)});
}

static Part connect(LzStrict *s, Part left, LzFormulaKind kind, Part (*read)(LzStrict *s)) {
  const LzFormula *first = as_formula(s, left), *second = as_formula(s, nested(s, read));
  return second ? made(s, (Part){.formula = lz_connect(kind, first, second)}) : (Part){0};
}

static Part conjunction(LzStrict *s) {
  Part part = prefixed(s);
  while (take(s, "&"))
    part = connect(s, part, LZ_AND, prefixed);
  return part;
}

static Part implication(LzStrict *s) {
  Part part = conjunction(s);
  while (take(s, "|"))
    part = connect(s, part, LZ_OR, conjunction);
  return take(s, "->") ? connect(s, part, LZ_IMPLY, implication) : part;
}

static Part whole(LzStrict *s) {
  const Part part = implication(s);
  return take(s, "<->") ? connect(s, part, LZ_EQUIV, implication) : part;
}

static LzStrict *begin(LzStrict *s, const char *text) {
  *s = (LzStrict){s->parts, s->allowance - s->spent, text, text};
  return s;
}

static const void *finish(LzStrict *s, const void *result, GError **error) {
  sees(s, "");
  if (*s->at)
    expected(s, _("an operator, or the end of the text"));
  if (s->error)
    g_propagate_error(error, s->error);
  return s->error ? NULL : result;
}

const LzFormula *lz_strict_claim(LzStrict *s, const char *text, GError **error) {
  LZ_POOL;
  begin(s, text)->keeps_form = true;
  return LZ_KEEP(finish(s, as_formula(s, whole(s)), error));
}

const LzFormula *lz_strict_formula(LzStrict *s, const char *text, GError **error) {
  LZ_POOL;
  return LZ_KEEP(finish(s, as_formula(s, whole(begin(s, text))), error));
}

const LzTerm *lz_strict_term(LzStrict *s, const char *text, GError **error) {
  LZ_POOL;
  return LZ_KEEP(finish(s, as_term(s, sum(begin(s, text))), error));
}

const LzOde *lz_strict_equations(LzStrict *s, const char *text, GError **error) {
  LZ_POOL;
  return LZ_KEEP(finish(s, equations(begin(s, text)), error));
}
