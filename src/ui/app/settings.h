/* What is remembered between runs. */
#pragma once

#include <gio/gio.h>

/* A new reference; NULL if the schema is neither beside the program nor installed. */
GSettings *lz_settings_new(void);
