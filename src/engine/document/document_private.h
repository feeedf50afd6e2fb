/* What the parts of a document share. */
#pragma once

#include "engine/document/document.h"

/* One state of the work on an entry. It owns its fields. */
typedef struct {
  const LzEntry *entry;
  const LzScripts *script; /* NULL while it is as it was read */
  const LzProof *proof;    /* NULL until the script is replayed */
  const LzView *view;      /* NULL while it is as it was read */
} LzRevision;

typedef struct {
  GArray *history; /* of LzRevision; the present one is at `position` */
  guint position;
  LzRevision saved;
} LzHistory;

struct LzDocument {
  const LzArchive *archive; /* as it was read */
  const LzEntries *entries;
  LzHistory *work;
  bool is_unsaved;
};

LzRevision *lz_document_present(const LzDocument *document, size_t i);
void lz_document_mark_saved(LzDocument *document);
/* An entry's Proof or View block as it was read; NULL if it is malformed. */
const LzScripts *lz_block_lines(const LzBlock *block, GError **error);
const LzView *lz_block_view(const LzBlock *block);
