#include "ui/app/file_actions.h"

#include "ui/app/origin_notice.h"
#include "ui/app/widgets.h"

struct _LzFileActions {
  GObject parent;
  /* borrowed */
  GtkWindow *window;
  /* owned */
  LzSession *session;
  GActionMap *actions;
  GtkFileChooserNative *chooser;

  bool closes_after_saving, may_close;
};

G_DEFINE_FINAL_TYPE(LzFileActions, lz_file_actions, G_TYPE_OBJECT)

typedef struct {
  const char *action, *title, *suffix;
  LzExport export; /* of all but the first */
} Errand;

static const Errand errands[] = {
    {"save-as", N_("Save As"), ".loz"},
    {"export-derivation", N_("Export the Derivation"), ".json", LZ_EXPORT_DERIVATION},
    {"export-latex", N_("Export as LaTeX"), ".tex", LZ_EXPORT_LATEX},
    {"export-html", N_("Export as a Web Page"), ".html", LZ_EXPORT_HTML},
    {"export-portrait", N_("Export the Portrait as PNG, SVG or PDF"), ".png", LZ_EXPORT_PORTRAIT},
    {"export-orbits", N_("Export the Orbits as CSV"), ".csv", LZ_EXPORT_ORBITS},
};

static void show_fault(LzFileActions *self, const char *heading, const char *path,
                       const GError *error) {
  g_autofree char *name = g_filename_display_basename(path ? path : "");
  lz_show_error(self->window, heading,
                error ? lz_text("%s: %s", name, error->message)
                      : _("Choose a file on this computer."));
}

static void end_saving(LzFileActions *self, bool is_saved, const char *path, const GError *error) {
  const bool closes = self->closes_after_saving;
  self->closes_after_saving = false;
  if (!is_saved)
    show_fault(self, _("Could Not Save"), path, error);
  else if (closes)
    gtk_window_close(self->window);
}

static void on_conflict_answer(LzFileActions *self, const char *answer, GtkWindow *dialog) {
  /* The dialog outlives the window that its answer closes. */
  gtk_window_set_transient_for(dialog, NULL);
  if (g_str_equal(answer, "cancel"))
    self->closes_after_saving = false;
  else
    gtk_widget_activate_action(GTK_WIDGET(self->window), answer, NULL);
}

/* `path` is NULL for a file that is not on this computer. */
static void run(LzFileActions *self, const Errand *errand, const char *path) {
  LZ_POOL;
  if (path && errand != errands) {
    lz_session_export(self->session, errand->export, path);
    return;
  }
  g_autoptr(GError) error = NULL;
  const bool is_saved = path && lz_session_save(self->session, path, &error);
  if (!g_error_matches(error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG)) {
    end_saving(self, is_saved, path, error);
    return;
  }
  GtkWindow *dialog = lz_origin_notice_dialog_new(self->window, self->session);
  g_signal_connect_object(dialog, "response", G_CALLBACK(on_conflict_answer), self,
                          G_CONNECT_SWAPPED);
  gtk_window_present(dialog);
}

static void overwrite(LzFileActions *self) {
  LZ_POOL;
  g_autoptr(GError) error = NULL;
  const bool is_saved = lz_session_overwrite(self->session, &error);
  end_saving(self, is_saved, lz_session_path(self->session), error);
}

/* The file may have come back since it was found missing. */
static void save_again(LzFileActions *self) {
  g_autofree char *path = g_strdup(lz_session_path(self->session));
  if (g_file_test(path, G_FILE_TEST_IS_REGULAR))
    run(self, &errands[0], path);
  else
    overwrite(self);
}

static void reload(LzFileActions *self, GVariant *parameter G_GNUC_UNUSED, GAction *action) {
  LZ_POOL;
  g_autoptr(GError) error = NULL;
  self->closes_after_saving = false;
  if (!lz_session_reload(self->session, !g_str_equal(g_action_get_name(action), "reload"), &error))
    show_fault(self, _("Could Not Open"), lz_session_origin(self->session), error);
}

static void on_focus_changed(LzFileActions *self) {
  if (gtk_window_is_active(self->window))
    lz_session_check_origin(self->session);
}

