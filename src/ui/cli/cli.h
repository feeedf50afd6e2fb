/* What the commands of lozenge-cli share. */
#pragma once

#include "engine/document/document.h"

#include <json-glib/json-glib.h>

typedef enum {
  LZ_EXIT_SUCCESS = 0,
  LZ_EXIT_REJECTED = 1,
  LZ_EXIT_BAD_INPUT = 2,
  LZ_EXIT_UNDECIDED = 3,
} LzExit;

typedef struct {
  const char *file;
  char *entry, *out, *from, *to, *box, *cells, *picture;
  double timeout, until;
  int jobs;
  gboolean json, automatic, explain, no_solver;
} LzOptions;

typedef LzExit LzCliCommand(const LzOptions *options);
LzCliCommand lz_cli_prove, lz_cli_check, lz_cli_parse, lz_cli_simulate, lz_cli_plot, lz_cli_export,
    lz_cli_map, lz_cli_deadline;

/* Prints "lozenge-cli: `place`: …" to standard error. `place` may be NULL. */
LzExit lz_cli_complain(const char *place, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Prints a line in UTF-8, with control characters made harmless. */
void lz_cli_say(const char *format, ...) G_GNUC_PRINTF(1, 2);
/* Prints `object` on one line. */
void lz_cli_say_json(JsonObject *object);

/* The file, or NULL after a complaint. */
LzDocument *lz_cli_open(const LzOptions *options);
/* The numbers of the entries that --entry chooses, as size_t; NULL after a complaint. */
GArray *lz_cli_choose(const LzOptions *options, const LzDocument *document);
/* The same for a command that takes one entry, which could be read. */
bool lz_cli_choose_one(const LzOptions *options, const LzDocument *document, size_t *i);

/* Makes the folder --out, if that is given. False after a complaint. */
bool lz_cli_make_folder(const LzOptions *options);
/* In that folder, for the entry with this number and name. `suffix` follows the name. Pooled. */
const char *lz_cli_derivation_path(const LzOptions *options, size_t number, const char *name,
                                   const char *suffix);
/* Writes a file, unless it is the input. False after a complaint. */
bool lz_cli_write(const LzOptions *options, const char *path, const char *text);

/* The keys that `prove` and `check` both have. `theorem` may be NULL. */
JsonObject *lz_cli_result(const char *entry, const char *verdict, const LzTheorem *theorem,
                          unsigned user_steps, double seconds, const LzTexts *warnings);
/* "certified arithmetic, 2 user steps, 120 kernel steps" */
const char *lz_cli_summary(const LzTheorem *theorem, unsigned user_steps);
/* A number with a point, in any locale. `format` is one printf conversion. */
const char *lz_cli_number(const char *format, double value);
