#include "engine/document/document.h"

#include "engine/document/files.h"
#include "engine/document/problem.h"

#include <string.h>

/* One state of the work on an entry. It owns its fields. */
typedef struct {
  const LzEntry *entry;
  const LzScripts *script; /* NULL while it is as it was read */
  const LzProof *proof;    /* NULL until the script is replayed */
  const LzView *view;      /* NULL while it is as it was read */
} Revision;

typedef struct {
  GArray *history; /* of Revision; the present one is at `position` */
  guint position;
  Revision saved;
} Work;

struct LzDocument {
  const LzArchive *archive; /* as it was read */
  const LzEntries *entries;
  Work *work;
  bool is_unsaved;
};

static Revision revision_copy(const Revision *r) {
  return (Revision){lz_ref(r->entry), lz_ref(r->script), lz_ref(r->proof), lz_ref(r->view)};
}

static void revision_clear(void *revision) {
  const Revision *r = revision;
  lz_unref(r->entry);
  lz_unref(r->script);
  lz_unref(r->proof);
  lz_unref(r->view);
}

static Revision *present(const LzDocument *document, size_t i) {
  return &g_array_index(document->work[i].history, Revision, document->work[i].position);
}

/* The revision that a change goes into. Whatever could be redone is dropped. */
static Revision *revise(LzDocument *document, size_t i, LzChange change) {
  Work *work = &document->work[i];
  g_array_set_size(work->history, work->position + 1);
  if (change == LZ_CHANGE_BEGINS || work->position == 0) {
    const Revision copy = revision_copy(present(document, i));
    g_array_append_val(work->history, copy);
    work->position++;
  }
  return present(document, i);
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
  *document =
      (LzDocument){lz_ref(archive), lz_ref(archive->entries), g_new0(Work, archive->entries->n)};
  for (size_t i = 0; i < archive->entries->n; i++) {
    Work *work = &document->work[i];
    const Revision first = {lz_ref(archive->entries->at[i])};
    work->history = g_array_new(FALSE, FALSE, sizeof(Revision));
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
  Revision *revision = revise(document, i, change);
  LZ_SET(revision->entry, lz_problem_restate(document->archive->entries, i, problem));
  LZ_SET(revision->proof, NULL);
  list_entries(document);
}

static const LzScripts *read_block(const LzBlock *block, GError **error) {
  return block->text ? lz_scripts_read(block->first, error) : lz_scripts_empty();
}

const LzScripts *lz_document_script(const LzDocument *document, size_t i, GError **error) {
  const LzScripts *script = present(document, i)->script;
  return script ? lz_pooled(script) : read_block(&document->archive->entries->at[i]->proof, error);
}

const LzProof *lz_document_proof(const LzDocument *document, size_t i) {
  return present(document, i)->proof;
}

void lz_document_set_proof(LzDocument *document, size_t i, const LzProof *proof) {
  LZ_POOL;
  Revision *revision = present(document, i);
  if (revision->proof) {
    revision = revise(document, i, LZ_CHANGE_BEGINS);
    LZ_SET(revision->script, lz_proof_steps(proof));
  }
  LZ_SET(revision->proof, proof);
}

static const LzView *read_view(const LzBlock *block) {
  const LzScripts *lines = read_block(block, NULL);
  return lines ? lz_view_read(lines, NULL) : NULL;
}

static const LzView *view_of(const LzDocument *document, size_t i, const Revision *revision) {
  const LzView *view =
      revision->view ? revision->view : read_view(&document->archive->entries->at[i]->view);
  return view ? view : lz_view_new(&(const LzView){0});
}

const LzView *lz_document_view(const LzDocument *document, size_t i) {
  return view_of(document, i, present(document, i));
}

void lz_document_set_view(LzDocument *document, size_t i, const LzView *view) {
  LZ_SET(present(document, i)->view, view);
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
  const LzView *before = present(document, i)->view;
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
    const Revision *now = present(document, i), *saved = &document->work[i].saved;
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

/* The comments of a block that is rewritten; all of it, as comments, if it could not be read. */
static void keep_remarks(GString *out, const char *text, bool was_read) {
  if (!was_read) {
    g_autofree char *trimmed = g_strstrip(g_strdup(text));
    g_auto(GStrv) lines = g_strsplit(trimmed, "\n", -1);
    for (char **line = lines; *line; line++)
      g_string_append_printf(out, "  // %s\n", *line);
    return;
  }
  for (LzToken token = lz_token_first(text);; text = token.end, token = lz_token_next(token)) {
    g_autofree char *gap = g_strstrip(g_strndup(text, (gsize)(token.start - text)));
    if (*gap)
      g_string_append_printf(out, "  %s\n", gap);
    if (token.kind == LZ_TOKEN_END)
      return;
  }
}

/* `lines` is NULL if the block has not changed. */
static void write_block(GString *out, const char *heading, const LzBlock *block,
                        const LzScripts *lines, bool was_read) {
  g_autoptr(GString) content = g_string_new(lines ? "\n" : block->text);
  if (lines && block->text)
    keep_remarks(content, block->text, was_read);
  if (lines)
    g_string_append(content, lz_scripts_print(lines, 2));
  if (content->len > 1)
    g_string_append_printf(out, "%s%s%sEnd.\n", heading, content->str,
                           g_ascii_isspace(content->str[content->len - 1]) ? "" : "\n");
}

static void end_line(GString *out) {
  if (out->len > 0 && out->str[out->len - 1] != '\n')
    g_string_append_c(out, '\n');
}

const char *lz_document_text(const LzDocument *document) {
  GString *out = g_string_new(NULL);
  g_string_printf(out, "Lozenge %d.%s", LZ_DOCUMENT_VERSION,
                  document->archive->is_document ? "" : "\n\n");
  for (size_t i = 0; i < document->archive->entries->n; i++) {
    LZ_POOL;
    const LzEntry *entry = document->archive->entries->at[i];
    const Revision *now = present(document, i);
    g_string_append(out, entry->preamble);
    end_line(out);
    g_string_append(out, now->entry->source);
    end_line(out);
    write_block(out, "Proof", &entry->proof, now->script, read_block(&entry->proof, NULL));
    write_block(out, "View", &entry->view, now->view ? lz_view_write(now->view) : NULL,
                read_view(&entry->view));
    g_string_append(out, "End.");
  }
  g_string_append(out, document->archive->postamble);
  end_line(out);
  return lz_text_finish(g_string_append(out, "End Lozenge.\n"));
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

bool lz_document_save(LzDocument *document, const char *path, GError **error) {
  LZ_POOL;
  const char *text = lz_document_text(document);
  const LzArchive *again = lz_archive_read(text, strlen(text), NULL);
  if (!again || again->entries->n != document->archive->entries->n)
    return LZ_FAIL(error, LZ_ERROR_INPUT,
                   _("the document would not open again, because an entry has a string, a comment "
                     "or a block that never ends; mend that in the original file"));
  if (!may_replace(path, error) || !lz_file_write(path, text, error))
    return false;
  for (size_t i = 0; i < document->archive->entries->n; i++) {
    revision_clear(&document->work[i].saved);
    document->work[i].saved = revision_copy(present(document, i));
  }
  document->is_unsaved = false;
  return true;
}
