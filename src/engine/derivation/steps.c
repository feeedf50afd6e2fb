#include "engine/derivation/steps.h"

#include "engine/kernel/cells.h"

#include <string.h>

enum { MAX_JSON_DEPTH = 16, MAX_JSON_VALUES = 1000000, MAX_LIST = 5000 };
/* A few bytes stand for millions of steps, and the theorem keeps them all. */
enum { MAX_FLOWN = 4 * LZ_MAX_CELL_STEPS };

/* After the first error, every function below returns NULL or 0. */
typedef struct {
  const LzFormulas *formulas;
  LzStrict *strict;
  size_t *flown;
  GError *error;
} Reader;

static void *malformed(Reader *r, const char *key) {
  if (!r->error)
    g_set_error(&r->error, LZ_ERROR, LZ_ERROR_INPUT, _("“%s” is missing or malformed"), key);
  return NULL;
}

static JsonNode *member(Reader *r, JsonNode *object, const char *key) {
  if (r->error || !object || !JSON_NODE_HOLDS_OBJECT(object))
    return malformed(r, key);
  return json_object_get_member(json_node_get_object(object), key);
}

/* These return NULL, without an error, for a NULL node. */

static const char *as_text(Reader *r, JsonNode *node, const char *key) {
  if (!node || r->error)
    return NULL;
  const char *text = JSON_NODE_HOLDS_VALUE(node) ? json_node_get_string(node) : NULL;
  return text && g_utf8_validate(text, -1, NULL) ? text : malformed(r, key);
}

static JsonArray *as_array(Reader *r, JsonNode *node, const char *key, guint limit) {
  if (!node || r->error)
    return NULL;
  const bool fits =
      JSON_NODE_HOLDS_ARRAY(node) && json_array_get_length(json_node_get_array(node)) <= limit;
  return fits ? json_node_get_array(node) : malformed(r, key);
}

static guint length_of(JsonArray *array) {
  return array ? json_array_get_length(array) : 0;
}

static guint as_number(Reader *r, JsonNode *node, const char *key, gint64 end) {
  const bool is_whole =
      node && JSON_NODE_HOLDS_VALUE(node) && json_node_get_value_type(node) == G_TYPE_INT64;
  if (is_whole && json_node_get_int(node) >= 0 && json_node_get_int(node) < end)
    return (guint)json_node_get_int(node);
  if (node)
    malformed(r, key);
  return 0;
}

static const LzFormula *as_formula(Reader *r, JsonNode *node, const char *key) {
  const guint number = as_number(r, node, key, (gint64)r->formulas->n);
  return node && !r->error ? r->formulas->at[number] : NULL;
}

static const LzTerm *as_term(Reader *r, JsonNode *node, const char *key) {
  const char *text = as_text(r, node, key);
  const LzTerm *term = text ? lz_strict_term(r->strict, text, &r->error) : NULL;
  if (text && !term)
    g_prefix_error(&r->error, _("in “%s”, "), key);
  return term;
}

static const LzPoly *as_poly(Reader *r, JsonNode *node, const char *key) {
  const LzTerm *term = as_term(r, node, key);
  return term ? term->poly : NULL;
}

static LzName as_name(Reader *r, JsonNode *node, const char *key) {
  const LzTerm *term = as_term(r, node, key);
  return !term ? NULL : term->kind == LZ_TERM_VARIABLE ? term->text : malformed(r, key);
}

static const LzFormulas *as_formulas(Reader *r, JsonNode *node, const char *key) {
  JsonArray *array = as_array(r, node, key, MAX_LIST);
  const LzFormula **items = LZ_ARRAY(const LzFormula *, length_of(array));
  for (guint i = 0; i < length_of(array); i++)
    items[i] = as_formula(r, json_array_get_element(array, i), key);
  return array && !r->error ? lz_formulas_new(items, length_of(array)) : NULL;
}

#define GET(as, r, object, key) as(r, member(r, object, key), key)

