/* Starts Lozenge, or as the baseline an empty window, and ends once that has been painted. */
#ifdef LZ_BENCH_EMPTY
#include <adwaita.h>

static bool is_ready(GtkWindow *window G_GNUC_UNUSED) {
  return true;
}

static void open_window(GtkApplication *application) {
  gtk_window_present(g_object_new(ADW_TYPE_APPLICATION_WINDOW, "application", application,
                                  "default-width", 1280, "default-height", 820, NULL));
}

static AdwApplication *application_new(void) {
  return adw_application_new("app.lozenge.Empty", G_APPLICATION_NON_UNIQUE);
}
#else
#include "ui/app/application.h"
#include "ui/app/window.h"

static bool is_ready(GtkWindow *window) {
  return lz_session_scene(lz_window_session(LZ_WINDOW(window)));
}

static void open_window(GtkApplication *application) {
  g_action_group_activate_action(G_ACTION_GROUP(application), "example",
                                 g_variant_new("(su)", "first-proof.loz", 0));
}

static AdwApplication *application_new(void) {
  return lz_application_new();
}
#endif

#include <stdlib.h>

static void on_painted(GtkWindow *window) {
  if (is_ready(window))
    _Exit(0);
}

int main(void) {
  GtkApplication *application = GTK_APPLICATION(application_new());
  if (!g_application_register(G_APPLICATION(application), NULL, NULL))
    return 1;
  open_window(application);
  GtkWindow *window = gtk_application_get_active_window(application);
  g_signal_connect_swapped(gtk_widget_get_frame_clock(GTK_WIDGET(window)), "after-paint",
                           G_CALLBACK(on_painted), window);
  for (;;)
    g_main_context_iteration(NULL, TRUE);
}
