/* The application: it opens windows. */
#pragma once

#include <adwaita.h>

/* With no file it opens the first example. */
AdwApplication *lz_application_new(void);

/* `parent` may be NULL. `message` is plain text. */
void lz_show_error(GtkWindow *parent, const char *heading, const char *message);
