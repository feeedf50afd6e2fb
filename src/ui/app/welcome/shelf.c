#include "ui/app/welcome/shelf.h"

#include "ui/app/widgets.h"

struct _LzShelf {
  GtkBox parent;
  /* borrowed */
  GtkFlowBox *grid;
  const char *heading;
};

G_DEFINE_FINAL_TYPE(LzShelf, lz_shelf, GTK_TYPE_BOX)

static void lz_shelf_class_init(LzShelfClass *class G_GNUC_UNUSED) {
}

static void lz_shelf_init(LzShelf *self G_GNUC_UNUSED) {
}

LzShelf *lz_shelf_new(const char *heading) {
  LZ_POOL;
  LzShelf *self = g_object_new(LZ_TYPE_SHELF, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 6,
                               "visible", FALSE, NULL);
  self->grid = g_object_new(GTK_TYPE_FLOW_BOX, "selection-mode", GTK_SELECTION_NONE, "homogeneous",
                            TRUE, "max-children-per-line", 12, "halign", GTK_ALIGN_START, NULL);
  self->heading = heading;
  lz_widget_set_label(self->grid, heading);
  gtk_box_append(GTK_BOX(self), lz_label_new(lz_markup_plain(heading), "heading", true));
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->grid));
  return self;
}

GtkWidget *lz_shelf_add(LzShelf *self, GtkWidget *content, const char *words, const char *action,
                        GVariant *target) {
  GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", content, "css-classes",
                                   (const char *const[]){"card", "example", NULL}, "action-target",
                                   target, "action-name", action, NULL);
  gtk_flow_box_append(self->grid, button);
  GtkWidget *cell = gtk_widget_get_parent(button);
  gtk_widget_set_focusable(cell, FALSE);
  g_object_set_data_full(G_OBJECT(cell), "words", g_strconcat(words, " ", self->heading, NULL),
                         g_free);
  gtk_widget_set_visible(GTK_WIDGET(self), TRUE);
  return button;
}

GtkWidget *lz_shelf_search(LzShelf *self, const char *query) {
  GtkWidget *first = NULL;
  for (GtkWidget *cell = gtk_widget_get_last_child(GTK_WIDGET(self->grid)); cell;
       cell = gtk_widget_get_prev_sibling(cell)) {
    const bool matches =
        g_str_match_string(query, g_object_get_data(G_OBJECT(cell), "words"), TRUE);
    gtk_widget_set_visible(cell, matches);
    first = matches ? gtk_widget_get_first_child(cell) : first;
  }
  gtk_widget_set_visible(GTK_WIDGET(self), first != NULL);
  return first;
}
