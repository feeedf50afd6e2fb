/* The application: it opens windows. */
#pragma once

#include "engine/document/document.h"

#include <adwaita.h>

#define LZ_APPLICATION_ID "app.lozenge.Lozenge"

/* It first opens any work that a crash has left. With none, and no file, it opens the first
 * example, or with --welcome the welcome page.
 *
 * Actions: new, open, welcome, open-file (s: a URI), lesson (s: a name), and
 * example ((su): a file and an entry). */
AdwApplication *lz_application_new(void);

/* An example that is built in, by its file name; NULL if there is none. */
LzDocument *lz_example_open(const char *name);
/* Adds a file to the recent ones. */
void lz_application_remember(const char *path);
/* `parent` may be NULL. `message` is plain text. */
void lz_show_error(GtkWindow *parent, const char *heading, const char *message);
