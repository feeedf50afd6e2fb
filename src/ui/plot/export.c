#include "ui/plot/export.h"

#include "ui/plot/portrait.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>

enum { WIDTH = 800, HEIGHT = 640 };

static cairo_status_t collect(void *bytes, const unsigned char *data, unsigned length) {
  g_byte_array_append(bytes, data, length);
  return CAIRO_STATUS_SUCCESS;
}

bool lz_plot_export(const LzScene *scene, const LzView *view, const char *path, GError **error) {
  g_autofree char *name = g_ascii_strdown(path, -1);
  g_autoptr(GByteArray) bytes = g_byte_array_new();
  const bool is_png = g_str_has_suffix(name, ".png");
  cairo_surface_t *surface =
      is_png ? cairo_image_surface_create(CAIRO_FORMAT_RGB24, WIDTH, HEIGHT)
      : g_str_has_suffix(name, ".svg")
          ? cairo_svg_surface_create_for_stream(collect, bytes, WIDTH, HEIGHT)
      : g_str_has_suffix(name, ".pdf")
          ? cairo_pdf_surface_create_for_stream(collect, bytes, WIDTH, HEIGHT)
          : NULL;
  if (!surface)
    return LZ_FAIL(error, LZ_ERROR_INPUT, _("the name must end in .png, .svg or .pdf"));
  cairo_t *cr = cairo_create(surface);
  lz_portrait_draw(scene, &(const LzCanvas){view, WIDTH, HEIGHT, false}, cr);
  cairo_status_t status = cairo_status(cr);
  cairo_destroy(cr);
  if (is_png && status == CAIRO_STATUS_SUCCESS)
    status = cairo_surface_write_to_png_stream(surface, collect, bytes);
  cairo_surface_destroy(surface);
  if (status != CAIRO_STATUS_SUCCESS)
    return LZ_FAIL(error, LZ_ERROR_INPUT, "%s", cairo_status_to_string(status));
  return g_file_set_contents(path, (const char *)bytes->data, bytes->len, error);
}
