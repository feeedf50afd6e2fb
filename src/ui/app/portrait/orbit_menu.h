/* The user's orbits: one more from typed values, their list, and their export. */
#pragma once

#include "ui/session/session.h"

#include <gtk/gtk.h>

/* The content of a popover. The session must have a scene. */
GtkWidget *lz_orbit_menu_new(LzSession *session);
