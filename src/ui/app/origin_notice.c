#include "ui/app/origin_notice.h"

#include "ui/app/widgets.h"

typedef enum { RELOAD, DISCARD, OVERWRITE, SAVE_AGAIN, SAVE_AS, N_CHOICES } Choice;

static const struct {
  const char *action, *label;
  bool is_destructive;
} choices[] = {
    [RELOAD] = {"file.reload", N_("_Reload")},
    [DISCARD] = {"file.discard-and-reload", N_("_Discard Changes and Reload"), true},
    [OVERWRITE] = {"file.overwrite", N_("O_verwrite"), true},
    [SAVE_AGAIN] = {"file.save-again", N_("Save A_gain")},
    [SAVE_AS] = {"file.save-as", N_("Save _As…")},
};

static bool is_offered(LzSession *session, Choice choice) {
  const bool is_gone = lz_session_origin_state(session) == LZ_ORIGIN_GONE,
             is_modified = lz_document_is_modified(lz_session_document(session));
  switch (choice) {
  case RELOAD: return !is_gone && !is_modified;
  case DISCARD: return !is_gone && is_modified;
  case OVERWRITE: return !is_gone && lz_session_path(session);
  case SAVE_AGAIN: return is_gone && lz_session_path(session);
  default: return true;
  }
}

static const char *message_of(LzSession *session) {
  g_autofree char *name = g_filename_display_basename(lz_session_origin(session));
  return lz_text(lz_session_origin_state(session) == LZ_ORIGIN_GONE
                     ? _("Another program has deleted or moved “%s”.")
                     : _("Another program has changed “%s”."),
                 name);
}

GtkWindow *lz_origin_notice_dialog_new(GtkWindow *parent, LzSession *session) {
  LZ_POOL;
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(
      adw_message_dialog_new(parent, _("The Document Was Not Saved"), message_of(session)));
  adw_message_dialog_add_response(dialog, "cancel", _("_Cancel"));
  for (Choice c = 0; c < N_CHOICES; c++) {
    if (!is_offered(session, c))
      continue;
    adw_message_dialog_add_response(dialog, choices[c].action, _(choices[c].label));
    if (choices[c].is_destructive)
      adw_message_dialog_set_response_appearance(dialog, choices[c].action,
                                                 ADW_RESPONSE_DESTRUCTIVE);
  }
  adw_message_dialog_set_default_response(dialog, choices[SAVE_AS].action);
  adw_message_dialog_set_close_response(dialog, "cancel");
  return GTK_WINDOW(dialog);
}

#define LZ_TYPE_ORIGIN_BAR (lz_origin_bar_get_type())
G_DECLARE_FINAL_TYPE(LzOriginBar, lz_origin_bar, LZ, ORIGIN_BAR, GtkBox)

struct _LzOriginBar {
  GtkBox parent;
  /* borrowed */
  GtkLabel *message;
  GtkWidget *buttons[N_CHOICES];
  /* owned */
  LzSession *session;

  LzOriginState dismissed;
};

G_DEFINE_FINAL_TYPE(LzOriginBar, lz_origin_bar, GTK_TYPE_BOX)

static void on_changed(LzOriginBar *self) {
  LZ_POOL;
  const LzOriginState state = lz_session_origin_state(self->session);
  self->dismissed = state == self->dismissed ? state : LZ_ORIGIN_INTACT;
  gtk_widget_set_visible(GTK_WIDGET(self), state != self->dismissed);
  if (state == self->dismissed)
    return;
  lz_label_show(self->message, message_of(self->session));
  for (Choice c = 0; c < N_CHOICES; c++)
    gtk_widget_set_visible(self->buttons[c], is_offered(self->session, c));
}

static void on_dismissed(LzOriginBar *self) {
  self->dismissed = lz_session_origin_state(self->session);
  on_changed(self);
}

static void dispose(GObject *object) {
  g_clear_object(&LZ_ORIGIN_BAR(object)->session);
  G_OBJECT_CLASS(lz_origin_bar_parent_class)->dispose(object);
}

static void lz_origin_bar_class_init(LzOriginBarClass *class) {
  G_OBJECT_CLASS(class)->dispose = dispose;
  gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_ALERT);
}

static void lz_origin_bar_init(LzOriginBar *self) {
  g_object_set(self, "spacing", 6, "name", "origin-notice", "css-classes",
               (const char *const[]){"bar", "notice", NULL}, NULL);
  self->message = GTK_LABEL(lz_label_new("", "heading", true));
  gtk_widget_set_hexpand(GTK_WIDGET(self->message), TRUE);
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->message));
  for (Choice c = 0; c < N_CHOICES; c++) {
    self->buttons[c] =
        g_object_new(GTK_TYPE_BUTTON, "label", _(choices[c].label), "use-underline", TRUE, "name",
                     choices[c].action, "action-name", choices[c].action, NULL);
    gtk_box_append(GTK_BOX(self), self->buttons[c]);
  }
  GtkWidget *close =
      g_object_new(GTK_TYPE_BUTTON, "icon-name", "window-close-symbolic", "has-frame", FALSE,
                   "name", "dismiss", "tooltip-text", _("Dismiss"), NULL);
  lz_widget_set_label(close, _("Dismiss"));
  g_signal_connect_swapped(close, "clicked", G_CALLBACK(on_dismissed), self);
  /* An icon's baseline is not that of the text, which makes GTK 4.8 measure the bar inconsistently.
   * A column has none. */
  GtkWidget *column = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  gtk_box_append(GTK_BOX(column), close);
  gtk_box_append(GTK_BOX(self), column);
}

GtkWidget *lz_origin_notice_bar_new(LzSession *session) {
  LzOriginBar *self = g_object_new(LZ_TYPE_ORIGIN_BAR, NULL);
  self->session = g_object_ref(session);
  lz_session_watch(session, self, G_CALLBACK(on_changed));
  return GTK_WIDGET(self);
}
