/* A slider for each variable that is on none of the portrait's axes. */
#pragma once

#include "ui/session/session.h"

#include <adwaita.h>

#define LZ_TYPE_SLIDERS (lz_sliders_get_type())
G_DECLARE_FINAL_TYPE(LzSliders, lz_sliders, LZ, SLIDERS, GtkBox)

void lz_sliders_set_session(LzSliders *self, LzSession *session);