static const LzProducts *read_products(Reader *r, JsonNode *node) {
  JsonArray *array = as_array(r, node, "products", MAX_JSON_VALUES);
  const LzProduct **items = LZ_ARRAY(const LzProduct *, length_of(array));
  for (guint i = 0; i < length_of(array); i++) {
    JsonNode *item = json_array_get_element(array, i);
    const LzPoly *weight = GET(as_poly, r, item, "weight"),
                 *square = GET(as_poly, r, item, "square");
    const LzFormulas *facts = GET(as_formulas, r, item, "facts");
    if (!weight || !facts)
      return malformed(r, "products");
    items[i] = lz_product_new(weight, square ? square : lz_poly_int(1), facts);
  }
  return array ? lz_products_new(items, length_of(array)) : NULL;
}

/* Reads the node at `*next` with its descendants, which follow it. */
static const LzCertificate *read_certificate(Reader *r, JsonArray *nodes, guint *next,
                                             unsigned depth) {
  LZ_POOL;
  if (*next == length_of(nodes) || depth > LZ_MAX_DEPTH)
    return malformed(r, "certificate");
  JsonNode *node = json_array_get_element(nodes, (*next)++);
  const char *by = GET(as_text, r, node, "by");
  LzCertificate c = {LZ_BY_CASES, GET(as_formula, r, node, "fact"), GET(as_poly, r, node, "poly"),
                     GET(as_name, r, node, "var"), read_products(r, member(r, node, "products"))};
  c.law = lz_name(GET(as_text, r, node, "law"));
  c.second = GET(as_poly, r, node, "second");
  while (g_strcmp0(by, lz_certificate_kind_name(c.kind)) != 0)
    if (c.kind++ == LZ_BY_SUM)
      return malformed(r, "by");
  const guint n = as_number(r, member(r, node, "children"), "children", length_of(nodes));
  g_autoptr(GPtrArray) children = g_ptr_array_new();
  while (children->len < n && !r->error)
    g_ptr_array_add(children, (void *)read_certificate(r, nodes, next, depth + 1));
  c.children = lz_certificates_from(children);
  return r->error ? NULL : LZ_KEEP(lz_certificate_new(&c));
}

/* Before version 3 a piece was its sizes alone, and `depth` was the order. */
static const LzPiece *read_piece(Reader *r, JsonNode *node, unsigned order) {
  unsigned degree = 1;
  if (JSON_NODE_HOLDS_OBJECT(node)) {
    order = as_number(r, member(r, node, "order"), "order", G_MAXINT);
    degree = as_number(r, member(r, node, "degree"), "degree", G_MAXINT);
    node = member(r, node, "sizes");
  } else if (!JSON_NODE_HOLDS_ARRAY(node)) {
    return lz_piece_halving(as_name(r, node, "pieces"));
  }
  JsonArray *sizes = as_array(r, node, "sizes", MAX_JSON_VALUES);
  if (!sizes)
    return malformed(r, "sizes");
  g_autofree double *steps = g_new(double, length_of(sizes) + 1);
  for (guint i = 0; i < length_of(sizes); i++) {
    JsonNode *size = json_array_get_element(sizes, i);
    const GType type = JSON_NODE_HOLDS_VALUE(size) ? json_node_get_value_type(size) : G_TYPE_NONE;
    if (type != G_TYPE_DOUBLE && type != G_TYPE_INT64)
      return malformed(r, "pieces");
    steps[i] = json_node_get_double(size);
  }
  return lz_piece_new(order, degree, steps, length_of(sizes));
}

static const LzPieces *read_pieces(Reader *r, JsonNode *node, unsigned order) {
  JsonArray *array = as_array(r, node, "pieces", MAX_JSON_VALUES);
  const LzPiece **items = LZ_ARRAY(const LzPiece *, length_of(array));
  for (guint i = 0; i < length_of(array) && !r->error; i++)
    items[i] = read_piece(r, json_array_get_element(array, i), order);
  return array && !r->error ? lz_pieces_new(items, length_of(array)) : NULL;
}

/* The number at `*text`, which is moved past it and one more character, if that is `mark`. */
static bool take_number(const char **text, char mark, double *number) {
  char *end = NULL;
  *number = g_ascii_strtod(*text, &end);
  const bool is_read = end != *text && (*end == mark || (*end == '\0' && mark == ' '));
  *text = is_read ? end + (*end != '\0') : *text;
  return is_read;
}

