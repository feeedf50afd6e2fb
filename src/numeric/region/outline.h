/* A set in the plane, sampled on a grid and traced. */
#pragma once

#include "numeric/region/plane.h"
#include "numeric/region/region.h"

/* Node (i, j) is at (x + i·step, y + j·step): in the plane, or with a `unit` in its Poincaré disc.
 */
typedef struct {
  double x, y, step;
  size_t columns, rows;
  double unit;
} LzGrid;

/* The point of the plane at a node; they are numbered row by row. */
LzPoint lz_grid_node(LzGrid grid, size_t node);

/* A piece of the boundary. With one point it is an isolated point, or a puncture. */
typedef struct {
  bool is_included; /* whether it belongs to the set */
  size_t n;
  LzPoint at[];
} LzCurve;
LZ_DECLARE_LIST(LzCurves, lz_curves, LzCurve)

const LzCurve *lz_curve_new(const LzPoint *points, size_t n, bool is_included);

typedef struct {
  LzGrid grid;
  const bool *is_inside; /* for each node, row by row */
  const LzCurves *curves;
} LzOutline;

/* A region whose only variables are `x` and `y`, ready to be evaluated. `stretch` is as in
 * lz_plane_poly_new(). */
typedef struct LzShape LzShape;
const LzShape *lz_shape_new(const LzRegion *region, LzName x, LzName y, double stretch);
bool lz_shape_contains(const LzShape *shape, LzPoint point);
/* Whether two points are on different sides of some boundary. */
bool lz_shape_separates(const LzShape *shape, LzPoint a, LzPoint b);
/* Whether the set, or a piece of its boundary, is within `reach` of `point`. */
bool lz_shape_is_near(const LzShape *shape, LzPoint point, double reach);
/* `point` moved onto the boundaries that pass within `reach` of it, as exactly as doubles allow. */
LzPoint lz_shape_snap(const LzShape *shape, LzPoint point, double reach);
/* Adds to `points`, an array of LzPoint, some that show where the boundaries are, as seen from
 * `from`. */
void lz_shape_landmarks(const LzShape *shape, LzPoint from, GArray *points);

const LzOutline *lz_outline_new(const LzShape *shape, LzGrid grid);
