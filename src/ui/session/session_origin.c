/* A session's own file: saving there, and noticing what other programs do to it. */
#include "engine/document/files.h"
#include "ui/session/session_jobs.h"

#include <errno.h>
#include <sys/stat.h>

const char *lz_session_path(LzSession *self) {
  return self->may_overwrite ? self->origin : NULL;
}

const char *lz_session_origin(LzSession *self) {
  return self->origin;
}

LzOriginState lz_session_origin_state(LzSession *self) {
  return self->origin_state;
}

/* Times and sizes prove nothing: a checkout renews them, and a quick edit may keep both. */
static LzOriginState state_of(const char *path, GBytes *known) {
  struct stat status;
  if (stat(path, &status) != 0)
    return errno == ENOENT || errno == ENOTDIR ? LZ_ORIGIN_GONE : LZ_ORIGIN_CHANGED;
  /* A pipe or a device keeps no content, and reading one may never end. */
  if (!S_ISREG(status.st_mode))
    return S_ISDIR(status.st_mode) ? LZ_ORIGIN_GONE : LZ_ORIGIN_INTACT;
  g_autoptr(GBytes) content = lz_file_read(path, NULL);
  return content && g_bytes_equal(content, known) ? LZ_ORIGIN_INTACT : LZ_ORIGIN_CHANGED;
}

static void set_state(LzSession *self, LzOriginState state) {
  self->origin_state = state;
  /* This is the only copy now, so closing must ask, and a crash must not lose it. */
  if (state == LZ_ORIGIN_GONE) {
    lz_document_mark_unsaved(self->document);
    lz_session_note_change(self, NULL);
  }
}

typedef struct {
  LzJob job;
  const char *path;
  GBytes *const *known;
  LzOriginState state;
} Check;

static void check(LzJob *job) {
  Check *c = (Check *)job;
  c->state = state_of(c->path, *c->known);
}

static void checked(LzSession *self, const LzJob *job) {
  set_state(self, ((const Check *)job)->state);
}

static void clear_bytes(void *bytes) {
  g_bytes_unref(*(GBytes **)bytes);
}

void lz_session_check_origin(LzSession *self) {
  LZ_POOL;
  if (!self->is_from_origin)
    return;
  GBytes **known = lz_value_new(sizeof(GBytes *), clear_bytes);
  *known = g_bytes_ref(lz_document_file_content(self->document));
  Check *c = LZ_JOB_NEW(self, Check);
  c->path = LZ_HOLD(c, lz_text("%s", self->origin));
  c->known = LZ_HOLD(c, known);
  lz_job_start(self, c, LZ_LANE_ORIGIN, check, checked, NULL);
}

static bool is_same_file(const char *a, const char *b) {
  struct stat first, second;
  return g_str_equal(a, b) || (stat(a, &first) == 0 && stat(b, &second) == 0 &&
                               first.st_dev == second.st_dev && first.st_ino == second.st_ino);
}

static void note_saved(LzSession *self, const char *path) {
  char *copy = g_strdup(path);
  g_free(self->origin);
  self->origin = copy;
  self->may_overwrite = self->is_from_origin = true;
  lz_job_stop(self, LZ_LANE_ORIGIN);
  self->origin_state = LZ_ORIGIN_INTACT;
  lz_journal_write(self->journal, self->document, self->origin, self->number, NULL);
  lz_session_pause(self);
  lz_session_announce(self, self->origin);
  g_signal_emit_by_name(self, "saved");
  lz_session_changed(self);
}

bool lz_session_save(LzSession *self, const char *path, GError **error) {
  LZ_POOL;
  if (self->is_from_origin && self->may_overwrite && is_same_file(path, self->origin)) {
    set_state(self, state_of(path, lz_document_file_content(self->document)));
    lz_session_changed(self);
    if (self->origin_state != LZ_ORIGIN_INTACT) {
      g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG,
                          _("another program has changed or removed the file"));
      return false;
    }
  }
  if (!lz_document_save(self->document, path, error))
    return false;
  note_saved(self, path);
  return true;
}

bool lz_session_overwrite(LzSession *self, GError **error) {
  LZ_POOL;
  if (!lz_document_overwrite(self->document, self->origin, error))
    return false;
  note_saved(self, self->origin);
  return true;
}
