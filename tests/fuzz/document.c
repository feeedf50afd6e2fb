/* Any bytes as a file. What is read must print, export and save without changing its meaning. */
#include "engine/document/document.h"
#include "engine/exchange/export.h"
#include "engine/syntax/print.h"
#include "fuzz.h"

#include <string.h>

/* Printing adds brackets and spells out definitions, so its result may be past a limit. */
static void check_printing(const LzFormula *formula) {
  for (LzNotation notation = LZ_ASCII; notation <= LZ_UNICODE; notation++) {
    g_autoptr(GError) error = NULL;
    const char *text = lz_print_formula(formula, notation);
    const LzFormula *again = lz_parse_formula(text, NULL, NULL, &error);
    if (g_error_matches(error, LZ_ERROR, LZ_ERROR_LIMIT))
      return;
    if (!again || (!formula->flaw && !lz_formula_equal(formula, again)))
      g_error("%s does not parse back: %s", text, error ? error->message : "it differs");
  }
}

static void check_export(const LzEntry *entry) {
  const char *text = lz_export_kyx(entry);
  const LzArchive *archive = lz_archive_read(text, strlen(text), NULL);
  const LzEntry *again = archive ? archive->entries->at[0] : NULL;
  if (!again || (again->problem && !strstr(again->problem, "past the limit")))
    g_error("the export does not load: %s\n%s", again ? again->problem : "", text);
}

static void check_script(const LzScripts *script) {
  const char *text = lz_scripts_print(script, 0);
  const LzScripts *again = lz_scripts_read(lz_token_first(text), NULL);
  g_assert_cmpstr(again ? lz_scripts_print(again, 0) : NULL, ==, text);
}

/* Saving refuses a text that loses entries, which only a malformed entry may cause. */
static void check_saving(const LzDocument *document) {
  const LzEntries *entries = lz_document_entries(document);
  const char *text = lz_document_text(document);
  g_autoptr(LzDocument) again = lz_document_new(text, strlen(text), NULL);
  bool is_whole = true;
  LZ_EACH (entry, entries)
    is_whole &= entry->claim != NULL;
  if (!again || lz_document_entries(again)->n != entries->n) {
    if (is_whole)
      g_error("this does not open again:\n%s", text);
    return;
  }
  for (size_t i = 0; i < entries->n; i++) {
    const LzFormula *claim = entries->at[i]->claim;
    if (claim && !lz_formula_equal(claim, lz_document_entries(again)->at[i]->claim))
      g_error("entry %zu has changed in:\n%s", i + 1, text);
  }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  LZ_POOL;
  g_autoptr(GError) error = NULL;
  g_autoptr(LzDocument) document = lz_document_new((const char *)data, size, &error);
  g_assert_true(document ? !error : g_utf8_validate(error->message, -1, NULL));
  for (size_t i = 0; document && i < lz_document_entries(document)->n; i++) {
    const LzEntry *entry = lz_document_entries(document)->at[i];
    g_assert_true(lz_entry_dynamics(entry) ? !entry->problem
                                           : g_utf8_validate(entry->problem, -1, NULL));
    if (entry->claim) {
      check_printing(entry->statement->formula);
      check_printing(entry->claim);
      check_export(entry);
    }
    const LzScripts *script = lz_document_script(document, i, NULL);
    if (script)
      check_script(script);
    check_script(lz_view_write(lz_document_view(document, i)));
  }
  if (document)
    check_saving(document);
  return 0;
}
