/* The command line: which command takes which options. */
#include "config.h"
#include "engine/document/files.h"
#include "engine/explain/reference.h"
#include "ui/cli/cli.h"
#include "ui/program.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static LzExit print_rules(const LzOptions *options G_GNUC_UNUSED) {
  (void)fputs(lz_rules_reference(), stdout);
  return LZ_EXIT_SUCCESS;
}

static const struct {
  const char *name, *operand, *options;
  LzCliCommand *run;
  const char *summary;
} commands[] = {
    {"prove", N_("FILE"), " entry auto explain timeout jobs out json ", lz_cli_prove,
     N_("Prove or refute each entry, or replay its saved proof")},
    {"check", N_("DERIVATION…"), " no-solver timeout json ", lz_cli_check,
     N_("Replay derivations through the kernel alone")},
    {"map", N_("FILE"), " box entry timeout cells out picture json ", lz_cli_map,
     N_("Prove from which starts in a box a claim holds, and from which it fails")},
    {"deadline", N_("FILE"), " entry timeout out json ", lz_cli_deadline,
     N_("Prove a time by which every solution reaches the goal")},
    {"parse", N_("FILE"), " json ", lz_cli_parse, N_("Print each entry as it is understood")},
    {"simulate", N_("FILE"), " from entry until json ", lz_cli_simulate,
     N_("Follow one solution in floating point")},
    {"plot", N_("FILE"), " entry out ", lz_cli_plot,
     N_("Draw the phase portrait as PNG, SVG or PDF")},
    {"export", N_("FILE"), " to entry auto timeout out ", lz_cli_export,
     N_("Write entries for KeYmaera X, as LaTeX or HTML, or for a solver")},
    {"rules", "", " ", print_rules, N_("Print the rule reference")},
};

static const char *operand_of(size_t command) {
  return *commands[command].operand ? _(commands[command].operand) : "";
}

static void print_usage(FILE *stream) {
  (void)fprintf(stream, "%s\n\n", _("Usage: lozenge-cli COMMAND FILE [OPTION…]"));
  for (size_t i = 0; i < G_N_ELEMENTS(commands); i++)
    (void)fprintf(stream, "  %-10s%s\n", commands[i].name, _(commands[i].summary));
  (void)fprintf(
      stream, "\n%s\n",
      _("FILE may be - for standard input. For the options, run: lozenge-cli COMMAND --help"));
}

/* GOption would read numbers by the locale. */
static bool read_seconds(const char *option, const char *text, double *value) {
  char *end = NULL;
  if (text)
    *value = g_ascii_strtod(text, &end);
  if (!text || (end != text && *end == '\0' && isfinite(*value) && *value >= 0))
    return true;
  lz_cli_complain(option, _("expected a number that is not negative, such as 2.5, but found “%s”"),
                  text);
  return false;
}

static bool read_options(size_t command, char ***arguments, LzOptions *o) {
  g_autofree char *timeout = NULL;
  g_autofree char *until = NULL;
  /* Text is taken as the bytes that were given, which are UTF-8 in whatever locale. */
  const GOptionArg text = G_OPTION_ARG_FILENAME;
  const GOptionEntry all[] = {
      {"entry", 0, 0, text, &o->entry, N_("Only the entry with this name"), N_("NAME")},
      {"auto", 0, 0, G_OPTION_ARG_NONE, &o->automatic, N_("Search, and ignore saved proofs"), NULL},
      {"explain", 0, 0, G_OPTION_ARG_NONE, &o->explain, N_("Say in words why each verdict holds"),
       NULL},
      {"timeout", 0, 0, text, &timeout,
       N_("The time for each entry (default 10; for check, no limit)"), N_("SECONDS")},
      {"jobs", 0, 0, G_OPTION_ARG_INT, &o->jobs,
       N_("How many entries to work on at once (default 1)"), "N"},
      {"out", commands[command].run == lz_cli_map ? 0 : 'o', 0, text, &o->out,
       N_("The file to write; for prove, map and deadline, a folder for the derivations"),
       N_("PATH")},
      {"box", 0, 0, text, &o->box, N_("The starts, as in x=-3..3,y=-1/2..1/2"), N_("RANGES")},
      {"cells", 0, 0, text, &o->cells, N_("Write the cells as CSV"), N_("FILE")},
      {"picture", 'o', 0, text, &o->picture, N_("Draw the map as PNG, SVG or PDF"), N_("FILE")},
      {"no-solver", 0, 0, G_OPTION_ARG_NONE, &o->no_solver,
       N_("Accept certificates only, and start no process"), NULL},
      {"from", 0, 0, text, &o->from, N_("The start, as in u=1,v=0"), N_("VALUES")},
      {"until", 0, 0, text, &until, N_("The time at which to stop (default 100)"), "T"},
      {"to", 0, 0, text, &o->to, N_("The format: kyx, latex, html or smtlib"), N_("FORMAT")},
      {"json", 0, 0, G_OPTION_ARG_NONE, &o->json, N_("Print one line of JSON for each entry"),
       NULL},
  };
  GOptionEntry own[G_N_ELEMENTS(all) + 1] = {0};
  for (size_t i = 0, n = 0; i < G_N_ELEMENTS(all); i++)
    if (strstr(commands[command].options, lz_text(" %s ", all[i].long_name)))
      own[n++] = all[i];
  g_autoptr(GOptionContext) context = g_option_context_new(operand_of(command));
  g_option_context_set_summary(context, _(commands[command].summary));
  g_option_context_add_main_entries(context, own, GETTEXT_PACKAGE);
  g_autoptr(GError) error = NULL;
  if (!g_option_context_parse_strv(context, arguments, &error) || o->jobs < 1) {
    lz_cli_complain(NULL, "%s", error ? error->message : _("--jobs must be at least 1"));
    return false;
  }
  return read_seconds("--timeout", timeout, &o->timeout) &&
         read_seconds("--until", until, &o->until);
}

