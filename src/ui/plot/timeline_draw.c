#include "ui/plot/annotations.h"
#include "ui/plot/timeline.h"

enum { LEFT = 50, RIGHT = 14, BOTTOM = 20 };

typedef struct {
  const LzTimeline *timeline;
  const LzCanvas *canvas;
  cairo_t *cr;
  double top;
} Chart;

double lz_timeline_time_at(const LzTimeline *timeline, const LzCanvas *canvas, double pixel_x) {
  return timeline->span * CLAMP((pixel_x - LEFT) / fmax(1, canvas->width - LEFT - RIGHT), 0, 1);
}

static LzPoint pixel_of(const Chart *c, double time, double value) {
  const LzTimeline *t = c->timeline;
  const double bottom = c->canvas->height - BOTTOM;
  return (LzPoint){LEFT + time / t->span * (c->canvas->width - LEFT - RIGHT),
                   bottom - fmax(-9, fmin((value - t->low) / (t->high - t->low), 9)) *
                                (bottom - c->top)};
}

static void draw_ticks(const Chart *c) {
  const LzTimeline *t = c->timeline;
  const double time_step = lz_round_step(t->span * 70 / c->canvas->width),
               least = (t->high - t->low) * 24 / fmax(24, c->canvas->height - BOTTOM - c->top),
               step = lz_round_step(t->is_logarithmic && t->high - t->low > 1 ? fmax(least, 1)
                                                                              : least);
  lz_set_stroke(c->cr, 1, LZ_SOLID);
  for (int i = 0; i < 100 && (ceil(t->low / step) + i) * step <= t->high; i++) {
    const double value = (ceil(t->low / step) + i) * step;
    const LzPoint at = pixel_of(c, 0, value);
    lz_canvas_set_ink(c->canvas, c->cr, LZ_INK_FAINT,
                      value == 0 && !t->is_logarithmic ? 0.6 : 0.15);
    lz_draw_segment(c->cr, at, pixel_of(c, t->span, value));
    lz_draw_label(c->canvas, c->cr,
                  t->is_logarithmic ? lz_number_text(pow(10, value), step < 1 ? 3 : 4)
                                    : lz_number_text(value, 5),
                  (LzPoint){at.x - 5, at.y}, (LzPoint){1, 0.5}, LZ_INK_FAINT);
  }
  for (int i = 0; i < 100 && pixel_of(c, i * time_step, 0).x < c->canvas->width - 54; i++)
    lz_draw_label(c->canvas, c->cr, lz_number_text(i * time_step, 6),
                  (LzPoint){pixel_of(c, i * time_step, 0).x, c->canvas->height - 2},
                  (LzPoint){0.5, 1}, LZ_INK_FAINT);
  lz_draw_label(c->canvas, c->cr, _("time"), (LzPoint){c->canvas->width - 4, c->canvas->height - 2},
                (LzPoint){1, 1}, LZ_ROLE_START);
}

static void draw_moment(const Chart *c, double time, unsigned ink, LzDash dash) {
  lz_canvas_set_ink(c->canvas, c->cr, ink, 1);
  lz_set_stroke(c->cr, 1.3, dash);
  lz_draw_segment(c->cr, pixel_of(c, time, c->timeline->low), pixel_of(c, time, c->timeline->high));
}

/* It has gaps where it is undefined. */
static void draw_series(const Chart *c, const LzCurve *series) {
  LzPoint *pixels = LZ_ARRAY(LzPoint, series->n);
  for (size_t i = 0, n = 0; i <= series->n; i++) {
    if (i < series->n && !isnan(series->at[i].y)) {
      pixels[n++] = pixel_of(c, series->at[i].x, series->at[i].y);
    } else if (n > 0) {
      lz_draw_line(c->canvas, c->cr, pixels, n, INFINITY, 0);
      n = 0;
    }
  }
}

static void draw_dots(const Chart *c, double time) {
  const LzTimeline *t = c->timeline;
  lz_set_stroke(c->cr, 1, LZ_SOLID);
  for (size_t s = 0; s < t->n_series; s++) {
    const LzCurve *series = t->series[s];
    const double place = time / series->at[series->n - 1].x * (double)(series->n - 1);
    if (t->keys->at[s]->ink != LZ_ROLE_START && place >= 0 && place <= (double)(series->n - 1))
      lz_draw_dot(c->canvas, c->cr, pixel_of(c, time, series->at[lround(place)].y), 3.5, true);
  }
}

