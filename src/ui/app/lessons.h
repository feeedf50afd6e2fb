/* The lessons that are built in, and starting one. */
#pragma once

#include "ui/app/window.h"

/* Appends a button for each lesson, which runs app.lesson. */
void lz_lessons_list(GtkFlowBox *list);

/* Opens a window with the lesson. `name` is that of a built-in one, or NULL for the file `path`. */
LzWindow *lz_lesson_open(GtkApplication *application, const char *name, const char *path,
                         GError **error);
