/* Drawing sets. A sketch is nothing but a formula: the pointer's places become exact numbers in
 * it, and its handles are read from it. So a typed or a suggested set has handles too. */
#pragma once

#include "engine/sketch/board.h"

/* With the two points of the drag that draws each. */
typedef enum {
  LZ_FIGURE_DISC,       /* the centre, and a point of the rim */
  LZ_FIGURE_ELLIPSE,    /* the centre, and a corner of its box */
  LZ_FIGURE_ANNULUS,    /* a point of each rim; the centre is a guide's, or the origin */
  LZ_FIGURE_HALF_PLANE, /* a point of the edge, and one straight inwards from there */
  LZ_FIGURE_BOX,        /* opposite corners; in one variable, the ends of an interval */
} LzFigure;

/* These make closed sets, and give NULL for one that would have no area. */
const LzFormula *lz_sketch_figure(const LzBoard *board, LzFigure figure, LzPoint from, LzPoint to);
/* The convex hull. */
const LzFormula *lz_sketch_polygon(const LzBoard *board, const LzPoint *points, size_t n);
/* Where `measure` is at most what it is at `point`; if it is periodic, within the well around
 * that. NULL where it is undefined. */
const LzFormula *lz_sketch_level_set(const LzBoard *board, const LzTerm *measure, LzPoint point);

typedef enum { LZ_REPLACE, LZ_UNITE, LZ_INTERSECT, LZ_SUBTRACT } LzCombination;

/* `old` may be NULL. */
const LzFormula *lz_sketch_combine(const LzFormula *old, LzCombination how, const LzFormula *new);
const LzFormula *lz_sketch_complement(const LzFormula *f);

/* The terms of the boundaries, without their constants. */
const LzTerms *lz_sketch_measures(const LzSlice *slice, const LzFormula *sketch);

typedef enum {
  LZ_HANDLE_LEVEL,   /* moves one boundary in or out */
  LZ_HANDLE_CENTRE,  /* moves the circles and ellipses around it */
  LZ_HANDLE_STRETCH, /* makes an ellipse higher or flatter */
  LZ_HANDLE_CORNER,  /* moves the point where two lines meet, or turns a line that meets none */
  LZ_HANDLE_SHIFT,   /* moves a polygon */
} LzHandleKind;

typedef struct {
  LzHandleKind kind;
  LzPoint at;
  bool is_included;   /* whether a level's boundary belongs to the set */
  size_t n, edges[2]; /* the comparisons that it changes, counted from the left */
  LzPoint pivots[2];  /* what a corner's lines turn about */
  bool is_pinned[2];  /* whether that is another corner */
} LzHandle;
LZ_DECLARE_LIST(LzHandles, lz_handles, LzHandle)

/* A level's handle is put where `window` sees its boundary. */
const LzHandles *lz_sketch_handles(const LzBoard *board, const LzFormula *sketch, LzGrid window);
/* `handle` is one of `sketch`'s. NULL if it cannot go there. */
const LzFormula *lz_sketch_drag(const LzBoard *board, const LzFormula *sketch,
                                const LzHandle *handle, LzPoint to);
/* Opens a level's boundary if it is closed, and closes it if it is open. */
const LzFormula *lz_sketch_toggle(const LzBoard *board, const LzFormula *sketch,
                                  const LzHandle *handle);
