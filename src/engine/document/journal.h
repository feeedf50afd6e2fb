/* A copy of unsaved work, in the user's state folder, that outlives a crash. */
#pragma once

#include "engine/document/document.h"

typedef struct LzJournal LzJournal;

/* It has no file until it is written. */
LzJournal *lz_journal_new(void);
/* Removes its files. */
void lz_journal_free(LzJournal *journal);

/* Copies a document that is modified, and removes the copy of one that is not. `origin` is the
 * document's own file, and may be NULL. `entry` is the one in hand. */
bool lz_journal_write(LzJournal *journal, const LzDocument *document, const char *origin,
                      size_t entry, GError **error);

/* Takes over the journal of a process that has ended; NULL if there is none. The caller owns
 * `*document` and `*origin`. A copy that cannot be read is left where it is. */
LzJournal *lz_journal_recover(LzDocument **document, char **origin, size_t *entry);
