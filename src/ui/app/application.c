#include "ui/app/application.h"

#include "config.h"
#include "engine/lesson/lesson.h"
#include "ui/app/examples.h"
#include "ui/app/lessons.h"
#include "ui/app/manual/manual.h"
#include "ui/app/recent.h"
#include "ui/app/settings.h"
#include "ui/app/shortcuts.h"
#include "ui/app/welcome/welcome.h"
#include "ui/app/widgets.h"
#include "ui/app/window.h"

static GtkWindow *welcome_page(GtkApplication *application) {
  for (const GList *item = gtk_application_get_windows(application); item; item = item->next)
    if (LZ_IS_WELCOME(item->data))
      return item->data;
  return NULL;
}

static void on_saved(LzSession *session) {
  lz_recent_add(lz_session_path(session));
}

/* The welcome page gives way to `window`, unless that is NULL. */
static LzWindow *take_over(GtkApplication *application, LzWindow *window) {
  if (window)
    g_signal_connect(lz_window_session(window), "saved", G_CALLBACK(on_saved), NULL);
  if (window && welcome_page(application))
    gtk_window_destroy(welcome_page(application));
  return window;
}

static LzWindow *open_session(GtkApplication *application, LzSession *session) {
  return take_over(application, lz_window_open(application, session));
}

static void open_lesson(GSimpleAction *action G_GNUC_UNUSED, GVariant *name, void *application) {
  take_over(application, lz_lesson_open(application, g_variant_get_string(name, NULL), NULL, NULL));
}

static void open_example(GSimpleAction *action G_GNUC_UNUSED, GVariant *which, void *application) {
  const char *name = NULL;
  guint entry = 0;
  g_variant_get(which, "(&su)", &name, &entry);
  LzDocument *document = lz_example_open(name);
  if (document)
    open_session(application, lz_session_new(document, NULL,
                                             entry < lz_document_entries(document)->n ? entry : 0));
}

static void new_problem(GSimpleAction *action G_GNUC_UNUSED, GVariant *parameter G_GNUC_UNUSED,
                        void *application) {
  open_session(application, lz_session_new(lz_document_new_blank(), NULL, 0));
}

static void show_welcome(GSimpleAction *action G_GNUC_UNUSED, GVariant *parameter G_GNUC_UNUSED,
                         void *application) {
  gtk_window_present(welcome_page(application) ? welcome_page(application)
                                               : lz_welcome_new(application));
}

static void show_manual(GSimpleAction *action G_GNUC_UNUSED, GVariant *place, void *application) {
  lz_manual_show(application, place ? g_variant_get_string(place, NULL) : "window.md");
}

static void open_file(GtkApplication *application, GFile *file) {
  LZ_POOL;
  g_autoptr(GError) error = NULL;
  const char *path = g_file_peek_path(file);
  g_autofree char *name = g_file_get_parse_name(file);
  const bool is_lesson = path && g_str_has_suffix(path, LZ_LESSON_SUFFIX);
  if (is_lesson && take_over(application, lz_lesson_open(application, NULL, path, &error)))
    return;
  LzDocument *document = path && !is_lesson ? lz_document_open(path, &error) : NULL;
  if (!document) {
    lz_show_error(gtk_application_get_active_window(application), _("Could Not Open"),
                  error ? lz_text("%s: %s", name, error->message)
                        : _("Choose a file on this computer."));
    return;
  }
  open_session(application, lz_session_new(document, path, 0));
  lz_recent_add(path);
}

static void open_uri(GSimpleAction *action G_GNUC_UNUSED, GVariant *uri, void *application) {
  g_autoptr(GFile) file = g_file_new_for_uri(g_variant_get_string(uri, NULL));
  open_file(application, file);
}

static void on_chosen(GtkFileChooser *chooser, int response, GtkApplication *application) {
  g_autoptr(GFile) file =
      response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(chooser) : NULL;
  g_object_unref(chooser);
  if (file)
    open_file(application, file);
}

