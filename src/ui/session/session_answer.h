/* The short search that follows the typing. */
#pragma once

#include "ui/session/session_proof.h"

/* Longer than the time between two keys of a formula, and short enough to feel prompt. */
enum { LZ_PAUSE_MILLISECONDS = 200 };

/* Whether the claim is open, and the user is not at work on it. */
bool lz_session_wants_answer(LzSession *self);
/* After an edit of the claim. */
void lz_session_answer_soon(LzSession *self);
void lz_session_stop_answering(LzSession *self);
/* After every change: gives way to the user's own work, to Prove, and to a replay that decides. */
void lz_session_tend_answer(LzSession *self);
/* Such a search at once, for as long as Prove takes. Where the user has steps, it is Prove. */
void lz_session_answer_now(LzSession *self);
/* Makes the closed `root` the proof, as a part of the last edit. */
void lz_session_take_answer(LzSession *self, const LzProof *root);
