/* What `meson install` puts in place: it works there, and the desktop's own tools accept it. */
#include "support/run.h"

#include <string.h>

#define ID "app.lozenge.Lozenge"

/* Runs `command` in the prefix of a fresh installation, and returns its output. */
static const char *installed(const char *command) {
  const Run result =
      run("meson install -C \"$LZ_BUILD\" --no-rebuild --quiet --destdir \"$PWD/root\" "
          "&& cd \"root$LZ_PREFIX\" && PATH=$PWD/bin:$PATH && %s",
          command);
  if (result.status != 0)
    g_error("%s: %s%s", command, result.out, result.err);
  return result.out;
}

static const struct Check {
  const char *name, *command, *says;
} checks[] = {
    {"window", "lozenge --help", "Usage:"},
    {"example",
     "lozenge-cli prove share/lozenge/examples/article.loz --entry Strengthening --timeout 100",
     "Strengthening: proved"},
    {"desktop file",
     "desktop-file-validate share/applications/" ID ".desktop && grep ^Icon= share/applications/*",
     "Icon=" ID},
    {"icon",
     "gdk-pixbuf-thumbnailer share/icons/hicolor/scalable/apps/" ID
     ".svg icon.png && head -c4 icon.png",
     "PNG"},
    {"MIME types", "update-mime-database share/mime && cat share/mime/globs",
     "application/x-lozenge:*.loz"},
    {"manual", "cat share/doc/lozenge/rules.md", "## dV"},
};

static void test_check(const void *data) {
  const struct Check *c = data;
  assert_contains(installed(c->command), c->says);
}

/* The project has no home page to name. */
static void test_appstream(void) {
  const char *report = installed("appstreamcli validate --no-net --no-color share/metainfo/" ID
                                 ".metainfo.xml; test $? != 127");
  assert_contains(report, "Validation");
  g_auto(GStrv) lines = g_strsplit(report, "\n", -1);
  for (char **line = lines; *line; line++)
    if (g_str_has_prefix(*line, "E:") || g_str_has_prefix(*line, "W:"))
      assert_contains(*line, "url-homepage-missing");
}

static void test_manual_page(void) {
  const char *page =
      installed("groff -man -ww -Tascii -P-cbou -rHY=0 share/man/man1/lozenge-cli.1 2>&1");
  g_assert_null(strstr(page, "warning:"));
  g_auto(GStrv) words = g_strsplit(run("for c in $(cli --help | sed -nE 's/^  ([a-z]+) .*/\\1/p'); "
                                       "do echo $c; cli $c --help | grep -oE -- '--[a-z-]+'; done")
                                       .out,
                                   "\n", -1);
  g_assert_cmpuint(g_strv_length(words), >, 20);
  for (char **word = words; *word; word++)
    assert_contains(page, *word);
}

static void test_completion(void) {
  const char *script =
      write_scratch("complete", ". share/bash-completion/completions/lozenge-cli\n"
                                "try() { COMP_WORDS=(\"$@\") COMP_CWORD=$(($# - 1)); _lozenge_cli "
                                "\"$1\" \"${@: -1}\" \"${@: -2:1}\"; echo \"${COMPREPLY[*]}\"; }\n"
                                "try lozenge-cli pr; try lozenge-cli check --n; try lozenge-cli "
                                "export --to sm; try lozenge-cli prove a\n");
  g_assert_cmpstr(installed(lz_text("bash '%s'", script)), ==, "prove\n--no-solver\nsmtlib\n\n");
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  ADD_ROWS("/install/check", checks, test_check);
  g_test_add_func("/install/appstream", test_appstream);
  g_test_add_func("/install/manual-page", test_manual_page);
  g_test_add_func("/install/completion", test_completion);
  return g_test_run();
}
