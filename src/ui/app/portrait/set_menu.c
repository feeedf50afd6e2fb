#include "ui/app/portrait/set_menu.h"

#include "ui/app/widgets.h"

static size_t number_of(void *widget) {
  return GPOINTER_TO_SIZE(g_object_get_data(widget, "number"));
}

static void close_menu(GtkWidget *widget) {
  gtk_popover_popdown(GTK_POPOVER(gtk_widget_get_ancestor(widget, GTK_TYPE_POPOVER)));
}

static void on_renamed(GtkEditable *field, LzSession *session) {
  lz_widget_set_style(
      field, "error",
      !lz_session_rename_set(session, number_of(field), gtk_editable_get_text(field)));
}

static void on_taken(GtkWidget *button, LzSession *session) {
  close_menu(button);
  lz_session_take_set(session, number_of(button));
}

static void on_removed(GtkWidget *button, LzSession *session) {
  close_menu(button);
  lz_session_remove_set(session, number_of(button));
}

static void add_part(GtkBox *row, GtkWidget *part, const char *label, const char *signal,
                     GCallback handler, LzSession *session) {
  g_object_set_data(G_OBJECT(part), "number", g_object_get_data(G_OBJECT(row), "number"));
  gtk_widget_set_tooltip_text(part, label);
  lz_widget_set_label(part, label);
  g_signal_connect_object(part, signal, handler, session, 0);
  gtk_box_append(row, part);
}

static GtkWidget *icon_button_new(const char *icon, const char *name) {
  return g_object_new(GTK_TYPE_BUTTON, "icon-name", icon, "has-frame", FALSE, "name", name, NULL);
}

static GtkWidget *row_new(LzSession *session, const LzNamedSet *set, size_t number) {
  GtkBox *row = g_object_new(GTK_TYPE_BOX, "spacing", 6, NULL);
  g_object_set_data(G_OBJECT(row), "number", GSIZE_TO_POINTER(number));
  add_part(row,
           g_object_new(GTK_TYPE_ENTRY, "text", set->name, "width-chars", 7, "max-width-chars", 7,
                        "max-length", 24, "name", lz_text("set-name-%zu", number + 1), NULL),
           _("The name of the set"), "changed", G_CALLBACK(on_renamed), session);
  GtkWidget *formula = lz_label_new(lz_markup_plain(set->text), "body", false);
  g_object_set(formula, "hexpand", TRUE, "max-width-chars", 30, "tooltip-text", set->text, NULL);
  gtk_box_append(row, formula);
  add_part(row, icon_button_new("document-edit-symbolic", lz_text("take-set-%zu", number + 1)),
           _("Change or Use This Set"), "clicked", G_CALLBACK(on_taken), session);
  add_part(row, icon_button_new("user-trash-symbolic", lz_text("remove-set-%zu", number + 1)),
           _("Remove This Set"), "clicked", G_CALLBACK(on_removed), session);
  return GTK_WIDGET(row);
}

GtkWidget *lz_set_menu_new(LzSession *session) {
  LZ_POOL;
  const LzNamedSets *sets =
      lz_document_view(lz_session_document(session), lz_session_entry_number(session))->sets;
  GtkBox *card =
      g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 6, NULL);
  gtk_widget_add_css_class(GTK_WIDGET(card), "portrait-card");
  GtkWidget *help = lz_label_new(
      lz_markup_plain(
          _("Keep a set to draw another. A proof can pass through several, in the order in "
            "which solutions meet them.")),
      "dim-label", true);
  gtk_label_set_max_width_chars(GTK_LABEL(help), 40);
  gtk_box_append(card, lz_menu_button_new(_("_Keep the Drawn Set"), "draw.keep"));
  gtk_box_append(card, help);
  for (size_t i = 0; i < sets->n; i++)
    gtk_box_append(card, row_new(session, sets->at[i], i));
  return lz_scroller_new(GTK_WIDGET(card));
}
