/* XPPAUT's .ode files. docs/xppaut.md says what carries over. */
#pragma once

#include "engine/syntax/archive.h"

bool lz_xpp_is_path(const char *path);
/* Whether a line starts as only XPPAUT's do, for a text that has no name. */
bool lz_xpp_is_likely(const char *bytes, size_t length);
/* An archive of one system, which is named after `path` unless that is NULL. Fails only if the
 * bytes are no text: any other fault stays with the entry. */
const LzArchive *lz_xpp_read(const char *bytes, size_t length, const char *path, GError **error);
