#include "ui/cli/drawing.h"

#include "config.h"
#include "ui/memory.h"
#include "ui/places.h"

#include <gmodule.h>

const LzDrawing *lz_cli_drawing(void) {
  g_autofree char *folder = lz_own_folder("drawing.so", LZ_MODULE_DIR);
  g_autoptr(GError) error = NULL;
  const char *path = lz_text("%s/drawing.so", folder);
  GModule *module = g_module_open_full(path, G_MODULE_BIND_LOCAL | G_MODULE_BIND_LAZY, &error);
  void *drawing = NULL;
  if (module && g_module_symbol(module, "lz_drawing", &drawing))
    return drawing;
  if (g_file_test(path, G_FILE_TEST_EXISTS))
    lz_memory_check();
  lz_cli_complain(NULL, _("the part that draws is missing; install Lozenge again: %s"),
                  error ? error->message : g_module_error());
  return NULL;
}

LzExit lz_cli_plot(const LzOptions *options) {
  const LzDrawing *drawing = lz_cli_drawing();
  return drawing ? drawing->plot(options) : LZ_EXIT_BAD_INPUT;
}
