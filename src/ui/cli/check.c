/* lozenge-cli check. */
#include "engine/document/files.h"
#include "engine/proof/derivation.h"
#include "engine/syntax/print.h"
#include "ui/cli/cli.h"

LzExit lz_cli_check(const LzOptions *options) {
  const gint64 began = g_get_monotonic_time();
  const LzDeadline deadline = lz_deadline_in(options->timeout, NULL);
  g_autoptr(GError) error = NULL;
  g_autoptr(GBytes) bytes = lz_file_read(options->file, &error);
  const LzDerivationFile *file =
      bytes ? lz_derivation_check(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes),
                                  !options->no_solver, deadline, &error)
            : NULL;
  if (!file && !g_error_matches(error, LZ_ERROR, LZ_ERROR_REFUSED) &&
      !g_error_matches(error, LZ_ERROR, LZ_ERROR_UNKNOWN))
    return lz_cli_complain(options->file, "%s", error->message);
  const char *statement = file ? file->statement : NULL;
  if (options->json) {
    g_autoptr(JsonObject) result =
        lz_cli_result(file ? file->entry : "",
                      !file         ? "unknown"
                      : file->start ? "refuted"
                                    : "proved",
                      file ? file->theorem : NULL, file ? file->user_steps : 0,
                      (double)(g_get_monotonic_time() - began) / 1e6, lz_texts_empty());
    json_object_set_string_member(result, file ? "statement" : "reason",
                                  file ? statement : error->message);
    g_autofree char *path = g_filename_display_name(options->file);
    json_object_set_string_member(result, "derivation", path);
    if (file && file->start)
      json_object_set_string_member(result, "start", lz_start_print(file->start));
    lz_cli_say_json(result);
  } else if (file) {
    lz_cli_say(file->start ? _("%s: refuted (%s)") : _("%s: proved (%s)"), file->entry,
               lz_cli_summary(file->theorem, file->user_steps));
    if (file->start)
      lz_cli_say(_("  there is a start with %s, and from each such start this is false:"),
                 lz_print_formula(file->start, LZ_ASCII));
    lz_cli_say("  %s", statement);
  }
  if (file)
    return LZ_EXIT_SUCCESS;
  const bool is_rejected = error->code == LZ_ERROR_REFUSED;
  lz_cli_complain(options->file, is_rejected ? _("rejected: %s") : _("could not check: %s"),
                  error->message);
  return is_rejected ? LZ_EXIT_REJECTED : LZ_EXIT_UNDECIDED;
}
