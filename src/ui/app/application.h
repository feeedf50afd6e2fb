/* The application: it opens windows. */
#pragma once

#include <adwaita.h>

/* It first opens any work that a crash has left. With none, and no file, it opens the first
 * example, or with --welcome the welcome page.
 *
 * Actions: new, open, welcome, open-file (s: a URI), lesson (s: a name), and
 * example ((su): a file and an entry). */
AdwApplication *lz_application_new(void);
