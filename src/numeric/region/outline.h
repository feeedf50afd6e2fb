/* A set in the plane, sampled on a grid and traced. */
#pragma once

#include "numeric/region/region.h"

typedef struct {
  double x, y;
} LzPoint;

/* Node (i, j) is at (x + i·step, y + j·step). */
typedef struct {
  double x, y, step;
  size_t columns, rows;
} LzGrid;

/* A piece of the boundary. With one point it is an isolated point, or a puncture. */
typedef struct {
  bool is_included; /* whether it belongs to the set */
  size_t n;
  LzPoint at[];
} LzCurve;
LZ_DECLARE_LIST(LzCurves, lz_curves, LzCurve)

typedef struct {
  LzGrid grid;
  const bool *is_inside; /* for each node, row by row */
  const LzCurves *curves;
} LzOutline;

/* A region whose only variables are `x` and `y`, ready to be evaluated. */
typedef struct LzShape LzShape;
const LzShape *lz_shape_new(const LzRegion *region, LzName x, LzName y);
bool lz_shape_contains(const LzShape *shape, LzPoint point);
/* `point` moved onto the boundaries that pass within `reach` of it, as exactly as doubles allow. */
LzPoint lz_shape_snap(const LzShape *shape, LzPoint point, double reach);
/* Adds to `points`, an array of LzPoint, some that show where the boundaries are. */
void lz_shape_landmarks(const LzShape *shape, GArray *points);

const LzOutline *lz_outline_new(const LzShape *shape, LzGrid grid);
