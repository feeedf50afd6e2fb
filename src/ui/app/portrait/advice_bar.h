/* What is wrong with a drawn set or a step, and the repair. It lies over the foot of the portrait.
 */
#pragma once

#include "ui/session/session.h"

#include <gtk/gtk.h>

#define LZ_TYPE_ADVICE_BAR (lz_advice_bar_get_type())
G_DECLARE_FINAL_TYPE(LzAdviceBar, lz_advice_bar, LZ, ADVICE_BAR, GtkBox)

void lz_advice_bar_set_session(LzAdviceBar *self, LzSession *session);
