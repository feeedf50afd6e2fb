#include "ui/cli/cli.h"

#include "engine/document/files.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>

/* A name from a file must not steer the terminal, or pass for a line of output. */
static void put_line(FILE *stream, const char *line) {
  g_autofree char *valid = g_utf8_make_valid(line, -1);
  g_autoptr(GString) safe = g_string_new(NULL);
  for (const char *at = valid; *at; at = g_utf8_next_char(at))
    g_string_append_unichar(safe,
                            g_unichar_iscntrl(g_utf8_get_char(at)) ? ' ' : g_utf8_get_char(at));
  (void)fprintf(stream, "%s\n", safe->str);
  (void)fflush(stream);
}

LzExit lz_cli_complain(const char *place, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *message = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  put_line(stderr, lz_text("lozenge-cli: %s%s%s", place ? place : "", place ? ": " : "", message));
  return LZ_EXIT_BAD_INPUT;
}

void lz_cli_say(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *line = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  put_line(stdout, line);
}

void lz_cli_say_json(JsonObject *object) {
  g_autoptr(JsonNode) node = json_node_init_object(json_node_alloc(), object);
  g_autofree char *line = json_to_string(node, FALSE);
  g_autoptr(GString) escaped = g_string_new(line);
  g_string_replace(escaped, "\x1f", "\\u001f", 0); /* JSON-GLib 1.6 misses this one */
  (void)puts(escaped->str);
  (void)fflush(stdout);
}

LzDocument *lz_cli_open(const LzOptions *options) {
  g_autoptr(GError) error = NULL;
  LzDocument *document = lz_document_open(options->file, &error);
  if (!document)
    lz_cli_complain(options->file, "%s", error->message);
  return document;
}

GArray *lz_cli_choose(const LzOptions *options, const LzDocument *document) {
  const LzEntries *entries = lz_document_entries(document);
  g_autoptr(GArray) chosen = g_array_new(FALSE, FALSE, sizeof(size_t));
  for (size_t i = 0; i < entries->n; i++)
    if (!options->entry || g_str_equal(options->entry, entries->at[i]->name))
      g_array_append_val(chosen, i);
  if (chosen->len > 0)
    return g_steal_pointer(&chosen);
  lz_cli_complain(options->file, _("no entry is called “%s”; `lozenge-cli parse` lists them"),
                  options->entry);
  return NULL;
}

bool lz_cli_choose_one(const LzOptions *options, const LzDocument *document, size_t *i) {
  g_autoptr(GArray) chosen = lz_cli_choose(options, document);
  if (!chosen)
    return false;
  *i = g_array_index(chosen, size_t, 0);
  const LzEntry *entry = lz_document_entries(document)->at[*i];
  if (chosen->len > 1 && !options->entry)
    lz_cli_complain(options->file, _("it has %u entries; choose one with --entry"), chosen->len);
  else if (entry->problem)
    lz_cli_complain(options->file, "%s", entry->problem);
  else
    return true;
  return false;
}

bool lz_cli_make_folder(const LzOptions *options) {
  if (!options->out || g_mkdir_with_parents(options->out, 0777) == 0)
    return true;
  lz_cli_complain(options->out, "%s", g_strerror(errno));
  return false;
}

/* The number keeps entries of one name apart, and the rest cannot leave the folder. */
const char *lz_cli_derivation_path(const LzOptions *options, size_t number, const char *name,
                                   const char *suffix) {
  enum { LONGEST_NAME = 60 };
  g_autoptr(GString) stem = g_string_new(NULL);
  g_string_printf(stem, "%03zu-", number + 1);
  for (const char *c = name; *c && stem->len < LONGEST_NAME; c++)
    if (g_ascii_isalnum(*c) || stem->str[stem->len - 1] != '-')
      g_string_append_c(stem, g_ascii_isalnum(*c) ? g_ascii_tolower(*c) : '-');
  g_string_truncate(stem, stem->len - (stem->str[stem->len - 1] == '-'));
  g_autofree char *path = g_build_filename(options->out, stem->str, NULL);
  return lz_text("%s%s.json", path, suffix);
}

bool lz_cli_write(const LzOptions *options, const char *path, const char *text) {
  g_autoptr(GError) error = NULL;
  if (lz_file_spare_input(options->file, path, &error) && lz_file_write(path, text, &error))
    return true;
  lz_cli_complain(path, "%s", error->message);
  return false;
}

JsonObject *lz_cli_result(const char *entry, const char *verdict, const LzTheorem *theorem,
                          unsigned user_steps, double seconds, const LzTexts *warnings) {
  JsonObject *result = json_object_new();
  json_object_set_string_member(result, "entry", entry);
  json_object_set_string_member(result, "verdict", verdict);
  json_object_set_string_member(result, "arithmetic",
                                !theorem                           ? NULL
                                : lz_theorem_is_certified(theorem) ? "certified"
                                                                   : "solver");
  json_object_set_int_member(result, "user_steps", user_steps);
  json_object_set_int_member(result, "kernel_steps",
                             theorem ? (gint64)lz_theorem_steps(theorem) : 0);
  json_object_set_double_member(result, "seconds", round(seconds * 1e6) / 1e6);
  json_object_set_array_member(result, "warnings", json_array_new());
  LZ_EACH (warning, warnings)
    json_array_add_string_element(json_object_get_array_member(result, "warnings"), warning);
  return result;
}

const char *lz_cli_summary(const LzTheorem *theorem, unsigned user_steps) {
  return lz_text(_("%s; steps: %u by the user, %zu in the kernel"),
                 lz_theorem_is_certified(theorem) ? _("certified arithmetic")
                                                  : _("arithmetic on a solver’s word"),
                 user_steps, lz_theorem_steps(theorem));
}

const char *lz_cli_number(const char *format, double value) {
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  return lz_text("%s", g_ascii_formatd(text, sizeof text, format, value));
}
