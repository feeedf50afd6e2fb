/* The welcome page: three ways in, and the recent files, examples and lessons to search. */
#pragma once

#include <adwaita.h>

#define LZ_TYPE_WELCOME (lz_welcome_get_type())
G_DECLARE_FINAL_TYPE(LzWelcome, lz_welcome, LZ, WELCOME, AdwApplicationWindow)

GtkWindow *lz_welcome_new(GtkApplication *application);
