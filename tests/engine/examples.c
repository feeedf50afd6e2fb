/* The examples that ship, and the samples of each released format. */
#include "engine/proof/derivation.h"
#include "numeric/algebra/evaluate.h"
#include "support/explained.h"
#include "support/table_2.h"

#include <string.h>

static const char *const table_2[] = {TABLE_2_ENTRIES, NULL};

static void test_article(void) {
  g_autoptr(LzDocument) document = lz_document_open(source_path("data/examples/article.loz"), NULL);
  unsigned proved = 0, in_table = 0, steps = 0;
  g_assert_cmpuint(lz_document_entries(document)->n, ==, 31);
  for (size_t i = 0; i < lz_document_entries(document)->n; i++) {
    const LzProofContext context = context_for(lz_document_entries(document)->at[i]);

    const LzProof *proof = lz_proof_new(&context, lz_document_script(document, i, NULL));
    const LzVerdict *verdict = lz_verdict_new(&context, proof);
    const bool is_false = g_str_has_prefix(context.entry->description, "False");
    g_assert_cmpint(verdict->kind, ==, is_false ? LZ_REFUTED : LZ_PROVED);
    g_assert_cmpuint(verdict->warnings->n, ==, 0);
    g_assert_true(lz_theorem_is_certified(verdict->theorem));
    assert_derivation_checks(context.entry, verdict->theorem);
    assert_explained(&context, proof);
    proved += !is_false;
    in_table += g_strv_contains(table_2, context.entry->name);
    steps += g_strv_contains(table_2, context.entry->name) ? lz_proof_user_steps(proof) : 0;
  }
  g_test_message("the entries of Table 2 take %u user steps", steps);
  g_assert_cmpuint(proved, ==, 19);
  g_assert_cmpuint(in_table, ==, 12);
  g_assert_cmpuint(steps, <=, 60);
}

static const struct Collection {
  const char *path;
  size_t size;
} collections[] = {{"data/examples/functions.loz", 6}, {"data/examples/questions.loz", 10}};

static void test_collection(const void *row) {
  const struct Collection *c = row;
  g_autoptr(LzDocument) document = lz_document_open(source_path(c->path), NULL);
  g_assert_cmpuint(lz_document_entries(document)->n, ==, c->size);
  for (size_t i = 0; i < lz_document_entries(document)->n; i++) {
    const LzProofContext context = context_for(lz_document_entries(document)->at[i]);
    const LzProof *proof = lz_proof_new(&context, lz_document_script(document, i, NULL));
    const LzVerdict *verdict = lz_verdict_new(&context, proof);
    g_assert_cmpint(verdict->kind, ==,
                    g_str_has_prefix(context.entry->description, "False") ? LZ_REFUTED : LZ_PROVED);
    g_assert_cmpuint(verdict->warnings->n, ==, 0);
    g_assert_true(lz_theorem_is_certified(verdict->theorem));
    assert_derivation_checks(context.entry, verdict->theorem);
  }
}

/* Each opens framed, with a value within its slider's range for every parameter. */
static void test_classics(void) {
  g_autoptr(LzDocument) document =
      lz_document_open(source_path("data/examples/classics.loz"), NULL);
  g_assert_cmpuint(lz_document_entries(document)->n, ==, 15);
  for (size_t i = 0; i < lz_document_entries(document)->n; i++) {
    const LzStatement *system = lz_document_entries(document)->at[i]->system;
    const LzView *view = lz_document_view(document, i);
    g_assert_cmpuint(system->warnings->n, ==, 0);
    g_assert_cmpfloat(view->radius, >, 0);
    const LzOde *field = system->formula->right->ode;
    LZ_EACH (name, lz_vars_minus(field->vars, field->moved)) {
      const double value = lz_poly_to_double(lz_bindings_get(view->values, name));
      g_assert_cmpfloat(lz_view_slider(view, name)->low, <=, value);
      g_assert_cmpfloat(lz_view_slider(view, name)->high, >=, value);
    }
  }
}

