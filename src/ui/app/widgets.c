#include "ui/app/widgets.h"

GtkWidget *lz_label_new(const char *markup, const char *style, bool wraps) {
  GtkWidget *label =
      g_object_new(GTK_TYPE_LABEL, "use-markup", TRUE, "label", markup, "xalign", 0.0F, "wrap",
                   wraps, "wrap-mode", PANGO_WRAP_WORD_CHAR, "ellipsize",
                   wraps ? PANGO_ELLIPSIZE_NONE : PANGO_ELLIPSIZE_END, NULL);
  gtk_widget_add_css_class(label, style);
  return label;
}

void lz_label_show(GtkLabel *label, const char *text) {
  gtk_label_set_markup(label, text ? lz_markup_plain(text) : "");
  gtk_widget_set_visible(GTK_WIDGET(label), text != NULL);
}

static void close_popover(GtkWidget *button) {
  gtk_popover_popdown(GTK_POPOVER(gtk_widget_get_ancestor(button, GTK_TYPE_POPOVER)));
}

GtkWidget *lz_menu_button_new(const char *label, const char *action) {
  GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "label", label, "use-underline", TRUE,
                                   "hexpand", TRUE, "action-name", action, NULL);
  g_signal_connect(button, "clicked", G_CALLBACK(close_popover), NULL);
  return button;
}

GtkWidget *lz_scroller_new(GtkWidget *child) {
  return g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", child, "hscrollbar-policy",
                      GTK_POLICY_NEVER, "propagate-natural-width", TRUE, "propagate-natural-height",
                      TRUE, "max-content-height", 460, "overlay-scrolling", FALSE, NULL);
}

void lz_widget_set_style(void *widget, const char *style, bool is_set) {
  (is_set ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(widget, style);
}

void lz_widget_set_label(void *widget, const char *label) {
  gtk_accessible_update_property(widget, GTK_ACCESSIBLE_PROPERTY_LABEL, label, -1);
}

void lz_widget_empty(void *parent) {
  for (GtkWidget *child; (child = gtk_widget_get_first_child(parent));)
    if (GTK_IS_LIST_BOX(parent))
      gtk_list_box_remove(parent, child);
    else
      gtk_widget_unparent(child);
}

void *lz_widget_listen(void *widget, void *controller, const char *signal, GCallback handler,
                       void *self) {
  g_signal_connect_swapped(controller, signal, handler, self);
  gtk_widget_add_controller(widget, controller);
  return controller;
}

void lz_action_add(GActionMap *actions, const char *name, GCallback handler, void *self) {
  g_autoptr(GSimpleAction) action = g_simple_action_new(name, NULL);
  g_signal_connect_object(action, "activate", handler, self, G_CONNECT_SWAPPED);
  g_action_map_add_action(actions, G_ACTION(action));
}

void lz_show_error(GtkWindow *parent, const char *heading, const char *message) {
  GtkWidget *dialog = adw_message_dialog_new(parent, heading, message);
  adw_message_dialog_add_response(ADW_MESSAGE_DIALOG(dialog), "close", _("_Close"));
  gtk_window_set_application(GTK_WINDOW(dialog), GTK_APPLICATION(g_application_get_default()));
  gtk_window_present(GTK_WINDOW(dialog));
}
