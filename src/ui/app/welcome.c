#include "ui/app/welcome.h"

#include "ui/app/examples.h"
#include "ui/app/lessons.h"
#include "ui/app/widgets.h"
#include "ui/plot/portrait.h"

enum { WIDTH = 196, HEIGHT = 140, MAX_RECENT = 8 };

struct _LzWelcome {
  AdwApplicationWindow parent;
  /* template */
  GtkFlowBox *gallery, *recent, *lessons;
  GtkWidget *recent_part;
  /* owned */
  GCancellable *cancellable;
};

G_DEFINE_FINAL_TYPE(LzWelcome, lz_welcome, ADW_TYPE_APPLICATION_WINDOW)

/* A value. One is drawn at a time, and then the next. */
typedef struct Thumbnail {
  const LzEntry *entry;
  bool is_dark;
  GtkPicture *picture; /* borrowed, until the work is cancelled */
  const struct Thumbnail *next;
} Thumbnail;

/* At twice the size, so that lines and arrows come out fine. */
static void draw_thumbnail(GTask *task, void *source G_GNUC_UNUSED, void *data,
                           GCancellable *cancellable) {
  LZ_POOL;
  const Thumbnail *thumbnail = data;
  const LzScene *scene = lz_scene_new(lz_subject_new(thumbnail->entry, NULL, NULL),
                                      lz_view_new(&(const LzView){0}), cancellable, NULL);
  cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, 2 * WIDTH, 2 * HEIGHT);
  cairo_t *cr = cairo_create(image);
  if (scene)
    lz_portrait_draw_ground(
        &(const LzPicture){scene},
        &(const LzCanvas){scene->view, 2 * WIDTH, 2 * HEIGHT, thumbnail->is_dark}, cr);
  cairo_destroy(cr);
  cairo_surface_flush(image);
  const gsize stride = (gsize)cairo_image_surface_get_stride(image);
  g_autoptr(GBytes) pixels = g_bytes_new(cairo_image_surface_get_data(image), stride * 2 * HEIGHT);
  cairo_surface_destroy(image);
  g_task_return_pointer(
      task, gdk_memory_texture_new(2 * WIDTH, 2 * HEIGHT, GDK_MEMORY_DEFAULT, pixels, stride),
      g_object_unref);
}

static void start_thumbnail(const Thumbnail *thumbnail, GCancellable *cancellable);

static void on_drawn(GObject *source G_GNUC_UNUSED, GAsyncResult *result, void *data) {
  const Thumbnail *thumbnail = data;
  g_autoptr(GdkPaintable) texture = g_task_propagate_pointer(G_TASK(result), NULL);
  if (!texture)
    return;
  gtk_picture_set_paintable(thumbnail->picture, texture);
  start_thumbnail(thumbnail->next, g_task_get_cancellable(G_TASK(result)));
}

static void start_thumbnail(const Thumbnail *thumbnail, GCancellable *cancellable) {
  if (!thumbnail)
    return;
  g_autoptr(GTask) task = g_task_new(NULL, cancellable, on_drawn, (void *)thumbnail);
  g_task_set_task_data(task, lz_value_ref(thumbnail), (GDestroyNotify)lz_unref);
  g_task_run_in_thread(task, draw_thumbnail);
}

static GtkWidget *add_button(GtkFlowBox *box, GtkWidget *content, const char *name,
                             const char *title) {
  GtkWidget *button =
      g_object_new(GTK_TYPE_BUTTON, "child", content, "tooltip-text", title, "name", name,
                   "css-classes", (const char *const[]){"card", "example", NULL}, NULL);
  lz_widget_set_label(button, title ? title : "");
  gtk_flow_box_append(box, button);
  gtk_widget_set_focusable(gtk_widget_get_parent(button), FALSE);
  return button;
}

static GtkPicture *add_example(LzWelcome *self, const char *file, guint number, const char *title) {
  GtkPicture *picture = g_object_new(GTK_TYPE_PICTURE, "alternative-text", title, NULL);
  GtkWidget *frame = g_object_new(GTK_TYPE_OVERLAY, "width-request", WIDTH, "height-request",
                                  HEIGHT, "halign", GTK_ALIGN_CENTER, NULL),
            *label = lz_label_new(lz_markup_plain(title), "caption", false),
            *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6);
  gtk_overlay_add_overlay(GTK_OVERLAY(frame), GTK_WIDGET(picture));
  g_object_set(label, "xalign", 0.5F, "max-width-chars", 1, NULL);
  gtk_box_append(GTK_BOX(box), frame);
  gtk_box_append(GTK_BOX(box), label);
  GtkWidget *button = add_button(self->gallery, box, lz_text("example-%s", title), title);
  gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "(su)", file, number);
  gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "app.example");
  return picture;
}

