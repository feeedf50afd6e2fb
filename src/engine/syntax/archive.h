/* Files: a bare formula, a KeYmaera X archive, or a Lozenge document. */
#pragma once

#include "engine/syntax/parse.h"

enum { LZ_DOCUMENT_VERSION = 2 };

/* What stands between a block's heading and its End. */
typedef struct {
  const char *text; /* NULL if the entry has no such block */
  LzToken first;    /* in the archive's text */
} LzBlock;

typedef struct {
  const char *name, *description;
  /* The text since the previous entry; and the entry as an archive would have it, without its
   * Proof, its View and its last End. Saving writes both back as they are. */
  const char *preamble, *source;
  const LzScope *scope;
  LzBlock proof, view;

  /* An entry has a statement with its claim; or a system that claims nothing; or else it could not
   * be read, and `problem` says why. */
  const LzStatement *statement;
  const LzFormula *claim; /* what must be proved; see logic/meaning.h */
  const LzStatement *system;
  const char *problem;
  bool is_unsupported; /* as opposed to malformed */
  bool is_foreign;     /* `problem` is about a file in another format, and `source` is empty */
} LzEntry;
LZ_DECLARE_LIST(LzEntries, lz_entries, LzEntry)

/* What its portrait is of: the claim or the system. NULL if it could not be read. */
static inline const LzFormula *lz_entry_dynamics(const LzEntry *entry) {
  return entry->system ? entry->system->formula : entry->claim;
}

typedef struct {
  bool is_document;
  const LzEntries *entries; /* at least one */
  const char *postamble;    /* the text after the last entry */
} LzArchive;

/* Fails only if the file as a whole is unreadable. A fault in an entry stays with that entry. */
const LzArchive *lz_archive_read(const char *bytes, size_t length, GError **error);
