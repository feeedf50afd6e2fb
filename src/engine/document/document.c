#include "engine/document/document.h"

#include "engine/document/blocks.h"
#include "engine/document/files.h"
#include "engine/document/source.h"
#include "engine/xpp/xpp.h"

struct LzDocument {
  const LzArchive *archive; /* as it was read */
  GPtrArray *histories;     /* of every entry that it has had, in their order */
  GPtrArray *work;          /* those of the entries that it has now */
  const LzEntries *entries;
  guint64 changes;
  GBytes *file_content;
  bool is_unsaved;
};

static LzHistory *history_of(const LzDocument *document, size_t i) {
  return document->work->pdata[i];
}

static LzRevision *present(const LzDocument *document, size_t i) {
  return lz_history_present(history_of(document, i));
}

static LzRevision *revise(LzDocument *document, LzHistory *history, LzChange change) {
  return lz_history_revise(history, change, ++document->changes);
}

static void list_entries(LzDocument *document) {
  LZ_POOL;
  g_autoptr(GPtrArray) entries = g_ptr_array_new();
  g_ptr_array_set_size(document->work, 0);
  for (guint k = 0; k < document->histories->len; k++) {
    const LzRevision *now = lz_history_present(document->histories->pdata[k]);
    if (now->is_absent)
      continue;
    g_ptr_array_add(document->work, document->histories->pdata[k]);
    g_ptr_array_add(entries, (void *)now->entry);
  }
  LZ_SET(document->entries, lz_entries_from(entries));
}

static guint place_of(const LzDocument *document, const LzHistory *history) {
  guint place = 0;
  g_ptr_array_find(document->histories, history, &place);
  return place;
}

/* The number of the history's entry, or if that is absent, of the one before it. */
static size_t number_of(const LzDocument *document, const LzHistory *history) {
  size_t count = 0;
  for (guint k = place_of(document, history) + 1; k > 0; k--)
    count += !lz_history_present(document->histories->pdata[k - 1])->is_absent;
  return MAX(count, 1) - 1;
}

/* Without its suffix, a model is known only where the text cannot be read otherwise. */
static const LzArchive *read_archive(const char *bytes, size_t length, const char *path,
                                     GError **error) {
  if (path && lz_xpp_is_path(path))
    return lz_xpp_read(bytes, length, path, error);
  const LzArchive *archive = lz_archive_read(bytes, length, error);
  const LzEntry *first = archive ? archive->entries->at[0] : NULL;
  const bool is_bare = first && !archive->is_document && archive->entries->n == 1 &&
                       first->problem && g_str_equal(first->name, "Untitled");
  return is_bare && lz_xpp_is_likely(bytes, length) ? lz_xpp_read(bytes, length, path, error)
                                                    : archive;
}

LzDocument *lz_document_read(const char *bytes, size_t length, const char *path, GError **error) {
  LZ_POOL;
  const LzArchive *archive = read_archive(bytes, length, path, error);
  if (!archive)
    return NULL;
  LzDocument *document = g_new(LzDocument, 1);
  *document =
      (LzDocument){lz_ref(archive), g_ptr_array_new_with_free_func((GDestroyNotify)lz_history_free),
                   g_ptr_array_new()};
  LZ_EACH (entry, archive->entries)
    g_ptr_array_add(document->histories, lz_history_new(entry, false));
  list_entries(document);
  return document;
}

static const char *blank_source(const char *name) {
  return lz_text("ArchiveEntry \"%s\"\nProblem\nEnd.\n", name);
}

LzDocument *lz_document_new_blank(void) {
  LZ_POOL;
  const char *text = lz_text("%sEnd.\n", blank_source(_("Untitled")));
  return lz_document_new(text, strlen(text), NULL);
}

LzDocument *lz_document_new(const char *bytes, size_t length, GError **error) {
  return lz_document_read(bytes, length, NULL, error);
}

LzDocument *lz_document_open(const char *path, GError **error) {
  g_autoptr(GBytes) bytes = lz_file_read(path, error);
  LzDocument *document =
      bytes ? lz_document_read(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), path, error)
            : NULL;
  if (document)
    document->file_content = g_steal_pointer(&bytes);
  return document;
}

