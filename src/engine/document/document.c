#include "engine/document/document.h"

#include "engine/document/blocks.h"
#include "engine/document/files.h"
#include "engine/document/problem.h"

struct LzDocument {
  const LzArchive *archive; /* as it was read */
  const LzEntries *entries;
  LzHistory *work;
  GBytes *file_content;
  bool is_unsaved;
};

static LzRevision *present(const LzDocument *document, size_t i) {
  return lz_history_present(&document->work[i]);
}

static void list_entries(LzDocument *document) {
  LZ_POOL;
  const size_t n = document->archive->entries->n;
  const LzEntry **entries = LZ_ARRAY(const LzEntry *, n);
  for (size_t i = 0; i < n; i++)
    entries[i] = present(document, i)->entry;
  LZ_SET(document->entries, lz_entries_new(entries, n));
}

LzDocument *lz_document_new(const char *bytes, size_t length, GError **error) {
  LZ_POOL;
  const LzArchive *archive = lz_archive_read(bytes, length, error);
  if (!archive)
    return NULL;
  LzDocument *document = g_new(LzDocument, 1);
  *document = (LzDocument){lz_ref(archive), lz_ref(archive->entries),
                           g_new0(LzHistory, archive->entries->n)};
  for (size_t i = 0; i < archive->entries->n; i++)
    lz_history_init(&document->work[i], archive->entries->at[i]);
  return document;
}

LzDocument *lz_document_open(const char *path, GError **error) {
  g_autoptr(GBytes) bytes = lz_file_read(path, error);
  LzDocument *document =
      bytes ? lz_document_new(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), error) : NULL;
  if (document)
    document->file_content = g_steal_pointer(&bytes);
  return document;
}

void lz_document_free(LzDocument *document) {
  for (size_t i = 0; i < document->entries->n; i++)
    lz_history_clear(&document->work[i]);
  lz_unref(document->entries);
  lz_unref(document->archive);
  g_bytes_unref(document->file_content);
  g_free(document->work);
  g_free(document);
}

const LzEntries *lz_document_entries(const LzDocument *document) {
  return document->entries;
}

bool lz_document_is_native(const LzDocument *document) {
  return document->archive->is_document;
}

void lz_document_restate(LzDocument *document, size_t i, const char *problem, LzChange change) {
  LZ_POOL;
  LzRevision *revision = lz_history_revise(&document->work[i], change);
  LZ_SET(revision->entry, lz_problem_restate(document->archive->entries, i, problem));
  LZ_SET(revision->proof, NULL);
  list_entries(document);
}

const LzScripts *lz_document_script(const LzDocument *document, size_t i, GError **error) {
  const LzScripts *script = present(document, i)->script;
  return script ? lz_pooled(script)
                : lz_block_lines(&document->archive->entries->at[i]->proof, error);
}

const LzProof *lz_document_proof(const LzDocument *document, size_t i) {
  return present(document, i)->proof;
}

void lz_document_set_proof(LzDocument *document, size_t i, const LzProof *proof) {
  LZ_POOL;
  LzRevision *revision = present(document, i);
  if (revision->proof) {
    revision = lz_history_revise(&document->work[i], LZ_CHANGE_BEGINS);
    LZ_SET(revision->script, lz_proof_steps(proof));
    LZ_SET(revision->scripted, revision->entry);
  }
  LZ_SET(revision->proof, proof);
}

void lz_document_set_replay(LzDocument *document, size_t i, const LzProof *proof) {
  LZ_SET(present(document, i)->proof, proof);
}

bool lz_document_has_old_finds(const LzDocument *document, size_t i) {
  LZ_POOL;
  const LzRevision *now = present(document, i);
  const LzScripts *script =
      now->proof ? lz_proof_steps(now->proof) : lz_document_script(document, i, NULL);
  return script && lz_revision_has_old_finds(now, script);
}

static const LzView *view_of(const LzDocument *document, size_t i, const LzRevision *revision) {
  const LzView *view =
      revision->view ? revision->view : lz_block_view(&document->archive->entries->at[i]->view);
  return view ? view : lz_view_new(&(const LzView){0});
}