static void on_chosen(LzFileActions *self, int response) {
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
static void suggest_place(LzFileActions *self, const Errand *errand) {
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

static void choose(LzFileActions *self, const Errand *errand) {
  LZ_POOL;
  if (self->chooser)
    return;
  self->chooser = gtk_file_chooser_native_new(_(errand->title), self->window,
                                              GTK_FILE_CHOOSER_ACTION_SAVE, NULL, NULL);
  suggest_place(self, errand);
  g_object_set_data(G_OBJECT(self->chooser), "errand", (void *)errand);
  g_signal_connect_swapped(self->chooser, "response", G_CALLBACK(on_chosen), self);
  gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(self->chooser), TRUE);
  gtk_native_dialog_show(GTK_NATIVE_DIALOG(self->chooser));
}

static void save_or_choose(LzFileActions *self) {
  g_autofree char *path = g_strdup(lz_session_path(self->session));
  if (path)
    run(self, &errands[0], path);
  else
    choose(self, &errands[0]);
}

static void on_close_answer(LzFileActions *self, const char *answer, GtkWindow *dialog) {
  /* The dialog outlives the window that its answer closes. */
  gtk_window_set_transient_for(dialog, NULL);
  self->may_close = g_str_equal(answer, "discard");
  self->closes_after_saving = g_str_equal(answer, "save");
  if (self->may_close)
    gtk_window_close(self->window);
  else if (self->closes_after_saving)
    save_or_choose(self);
}

bool lz_file_actions_confirm_close(LzFileActions *self) {
  if (self->may_close || !lz_document_is_modified(lz_session_document(self->session)))
    return false;
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(adw_message_dialog_new(
      self->window, _("Save the Changes?"), _("Changes that are not saved will be lost.")));
  adw_message_dialog_add_responses(dialog, "cancel", _("_Cancel"), "discard", _("_Discard"), "save",
                                   _("_Save"), NULL);
  adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_response_appearance(dialog, "save", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response(dialog, "save");
  adw_message_dialog_set_close_response(dialog, "cancel");
  g_signal_connect_object(dialog, "response", G_CALLBACK(on_close_answer), self, G_CONNECT_SWAPPED);
  gtk_window_present(GTK_WINDOW(dialog));
  return true;
}

static void on_errand(LzFileActions *self, GVariant *parameter G_GNUC_UNUSED, GAction *action) {
  for (size_t i = 0; i < G_N_ELEMENTS(errands); i++)
    if (g_str_equal(errands[i].action, g_action_get_name(action)))
      choose(self, &errands[i]);
}

static void on_changed(LzFileActions *self) {
  for (size_t i = 1; i < G_N_ELEMENTS(errands); i++)
    g_simple_action_set_enabled(
        G_SIMPLE_ACTION(g_action_map_lookup_action(self->actions, errands[i].action)),
        lz_session_can_export(self->session, errands[i].export));
}

static void dispose(GObject *object) {
  LzFileActions *self = LZ_FILE_ACTIONS(object);
  g_clear_object(&self->session);
  g_clear_object(&self->actions);
  g_clear_object(&self->chooser);
  G_OBJECT_CLASS(lz_file_actions_parent_class)->dispose(object);
}

static void lz_file_actions_class_init(LzFileActionsClass *class) {
  G_OBJECT_CLASS(class)->dispose = dispose;
}

static void lz_file_actions_init(LzFileActions *self) {
  self->actions = G_ACTION_MAP(g_simple_action_group_new());
  lz_action_add(self->actions, "save", G_CALLBACK(save_or_choose), self);
  lz_action_add(self->actions, "overwrite", G_CALLBACK(overwrite), self);
  lz_action_add(self->actions, "save-again", G_CALLBACK(save_again), self);
  lz_action_add(self->actions, "reload", G_CALLBACK(reload), self);
  lz_action_add(self->actions, "discard-and-reload", G_CALLBACK(reload), self);
  for (size_t i = 0; i < G_N_ELEMENTS(errands); i++)
    lz_action_add(self->actions, errands[i].action, G_CALLBACK(on_errand), self);
}

LzFileActions *lz_file_actions_new(GtkWindow *window, LzSession *session) {
  LzFileActions *self = g_object_new(LZ_TYPE_FILE_ACTIONS, NULL);
  self->window = window;
  self->session = g_object_ref(session);
  gtk_widget_insert_action_group(GTK_WIDGET(window), "file", G_ACTION_GROUP(self->actions));
  g_signal_connect_object(window, "notify::is-active", G_CALLBACK(on_focus_changed), self,
                          G_CONNECT_SWAPPED);
  lz_session_watch(session, self, G_CALLBACK(on_changed));
  return self;
}
