/* What a proved map has decided, as rectangles in the plane of its axes. */
#pragma once

#include "base/vars.h"
#include "numeric/enclose/series.h"

/* A rectangle, in the variables' own units. In a map of one variable, `x` is ignored in a frame,
 * and is the whole line in a cell. */
typedef struct {
  LzRange x, y;
} LzFrame;

typedef enum {
  LZ_CELL_UNDECIDED,
  LZ_CELL_PROVED,
  LZ_CELL_REFUTED,
  LZ_N_CELL_VERDICTS
} LzCellVerdict;

/* The verdict holds of every start in the closed rectangle. */
typedef struct {
  LzFrame place;
  LzCellVerdict verdict;
  /* By then every solution has reached the goal, if a diamond is proved; or has broken the claim,
   * if a box is refuted. Otherwise it is NaN. */
  double time;
} LzMapCell;

/* A pooled value. Its cells tile the plane, so the outermost are unbounded. */
typedef struct {
  LzName x, y;
  bool is_box; /* the claim is that solutions stay in a set */
  size_t n;
  LzMapCell cells[];
} LzMapPicture;

/* A cell that holds the point, and a decided one if there is a choice. */
const LzMapCell *lz_map_picture_at(const LzMapPicture *picture, double x, double y);

/* The parts of the frame's area that have each verdict. */
void lz_map_picture_shares(const LzMapPicture *picture, LzFrame frame,
                           double shares[LZ_N_CELL_VERDICTS]);