static bool take_count(const char **text, char mark, unsigned *count) {
  double number = 0;
  const bool is_read = take_number(text, mark, &number);
  *count = is_read && number >= 1 && number <= LZ_MAX_CELL_STEPS ? (unsigned)number : 0;
  return *count > 0 && *count == number;
}

/* "x|0.5" is a cut, "" a cell without a flight, and "2.5 6 1 3*0.25 1*0.5" one with a rank, an
 * order, a degree and steps. `*room` is how many steps may still come. */
static const LzPiece *read_cell(Reader *r, const char *text, size_t *room) {
  const char *bar = text ? strchr(text, '|') : NULL;
  if (!text || !*text)
    return text ? lz_piece_new(0, 0, NULL, 0) : NULL;
  if (bar) {
    LzPiece *cut = lz_piece_halving(lz_name(lz_text("%.*s", (int)(bar - text), text)));
    text = bar + 1;
    return take_number(&text, ' ', &cut->at) && !*text ? cut : malformed(r, "cells");
  }
  g_autoptr(GArray) steps = g_array_new(FALSE, FALSE, sizeof(double));
  double rank = 0, size = 0;
  unsigned order = 0, degree = 0, count = 0;
  if (!take_number(&text, ' ', &rank) || !take_count(&text, ' ', &order) ||
      !take_count(&text, ' ', &degree))
    return malformed(r, "cells");
  while (*text) {
    if (!take_count(&text, '*', &count) || !take_number(&text, ' ', &size) || count > *room)
      return malformed(r, "cells");
    for (*room -= count; count > 0; count--)
      g_array_append_val(steps, size);
  }
  LzPiece *flight = lz_piece_new(order, degree, (const void *)steps->data, steps->len);
  flight->rank = rank;
  return flight;
}

static const LzPieces *read_cells(Reader *r, JsonNode *node) {
  JsonArray *array = as_array(r, node, "cells", 2 * LZ_MAX_CELLS);
  const LzPiece **items = LZ_ARRAY(const LzPiece *, length_of(array));
  size_t room = LZ_MAX_CELL_STEPS;
  for (guint i = 0; i < length_of(array) && !r->error; i++)
    items[i] = read_cell(r, as_text(r, json_array_get_element(array, i), "cells"), &room);
  *r->flown += LZ_MAX_CELL_STEPS - room;
  if (*r->flown > MAX_FLOWN && !r->error)
    lz_past_limit(_("the steps of all cells"), MAX_FLOWN, &r->error);
  return array && !r->error ? lz_pieces_new(items, length_of(array)) : NULL;
}

static void read_lists(Reader *r, JsonNode *node, LzStep *step) {
  JsonArray *vars = as_array(r, member(r, node, "vars"), "vars", LZ_MAX_VARIABLES);
  LzName *names = LZ_ARRAY(LzName, length_of(vars));
  for (guint i = 0; i < length_of(vars); i++)
    names[i] = as_name(r, json_array_get_element(vars, i), "vars");
  step->vars = vars && !r->error ? lz_vars_new(names, length_of(vars)) : NULL;

  JsonArray *ranks = as_array(r, member(r, node, "ranks"), "ranks", LZ_MAX_VARIABLES);
  step->ranks = ranks ? lz_poly_rows_empty() : NULL;
  for (guint i = 0; i < length_of(ranks); i++) {
    JsonArray *polys = as_array(r, json_array_get_element(ranks, i), "ranks", LZ_MAX_DEGREE);
    const LzPolys *row = lz_polys_empty();
    for (guint k = 0; k < length_of(polys); k++)
      row = lz_polys_add(row, as_poly(r, json_array_get_element(polys, k), "ranks"));
    step->ranks = lz_poly_rows_add(step->ranks, row);
  }

  JsonArray *nodes = as_array(r, member(r, node, "certificate"), "certificate", MAX_JSON_VALUES);
  guint next = 0;
  step->certificate = nodes ? read_certificate(r, nodes, &next, 0) : NULL;
  if (next < length_of(nodes))
    malformed(r, "certificate");
}

