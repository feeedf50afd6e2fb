/* Starts Lozenge, or as the baseline an empty window, and ends once that has been painted. */
#ifdef LZ_BENCH_EMPTY
#include <adwaita.h>

static bool is_ready(GtkWindow *window G_GNUC_UNUSED) {
  return true;
}

static void open_empty(GtkApplication *application) {
  gtk_window_present(g_object_new(ADW_TYPE_APPLICATION_WINDOW, "application", application,
                                  "default-width", 1280, "default-height", 820, NULL));
}

static AdwApplication *application_new(void) {
  AdwApplication *application = adw_application_new("app.lozenge.Empty", G_APPLICATION_NON_UNIQUE);
  g_signal_connect(application, "activate", G_CALLBACK(open_empty), NULL);
  return application;
}
#else
#include "ui/app/application.h"
#include "ui/app/window.h"

static bool is_ready(GtkWindow *window) {
  return lz_session_scene(lz_window_session(LZ_WINDOW(window)));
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

static void on_activated(GtkApplication *application) {
  GtkWindow *window = gtk_application_get_active_window(application);
  g_signal_connect_swapped(gtk_widget_get_frame_clock(GTK_WIDGET(window)), "after-paint",
                           G_CALLBACK(on_painted), window);
}

int main(void) {
  AdwApplication *application = application_new();
  g_signal_connect_after(application, "activate", G_CALLBACK(on_activated), NULL);
  g_application_run(G_APPLICATION(application), 0, NULL);
  return 1;
}
