/* A document as one window works on it: the entry and the goal that are selected, the step that is
 * being prepared, and the work that runs in the background. It has no widgets, and never makes the
 * main loop wait. */
#pragma once

#include "engine/document/journal.h"
#include "engine/document/problem.h"
#include "engine/lesson/lesson.h"
#include "engine/sketch/offers.h"
#include "ui/plot/timeline.h"

#define LZ_TYPE_SESSION (lz_session_get_type())
G_DECLARE_FINAL_TYPE(LzSession, lz_session, LZ, SESSION, GObject)

/* Signals: "changed" after any change; "pointed" when only the lit set or the playhead has;
 * "saved"; "reloaded" when the document is another; and "notice" (const char *heading, const char
 * *message), where a heading makes it an error. */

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
/* The verdict as a word or two, and sentences on it, each of which says whether it is about the
 * claim or about a step. Both are translated, and pooled. */
const char *lz_session_title(LzSession *self);
const char *lz_session_detail(LzSession *self);
/* The same with what only an expert needs: where a search got stuck. */
const char *lz_session_full_detail(LzSession *self);
/* The same for a node of the proof: what its goal is, and how it stands. */
const char *lz_session_goal_title(LzSession *self, const LzProof *node);
const char *lz_goal_detail(const LzProof *node);
/* A lesson goes by the numbers of its entries, and leaves the proving to the learner. */
void lz_session_begin_lesson(LzSession *self);
bool lz_session_is_lesson(LzSession *self);
/* Whether the work is what a lesson's step waits for. */
bool lz_session_has_done(LzSession *self, const LzLessonStep *step);
/* Whether a proof is being changed; whether that or any other job is under way; and whether a job
 * is, or the copy for recovery is due. */
bool lz_session_is_proving(LzSession *self);
bool lz_session_has_jobs(LzSession *self);
bool lz_session_is_busy(LzSession *self);
/* Whether the premises of a step, or of the draft, are being tried. */
bool lz_session_is_checking(LzSession *self);
/* What is under way that may take long and can be cancelled, translated; or NULL. */
const char *lz_session_activity(LzSession *self);
/* The method that a search is trying, translated; or NULL. No signal tells of a change. */
const char *lz_session_method(LzSession *self);
/* When the activity gives up, on the monotonic clock; or 0. */
gint64 lz_session_activity_ends(LzSession *self);
void lz_session_cancel(LzSession *self);
/* Cancels the activity, or without one drops the draft. */
void lz_session_escape(LzSession *self);

void lz_session_choose_entry(LzSession *self, size_t number);
void lz_session_select(LzSession *self, const LzProof *node);
/* Changes by one `author`, which is any pointer, are undone together, until it pauses. */
void lz_session_restate(LzSession *self, const char *problem, const void *author);
void lz_session_define(LzSession *self, const char *definitions, const void *author);
/* A blank name changes nothing. */
void lz_session_rename(LzSession *self, const char *name, const void *author);
void lz_session_pause(LzSession *self);
/* Undoes the changes of `author`, unless it has paused since. */
void lz_session_take_back(LzSession *self, const void *author);
/* Each does nothing where the document does not allow it. */
void lz_session_add_entry(LzSession *self);
void lz_session_copy_entry(LzSession *self);
void lz_session_remove_entry(LzSession *self);
/* In a new entry with the same equations, asks whether they are stable at `point`. */
bool lz_session_can_ask(LzSession *self);
void lz_session_ask_stability(LzSession *self, const char *point, const char *assumptions);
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
/* These are for the selected goal's step. Editing makes it the draft. */
bool lz_session_can_edit_step(LzSession *self);
bool lz_session_can_remove_step(LzSession *self);
void lz_session_edit_step(LzSession *self);
void lz_session_remove_step(LzSession *self);

/* Searches for a proof of the selected goal, or of the rest if that is closed; or for a refutation.
 * It need not wait for a replay, and does not build on what it found for an earlier claim. */
bool lz_session_can_search(LzSession *self);
void lz_session_search(LzSession *self);
enum { LZ_SEARCH_SECONDS = 30 };
void lz_session_search_for(LzSession *self, double seconds);

