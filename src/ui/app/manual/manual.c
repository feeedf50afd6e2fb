#include "ui/app/manual/manual.h"

#include "ui/app/manual/page.h"
#include "ui/app/widgets.h"

/* In the order of reading. Any other page is reached by links. */
static const char *const contents[] = {
    "tutorial.md",     "exploring.md", "questions.md", "map.md",       "window.md",
    "explanations.md", "lessons.md",   "input.md",     "functions.md", "xppaut.md",
    "rules.md",        "search.md",    "cli.md",       "formats.md",   "trust.md"};

enum { HEADROOM = 14 };

struct _LzManual {
  AdwWindow parent;
  /* template */
  GtkListBox *contents;
  GtkScrolledWindow *scroller;
  GtkBox *blocks;
  /* borrowed */
  GtkWidget *sought; /* the heading to scroll to, once it has its place */
  /* owned */
  char *file;
};

G_DEFINE_FINAL_TYPE(LzManual, lz_manual, ADW_TYPE_WINDOW)

/* The link's label is replaced on the way, so that waits until the click has been dealt with. */
static void follow_link(void *data) {
  g_autoptr(LzManual) self = data;
  g_autofree char *place = g_object_steal_data(data, "link");
  if (place && gtk_window_get_application(GTK_WINDOW(self)))
    lz_manual_show(gtk_window_get_application(GTK_WINDOW(self)), place);
}

static gboolean on_link(LzManual *self, const char *target) {
  if (strchr(target, ':'))
    return FALSE;
  g_object_set_data_full(G_OBJECT(self), "link",
                         g_strconcat(*target == '#' ? self->file : "", target, NULL), g_free);
  g_idle_add_once(follow_link, g_object_ref(self));
  return TRUE;
}

static GtkWidget *cell_new(LzManual *self, const char *markup, const char *style) {
  GtkWidget *label = lz_label_new(markup, style, true);
  g_object_set(label, "selectable", TRUE, "focusable", FALSE, "yalign", 0.0F, NULL);
  g_signal_connect_swapped(label, "activate-link", G_CALLBACK(on_link), self);
  return label;
}

static GtkWidget *grid_new(LzManual *self, const LzPageBlock *block) {
  enum { SHORT = 18 };
  const bool is_table = block->kind == LZ_BLOCK_TABLE;
  GtkWidget *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", is_table ? 0 : 8, NULL);
  for (size_t i = 0; block->columns > 0 && i < block->cells->n; i++) {
    GtkWidget *cell = cell_new(self, block->cells->at[i], is_table ? "manual-cell" : "manual-text");
    lz_widget_set_style(cell, "heading", is_table && i < block->columns);
    /* A column gets at least the room of its first words. */
    const int length = (int)g_utf8_strlen(gtk_label_get_text(GTK_LABEL(cell)), -1);
    g_object_set(cell, "width-chars", MIN(length, SHORT), "hexpand", length > 2 * SHORT, NULL);
    gtk_grid_attach(GTK_GRID(grid), cell, (int)(i % block->columns), (int)(i / block->columns), 1,
                    1);
  }
  return grid;
}

static GtkWidget *block_new(LzManual *self, const LzPageBlock *block) {
  if (block->kind == LZ_BLOCK_TABLE || block->kind == LZ_BLOCK_ITEM)
    return grid_new(self, block);
  GtkWidget *label = cell_new(self, block->cells->at[0],
                              block->is_title ? "title-1"
                              : block->anchor ? "title-3"
                                              : "manual-text");
  lz_widget_set_style(label, "manual-heading", block->anchor);
  lz_widget_set_style(label, "manual-code", block->kind == LZ_BLOCK_CODE);
  if (block->anchor)
    gtk_widget_set_name(label, lz_text("manual-%s", block->anchor));
  return label;
}

static gboolean scroll_to_sought(GtkWidget *widget, GdkFrameClock *clock G_GNUC_UNUSED,
                                 void *data G_GNUC_UNUSED) {
  LzManual *self = LZ_MANUAL(widget);
  double x = 0, y = 0;
  if (self->sought && gtk_widget_get_width(self->sought) == 0)
    return G_SOURCE_CONTINUE;
  if (self->sought &&
      gtk_widget_translate_coordinates(self->sought, GTK_WIDGET(self->blocks), 0, 0, &x, &y))
    gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), y - HEADROOM);
  self->sought = NULL;
  return G_SOURCE_REMOVE;
}

static void go_to(LzManual *self, const char *place) {
  LZ_POOL;
  const size_t length = strcspn(place, "#");
  const char *file = lz_text("%.*s", (int)length, place);
  const LzPage *page = lz_page_open(file);
  if (!page)
    return;
  g_free(self->file);
  self->file = g_strdup(file);
  gtk_list_box_unselect_all(self->contents);
  for (int i = 0; i < (int)G_N_ELEMENTS(contents); i++)
    if (g_str_equal(contents[i], file))
      gtk_list_box_select_row(self->contents, gtk_list_box_get_row_at_index(self->contents, i));
  lz_widget_empty(self->blocks);
  const size_t sought = (size_t)MAX(0, lz_page_find(page, place + length + (place[length] != 0)));
  for (size_t i = 0; i < page->n; i++) {
    GtkWidget *block = block_new(self, page->at[i]);
    gtk_box_append(self->blocks, block);
    self->sought = i == sought ? block : self->sought;
  }
  gtk_widget_add_tick_callback(GTK_WIDGET(self), scroll_to_sought, NULL, NULL);
}

static void on_page_chosen(LzManual *self, GtkListBoxRow *row) {
  go_to(self, contents[gtk_list_box_row_get_index(row)]);
}

static void finalize(GObject *object) {
  g_free(LZ_MANUAL(object)->file);
  G_OBJECT_CLASS(lz_manual_parent_class)->finalize(object);
}

static void lz_manual_class_init(LzManualClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = finalize;
  gtk_widget_class_set_template_from_resource(widget, "/app/lozenge/Lozenge/manual.ui");
  gtk_widget_class_bind_template_child(widget, LzManual, contents);
  gtk_widget_class_bind_template_child(widget, LzManual, scroller);
  gtk_widget_class_bind_template_child(widget, LzManual, blocks);
  gtk_widget_class_bind_template_callback(widget, on_page_chosen);
  gtk_widget_class_add_binding_action(widget, GDK_KEY_w, GDK_CONTROL_MASK, "window.close", NULL);
  gtk_widget_class_add_binding_action(widget, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void lz_manual_init(LzManual *self) {
  LZ_POOL;
  gtk_widget_init_template(GTK_WIDGET(self));
  for (size_t i = 0; i < G_N_ELEMENTS(contents); i++)
    gtk_list_box_append(self->contents,
                        lz_label_new(lz_page_open(contents[i])->at[0]->cells->at[0], "body", true));
}

void lz_manual_show(GtkApplication *application, const char *place) {
  const GList *item = gtk_application_get_windows(application);
  while (item && !LZ_IS_MANUAL(item->data))
    item = item->next;
  LzManual *self =
      item ? item->data : g_object_new(LZ_TYPE_MANUAL, "application", application, NULL);
  go_to(self, place);
  gtk_window_present(GTK_WINDOW(self));
}
