/* The choice among a document's entries, with a menu that adds, renames, copies and removes. */
#pragma once

#include "ui/session/session.h"

#include <adwaita.h>

#define LZ_TYPE_ENTRY_BAR (lz_entry_bar_get_type())
G_DECLARE_FINAL_TYPE(LzEntryBar, lz_entry_bar, LZ, ENTRY_BAR, AdwBin)

/* Gives its window the actions entry.add, entry.rename, entry.copy and entry.remove.
 * Signal: "renaming", before the field for the name takes the focus. */
void lz_entry_bar_set_session(LzEntryBar *self, LzSession *session);
