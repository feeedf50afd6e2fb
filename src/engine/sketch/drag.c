/* What dragging or clicking a handle does. */
#include "engine/sketch/sketch.h"
#include "engine/sketch/snap.h"

static void move_centre(const LzBoard *board, LzEdges *edges, LzPoint from, LzPoint to) {
  for (size_t i = 0; i < edges->n; i++) {
    LzEdge edge = edges->at[i];
    LzConic conic;
    if (!lz_edge_as_conic(&board->slice, &edge, &conic) ||
        lz_distance(lz_exact_place(&board->slice, conic.centre), from) > 0)
      continue;
    conic.centre = lz_snap_point(board, to);
    edge.measure = lz_conic_measure(&board->slice, &conic);
    edges->at[i] = edge;
  }
}

static bool stretch(const LzBoard *board, LzEdge *edge, LzPoint to) {
  LzConic conic;
  if (!lz_edge_as_conic(&board->slice, edge, &conic))
    return false;
  const LzPoint centre = lz_exact_place(&board->slice, conic.centre);
  const double height = fabs(to.y - centre.y),
               factor = -lz_plane_value(lz_edge_height(board, edge), centre) / (height * height);
  conic.stretch = lz_snap_number(factor, factor * board->reach / height / 2);
  edge->measure = lz_conic_measure(&board->slice, &conic);
  return height > board->reach;
}

static bool is_upright(const LzEdge *edge) {
  return edge->measure->poly->vars->n == 1;
}

/* The line now runs from its pivot through `to`, with the set on the same side as before. */
static bool turn(const LzBoard *board, LzEdge *edge, const LzHandle *handle, size_t i, LzPoint to) {
  const LzPoint pivot = handle->pivots[i];
  const double unit = lz_slice_stretch(&board->slice);
  const bool is_above = edge->relation == LZ_GE || edge->relation == LZ_GT;
  const LzPoint normal = lz_plane_gradient(lz_edge_height(board, edge), pivot);
  const double left = lz_dot(lz_across(lz_minus(handle->at, pivot)), normal) * (is_above ? 1 : -1);
  const LzExactPoint a = {lz_poly_near(pivot.x * unit, unit * board->reach / 1e6),
                          lz_poly_near(pivot.y, board->reach / 1e6)},
                     b = lz_snap_corner(board, to);
  const LzPoly *sign = lz_poly_int(left > 0 ? 1 : -1);
  const LzExactPoint across = handle->is_pinned[i]
                                  ? (LzExactPoint){lz_poly_sub(a.y, b.y), lz_poly_sub(b.x, a.x)}
                                  : lz_snap_direction(board, lz_across(lz_minus(to, pivot)));
  const LzRelation old = edge->relation;
  *edge = lz_edge_line(&board->slice, handle->n == 2 ? b : lz_snap_point(board, pivot),
                       (LzExactPoint){lz_poly_mul(sign, across.x), lz_poly_mul(sign, across.y)},
                       old == LZ_GE || old == LZ_LE);
  edge->relation = old == LZ_EQ || old == LZ_NE ? old : edge->relation;
  return edge->measure;
}

static void shift(const LzBoard *board, LzEdges *edges, LzPoint by) {
  const double unit = lz_slice_stretch(&board->slice);
  const LzPoly *right = lz_snap_number(by.x * unit, unit * board->reach / 2),
               *up = lz_snap_number(by.y, board->reach / 2);
  for (LzEdge *edge = edges->at; edge < edges->at + edges->n; edge++)
    if (lz_edge_is_line(&board->slice, edge)) {
      const LzPoly *p = edge->measure->poly,
                   *rise = lz_poly_add(lz_poly_mul(lz_poly_derive(p, board->slice.x), right),
                                       lz_poly_mul(lz_poly_derive(p, board->slice.y), up));
      edge->level = lz_term_poly(lz_poly_add(edge->level->poly, rise));
    }
}

const LzFormula *lz_sketch_drag(const LzBoard *board, const LzFormula *sketch,
                                const LzHandle *handle, LzPoint to) {
  LZ_POOL;
  LzEdges *edges = lz_edges_of(&board->slice, sketch);
  LzEdge *own[] = {&edges->at[handle->edges[0]], &edges->at[handle->edges[1]]};
  if (handle->n > 0 && (!own[0]->measure || (handle->n > 1 && !own[1]->measure)))
    return NULL;
  const bool keeps_directions = handle->kind == LZ_HANDLE_LEVEL ||
                                (handle->n == 2 && is_upright(own[0]) && is_upright(own[1]));
  bool is_possible = true;
  if (handle->kind == LZ_HANDLE_CENTRE)
    move_centre(board, edges, handle->at, to);
  else if (handle->kind == LZ_HANDLE_SHIFT)
    shift(board, edges, lz_minus(to, handle->at));
  else if (handle->kind == LZ_HANDLE_STRETCH)
    is_possible = stretch(board, own[0], to);
  else
    for (size_t i = 0; i < handle->n && i < G_N_ELEMENTS(own); i++)
      if (!lz_has_level(board, own[i]->measure, to))
        is_possible = false;
      else if (keeps_directions)
        own[i]->level = lz_snap_level(board, own[i]->measure, to);
      else
        is_possible &= turn(board, own[i], handle, i, to);
  return is_possible ? LZ_KEEP(lz_edges_write(edges, sketch)) : NULL;
}

const LzFormula *lz_sketch_toggle(const LzBoard *board, const LzFormula *sketch,
                                  const LzHandle *handle) {
  static const LzRelation other[] = {[LZ_GE] = LZ_GT, [LZ_GT] = LZ_GE, [LZ_EQ] = LZ_EQ,
                                     [LZ_NE] = LZ_NE, [LZ_LE] = LZ_LT, [LZ_LT] = LZ_LE};
  LzEdges *edges = lz_edges_of(&board->slice, sketch);
  edges->at[handle->edges[0]].relation = other[edges->at[handle->edges[0]].relation];
  return lz_edges_write(edges, sketch);
}