static LzStep read_step(Reader *r, JsonNode *node) {
  const char *rule = GET(as_text, r, node, "rule"), *ode = GET(as_text, r, node, "ode");
  LzStep step = {.formula = GET(as_formula, r, node, "formula"),
                 .second = GET(as_formula, r, node, "second"),
                 .formulas = GET(as_formulas, r, node, "formulas"),
                 .term = GET(as_term, r, node, "term"),
                 .bound = GET(as_term, r, node, "bound"),
                 .name = GET(as_name, r, node, "name"),
                 .other = GET(as_name, r, node, "other"),
                 .depth = as_number(r, member(r, node, "depth"), "depth", G_MAXINT)};
  while (step.rule < LZ_N_PRIMITIVES && g_strcmp0(rule, lz_primitive_name(step.rule)) != 0)
    step.rule++;
  if (step.rule == LZ_N_PRIMITIVES)
    malformed(r, "rule");
  step.ode = ode && !r->error ? lz_strict_equations(r->strict, ode, &r->error) : NULL;
  step.pieces = step.rule == LZ_CELLS ? read_cells(r, member(r, node, "cells"))
                                      : read_pieces(r, member(r, node, "pieces"), step.depth);
  read_lists(r, node, &step);
  return step;
}

const LzSequent *lz_steps_read(const LzSteps *file, guint i, LzStep *step, GError **error) {
  Reader r = {file->formulas, file->strict, file->flown};
  JsonNode *node = json_array_get_element(file->steps, i);
  *step = read_step(&r, node);
  const LzFormulas *assumptions = GET(as_formulas, &r, node, "assumptions");
  const LzFormula *claim = GET(as_formula, &r, node, "claim");
  if (assumptions && claim && !r.error)
    return lz_sequent_new(assumptions, claim);
  malformed(&r, assumptions ? "claim" : "assumptions");
  g_propagate_error(error, r.error);
  return NULL;
}

/* JSON-GLib has no limits of its own. It also takes comments and other quotes, which would hide
 * brackets from this count, and of several values in a row it keeps only the last. */
static bool check_size(const char *text, GError **error) {
  int depth = 0;
  size_t values = 0;
  for (const char *at = text; *at; at++) {
    if (*at == '"')
      for (at++; *at && *at != '"'; at += at[0] == '\\' && at[1] ? 2 : 1)
        if (strncmp(at, "\\u0000", strlen("\\u0000")) == 0) /* it would hide the string's rest */
          return LZ_FAIL(error, LZ_ERROR_INPUT, _("a string holds a zero byte"));
    if (!*at || strchr("/'#", *at) || (*at & 0x80) || depth < 0)
      return LZ_FAIL(error, LZ_ERROR_INPUT, _("this is not JSON, or is cut short"));
    depth += (*at == '[' || *at == '{') - (*at == ']' || *at == '}');
    if (depth == 0 && *at == '}' && at[1 + strspn(at + 1, " \t\r\n")])
      return LZ_FAIL(error, LZ_ERROR_INPUT,
                     _("text follows the end of the derivation; check one file at a time"));
    values += *at == ',' || *at == '[' || *at == '{';
    if (depth > MAX_JSON_DEPTH)
      return LZ_FAIL(error, LZ_ERROR_LIMIT, _("past the limit on nesting, which is %d"),
                     MAX_JSON_DEPTH);
    if (values > MAX_JSON_VALUES)
      return LZ_FAIL(error, LZ_ERROR_LIMIT, _("past the limit on JSON values, which is %d"),
                     MAX_JSON_VALUES);
  }
  return text[strspn(text, " \t\r\n")] == '{' ||
         LZ_FAIL(error, LZ_ERROR_INPUT, _("this is not a derivation file"));
}

