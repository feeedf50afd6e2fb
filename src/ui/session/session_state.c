#include "ui/session/session_state.h"

void lz_session_changed(LzSession *self) {
  self->is_figure_stale = true;
  if (self->journal)
    g_signal_emit_by_name(self, "changed");
}

void lz_session_notify(LzSession *self, const char *heading, const char *message) {
  g_signal_emit_by_name(self, "notice", heading, message);
}

void lz_session_announce(LzSession *self, const char *path) {
  g_autofree char *name = g_filename_display_basename(path);
  lz_session_notify(self, NULL, lz_text(_("Wrote %s"), name));
}

void lz_session_watch(LzSession *self, void *object, GCallback handler) {
  g_signal_connect_object(self, "changed", handler, object, G_CONNECT_SWAPPED);
  ((void (*)(void *))handler)(object);
}

static void write_journal(void *data) {
  LZ_POOL;
  LzSession *self = data;
  g_autoptr(GError) error = NULL;
  self->journal_timer = 0;
  if (!lz_journal_write(self->journal, self->document, self->origin, self->number, &error) &&
      !self->has_journal_fault)
    lz_session_notify(self, NULL,
                      lz_text(_("No copy can be kept in case of a crash: %s"), error->message));
  self->has_journal_fault = error;
}

LzChange lz_session_note_change(LzSession *self, const void *author) {
  enum { MILLISECONDS = 250 };
  const bool goes_on = author && author == self->author;
  self->author = author;
  if (!self->journal_timer && self->journal)
    self->journal_timer = g_timeout_add_once(MILLISECONDS, write_journal, self);
  return goes_on ? LZ_CHANGE_GOES_ON : LZ_CHANGE_BEGINS;
}

void lz_session_pause(LzSession *self) {
  self->author = NULL;
}

const LzDocument *lz_session_document(LzSession *self) {
  return self->document;
}

size_t lz_session_entry_number(LzSession *self) {
  return self->number;
}

const LzEntry *lz_session_entry(LzSession *self) {
  return lz_document_entries(self->document)->at[self->number];
}

const LzProof *lz_session_proof(LzSession *self) {
  return lz_document_proof(self->document, self->number);
}
