/* What `meson install` puts in place: it works there, and the desktop's own tools accept it. */
#include "support/run.h"

#include <string.h>

#define ID "app.lozenge.Lozenge"

/* Starts a command. The machine need not have a German locale, so this makes one. */
#define IN_GERMAN                                                                                  \
  "mkdir locales && localedef -i de_DE -f UTF-8 locales/de_DE.UTF-8 && export "                    \
  "LOCPATH=\"$PWD/locales\" LC_ALL=de_DE.UTF-8 && "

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
    {"picture",
     "lozenge-cli plot share/lozenge/examples/article.loz --entry Strengthening -o a.svg && cat "
     "a.svg",
     "<svg"},
    {"picture without its module",
     "find . -name drawing.so -delete && echo \"<{x'=1}> x>0\" | lozenge-cli plot - -o a.svg 2>&1; "
     "echo status $?",
     "status 2"},
    {"desktop file",
     "desktop-file-validate share/applications/" ID ".desktop && grep ^Icon= share/applications/*",
     "Icon=" ID},
    {"icon",
     "gdk-pixbuf-thumbnailer share/icons/hicolor/scalable/apps/" ID
     ".svg icon.png && head -c4 icon.png",
     "PNG"},
    {"MIME types", "update-mime-database share/mime && cat share/mime/globs",
     "application/x-lozenge:*.loz"},
    {"MIME type of lessons", "update-mime-database share/mime && cat share/mime/globs",
     "application/x-lozenge-lesson:*.lesson"},
    {"schema",
     "glib-compile-schemas --strict share/glib-2.0/schemas && GSETTINGS_BACKEND=memory "
     "gsettings --schemadir share/glib-2.0/schemas get " ID " style",
     "'system'"},
    {"lessons",
     "diff -r '" LZ_SOURCE_DIR "/data/lessons' share/lozenge/lessons && ls share/lozenge/lessons",
     "19-rim-and-slit.lesson"},
    {"German desktop file", "cat share/applications/" ID ".desktop",
     "GenericName[de]=DGL-Beweiser"},
    {"German example",
     IN_GERMAN
     "lozenge-cli prove share/lozenge/examples/article.loz --entry Strengthening --timeout 100",
     "Strengthening: bewiesen"},
    {"German JSON", IN_GERMAN "echo 'x>1 -> x>0' | lozenge-cli prove - --json --timeout 100",
     "\"verdict\":\"proved\""},
    {"German LaTeX",
     IN_GERMAN "echo \"Problem x=1 -> <{x'=-x}> x<=0 End. Proof dV End.\" | lozenge-cli export - "
               "--to latex --timeout 100",
     "Pr\\\"{a}misse {,,}progress{``}"},
    {"German in the build folder", IN_GERMAN "cli --help", "Aufruf: lozenge-cli"},
    {"manual", "cat share/doc/lozenge/rules.md", "## dV"},
};

static void test_check(const void *data) {
  const struct Check *c = data;
  assert_contains(installed(c->command), c->says);
}

/* The installed program itself, on an X server of its own. The window's title is the lesson's. */
static void test_german_lesson(void) {
  const char *script = write_scratch(
      "open-lesson",
      "export GDK_BACKEND=x11 GSK_RENDERER=cairo GDK_DEBUG=gl-disable GTK_A11Y=none\n"
      "export GSETTINGS_BACKEND=memory GIO_USE_VFS=local DBUS_SESSION_BUS_ADDRESS=disabled:\n"
      "mkfifo display\n"
      "Xvfb -displayfd 1 -screen 0 1400x900x24 -nolisten tcp -noreset >display & server=$!\n"
      "trap 'kill $program $server; wait' EXIT\n"
      "read -r number <display || exit\n"
      "export DISPLAY=:$number\n"
      "lozenge share/lozenge/lessons/04-fading-progress.lesson & program=$!\n"
      "for try in $(seq 1200); do\n"
      "  xdotool search --onlyvisible --name ' Lozenge$' getwindowname && exit\n"
      "  kill -0 $program || exit\n"
      "  sleep 0.2\n"
      "done\n"
      "exit 1\n");
  assert_contains(installed(lz_text(IN_GERMAN "sh '%s'", script)), "Fortschritt, der versiegt");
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
  g_test_add_func("/install/german-lesson", test_german_lesson);
  g_test_add_func("/install/appstream", test_appstream);
  g_test_add_func("/install/manual-page", test_manual_page);
  g_test_add_func("/install/completion", test_completion);
  return g_test_run();
}
