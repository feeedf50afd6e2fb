/* What is remembered between runs. */
#pragma once

#include <gio/gio.h>

/* Of the schema too. */
#define LZ_APPLICATION_ID "app.lozenge.Lozenge"

/* A new reference; NULL if the schema is neither beside the program nor installed. */
GSettings *lz_settings_new(void);
