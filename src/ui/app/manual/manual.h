/* The window that shows the pages of docs/. */
#pragma once

#include <adwaita.h>

#define LZ_TYPE_MANUAL (lz_manual_get_type())
G_DECLARE_FINAL_TYPE(LzManual, lz_manual, LZ, MANUAL, AdwWindow)

/* Opens it, or brings it to the front, at a `place` such as "rules.md#SPc". */
void lz_manual_show(GtkApplication *application, const char *place);
