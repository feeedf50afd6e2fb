/* The main window: one document. */
#pragma once

#include "ui/app/lesson_pane.h"
#include "ui/session/session.h"

#include <adwaita.h>

#define LZ_TYPE_WINDOW (lz_window_get_type())
G_DECLARE_FINAL_TYPE(LzWindow, lz_window, LZ, WINDOW, AdwApplicationWindow)

/* Takes `session`, and shows the window. */
LzWindow *lz_window_open(GtkApplication *application, LzSession *session);
/* `text` is plain. */
void lz_window_toast(LzWindow *self, const char *text);
LzSession *lz_window_session(LzWindow *self);
/* Above the problem's fields, in a wider column. */
void lz_window_add_lesson(LzWindow *self, LzLessonPane *pane);
