/* The module that drawing.h describes. */
#include "ui/cli/drawing.h"
#include "ui/plot/export.h"
#include "ui/plot/page.h"

static LzExit plot(const LzOptions *options) {
  if (!options->out)
    return lz_cli_complain(NULL, _("plot needs a file to write, as in -o portrait.png"));
  g_autoptr(LzDocument) document = lz_cli_open(options);
  size_t i = 0;
  if (!document || !lz_cli_choose_one(options, document, &i))
    return LZ_EXIT_BAD_INPUT;
  const LzEntry *entry = lz_document_entries(document)->at[i];
  g_autoptr(GError) error = NULL;
  const LzScene *scene =
      lz_scene_new(lz_subject_new(entry, NULL, NULL), lz_document_view(document, i), NULL, &error);
  if (!scene)
    return lz_cli_complain(options->file, "%s", error->message);
  const LzCanvas canvas = lz_export_canvas(scene->view);
  const LzPicture picture = {scene, .map = lz_export_map(entry, scene, &canvas, NULL),
                             .sketch = lz_set_read(scene->view->sketch, entry, NULL),
                             .kept = lz_kept_sets(scene->view, entry)};
  return lz_plot_export(&picture, scene->view, options->out, NULL, &error)
             ? LZ_EXIT_SUCCESS
             : lz_cli_complain(options->out, "%s", error->message);
}

/* The box stands for the start, so the entry's own is left out, with its orbits. */
static bool draw_map(const LzEntry *entry, const LzView *view, const LzMapPicture *cells,
                     const char *path, GError **error) {
  LzView shown = *view;
  shown.toggled =
      (shown.toggled | 1U << LZ_LAYER_MAP | 1U << LZ_LAYER_ORBITS) & ~(1U << LZ_LAYER_DISC);
  const LzScene *whole =
      lz_scene_new(lz_subject_new(entry, NULL, NULL), lz_view_new(&shown), NULL, error);
  if (!whole)
    return false;
  LzScene scene = *whole;
  scene.layers[LZ_ROLE_START].shape = NULL;
  scene.layers[LZ_ROLE_START].formula = NULL;
  const LzPicture picture = {&scene, .map = lz_proved_map_new((LzProvedMap){cells})};
  return lz_plot_export(&picture, scene.view, path, NULL, error);
}

static bool can_write(const char *path, GError **error) {
  return lz_image_format_of(path, &(LzImageFormat){LZ_PNG}, error);
}

const LzDrawing lz_drawing = {plot, &lz_html_format, draw_map, can_write};
