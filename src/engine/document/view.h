/* How an entry's portrait is looked at. */
#pragma once

#include "engine/document/script.h"

typedef struct {
  LzName x, y;               /* the axes; NULL until they are chosen. In one variable, x is NULL. */
  double centre_x, centre_y; /* of what is shown */
  double radius;             /* half the shorter side; 0 until it is chosen */
  const LzBindings *values;  /* numbers for the variables that are not on an axis */
  const LzPolyRows *starts;  /* of the user's orbits: x and y, as numbers */
} LzView;

/* A value with the content of `fields`. NULL lists are empty. */
const LzView *lz_view_new(const LzView *fields);
/* A view is written like a script. */
const LzView *lz_view_read(const LzScripts *lines, GError **error);
const LzScripts *lz_view_write(const LzView *view);
