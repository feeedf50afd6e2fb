/* The welcome page: a new problem, the recent files, and a gallery of examples. */
#pragma once

#include <adwaita.h>

#define LZ_TYPE_WELCOME (lz_welcome_get_type())
G_DECLARE_FINAL_TYPE(LzWelcome, lz_welcome, LZ, WELCOME, AdwApplicationWindow)

GtkWindow *lz_welcome_new(GtkApplication *application);
