/* XPPAUT's operators all group to the left. Tightest first, they are: powers and comparisons; then
 * products, & and a leading minus or not; then sums and |. A comparison is 1 or 0. */
#include "engine/xpp/formula.h"

#include "engine/syntax/parse.h"

#include <string.h>

struct LzXppWriter {
  LzXppModel *model;
  GHashTable *spellings, *taken;
  GHashTable
      *reads; /* from a defined item to the variables that it reads; NULL while it is defined */
  GString *definitions;
  unsigned depth;
};

static void clear_writer(void *data) {
  LzXppWriter *w = data;
  g_hash_table_unref(w->spellings);
  g_hash_table_unref(w->taken);
  g_hash_table_unref(w->reads);
  g_string_free(w->definitions, TRUE);
}

LzXppWriter *lz_xpp_writer_new(LzXppModel *model) {
  LzXppWriter *w = lz_value_new(sizeof(LzXppWriter), clear_writer);
  *w = (LzXppWriter){model, g_hash_table_new(NULL, NULL), g_hash_table_new(NULL, NULL),
                     g_hash_table_new(NULL, NULL), g_string_new(NULL)};
  return w;
}

const char *lz_xpp_definitions(const LzXppWriter *writer) {
  return lz_text("%s", writer->definitions->str);
}

static bool is_plain_name(const char *text) {
  const LzTerm *term = lz_parse_term(text, NULL, NULL, NULL);
  return term && term->kind == LZ_TERM_VARIABLE && g_str_equal(term->text, text) &&
         lz_function_named(lz_name(text)) == LZ_N_TERM_KINDS;
}

LzName lz_xpp_spelling(LzXppWriter *w, LzName name) {
  LzName spelling = g_hash_table_lookup(w->spellings, name);
  if (spelling)
    return spelling;
  g_autofree char *stem = g_strcanon(g_strconcat(g_ascii_isalpha(*name) ? "" : "v", name, NULL),
                                     G_CSET_a_2_z G_CSET_DIGITS, '_');
  spelling = lz_name(is_plain_name(stem) ? stem : lz_text("%s_", stem));
  for (unsigned n = 1; g_hash_table_contains(w->taken, spelling) ||
                       (spelling != name && g_hash_table_contains(w->model->named, spelling));
       n++)
    spelling = lz_name(lz_text("%s_%u", stem, n));
  g_hash_table_add(w->taken, (void *)spelling);
  g_hash_table_insert(w->spellings, (void *)name, (void *)spelling);
  return spelling;
}

/* What a piece of the output is, loosest first. */
typedef enum { CONNECTIVE, COMPARISON, GROUPED_TEST, SUM, PRODUCT, POWER, ATOM } Shape;

typedef struct {
  LzXppWriter *writer;
  const LzXppItem *item;
  const char *at;
  GString *out;
  const LzVars *reads;    /* variables, and the time */
  const LzVars *shadowed; /* arguments that need another name, because the body may read theirs */
  GError *error;
} Parser;

static bool accept(Parser *p, const char *text) {
  const bool is_there = !p->error && g_str_has_prefix(p->at, text);
  p->at += is_there ? strlen(text) : 0;
  return is_there;
}

static void complain(Parser *p, const char *wanted) {
  if (!p->error && *p->at)
    lz_xpp_fail(p->item->line, &p->error, _("expected %1$s before “%2$.20s”"), wanted, p->at);
  else if (!p->error)
    lz_xpp_fail(p->item->line, &p->error, _("expected %s at the end of the line"), wanted);
}

static void expect(Parser *p, const char *text) {
  if (!accept(p, text))
    complain(p, lz_text("“%s”", text));
}

static void wrap(Parser *p, size_t from, const char *before, const char *after) {
  g_string_append(g_string_insert(p->out, (gssize)from, before), after);
}

/* Each makes the output since `from`, which has this shape, fit its place. */
static void as_number(Parser *p, size_t from, Shape shape, Shape least) {
  if (shape < GROUPED_TEST)
    lz_xpp_warn(p->writer->model, p->item->line,
                _("a comparison binds tighter than arithmetic in XPPAUT, and is read so here: "
                  "a+b>c is a+(b>c)"));
  if (shape <= GROUPED_TEST)
    wrap(p, from, "if(", ", 1, 0)");
  else if (shape < least)
    wrap(p, from, "(", ")");
}

