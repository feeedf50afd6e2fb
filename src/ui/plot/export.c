#include "ui/plot/export.h"

#include "engine/document/files.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>

static cairo_status_t collect(void *bytes, const unsigned char *data, unsigned length) {
  g_byte_array_append(bytes, data, length);
  return CAIRO_STATUS_SUCCESS;
}

GBytes *lz_plot_render(const LzPicture *picture, const LzCanvas *canvas, LzImageFormat format,
                       GCancellable *cancellable, GError **error) {
  LZ_POOL;
  LzPicture whole = *picture;
  whole.scenery = NULL;
  while (!whole.scenery || !lz_scenery_is_finished(whole.scenery))
    whole.scenery = lz_scenery_new(picture->scene, canvas, whole.scenery, cancellable);
  if (g_cancellable_set_error_if_cancelled(cancellable, error))
    return NULL;
  g_autoptr(GByteArray) bytes = g_byte_array_new();
  cairo_surface_t *surface =
      format == LZ_PNG
          ? cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)canvas->width, (int)canvas->height)
          : (format == LZ_SVG ? cairo_svg_surface_create_for_stream
                              : cairo_pdf_surface_create_for_stream)(collect, bytes, canvas->width,
                                                                     canvas->height);
  cairo_t *cr = cairo_create(surface);
  lz_portrait_draw_ground(&whole, canvas, cr);
  lz_portrait_draw_figure(&whole, canvas, cr);
  cairo_status_t status = cairo_status(cr);
  cairo_destroy(cr);
  if (format == LZ_PNG && status == CAIRO_STATUS_SUCCESS)
    status = cairo_surface_write_to_png_stream(surface, collect, bytes);
  cairo_surface_destroy(surface);
  if (status != CAIRO_STATUS_SUCCESS)
    return LZ_FAIL_NULL(error, LZ_ERROR_INPUT, "%s", cairo_status_to_string(status));
  return g_byte_array_free_to_bytes(g_steal_pointer(&bytes));
}

LzCanvas lz_export_canvas(const LzView *view) {
  return (LzCanvas){view, 800, 640, false};
}

const LzProvedMap *lz_export_map(const LzEntry *entry, const LzScene *scene, const LzCanvas *canvas,
                                 GCancellable *cancellable) {
  return lz_view_shows(canvas->view, LZ_LAYER_MAP)
             ? lz_mapper_complete(lz_mapper_new(entry, scene), canvas, cancellable)
             : NULL;
}

bool lz_image_format_of(const char *path, LzImageFormat *format, GError **error) {
  static const char *const endings[] = {[LZ_PNG] = ".png", [LZ_SVG] = ".svg", [LZ_PDF] = ".pdf"};
  g_autofree char *name = g_ascii_strdown(path, -1);
  for (*format = LZ_PNG; *format <= LZ_PDF; (*format)++)
    if (g_str_has_suffix(name, endings[*format]))
      return true;
  return LZ_FAIL(error, LZ_ERROR_INPUT, _("the name must end in .png, .svg or .pdf"));
}

bool lz_plot_export(const LzPicture *picture, const LzView *view, const char *path,
                    GCancellable *cancellable, GError **error) {
  LzImageFormat format = LZ_PNG;
  if (!lz_image_format_of(path, &format, error))
    return false;
  const LzCanvas canvas = lz_export_canvas(view);
  g_autoptr(GBytes) bytes = lz_plot_render(picture, &canvas, format, cancellable, error);
  return bytes && lz_file_write_data(path, LZ_OUTPUT_DURABLE, g_bytes_get_data(bytes, NULL),
                                     g_bytes_get_size(bytes), error);
}

static void put_number(GString *table, double value) {
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  g_string_append_printf(table, ",%s", g_ascii_formatd(text, sizeof text, "%.9g", value));
}

const char *lz_orbits_table(const LzScene *scene) {
  const LzVars *columns =
      lz_vars_union(lz_system_movers(scene->system), lz_slice_axes(&scene->slice));
  GString *table = g_string_new("orbit,time");
  LZ_EACH (name, columns)
    g_string_append_printf(table, ",%s", name);
  unsigned number = 0;
  LZ_EACH (trace, scene->traces) {
    if (scene->view->starts->n > 0 && trace->kind != LZ_TRACE_OWN)
      continue;
    number++;
    for (size_t i = 0; i < trace->orbit->n; i++) {
      const double *row = lz_orbit_point(trace->orbit, i);
      g_string_append_printf(table, "\n%u", number);
      put_number(table, row[trace->orbit->width - 1]);
      LZ_EACH (name, columns)
        put_number(table, row[lz_vars_index(scene->system->vars, name)]);
    }
  }
  return lz_text_finish(g_string_append_c(table, '\n'));
}
