/* The scene's chosen orbit against time. */
#pragma once

#include "ui/plot/legend.h"

typedef enum { LZ_TIME_VARIABLES, LZ_TIME_VARIANT, LZ_TIME_NORM } LzTimeMode;

enum { LZ_MAX_SERIES = 12 };

typedef struct {
  const LzScene *scene;
  bool is_logarithmic; /* the values are then decimal logarithms */
  double span, low, high;
  /* Each is NAN where it does not happen in the span. */
  double event_time;   /* the orbit gets to the goal, or leaves the domain */
  double blow_up_time; /* or it ends at a pole */
  double give_up_time; /* the simulation is cut short, or solutions may branch */
  double limit;        /* the value that the variant settles at, without getting to the goal */
  size_t n_series;
  const LzCurve *series[LZ_MAX_SERIES];
  const LzKeys *keys; /* one for each series */
} LzTimeline;

/* NULL if the scene has no orbit. Without a variant it takes the goal's polynomial, and without a
 * rate the least that it sees on the way to the goal. */
const LzTimeline *lz_timeline_new(const LzScene *scene, LzTimeMode mode, LzVariant variant);
/* The pooled row of the scene's chosen orbit at a time; its last, after its end. */
const double *lz_scene_row_at(const LzScene *scene, double time);

/* The series and the moments, in words. */
const LzKeys *lz_timeline_keys(const LzTimeline *timeline);
/* Of `canvas`, only the size and the style count. `time` is the playhead's, or NAN. */
void lz_timeline_draw(const LzTimeline *timeline, const LzCanvas *canvas, cairo_t *cr, double time);
double lz_timeline_time_at(const LzTimeline *timeline, const LzCanvas *canvas, double pixel_x);
