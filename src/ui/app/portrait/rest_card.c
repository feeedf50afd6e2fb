#include "ui/app/portrait/rest_card.h"

#include "ui/app/widgets.h"

static void add_line(GtkBox *card, const char *text, const char *style) {
  GtkWidget *label = lz_label_new(lz_markup_plain(text), style, true);
  gtk_label_set_max_width_chars(GTK_LABEL(label), 44);
  gtk_box_append(card, label);
}

GtkWidget *lz_rest_card_new(const LzRestFacts *facts) {
  GtkBox *card = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 4,
                              "name", "equilibrium", "focusable", TRUE, NULL);
  gtk_widget_add_css_class(GTK_WIDGET(card), "portrait-card");
  add_line(card, facts->title, "heading");
  add_line(card, facts->place, "body");
  LZ_EACH (mode, facts->modes)
    add_line(card, mode, "body");
  add_line(card, facts->note, "dim-label");
  return GTK_WIDGET(card);
}