/* A pause after an edit of the claim starts a search of up to `seconds`, and the next edit cancels
 * it. Its steps are undone with the edit. There is none with 0, which is how a session starts; nor
 * in a lesson, or while the user has steps, a draft or a drawn set. */
void lz_session_answer_within(LzSession *self, double seconds);
/* Whether such a search is due, or under way. */
bool lz_session_is_answering(LzSession *self);

/* What can be done after a search has decided nothing, or has refuted the claim. */
typedef enum { LZ_WAY_CHANGES_CLAIM, LZ_WAY_SEARCHES, LZ_WAY_DRAWS } LzWayKind;
typedef struct {
  LzWayKind kind;
  const char *name;           /* for programs */
  const char *title, *effect; /* translated */
  const char *problem;        /* the text of the changed claim, or NULL */
  LzVerdictKind outlook;      /* what a short search made of that claim */
} LzWay;
LZ_DECLARE_LIST(LzWays, lz_ways, LzWay)

/* NULL if there are none. They follow the sliders. */
const LzWays *lz_session_ways(LzSession *self);
/* Changes the claim if the way does, and searches. Drawing is left to the caller. */
void lz_session_take_way(LzSession *self, const LzWay *way);

/* Whether the last search could not complete the user's steps, but decided the claim without them.
 * Taking its result replaces the steps, and can be undone. */
bool lz_session_has_alternative(LzSession *self);
void lz_session_take_alternative(LzSession *self);
/* Searches for the selected goal's next step alone, and makes it the draft. */
bool lz_session_can_suggest(LzSession *self);
void lz_session_suggest(LzSession *self);

/* The draft's set, or else the drawn one; NULL if there is none, or it cannot be read. */
const char *lz_session_sketch_text(LzSession *self);
const LzFormula *lz_session_sketch(LzSession *self);
/* Why it cannot be read or drawn; pooled, or NULL. */
const char *lz_session_sketch_fault(LzSession *self);
void lz_session_complement_sketch(LzSession *self);
/* Makes the drawn set the start, the goal or the domain. */
bool lz_session_can_cast_sketch(LzSession *self);
void lz_session_cast_sketch(LzSession *self, LzPart part);
/* NULL removes it. */
void lz_session_set_sketch(LzSession *self, const char *text, const void *author);

/* Puts the drawn set by under a name; and takes one in hand again, in exchange for it. */
bool lz_session_can_keep_sketch(LzSession *self);
void lz_session_keep_sketch(LzSession *self);
void lz_session_take_set(LzSession *self, size_t number);
void lz_session_remove_set(LzSession *self, size_t number);
/* False for a name that is blank or taken. */
bool lz_session_rename_set(LzSession *self, size_t number, const char *name);

typedef enum {
  LZ_REPAIR_NONE,
  LZ_REPAIR_FIND_VARIANT,
  LZ_REPAIR_ENLARGE,
  LZ_REPAIR_CLOSE,
  LZ_REPAIR_FINISH,
  LZ_REPAIR_GO_ON,
  LZ_REPAIR_SEARCH,
  LZ_REPAIR_START,
} LzRepair;

typedef struct {
  const char *sentence; /* translated; NULL if there is no advice */
  LzRepair repair;
} LzAdvice;

/* What a search has made of the drawn sets, or of the set of a step that fails. It runs unasked
 * where claims are answered unasked, and never in a lesson. */
LzAdvice lz_session_advice(LzSession *self);
const char *lz_repair_title(LzRepair repair);
void lz_session_repair(LzSession *self);
/* Takes the proof that this search finds with the sets as they are now, if it finds one. */
bool lz_session_can_use_sets(LzSession *self);
void lz_session_use_sets(LzSession *self, bool is_asked);

/* Whether the claim has the form that a proved map needs, and that “By when?” does. */
bool lz_session_suits_map(LzSession *self);
bool lz_session_suits_arrival(LzSession *self);
/* NULL while its layer is off, and until there is something to show for the present claim. */
const LzProvedMap *lz_session_map(LzSession *self);
bool lz_session_shows_cells(LzSession *self);

/* The answer to “By when?”, which lasts until the claim changes. Each is pooled, or NULL. */
typedef struct {
  const char *bound, *detail, *simulation;
} LzArrivalWords;