const LzView *lz_document_view(const LzDocument *document, size_t i) {
  return view_of(document, i, present(document, i));
}

void lz_document_set_view(LzDocument *document, size_t i, const LzView *view) {
  LZ_SET(present(document, i)->view, view);
}

void lz_document_draw(LzDocument *document, size_t i, const LzView *view, LzChange change) {
  lz_history_revise(&document->work[i], change);
  lz_document_set_view(document, i, view);
}

bool lz_document_can_undo(const LzDocument *document, size_t i) {
  return document->work[i].position > 0;
}

bool lz_document_can_redo(const LzDocument *document, size_t i) {
  return document->work[i].position + 1 < document->work[i].revisions->len;
}

/* What was drawn comes back, and the way of looking at it stays. */
static void travel(LzDocument *document, size_t i, guint position) {
  LZ_POOL;
  const LzView *before = present(document, i)->view;
  document->work[i].position = position;
  const LzView *drawn = lz_document_view(document, i);
  if (before &&
      (!drawn->y || (before->x == drawn->x && before->y == drawn->y && before->z == drawn->z))) {
    LzView view = *before;
    view.starts = drawn->starts;
    view.sketch = drawn->sketch;
    lz_document_set_view(document, i, lz_view_new(&view));
  }
  list_entries(document);
}

void lz_document_undo(LzDocument *document, size_t i) {
  travel(document, i, document->work[i].position - lz_document_can_undo(document, i));
}

void lz_document_redo(LzDocument *document, size_t i) {
  travel(document, i, document->work[i].position + lz_document_can_redo(document, i));
}

bool lz_document_is_modified(const LzDocument *document) {
  LZ_POOL;
  for (size_t i = 0; i < document->entries->n; i++) {
    const LzRevision *now = present(document, i), *saved = &document->work[i].saved;
    if (now->entry != saved->entry || now->script != saved->script ||
        (now->view != saved->view &&
         g_strcmp0(view_of(document, i, now)->sketch, view_of(document, i, saved)->sketch) != 0))
      return true;
  }
  return document->is_unsaved;
}

void lz_document_mark_unsaved(LzDocument *document) {
  document->is_unsaved = true;
}

const char *lz_document_text(const LzDocument *document) {
  return lz_blocks_write(document->archive, document->work);
}

static bool may_replace(const char *path, GError **error) {
  g_autoptr(GBytes) bytes =
      g_file_test(path, G_FILE_TEST_IS_REGULAR) ? lz_file_read(path, error) : g_bytes_new(NULL, 0);
  if (!bytes || g_bytes_get_size(bytes) == 0)
    return bytes;
  g_autoptr(GError) unreadable = NULL;
  const LzArchive *archive =
      lz_archive_read(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), &unreadable);
  if (unreadable)
    return LZ_FAIL(error, LZ_ERROR_REFUSED,
                   _("the file is not overwritten, because Lozenge cannot read what it holds (%s); "
                     "choose another name"),
                   unreadable->message);
  return archive->is_document || LZ_FAIL(error, LZ_ERROR_REFUSED,
                                         _("the file is not overwritten, because it is not a "
                                           "Lozenge document; choose another name"));
}

bool lz_document_overwrite(LzDocument *document, const char *path, GError **error) {
  LZ_POOL;
  const char *text = lz_document_text(document);
  const LzArchive *again = lz_archive_read(text, strlen(text), NULL);
  if (!again || again->entries->n != document->archive->entries->n)
    return LZ_FAIL(error, LZ_ERROR_INPUT,
                   _("the document would not open again, because an entry has a string, a comment "
                     "or a block that never ends; mend that in the original file"));
  if (!lz_file_write(path, text, error))
    return false;
  for (size_t i = 0; i < document->entries->n; i++)
    lz_history_mark_saved(&document->work[i]);
  document->is_unsaved = false;
  g_bytes_unref(document->file_content);
  document->file_content = g_bytes_new(text, strlen(text));
  return true;
}

bool lz_document_save(LzDocument *document, const char *path, GError **error) {
  LZ_POOL;
  return may_replace(path, error) && lz_document_overwrite(document, path, error);
}

GBytes *lz_document_file_content(const LzDocument *document) {
  return document->file_content;
}
