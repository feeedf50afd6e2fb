/* A session's proof: its replay, its verdict and the selection. */
#pragma once

#include "ui/session/session_scene.h"

/* Takes up the present entry and proof of the document, replaying its script if need be. */
void lz_session_resume(LzSession *self);
/* Makes `root` the proof, as a step to undo, and selects what is next to do under `near`. */
void lz_session_adopt(LzSession *self, const LzProof *root, const LzProof *near);
void lz_session_drop_draft(LzSession *self);
/* A saved proof that cannot be read counts as the user's. */
bool lz_session_has_own_steps(LzSession *self);
/* Pooled. */
const LzImpasse *lz_impasse_new(LzImpasse fields);
/* The last search's impasse, the ways on from it, and its alternative. */
void lz_session_forget_search(LzSession *self);
/* Takes `root` as the present script replayed, which is no step to undo. */
void lz_session_take_replay(LzSession *self, const LzProof *root);
