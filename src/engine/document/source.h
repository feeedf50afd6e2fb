/* What an entry's text has besides its claim: its name, and its definitions. All results are
 * pooled. */
#pragma once

#include "engine/document/problem.h"

/* `name` as one line that a file can hold; "" if nothing is left of it. */
const char *lz_name_tidy(const char *name);
/* `entry` under another name, which is tidy. */
const LzEntry *lz_entry_rename(const LzEntry *entry, const char *name);

/* What stands in the Definitions blocks of `source`, which is an entry's or its preamble. */
const char *lz_definitions_text(const char *source);
/* `source` with `text` as its definitions. A line such as f(x) = x^2 gets its types and its
 * semicolon. Text that would break out of the block is kept there as comments, from which
 * lz_definitions_text() brings it back, and leaves the entry unreadable. */
const char *lz_definitions_replace(const char *source, const char *text);
/* What is wrong with `text` as the definitions after `preamble`; NULL if nothing is. A fault in a
 * body shows only where that is used. */
const LzTextFault *lz_definitions_fault(const char *preamble, const char *text);

/* The text between two entries, with what is left of a malformed first one turned into comments. */
const char *lz_preamble_tidy(const char *preamble);
