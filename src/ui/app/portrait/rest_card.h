/* What a click on an equilibrium shows. */
#pragma once

#include "ui/plot/facts.h"
#include "ui/session/session.h"

#include <gtk/gtk.h>

GtkWidget *lz_rest_card_new(LzSession *session, const LzRestFacts *facts);
