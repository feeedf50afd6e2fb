#include "engine/document/history.h"

static LzRevision revision_copy(const LzRevision *r) {
  return (LzRevision){lz_ref(r->entry),    lz_ref(r->script), lz_ref(r->proof), lz_ref(r->view),
                      lz_ref(r->scripted), r->is_absent,      r->serial};
}

static void revision_clear(void *revision) {
  const LzRevision *r = revision;
  lz_unref(r->entry);
  lz_unref(r->script);
  lz_unref(r->proof);
  lz_unref(r->view);
  lz_unref(r->scripted);
}

bool lz_revision_has_old_finds(const LzRevision *revision, const LzScripts *script) {
  const LzFormula *now = revision->entry->claim, *then = revision->scripted->claim;
  return now != then && !(now && then && lz_formula_equal(now, then)) &&
         lz_scripts_count(lz_scripts_own(script)) < lz_scripts_count(script);
}

LzHistory *lz_history_new(const LzEntry *read, bool is_absent) {
  const LzRevision first = {lz_ref(read), .scripted = lz_ref(read), .is_absent = is_absent};
  LzHistory *history = g_new(LzHistory, 1);
  *history =
      (LzHistory){lz_ref(read), g_array_new(FALSE, FALSE, sizeof first), 0, revision_copy(&first)};
  g_array_append_val(history->revisions, first);
  g_array_set_clear_func(history->revisions, revision_clear);
  return history;
}

void lz_history_free(LzHistory *history) {
  lz_unref(history->read);
  lz_unref(history->read_view);
  g_array_unref(history->revisions);
  revision_clear(&history->saved);
  g_free(history);
}

LzRevision *lz_history_present(const LzHistory *history) {
  return &g_array_index(history->revisions, LzRevision, history->position);
}

const LzRevision *lz_history_next(const LzHistory *history) {
  return history->position + 1 < history->revisions->len ? lz_history_present(history) + 1 : NULL;
}

LzRevision *lz_history_revise(LzHistory *history, LzChange change, guint64 serial) {
  g_array_set_size(history->revisions, history->position + 1);
  if (change == LZ_CHANGE_BEGINS || history->position == 0) {
    const LzRevision copy = revision_copy(lz_history_present(history));
    g_array_append_val(history->revisions, copy);
    history->position++;
  }
  lz_history_present(history)->serial = serial;
  return lz_history_present(history);
}

void lz_history_mark_saved(LzHistory *history) {
  revision_clear(&history->saved);
  history->saved = revision_copy(lz_history_present(history));
}
