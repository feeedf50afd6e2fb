#include "ui/plot/annotations.h"

#include "engine/syntax/print.h"
#include "ui/plot/marks.h"

#include <math.h>

void lz_draw_axes(const LzCanvas *canvas, cairo_t *cr) {
  const LzPoint origin = lz_canvas_pixel(canvas, (LzPoint){0, 0});
  lz_canvas_set_ink(canvas, cr, LZ_INK_FAINT, 0.35);
  cairo_set_line_width(cr, 1);
  cairo_move_to(cr, floor(CLAMP(origin.x, -9, canvas->width + 9)) + 0.5, 0);
  cairo_rel_line_to(cr, 0, canvas->height);
  cairo_move_to(cr, 0, floor(CLAMP(origin.y, -9, canvas->height + 9)) + 0.5);
  cairo_rel_line_to(cr, canvas->width, 0);
  cairo_stroke(cr);
}

static void label(const LzCanvas *canvas, cairo_t *cr, const char *text, LzPoint at, LzPoint anchor,
                  unsigned ink) {
  const LzPoint size = lz_canvas_text(cr, text, NULL, anchor);
  lz_canvas_set_ink(canvas, cr, LZ_INK_PAPER, 0.8);
  cairo_rectangle(cr, at.x - anchor.x * size.x - 2, at.y - anchor.y * size.y, size.x + 4, size.y);
  cairo_fill(cr);
  lz_canvas_set_ink(canvas, cr, ink, 1);
  lz_canvas_text(cr, text, &at, anchor);
}

static const char *tick_text(double value) {
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  return lz_text("%s%s", value < 0 ? "−" : "",
                 g_ascii_formatd(text, sizeof text, "%.10g", fabs(value)));
}

void lz_draw_scale(const LzCanvas *canvas, cairo_t *cr) {
  enum { SPACING = 70, MARGIN = 44, MAX_TICKS = 200 };
  const double least = SPACING / lz_canvas_scale(canvas), decade = pow(10, floor(log10(least)));
  const double step = decade * (least <= 2 * decade ? 2 : least <= 5 * decade ? 5 : 10);
  const LzPoint low = lz_canvas_point(canvas, (LzPoint){MARGIN, canvas->height - MARGIN});
  cairo_set_line_width(cr, 1);
  for (int i = 0; i < MAX_TICKS; i++) {
    const LzPoint value = {(ceil(low.x / step) + i) * step, (ceil(low.y / step) + i) * step};
    const LzPoint at = lz_canvas_pixel(canvas, value);
    if (at.x < canvas->width - MARGIN) {
      label(canvas, cr, tick_text(value.x), (LzPoint){at.x, canvas->height - 6}, (LzPoint){0.5, 1},
            LZ_INK_FAINT);
      cairo_move_to(cr, floor(at.x) + 0.5, canvas->height);
      cairo_rel_line_to(cr, 0, -5);
      cairo_stroke(cr);
    }
    /* No tick mark here: it would read as a minus sign. */
    if (at.y > MARGIN) {
      label(canvas, cr, tick_text(value.y), (LzPoint){8, at.y}, (LzPoint){0, 0.5}, LZ_INK_FAINT);
    }
  }
  label(canvas, cr, canvas->view->x ? canvas->view->x : _("time"),
        (LzPoint){canvas->width - 8, canvas->height - 6}, (LzPoint){1, 1}, LZ_ROLE_START);
  label(canvas, cr, canvas->view->y, (LzPoint){8, 6}, (LzPoint){0, 0}, LZ_ROLE_START);
}

typedef struct {
  const char *text;
  int ink; /* −1 for a line of text alone */
} Key;

static void draw_sample(const LzCanvas *canvas, cairo_t *cr, unsigned ink, LzPoint at) {
  if (ink >= LZ_N_ROLES) {
    lz_canvas_set_ink(canvas, cr, ink, 1);
    cairo_set_line_width(cr, 1.6);
    cairo_move_to(cr, at.x, at.y);
    cairo_rel_line_to(cr, 16, 0);
    cairo_stroke(cr);
    return;
  }
  lz_set_fill(canvas, cr, (LzRole)ink);
  cairo_rectangle(cr, at.x, at.y - 5, 16, 10);
  cairo_fill_preserve(cr);
  lz_canvas_set_ink(canvas, cr, ink, 1);
  cairo_set_line_width(cr, 1.2);
  cairo_stroke(cr);
}

static size_t list_keys(const LzScene *scene, Key *keys) {
  static const LzRole order[] = {LZ_ROLE_START, LZ_ROLE_STAGING, LZ_ROLE_GOAL, LZ_ROLE_DOMAIN};
  size_t n = 0;
  for (size_t i = 0; i < G_N_ELEMENTS(order); i++)
    if (scene->layers[order[i]].shape)
      keys[n++] = (Key){scene->layers[order[i]].name, (int)order[i]};
  bool ends[LZ_ORBIT_HORIZON + 1] = {false}, has_harmless = false;
  LZ_EACH (orbit, lz_orbits_join(scene->orbits, scene->user_orbits))
    ends[orbit->end] = lz_scene_is_failure(scene, orbit->end);
  LZ_EACH (orbit, scene->orbits)
    has_harmless |= !ends[orbit->end];
  if (has_harmless)
    keys[n++] = (Key){_("Simulated orbit"), LZ_INK_ORBIT};
  const char *failures[] = {[LZ_ORBIT_REACHED] = _("Escapes, in simulation"),
                            [LZ_ORBIT_LEFT_DOMAIN] = _("Leaves the domain, in simulation"),
                            [LZ_ORBIT_BLOW_UP] = _("Blows up, in simulation")};
  for (size_t end = 0; end < G_N_ELEMENTS(failures); end++)
    if (ends[end])
      keys[n++] = (Key){failures[end], LZ_INK_FAILURE};
  if (scene->values->n > 0)
    keys[n++] = (Key){lz_text(_("Drawn at %s"), lz_print_point(scene->values)), -1};
  return n;
}

void lz_draw_legend(const LzScene *scene, const LzCanvas *canvas, cairo_t *cr) {
  enum { LINE = 18, PADDING = 8, SAMPLE = 24 };
  Key keys[LZ_N_ROLES + 5];
  const size_t n = list_keys(scene, keys);
  double width = 0;
  for (size_t i = 0; i < n; i++)
    width = fmax(width, lz_canvas_text(cr, keys[i].text, NULL, (LzPoint){0, 0}).x +
                            (keys[i].ink < 0 ? 0 : SAMPLE));
  const double left = canvas->width - width - 2 * PADDING;
  lz_canvas_set_ink(canvas, cr, LZ_INK_PAPER, n > 0 ? 0.92 : 0);
  cairo_rectangle(cr, left - PADDING, PADDING, width + 2 * PADDING, (double)n * LINE + PADDING);
  cairo_fill(cr);
  for (size_t i = 0; i < n; i++) {
    const LzPoint at = {left, 1.5 * PADDING + ((double)i + 0.5) * LINE};
    if (keys[i].ink >= 0)
      draw_sample(canvas, cr, (unsigned)keys[i].ink, at);
    lz_canvas_set_ink(canvas, cr, LZ_INK_ORBIT, 1);
    lz_canvas_text(cr, keys[i].text, &(const LzPoint){at.x + (keys[i].ink < 0 ? 0 : SAMPLE), at.y},
                   (LzPoint){0, 0.5});
  }
}
