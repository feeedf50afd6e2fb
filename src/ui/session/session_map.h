/* A session's proved map. */
#pragma once

#include "ui/session/session_scene.h"

/* After every change: drops a map that is of another claim, and refines what is in sight. */
void lz_session_tend_map(LzSession *self);
void lz_session_forget_map(LzSession *self);
