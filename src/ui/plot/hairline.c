#include "ui/plot/hairline.h"

bool lz_hairline_begin(LzHairline *pen, cairo_t *cr) {
  const double widest = 2.5;
  cairo_surface_t *image = cairo_get_group_target(cr);
  cairo_matrix_t m;
  cairo_get_matrix(cr, &m);
  double red = 0, green = 0, blue = 0, opacity = 0;
  if (cairo_surface_get_type(image) != CAIRO_SURFACE_TYPE_IMAGE || image != cairo_get_target(cr) ||
      cairo_image_surface_get_format(image) > CAIRO_FORMAT_RGB24 ||
      !cairo_image_surface_get_data(image) || m.xx != 1 || m.yy != 1 || m.x0 != 0 || m.y0 != 0 ||
      cairo_get_dash_count(cr) > 0 || cairo_get_line_width(cr) > widest ||
      cairo_pattern_get_rgba(cairo_get_source(cr), &red, &green, &blue, &opacity) !=
          CAIRO_STATUS_SUCCESS)
    return false;
  double scale = 1, left = 0, top = 0, right = 0, bottom = 0;
  cairo_clip_extents(cr, &left, &top, &right, &bottom);
  cairo_surface_get_device_scale(image, &scale, &scale);
  if ((right - left) * scale < cairo_image_surface_get_width(image) - 0.5 ||
      (bottom - top) * scale < cairo_image_surface_get_height(image) - 0.5)
    return false;
  cairo_surface_flush(image);
  *pen = (LzHairline){image,
                      (guint32 *)(void *)cairo_image_surface_get_data(image),
                      0xff000000 | (guint32)lround(255 * red) << 16 |
                          (guint32)lround(255 * green) << 8 | (guint32)lround(255 * blue),
                      cairo_image_surface_get_width(image),
                      cairo_image_surface_get_height(image),
                      cairo_image_surface_get_stride(image) / 4,
                      scale,
                      scale * cairo_get_line_width(cr) / 2,
                      opacity};
  return true;
}

/* `share` is out of 256. Two channels are mixed at a time. */
static guint32 mixed(guint32 under, guint32 over, guint32 share) {
  const guint32 mask = 0x00ff00ff,
                even = ((over & mask) * share + (under & mask) * (256 - share)) >> 8,
                odd = (over >> 8 & mask) * share + (under >> 8 & mask) * (256 - share);
  return (even & mask) | (odd & ~mask);
}

/* It goes along the axis that the line is closer to. At each pixel's middle the line covers a span
 * of the other axis, and lines that join share no such middle. */
void lz_hairline_draw(const LzHairline *pen, LzPoint from, LzPoint to) {
  const bool is_steep = fabs(to.y - from.y) > fabs(to.x - from.x);
  const LzPoint a = is_steep ? (LzPoint){from.y, from.x} : from,
                b = is_steep ? (LzPoint){to.y, to.x} : to;
  const int length = is_steep ? pen->height : pen->width,
            breadth = is_steep ? pen->width : pen->height;
  const ptrdiff_t along = is_steep ? pen->stride : 1, across = is_steep ? 1 : pen->stride;
  const double slope = (b.y - a.y) / (b.x - a.x), half = pen->half_width * sqrt(1 + slope * slope),
               first = MAX(0, MIN(a.x, b.x) * pen->scale),
               last = MIN(length, MAX(a.x, b.x) * pen->scale);
  if (!(first < last && half > 0))
    return;
  for (int i = (int)(first + 0.5); i < (int)(last + 0.5); i++) {
    const double middle = a.y * pen->scale + slope * (i + 0.5 - a.x * pen->scale),
                 low = MAX(0, middle - half), high = MIN(breadth, middle + half);
    for (int k = low < high ? (int)low : breadth; k < high; k++) {
      guint32 *pixel = pen->pixels + i * along + k * across;
      *pixel = mixed(*pixel, pen->colour,
                     (guint32)(256 * pen->opacity * (MIN(high, k + 1) - MAX(low, k))));
    }
  }
}

void lz_hairline_end(const LzHairline *pen) {
  cairo_surface_mark_dirty(pen->image);
}