/* The first release's search wrote such scripts. */
static void test_inverses_in_scripts(void) {
  const LzProofContext context = context_for(entry("m>0 & k>0 & x=1 -> <{x'=-x/m/(k+1)}> x<=0"));
  const LzProof *proof =
      replay(&context, "refute(start=\"inv = 1/2 & inv_m = 1 & k = 1 & m = 1 & x = 1\")");
  g_assert_cmpint(lz_verdict_new(&context, proof)->kind, ==, LZ_REFUTED);
  g_assert_null(strstr(show(proof->start), "inv"));
}

static const char *as_version_2(const char *path) {
  return replaced(read_text(path), "Lozenge 1.", "Lozenge 2.");
}

static void test_document_version_1(void) {
  const char *path = source_path("tests/samples/version-1.loz");
  g_autoptr(LzDocument) document = lz_document_open(path, NULL);
  const LzProofContext context = context_for(lz_document_entries(document)->at[0]);
  g_assert_nonnull(lz_proof_new(&context, lz_document_script(document, 0, NULL))->outcome.theorem);
  g_assert_cmpuint(lz_document_view(document, 0)->starts->n, ==, 1);
  g_assert_cmpstr(lz_document_text(document), ==, as_version_2(path));
}

static void test_view_version_1(void) {
  const char *path = source_path("tests/samples/version-1-view.loz");
  g_autoptr(LzDocument) document = lz_document_open(path, NULL);
  const LzView *view = lz_document_view(document, 0);
  g_assert_cmpfloat(view->pace, ==, 5);
  g_assert_cmpstr(view->sketch, ==, "1/10 <= x & x <= 9/10");
  g_assert_true(lz_view_shows(view, LZ_LAYER_OUTCOMES));
  g_assert_false(lz_view_shows(view, LZ_LAYER_FIELD));
  g_assert_cmpstr(lz_document_text(document), ==, as_version_2(path));
}

static void test_document_version_2(void) {
  const char *path = source_path("tests/samples/version-2.loz");
  g_autoptr(LzDocument) document = lz_document_open(path, NULL);
  LZ_EACH (entry, lz_document_entries(document))
    g_assert_true(entry->system && !entry->claim && !entry->problem);
  const LzView *view = lz_document_view(document, 0);
  g_assert_cmpfloat_with_epsilon(lz_view_span(view, 0).low, -20, 1e-12);
  g_assert_cmpfloat(lz_view_span(view, 2).high, ==, 50);
  g_assert_cmpfloat(lz_view_slider(view, lz_name("r"))->high, ==, 100);
  g_assert_cmpstr(lz_values_print(view->starts->at[0]), ==, "x=-1, y=1/2, z=20");
  lz_document_set_view(document, 0, lz_view_new(view));
  g_assert_cmpstr(lz_document_text(document), ==, read_text(path));
}

static const struct Sample {
  const char *name, *entry, *start;
} derivations[] = {
    {"version-1.json", "Decay"},
    {"version-1-refuted.json", NULL, "x = 1 & y = 0"},
    {"version-2.json", "Michaelis–Menten kinetics"},
    {"version-2-flow.json", "Van der Pol"},
    {"version-3.json", "Van der Pol"},
    {"version-3-cells.json", "Outside the cycle"},
    {"version-3-deadline.json", "Decay in time"},
    {"version-2-laws.json", "Untitled"},
    {"version-2-refuted.json", NULL, "x = 1 & t = 0 & tau = 1"},
};

static void test_derivation(const void *data) {
  const struct Sample *sample = data;
  const char *text = read_text(source_path(lz_text("tests/samples/%s", sample->name)));
  g_autoptr(GError) error = NULL;
  const LzDerivationFile *file = lz_derivation_check(text, strlen(text), false, no_hurry(), &error);
  g_assert_no_error(error);
  if (sample->start)
    g_assert_cmpstr(show(file->start), ==, sample->start);
  else
    g_assert_cmpstr(file->entry, ==, sample->entry);
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  g_test_add_func("/examples/article", test_article);
  ADD_ROWS("/examples/proofs", collections, test_collection);
  g_test_add_func("/examples/classics", test_classics);
  g_test_add_func("/examples/inverses-in-scripts", test_inverses_in_scripts);
  g_test_add_func("/examples/document-version-1", test_document_version_1);
  g_test_add_func("/examples/view-version-1", test_view_version_1);
  g_test_add_func("/examples/document-version-2", test_document_version_2);
  ADD_ROWS("/examples/derivation", derivations, test_derivation);
  return g_test_run();
}
