#include "ui/app/theme.h"

bool lz_is_dark(void) {
  return adw_style_manager_get_dark(adw_style_manager_get_default());
}

void lz_widget_follow_style(void *widget, GCallback handler) {
  g_signal_connect_object(adw_style_manager_get_default(), "notify::dark", handler, widget,
                          G_CONNECT_SWAPPED);
}
