/* Reading and writing whole files. */
#pragma once

#include "base/error.h"

/* The content of a file, or of standard input for "-". Stops at the limit on file size. */
GBytes *lz_file_read(const char *path, GError **error);

/* Replaces the file in one step, so that a failure leaves it as it was. Refuses to replace a .kyx
 * archive. */
bool lz_file_write(const char *path, const char *text, GError **error);

/* Sets `error` from errno, and returns false. */
bool lz_file_fail(GError **error);
