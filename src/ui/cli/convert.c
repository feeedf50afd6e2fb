/* lozenge-cli parse and export. */
#include "engine/document/files.h"
#include "engine/exchange/export.h"
#include "engine/proof/derivation.h"
#include "engine/syntax/print.h"
#include "ui/cli/cli.h"
#include "ui/cli/drawing.h"

static void print_entry(const LzOptions *options, const LzEntry *entry) {
  LZ_POOL;
  const char *formula = entry->claim ? lz_print_formula(entry->statement->formula, LZ_ASCII) : NULL;
  const LzTexts *warnings = entry->claim ? entry->statement->warnings : lz_texts_empty();
  if (options->json) {
    g_autoptr(JsonObject) line = json_object_new();
    json_object_set_string_member(line, "entry", entry->name);
    json_object_set_string_member(line, formula ? "formula" : "unsupported",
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
    if (!entry->claim && !entry->is_unsupported)
      status = lz_cli_complain(options->file, "%s", entry->problem);
    else if (!lz_document_script(document, i, &error))
      status = lz_cli_complain(options->file, "%s", error->message);
  }
  return status;
}

/* What the chosen entries have come to so far. */
typedef struct {
  GString *text;
  const LzReports *reports;
} Output;

/* Returns why the entry is left out, or NULL. */
static const char *export_entry(const LzOptions *options, const LzDocument *document, size_t i,
                                Output *out) {
  const LzEntry *entry = lz_document_entries(document)->at[i];
  const char *gap = out->text->len > 0 ? "\n" : "";
  if (!entry->claim)
    return entry->problem;
  if (g_str_equal(options->to, "kyx")) {
    g_string_append_printf(out->text, "%s%s", gap, lz_export_kyx(entry));
    return NULL;
  }
  g_autoptr(GError) error = NULL;
  const LzScripts *script = lz_document_script(document, i, &error);
  if (!script)
    return lz_text("%s", error->message);
  const LzProofContext context = {entry, lz_decisions_new(), lz_deadline_in(options->timeout, NULL),
                                  options->timeout};
  const LzProof *proof = lz_proof_new(&context, script);
  const LzVerdict *verdict = lz_verdict_new(&context, proof);
  if (!g_str_equal(options->to, "smtlib"))
    out->reports = lz_reports_add(
        out->reports, lz_report_new(entry, proof, verdict, lz_document_view(document, i)));
  else if (verdict->theorem)
    g_string_append_printf(out->text, "%s%s", gap, lz_export_smtlib(entry->name, verdict->theorem));
  else
    return verdict->reason;
  return NULL;
}

static LzExit export_entries(const LzOptions *options, const LzDocument *document) {
  g_autoptr(GArray) chosen = lz_cli_choose(options, document);
  if (!chosen)
    return LZ_EXIT_BAD_INPUT;
  Output out = {g_string_new(NULL), lz_reports_empty()};
  LzExit status = LZ_EXIT_SUCCESS;
  for (guint k = 0; k < chosen->len; k++) {
    const size_t i = g_array_index(chosen, size_t, k);
    const LzEntry *entry = lz_document_entries(document)->at[i];
    const char *reason = export_entry(options, document, i, &out);
    if (!reason)
      continue;
    lz_cli_complain(options->file, _("“%s” is left out: %s"), entry->name, reason);
    status = status == LZ_EXIT_BAD_INPUT || (!entry->claim && !entry->is_unsupported)
                 ? LZ_EXIT_BAD_INPUT
                 : LZ_EXIT_UNDECIDED;
  }
  const char *text = lz_text_finish(out.text);
  if (out.reports->n > 0 && g_str_equal(options->to, "html")) {
    const LzDrawing *drawing = lz_cli_drawing();
    if (!drawing)
      return LZ_EXIT_BAD_INPUT;
    text = drawing->html(out.reports, NULL);
  } else if (out.reports->n > 0) {
    text = lz_export_latex(out.reports);
  }
  return !*text || lz_cli_write(options, text) == LZ_EXIT_SUCCESS ? status : LZ_EXIT_BAD_INPUT;
}

LzExit lz_cli_export(const LzOptions *options) {
  static const char *const formats[] = {"kyx", "latex", "html", "smtlib", NULL};
  if (!options->to || !g_strv_contains(formats, options->to))
    return lz_cli_complain(NULL, _("export needs --to kyx, latex, html or smtlib"));
  g_autoptr(GError) error = NULL;
  g_autoptr(GBytes) bytes = lz_file_read(options->file, &error);
  gsize length = 0;
  const char *data = bytes ? g_bytes_get_data(bytes, &length) : NULL;
  if (length > 0 && data[0] == '{' && g_str_equal(options->to, "smtlib")) {
    const LzDerivationFile *file = lz_derivation_check(data, length, options->timeout, &error);
    if (file)
      return lz_cli_write(options, lz_export_smtlib(file->entry, file->theorem));
  }
  g_autoptr(LzDocument) document = error ? NULL : lz_document_new(data, length, &error);
  return document ? export_entries(options, document)
                  : lz_cli_complain(options->file, "%s", error->message);
}
