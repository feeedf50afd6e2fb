/* The ranges of the axes and the sliders, and the duration, as they can be typed. */
#pragma once

#include "ui/session/session.h"

#include <gtk/gtk.h>

/* The content of a popover. The session must have a scene. */
GtkWidget *lz_view_menu_new(LzSession *session);
