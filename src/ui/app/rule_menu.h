/* A list of rules for a popover. Choosing one activates win.choose-rule. */
#pragma once

#include "engine/rules/table.h"
#include "numeric/region/outline.h"

#include <gtk/gtk.h>

/* The rules for `goal` that use one of `targets`, a set of LzTarget; with 0, all its rules. Unless
 * `point` is NULL, it also offers an orbit from there, by win.add-orbit. */
GtkWidget *lz_rule_menu_new(const LzSequent *goal, unsigned targets, const LzPoint *point);
