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
} LzRevision;

typedef struct {
  GArray *revisions; /* the present one is at `position` */
  guint position;
  LzRevision saved;
} LzHistory;

/* Whether a change is a new step to undo, or part of the last one, as in typing or dragging. */
typedef enum { LZ_CHANGE_BEGINS, LZ_CHANGE_GOES_ON } LzChange;

/* Whether `script` has steps that the search made for a claim other than the present one. */
bool lz_revision_has_old_finds(const LzRevision *revision, const LzScripts *script);

void lz_history_init(LzHistory *history, const LzEntry *entry);
void lz_history_clear(LzHistory *history);

LzRevision *lz_history_present(const LzHistory *history);
/* The revision that a change goes into. Whatever could be redone is dropped. */
LzRevision *lz_history_revise(LzHistory *history, LzChange change);
void lz_history_mark_saved(LzHistory *history);
