/* A document as one window works on it: the entry and the goal that are selected, the step that is
 * being prepared, and the work that runs in the background. It has no widgets, and never makes the
 * main loop wait. */
#pragma once

#include "engine/document/journal.h"
#include "engine/sketch/offers.h"
#include "ui/plot/timeline.h"

#define LZ_TYPE_SESSION (lz_session_get_type())
G_DECLARE_FINAL_TYPE(LzSession, lz_session, LZ, SESSION, GObject)

/* Signals: "changed" after any change; "pointed" when only the lit set or the playhead has;
 * "saved"; and "notice" (const char *heading, const char *message), where a heading makes it an
 * error. */

/* Takes `document`. `path` is where it came from, and may be NULL. */
LzSession *lz_session_new(LzDocument *document, const char *path, size_t entry);
/* With the unsaved work of a process that has ended; NULL if there is none. */
LzSession *lz_session_recover(void);
/* Ends its work, and gives up what is not saved. */
void lz_session_close(LzSession *self);
/* Calls `handler` with `object` now, and after every change while that lives. */
void lz_session_watch(LzSession *self, void *object, GCallback handler);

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
/* Why the saved script could not be read; or NULL. */
const char *lz_session_script_fault(LzSession *self);
/* Whether a proof is being changed; and whether that or anything else is under way. */
bool lz_session_is_proving(LzSession *self);
bool lz_session_is_busy(LzSession *self);
/* Whether the premises of a step, or of the draft, are being tried. */
bool lz_session_is_checking(LzSession *self);
/* What is under way that may take long and can be cancelled, translated; or NULL. */
const char *lz_session_activity(LzSession *self);
/* When that gives up, on the monotonic clock; or 0. */
gint64 lz_session_activity_ends(LzSession *self);
void lz_session_cancel(LzSession *self);

void lz_session_choose_entry(LzSession *self, size_t number);
void lz_session_select(LzSession *self, const LzProof *node);
/* Changes by one `author`, which is any pointer, are undone together, until it pauses. */
void lz_session_restate(LzSession *self, const char *problem, const void *author);
void lz_session_pause(LzSession *self);
void lz_session_undo(LzSession *self);
void lz_session_redo(LzSession *self);

/* The step that is being prepared for the selected goal, or NULL. */
const LzCommand *lz_session_draft(LzSession *self);
/* What applying it would give, after a short try; NULL if that is not known. It is stale while the
 * next try is under way. */
const LzProof *lz_session_preview(LzSession *self);
bool lz_session_preview_is_stale(LzSession *self);
/* NULL drops the draft. The drawn set and its variant fill what `command` leaves out. */
void lz_session_prepare(LzSession *self, const LzCommand *command);
void lz_session_set_argument(LzSession *self, const char *name, const char *text);
/* Makes the draft the step of the selected goal, and replays the steps that followed its old one.
 * A refusal changes nothing but the preview. */
void lz_session_apply(LzSession *self);
void lz_session_remove_step(LzSession *self);

/* Searches for a proof of the selected goal, or of the rest if that is closed; or for a refutation.
 */
bool lz_session_can_search(LzSession *self);
void lz_session_search(LzSession *self);
/* What the last search saw, if it found nothing and the proof has not changed since; or NULL. */
const char *lz_session_search_report(LzSession *self);
/* Searches for the selected goal's next step alone, and makes it the draft. */
bool lz_session_can_suggest(LzSession *self);
void lz_session_suggest(LzSession *self);

/* The draft's set, or else the drawn one; NULL if there is none, or it cannot be read. */
const char *lz_session_sketch_text(LzSession *self);
const LzFormula *lz_session_sketch(LzSession *self);
/* NULL removes it. */
void lz_session_set_sketch(LzSession *self, const char *text, const void *author);

/* NULL if there is no portrait. It may lag behind the selection for a moment. */
const LzScene *lz_session_scene(LzSession *self);
/* Why there is no portrait, or NULL. */
const char *lz_session_scene_fault(LzSession *self);
/* The scene's view, with any change since. NULL without a scene. */
const LzView *lz_session_view(LzSession *self);
/* That view at the portrait's size, in the light style. */
LzCanvas lz_session_canvas(LzSession *self);
/* For these three there must be a scene. */
LzPicture lz_session_picture(LzSession *self);
/* The start, goal or other set of the scene at `pixel`, unless the drawn set covers it; or NULL. */
const LzFormula *lz_session_region_at(LzSession *self, LzPoint pixel);
/* The steps that use what is at `pixel`. Pooled; NULL if there are none. */
const LzOffers *lz_session_offers_at(LzSession *self, LzPoint pixel);
/* Pooled; NULL if there is no orbit. */
const LzTimeline *lz_session_timeline(LzSession *self, LzTimeMode mode);

void lz_session_resize(LzSession *self, double width, double height);
void lz_session_move_view(LzSession *self, LzPoint centre, double radius);
void lz_session_reset_view(LzSession *self);
void lz_session_set_axes(LzSession *self, LzName x, LzName y);
void lz_session_set_value(LzSession *self, LzName name, const LzPoly *value);
void lz_session_toggle_layer(LzSession *self, LzLayer layer);
void lz_session_add_orbit(LzSession *self, LzPoint start);
void lz_session_clear_orbits(LzSession *self);
/* Each may be NULL. */
const LzFormula *lz_session_lit(LzSession *self);
void lz_session_light(LzSession *self, const LzFormula *set);
void lz_session_set_playhead(LzSession *self, const LzPoint *place);

bool lz_session_save(LzSession *self, const char *path, GError **error);

typedef enum {
  LZ_EXPORT_DERIVATION,
  LZ_EXPORT_PORTRAIT,
  LZ_EXPORT_LATEX,
  LZ_EXPORT_HTML,
} LzExport;

bool lz_session_can_export(LzSession *self, LzExport what);
/* A notice says how it went. */
void lz_session_export(LzSession *self, LzExport what, const char *path);