static bool spares_input(const LzOptions *options, const char *output) {
  g_autoptr(GError) error = NULL;
  if (!lz_file_spare_input(options->file, output, &error))
    lz_cli_complain(g_str_equal(output, "-") ? _("standard output") : output, "%s", error->message);
  return !error;
}

/* The status is that of the file that fares worst. */
static LzExit run_on_each(size_t command, LzOptions *options, char **files) {
  static const int gravity[] = {
      [LZ_EXIT_UNDECIDED] = 1, [LZ_EXIT_REJECTED] = 2, [LZ_EXIT_BAD_INPUT] = 3};
  for (char **file = files; *file; file++) {
    options->file = *file;
    if (!spares_input(options, "-") || !spares_input(options, options->out) ||
        !spares_input(options, options->cells) || !spares_input(options, options->picture))
      return LZ_EXIT_BAD_INPUT;
  }
  LzExit worst = LZ_EXIT_SUCCESS;
  do {
    LZ_POOL;
    options->file = *files;
    const LzExit status = commands[command].run(options);
    worst = gravity[status] > gravity[worst] ? status : worst;
  } while (*files && *++files);
  return worst;
}

static LzExit run(size_t command, char **argv) {
  g_auto(GStrv) arguments = g_strdupv(argv);
  LzOptions options = {
      .timeout = commands[command].run == lz_cli_check ? INFINITY : 10, .until = 100, .jobs = 1};
  LzExit status = LZ_EXIT_BAD_INPUT;
  g_set_prgname(lz_text("lozenge-cli %s", commands[command].name));
  if (read_options(command, &arguments, &options)) {
    char **operands = arguments + 1 + (g_strcmp0(arguments[1], "--") == 0);
    const guint least = *commands[command].operand ? 1 : 0, given = g_strv_length(operands);
    if (given < least || (given > least && commands[command].run != lz_cli_check))
      lz_cli_complain(NULL, _("usage: lozenge-cli %s %s [OPTION…]"), commands[command].name,
                      operand_of(command));
    else
      status = run_on_each(command, &options, operands);
  }
  char *const texts[] = {options.entry, options.out,   options.from,   options.to,
                         options.box,   options.cells, options.picture};
  for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
    g_free(texts[i]);
  return status;
}

int main(int argc, char **argv) {
  lz_program_start("lozenge-cli", "..");
  LZ_POOL;
  const char *word = argc > 1 ? argv[1] : "";
  for (size_t i = 0; i < G_N_ELEMENTS(commands); i++)
    if (g_str_equal(word, commands[i].name))
      return (int)run(i, argv + 1);
  if (g_str_equal(word, "--version")) {
    lz_cli_say("lozenge-cli %s", LZ_VERSION);
    return LZ_EXIT_SUCCESS;
  }
  const bool asks =
      g_str_equal(word, "--help") || g_str_equal(word, "-h") || g_str_equal(word, "help");
  if (!asks && *word)
    lz_cli_complain(NULL, _("there is no command “%s”"), word);
  print_usage(asks ? stdout : stderr);
  return asks ? LZ_EXIT_SUCCESS : LZ_EXIT_BAD_INPUT;
}