static unsigned read_version(Reader *r, JsonNode *root) {
  if (g_strcmp0(GET(as_text, r, root, "format"), LZ_DERIVATION_FORMAT) != 0 && !r->error)
    g_set_error(&r->error, LZ_ERROR, LZ_ERROR_INPUT, _("this is not a derivation file"));
  const guint version = as_number(r, member(r, root, "version"), "version", G_MAXINT);
  if (version > LZ_DERIVATION_VERSION && !r->error)
    g_set_error(&r->error, LZ_ERROR, LZ_ERROR_INPUT,
                _("this derivation has format version %u, and this Lozenge reads up to version %d; "
                  "check it with a newer Lozenge"),
                version, LZ_DERIVATION_VERSION);
  const char *verdict = GET(as_text, r, root, "verdict");
  if (version == 0 || !verdict)
    malformed(r, version ? "verdict" : "version");
  if (!r->error && g_strcmp0(verdict, member(r, root, "start") ? "refuted" : "proved") != 0)
    g_set_error(&r->error, LZ_ERROR, LZ_ERROR_REFUSED,
                _("the steps do not establish the verdict that the file gives"));
  return version;
}

static const LzFormula *read_formula(Reader *r, const char *text, const char *place) {
  const bool is_claim = g_str_equal(place, "claim");
  const LzFormula *formula =
      text ? (is_claim ? lz_strict_claim : lz_strict_formula)(r->strict, text, &r->error) : NULL;
  if (text && !formula)
    g_prefix_error(&r->error, _("in “%s”, "), place);
  return text ? formula : malformed(r, place);
}

static void read_head(Reader *r, JsonNode *root, LzSteps *file) {
  file->version = read_version(r, root);
  file->entry = GET(as_text, r, root, "entry");
  file->user_steps = as_number(r, member(r, root, "user_steps"), "user_steps", G_MAXINT);
  file->claim_text = GET(as_text, r, root, "claim");
  /* It would look like the value of x at the start, and be any value at all. */
  if (file->claim_text && g_regex_match_simple("(?<!\\w)old\\(", file->claim_text, 0, 0))
    g_set_error(&r->error, LZ_ERROR, LZ_ERROR_INPUT, _("old(…) has no meaning in a claim"));
  file->claim = LZ_HOLD(file, read_formula(r, r->error ? NULL : file->claim_text, "claim"));
  file->start_text = GET(as_text, r, root, "start");
  file->start = file->start_text ? LZ_HOLD(file, read_formula(r, file->start_text, "start")) : NULL;
  JsonArray *texts = as_array(r, member(r, root, "formulas"), "formulas", MAX_JSON_VALUES);
  g_autoptr(GPtrArray) formulas = g_ptr_array_new();
  for (guint i = 0; i < length_of(texts) && !r->error; i++) {
    const char *text = as_text(r, json_array_get_element(texts, i), "formulas");
    g_ptr_array_add(formulas, (void *)read_formula(r, text, lz_text("formulas[%u]", i)));
  }
  file->formulas = LZ_HOLD(file, lz_formulas_from(formulas));
  file->steps = as_array(r, member(r, root, "steps"), "steps", MAX_JSON_VALUES);
  if (!file->steps)
    malformed(r, "steps");
}

static void clear(void *value) {
  g_object_unref(((LzSteps *)value)->parser);
}

const LzSteps *lz_steps_open(const char *text, GError **error) {
  if (!check_size(text, error))
    return NULL;
  LzSteps *file = lz_value_new(sizeof(LzSteps), clear);
  file->parser = json_parser_new_immutable();
  file->strict = LZ_HOLD(file, lz_strict_new(strlen(text)));
  file->flown = LZ_HOLD(file, LZ_NEW(size_t));
  g_autoptr(GError) syntax = NULL;
  if (!json_parser_load_from_data(file->parser, text, -1, &syntax)) {
    g_autofree char *cause = g_utf8_make_valid(syntax->message, -1);
    return LZ_FAIL_NULL(error, LZ_ERROR_INPUT, _("this is not JSON, or is cut short: %s"), cause);
  }
  Reader r = {lz_formulas_empty(), file->strict};
  read_head(&r, json_parser_get_root(file->parser), file);
  if (r.error)
    g_propagate_error(error, r.error);
  return r.error ? NULL : file;
}
