/* Tells that another program has changed or removed a session's file, and offers what to do about
 * it. Each choice runs an action of file_actions.h. */
#pragma once

#include "ui/session/session.h"

#include <adwaita.h>

/* It shows itself while there is something to tell. */
GtkWidget *lz_origin_notice_bar_new(LzSession *session);
/* For when Save finds that out. A response is the name of an action, or "cancel". */
GtkWindow *lz_origin_notice_dialog_new(GtkWindow *parent, LzSession *session);