static void as_test(Parser *p, size_t from, Shape shape) {
  if (shape > GROUPED_TEST)
    wrap(p, from, "", " != 0");
  else if (shape != COMPARISON)
    wrap(p, from, "(", ")");
}

static Shape sum(Parser *p);

static Shape nested(Parser *p, Shape (*part)(Parser *)) {
  if (!p->error && p->writer->depth >= LZ_MAX_NESTING / 2)
    lz_past_limit(_("nesting"), LZ_MAX_NESTING / 2, &p->error);
  p->writer->depth++;
  const Shape shape = p->error ? ATOM : part(p);
  p->writer->depth--;
  return shape;
}

static Shape group(Parser *p) {
  const Shape shape = nested(p, sum);
  return MAX(shape, GROUPED_TEST);
}

static void whole_number(Parser *p) {
  const size_t from = p->out->len;
  as_number(p, from, group(p), SUM);
}

static void arguments(Parser *p, LzName name, size_t n) {
  expect(p, "(");
  size_t found = 0;
  do {
    g_string_append(p->out, found++ ? ", " : "");
    whole_number(p);
  } while (accept(p, ","));
  expect(p, ")");
  if (found != n && !p->error)
    lz_xpp_fail(
        p->item->line, &p->error,
        g_dngettext(GETTEXT_PACKAGE, "%1$s takes %2$zu argument", "%1$s takes %2$zu arguments", n),
        name, n);
}

static Shape conditional(Parser *p) {
  const size_t from = g_string_append(p->out, "if(")->len;
  expect(p, "(");
  if (group(p) > GROUPED_TEST)
    as_test(p, from, SUM);
  for (int i = 0; i < 2; i++) {
    expect(p, i == 0 ? ")then(" : ")else(");
    g_string_append(p->out, ", ");
    whole_number(p);
  }
  expect(p, ")");
  g_string_append_c(p->out, ')');
  return ATOM;
}

static Shape built_in(Parser *p, LzName name) {
  static const struct {
    const char *names;
    size_t n;
    const char *spelling, *body; /* where Lozenge's name differs; where it has none */
  } known[] = {
      {" sin cos tan asin acos atan sinh cosh tanh abs exp ln sqrt heav sign ceil ", 1},
      {" max min mod ", 2},
      {" log ", 1, "ln"},
      {" flr ", 1, "floor"},
      {" log10 ", 1, NULL, "(Real a) = ln(a)/ln(10)"},
      {" atan2 ", 2, NULL,
       "(Real b, Real a) = if(a > abs(b), atan(b/a), if(-a > abs(b), atan(b/a) + if(b >= 0, pi, "
       "-pi), if(b != 0, sign(b)*pi/2 - atan(a/b), 0)))"},
  };
  static const struct {
    const char *names, *what;
  } refused[] = {{" delay del_shft ", N_("delays")},
                 {" ran normal poisson ", N_("noise")},
                 {" sum shift ishift set ", N_("sums and shifts over arrays")},
                 {" erf erfc besselj bessely besseli lgamma hom_bcs ", N_("this function")}};
  const char *word = lz_text(" %s ", name);
  for (size_t i = 0; i < G_N_ELEMENTS(known); i++)
    if (strstr(known[i].names, word)) {
      const char *spelling = known[i].body ? lz_xpp_spelling(p->writer, name) : known[i].spelling;
      if (known[i].body && g_hash_table_add(p->writer->reads, (void *)name))
        g_string_append_printf(p->writer->definitions, "  Real %s%s;\n", spelling, known[i].body);
      g_string_append_printf(p->out, "%s(", spelling ? spelling : name);
      arguments(p, name, known[i].n);
      g_string_append_c(p->out, ')');
      return ATOM;
    }
  for (size_t i = 0; i < G_N_ELEMENTS(refused) && !p->error; i++)
    if (strstr(refused[i].names, word))
      lz_xpp_refuse(p->item->line, &p->error, _(refused[i].what), name);
  if (!p->error)
    lz_xpp_fail(p->item->line, &p->error,
                _("%s is not declared; give it a value with “par”, or an equation"), name);
  return ATOM;
}

