/* A document as one window works on it: the entry and the goal that are selected, and the work
 * that runs in the background. It has no widgets, and never makes the main loop wait. */
#pragma once

#include "engine/document/document.h"
#include "ui/plot/scene.h"

#define LZ_TYPE_SESSION (lz_session_get_type())
G_DECLARE_FINAL_TYPE(LzSession, lz_session, LZ, SESSION, GObject)

/* Signals: "changed" after any change, and "refused" (const LzCommand *, const char *why). */

/* Takes `document`. `path` is where it came from, and may be NULL. */
LzSession *lz_session_new(LzDocument *document, const char *path);

/* All results are borrowed until the next change. */
const LzDocument *lz_session_document(LzSession *self);
/* Where Save writes; NULL if that must be asked. */
const char *lz_session_path(LzSession *self);
/* Where the document came from or was last saved; may be NULL. */
const char *lz_session_origin(LzSession *self);
size_t lz_session_entry_number(LzSession *self);
const LzEntry *lz_session_entry(LzSession *self);
/* These are NULL while they are worked out, and for an entry without a claim. */
const LzProof *lz_session_proof(LzSession *self);
const LzProof *lz_session_selected(LzSession *self);
const LzVerdict *lz_session_verdict(LzSession *self);
/* NULL if there is no portrait. It may lag behind the selection for a moment. */
const LzScene *lz_session_scene(LzSession *self);
/* Why there is no portrait, and why the saved script could not be read; or NULL. */
const char *lz_session_scene_fault(LzSession *self);
const char *lz_session_script_fault(LzSession *self);
/* Whether a proof is being changed; and whether that or anything else is under way. */
bool lz_session_is_proving(LzSession *self);
bool lz_session_is_busy(LzSession *self);

void lz_session_choose_entry(LzSession *self, size_t number);
void lz_session_select(LzSession *self, const LzProof *node);
/* Makes `command` the step of the selected goal, and replays the steps that followed its old one.
 * NULL removes the step. A refusal changes nothing. */
void lz_session_apply(LzSession *self, const LzCommand *command);
void lz_session_cancel(LzSession *self);
void lz_session_undo(LzSession *self);
void lz_session_redo(LzSession *self);

/* The scene's view, with any move since. NULL without a scene. */
const LzView *lz_session_view(LzSession *self);
void lz_session_move_view(LzSession *self, LzPoint centre, double radius);
void lz_session_add_orbit(LzSession *self, LzPoint start);
void lz_session_reset_view(LzSession *self);

bool lz_session_save(LzSession *self, const char *path, GError **error);
/* The entry must be proved. */
bool lz_session_export_derivation(LzSession *self, const char *path, GError **error);