static void choose_file(GSimpleAction *action G_GNUC_UNUSED, GVariant *parameter G_GNUC_UNUSED,
                        void *application) {
  GtkFileChooserNative *chooser =
      gtk_file_chooser_native_new(_("Open"), gtk_application_get_active_window(application),
                                  GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);
  g_signal_connect(chooser, "response", G_CALLBACK(on_chosen), application);
  gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), TRUE);
  gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

static void choose_style(GSimpleAction *action, GVariant *style, void *data G_GNUC_UNUSED) {
  const char *name = g_variant_get_string(style, NULL);
  g_simple_action_set_state(action, style);
  g_autoptr(GSettings) settings = lz_settings_new();
  g_autoptr(GVariant) saved = settings ? g_settings_get_value(settings, "style") : NULL;
  if (saved && !g_variant_equal(saved, style))
    g_settings_set_value(settings, "style", style);
  adw_style_manager_set_color_scheme(adw_style_manager_get_default(),
                                     g_str_equal(name, "dark")    ? ADW_COLOR_SCHEME_FORCE_DARK
                                     : g_str_equal(name, "light") ? ADW_COLOR_SCHEME_FORCE_LIGHT
                                                                  : ADW_COLOR_SCHEME_DEFAULT);
}

static void show_about(GSimpleAction *action G_GNUC_UNUSED, GVariant *parameter G_GNUC_UNUSED,
                       void *application) {
  adw_show_about_window(gtk_application_get_active_window(application), "application-name",
                        "Lozenge", "application-icon", LZ_APPLICATION_ID, "version", LZ_VERSION,
                        "comments",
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

static bool recover(GtkApplication *application) {
  bool has_recovered = false;
  for (LzSession *session; (session = lz_session_recover()); has_recovered = true)
    lz_window_toast(open_session(application, session), _("This unsaved work was recovered"));
  return has_recovered;
}

static void on_activate(GtkApplication *application) {
  if (!recover(application))
    show_welcome(NULL, NULL, application);
}

/* Recovered work comes last, so that it is in front. */
static void on_open(GtkApplication *application, GFile **files, int n) {
  for (int i = 0; i < n; i++)
    open_file(application, files[i]);
  recover(application);
}

static void on_startup(GtkApplication *application) {
  static const GActionEntry actions[] = {{"example", open_example, "(su)"},
                                         {"lesson", open_lesson, "s"},
                                         {"new", new_problem},
                                         {"open", choose_file},
                                         {"open-file", open_uri, "s"},
                                         {"welcome", show_welcome},
                                         {"style", NULL, "s", "'system'", choose_style},
                                         {"help", show_manual},
                                         {"manual", show_manual, "s"},
                                         {"about", show_about},
                                         {"quit", quit}};
  g_action_map_add_action_entries(G_ACTION_MAP(application), actions, G_N_ELEMENTS(actions),
                                  application);
  lz_shortcuts_accelerate(application);
  gtk_window_set_default_icon_name(LZ_APPLICATION_ID);
  g_autoptr(GSettings) settings = lz_settings_new();
  g_autoptr(GVariant) style = settings ? g_settings_get_value(settings, "style") : NULL;
  g_autoptr(GAction) searches =
      settings ? g_settings_create_action(settings, "search-while-typing")
               : G_ACTION(g_simple_action_new_stateful("search-while-typing", NULL,
                                                       g_variant_new_boolean(TRUE)));
  g_action_map_add_action(G_ACTION_MAP(application), searches);
  if (style)
    g_action_group_change_action_state(G_ACTION_GROUP(application), "style", style);
}

AdwApplication *lz_application_new(void) {
  AdwApplication *application =
      adw_application_new(LZ_APPLICATION_ID, G_APPLICATION_HANDLES_OPEN | G_APPLICATION_NON_UNIQUE);
  g_application_add_main_option(G_APPLICATION(application), "welcome", 0, 0, G_OPTION_ARG_NONE,
                                _("Start on the welcome page, as with no file"), NULL);
  g_signal_connect(application, "startup", G_CALLBACK(on_startup), NULL);
  g_signal_connect(application, "activate", G_CALLBACK(on_activate), NULL);
  g_signal_connect(application, "open", G_CALLBACK(on_open), NULL);
  return application;
}