bool lz_session_can_ask_arrival(LzSession *self);
void lz_session_ask_arrival(LzSession *self);
LzArrivalWords lz_session_arrival(LzSession *self);
/* Adds the claim with that deadline, and its proof, as a new entry. */
bool lz_session_can_open_arrival(LzSession *self);
void lz_session_open_arrival(LzSession *self);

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
bool lz_session_hits_sketch(LzSession *self, LzPoint pixel);
/* The equilibrium whose dot is at `pixel`, or NULL. */
const LzEquilibrium *lz_session_equilibrium_at(LzSession *self, LzPoint pixel);
/* The steps that use what is at `pixel`. Pooled; NULL if there are none. */
const LzOffers *lz_session_offers_at(LzSession *self, LzPoint pixel);
/* Pooled; NULL if there is no orbit. */
const LzTimeline *lz_session_timeline(LzSession *self, LzTimeMode mode);

void lz_session_resize(LzSession *self, double width, double height);
void lz_session_move_view(LzSession *self, LzPoint centre, double radius);
/* These two need a scene. The view's centre goes `pixels` back from `from`; and the point under
 * `pixel` stays where it is. */
void lz_session_pan(LzSession *self, LzPoint from, LzPoint pixels);
void lz_session_zoom(LzSession *self, LzPoint pixel, double factor);
/* In space, to these angles in degrees. */
void lz_session_turn(LzSession *self, double yaw, double pitch);
/* Fits the frame to what matters. */
void lz_session_reset_view(LzSession *self);
void lz_session_equalise_scales(LzSession *self);
/* `z` is NULL for a view of a plane. */
void lz_session_set_axes(LzSession *self, LzName x, LzName y, LzName z);
/* These take numbers as they are typed, and need a scene. An empty duration is left to Lozenge,
 * and so is a slider's empty range. */
bool lz_session_set_range(LzSession *self, int axis, const char *low, const char *high,
                          GError **error);
bool lz_session_set_slider(LzSession *self, LzName name, const char *low, const char *high,
                           GError **error);
bool lz_session_set_duration(LzSession *self, const char *duration, GError **error);
void lz_session_set_value(LzSession *self, LzName name, const LzPoly *value);
bool lz_session_can_show(LzSession *self, LzLayer layer);
void lz_session_toggle_layer(LzSession *self, LzLayer layer);
/* From a point of the chart, from a pixel, and from values such as “x=1, y=pi/2”. */
void lz_session_add_orbit(LzSession *self, LzPoint start);
void lz_session_add_orbit_at(LzSession *self, LzPoint pixel);
bool lz_session_add_typed_orbit(LzSession *self, const char *values, GError **error);
void lz_session_remove_orbit(LzSession *self, size_t number);
void lz_session_clear_orbits(LzSession *self);
/* Each may be NULL. */
const LzFormula *lz_session_lit(LzSession *self);
void lz_session_light(LzSession *self, const LzFormula *set);
/* A time on the chosen orbit, or NAN. */
void lz_session_set_playhead(LzSession *self, double time);

/* What another program has done to the origin since it was opened or last saved. */
typedef enum { LZ_ORIGIN_INTACT, LZ_ORIGIN_CHANGED, LZ_ORIGIN_GONE } LzOriginState;

/* As of the last check, which goes by the file's content. Saving checks too. */
LzOriginState lz_session_origin_state(LzSession *self);
void lz_session_check_origin(LzSession *self);
/* Fails with G_IO_ERROR_WRONG_ETAG where `path` is the origin, and that is not intact. */
bool lz_session_save(LzSession *self, const char *path, GError **error);
/* Saves to lz_session_path(), which must not be NULL, whatever is there now. */
bool lz_session_overwrite(LzSession *self, GError **error);
/* Opens the origin again. It fails, and changes nothing, if that cannot be read, or if there is
 * unsaved work and it is not told to discard that. */
bool lz_session_reload(LzSession *self, bool discards, GError **error);

typedef enum {
  LZ_EXPORT_DERIVATION,
  LZ_EXPORT_PORTRAIT,
  LZ_EXPORT_LATEX,
  LZ_EXPORT_HTML,
  LZ_EXPORT_ORBITS,
} LzExport;

bool lz_session_can_export(LzSession *self, LzExport what);
/* A notice says how it went. */
void lz_session_export(LzSession *self, LzExport what, const char *path);
