/* The main window: one document. */
#pragma once

#include "ui/app/session.h"

#include <adwaita.h>

#define LZ_TYPE_WINDOW (lz_window_get_type())
G_DECLARE_FINAL_TYPE(LzWindow, lz_window, LZ, WINDOW, AdwApplicationWindow)

/* Takes `document`. `path` is where it came from, and may be NULL. */
LzWindow *lz_window_new(GtkApplication *application, LzDocument *document, const char *path);
LzSession *lz_window_session(LzWindow *self);