static Shape use(Parser *p, const LzXppItem *item) {
  if (item->arguments->n == 0 && p->item->kind == LZ_XPP_FIXED && p->item->arguments->n == 0 &&
      item->line > p->item->line)
    lz_xpp_warn(p->writer->model, p->item->line,
                lz_text(_("%s is defined further down, so XPPAUT would use its previous value "
                          "here; Lozenge uses the present one"),
                        item->name));
  if (!lz_xpp_define(p->writer, item, &p->error))
    return ATOM;
  const LzVars *reads = g_hash_table_lookup(p->writer->reads, item);
  const size_t from = g_string_append(p->out, lz_xpp_spelling(p->writer, item->name))->len;
  if (item->arguments->n > 0)
    arguments(p, item->name, item->arguments->n);
  LZ_EACH (name, reads)
    g_string_append_printf(p->out, "%s%s", p->out->len > from ? ", " : "",
                           lz_xpp_spelling(p->writer, name));
  if (p->out->len > from)
    wrap(p, from, "(", ")");
  p->reads = lz_vars_union(p->reads, reads);
  return ATOM;
}

static LzName argument_spelling(const Parser *p, LzName name) {
  return lz_xpp_spelling(p->writer,
                         lz_vars_has(p->shadowed, name) ? lz_name(lz_text("%s'", name)) : name);
}

static Shape named(Parser *p, LzName name) {
  LZ_EACH (argument, p->item->arguments)
    if (g_str_equal(argument, name)) {
      g_string_append(p->out, argument_spelling(p, name));
      return ATOM;
    }
  const LzXppItem *item = g_hash_table_lookup(p->writer->model->named, name);
  if (item && item->kind >= LZ_XPP_FIXED)
    return use(p, item);
  if (!item && !g_str_equal(name, "t") && !g_str_equal(name, "pi"))
    return g_str_equal(name, "if") ? conditional(p) : built_in(p, name);
  if (item ? item->kind == LZ_XPP_VARIABLE : *name == 't')
    p->reads = lz_vars_add(p->reads, name);
  g_string_append(p->out, item ? lz_xpp_spelling(p->writer, name) : name);
  /* Lozenge refuses e^x where e is a variable. */
  return g_str_equal(name, "e") ? PRODUCT : ATOM;
}

/* Beside a variable e, Lozenge refuses 2e-3 as well. */
static Shape number(Parser *p, size_t length) {
  const size_t mantissa = MIN(length, strcspn(p->at, "e"));
  g_string_append(p->out, *p->at == '.' ? "0" : "");
  g_string_append_len(p->out, p->at, (gssize)(mantissa - (p->at[mantissa - 1] == '.')));
  const char *exponent = lz_text("%.*s", (int)(length - mantissa), p->at + mantissa);
  p->at += length;
  if (*exponent && g_hash_table_contains(p->writer->model->named, lz_name("e"))) {
    g_string_append_printf(p->out, "*10^(%s)", exponent + 1 + (exponent[1] == '+'));
    return PRODUCT;
  }
  g_string_append(p->out, exponent);
  return ATOM;
}

static Shape factor(Parser *p);

static Shape atom(Parser *p) {
  if (accept(p, "(")) {
    const Shape shape = group(p);
    expect(p, ")");
    return shape;
  }
  if (lz_xpp_number_length(p->at) > 0)
    return number(p, lz_xpp_number_length(p->at));
  if (*p->at == '-' || *p->at == '+')
    return factor(p);
  const size_t length = strcspn(p->at, "+-*/^(),<>=&|!");
  if (length == 0)
    complain(p, _("a number or a name"));
  p->at += length;
  return p->error ? ATOM : named(p, lz_name(lz_text("%.*s", (int)length, p->at - length)));
}

/* Writes the operator and its right side, after a left side that began at `from`. */
static void operate(Parser *p, size_t from, Shape left, const char *symbol, Shape result,
                    Shape (*right_side)(Parser *)) {
  if (result == CONNECTIVE)
    as_test(p, from, left);
  else
    as_number(p, from, left, result == POWER ? ATOM : MAX(result, SUM));
  const size_t middle = g_string_append(p->out, symbol)->len;
  const Shape right = right_side(p);
  if (result == CONNECTIVE)
    as_test(p, middle, right);
  else
    as_number(p, middle, right,
              result == COMPARISON ? SUM
              : result == SUM      ? PRODUCT
              : result == PRODUCT  ? POWER
                                   : ATOM);
}

