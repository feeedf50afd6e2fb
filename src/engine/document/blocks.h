/* An entry's blocks as a document has them. All results are pooled. */
#pragma once

#include "engine/document/history.h"

/* A Proof or View block as it was read; NULL if it is malformed. */
const LzScripts *lz_block_lines(const LzBlock *block, GError **error);
const LzView *lz_block_view(const LzBlock *block);

/* The .loz text of `archive` with the present revision of each of `histories`. What stood before an
 * absent entry stays, since it may define something for the others. */
const char *lz_blocks_write(const LzArchive *archive, const GPtrArray *histories);
