/* How an entry's portrait is looked at. */
#pragma once

#include "engine/proof/script.h"

/* What a portrait may show besides its sets. */
typedef enum {
  LZ_LAYER_FIELD,
  LZ_LAYER_ORBITS,
  LZ_LAYER_BACKWARD,
  LZ_LAYER_STREAMLINES,
  LZ_LAYER_NULLCLINES,
  LZ_LAYER_EQUILIBRIA,
  LZ_LAYER_OUTCOMES,
  LZ_LAYER_DISC, /* the whole plane, as the Poincaré disc */
  LZ_N_LAYERS,
} LzLayer;

typedef struct {
  LzName x, y;               /* the axes; NULL until they are chosen. In one variable, x is NULL. */
  double centre_x, centre_y; /* of what is shown */
  double radius;             /* half the shorter side; 0 until it is chosen */
  const LzBindings *values;  /* numbers for the variables that are not on an axis */
  const LzPolyRows *starts;  /* of the user's orbits: x and y, as numbers */
  const char *sketch;        /* the formula of the drawn set, as text; or NULL */
  unsigned toggled;          /* bits 1 << layer, of the layers that differ from their default */
  double pace; /* in one variable, the time that is as wide as 1 is high; 0 stands for 1 */
} LzView;

bool lz_view_shows(const LzView *view, LzLayer layer);
/* As documents spell it. */
const char *lz_layer_name(LzLayer layer);

/* A value with the content of `fields`. NULL lists are empty. */
const LzView *lz_view_new(const LzView *fields);
/* A view is written like a script. */
const LzView *lz_view_read(const LzScripts *lines, GError **error);
const LzScripts *lz_view_write(const LzView *view);
