#include "ui/app/welcome/thumbnails.h"

#include "ui/plot/portrait.h"
#include "ui/plot/scene.h"

/* At twice the size, so that lines and arrows come out fine. */
enum { WIDTH = 2 * LZ_THUMBNAIL_WIDTH, HEIGHT = 2 * LZ_THUMBNAIL_HEIGHT };

struct LzThumbnail {
  const LzEntry *entry;
  const LzView *view;
  GtkPicture *picture;
};

const LzThumbnail *lz_thumbnail_new(const LzEntry *entry, const LzView *view, GtkPicture *picture) {
  LzThumbnail *thumbnail = LZ_NEW(LzThumbnail);
  *thumbnail = (LzThumbnail){LZ_HOLD(thumbnail, entry), LZ_HOLD(thumbnail, view), picture};
  return thumbnail;
}

typedef struct {
  const LzThumbnails *all;
  size_t i;
  bool is_dark;
} Turn;

static void draw(GTask *task, void *source G_GNUC_UNUSED, void *data, GCancellable *cancellable) {
  LZ_POOL;
  const Turn *turn = data;
  const LzThumbnail *thumbnail = turn->all->at[turn->i];
  const LzScene *scene = lz_scene_new(lz_subject_new(thumbnail->entry, NULL, NULL), thumbnail->view,
                                      cancellable, NULL);
  cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, WIDTH, HEIGHT);
  cairo_t *cr = cairo_create(image);
  if (scene)
    lz_portrait_draw_ground(&(const LzPicture){scene},
                            &(const LzCanvas){scene->view, WIDTH, HEIGHT, turn->is_dark}, cr);
  cairo_destroy(cr);
  cairo_surface_flush(image);
  const gsize stride = (gsize)cairo_image_surface_get_stride(image);
  g_autoptr(GBytes) pixels = g_bytes_new(cairo_image_surface_get_data(image), stride * HEIGHT);
  cairo_surface_destroy(image);
  g_task_return_pointer(task,
                        gdk_memory_texture_new(WIDTH, HEIGHT, GDK_MEMORY_DEFAULT, pixels, stride),
                        g_object_unref);
}

static void start(Turn fields, GCancellable *cancellable);

static void on_drawn(GObject *source G_GNUC_UNUSED, GAsyncResult *result, void *data) {
  const Turn *turn = data;
  g_autoptr(GdkPaintable) texture = g_task_propagate_pointer(G_TASK(result), NULL);
  if (!texture)
    return;
  gtk_picture_set_paintable(turn->all->at[turn->i]->picture, texture);
  start((Turn){turn->all, turn->i + 1, turn->is_dark}, g_task_get_cancellable(G_TASK(result)));
}

static void start(Turn fields, GCancellable *cancellable) {
  LZ_POOL;
  if (fields.i == fields.all->n)
    return;
  Turn *turn = LZ_NEW(Turn);
  *turn = fields;
  lz_value_hold(turn, turn->all);
  g_autoptr(GTask) task = g_task_new(NULL, cancellable, on_drawn, turn);
  g_task_set_task_data(task, lz_ref(turn), (GDestroyNotify)lz_unref);
  g_task_run_in_thread(task, draw);
}

void lz_thumbnails_draw(const LzThumbnails *thumbnails, bool is_dark, GCancellable *cancellable) {
  start((Turn){thumbnails, 0, is_dark}, cancellable);
}
