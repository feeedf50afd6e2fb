/* The keys of the main window. */
#pragma once

#include <adwaita.h>

/* As bindings, not accelerators, so that a text field keeps its own keys. */
void lz_shortcuts_bind(GtkWidgetClass *class);
/* Gives the application's own actions their keys, in every window. */
void lz_shortcuts_accelerate(GtkApplication *application);
/* Opens a window that lists them all. */
void lz_shortcuts_show(GtkWindow *parent);
