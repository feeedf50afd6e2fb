#include "ui/app/portrait/rest_card.h"

#include "ui/app/widgets.h"

static void add_line(GtkBox *card, const char *text, const char *style) {
  GtkWidget *label = lz_label_new(lz_markup_plain(text), style, true);
  gtk_label_set_max_width_chars(GTK_LABEL(label), 44);
  gtk_box_append(card, label);
}

static void on_asked(GtkWidget *button, LzSession *session) {
  LZ_POOL;
  const char *point = lz_text("%s", (const char *)g_object_get_data(G_OBJECT(button), "point")),
             *parameters =
                 lz_text("%s", (const char *)g_object_get_data(G_OBJECT(button), "parameters"));
  gtk_popover_popdown(GTK_POPOVER(gtk_widget_get_ancestor(button, GTK_TYPE_POPOVER)));
  lz_session_ask_stability(session, point, parameters);
}

static void add_question(GtkBox *card, LzSession *session, const LzRestFacts *facts) {
  if (!facts->point) {
    add_line(card, _("To ask whether it is stable, choose “stable at” and type the point exactly."),
             "dim-label");
    return;
  }
  GtkWidget *button =
      g_object_new(GTK_TYPE_BUTTON, "name", "ask-stability", "label",
                   _("Prove or Refute Stability"), "halign", GTK_ALIGN_START, "tooltip-text",
                   lz_text(_("Asks it for %s, in a new entry"), facts->point), NULL);
  g_object_set_data_full(G_OBJECT(button), "point", g_strdup(facts->point), g_free);
  g_object_set_data_full(G_OBJECT(button), "parameters", g_strdup(facts->parameters), g_free);
  g_signal_connect_object(button, "clicked", G_CALLBACK(on_asked), session, G_CONNECT_DEFAULT);
  gtk_box_append(card, button);
}

GtkWidget *lz_rest_card_new(LzSession *session, const LzRestFacts *facts) {
  GtkBox *card = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 4,
                              "name", "equilibrium", "focusable", TRUE, NULL);
  gtk_widget_add_css_class(GTK_WIDGET(card), "portrait-card");
  add_line(card, facts->title, "heading");
  add_line(card, facts->place, "body");
  LZ_EACH (mode, facts->modes)
    add_line(card, mode, "body");
  add_line(card, facts->note, "dim-label");
  if (lz_session_can_ask(session))
    add_question(card, session, facts);
  return GTK_WIDGET(card);
}
