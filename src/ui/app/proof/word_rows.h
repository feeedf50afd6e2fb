/* What the proof tree shows of a line or a name, in words. */
#pragma once

#include "engine/explain/account.h"
#include "ui/session/session.h"

#include <gtk/gtk.h>

GtkWidget *lz_line_row_new(const LzLine *line);
/* That of a set lights it in the portrait. */
GtkWidget *lz_meaning_row_new(LzSession *session, const LzMeaning *meaning);
