/* A list of steps for a popover. Choosing one activates win.prepare-step. */
#pragma once

#include "numeric/region/plane.h"
#include "ui/session/session.h"

#include <gtk/gtk.h>

/* What can be done with the drawn set besides a rule: a search, and a role in the claim. */
enum { LZ_USE_SEARCH = 1, LZ_USE_ROLES = 2 };
unsigned lz_sketch_uses(LzSession *session);

/* Unless `point` is NULL, it also offers an orbit from there, by win.add-orbit. */
GtkWidget *lz_rule_menu_new(const LzOffers *offers, const LzPoint *point, unsigned uses);
