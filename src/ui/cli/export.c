/* lozenge-cli export. It writes each entry as soon as it has it, and then lets go of it. */
#include "engine/exchange/export.h"
#include "engine/document/files.h"
#include "engine/proof/derivation.h"
#include "engine/search/search.h"
#include "ui/cli/cli.h"
#include "ui/cli/drawing.h"

#include <stdio.h>

typedef struct {
  const LzOptions *options;
  const LzReportFormat *format; /* NULL for kyx and smtlib */
  const char *title;
  LzOutput *file; /* for --out, from the first entry on */
  bool has_begun;
  GError *error; /* of the file */
} Export;

static bool has_failed(const Export *e) {
  return e->error || ferror(stdout);
}

static void put(Export *e, const char *text) {
  const char *path = e->options->out;
  if (!path || g_str_equal(path, "-")) {
    (void)fputs(text, stdout);
    (void)fflush(stdout);
    return;
  }
  if (!e->file && !e->error)
    e->file = lz_output_open(path, LZ_OUTPUT_DURABLE, &e->error);
  if (!e->error)
    lz_output_add(e->file, text, strlen(text), &e->error);
}

static void put_entry(Export *e, const char *text) {
  if (e->format && !e->has_begun)
    put(e, e->format->head(e->title));
  else if (!e->format && e->has_begun)
    put(e, "\n");
  e->has_begun = true;
  put(e, text);
}

static LzExit finish(Export *e, LzExit status) {
  if (e->format && e->has_begun)
    put(e, e->format->tail);
  g_autoptr(LzOutput) file = e->file;
  g_autoptr(GError) error = e->error;
  if (file && !error)
    lz_output_finish(file, &error);
  return error ? lz_cli_complain(e->options->out, "%s", error->message) : status;
}

/* Returns why the entry is left out, or NULL. */
static const char *export_entry(Export *e, const LzDocument *document, size_t i) {
  const LzEntry *entry = lz_document_entries(document)->at[i];
  if (entry->problem)
    return entry->problem;
  if (g_str_equal(e->options->to, "kyx")) {
    put_entry(e, lz_export_kyx(entry));
    LZ_EACH (loss, lz_export_kyx_losses(entry))
      lz_cli_complain(e->options->file, "“%s”: %s", entry->name, loss);
    return NULL;
  }
  if (entry->system && !e->format)
    return _("it has no claim");
  if (entry->system) {
    put_entry(
        e, e->format->body(lz_report_new(entry, NULL, NULL, lz_document_view(document, i)), NULL));
    return NULL;
  }
  g_autoptr(GError) error = NULL;
  const bool searches = e->options->automatic;
  const LzScripts *script = searches ? lz_scripts_empty() : lz_document_script(document, i, &error);
  if (error)
    return lz_text("%s", error->message);
  const LzProofContext context = {entry, lz_decisions_new(),
                                  lz_deadline_in(e->options->timeout, NULL), e->options->timeout,
                                  searches};
  const LzProof *proof = lz_proof_new(&context, script);
  proof = searches ? lz_search(&context, proof, proof)->root : proof;
  const LzVerdict *verdict = lz_verdict_new(&context, proof);
  if (e->format)
    put_entry(e, e->format->body(
                     lz_report_new(entry, proof, verdict, lz_document_view(document, i)), NULL));
  else if (verdict->theorem)
    put_entry(e, lz_export_smtlib(entry->name, verdict->theorem));
  else
    return verdict->reason;
  return NULL;
}

static LzExit export_entries(Export *e, const LzDocument *document) {
  g_autoptr(GArray) chosen = lz_cli_choose(e->options, document);
  if (!chosen)
    return LZ_EXIT_BAD_INPUT;
  LzExit status = LZ_EXIT_SUCCESS;
  for (guint k = 0; k < chosen->len && !has_failed(e); k++) {
    LZ_POOL;
    const size_t i = g_array_index(chosen, size_t, k);
    const LzEntry *entry = lz_document_entries(document)->at[i];
    e->title = chosen->len == 1 ? entry->name : "Lozenge";
    const char *reason = export_entry(e, document, i);
    if (!reason)
      continue;
    lz_cli_complain(e->options->file, _("“%s” is left out: %s"), entry->name, reason);
    status = status == LZ_EXIT_BAD_INPUT || (entry->problem && !entry->is_unsupported)
                 ? LZ_EXIT_BAD_INPUT
                 : LZ_EXIT_UNDECIDED;
  }
  return finish(e, status);
}

LzExit lz_cli_export(const LzOptions *options) {
  static const char *const formats[] = {"kyx", "latex", "html", "smtlib", NULL};
  if (!options->to || !g_strv_contains(formats, options->to))
    return lz_cli_complain(NULL, _("export needs --to kyx, latex, html or smtlib"));
  Export e = {options, g_str_equal(options->to, "latex") ? &lz_latex_format : NULL};
  if (g_str_equal(options->to, "html")) {
    const LzDrawing *drawing = lz_cli_drawing();
    if (!drawing)
      return LZ_EXIT_BAD_INPUT;
    e.format = drawing->html;
  }
  g_autoptr(GError) error = NULL;
  g_autoptr(GBytes) bytes = lz_file_read(options->file, &error);
  gsize length = 0;
  const char *data = bytes ? g_bytes_get_data(bytes, &length) : NULL;
  if (length > 0 && data[0] == '{' && g_str_equal(options->to, "smtlib")) {
    const LzDerivationFile *file =
        lz_derivation_check(data, length, true, lz_deadline_in(options->timeout, NULL), &error);
    if (file) {
      put_entry(&e, lz_export_smtlib(file->entry, file->theorem));
      return finish(&e, LZ_EXIT_SUCCESS);
    }
  }
  g_autoptr(LzDocument) document =
      error ? NULL : lz_document_read(data, length, options->file, &error);
  return document ? export_entries(&e, document)
                  : lz_cli_complain(options->file, "%s", error->message);
}