void lz_document_free(LzDocument *document) {
  g_ptr_array_unref(document->histories);
  g_ptr_array_unref(document->work);
  lz_unref(document->entries);
  lz_unref(document->archive);
  g_bytes_unref(document->file_content);
  g_free(document);
}

const LzEntries *lz_document_entries(const LzDocument *document) {
  return document->entries;
}

bool lz_document_is_native(const LzDocument *document) {
  return document->archive->is_document;
}

/* What stands between the entries, up to the one at `place`. It has the definitions they share. */
static const char *preambles(const LzDocument *document, guint place) {
  GString *text = g_string_new(NULL);
  for (guint k = 0; k <= place; k++) {
    const LzHistory *history = document->histories->pdata[k];
    g_string_append_printf(text, "%s\n", lz_preamble_tidy(history->read->preamble));
  }
  return lz_text_finish(text);
}

const char *lz_document_preamble(const LzDocument *document, size_t i) {
  return preambles(document, place_of(document, history_of(document, i)));
}

static void rewrite(LzDocument *document, size_t i, const char *source, const char *problem,
                    LzChange change) {
  const LzEntry *entry = lz_entry_restate(present(document, i)->entry,
                                          lz_document_preamble(document, i), source, problem);
  LzRevision *revision = revise(document, history_of(document, i), change);
  LZ_SET(revision->entry, entry);
  LZ_SET(revision->proof, NULL);
  list_entries(document);
}

void lz_document_restate(LzDocument *document, size_t i, const char *problem, LzChange change) {
  LZ_POOL;
  rewrite(document, i, present(document, i)->entry->source, problem, change);
}

void lz_document_define(LzDocument *document, size_t i, const char *definitions, LzChange change) {
  LZ_POOL;
  const LzEntry *entry = present(document, i)->entry;
  rewrite(document, i, lz_definitions_replace(entry->source, definitions), lz_problem_text(entry),
          change);
}

void lz_document_rename(LzDocument *document, size_t i, const char *name, LzChange change) {
  LZ_POOL;
  LzRevision *revision = revise(document, history_of(document, i), change);
  LZ_SET(revision->entry, lz_entry_rename(revision->entry, lz_name_tidy(name)));
  list_entries(document);
}

static const char *unused_name(const LzDocument *document, const char *stem) {
  g_autoptr(GHashTable) names = g_hash_table_new(g_str_hash, g_str_equal);
  LZ_EACH (entry, document->entries)
    g_hash_table_add(names, (void *)entry->name);
  const char *name = lz_name_tidy(stem);
  for (unsigned n = 2; g_hash_table_contains(names, name); n++)
    name = lz_name_tidy(lz_text("%s %u", stem, n));
  return name;
}

/* Its history starts with its absence, so that undoing removes it. */
static LzHistory *insert(LzDocument *document, guint place, const LzEntry *entry,
                         const LzEntry *blocks) {
  LzEntry *read = LZ_NEW(LzEntry);
  *read = *LZ_HOLD(read, entry);
  read->preamble = LZ_HOLD(read, lz_text("\n\n"));
  read->proof = LZ_HOLD(read, blocks)->proof;
  read->view = blocks->view;
  LzHistory *history = lz_history_new(read, true);
  g_ptr_array_insert(document->histories, (int)place, history);
  revise(document, history, LZ_CHANGE_BEGINS)->is_absent = false;
  list_entries(document);
  return history;
}

bool lz_document_can_add(const LzDocument *document) {
  return document->entries->n < LZ_MAX_ITEMS;
}

size_t lz_document_add(LzDocument *document) {
  LZ_POOL;
  const guint end = document->histories->len;
  const LzEntry *blank = lz_entry_restate(&(const LzEntry){"", ""}, preambles(document, end - 1),
                                          blank_source(""), "");
  const LzEntry *entry = lz_entry_rename(blank, unused_name(document, _("Untitled")));
  return number_of(document, insert(document, end, entry, entry));
}