typedef struct {
  const char *text, *symbol;
  Shape result;
} Operator;

static Shape chain(Parser *p, const Operator *operators, Shape (*operand)(Parser *)) {
  const size_t from = p->out->len;
  Shape shape = operand(p);
  for (const Operator *o = operators; o->text;) {
    if (!accept(p, o->text)) {
      o++;
      continue;
    }
    operate(p, from, shape, o->symbol, o->result, operand);
    shape = o->result;
    o = operators;
  }
  return shape;
}

static Shape power(Parser *p) {
  static const Operator operators[] = {
      {"^", "^", POWER},          {"**", "^", POWER},        {"<=", " <= ", COMPARISON},
      {">=", " >= ", COMPARISON}, {"==", " = ", COMPARISON}, {"!=", " != ", COMPARISON},
      {"<", " < ", COMPARISON},   {">", " > ", COMPARISON},  {NULL}};
  return chain(p, operators, atom);
}

static Shape factor(Parser *p) {
  const size_t from = p->out->len;
  if (accept(p, "+"))
    return nested(p, factor);
  if (accept(p, "-")) {
    as_number(p, from, nested(p, factor), PRODUCT);
    wrap(p, from, "-", "");
    return PRODUCT;
  }
  if (!g_str_has_prefix(p->at, "not(") || !accept(p, "not"))
    return power(p);
  as_test(p, from, nested(p, factor));
  wrap(p, from, "!(", ")");
  return GROUPED_TEST;
}

static Shape product(Parser *p) {
  static const Operator operators[] = {
      {"*", "*", PRODUCT}, {"/", "/", PRODUCT}, {"&", " & ", CONNECTIVE}, {NULL}};
  return chain(p, operators, factor);
}

static Shape sum(Parser *p) {
  static const Operator operators[] = {
      {"+", " + ", SUM}, {"-", " - ", SUM}, {"|", " | ", CONNECTIVE}, {NULL}};
  return chain(p, operators, product);
}

static const char *write_with(Parser *p, GError **error) {
  p->at = p->item->formula;
  p->out = g_string_new(NULL);
  p->reads = lz_vars_empty();
  whole_number(p);
  if (*p->at)
    complain(p, _("an operator"));
  const char *text = lz_text_finish(p->out);
  if (p->error)
    g_propagate_error(error, p->error);
  return p->error ? NULL : text;
}

const char *lz_xpp_write(LzXppWriter *writer, const LzXppItem *item, GError **error) {
  return write_with(&(Parser){writer, item, .shadowed = lz_vars_empty()}, error);
}

static const char *body_of(Parser *p, GError **error) {
  const char *body = write_with(p, error);
  LZ_EACH (argument, p->item->arguments) {
    const LzXppItem *other = g_hash_table_lookup(p->writer->model->named, lz_name(argument));
    if (lz_vars_has(p->reads, lz_name(argument)) || (other && other->kind != LZ_XPP_VARIABLE))
      p->shadowed = lz_vars_add(p->shadowed, lz_name(argument));
  }
  return body && p->shadowed->n > 0 ? write_with(p, error) : body;
}

bool lz_xpp_define(LzXppWriter *w, const LzXppItem *item, GError **error) {
  if (g_hash_table_contains(w->reads, item))
    return g_hash_table_lookup(w->reads, item) ||
           lz_xpp_fail(item->line, error, _("%s is defined by itself"), item->name);
  g_hash_table_insert(w->reads, (void *)item, NULL);
  Parser p = {w, item, .shadowed = lz_vars_empty()};
  const char *body = body_of(&p, error);
  if (!body) {
    g_hash_table_remove(w->reads, item);
    return false;
  }
  g_hash_table_insert(w->reads, (void *)item, (void *)p.reads);
  g_autoptr(GString) head = g_string_new(NULL);
  LZ_EACH (argument, item->arguments)
    g_string_append_printf(head, ", Real %s", argument_spelling(&p, lz_name(argument)));
  LZ_EACH (name, p.reads)
    g_string_append_printf(head, ", Real %s", lz_xpp_spelling(w, name));
  g_string_append_printf(w->definitions, "  Real %s%s = %s;\n", lz_xpp_spelling(w, item->name),
                         head->len ? lz_text("(%s)", head->str + 2) : "", body);
  return true;
}
