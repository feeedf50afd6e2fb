/* The window's actions that read or write files. */
#include "ui/app/application.h"
#include "ui/app/markup.h"
#include "ui/app/window_private.h"
#include "ui/plot/export.h"

typedef bool FileAction(LzWindow *self, const char *path, GError **error);

static bool open_file(LzWindow *self, const char *path, GError **error) {
  LzDocument *document = lz_document_open(path, error);
  if (document)
    gtk_window_present(
        GTK_WINDOW(lz_window_new(gtk_window_get_application(GTK_WINDOW(self)), document, path)));
  return document;
}

static bool save(LzWindow *self, const char *path, GError **error) {
  return lz_session_save(self->session, path, error);
}

static bool export_derivation(LzWindow *self, const char *path, GError **error) {
  return lz_session_export_derivation(self->session, path, error);
}

static bool export_portrait(LzWindow *self, const char *path, GError **error) {
  const LzScene *scene = lz_session_scene(self->session);
  return scene ? lz_plot_export(scene, lz_session_view(self->session), path, error)
               : LZ_FAIL(error, LZ_ERROR_REFUSED, _("there is no portrait"));
}

typedef struct {
  const char *action, *title, *failure;
  const char *suffix; /* NULL to open a file */
  FileAction *run;
} Errand;

static const Errand errands[] = {
    {"win.save-as", N_("Save As"), N_("Could Not Save"), ".loz", save},
    {"win.open", N_("Open"), N_("Could Not Open"), NULL, open_file},
    {"win.export-derivation", N_("Export the Derivation"), N_("Could Not Export"), ".json",
     export_derivation},
    {"win.export-portrait", N_("Export the Portrait"), N_("Could Not Export"), ".png",
     export_portrait},
};

/* `path` is NULL for a file that is not on this computer. */
static void run(LzWindow *self, const Errand *errand, const char *path) {
  LZ_POOL;
  const bool closes = self->closes_after_saving;
  self->closes_after_saving = false;
  g_autoptr(GError) error = NULL;
  g_autofree char *name = g_filename_display_basename(path ? path : "");
  if (!path || !errand->run(self, path, &error))
    lz_show_error(GTK_WINDOW(self), _(errand->failure),
                  error ? lz_text("%s: %s", name, error->message)
                        : _("Choose a file on this computer."));
  else if (closes)
    gtk_window_close(GTK_WINDOW(self));
  else if (errand->suffix)
    adw_toast_overlay_add_toast(self->toasts,
                                adw_toast_new(lz_markup_plain(lz_text(_("Wrote %s"), name))));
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

static void suggest_name(LzWindow *self, const Errand *errand) {
  const char *origin = lz_session_origin(self->session);
  const bool is_by_file = origin && errand->run == save;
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
  self->chooser = gtk_file_chooser_native_new(
      _(errand->title), GTK_WINDOW(self),
      errand->suffix ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);
  if (errand->suffix)
    suggest_name(self, errand);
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

static void on_close_answer(LzWindow *self, const char *answer) {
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
  gtk_widget_class_add_binding_action(class, GDK_KEY_o, GDK_CONTROL_MASK, "win.open", NULL);
  gtk_widget_class_add_binding_action(class, GDK_KEY_s, GDK_CONTROL_MASK, "win.save", NULL);
  gtk_widget_class_add_binding_action(class, GDK_KEY_s, GDK_CONTROL_MASK | GDK_SHIFT_MASK,
                                      "win.save-as", NULL);
  gtk_widget_class_add_binding_action(class, GDK_KEY_e, GDK_CONTROL_MASK, "win.export-derivation",
                                      NULL);
}
