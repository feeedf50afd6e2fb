/* Starts that the proved map covers: those of a claim that was just edited, which is then closed,
 * and those of the drawn set. */
#pragma once

#include "ui/session/session_proof.h"

/* After every change. */
void lz_session_tend_cover(LzSession *self);
void lz_session_forget_cover(LzSession *self);
/* Whether the claim is proved with the drawn set for its start. */
bool lz_session_covers_sketch(LzSession *self);
