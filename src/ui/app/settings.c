#include "ui/app/settings.h"

#include "config.h"
#include "ui/places.h"

/* A prefix need not be among the desktop's data folders, and a build folder never is. */
GSettings *lz_settings_new(void) {
  g_autofree char *folder = lz_own_folder("gschemas.compiled", LZ_SCHEMA_DIR);
  GSettingsSchemaSource *desktop = g_settings_schema_source_get_default();
  g_autoptr(GSettingsSchemaSource) own =
      g_settings_schema_source_new_from_directory(folder, desktop, FALSE, NULL);
  g_autoptr(GSettingsSchema) schema =
      own || desktop ? g_settings_schema_source_lookup(own ? own : desktop, LZ_APPLICATION_ID, TRUE)
                     : NULL;
  return schema ? g_settings_new_full(schema, NULL, NULL) : NULL;
}
