/* Adding, renaming, copying and removing entries, and editing their definitions. */
#include "engine/document/source.h"
#include "support/support.h"

static const char archive[] =
    "ArchiveEntry \"A\" Problem x=0 -> <{x'=1}> x>=1 End. Proof dV End. End.\n"
    "SharedDefinitions Real c = 3; End.\n"
    "Lemma b : \"B\" Definitions Real k = 2; End. Problem c>k End. End.\n"
    "ArchiveEntry \"C\" Problem c>0 End. End.\n";

static LzDocument *open_text(const char *text) {
  LzDocument *document = lz_document_new(text, strlen(text), NULL);
  g_assert_nonnull(document);
  return document;
}

static LzDocument *open_archive(void) {
  return open_text(lz_text("Lozenge 2.\n%sEnd Lozenge.\n", archive));
}

static const LzEntry *entry_at(const LzDocument *document, size_t i) {
  return lz_document_entries(document)->at[i];
}

/* The names, the claims and the scripts. */
static const char *summary(const LzDocument *document) {
  GString *all = g_string_new(NULL);
  for (size_t i = 0; i < lz_document_entries(document)->n; i++) {
    const LzEntry *e = entry_at(document, i);
    g_string_append_printf(all, "%s: %s; %s|", e->name, e->claim ? show(e->claim) : "-",
                           lz_scripts_print(lz_document_script(document, i, NULL), 0));
  }
  return lz_text_finish(all);
}

static void assert_reopens(const LzDocument *document) {
  g_autoptr(LzDocument) again = open_text(lz_document_text(document));
  g_assert_cmpstr(summary(again), ==, summary(document));
}

static void test_shared_definitions_outlive_an_entry(void) {
  g_autoptr(LzDocument) document = open_archive();
  g_assert_cmpuint(lz_document_remove(document, 1), ==, 1);
  g_assert_cmpstr(show(entry_at(document, 1)->claim), ==, "3 > 0");
  assert_reopens(document);
  const size_t added = lz_document_add(document);
  lz_document_restate(document, added, "c<4", LZ_CHANGE_BEGINS);
  g_assert_cmpstr(show(entry_at(document, added)->claim), ==, "3 < 4");
}

static void test_a_copy_is_its_own(void) {
  g_autoptr(LzDocument) document = open_archive();
  g_assert_cmpuint(lz_document_copy(document, 0), ==, 1);
  lz_document_restate(document, 1, "x=0 -> <{x'=2}> x>=1", LZ_CHANGE_BEGINS);
  g_assert_cmpstr(entry_at(document, 1)->name, ==, "A (copy)");
  g_assert_cmpstr(lz_problem_text(entry_at(document, 0)), ==, "x=0 -> <{x'=1}> x>=1");
  g_assert_cmpstr(lz_document_script(document, 1, NULL)->at[0]->command->rule, ==, "dV");
  assert_reopens(document);
}

static const char *const odd_texts[] = {"\"",   "a\\",  "a\\\"b", "End.",      "/* a",
                                        "// a", "a\nb", "ä <b>",  "Problem x", "k = 1; End. End."};

static void test_any_name_and_any_definitions_are_kept(void) {
  for (size_t i = 0; i < N(odd_texts); i++) {
    g_autoptr(LzDocument) document = open_archive();
    lz_document_rename(document, 1, odd_texts[i], LZ_CHANGE_BEGINS);
    lz_document_define(document, 1, odd_texts[i], LZ_CHANGE_BEGINS);
    assert_reopens(document);
    g_autoptr(LzDocument) again = open_text(lz_document_text(document));
    g_assert_cmpstr(lz_definitions_text(entry_at(again, 1)->source), ==, odd_texts[i]);
  }
}

static void test_plain_definitions(void) {
  g_autoptr(LzDocument) document = open_archive();
  lz_document_restate(document, 1, "near(f(k, c))", LZ_CHANGE_BEGINS);
  lz_document_define(document, 1, "k = 5\nf(a, b) = a -\n b\nnear(a) <-> a<1", LZ_CHANGE_BEGINS);
  g_assert_true(lz_formula_equal(entry_at(document, 1)->claim, formula("5-3<1")));
  assert_reopens(document);
  g_assert_null(lz_definitions_fault("", "k = 5"));
  g_assert_cmpint(lz_definitions_fault("", "k = 5 End.")->offset, ==, 6);
}

static size_t change_at_random(LzDocument *document, size_t i) {
  const int choice = g_test_rand_int_range(0, 8);
  if (choice == 0)
    lz_document_rename(document, i, lz_text("n%d", g_test_rand_int()), LZ_CHANGE_BEGINS);
  else if (choice == 1)
    lz_document_restate(document, i, lz_text("c>%d", g_test_rand_int_range(0, 99)),
                        LZ_CHANGE_BEGINS);
  return choice == 2                                       ? lz_document_add(document)
         : choice == 3                                     ? lz_document_copy(document, i)
         : choice == 4 && lz_document_can_remove(document) ? lz_document_remove(document, i)
         : choice == 5                                     ? lz_document_undo(document, i)
         : choice == 6                                     ? lz_document_redo(document, i)
                       : (i + 1) % lz_document_entries(document)->n;
}

static void test_all_can_be_undone(void) {
  for (int round = 0; round < rounds(60); round++) {
    LZ_POOL;
    g_autoptr(LzDocument) document = open_archive();
    const char *before = lz_document_text(document);
    for (size_t step = 0, i = 0; step < 20; step++)
      i = change_at_random(document, i);
    assert_reopens(document);
    for (size_t i = 0; i < lz_document_entries(document)->n; i++)
      while (lz_document_can_undo(document, i)) {
        lz_document_undo(document, i);
        i = 0;
      }
    g_assert_cmpstr(lz_document_text(document), ==, before);
    g_assert_false(lz_document_is_modified(document));
  }
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  g_test_add_func("/entries/shared-definitions", test_shared_definitions_outlive_an_entry);
  g_test_add_func("/entries/copy", test_a_copy_is_its_own);
  g_test_add_func("/entries/odd-texts", test_any_name_and_any_definitions_are_kept);
  g_test_add_func("/entries/plain-definitions", test_plain_definitions);
  g_test_add_func("/entries/undo", test_all_can_be_undone);
  return g_test_run();
}
