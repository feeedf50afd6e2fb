#include "support/support.h"

#include "engine/logic/substitute.h"

#include "engine/proof/derivation.h"

#include <ftw.h>
#include <stdio.h>
#include <string.h>

void assert_contains_at(const char *text, const char *part, const char *place) {
  if (!text || !strstr(text, part))
    g_error("%s: expected “%s” in “%s”", place, part, text ? text : "(nothing)");
}

void add_rows(const char *path, const void *rows, size_t n, size_t size, GTestDataFunc test) {
  for (size_t i = 0; i < n; i++) {
    const void *row = (const char *)rows + i * size;
    g_autofree char *name = g_strndup(*(const char *const *)row, 50);
    g_strcanon(name, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS, '-');
    g_test_add_data_func(lz_text("%s/%zu-%s", path, i + 1, name), row, test);
  }
}

static const void *parsed(const void *result, const char *text, GError *const *error) {
  if (!result)
    g_error("%s: %s", text, (*error)->message);
  return result;
}

static const LzTerm *spoil(const LzTerm *t, void *data G_GNUC_UNUSED) {
  const LzTerm *flawed = lz_term_poly(lz_poly_flawed(LZ_FLAW_DEGREE));
  return lz_term_substitute(t, lz_pairs_of(lz_pair_new(lz_name("flawed"), flawed)));
}

const LzFormula *formula(const char *text) {
  GError *error = NULL;
  const LzFormula *f = parsed(lz_parse_formula(text, NULL, NULL, &error), text, &error);
  return strstr(text, "flawed") ? lz_formula_map_terms(f, spoil, NULL) : f;
}

const LzTerm *term(const char *text) {
  GError *error = NULL;
  return spoil(parsed(lz_parse_term(text, NULL, NULL, &error), text, &error), NULL);
}

const LzPoly *poly(const char *text) {
  return term(text)->poly;
}

const LzOde *ode(const char *text) {
  GError *error = NULL;
  const LzOde *equations = parsed(lz_parse_equations(text, NULL, NULL, &error), text, &error);
  return lz_formula_map_terms(lz_box(equations, lz_true(), lz_true()), spoil, NULL)->ode;
}

const LzVars *vars(const char *names) {
  g_autofree char *sum = g_strdelimit(g_strdup(names), ",", '+');
  return term(sum)->vars;
}

const LzSequent *sequent(const char *text) {
  g_auto(GStrv) sides = g_strsplit(text, "==>", 2);
  g_auto(GStrv) parts = g_strsplit(sides[1] ? g_strstrip(sides[0]) : "", ";", -1);
  const LzFormulas *assumptions = lz_formulas_empty();
  for (char **part = parts; *part; part++)
    assumptions = lz_formulas_add(assumptions, formula(*part));
  return lz_sequent_new(assumptions, formula(sides[1] ? sides[1] : sides[0]));
}

const char *show(const LzFormula *f) {
  return f ? lz_print_formula(f, LZ_ASCII) : NULL;
}

const LzEntry *entry(const char *text) {
  GError *error = NULL;
  const LzArchive *archive = parsed(lz_archive_read(text, strlen(text), &error), text, &error);
  return archive->entries->at[0];
}

LzDeadline no_hurry(void) {
  return lz_deadline_in(120, NULL);
}

LzProofContext context_for(const LzEntry *e) {
  return (LzProofContext){e, lz_decisions_new(), no_hurry(), 120};
}

const LzProof *replay(const LzProofContext *context, const char *script) {
  GError *error = NULL;
  g_assert_cmpstr(context->entry->problem, ==, NULL);
  return lz_proof_new(context,
                      parsed(lz_scripts_read(lz_token_first(script), &error), script, &error));
}

void assert_derivation_checks(const LzEntry *e, const LzTheorem *theorem) {
  const char *text = lz_derivation_write(e, theorem, 0);
  g_autoptr(GError) error = NULL;
  const LzDerivationFile *file = lz_derivation_check(
      text, strlen(text), !lz_theorem_is_certified(theorem), no_hurry(), &error);
  g_assert_no_error(error);
  g_assert_cmpstr(file->statement, ==, lz_print_formula(e->statement->formula, LZ_STRICT));
  g_assert_cmpuint(lz_theorem_steps(file->theorem), ==, lz_theorem_steps(theorem));
}

const char *source_path(const char *relative) {
  return lz_text("%s/%s", LZ_SOURCE_DIR, relative);
}

const char *read_text(const char *path) {
  g_autofree char *text = NULL;
  g_autoptr(GError) error = NULL;
  g_file_get_contents(path, &text, NULL, &error);
  g_assert_no_error(error);
  return lz_text("%s", text);
}

/* G_TEST_OPTION_ISOLATE_DIRS would do the same, but leaks its paths in every test. */
static enum { HOME_IS_NOT_OURS, HOME_IS_ABSENT, HOME_IS_IN_USE } home;

static int remove_entry(const char *path, const struct stat *status G_GNUC_UNUSED,
                        int kind G_GNUC_UNUSED, struct FTW *place G_GNUC_UNUSED) {
  return remove(path);
}

static void remove_home(void *data G_GNUC_UNUSED) {
  const int open_folders = 16;
  g_assert_cmpint(nftw(g_get_home_dir(), remove_entry, open_folders, FTW_DEPTH | FTW_PHYS), ==, 0);
  home = HOME_IS_ABSENT;
}

const char *scratch_path(const char *name) {
  if (home == HOME_IS_ABSENT) {
    home = HOME_IS_IN_USE;
    g_test_queue_destroy(remove_home, NULL);
  }
  g_assert_cmpint(g_mkdir_with_parents(g_get_home_dir(), 0777), ==, 0);
  return lz_text("%s/%s", g_get_home_dir(), name);
}

const char *write_scratch(const char *name, const char *text) {
  g_assert_true(g_file_set_contents(scratch_path(name), text, -1, NULL));
  return scratch_path(name);
}

const char *repeated(const char *text, unsigned times) {
  GString *all = g_string_new(NULL);
  for (unsigned i = 0; i < times; i++)
    g_string_append(all, text);
  return lz_text_finish(all);
}

const char *replaced(const char *text, const char *old, const char *new) {
  assert_contains(text, old);
  GString *result = g_string_new(text);
  g_string_replace(result, old, new, 0);
  return lz_text_finish(result);
}

/* LeakSanitizer cannot follow FLINT's tagged pointers, so a value that another thread made looks
 * lost for as long as it lives. */
static void release_values(void) {
  lz_pool_close(&(const LzPool){0});
}

void tests_init(int *argc, char ***argv) {
  g_assert_cmpint(atexit(release_values), ==, 0);
  g_autofree char *folder = g_dir_make_tmp("lozenge-XXXXXX", NULL);
  const char *const names[] = {"HOME", "XDG_CACHE_HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME",
                               "XDG_STATE_HOME"};
  for (size_t i = 0; i < N(names); i++)
    g_setenv(names[i], folder, TRUE);
  g_setenv("LC_ALL", "C.UTF-8", TRUE); /* the tests read messages */
  g_unsetenv("LANGUAGE");
  remove_home(NULL);
  g_test_init(argc, argv, NULL);
}

int rounds(int rounds) {
  const char *scale = g_getenv("LZ_TEST_SCALE");
  return scale ? MAX(1, (int)(rounds * g_ascii_strtod(scale, NULL))) : rounds;
}
