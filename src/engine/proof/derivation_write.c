#include "engine/proof/derivation.h"

#include "engine/derivation/established.h"
#include "engine/syntax/print.h"

#include <json-glib/json-glib.h>

typedef struct {
  GHashTable *numbers; /* a formula's text → its number */
  GHashTable *seen;    /* the same for formulas by address, which saves printing them again */
  GString *formulas, *steps;
} Writer;

static const char *quoted(const char *text) {
  g_autoptr(JsonNode) node = json_node_init_string(json_node_alloc(), text);
  g_autofree char *json = json_to_string(node, FALSE);
  return lz_text("%s", json);
}

static void add_line(GString *lines, const char *json) {
  g_string_append_printf(lines, "%s    %s", lines->len > 0 ? ",\n" : "", json);
}

static gint64 number_of(const Writer *w, const LzFormula *formula) {
  void *number = NULL;
  if (g_hash_table_lookup_extended(w->seen, formula, NULL, &number))
    return GPOINTER_TO_UINT(number);
  const char *text = lz_print_formula(formula, LZ_STRICT);
  if (!g_hash_table_lookup_extended(w->numbers, text, NULL, &number)) {
    number = GUINT_TO_POINTER(g_hash_table_size(w->numbers));
    g_hash_table_insert(w->numbers, g_strdup(text), number);
    add_line(w->formulas, quoted(text));
  }
  g_hash_table_insert(w->seen, (void *)formula, number);
  return GPOINTER_TO_UINT(number);
}

/* Each of these writes nothing for NULL. */

static void set_formula(const Writer *w, JsonObject *object, const char *key,
                        const LzFormula *formula) {
  if (formula)
    json_object_set_int_member(object, key, number_of(w, formula));
}

static void set_formulas(const Writer *w, JsonObject *object, const char *key,
                         const LzFormulas *formulas) {
  if (!formulas)
    return;
  JsonArray *array = json_array_new();
  LZ_EACH (formula, formulas)
    json_array_add_int_element(array, number_of(w, formula));
  json_object_set_array_member(object, key, array);
}

static void set_text(JsonObject *object, const char *key, const char *text) {
  if (text)
    json_object_set_string_member(object, key, text);
}

static void set_poly(JsonObject *object, const char *key, const LzPoly *poly) {
  set_text(object, key, poly ? lz_print_poly(poly, LZ_STRICT) : NULL);
}

static JsonArray *products_array(const Writer *w, const LzProducts *products) {
  JsonArray *array = json_array_new();
  LZ_EACH (product, products) {
    JsonObject *object = json_object_new();
    set_poly(object, "weight", product->weight);
    set_poly(object, "square",
             lz_poly_equal(product->square, lz_poly_int(1)) ? NULL : product->square);
    set_formulas(w, object, "facts", product->facts);
    json_array_add_object_element(array, object);
  }
  return array;
}

static void add_certificate(const Writer *w, JsonArray *nodes, const LzCertificate *c) {
  JsonObject *object = json_object_new();
  set_text(object, "by", lz_certificate_kind_name(c->kind));
  set_formula(w, object, "fact", c->fact);
  set_poly(object, "poly", c->poly);
  set_text(object, "var", c->var);
  set_text(object, "law", c->law);
  set_poly(object, "second", c->second);
  if (c->products)
    json_object_set_array_member(object, "products", products_array(w, c->products));
  if (c->children->n > 0)
    json_object_set_int_member(object, "children", (gint64)c->children->n);
  json_array_add_object_element(nodes, object);
  LZ_EACH (child, c->children)
    add_certificate(w, nodes, child);
}

static JsonArray *pieces_array(const LzPieces *pieces) {
  JsonArray *array = json_array_new();
  LZ_EACH (piece, pieces) {
    if (piece->halved) {
      json_array_add_string_element(array, piece->halved);
      continue;
    }
    JsonArray *steps = json_array_new();
    for (size_t i = 0; i < piece->n; i++)
      json_array_add_double_element(steps, piece->steps[i]);
    JsonObject *flight = json_object_new();
    json_object_set_int_member(flight, "order", piece->order);
    json_object_set_int_member(flight, "degree", piece->degree);
    json_object_set_array_member(flight, "sizes", steps);
    json_array_add_object_element(array, flight);
  }
  return array;
}

/* With the fewest digits that read back as the same double. */
static void append_number(GString *text, const char *before, double number) {
  static const char *const formats[] = {"%.15g", "%.17g"};
  char digits[G_ASCII_DTOSTR_BUF_SIZE];
  for (size_t i = 0; i < G_N_ELEMENTS(formats); i++)
    if (g_ascii_strtod(g_ascii_formatd(digits, sizeof digits, formats[i], number), NULL) == number)
      break;
  g_string_append(g_string_append(text, before), digits);
}

