/* An atlas as seen in the plane of two of its variables. A rectangle is on a side if all its starts
 * are, whatever values the other variables have in the atlas's frame. */
#pragma once

#include "engine/cells/atlas.h"
#include "engine/map/picture.h"

/* The tiles are a tree in preorder. One that is cut is followed by its lower part and its upper. */
typedef struct {
  LzFrame place;
  guint size; /* of its tree; 1 unless it is cut */
  int axis;   /* along which it is */
  double at;
  unsigned sides; /* bits 1 << LzSide, of its parts */
  double rank;    /* the greatest of theirs */
} LzTile;

/* An array of LzTile, for the rectangle `place`. An axis is the number of a variable, or −1. */
GArray *lz_plane_tiles(const LzAtlas *atlas, const int axes[2], LzFrame place);
