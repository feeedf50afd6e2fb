/* A session's proof: its replay, its verdict and the selection. */
#pragma once

#include "ui/session/session_scene.h"

/* Takes up the present entry and proof of the document, replaying its script if need be. */
void lz_session_resume(LzSession *self);
/* Makes `root` the proof, as a step to undo, and selects what is next to do under `near`. */
void lz_session_adopt(LzSession *self, const LzProof *root, const LzProof *near);
void lz_session_drop_draft(LzSession *self);
