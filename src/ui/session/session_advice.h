/* What a session makes of the sets that the user draws, and of the steps that fail. */
#pragma once

#include "ui/session/session_proof.h"

/* After any change: starts to work out the advice, if it is about something else now. */
void lz_session_tend_advice(LzSession *self);
void lz_session_forget_advice(LzSession *self);
