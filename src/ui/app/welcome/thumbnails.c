#include "ui/app/welcome/thumbnails.h"

#include "ui/plot/portrait.h"
#include "ui/plot/scene.h"

/* At twice the size, so that lines and arrows come out fine. */
enum { WIDTH = 2 * LZ_THUMBNAIL_WIDTH, HEIGHT = 2 * LZ_THUMBNAIL_HEIGHT };

struct LzThumbnail {
  const LzEntry *entry;
  const LzView *view;
  GtkDrawingArea *area;
};

const LzThumbnail *lz_thumbnail_new(const LzEntry *entry, const LzView *view,
                                    GtkDrawingArea *area) {
  LzThumbnail *thumbnail = LZ_NEW(LzThumbnail);
  *thumbnail = (LzThumbnail){LZ_HOLD(thumbnail, entry), LZ_HOLD(thumbnail, view), area};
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
  g_task_return_pointer(task, image, (GDestroyNotify)cairo_surface_destroy);
}

static void paint(GtkDrawingArea *area G_GNUC_UNUSED, cairo_t *cr, int width, int height,
                  void *image) {
  cairo_scale(cr, (double)width / WIDTH, (double)height / HEIGHT);
  cairo_set_source_surface(cr, image, 0, 0);
  cairo_paint(cr);
}

static void start(Turn fields, GCancellable *cancellable);

static void on_drawn(GObject *source G_GNUC_UNUSED, GAsyncResult *result, void *data) {
  const Turn *turn = data;
  cairo_surface_t *image = g_task_propagate_pointer(G_TASK(result), NULL);
  if (!image)
    return;
  /* Unlike a GtkPicture, it takes an image without having the whole page laid out again. */
  gtk_drawing_area_set_draw_func(turn->all->at[turn->i]->area, paint, image,
                                 (GDestroyNotify)cairo_surface_destroy);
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
