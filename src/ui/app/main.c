#include "base/error.h"
#include "config.h"
#include "ui/app/application.h"

#include <locale.h>

int main(int argc, char **argv) {
  (void)setlocale(LC_ALL, "");
  bindtextdomain(GETTEXT_PACKAGE, LZ_LOCALE_DIR);
  bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
  textdomain(GETTEXT_PACKAGE);
  g_set_application_name("Lozenge");
  g_autoptr(AdwApplication) application = lz_application_new();
  return g_application_run(G_APPLICATION(application), argc, argv);
}
