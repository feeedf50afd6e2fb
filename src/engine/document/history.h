/* The states that the work on one entry has been in. */
#pragma once

#include "engine/document/view.h"
#include "engine/proof/proof.h"

/* It owns its fields. */
typedef struct {
  const LzEntry *entry;
  const LzScripts *script; /* NULL while it is as it was read */
  const LzProof *proof;    /* NULL until the script is replayed */
  const LzView *view;      /* NULL while it is as it was read */
  const LzEntry *scripted; /* the entry as it was when `script` was made */
  bool is_absent;          /* the entry is removed, or not yet added */
  guint64 serial;          /* the order in which a document's revisions were made */
} LzRevision;

typedef struct {
  const LzEntry *read; /* the entry with its preamble, Proof and View as they were read */
  GArray *revisions;   /* the present one is at `position` */
  guint position;
  LzRevision saved;
  const LzView *read_view; /* that View, once it has been needed */
} LzHistory;

/* Whether a change is a new step to undo, or part of the last one, as in typing or dragging. */
typedef enum { LZ_CHANGE_BEGINS, LZ_CHANGE_GOES_ON } LzChange;

/* Whether `script` has steps that the search made for a claim other than the present one. */
bool lz_revision_has_old_finds(const LzRevision *revision, const LzScripts *script);

LzHistory *lz_history_new(const LzEntry *read, bool is_absent);
void lz_history_free(LzHistory *history);

LzRevision *lz_history_present(const LzHistory *history);
/* The one that redoing leads to, or NULL. */
const LzRevision *lz_history_next(const LzHistory *history);
/* The revision that a change goes into. Whatever could be redone is dropped. */
LzRevision *lz_history_revise(LzHistory *history, LzChange change, guint64 serial);
void lz_history_mark_saved(LzHistory *history);
