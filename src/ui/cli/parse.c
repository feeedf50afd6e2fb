/* lozenge-cli parse. */
#include "engine/syntax/print.h"
#include "ui/cli/cli.h"

static void print_entry(const LzOptions *options, const LzEntry *entry) {
  LZ_POOL;
  const LzStatement *read = entry->system ? entry->system : entry->statement;
  const char *formula =
      read ? (entry->system ? lz_print_system : lz_print_formula)(read->formula, LZ_ASCII) : NULL;
  const LzTexts *warnings = read ? read->warnings : lz_texts_empty();
  if (options->json) {
    g_autoptr(JsonObject) line = json_object_new();
    json_object_set_string_member(line, "entry", entry->name);
    json_object_set_string_member(line,
                                  entry->system ? "system"
                                  : formula     ? "formula"
                                                : "unsupported",
                                  formula ? formula : entry->problem);
    json_object_set_array_member(line, "warnings", json_array_new());
    LZ_EACH (warning, warnings)
      json_array_add_string_element(json_object_get_array_member(line, "warnings"), warning);
    lz_cli_say_json(line);
    return;
  }
  if (formula || entry->is_unsupported)
    lz_cli_say(formula ? "%s: %s" : _("%s: unsupported: %s"), entry->name,
               formula ? formula : entry->problem);
  LZ_EACH (warning, warnings)
    lz_cli_say(_("  warning: %s"), warning);
}

LzExit lz_cli_parse(const LzOptions *options) {
  g_autoptr(LzDocument) document = lz_cli_open(options);
  if (!document)
    return LZ_EXIT_BAD_INPUT;
  LzExit status = LZ_EXIT_SUCCESS;
  for (size_t i = 0; i < lz_document_entries(document)->n; i++) {
    const LzEntry *entry = lz_document_entries(document)->at[i];
    g_autoptr(GError) error = NULL;
    print_entry(options, entry);
    if (entry->problem && !entry->is_unsupported)
      status = lz_cli_complain(options->file, "%s", entry->problem);
    else if (!lz_document_script(document, i, &error))
      status = lz_cli_complain(options->file, "%s", error->message);
  }
  return status;
}
