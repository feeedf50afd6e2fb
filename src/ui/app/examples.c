#include "ui/app/examples.h"

LzDocument *lz_example_open(const char *name) {
  g_autofree char *path = g_strconcat("/app/lozenge/Lozenge/examples/", name, NULL);
  g_autoptr(GBytes) bytes = g_resources_lookup_data(path, 0, NULL);
  return bytes ? lz_document_new(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), NULL)
               : NULL;
}
