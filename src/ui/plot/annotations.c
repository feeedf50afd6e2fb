#include "ui/plot/annotations.h"

#include "ui/plot/marks.h"

void lz_draw_axes(const LzCanvas *canvas, cairo_t *cr) {
  const LzView *view = canvas->view;
  const bool is_disc = lz_canvas_is_disc(canvas);
  const double x = floor(lz_canvas_pixel(canvas, (LzPoint){0, is_disc ? 0 : view->centre_y}).x),
               y = floor(lz_canvas_pixel(canvas, (LzPoint){is_disc ? 0 : view->centre_x, 0}).y);
  lz_canvas_set_ink(canvas, cr, LZ_INK_FAINT, 0.35);
  lz_set_stroke(cr, 1, LZ_SOLID);
  lz_draw_segment(cr, (LzPoint){x + 0.5, 0}, (LzPoint){x + 0.5, canvas->height});
  lz_draw_segment(cr, (LzPoint){0, y + 0.5}, (LzPoint){canvas->width, y + 0.5});
}

/* Along the first axis, ever further apart. */
static void draw_disc_scale(const LzCanvas *canvas, cairo_t *cr) {
  enum { SPACING = 30 };
  LzPoint at = lz_canvas_pixel(canvas, (LzPoint){0, 0});
  const double rim = at.x + lz_canvas_scale(canvas);
  while (at.x + SPACING < rim) {
    const double pace = canvas->view->pace,
                 value = lz_round_step(pace *
                                       lz_canvas_point(canvas, (LzPoint){at.x + SPACING, at.y}).x);
    at = lz_canvas_pixel(canvas, (LzPoint){value / pace, 0});
    if (at.x < rim - 8)
      lz_draw_label(canvas, cr, lz_number_text(value, 10), (LzPoint){at.x, at.y + 3},
                    (LzPoint){0.5, 0}, LZ_INK_FAINT);
  }
}

/* Long numbers need more room side by side. */
static double step_across(const LzCanvas *canvas, double spacing) {
  const LzView *view = canvas->view;
  const double step = lz_round_step(spacing * view->pace / lz_canvas_scales(canvas).x),
               digits =
                   log10(fmax(fabs(view->centre_x * view->pace), step) / step) + fabs(log10(step));
  return digits > 3 ? lz_round_step(2 * step) : step;
}

void lz_draw_scale(const LzCanvas *canvas, cairo_t *cr) {
  enum { SPACING = 46, MARGIN = 36, TOP = 68, MAX_TICKS = 200 };
  if (lz_canvas_is_disc(canvas)) {
    draw_disc_scale(canvas, cr);
    return;
  }
  const double pace = canvas->view->pace;
  const LzPoint step = {step_across(canvas, SPACING),
                        lz_round_step(SPACING / lz_canvas_scales(canvas).y)},
                low = lz_canvas_point(canvas, (LzPoint){MARGIN, canvas->height - MARGIN});
  lz_set_stroke(cr, 1, LZ_SOLID);
  for (int i = 0; i < MAX_TICKS; i++) {
    const double x = (ceil(low.x * pace / step.x) + i) * step.x,
                 at = lz_canvas_pixel(canvas, (LzPoint){x / pace, low.y}).x;
    if (at >= canvas->width - MARGIN - (canvas->view->x ? 0 : MARGIN))
      break;
    lz_draw_label(canvas, cr, lz_number_text(x, 10), (LzPoint){at, canvas->height - 6},
                  (LzPoint){0.5, 1}, LZ_INK_FAINT);
    lz_draw_segment(cr, (LzPoint){floor(at) + 0.5, canvas->height},
                    (LzPoint){floor(at) + 0.5, canvas->height - 5});
  }
  /* No tick marks here: they would read as minus signs. */
  for (int i = 0; i < MAX_TICKS; i++) {
    const double y = (ceil(low.y / step.y) + i) * step.y,
                 at = lz_canvas_pixel(canvas, (LzPoint){low.x, y}).y;
    if (at <= TOP)
      break;
    lz_draw_label(canvas, cr, lz_number_text(y, 10), (LzPoint){8, at}, (LzPoint){0, 0.5},
                  LZ_INK_FAINT);
  }
}

void lz_draw_axis_names(const LzCanvas *canvas, cairo_t *cr, double top) {
  const LzView *view = canvas->view;
  if (lz_canvas_is_disc(canvas)) {
    const LzPoint centre = lz_canvas_pixel(canvas, (LzPoint){0, 0});
    const double radius = lz_canvas_scale(canvas);
    lz_draw_label(canvas, cr, view->x, (LzPoint){centre.x + radius + 6, centre.y},
                  (LzPoint){0, 0.5}, LZ_ROLE_START);
    lz_draw_label(canvas, cr, view->y, (LzPoint){centre.x + 5, fmax(top, centre.y - radius + 4)},
                  (LzPoint){0, 0}, LZ_ROLE_START);
    return;
  }
  lz_draw_label(canvas, cr, view->x ? view->x : _("time"),
                (LzPoint){canvas->width - (view->x ? 8 : 32), canvas->height - 6}, (LzPoint){1, 1},
                LZ_ROLE_START);
  lz_draw_label(canvas, cr, view->y, (LzPoint){8, top + 3}, (LzPoint){0, 0}, LZ_ROLE_START);
}

void lz_draw_notice(const LzCanvas *canvas, cairo_t *cr, const char *text, double top) {
  enum { WIDEST = 380, MARGIN = 44, PADDING = 8, LINE = 17 };
  const double room = fmin(WIDEST, canvas->width - 2 * MARGIN);
  const LzPoint none = {0, 0};
  const LzTexts *lines = lz_texts_empty();
  const char *line = NULL;
  g_auto(GStrv) words = g_strsplit(text, " ", -1);
  for (char **word = words; *word; word++) {
    const char *longer = line ? lz_text("%s %s", line, *word) : NULL;
    const bool fits = longer && lz_canvas_text(cr, longer, NULL, none).x <= room;
    lines = line && !fits ? lz_texts_add(lines, line) : lines;
    line = fits ? longer : lz_text("%s", *word);
  }
  lines = line ? lz_texts_add(lines, line) : lines;
  double width = 0;
  LZ_EACH (each, lines)
    width = fmax(width, lz_canvas_text(cr, each, NULL, none).x);
  const LzPoint corner = {round((canvas->width - width) / 2), round(top) + 2 * PADDING};
  cairo_rectangle(cr, corner.x - PADDING + 0.5, corner.y - PADDING + 0.5, width + 2 * PADDING,
                  (double)lines->n * LINE + 2 * PADDING);
  lz_canvas_set_ink(canvas, cr, LZ_INK_PAPER, 0.95);
  cairo_fill_preserve(cr);
  lz_canvas_set_ink(canvas, cr, LZ_INK_FAINT, 0.6);
  lz_set_stroke(cr, 1, LZ_SOLID);
  cairo_stroke(cr);
  lz_canvas_set_ink(canvas, cr, LZ_INK_ORBIT, 1);
  for (size_t i = 0; i < lines->n; i++)
    lz_canvas_text(cr, lines->at[i], &(const LzPoint){corner.x, corner.y + (double)i * LINE}, none);
}
