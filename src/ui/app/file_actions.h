/* The actions that read or write a session's files, with their dialogs. */
#pragma once

#include "ui/session/session.h"

#include <adwaita.h>

#define LZ_TYPE_FILE_ACTIONS (lz_file_actions_get_type())
G_DECLARE_FINAL_TYPE(LzFileActions, lz_file_actions, LZ, FILE_ACTIONS, GObject)

/* Gives `window` the group of actions "file", and checks the session's file whenever the window
 * gains the focus. It must not outlive the window. */
LzFileActions *lz_file_actions_new(GtkWindow *window, LzSession *session);
/* Whether closing the window must wait for the user's answer about unsaved work. */
bool lz_file_actions_confirm_close(LzFileActions *self);
