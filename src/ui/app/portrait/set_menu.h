/* The drawn sets that are kept under a name. */
#pragma once

#include "ui/session/session.h"

#include <gtk/gtk.h>

/* The content of a popover. */
GtkWidget *lz_set_menu_new(LzSession *session);