/* The copy follows the original, where the same shared definitions hold. */
size_t lz_document_copy(LzDocument *document, size_t i) {
  LZ_POOL;
  const LzHistory *original = history_of(document, i);
  const LzRevision *now = lz_history_present(original);
  const char *name = unused_name(document, lz_text(_("%s (copy)"), now->entry->name));
  LzRevision *copy = lz_history_present(insert(document, place_of(document, original) + 1,
                                               lz_entry_rename(now->entry, name), original->read));
  LZ_SET(copy->script, now->script);
  LZ_SET(copy->scripted, now->scripted);
  LZ_SET(copy->proof, now->proof);
  LZ_SET(copy->view, now->view);
  return i + 1;
}

bool lz_document_can_remove(const LzDocument *document) {
  return document->entries->n > 1;
}

size_t lz_document_remove(LzDocument *document, size_t i) {
  revise(document, history_of(document, i), LZ_CHANGE_BEGINS)->is_absent = true;
  list_entries(document);
  return MIN(i, document->entries->n - 1);
}

const LzScripts *lz_document_script(const LzDocument *document, size_t i, GError **error) {
  const LzScripts *script = present(document, i)->script;
  return script ? lz_pooled(script) : lz_block_lines(&history_of(document, i)->read->proof, error);
}

const LzProof *lz_document_proof(const LzDocument *document, size_t i) {
  return present(document, i)->proof;
}

void lz_document_set_proof(LzDocument *document, size_t i, const LzProof *proof) {
  if (!present(document, i)->proof) {
    lz_document_set_replay(document, i, proof);
    return;
  }
  revise(document, history_of(document, i), LZ_CHANGE_BEGINS);
  lz_document_set_answer(document, i, proof);
}

void lz_document_set_replay(LzDocument *document, size_t i, const LzProof *proof) {
  LZ_SET(present(document, i)->proof, proof);
}

void lz_document_set_answer(LzDocument *document, size_t i, const LzProof *proof) {
  LZ_POOL;
  LzRevision *revision = present(document, i);
  LZ_SET(revision->script, lz_proof_steps(proof));
  LZ_SET(revision->scripted, revision->entry);
  LZ_SET(revision->proof, proof);
}

bool lz_document_has_old_finds(const LzDocument *document, size_t i) {
  LZ_POOL;
  const LzRevision *now = present(document, i);
  const LzScripts *script =
      now->proof ? lz_proof_steps(now->proof) : lz_document_script(document, i, NULL);
  return script && lz_revision_has_old_finds(now, script);
}

static const LzView *view_of(LzHistory *history, const LzRevision *revision) {
  if (!revision->view && !history->read_view) {
    LZ_POOL;
    const LzView *view = lz_block_view(&history->read->view);
    history->read_view = lz_ref(view ? view : lz_view_new(&(const LzView){0}));
  }
  return revision->view ? revision->view : history->read_view;
}

const LzView *lz_document_view(const LzDocument *document, size_t i) {
  return view_of(history_of(document, i), present(document, i));
}

void lz_document_set_view(LzDocument *document, size_t i, const LzView *view) {
  LZ_SET(present(document, i)->view, view);
}

void lz_document_draw(LzDocument *document, size_t i, const LzView *view, LzChange change) {
  revise(document, history_of(document, i), change);
  lz_document_set_view(document, i, view);
}

/* An entry's own changes are undone from it. Since nothing is done from an absent one, it comes
 * back from any entry, in its turn. */
static LzHistory *next_to_undo(const LzDocument *document, size_t i) {
  LzHistory *latest = history_of(document, i);
  for (guint k = 0; k < document->histories->len; k++) {
    const LzRevision *now = lz_history_present(document->histories->pdata[k]);
    if (now->is_absent && now->serial > lz_history_present(latest)->serial)
      latest = document->histories->pdata[k];
  }
  return latest->position > 0 &&
                 (lz_document_can_remove(document) || !lz_history_present(latest)[-1].is_absent)
             ? latest
             : NULL;
}

