#include "ui/app/application.h"
#include "ui/places.h"

int main(int argc, char **argv) {
  lz_use_locale("../../..");
  g_set_application_name("Lozenge");
  g_autoptr(AdwApplication) application = lz_application_new();
  return g_application_run(G_APPLICATION(application), argc, argv);
}
