#include "ui/app/ways_row.h"

#include "ui/app/widgets.h"

enum { MOST = 6 };

/* The buttons stay while their texts change, so that none goes from under the pointer. */
struct _LzWaysRow {
  AdwBin parent;
  /* borrowed */
  struct {
    GtkWidget *button;
    GtkLabel *title, *effect, *outlook;
  } slots[MOST];
  /* owned */
  LzSession *session;
  const LzWays *shown;
};

G_DEFINE_FINAL_TYPE(LzWaysRow, lz_ways_row, ADW_TYPE_BIN)

static void show_way(LzWaysRow *self, size_t i, const LzWay *way) {
  const char *outlook = way->outlook == LZ_PROVED    ? _("That claim is proved.")
                        : way->outlook == LZ_REFUTED ? _("That claim is refuted.")
                                                     : NULL,
             *about = outlook ? lz_text("%s %s", way->effect, outlook) : way->effect;
  lz_label_show(self->slots[i].title, way->title);
  lz_label_show(self->slots[i].effect, way->effect);
  lz_label_show(self->slots[i].outlook, outlook ? outlook : "");
  lz_widget_set_style(self->slots[i].outlook, "success", way->outlook == LZ_PROVED);
  lz_widget_set_style(self->slots[i].outlook, "error", way->outlook == LZ_REFUTED);
  g_object_set(self->slots[i].button, "name", lz_text("way-%s", way->name), "tooltip-text", about,
               NULL);
  lz_widget_set_label(self->slots[i].button, lz_text("%s. %s", way->title, about));
}

static void on_changed(LzWaysRow *self) {
  LZ_POOL;
  const LzWays *ways = lz_session_ways(self->session);
  gtk_widget_set_visible(GTK_WIDGET(self), ways != NULL);
  if (ways == self->shown)
    return;
  LZ_SET(self->shown, ways);
  for (size_t i = 0; ways && i < MOST; i++) {
    gtk_widget_set_visible(self->slots[i].button, i < ways->n);
    if (i < ways->n)
      show_way(self, i, ways->at[i]);
  }
}

static void on_clicked(LzWaysRow *self, GtkWidget *button) {
  LZ_POOL;
  size_t i = 0;
  while (self->slots[i].button != button)
    i++;
  /* A key activates a button only after a moment, in which the ways may have gone. */
  if (!self->shown || i >= self->shown->n)
    return;
  const LzWay *way = lz_pooled(self->shown->at[i]);
  if (way->kind == LZ_WAY_DRAWS)
    gtk_widget_activate_action(button, "draw.tool", "s", "disc");
  else
    lz_session_take_way(self->session, way);
}

static void dispose(GObject *object) {
  LzWaysRow *self = LZ_WAYS_ROW(object);
  g_clear_object(&self->session);
  LZ_SET(self->shown, NULL);
  G_OBJECT_CLASS(lz_ways_row_parent_class)->dispose(object);
}

static void lz_ways_row_class_init(LzWaysRowClass *class) {
  G_OBJECT_CLASS(class)->dispose = dispose;
}

static GtkLabel *add_line(GtkWidget *column, const char *style, int lines) {
  GtkWidget *label = lz_label_new("", style, false);
  g_object_set(label, "wrap", lines > 1, "lines", lines, "max-width-chars", 40, NULL);
  gtk_box_append(GTK_BOX(column), label);
  return GTK_LABEL(label);
}

static void lz_ways_row_init(LzWaysRow *self) {
  GtkWidget *row = g_object_new(GTK_TYPE_BOX, "spacing", 6, "homogeneous", TRUE, "halign",
                                GTK_ALIGN_START, NULL);
  gtk_widget_add_css_class(row, "ways");
  adw_bin_set_child(ADW_BIN(self), row);
  for (size_t i = 0; i < MOST; i++) {
    GtkWidget *column = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    self->slots[i].title = add_line(column, "caption-heading", 2);
    self->slots[i].effect = add_line(column, "caption", 3);
    self->slots[i].outlook = add_line(column, "caption", 2);
    self->slots[i].button = g_object_new(GTK_TYPE_BUTTON, "child", column, NULL);
    g_signal_connect_swapped(self->slots[i].button, "clicked", G_CALLBACK(on_clicked), self);
    gtk_box_append(GTK_BOX(row), self->slots[i].button);
  }
}

void lz_ways_row_set_session(LzWaysRow *self, LzSession *session) {
  g_set_object(&self->session, session);
  lz_session_watch(session, self, G_CALLBACK(on_changed));
}
