#include "engine/proof/derivation.h"

#include "engine/logic/divisor.h"
#include "engine/logic/refutation.h"
#include "engine/rules/goal.h"
#include "engine/syntax/encoding.h"
#include "engine/syntax/print.h"

#include <json-glib/json-glib.h>
#include <string.h>

enum { MAX_JSON_DEPTH = 16, MAX_JSON_VALUES = 1000000, MAX_LIST = 5000 };

/* After the first error, every function below returns NULL or 0. */
typedef struct {
  GPtrArray *formulas;
  LzReading *reading;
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
  const guint number = as_number(r, node, key, r->formulas->len);
  return node && !r->error ? r->formulas->pdata[number] : NULL;
}

static const LzTerm *as_term(Reader *r, JsonNode *node, const char *key) {
  const char *text = as_text(r, node, key);
  const LzTerm *term = text ? lz_parse_term(text, NULL, r->reading, &r->error) : NULL;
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

static const LzPiece *read_piece(Reader *r, JsonNode *node) {
  if (!JSON_NODE_HOLDS_ARRAY(node))
    return lz_piece_new(as_name(r, node, "pieces"), NULL, 0);
  JsonArray *sizes = json_node_get_array(node);
  g_autofree double *steps = g_new(double, length_of(sizes) + 1);
  for (guint i = 0; i < length_of(sizes); i++) {
    JsonNode *size = json_array_get_element(sizes, i);
    const GType type = JSON_NODE_HOLDS_VALUE(size) ? json_node_get_value_type(size) : G_TYPE_NONE;
    if (type != G_TYPE_DOUBLE && type != G_TYPE_INT64)
      return malformed(r, "pieces");
    steps[i] = json_node_get_double(size);
  }
  return lz_piece_new(NULL, steps, length_of(sizes));
}

static const LzPieces *read_pieces(Reader *r, JsonNode *node) {
  JsonArray *array = as_array(r, node, "pieces", MAX_JSON_VALUES);
  const LzPiece **items = LZ_ARRAY(const LzPiece *, length_of(array));
  for (guint i = 0; i < length_of(array) && !r->error; i++)
    items[i] = read_piece(r, json_array_get_element(array, i));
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
  step.ode = ode && !r->error ? lz_parse_equations(ode, NULL, r->reading, &r->error) : NULL;
  step.pieces = read_pieces(r, member(r, node, "pieces"));
  read_lists(r, node, &step);
  return step;
}

/* The file states each step's goal, so that a reader can follow it. The kernel's own must match. */
static const LzInference *replay_step(Reader *r, JsonNode *node, const LzSequent *goal,
                                      double solver_seconds) {
  LZ_POOL;
  const LzStep step = read_step(r, node);
  const LzFormulas *assumptions = GET(as_formulas, r, node, "assumptions");
  const LzFormula *claim = GET(as_formula, r, node, "claim"), *culprit = NULL;
  if (!assumptions || !claim || r->error)
    return malformed(r, assumptions ? "claim" : "assumptions");
  if (!lz_sequent_equal(goal, lz_sequent_new(assumptions, claim)))
    return LZ_FAIL_NULL(&r->error, LZ_ERROR_REFUSED,
                        _("it is not about the goal that is to be proved there, which is %s"),
                        lz_print_sequent(goal, LZ_ASCII));
  const LzDeadline deadline = lz_deadline_in(solver_seconds, NULL);
  const LzInference *inference =
      lz_kernel_infer(goal, &step, solver_seconds > 0 ? &deadline : NULL, &culprit, &r->error);
  lz_error_blame(&r->error, culprit);
  if (r->error && r->error->code != LZ_ERROR_UNKNOWN && r->error->code != LZ_ERROR_LIMIT)
    r->error->code = LZ_ERROR_REFUSED;
  return LZ_KEEP(inference);
}

/* An inference that waits for the proofs of its premises. */
typedef struct {
  const LzInference *inference;
  const LzTheorems *proofs;
} Frame;

/* Steps come in preorder: each is followed by the proofs of its premises. */
static const LzTheorem *replay(Reader *r, JsonArray *steps, const LzSequent *goal,
                               double solver_seconds) {
  g_autoptr(GArray) stack = g_array_new(FALSE, FALSE, sizeof(Frame));
  for (guint i = 0; i < length_of(steps); i++) {
    const LzInference *inference =
        replay_step(r, json_array_get_element(steps, i), goal, solver_seconds);
    g_array_append_vals(stack, &(const Frame){inference, lz_theorems_empty()}, 1);
    for (Frame *top = &g_array_index(stack, Frame, stack->len - 1); !r->error; top--) {
      const LzSequents *premises = lz_inference_premises(top->inference);
      if (top->proofs->n < premises->n) {
        goal = premises->at[top->proofs->n];
        break;
      }
      const LzTheorem *theorem = lz_theorem_new(top->inference, top->proofs, &r->error);
      if (theorem && stack->len == 1)
        return i + 1 == length_of(steps) ? theorem
                                         : LZ_FAIL_NULL(&r->error, LZ_ERROR_REFUSED,
                                                        _("steps follow the end of the proof"));
      if (!theorem)
        break;
      top[-1].proofs = lz_theorems_add(top[-1].proofs, theorem);
      g_array_set_size(stack, stack->len - 1);
    }
    g_prefix_error(&r->error, _("step %u: "), i + 1);
    if (r->error)
      return NULL;
  }
  return LZ_FAIL_NULL(&r->error, LZ_ERROR_REFUSED, _("the steps end before this is proved: %s"),
                      lz_print_sequent(goal, LZ_ASCII));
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
    if (depth == 0 && *at == '}' && at[1 + strspn(at + 1, " \t\n")])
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
  return text[strspn(text, " \t\n")] == '{' ||
         LZ_FAIL(error, LZ_ERROR_INPUT, _("this is not a derivation file"));
}

static void read_header(Reader *r, JsonNode *root) {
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
}

static const LzFormula *read_formula(Reader *r, JsonNode *node, const char *key,
                                     const char *place) {
  const char *text = as_text(r, node, key);
  const LzFormula *formula =
      text ? lz_parse_formula(text, NULL, r->reading, &r->error) : malformed(r, key);
  if (text && !formula)
    g_prefix_error(&r->error, _("in “%s”, "), place);
  return formula;
}

static const LzDerivationFile *read_file(Reader *r, JsonNode *root, double solver_seconds) {
  read_header(r, root);
  const char *entry = GET(as_text, r, root, "entry");
  const unsigned user_steps = as_number(r, member(r, root, "user_steps"), "user_steps", G_MAXINT);
  const LzFormula *statement = read_formula(r, member(r, root, "claim"), "claim", "claim");
  const LzFormula *start =
      member(r, root, "start") ? read_formula(r, member(r, root, "start"), "start", "start") : NULL;
  JsonArray *formulas = as_array(r, member(r, root, "formulas"), "formulas", MAX_JSON_VALUES);
  for (guint i = 0; i < length_of(formulas) && !r->error; i++)
    g_ptr_array_add(r->formulas, (void *)read_formula(r, json_array_get_element(formulas, i),
                                                      "formulas", lz_text("formulas[%u]", i)));
  JsonArray *steps = as_array(r, member(r, root, "steps"), "steps", MAX_JSON_VALUES);
  if (!steps || !statement)
    return malformed(r, "steps");
  const LzBindings *inverses = NULL;
  const LzFormula *claim = lz_divisors_eliminate(statement, &inverses, &r->error);
  claim = claim && start ? lz_refutation_claim(claim, inverses, start) : claim;
  const LzTheorem *theorem =
      claim ? replay(r, steps, lz_sequent_new(lz_formulas_empty(), claim), solver_seconds) : NULL;
  if (!theorem)
    return NULL;
  LzDerivationFile *file = LZ_NEW(LzDerivationFile);
  *file =
      (LzDerivationFile){LZ_HOLD(file, lz_text("%s", entry ? entry : "")), user_steps,
                         LZ_HOLD(file, statement), LZ_HOLD(file, theorem), LZ_HOLD(file, start)};
  return file;
}

const LzDerivationFile *lz_derivation_check(const char *bytes, size_t length, double solver_seconds,
                                            GError **error) {
  LZ_POOL;
  const char *text = lz_text_decode(bytes, length, error);
  if (!text || !check_size(text, error))
    return NULL;
  g_autoptr(JsonParser) parser = json_parser_new_immutable();
  g_autoptr(GError) syntax = NULL;
  if (!json_parser_load_from_data(parser, text, -1, &syntax)) {
    g_autofree char *cause = g_utf8_make_valid(syntax->message, -1);
    return LZ_FAIL_NULL(error, LZ_ERROR_INPUT, _("this is not JSON, or is cut short: %s"), cause);
  }
  g_autoptr(GPtrArray) formulas = g_ptr_array_new();
  Reader r = {formulas, lz_reading_new(length)};
  const LzDerivationFile *file = read_file(&r, json_parser_get_root(parser), solver_seconds);
  if (r.error)
    g_propagate_error(error, r.error);
  return LZ_KEEP(file);
}
