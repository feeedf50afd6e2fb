/* Whether the application is light or dark. */
#pragma once

#include <adwaita.h>
#include <stdbool.h>

bool lz_is_dark(void);
/* Calls `handler` with `widget` when that changes. */
void lz_widget_follow_style(void *widget, GCallback handler);
