/* The verdict and what it rests on, and the progress of long work. */
#pragma once

#include "ui/session/session.h"

#include <adwaita.h>

#define LZ_TYPE_VERDICT_BAR (lz_verdict_bar_get_type())
G_DECLARE_FINAL_TYPE(LzVerdictBar, lz_verdict_bar, LZ, VERDICT_BAR, AdwBin)

void lz_verdict_bar_set_session(LzVerdictBar *self, LzSession *session);
