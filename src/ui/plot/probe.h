/* A quick look, in floating point, at whether a set and a variant will do. It is fast enough to
 * follow a drag, and decides nothing. */
#pragma once

#include "engine/sketch/sketch.h"
#include "ui/plot/canvas.h"

typedef struct {
  const LzShape *failing; /* where in the set the variant does not rise; NULL if nowhere */
  const LzCurve *leaks;   /* points where the flow leaves the set too early */
  bool misses_start;
} LzProbe;

/* NULL if the set cannot be drawn. `variant.p` may be NULL. */
LzProbe *lz_probe_new(const LzScene *scene, const LzCanvas *canvas, const LzFormula *set,
                      LzVariant variant);
/* Of the set's own terms and their negations, the one that rises on most of it; or NULL.
 * Where that only pauses, as an energy does, a cross term is added if it helps. */
const LzTerm *lz_propose_variant(const LzScene *scene, const LzCanvas *canvas,
                                 const LzFormula *set);

/* The lowest order of a derivative of the goal's polynomial that drives the scene's orbits to the
 * goal; 1 if none does. */
unsigned lz_propose_order(const LzScene *scene);

/* What the pointer snaps to on this canvas. `sketch` may be NULL. */
LzBoard lz_scene_board(const LzScene *scene, const LzCanvas *canvas, const LzFormula *sketch);
