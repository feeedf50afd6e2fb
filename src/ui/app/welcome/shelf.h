/* A heading over a grid of buttons, which a search thins out. */
#pragma once

#include <adwaita.h>

#define LZ_TYPE_SHELF (lz_shelf_get_type())
G_DECLARE_FINAL_TYPE(LzShelf, lz_shelf, LZ, SHELF, GtkBox)

/* It is hidden while it shows nothing. `heading` is borrowed for ever. */
LzShelf *lz_shelf_new(const char *heading);
/* Adds a button that shows `content` and runs `action`. A search goes by `words`. */
GtkWidget *lz_shelf_add(LzShelf *self, GtkWidget *content, const char *words, const char *action,
                        GVariant *target);
/* Shows the buttons that have each word of `query` at the start of one of theirs, whatever the case
 * and the accents. Returns the first of them, or NULL. */
GtkWidget *lz_shelf_search(LzShelf *self, const char *query);