static unsigned event_ink(const LzTimeline *t) {
  return t->scene->system->modality->kind != LZ_BOX &&
                 t->scene->focus->orbit->end == LZ_ORBIT_REACHED
             ? lz_layer_ink(t->scene, LZ_ROLE_GOAL)
         : lz_scene_is_failure(t->scene, t->scene->focus->orbit->end) ? LZ_INK_FAILURE
         : lz_scene_aim_ends(t->scene) ? lz_layer_ink(t->scene, LZ_ROLE_AIM)
                                       : LZ_ROLE_DOMAIN;
}

const LzKeys *lz_timeline_keys(const LzTimeline *t) {
  const LzKeys *keys = t->keys;
  if (!isnan(t->event_time))
    keys =
        lz_keys_with(keys, (LzKey){lz_text(_("%s at %s"),
                                           lz_scene_end_name(t->scene, t->scene->focus->orbit->end),
                                           lz_number_text(t->event_time, 3)),
                                   LZ_KEY_LINE, event_ink(t), LZ_DOTTED});
  if (!isnan(t->blow_up_time))
    keys = lz_keys_with(
        keys,
        (LzKey){lz_text(_("%s at %s"), lz_scene_end_name(t->scene, t->scene->focus->onward->end),
                        lz_number_text(t->blow_up_time, 3)),
                LZ_KEY_LINE, LZ_INK_FAILURE, LZ_DASHED});
  if (!isnan(t->give_up_time))
    keys = lz_keys_with(
        keys,
        (LzKey){lz_text(_("%s at %s"), lz_scene_end_name(t->scene, t->scene->focus->onward->end),
                        lz_number_text(t->give_up_time, 3)),
                LZ_KEY_LINE, LZ_INK_AMBER, LZ_DASHED});
  if (!isnan(t->limit))
    keys = lz_keys_with(
        keys, (LzKey){lz_text(_("Settles near %s"),
                              lz_number_text(
                                  fabs(t->limit) < 1e-4 * (t->high - t->low) ? 0 : t->limit, 3)),
                      LZ_KEY_LINE, LZ_INK_FAILURE, LZ_DASHED});
  return keys;
}

void lz_timeline_draw(const LzTimeline *t, const LzCanvas *canvas, cairo_t *cr, double time) {
  LZ_POOL;
  const Chart c = {t, canvas, cr, lz_draw_legend(canvas, cr, lz_timeline_keys(t)) + 6};
  draw_ticks(&c);
  cairo_save(cr);
  cairo_rectangle(cr, LEFT - 5, c.top, canvas->width, canvas->height - BOTTOM - c.top);
  cairo_clip(cr);
  cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
  for (size_t s = 0; s < t->n_series; s++) {
    lz_canvas_set_ink(canvas, cr, t->keys->at[s]->ink, 1);
    lz_set_stroke(cr, 1.8, t->keys->at[s]->dash);
    draw_series(&c, t->series[s]);
  }
  if (!isnan(t->limit)) {
    lz_canvas_set_ink(canvas, cr, LZ_INK_FAILURE, 1);
    lz_set_stroke(cr, 1.3, LZ_DASHED);
    lz_draw_segment(cr, pixel_of(&c, 0, t->limit), pixel_of(&c, t->span, t->limit));
  }
  if (!isnan(t->blow_up_time))
    draw_moment(&c, t->blow_up_time, LZ_INK_FAILURE, LZ_DASHED);
  if (!isnan(t->give_up_time))
    draw_moment(&c, t->give_up_time, LZ_INK_AMBER, LZ_DASHED);
  if (!isnan(t->event_time)) {
    draw_moment(&c, t->event_time, event_ink(t), LZ_DOTTED);
    draw_dots(&c, t->event_time);
  }
  if (!isnan(time)) {
    draw_moment(&c, time, LZ_INK_OWN_ORBIT, LZ_SOLID);
    draw_dots(&c, time);
  }
  cairo_restore(cr);
}
