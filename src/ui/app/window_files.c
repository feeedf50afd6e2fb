/* The window's actions that read or write files. */
#include "ui/app/application.h"
#include "ui/app/window_private.h"

typedef struct {
  const char *action, *title, *suffix;
  LzExport export; /* of all but the first */
} Errand;

static const Errand errands[] = {
    {"win.save-as", N_("Save As"), ".loz"},
    {"win.export-derivation", N_("Export the Derivation"), ".json", LZ_EXPORT_DERIVATION},
    {"win.export-latex", N_("Export as LaTeX"), ".tex", LZ_EXPORT_LATEX},
    {"win.export-html", N_("Export as a Web Page"), ".html", LZ_EXPORT_HTML},
    {"win.export-portrait", N_("Export the Portrait as PNG, SVG or PDF"), ".png",
     LZ_EXPORT_PORTRAIT},
};

/* `path` is NULL for a file that is not on this computer. */
static void run(LzWindow *self, const Errand *errand, const char *path) {
  LZ_POOL;
  const bool closes = self->closes_after_saving;
  self->closes_after_saving = false;
  g_autoptr(GError) error = NULL;
  g_autofree char *name = g_filename_display_basename(path ? path : "");
  if (path && errand != errands)
    lz_session_export(self->session, errand->export, path);
  else if (!path || !lz_session_save(self->session, path, &error))
    lz_show_error(GTK_WINDOW(self), _("Could Not Save"),
                  error ? lz_text("%s: %s", name, error->message)
                        : _("Choose a file on this computer."));
  else if (closes)
    gtk_window_close(GTK_WINDOW(self));
  else
    lz_application_remember(path);
}

static void on_chosen(LzWindow *self, int response) {
  g_autoptr(GtkFileChooserNative) chooser = g_steal_pointer(&self->chooser);
  g_autoptr(GFile) file =
      response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(GTK_FILE_CHOOSER(chooser)) : NULL;
  if (file)
    run(self, g_object_get_data(G_OBJECT(chooser), "errand"), g_file_peek_path(file));
  else
    self->closes_after_saving = false;
}

/* The file goes beside the document, and an export is named for its entry only if there are
 * several. */
static void suggest_place(LzWindow *self, const Errand *errand) {
  const char *origin = lz_session_origin(self->session);
  const LzEntries *entries = lz_document_entries(lz_session_document(self->session));
  const bool is_by_file = origin && (errand == errands || entries->n == 1);
  g_autoptr(GFile) file = origin ? g_file_new_for_path(origin) : NULL;
  g_autoptr(GFile) folder = file ? g_file_get_parent(file) : NULL;
  if (folder)
    gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(self->chooser), folder, NULL);
  g_autofree char *stem = is_by_file ? g_filename_display_basename(origin)
                                     : g_strdup(lz_session_entry(self->session)->name);
  if (is_by_file && strrchr(stem, '.'))
    *strrchr(stem, '.') = '\0';
  gtk_file_chooser_set_current_name(
      GTK_FILE_CHOOSER(self->chooser),
      lz_text("%s%s", g_strdelimit(stem, "/\n", '-'), errand->suffix));
}

static void choose(GtkWidget *widget, const char *action, GVariant *parameter G_GNUC_UNUSED) {
  LZ_POOL;
  LzWindow *self = LZ_WINDOW(widget);
  const Errand *errand = errands;
  while (!g_str_equal(errand->action, action))
    errand++;
  if (self->chooser)
    return;
  self->chooser = gtk_file_chooser_native_new(_(errand->title), GTK_WINDOW(self),
                                              GTK_FILE_CHOOSER_ACTION_SAVE, NULL, NULL);
  suggest_place(self, errand);
  g_object_set_data(G_OBJECT(self->chooser), "errand", (void *)errand);
  g_signal_connect_swapped(self->chooser, "response", G_CALLBACK(on_chosen), self);
  gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(self->chooser), TRUE);
  gtk_native_dialog_show(GTK_NATIVE_DIALOG(self->chooser));
}

static void save_or_choose(GtkWidget *widget, const char *action G_GNUC_UNUSED,
                           GVariant *parameter G_GNUC_UNUSED) {
  LzWindow *self = LZ_WINDOW(widget);
  g_autofree char *path = g_strdup(lz_session_path(self->session));
  if (path)
    run(self, &errands[0], path);
  else
    choose(widget, errands[0].action, NULL);
}

static void on_close_answer(LzWindow *self, const char *answer, GtkWindow *dialog) {
  /* The dialog outlives the window that its answer closes. */
  gtk_window_set_transient_for(dialog, NULL);
  self->may_close = g_str_equal(answer, "discard");
  self->closes_after_saving = g_str_equal(answer, "save");
  if (self->may_close)
    gtk_window_close(GTK_WINDOW(self));
  else if (self->closes_after_saving)
    save_or_choose(GTK_WIDGET(self), NULL, NULL);
}

bool lz_window_confirm_close(LzWindow *self) {
  if (self->may_close || !lz_document_is_modified(lz_session_document(self->session)))
    return false;
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(adw_message_dialog_new(
      GTK_WINDOW(self), _("Save the Changes?"), _("Changes that are not saved will be lost.")));
  adw_message_dialog_add_responses(dialog, "cancel", _("_Cancel"), "discard", _("_Discard"), "save",
                                   _("_Save"), NULL);
  adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_response_appearance(dialog, "save", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response(dialog, "save");
  adw_message_dialog_set_close_response(dialog, "cancel");
  g_signal_connect_swapped(dialog, "response", G_CALLBACK(on_close_answer), self);
  gtk_window_present(GTK_WINDOW(dialog));
  return true;
}

void lz_window_install_file_actions(GtkWidgetClass *class) {
  for (size_t i = 0; i < G_N_ELEMENTS(errands); i++)
    gtk_widget_class_install_action(class, errands[i].action, NULL, choose);
  gtk_widget_class_install_action(class, "win.save", NULL, save_or_choose);
}

void lz_window_enable_file_actions(LzWindow *self) {
  for (size_t i = 1; i < G_N_ELEMENTS(errands); i++)
    gtk_widget_action_set_enabled(GTK_WIDGET(self), errands[i].action,
                                  lz_session_can_export(self->session, errands[i].export));
}
