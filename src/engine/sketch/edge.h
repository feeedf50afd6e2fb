/* The comparisons of a sketch. */
#pragma once

#include "engine/sketch/board.h"

/* A comparison as `measure relation level`, where only the measure has the plane's variables. */
typedef struct {
  const LzTerm *measure, *level;
  LzRelation relation;
  bool is_mirrored; /* the level is written first */
} LzEdge;

/* One for each comparison, from left to right. One that no handle can change has no measure. */
typedef struct {
  size_t n;
  LzEdge at[];
} LzEdges;

LzEdges *lz_edges_of(const LzSlice *slice, const LzFormula *sketch);
/* `sketch` with `edges` in place of its own. */
const LzFormula *lz_edges_write(const LzEdges *edges, const LzFormula *sketch);
const LzFormula *lz_edge_formula(const LzEdge *edge);
/* Is 0 on the boundary. */
const LzPlanePoly *lz_edge_height(const LzBoard *board, const LzEdge *edge);
LzRelation lz_relation_mirror(LzRelation relation);

typedef struct {
  const LzPoly *x, *y;
} LzExactPoint;

LzPoint lz_exact_place(const LzSlice *slice, LzExactPoint p);

/* (x − a)² + stretch·(y − b)², where (a, b) is the centre. */
typedef struct {
  LzExactPoint centre;
  const LzPoly *stretch;
} LzConic;

const LzTerm *lz_conic_measure(const LzSlice *slice, const LzConic *conic);
/* Whether `edge` is a circle or an upright ellipse. If so, it is rewritten with that measure. */
bool lz_edge_as_conic(const LzSlice *slice, LzEdge *edge, LzConic *conic);
bool lz_edge_is_line(const LzSlice *slice, const LzEdge *edge);
/* The side that `inward` points to, of the line through `p` with that normal. Its measure is NULL
 * if the normal is 0. */
LzEdge lz_edge_line(const LzSlice *slice, LzExactPoint p, LzExactPoint inward, bool is_closed);
