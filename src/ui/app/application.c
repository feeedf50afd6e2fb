#include "ui/app/application.h"

#include "config.h"
#include "ui/app/claim_dialog.h"
#include "ui/app/window.h"

void lz_show_error(GtkWindow *parent, const char *heading, const char *message) {
  GtkWidget *dialog = adw_message_dialog_new(parent, heading, message);
  adw_message_dialog_add_response(ADW_MESSAGE_DIALOG(dialog), "close", _("_Close"));
  gtk_window_set_application(GTK_WINDOW(dialog), GTK_APPLICATION(g_application_get_default()));
  gtk_window_present(GTK_WINDOW(dialog));
}

static void open_example(GSimpleAction *action G_GNUC_UNUSED, GVariant *name, void *application) {
  g_autofree char *path =
      g_strdup_printf("/app/lozenge/Lozenge/examples/%s.loz", g_variant_get_string(name, NULL));
  g_autoptr(GBytes) bytes = g_resources_lookup_data(path, 0, NULL);
  LzDocument *document =
      bytes ? lz_document_new(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), NULL) : NULL;
  if (document)
    gtk_window_present(GTK_WINDOW(lz_window_new(application, document, NULL)));
}

static void new_claim(GSimpleAction *action G_GNUC_UNUSED, GVariant *parameter G_GNUC_UNUSED,
                      void *application) {
  gtk_window_present(lz_claim_dialog_new(application));
}

static void show_about(GSimpleAction *action G_GNUC_UNUSED, GVariant *parameter G_GNUC_UNUSED,
                       void *application) {
  adw_show_about_window(gtk_application_get_active_window(application), "application-name",
                        "Lozenge", "version", LZ_VERSION, "comments",
                        _("Proves that the solutions of an ODE reach a goal, in Tan and Platzer’s "
                          "calculus for differential dynamic logic."),
                        NULL);
}

/* Each window gets to ask about its unsaved work. */
static void quit(GSimpleAction *action G_GNUC_UNUSED, GVariant *parameter G_GNUC_UNUSED,
                 void *application) {
  g_autoptr(GList) windows = g_list_copy(gtk_application_get_windows(application));
  for (const GList *item = windows; item; item = item->next)
    if (g_list_find(gtk_application_get_windows(application), item->data))
      gtk_window_close(item->data);
}

static void on_activate(GApplication *application) {
  g_action_group_activate_action(G_ACTION_GROUP(application), "example",
                                 g_variant_new_string("first-proof"));
}

static void on_open(GApplication *application, GFile **files, int n) {
  for (int i = 0; i < n; i++) {
    LZ_POOL;
    g_autoptr(GError) error = NULL;
    const char *path = g_file_peek_path(files[i]);
    g_autofree char *name = g_file_get_parse_name(files[i]);
    LzDocument *document = path ? lz_document_open(path, &error) : NULL;
    if (document)
      gtk_window_present(GTK_WINDOW(lz_window_new(GTK_APPLICATION(application), document, path)));
    else
      lz_show_error(NULL, _("Could Not Open"),
                    error ? lz_text("%s: %s", name, error->message)
                          : _("Choose a file on this computer."));
  }
}

static void on_startup(GtkApplication *application) {
  static const GActionEntry actions[] = {
      {"example", open_example, "s"}, {"new", new_claim}, {"about", show_about}, {"quit", quit}};
  g_action_map_add_action_entries(G_ACTION_MAP(application), actions, G_N_ELEMENTS(actions),
                                  application);
  gtk_application_set_accels_for_action(application, "app.new",
                                        (const char *const[]){"<Control>n", NULL});
  gtk_application_set_accels_for_action(application, "app.quit",
                                        (const char *const[]){"<Control>q", NULL});
}

AdwApplication *lz_application_new(void) {
  AdwApplication *application = adw_application_new(
      "app.lozenge.Lozenge", G_APPLICATION_HANDLES_OPEN | G_APPLICATION_NON_UNIQUE);
  g_signal_connect(application, "startup", G_CALLBACK(on_startup), NULL);
  g_signal_connect(application, "activate", G_CALLBACK(on_activate), NULL);
  g_signal_connect(application, "open", G_CALLBACK(on_open), NULL);
  return application;
}