static LzHistory *next_to_redo(const LzDocument *document, size_t i) {
  const LzRevision *own = lz_history_next(history_of(document, i));
  LzHistory *earliest =
      own && (lz_document_can_remove(document) || !own->is_absent) ? history_of(document, i) : NULL;
  for (guint k = 0; k < document->histories->len; k++) {
    LzHistory *history = document->histories->pdata[k];
    const LzRevision *next = lz_history_next(history);
    if (next && lz_history_present(history)->is_absent &&
        next->serial > present(document, i)->serial &&
        (!earliest || next->serial < lz_history_next(earliest)->serial))
      earliest = history;
  }
  return earliest;
}

bool lz_document_can_undo(const LzDocument *document, size_t i) {
  return next_to_undo(document, i);
}

bool lz_document_can_redo(const LzDocument *document, size_t i) {
  return next_to_redo(document, i);
}

/* What was drawn comes back, and the way of looking at it stays. */
static size_t travel(LzDocument *document, LzHistory *history, guint position) {
  LZ_POOL;
  const LzView *before = lz_history_present(history)->view;
  history->position = position;
  const LzView *drawn = view_of(history, lz_history_present(history));
  if (before &&
      (!drawn->y || (before->x == drawn->x && before->y == drawn->y && before->z == drawn->z))) {
    LzView view = *before;
    view.starts = drawn->starts;
    view.sketch = drawn->sketch;
    view.sets = drawn->sets;
    LZ_SET(lz_history_present(history)->view, lz_view_new(&view));
  }
  list_entries(document);
  return number_of(document, history);
}

size_t lz_document_undo(LzDocument *document, size_t i) {
  LzHistory *history = next_to_undo(document, i);
  return history ? travel(document, history, history->position - 1) : i;
}

size_t lz_document_redo(LzDocument *document, size_t i) {
  LzHistory *history = next_to_redo(document, i);
  return history ? travel(document, history, history->position + 1) : i;
}

/* The way of looking is saved, but is no work that closing would ask about. */
static bool has_same_drawing(const LzView *a, const LzView *b) {
  bool is_same = g_strcmp0(a->sketch, b->sketch) == 0 && a->sets->n == b->sets->n &&
                 a->starts->n == b->starts->n;
  for (size_t i = 0; is_same && i < a->starts->n; i++)
    is_same = a->starts->at[i] == b->starts->at[i] ||
              g_str_equal(lz_values_print(a->starts->at[i]), lz_values_print(b->starts->at[i]));
  for (size_t i = 0; is_same && i < a->sets->n; i++)
    is_same = g_str_equal(a->sets->at[i]->name, b->sets->at[i]->name) &&
              g_str_equal(a->sets->at[i]->text, b->sets->at[i]->text);
  return is_same;
}

static bool is_modified(LzHistory *history) {
  const LzRevision *now = lz_history_present(history), *saved = &history->saved;
  if (now->is_absent || saved->is_absent)
    return now->is_absent != saved->is_absent;
  return now->entry != saved->entry || now->script != saved->script ||
         (now->view != saved->view &&
          !has_same_drawing(view_of(history, now), view_of(history, saved)));
}

bool lz_document_is_modified(const LzDocument *document) {
  LZ_POOL;
  for (guint k = 0; k < document->histories->len; k++)
    if (is_modified(document->histories->pdata[k]))
      return true;
  return document->is_unsaved;
}

void lz_document_mark_unsaved(LzDocument *document) {
  document->is_unsaved = true;
}

const char *lz_document_text(const LzDocument *document) {
  return lz_blocks_write(document->archive, document->histories);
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
  if (!again || again->entries->n != document->entries->n)
    return LZ_FAIL(error, LZ_ERROR_INPUT,
                   _("the document would not open again, because an entry has a string, a comment "
                     "or a block that never ends; mend that in the original file"));
  if (!lz_file_write(path, text, error))
    return false;
  for (guint k = 0; k < document->histories->len; k++)
    lz_history_mark_saved(document->histories->pdata[k]);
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
