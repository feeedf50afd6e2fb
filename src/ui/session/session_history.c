/* A session's life and its history. */
#include "engine/document/source.h"
#include "ui/session/session_advice.h"
#include "ui/session/session_arrival.h"
#include "ui/session/session_cover.h"
#include "ui/session/session_map.h"
#include "ui/session/session_ways.h"

G_DEFINE_FINAL_TYPE(LzSession, lz_session, G_TYPE_OBJECT)

static void forget_entry(LzSession *self) {
  for (LzLane lane = 0; lane < LZ_N_LANES; lane++)
    if (lane != LZ_LANE_EXPORT && lane != LZ_LANE_ORIGIN)
      lz_job_stop(self, lane);
  lz_session_stop_answering(self);
  lz_session_drop_draft(self);
  lz_session_pause(self);
  LZ_SET(self->selected, NULL);
  LZ_SET(self->verdict, NULL);
  LZ_SET(self->portrayed, NULL);
  LZ_SET(self->scene, NULL);
  LZ_SET(self->scenery, NULL);
  LZ_SET(self->view, NULL);
  LZ_SET(self->scene_fault, NULL);
  LZ_SET(self->script_fault, NULL);
  lz_session_forget_search(self);
  LZ_SET(self->flow, NULL);
  LZ_SET(self->tube, NULL);
  LZ_SET(self->sketch, NULL);
  LZ_SET(self->lit, NULL);
  LZ_SET(self->kept, NULL);
  LZ_SET(self->set_name, NULL);
  lz_session_forget_advice(self);
  lz_session_forget_map(self);
  lz_session_forget_cover(self);
  lz_session_forget_arrival(self);
  self->cover.may_answer = false;
  LZ_SET(self->handles, NULL);
  LZ_SET(self->probe, NULL);
  self->has_playhead = false;
}

void lz_session_choose_entry(LzSession *self, size_t number) {
  if (number >= lz_document_entries(self->document)->n)
    return;
  forget_entry(self);
  self->number = number;
  lz_session_resume(self);
}

/* The portrait finds its frame anew, unless the user has chosen one. */
static void resume_with_saved_view(LzSession *self, bool is_edit) {
  const LzFormula *claim = lz_session_entry(self)->claim;
  if (self->arrival.claim && !(claim && lz_formula_equal(claim, self->arrival.claim)))
    lz_session_forget_arrival(self);
  self->cover.may_answer = is_edit;
  LZ_SET(self->lit, NULL);
  LZ_SET(self->view, lz_document_view(self->document, self->number));
  lz_session_resume(self);
}

void lz_session_restate(LzSession *self, const char *problem, const void *author) {
  LZ_POOL;
  lz_document_restate(self->document, self->number, problem, lz_session_note_change(self, author));
  lz_session_answer_soon(self);
  resume_with_saved_view(self, true);
}

void lz_session_define(LzSession *self, const char *definitions, const void *author) {
  LZ_POOL;
  lz_document_define(self->document, self->number, definitions,
                     lz_session_note_change(self, author));
  lz_session_answer_soon(self);
  resume_with_saved_view(self, true);
}

void lz_session_rename(LzSession *self, const char *name, const void *author) {
  LZ_POOL;
  name = lz_name_tidy(name);
  if (!*name || g_str_equal(name, lz_session_entry(self)->name))
    return;
  lz_document_rename(self->document, self->number, name, lz_session_note_change(self, author));
  lz_session_changed(self);
}

/* After the list of entries has changed. */
static void go_on_with(LzSession *self, size_t number) {
  LZ_POOL;
  lz_session_note_change(self, NULL);
  lz_session_choose_entry(self, number);
}

void lz_session_add_entry(LzSession *self) {
  if (lz_document_can_add(self->document))
    go_on_with(self, lz_document_add(self->document));
}

void lz_session_copy_entry(LzSession *self) {
  if (lz_document_can_add(self->document))
    go_on_with(self, lz_document_copy(self->document, self->number));
}

bool lz_session_can_ask(LzSession *self) {
  LZ_POOL;
  return !self->is_lesson && lz_document_can_add(self->document) &&
         lz_problem_split(lz_session_entry(self));
}

void lz_session_ask_stability(LzSession *self, const char *point, const char *assumptions) {
  LZ_POOL;
  if (!lz_session_can_ask(self))
    return;
  const char *equations = lz_problem_split(lz_session_entry(self))->parts[LZ_PART_ODE],
             *definitions = lz_definitions_text(lz_session_entry(self)->source);
  const LzProblemForm form = {{equations, assumptions, "", point, ""}, "", "", LZ_IS_STABLE};
  lz_session_add_entry(self);
  if (*definitions)
    lz_session_define(self, definitions, &form);
  lz_session_rename(self, lz_text(_("Stability at %s"), point), &form);
  lz_session_restate(self, lz_problem_join(&form), &form);
  lz_session_pause(self);
}

