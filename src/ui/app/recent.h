/* The files that were opened or saved lately. */
#pragma once

#include <gtk/gtk.h>

void lz_recent_add(const char *path);
/* Of GtkRecentInfo, the newest first. Exports, and files that are gone, are left out. */
GPtrArray *lz_recent_list(void);
