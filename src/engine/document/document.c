/* A document's entries, each with its history. */
#include "engine/document/document_private.h"

#include "engine/document/files.h"
#include "engine/document/problem.h"

static LzRevision revision_copy(const LzRevision *r) {
  return (LzRevision){lz_ref(r->entry), lz_ref(r->script), lz_ref(r->proof), lz_ref(r->view)};
}

static void revision_clear(void *revision) {
  const LzRevision *r = revision;
  lz_unref(r->entry);
  lz_unref(r->script);
  lz_unref(r->proof);
  lz_unref(r->view);
}

LzRevision *lz_document_present(const LzDocument *document, size_t i) {
  return &g_array_index(document->work[i].history, LzRevision, document->work[i].position);
}

/* The revision that a change goes into. Whatever could be redone is dropped. */
static LzRevision *revise(LzDocument *document, size_t i, LzChange change) {
  LzHistory *work = &document->work[i];
  g_array_set_size(work->history, work->position + 1);
  if (change == LZ_CHANGE_BEGINS || work->position == 0) {
    const LzRevision copy = revision_copy(lz_document_present(document, i));
    g_array_append_val(work->history, copy);
    work->position++;
  }
  return lz_document_present(document, i);
}

static void list_entries(LzDocument *document) {
  LZ_POOL;
  const size_t n = document->archive->entries->n;
  const LzEntry **entries = LZ_ARRAY(const LzEntry *, n);
  for (size_t i = 0; i < n; i++)
    entries[i] = lz_document_present(document, i)->entry;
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
  for (size_t i = 0; i < archive->entries->n; i++) {
    LzHistory *work = &document->work[i];
    const LzRevision first = {lz_ref(archive->entries->at[i])};
    work->history = g_array_new(FALSE, FALSE, sizeof(LzRevision));
    g_array_append_val(work->history, first);
    g_array_set_clear_func(work->history, revision_clear);
    work->saved = revision_copy(&first);
  }
  return document;
}

LzDocument *lz_document_open(const char *path, GError **error) {
  g_autoptr(GBytes) bytes = lz_file_read(path, error);
  return bytes ? lz_document_new(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), error)
               : NULL;
}

void lz_document_free(LzDocument *document) {
  for (size_t i = 0; i < document->entries->n; i++) {
    g_array_unref(document->work[i].history);
    revision_clear(&document->work[i].saved);
  }
  lz_unref(document->entries);
  lz_unref(document->archive);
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
  LzRevision *revision = revise(document, i, change);
  LZ_SET(revision->entry, lz_problem_restate(document->archive->entries, i, problem));
  LZ_SET(revision->proof, NULL);
  list_entries(document);
}

const LzScripts *lz_block_lines(const LzBlock *block, GError **error) {
  return block->text ? lz_scripts_read(block->first, error) : lz_scripts_empty();
}

const LzScripts *lz_document_script(const LzDocument *document, size_t i, GError **error) {
  const LzScripts *script = lz_document_present(document, i)->script;
  return script ? lz_pooled(script)
                : lz_block_lines(&document->archive->entries->at[i]->proof, error);
}

const LzProof *lz_document_proof(const LzDocument *document, size_t i) {
  return lz_document_present(document, i)->proof;
}

void lz_document_set_proof(LzDocument *document, size_t i, const LzProof *proof) {
  LZ_POOL;
  LzRevision *revision = lz_document_present(document, i);
  if (revision->proof) {
    revision = revise(document, i, LZ_CHANGE_BEGINS);
    LZ_SET(revision->script, lz_proof_steps(proof));
  }
  LZ_SET(revision->proof, proof);
}

const LzView *lz_block_view(const LzBlock *block) {
  const LzScripts *lines = lz_block_lines(block, NULL);
  return lines ? lz_view_read(lines, NULL) : NULL;
}

static const LzView *view_of(const LzDocument *document, size_t i, const LzRevision *revision) {
  const LzView *view =
      revision->view ? revision->view : lz_block_view(&document->archive->entries->at[i]->view);
  return view ? view : lz_view_new(&(const LzView){0});
}

const LzView *lz_document_view(const LzDocument *document, size_t i) {
  return view_of(document, i, lz_document_present(document, i));
}

void lz_document_set_view(LzDocument *document, size_t i, const LzView *view) {
  LZ_SET(lz_document_present(document, i)->view, view);
}

void lz_document_draw(LzDocument *document, size_t i, const LzView *view, LzChange change) {
  revise(document, i, change);
  lz_document_set_view(document, i, view);
}

bool lz_document_can_undo(const LzDocument *document, size_t i) {
  return document->work[i].position > 0;
}

bool lz_document_can_redo(const LzDocument *document, size_t i) {
  return document->work[i].position + 1 < document->work[i].history->len;
}

/* What was drawn comes back, and the way of looking at it stays. */
static void travel(LzDocument *document, size_t i, guint position) {
  LZ_POOL;
  const LzView *before = lz_document_present(document, i)->view;
  document->work[i].position = position;
  const LzView *drawn = lz_document_view(document, i);
  if (before && (!drawn->y || (before->x == drawn->x && before->y == drawn->y))) {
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
    const LzRevision *now = lz_document_present(document, i), *saved = &document->work[i].saved;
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

void lz_document_mark_saved(LzDocument *document) {
  for (size_t i = 0; i < document->archive->entries->n; i++) {
    revision_clear(&document->work[i].saved);
    document->work[i].saved = revision_copy(lz_document_present(document, i));
  }
  document->is_unsaved = false;
}
