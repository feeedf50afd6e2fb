/* A journal is NAME.loz, and NAME.origin with an entry's number, a space and the document's path.
 * Its process locks the latter, and the system ends that lock with the process. */
#include "engine/document/journal.h"

#include "engine/document/files.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

struct LzJournal {
  char *name;
  int lock; /* −1 while it has no files */
};

static const char *folder(void) {
  return lz_text("%s/lozenge/recovery", g_get_user_state_dir());
}

static const char *path_of(const LzJournal *journal, const char *ending) {
  return lz_text("%s/%s.%s", folder(), journal->name, ending);
}

static LzJournal *journal_named(const char *name, size_t length) {
  LzJournal *journal = g_new(LzJournal, 1);
  *journal = (LzJournal){g_strndup(name, length), -1};
  return journal;
}

LzJournal *lz_journal_new(void) {
  g_autofree char *name = g_uuid_string_random();
  return journal_named(name, strlen(name));
}

static void unlock(LzJournal *journal) {
  if (journal->lock >= 0)
    close(journal->lock);
  journal->lock = -1;
}

static bool lock(LzJournal *journal) {
  journal->lock = open(path_of(journal, "origin"), O_RDWR | O_CREAT | O_CLOEXEC, 0600);
  if (journal->lock >= 0 && flock(journal->lock, LOCK_EX | LOCK_NB) != 0)
    unlock(journal);
  return journal->lock >= 0;
}

static void erase(LzJournal *journal) {
  if (journal->lock < 0)
    return;
  g_unlink(path_of(journal, "loz"));
  g_unlink(path_of(journal, "origin"));
  unlock(journal);
}

void lz_journal_free(LzJournal *journal) {
  LZ_POOL;
  erase(journal);
  g_free(journal->name);
  g_free(journal);
}

/* It does not wait for the disk, since it is called all the time. */
bool lz_journal_write(LzJournal *journal, const LzDocument *document, const char *origin,
                      size_t entry, GError **error) {
  LZ_POOL;
  if (!lz_document_is_modified(document)) {
    erase(journal);
    return true;
  }
  if (journal->lock < 0 && (g_mkdir_with_parents(folder(), 0700) != 0 || !lock(journal)))
    return lz_file_fail(error);
  const char *place = lz_text("%zu %s", entry, origin ? origin : "");
  const char *text = lz_document_text(document);
  return lz_file_write_data(path_of(journal, "loz"), LZ_OUTPUT_PRIVATE, text, strlen(text),
                            error) &&
         (pwrite(journal->lock, place, strlen(place) + 1, 0) >= 0 || lz_file_fail(error));
}

static void read_place(const LzJournal *journal, char **origin, size_t *entry) {
  g_autofree char *place = NULL;
  char *rest = NULL;
  if (!g_file_get_contents(path_of(journal, "origin"), &place, NULL, NULL))
    return;
  *entry = (size_t)g_ascii_strtoull(place, &rest, 10);
  *origin = rest[0] && rest[1] ? g_strdup(rest + 1) : NULL;
}

LzJournal *lz_journal_recover(LzDocument **document, char **origin, size_t *entry) {
  LZ_POOL;
  g_autoptr(GDir) files = g_dir_open(folder(), 0, NULL);
  for (const char *name; files && (name = g_dir_read_name(files));) {
    if (!g_str_has_suffix(name, ".loz"))
      continue;
    LzJournal *journal = journal_named(name, strlen(name) - strlen(".loz"));
    *document = lock(journal) ? lz_document_open(path_of(journal, "loz"), NULL) : NULL;
    if (*document) {
      lz_document_mark_unsaved(*document);
      read_place(journal, origin, entry);
      *entry = *entry < lz_document_entries(*document)->n ? *entry : 0;
      return journal;
    }
    unlock(journal);
    lz_journal_free(journal);
  }
  return NULL;
}
