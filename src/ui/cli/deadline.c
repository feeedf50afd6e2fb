/* lozenge-cli deadline. */
#include "engine/map/deadline.h"
#include "engine/proof/derivation.h"
#include "engine/syntax/print.h"
#include "ui/cli/cli.h"

static void print_json(const LzEntry *entry, const LzArrival *arrival, const char *path,
                       const char *reason, double seconds) {
  g_autoptr(JsonObject) result = json_object_new();
  json_object_set_string_member(result, "entry", entry->name);
  if (arrival) {
    json_object_set_double_member(result, "at_most", g_ascii_strtod(arrival->at_most, NULL));
    json_object_set_string_member(result, "statement",
                                  lz_print_formula(arrival->entry->statement->formula, LZ_ASCII));
    json_object_set_double_member(result, "simulated", arrival->simulated);
    json_object_set_string_member(result, "slowest", arrival->place);
  } else {
    json_object_set_null_member(result, "at_most");
    json_object_set_string_member(result, "reason", reason);
  }
  json_object_set_string_member(result, "derivation", path);
  json_object_set_double_member(result, "seconds", round(seconds * 1e6) / 1e6);
  lz_cli_say_json(result);
}

LzExit lz_cli_deadline(const LzOptions *options) {
  const gint64 began = g_get_monotonic_time();
  g_autoptr(LzDocument) document = lz_cli_open(options);
  size_t i = 0;
  if (!document || !lz_cli_choose_one(options, document, &i) || !lz_cli_make_folder(options))
    return LZ_EXIT_BAD_INPUT;
  const LzEntry *entry = lz_document_entries(document)->at[i];
  const LzProofContext context = {entry, lz_decisions_new(), lz_deadline_in(options->timeout, NULL),
                                  options->timeout, true};
  g_autoptr(GError) error = NULL;
  const LzArrival *arrival = lz_arrival_find(&context, &error);
  if (!arrival && error->code != LZ_ERROR_UNKNOWN)
    return lz_cli_complain(options->file, "%s", error->message);
  const char *path =
      arrival && options->out ? lz_cli_derivation_path(options, i, entry->name, "-deadline") : NULL;
  if (path && !lz_cli_write(options, path,
                            lz_derivation_write(arrival->entry, arrival->proof->outcome.theorem,
                                                lz_proof_user_steps(arrival->proof))))
    return LZ_EXIT_BAD_INPUT;
  if (options->json) {
    print_json(entry, arrival, path, error ? error->message : NULL,
               (double)(g_get_monotonic_time() - began) / 1e6);
  } else if (arrival) {
    lz_cli_say(_("%1$s: proved: every solution reaches the goal within %2$s"), entry->name,
               arrival->at_most);
    lz_cli_say(_("  in simulation the slowest takes %1$s, from %2$s"),
               lz_cli_number("%.5g", arrival->simulated), arrival->place);
    if (path)
      lz_cli_say(_("  derivation: %s"), path);
  } else {
    lz_cli_say(_("%s: unknown: %s"), entry->name, error->message);
  }
  return arrival ? LZ_EXIT_SUCCESS : LZ_EXIT_UNDECIDED;
}
