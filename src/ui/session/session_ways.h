/* The ways on from a search that decided nothing, or that refuted the claim. */
#pragma once

#include "ui/session/session_state.h"

/* After every change: lists them anew if the impasse or a slider is another. */
void lz_session_tend_ways(LzSession *self);
