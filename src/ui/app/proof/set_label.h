/* A formula that lights its set in the portrait under the pointer, and is lit when that set is. */
#pragma once

#include "ui/session/session.h"

#include <gtk/gtk.h>

/* `ink` is an LzRole or an LzInk. A label that is lit has the style class "lit". */
GtkWidget *lz_set_label_new(LzSession *session, const LzFormula *set, unsigned ink,
                            const char *name);
/* Makes any label one. */
void lz_set_label_attach(GtkWidget *label, LzSession *session, const LzFormula *set);