static void spell_cell(GString *text, const LzPiece *piece) {
  if (piece->halved)
    append_number(g_string_append(text, piece->halved), "|", piece->at);
  if (piece->order == 0)
    return;
  append_number(text, "", piece->rank);
  g_string_append_printf(text, " %u %u", piece->order, piece->degree);
  for (size_t first = 0, i = 1; i <= piece->n; i++)
    if (i == piece->n || piece->steps[i] != piece->steps[first]) {
      g_string_append_printf(text, " %zu", i - first);
      append_number(text, "*", piece->steps[first]);
      first = i;
    }
}

static JsonArray *cells_array(const LzPieces *pieces) {
  JsonArray *array = json_array_new();
  g_autoptr(GString) text = g_string_new(NULL);
  LZ_EACH (piece, pieces) {
    spell_cell(g_string_truncate(text, 0), piece);
    json_array_add_string_element(array, text->str);
  }
  return array;
}

static void set_lists(const Writer *w, JsonObject *object, const LzStep *step) {
  if (step->vars) {
    json_object_set_array_member(object, "vars", json_array_new());
    LZ_EACH (name, step->vars)
      json_array_add_string_element(json_object_get_array_member(object, "vars"), name);
  }
  if (step->ranks) {
    json_object_set_array_member(object, "ranks", json_array_new());
    LZ_EACH (row, step->ranks) {
      JsonArray *polys = json_array_new();
      LZ_EACH (p, row)
        json_array_add_string_element(polys, lz_print_poly(p, LZ_STRICT));
      json_array_add_array_element(json_object_get_array_member(object, "ranks"), polys);
    }
  }
  if (step->rule == LZ_CELLS)
    json_object_set_array_member(object, "cells", cells_array(step->pieces));
  else if (step->pieces)
    json_object_set_array_member(object, "pieces", pieces_array(step->pieces));
  if (step->certificate) {
    json_object_set_array_member(object, "certificate", json_array_new());
    add_certificate(w, json_object_get_array_member(object, "certificate"), step->certificate);
  }
}

static void write_step(const Writer *w, const LzTheorem *theorem) {
  LZ_POOL;
  const LzStep *step = lz_inference_step(lz_theorem_inference(theorem));
  g_autoptr(JsonObject) object = json_object_new();
  set_text(object, "rule", lz_primitive_name(step->rule));
  set_formulas(w, object, "assumptions", lz_theorem_sequent(theorem)->assumptions);
  set_formula(w, object, "claim", lz_theorem_sequent(theorem)->claim);
  set_formula(w, object, "formula", step->formula);
  set_formula(w, object, "second", step->second);
  set_formulas(w, object, "formulas", step->formulas);
  set_text(object, "term", step->term ? lz_print_term(step->term, LZ_STRICT) : NULL);
  set_text(object, "bound", step->bound ? lz_print_term(step->bound, LZ_STRICT) : NULL);
  set_text(object, "name", step->name);
  set_text(object, "other", step->other);
  set_text(object, "ode", step->ode ? lz_print_equations(step->ode, LZ_STRICT) : NULL);
  if (step->depth)
    json_object_set_int_member(object, "depth", step->depth);
  set_lists(w, object, step);
  g_autoptr(JsonNode) node = json_node_init_object(json_node_alloc(), object);
  g_autofree char *json = json_to_string(node, FALSE);
  add_line(w->steps, json);
}

static void write_steps(const Writer *w, const LzTheorem *theorem) {
  write_step(w, theorem);
  LZ_EACH (proof, lz_theorem_proofs(theorem))
    write_steps(w, proof);
}

const char *lz_derivation_write(const LzEntry *entry, const LzTheorem *theorem,
                                unsigned user_steps) {
  g_autoptr(GHashTable) numbers = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  g_autoptr(GString) formulas = g_string_new(NULL);
  g_autoptr(GString) steps = g_string_new(NULL);
  write_steps(&(const Writer){numbers, seen, formulas, steps}, theorem);
  const LzFormula *start = lz_established(entry->statement->formula, theorem).start;
  const char *verdict =
      start ? lz_text("\"refuted\",\n  \"start\": %s", quoted(lz_print_formula(start, LZ_STRICT)))
            : "\"proved\"";
  return lz_text(
      "{\n  \"format\": \"%s\",\n  \"version\": %d,\n  \"entry\": %s,\n  \"verdict\": %s,\n"
      "  \"user_steps\": %u,\n  \"claim\": %s,\n  \"formulas\": [\n%s\n  ],\n  \"steps\": [\n%s\n  "
      "]\n}\n",
      LZ_DERIVATION_FORMAT, LZ_DERIVATION_VERSION, quoted(entry->name), verdict, user_steps,
      quoted(lz_print_formula(entry->statement->formula, LZ_STRICT)), formulas->str, steps->str);
}
