/* How a session's portrait is looked at. */
#pragma once

#include "ui/session/session_scene.h"

/* Puts the view into the document, as a step that can be undone. */
void lz_session_draw(LzSession *self, const LzView *fields, const void *author);
