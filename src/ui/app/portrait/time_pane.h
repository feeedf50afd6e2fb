/* The time plot under the portrait, with its playhead; or in its place the dependency graph. */
#pragma once

#include "ui/session/session.h"

#include <adwaita.h>

#define LZ_TYPE_TIME_PANE (lz_time_pane_get_type())
G_DECLARE_FINAL_TYPE(LzTimePane, lz_time_pane, LZ, TIME_PANE, AdwBin)

void lz_time_pane_set_session(LzTimePane *self, LzSession *session);
/* Sets the orbit in motion, from its start. */
void lz_time_pane_play(LzTimePane *self);
