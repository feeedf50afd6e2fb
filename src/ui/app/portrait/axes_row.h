/* The choice of the portrait's axes. It is hidden where there is no choice. */
#pragma once

#include "ui/session/session.h"

#include <gtk/gtk.h>

#define LZ_TYPE_AXES_ROW (lz_axes_row_get_type())
G_DECLARE_FINAL_TYPE(LzAxesRow, lz_axes_row, LZ, AXES_ROW, GtkBox)

void lz_axes_row_set_session(LzAxesRow *self, LzSession *session);
