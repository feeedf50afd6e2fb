/* The layers of a portrait that depend on where it looks, and take too long to work out while it is
 * drawn. Those that the view does not show are empty. */
#pragma once

#include "ui/plot/outcomes.h"

typedef struct {
  const LzCurves *streamlines, *separatrices;
  const LzEquilibria *equilibria;
  const LzOutcomeMap *outcomes; /* may be NULL */
} LzScenery;

bool lz_scenery_is_needed(const LzView *view);
/* With `earlier`, which is of the same scene and canvas, only the outcome map is refined. */
const LzScenery *lz_scenery_new(const LzScene *scene, const LzCanvas *canvas,
                                const LzScenery *earlier, GCancellable *cancellable);
bool lz_scenery_is_finished(const LzScenery *scenery);

/* The lines go under the sets' boundaries, and the points over the orbits. */
void lz_scenery_draw_lines(const LzScenery *scenery, const LzCanvas *canvas, cairo_t *cr);
void lz_scenery_draw_points(const LzScenery *scenery, const LzScene *scene, const LzCanvas *canvas,
                            cairo_t *cr);
