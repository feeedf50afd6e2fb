#include "ui/app/application.h"
#include "ui/program.h"

int main(int argc, char **argv) {
  lz_program_start("lozenge", "../../..");
  g_set_application_name("Lozenge");
  g_autoptr(AdwApplication) application = lz_application_new();
  return g_application_run(G_APPLICATION(application), argc, argv);
}