void lz_session_remove_entry(LzSession *self) {
  LZ_POOL;
  if (!lz_document_can_remove(self->document))
    return;
  const char *notice =
      lz_text(_("“%s” was removed. Undo brings it back."), lz_session_entry(self)->name);
  go_on_with(self, lz_document_remove(self->document, self->number));
  lz_session_notify(self, NULL, notice);
}

static void travel(LzSession *self, size_t (*step)(LzDocument *document, size_t i)) {
  LZ_POOL;
  const size_t n = lz_document_entries(self->document)->n,
               number = step(self->document, self->number);
  if (lz_document_entries(self->document)->n != n) {
    go_on_with(self, number);
    return;
  }
  lz_session_note_change(self, NULL);
  lz_session_stop_answering(self);
  resume_with_saved_view(self, false);
}

void lz_session_take_back(LzSession *self, const void *author) {
  if (self->author == author)
    lz_session_undo(self);
}

void lz_session_undo(LzSession *self) {
  travel(self, lz_document_undo);
}

void lz_session_redo(LzSession *self) {
  travel(self, lz_document_redo);
}

/* Entries may have been added or moved. */
static size_t number_in(const LzDocument *document, const char *name, size_t old) {
  const LzEntries *entries = lz_document_entries(document);
  for (size_t k = 0; k < entries->n; k++)
    if (g_str_equal(entries->at[(old + k) % entries->n]->name, name))
      return (old + k) % entries->n;
  return MIN(old, entries->n - 1);
}

bool lz_session_reload(LzSession *self, bool discards, GError **error) {
  LZ_POOL;
  if (!discards && lz_document_is_modified(self->document))
    return LZ_FAIL(error, LZ_ERROR_REFUSED, _("reloading would lose changes that are not saved"));
  LzDocument *document = lz_document_open(self->origin, error);
  if (!document)
    return false;
  forget_entry(self);
  lz_job_stop(self, LZ_LANE_ORIGIN);
  self->number = number_in(document, lz_session_entry(self)->name, self->number);
  lz_document_free(self->document);
  self->document = document;
  self->origin_state = LZ_ORIGIN_INTACT;
  self->is_from_origin = true;
  self->may_overwrite = lz_document_is_native(document);
  lz_session_note_change(self, NULL);
  g_signal_emit_by_name(self, "reloaded");
  lz_session_resume(self);
  return true;
}

void lz_session_close(LzSession *self) {
  forget_entry(self);
  lz_job_stop(self, LZ_LANE_ORIGIN);
  g_clear_handle_id(&self->journal_timer, g_source_remove);
  g_clear_pointer(&self->journal, lz_journal_free);
}

static void finalize(GObject *object) {
  LzSession *self = LZ_SESSION(object);
  lz_session_close(self);
  lz_unref(self->decisions);
  lz_document_free(self->document);
  g_free(self->origin);
  G_OBJECT_CLASS(lz_session_parent_class)->finalize(object);
}

static void lz_session_class_init(LzSessionClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
  g_signal_new("changed", LZ_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_signal_new("pointed", LZ_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_signal_new("saved", LZ_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_signal_new("reloaded", LZ_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_signal_new("notice", LZ_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 2,
               G_TYPE_STRING, G_TYPE_STRING);
}

static void lz_session_init(LzSession *self) {
  LZ_POOL;
  self->decisions = lz_ref(lz_decisions_new());
  self->size = (LzPoint){640, 480};
  g_signal_connect(self, "changed", G_CALLBACK(lz_session_tend_answer), NULL);
  g_signal_connect(self, "changed", G_CALLBACK(lz_session_tend_ways), NULL);
  g_signal_connect(self, "changed", G_CALLBACK(lz_session_tend_advice), NULL);
  g_signal_connect(self, "changed", G_CALLBACK(lz_session_tend_map), NULL);
  g_signal_connect(self, "changed", G_CALLBACK(lz_session_tend_cover), NULL);
}

static LzSession *session_new(LzDocument *document, LzJournal *journal, const char *origin,
                              size_t entry) {
  LzSession *self = g_object_new(LZ_TYPE_SESSION, NULL);
  self->document = document;
  self->journal = journal;
  self->origin = g_strdup(origin);
  lz_session_choose_entry(self, entry);
  return self;
}

LzSession *lz_session_new(LzDocument *document, const char *path, size_t entry) {
  LzSession *self = session_new(document, lz_journal_new(), path, entry);
  self->is_from_origin = path && lz_document_file_content(document);
  self->may_overwrite = path && lz_document_is_native(document);
  return self;
}

/* Its file may have changed since, so Save asks before it writes there. */
LzSession *lz_session_recover(void) {
  LzDocument *document = NULL;
  g_autofree char *origin = NULL;
  size_t entry = 0;
  LzJournal *journal = lz_journal_recover(&document, &origin, &entry);
  return journal ? session_new(document, journal, origin, entry) : NULL;
}
