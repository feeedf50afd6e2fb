#include "ui/app/welcome/welcome.h"

#include "engine/document/problem.h"
#include "ui/app/examples.h"
#include "ui/app/lessons.h"
#include "ui/app/recent.h"
#include "ui/app/welcome/shelf.h"
#include "ui/app/welcome/thumbnails.h"
#include "ui/app/widgets.h"

enum { MAX_RECENT = 8 };

struct _LzWelcome {
  AdwApplicationWindow parent;
  /* template */
  GtkSearchEntry *search;
  GtkBox *shelves;
  GtkWidget *ways, *nothing;
  GtkActionable *next_lesson;
  GtkLabel *next_lesson_title;
  /* owned */
  const LzThumbnails *thumbnails;
  GCancellable *cancellable;
};

G_DEFINE_FINAL_TYPE(LzWelcome, lz_welcome, ADW_TYPE_APPLICATION_WINDOW)

static LzShelf *add_shelf(LzWelcome *self, const char *heading) {
  LzShelf *shelf = lz_shelf_new(heading);
  gtk_box_append(self->shelves, GTK_WIDGET(shelf));
  return shelf;
}

/* All are as wide as a thumbnail, so that the shelves have the same columns. */
static GtkWidget *caption_new(const char *text, const char *style) {
  GtkWidget *label = lz_label_new(lz_markup_plain(text), style, false);
  g_object_set(label, "max-width-chars", 1, "width-request", LZ_THUMBNAIL_WIDTH, NULL);
  return label;
}

static void describe(GtkWidget *button, const char *name, const char *title, const char *about) {
  g_object_set(button, "name", name, "tooltip-text",
               *about ? lz_text("%s\n%s", title, about) : title, NULL);
  lz_widget_set_label(button, title);
}

static void add_recent(LzShelf *shelf) {
  g_autoptr(GPtrArray) files = lz_recent_list();
  for (guint i = 0; i < MIN(files->len, MAX_RECENT); i++) {
    GtkRecentInfo *info = files->pdata[i];
    g_autofree char *path = gtk_recent_info_get_uri_display(info);
    const char *name = gtk_recent_info_get_display_name(info);
    describe(lz_shelf_add(shelf, caption_new(name, "body"), name, "app.open-file",
                          g_variant_new_string(gtk_recent_info_get_uri(info))),
             lz_text("recent-%s", name), name, path ? path : "");
  }
}

/* The way in is the first lesson that is under way; or else the first that is not finished; or else
 * the very first. */
static void add_lessons(LzWelcome *self, LzShelf *shelf) {
  const LzCourse *course = lz_course_list();
  const LzCourseItem *begun = NULL, *next = NULL;
  for (size_t i = 0; i < course->n; i++) {
    const LzCourseItem *item = course->at[i];
    const char *title = lz_text("%s%zu. %s",
                                item->is_finished ? "✓ "
                                : item->step > 0  ? "◐ "
                                                  : "",
                                i + 1, item->lesson->title);
    GtkWidget *label = caption_new(title, "body");
    g_object_set(label, "wrap", TRUE, "lines", 2, NULL);
    describe(lz_shelf_add(shelf, label, lz_text("%s %s", title, item->lesson->summary),
                          "app.lesson", g_variant_new_string(item->name)),
             lz_text("lesson-%zu", i + 1), title, item->lesson->summary);
    begun = begun || item->is_finished || item->step == 0 ? begun : item;
    next = next || item->is_finished ? next : item;
  }
  next = begun ? begun : next ? next : course->at[0];
  gtk_actionable_set_action_target(self->next_lesson, "s", next->name);
  gtk_actionable_set_action_name(self->next_lesson, "app.lesson");
  gtk_label_set_text(self->next_lesson_title, next->lesson->title);
}

/* `title` is NULL for the entries' own names. */
static void add_examples(LzWelcome *self, LzShelf *shelf, const char *file, const char *title) {
  g_autoptr(LzDocument) document = lz_example_open(file);
  for (guint i = 0; i < lz_document_entries(document)->n; i++) {
    const LzEntry *entry = lz_document_entries(document)->at[i];
    const char *name = title ? title : _(entry->name),
               *about = *entry->description ? _(entry->description) : "";
    GtkWidget *picture = g_object_new(GTK_TYPE_DRAWING_AREA, "content-width", LZ_THUMBNAIL_WIDTH,
                                      "content-height", LZ_THUMBNAIL_HEIGHT, "halign",
                                      GTK_ALIGN_CENTER, NULL),
              *label = caption_new(name, "caption"),
              *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6);
    gtk_label_set_xalign(GTK_LABEL(label), 0.5F);
    gtk_box_append(GTK_BOX(box), picture);
    gtk_box_append(GTK_BOX(box), label);
    describe(lz_shelf_add(shelf, box,
                          lz_text("%s %s %s %s", name, about, entry->name, lz_problem_text(entry)),
                          "app.example", g_variant_new("(su)", file, i)),
             lz_text("example-%s", name), name, about);
    LZ_SET(
        self->thumbnails,
        lz_thumbnails_add(self->thumbnails, lz_thumbnail_new(entry, lz_document_view(document, i),
                                                             GTK_DRAWING_AREA(picture))));
  }
}

