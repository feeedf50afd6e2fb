/* What becomes of the drawn set: a named set, or a part of the claim. */
#pragma once

#include "ui/session/session_view.h"

/* The text of the claim with the drawn set for that part. Pooled; NULL if it cannot be that. */
const char *lz_session_cast_problem(LzSession *self, LzPart part);