static void stop(LzWelcome *self) {
  g_cancellable_cancel(self->cancellable);
  g_clear_object(&self->cancellable);
}

static void fill_gallery(LzWelcome *self) {
  static const char *const files[] = {"first-proof.loz", "functions.loz", "article.loz"};
  LZ_POOL;
  stop(self);
  for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(self->gallery)));)
    gtk_flow_box_remove(self->gallery, child);
  Thumbnail *first = NULL, *last = NULL;
  for (size_t f = 0; f < G_N_ELEMENTS(files); f++) {
    g_autoptr(LzDocument) document = lz_example_open(files[f]);
    for (guint i = 0; document && i < lz_document_entries(document)->n; i++) {
      const LzEntry *entry = lz_document_entries(document)->at[i];
      if (entry->problem)
        continue;
      Thumbnail *thumbnail = LZ_NEW(Thumbnail);
      *thumbnail =
          (Thumbnail){LZ_HOLD(thumbnail, entry), lz_is_dark(),
                      add_example(self, files[f], i, f == 0 ? _("A first proof") : _(entry->name))};
      if (last)
        last->next = LZ_HOLD(last, thumbnail);
      first = first ? first : thumbnail;
      last = thumbnail;
    }
  }
  self->cancellable = g_cancellable_new();
  start_thumbnail(first, self->cancellable);
}

static int newest_first(const void *a, const void *b) {
  return g_date_time_compare(gtk_recent_info_get_modified((GtkRecentInfo *)b),
                             gtk_recent_info_get_modified((GtkRecentInfo *)a));
}

static void fill_recent(LzWelcome *self) {
  LZ_POOL;
  GList *items =
      g_list_sort(gtk_recent_manager_get_items(gtk_recent_manager_get_default()), newest_first);
  int n = 0;
  for (const GList *item = items; item && n < MAX_RECENT; item = item->next) {
    GtkRecentInfo *info = item->data;
    if (!gtk_recent_info_has_application(info, "Lozenge") || !gtk_recent_info_exists(info))
      continue;
    g_autofree char *path = gtk_recent_info_get_uri_display(info);
    const char *name = gtk_recent_info_get_display_name(info);
    GtkWidget *label = lz_label_new(lz_markup_plain(name), "body", false),
              *button = add_button(self->recent, label, lz_text("recent-%s", name), path);
    gtk_label_set_max_width_chars(GTK_LABEL(label), 18);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "s", gtk_recent_info_get_uri(info));
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "app.open-file");
    n++;
  }
  gtk_widget_set_visible(self->recent_part, n > 0);
  g_list_free_full(items, (GDestroyNotify)gtk_recent_info_unref);
}

static void dispose(GObject *object) {
  stop(LZ_WELCOME(object));
  G_OBJECT_CLASS(lz_welcome_parent_class)->dispose(object);
}

static void lz_welcome_class_init(LzWelcomeClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  gtk_widget_class_set_template_from_resource(widget, "/app/lozenge/Lozenge/welcome.ui");
  gtk_widget_class_bind_template_child(widget, LzWelcome, gallery);
  gtk_widget_class_bind_template_child(widget, LzWelcome, recent);
  gtk_widget_class_bind_template_child(widget, LzWelcome, lessons);
  gtk_widget_class_bind_template_child(widget, LzWelcome, recent_part);
  gtk_widget_class_add_binding_action(widget, GDK_KEY_w, GDK_CONTROL_MASK, "window.close", NULL);
}

static void lz_welcome_init(LzWelcome *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  fill_recent(self);
  lz_lessons_list(self->lessons);
  fill_gallery(self);
  lz_widget_follow_style(self, G_CALLBACK(fill_gallery));
}

GtkWindow *lz_welcome_new(GtkApplication *application) {
  return g_object_new(LZ_TYPE_WELCOME, "application", application, NULL);
}
