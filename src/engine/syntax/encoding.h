/* Text as other systems save it. */
#pragma once

#include "base/error.h"
#include "base/value.h"

/* `bytes` as pooled UTF-8 with \n for line ends and no byte-order mark. They may be UTF-8 or
 * UTF-16; a byte that is not UTF-8 is read as Windows-1252. */
const char *lz_text_decode(const char *bytes, size_t length, GError **error);
