/* A list of steps for a popover. Choosing one activates win.prepare-step. */
#pragma once

#include "engine/sketch/offers.h"
#include "numeric/region/plane.h"

#include <gtk/gtk.h>

/* Unless `point` is NULL, it also offers an orbit from there, by win.add-orbit. */
/* With `has_roles`, the drawn set can also become the start, the goal or the domain. */
GtkWidget *lz_rule_menu_new(const LzOffers *offers, const LzPoint *point, bool has_roles);
