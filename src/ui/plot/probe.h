/* A quick look, in floating point, at whether a set and a variant will do. It is fast enough to
 * follow a drag, and decides nothing. */
#pragma once

#include "engine/document/sketch.h"
#include "ui/plot/canvas.h"

typedef struct {
  const LzShape *failing; /* where in the set the variant does not rise; NULL if nowhere */
  const LzCurve *leaks;   /* points where the flow leaves the set too early */
  bool misses_start;
} LzProbe;

/* NULL if the set cannot be drawn. `variant.p` may be NULL. */
LzProbe *lz_probe_new(const LzScene *scene, const LzCanvas *canvas, const LzFormula *set,
                      LzVariant variant);
/* Of the set's own polynomials and their negations, the one that rises on most of it; or NULL. */
const LzTerm *lz_propose_variant(const LzScene *scene, const LzCanvas *canvas,
                                 const LzFormula *set);

/* What the pointer snaps to on this canvas. `sketch` may be NULL. */
LzBoard lz_scene_board(const LzScene *scene, const LzCanvas *canvas, const LzFormula *sketch);
