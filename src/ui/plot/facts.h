/* What is said of a portrait in words. All of it is translated and pooled, and none is proved. */
#pragma once

#include "ui/plot/canvas.h"

enum { LZ_PHASE_LINE_WIDTH = 26 };

const char *lz_equilibrium_name(LzEquilibriumKind kind);
/* Where its dot is; in one variable, on the phase line. In space, one outside the box is far off
 * the canvas. */
LzPoint lz_equilibrium_pixel(const LzScene *scene, const LzCanvas *canvas,
                             const LzEquilibrium *equilibrium);

typedef struct {
  const char *title, *place;
  const LzTexts *modes; /* each eigenvalue, with its direction */
  const char *note;     /* on how far the linearisation decides */
  /* The point in exact terms, and the values of the parameters; NULL if no such terms are found. */
  const char *point, *parameters;
} LzRestFacts;

const LzRestFacts *lz_rest_facts(const LzScene *scene, const LzEquilibrium *equilibrium);
/* The whole picture, for those who cannot see it. `equilibria` may be NULL. */
const char *lz_scene_describe(const LzScene *scene, const LzCanvas *canvas,
                              const LzEquilibria *equilibria);
