/* The entries of the document, and the claim of the chosen one, to be read and edited. */
#pragma once

#include "ui/session/session.h"

#include <adwaita.h>

#define LZ_TYPE_PROBLEM_PANE (lz_problem_pane_get_type())
G_DECLARE_FINAL_TYPE(LzProblemPane, lz_problem_pane, LZ, PROBLEM_PANE, AdwBin)

void lz_problem_pane_set_session(LzProblemPane *self, LzSession *session);
