#include "ui/places.h"

#include "config.h"

#include <glib/gi18n-lib.h>
#include <locale.h>
#include <string.h>

char *lz_own_folder(const char *built, const char *installed) {
  g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
  g_autofree char *folder = g_path_get_dirname(program ? program : "/");
  if (g_str_has_suffix(folder, "/" LZ_BIN_DIR)) {
    g_autofree char *prefix = g_strndup(folder, strlen(folder) - strlen(LZ_BIN_DIR));
    g_autofree char *moved = g_canonicalize_filename(installed, prefix);
    if (g_file_test(moved, G_FILE_TEST_IS_DIR))
      return g_steal_pointer(&moved);
  } else {
    g_autofree char *path = g_canonicalize_filename(built, folder);
    if (g_file_test(path, G_FILE_TEST_EXISTS))
      return g_path_get_dirname(path);
  }
  return g_canonicalize_filename(installed, LZ_PREFIX);
}

void lz_use_locale(const char *top) {
  g_autofree char *built = g_build_filename(top, "po", "de", NULL); /* any catalogue would do */
  g_autofree char *folder = lz_own_folder(built, LZ_LOCALE_DIR);
  (void)setlocale(LC_ALL, "");
  bindtextdomain(GETTEXT_PACKAGE, folder);
  bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
  textdomain(GETTEXT_PACKAGE);
}
