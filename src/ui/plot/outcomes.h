/* The outcome map: how the simulation from each point of the canvas ends, and when. */
#pragma once

#include "ui/plot/canvas.h"

typedef struct {
  LzOrbitEnd end;
  double time;
} LzFate;

/* Node (i, j) is at the pixel (i·cell, j·cell). */
typedef struct {
  LzCanvas canvas;
  int cell, columns, rows;
  const LzFate *fates;
  unsigned ends; /* bits 1 << end, of those that occur after time 0 */
  double typical_time;
} LzOutcomeMap;

/* A coarse map, or with `coarser` one of twice its resolution, which simulates again only where
 * that has an edge. */
const LzOutcomeMap *lz_outcome_map_new(const LzScene *scene, const LzCanvas *canvas,
                                       const LzOutcomeMap *coarser, GCancellable *cancellable);
bool lz_outcome_map_is_finest(const LzOutcomeMap *map);
LzFate lz_outcome_map_at(const LzOutcomeMap *map, LzPoint point);

/* `canvas` may have moved since the map was made. */
void lz_outcome_map_draw(const LzOutcomeMap *map, const LzScene *scene, const LzCanvas *canvas,
                         cairo_t *cr);
/* The colour of an outcome, and the sign that is strewn over it. */
unsigned lz_outcome_ink(const LzScene *scene, LzOrbitEnd end);
void lz_outcome_draw_sign(const LzCanvas *canvas, cairo_t *cr, LzOrbitEnd end, LzPoint pixel);
