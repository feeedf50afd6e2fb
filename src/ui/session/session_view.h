/* How a session's portrait is looked at. */
#pragma once

#include "ui/session/session_scene.h"

/* The view to start a change from. The drawn sets are the document's alone. */
LzView lz_session_view_now(LzSession *self);
/* Puts the view into the document, as a step that can be undone. */
void lz_session_draw(LzSession *self, const LzView *fields, const void *author);
