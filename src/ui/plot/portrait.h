/* Draws a scene, and tells what is where. */
#pragma once

#include "ui/plot/map/mapper.h"
#include "ui/plot/probe.h"
#include "ui/plot/scenery.h"

typedef struct {
  const LzScene *scene;
  /* The rest may be NULL. */
  const LzScenery *scenery;
  const LzFormula *sketch;
  const LzHandles *handles;
  const LzProbe *probe;
  const LzFormula *lit;   /* a set that stands out */
  const double *playhead; /* a row */
  const LzCurve *corners; /* of a polygon that is being drawn */
  const char *hint;       /* on what to do next */
  const LzTube *tube;
  const LzNamedSets *kept;
  const LzProvedMap *map;
  const LzPoint *pointer; /* a pixel whose cell of that is described */
} LzPicture;

/* Each is NULL unless it is drawn. A tube's boxes would pass for a map's cells, so beside those
 * only one that has failed is. */
static inline const LzMapPicture *lz_picture_cells(const LzPicture *picture) {
  return picture->map ? picture->map->cells : NULL;
}
static inline const LzTube *lz_picture_tube(const LzPicture *picture) {
  return picture->tube && (picture->tube->obstacle || !lz_picture_cells(picture)) ? picture->tube
                                                                                  : NULL;
}

/* The ground depends only on the scene, the scenery, the tube, the map and the canvas, so it may be
 * kept while the figure over it changes. */
void lz_portrait_draw_ground(const LzPicture *picture, const LzCanvas *canvas, cairo_t *cr);
void lz_portrait_draw_figure(const LzPicture *picture, const LzCanvas *canvas, cairo_t *cr);

/* Whether a set is at `pixel`. A curve or a point counts within a few pixels. */
bool lz_portrait_hits(const LzCanvas *canvas, const LzShape *shape, LzPoint pixel);
/* The roles whose sets are there, as bits 1 << role. The domain counts where it is hatched too,
 * unless something else is there. */
unsigned lz_portrait_roles_at(const LzScene *scene, const LzCanvas *canvas, LzPoint pixel);
