#include "ui/places.h"

#include "config.h"

#include <glib/gi18n-lib.h>
#include <locale.h>
#include <string.h>

char *lz_program_folder(void) {
  g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
  return g_path_get_dirname(program ? program : "/");
}

/* NULL unless the program is in a prefix. */
static char *own_prefix(void) {
  g_autofree char *folder = lz_program_folder();
  return g_str_has_suffix(folder, "/" LZ_BIN_DIR)
             ? g_strndup(folder, strlen(folder) - strlen(LZ_BIN_DIR))
             : NULL;
}

char *lz_installed_folder(const char *folder) {
  g_autofree char *prefix = own_prefix();
  g_autofree char *moved = prefix ? g_canonicalize_filename(folder, prefix) : NULL;
  return moved && g_file_test(moved, G_FILE_TEST_IS_DIR)
             ? g_steal_pointer(&moved)
             : g_canonicalize_filename(folder, LZ_PREFIX);
}

void lz_use_locale(const char *built) {
  g_autofree char *prefix = own_prefix();
  g_autofree char *program = lz_program_folder();
  g_autofree char *uninstalled = g_canonicalize_filename(built, program);
  g_autofree char *installed = lz_installed_folder(LZ_LOCALE_DIR);
  (void)setlocale(LC_ALL, "");
  bindtextdomain(GETTEXT_PACKAGE,
                 !prefix && g_file_test(uninstalled, G_FILE_TEST_IS_DIR) ? uninstalled : installed);
  bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
  textdomain(GETTEXT_PACKAGE);
}
