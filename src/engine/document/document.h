/* An open file, with the work on each of its entries. One thread uses it at a time. */
#pragma once

#include "engine/document/history.h"
#include "engine/proof/verdict.h"

typedef struct LzDocument LzDocument;

LzDocument *lz_document_new(const char *bytes, size_t length, GError **error);
/* With one entry, in which nothing is written yet. */
LzDocument *lz_document_new_blank(void);
/* The same for the content of the file `path`, whose suffix may tell its format. */
LzDocument *lz_document_read(const char *bytes, size_t length, const char *path, GError **error);
/* "-" is standard input. */
LzDocument *lz_document_open(const char *path, GError **error);
void lz_document_free(LzDocument *document);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LzDocument, lz_document_free)

const LzEntries *lz_document_entries(const LzDocument *document);
/* False for an archive, a model or a bare formula, which are saved under a new name. */
bool lz_document_is_native(const LzDocument *document);

/* In the rest, `i` is the number of an entry. Results are borrowed until the next change. */

/* Replaces the text of the claim, with any text at all. The script stays, to be replayed. */
void lz_document_restate(LzDocument *document, size_t i, const char *problem, LzChange change);
/* The same for the entry's own definitions; see source.h. */
void lz_document_define(LzDocument *document, size_t i, const char *definitions, LzChange change);
/* The text between the entries up to this one, which has the definitions they share. Pooled. */
const char *lz_document_preamble(const LzDocument *document, size_t i);
void lz_document_rename(LzDocument *document, size_t i, const char *name, LzChange change);

/* Each change can be undone, and returns the number of the entry to go on with. An added entry is
 * blank, and a copy has the proof and the view of the original. Copying needs room to add. */
bool lz_document_can_add(const LzDocument *document);
size_t lz_document_add(LzDocument *document);
size_t lz_document_copy(LzDocument *document, size_t i);
bool lz_document_can_remove(const LzDocument *document);
size_t lz_document_remove(LzDocument *document, size_t i);

/* The present script; NULL, with the place and the cause, if the saved one is malformed. */
const LzScripts *lz_document_script(const LzDocument *document, size_t i, GError **error);
/* NULL until one is set. */
const LzProof *lz_document_proof(const LzDocument *document, size_t i);
/* The first proof that is set for a claim is its script replayed. Each later one can be undone. */
void lz_document_set_proof(LzDocument *document, size_t i, const LzProof *proof);
/* `proof` is the present script replayed, for the first time or again. That is no change. */
void lz_document_set_replay(LzDocument *document, size_t i, const LzProof *proof);
/* Replaces the script and the proof as a part of the last change, which is undone with it. */
void lz_document_set_answer(LzDocument *document, size_t i, const LzProof *proof);
/* Whether the proof, or until there is one the script, has steps that the search made before the
 * claim was edited. */
bool lz_document_has_old_finds(const LzDocument *document, size_t i);
bool lz_document_can_undo(const LzDocument *document, size_t i);
bool lz_document_can_redo(const LzDocument *document, size_t i);
/* These go through the entry's own changes, and bring back absent entries in their turn. They
 * return the number of the entry to go on with. */
size_t lz_document_undo(LzDocument *document, size_t i);
size_t lz_document_redo(LzDocument *document, size_t i);

const LzView *lz_document_view(const LzDocument *document, size_t i);
void lz_document_set_view(LzDocument *document, size_t i, const LzView *view);
/* The same for a change to the drawn set or the orbits, which can be undone. */
void lz_document_draw(LzDocument *document, size_t i, const LzView *view, LzChange change);

/* Whether an entry, a proof or a drawn set differs from what was opened or last saved. */
bool lz_document_is_modified(const LzDocument *document);
/* For a document that was typed, and so is in no file yet. */
void lz_document_mark_unsaved(LzDocument *document);
/* The .loz text. Whatever was not changed is written as it was read, comments included. */
const char *lz_document_text(const LzDocument *document);
/* Refuses to replace anything but a document that this version can read. */
bool lz_document_save(LzDocument *document, const char *path, GError **error);
/* The same, whatever the file holds: for when the user has said so. */
bool lz_document_overwrite(LzDocument *document, const char *path, GError **error);

/* What the file held when it was opened or last saved; NULL if neither has happened. */
GBytes *lz_document_file_content(const LzDocument *document);