static void stop_drawing(LzWelcome *self) {
  g_cancellable_cancel(self->cancellable);
  g_clear_object(&self->cancellable);
}

static void draw_thumbnails(LzWelcome *self) {
  stop_drawing(self);
  self->cancellable = g_cancellable_new();
  lz_thumbnails_draw(self->thumbnails, lz_is_dark(), self->cancellable);
}

/* Returns the first button that is left, or NULL. */
static GtkWidget *search(LzWelcome *self) {
  const char *query = gtk_editable_get_text(GTK_EDITABLE(self->search));
  GtkWidget *first = NULL;
  for (GtkWidget *shelf = gtk_widget_get_first_child(GTK_WIDGET(self->shelves)); shelf;
       shelf = gtk_widget_get_next_sibling(shelf)) {
    GtkWidget *found = lz_shelf_search(LZ_SHELF(shelf), query);
    first = first ? first : found;
  }
  gtk_widget_set_visible(self->ways, !*query);
  gtk_widget_set_visible(self->nothing, !first);
  return *query ? first : NULL;
}

static void on_search_changed(LzWelcome *self) {
  gtk_widget_grab_focus(GTK_WIDGET(self->search));
  search(self);
}

static void on_search_entered(LzWelcome *self) {
  GtkWidget *first = search(self);
  if (first)
    gtk_widget_activate(first);
}

static void on_search_stopped(GtkEditable *search) {
  gtk_editable_set_text(search, "");
}

static void dispose(GObject *object) {
  LzWelcome *self = LZ_WELCOME(object);
  stop_drawing(self);
  LZ_SET(self->thumbnails, NULL);
  G_OBJECT_CLASS(lz_welcome_parent_class)->dispose(object);
}

static void lz_welcome_class_init(LzWelcomeClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  gtk_widget_class_set_template_from_resource(widget, "/app/lozenge/Lozenge/welcome.ui");
  gtk_widget_class_bind_template_child(widget, LzWelcome, search);
  gtk_widget_class_bind_template_child(widget, LzWelcome, shelves);
  gtk_widget_class_bind_template_child(widget, LzWelcome, ways);
  gtk_widget_class_bind_template_child(widget, LzWelcome, nothing);
  gtk_widget_class_bind_template_child(widget, LzWelcome, next_lesson);
  gtk_widget_class_bind_template_child(widget, LzWelcome, next_lesson_title);
  gtk_widget_class_bind_template_callback(widget, on_search_changed);
  gtk_widget_class_bind_template_callback(widget, on_search_entered);
  gtk_widget_class_bind_template_callback(widget, on_search_stopped);
  gtk_widget_class_add_binding_action(widget, GDK_KEY_w, GDK_CONTROL_MASK, "window.close", NULL);
}

static void lz_welcome_init(LzWelcome *self) {
  LZ_POOL;
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_search_entry_set_key_capture_widget(self->search, GTK_WIDGET(self));
  LZ_SET(self->thumbnails, lz_thumbnails_empty());
  add_recent(add_shelf(self, _("Recent Files")));
  add_examples(self, add_shelf(self, _("Classic Systems")), "classics.loz", NULL);
  add_lessons(self, add_shelf(self, _("Lessons")));
  LzShelf *claims = add_shelf(self, _("Claims and Proofs"));
  add_examples(self, claims, "first-proof.loz", _("A first proof"));
  add_examples(self, claims, "functions.loz", NULL);
  add_examples(self, claims, "questions.loz", NULL);
  add_examples(self, add_shelf(self, _("From Tan and Platzer’s Article")), "article.loz", NULL);
  draw_thumbnails(self);
  lz_widget_follow_style(self, G_CALLBACK(draw_thumbnails));
}

GtkWindow *lz_welcome_new(GtkApplication *application) {
  return g_object_new(LZ_TYPE_WELCOME, "application", application, NULL);
}
