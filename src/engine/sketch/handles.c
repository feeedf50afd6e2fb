/* Where a sketch's handles are. */
#include "engine/sketch/edge.h"
#include "engine/sketch/sketch.h"

enum { MAX_EDGES = 24 };

typedef struct {
  const LzBoard *board;
  const LzShape *shape;
  LzEdges *edges;
  const LzHandles *handles;
} Finder;

static void add(Finder *f, LzHandle fields) {
  LzHandle *handle = LZ_NEW(LzHandle);
  *handle = fields;
  f->handles = lz_handles_add(f->handles, handle);
}

/* Whether the set changes as the boundary is crossed at `p`. A curve has no sides to tell by. */
static bool bounds_at(const Finder *f, const LzEdge *edge, const LzPlanePoly *height, LzPoint p) {
  const LzPoint normal = lz_unit(lz_plane_gradient(height, p));
  const double step = f->board->reach / 100;
  return edge->relation == LZ_EQ || edge->relation == LZ_NE ||
         lz_shape_contains(f->shape, lz_along(p, normal, step)) !=
             lz_shape_contains(f->shape, lz_along(p, normal, -step));
}

/* The middle of the longest stretch on which the edge bounds the set; on a loop, its right end. */
static bool place_level(const Finder *f, const LzEdge *edge, LzGrid window, LzPoint *place) {
  const LzPlanePoly *height = lz_edge_height(f->board, edge);
  const LzShape *boundary =
      lz_slice_shape(&f->board->slice, lz_compare(edge->measure, LZ_GE, edge->level));
  size_t longest = 0;
  LZ_EACH (curve, boundary ? lz_outline_new(boundary, window)->curves : lz_curves_empty()) {
    size_t run = 0, rightmost = 0;
    for (size_t i = 0; i < curve->n; i++) {
      LzPoint p = curve->at[i];
      run = lz_plane_project(height, &p) && bounds_at(f, edge, height, p) ? run + 1 : 0;
      rightmost = p.x > curve->at[rightmost].x ? i : rightmost;
      *place = run > longest ? curve->at[i - run / 2] : *place;
      longest = MAX(longest, run);
    }
    if (run == curve->n && run == longest && lz_distance(curve->at[0], curve->at[run - 1]) == 0)
      *place = curve->at[rightmost];
  }
  return longest > 0 && lz_plane_project(height, place);
}

static bool meet(const Finder *f, size_t i, size_t k, LzPoint *corner) {
  const LzEdge *edges[] = {&f->edges->at[i], &f->edges->at[k]};
  if (!lz_edge_is_line(&f->board->slice, edges[1]))
    return false;
  const LzPlanePoly *heights[] = {lz_edge_height(f->board, edges[0]),
                                  lz_edge_height(f->board, edges[1])};
  const LzPoint origin = {0, 0}, a = lz_plane_gradient(heights[0], origin),
                b = lz_plane_gradient(heights[1], origin);
  const double c = lz_plane_value(heights[0], origin), d = lz_plane_value(heights[1], origin),
               determinant = a.x * b.y - a.y * b.x;
  if (fabs(determinant) < 1e-9 * lz_length(a) * lz_length(b))
    return false;
  *corner = (LzPoint){(d * a.y - c * b.y) / determinant, (c * b.x - d * a.x) / determinant};
  /* Each line bounds the set on just one side of the other. */
  for (int line = 0; line < 2; line++) {
    const LzPoint along = lz_unit(lz_across(line ? b : a));
    if (bounds_at(f, edges[line], heights[line], lz_along(*corner, along, f->board->reach)) ==
        bounds_at(f, edges[line], heights[line], lz_along(*corner, along, -f->board->reach)))
      return false;
  }
  return true;
}

/* One of a corner's lines turns about its other corner, or else about a point some way along. */
static void find_pivot(const Finder *f, LzHandle *handle, size_t line) {
  const size_t i = handle->edges[line];
  const LzPoint corner = handle->at;
  for (size_t j = 0; j < f->edges->n && !handle->is_pinned[line]; j++)
    handle->is_pinned[line] = j != handle->edges[1 - line] && meet(f, i, j, &handle->pivots[line]);
  if (handle->is_pinned[line])
    return;
  const LzPlanePoly *height = lz_edge_height(f->board, &f->edges->at[i]);
  const LzPoint along = lz_unit(lz_across(lz_plane_gradient(height, corner)));
  const bool is_ahead =
      bounds_at(f, &f->edges->at[i], height, lz_along(corner, along, f->board->reach));
  handle->pivots[line] = lz_along(corner, along, (is_ahead ? 20 : -20) * f->board->reach);
}

static void add_corners(Finder *f, size_t i, LzPoint middle) {
  bool has_corner = false;
  for (size_t k = 0; k < f->edges->n; k++) {
    LzPoint corner;
    if (!meet(f, i, k, &corner))
      continue;
    has_corner = true;
    if (k < i)
      continue;
    LzHandle handle = {LZ_HANDLE_CORNER, corner, true, 2, {i, k}};
    find_pivot(f, &handle, 0);
    find_pivot(f, &handle, 1);
    add(f, handle);
  }
  const LzPoint normal = lz_plane_gradient(lz_edge_height(f->board, &f->edges->at[i]), middle);
  if (!has_corner)
    add(f, (LzHandle){LZ_HANDLE_CORNER,
                      lz_along(middle, lz_unit(lz_across(normal)), 10 * f->board->reach),
                      true,
                      1,
                      {i},
                      {middle}});
}

static void add_conic(Finder *f, size_t i, const LzConic *conic, const LzEdge *edge) {
  const LzPoint centre = lz_exact_place(&f->board->slice, conic->centre);
  const double height = sqrt(-lz_plane_value(lz_edge_height(f->board, edge), centre) /
                             lz_poly_to_double(conic->stretch));
  bool is_new = true;
  LZ_EACH (handle, f->handles)
    is_new &= handle->kind != LZ_HANDLE_CENTRE || lz_distance(handle->at, centre) > 0;
  if (is_new)
    add(f, (LzHandle){LZ_HANDLE_CENTRE, centre, true, 1, {i}});
  if (!lz_poly_equal(conic->stretch, lz_poly_int(1)) && height > 0)
    add(f, (LzHandle){LZ_HANDLE_STRETCH, {centre.x, centre.y + height}, true, 1, {i}});
}

static void add_shift(Finder *f) {
  LzPoint sum = {0, 0};
  double corners = 0;
  LZ_EACH (handle, f->handles)
    if (handle->kind == LZ_HANDLE_CORNER && handle->n == 2) {
      sum = lz_along(sum, handle->at, 1);
      corners++;
    }
  if (corners >= 3)
    add(f, (LzHandle){LZ_HANDLE_SHIFT, {sum.x / corners, sum.y / corners}, true});
}

/* Whether the points of the edge's boundary at `p` are in the set. */
static bool includes(const Finder *f, const LzEdge *edge, LzPoint p) {
  const LzPoint normal = lz_unit(lz_plane_gradient(lz_edge_height(f->board, edge), p));
  if (edge->relation == LZ_EQ || edge->relation == LZ_NE)
    return edge->relation == LZ_EQ;
  const bool goes_with_above = edge->relation == LZ_GE || edge->relation == LZ_LT;
  return lz_shape_contains(f->shape,
                           lz_along(p, normal, f->board->reach / (goes_with_above ? 100 : -100)));
}

const LzHandles *lz_sketch_handles(const LzBoard *board, const LzFormula *sketch, LzGrid window) {
  LZ_POOL;
  Finder f = {board, lz_slice_shape(&board->slice, sketch), lz_edges_of(&board->slice, sketch),
              lz_handles_empty()};
  for (size_t i = 0; f.shape && f.edges->n <= MAX_EDGES && i < f.edges->n; i++) {
    LzEdge edge = f.edges->at[i];
    LzPoint place = {0, 0};
    LzConic conic;
    if (!edge.measure || !place_level(&f, &edge, window, &place))
      continue;
    add(&f, (LzHandle){LZ_HANDLE_LEVEL, place, includes(&f, &edge, place), 1, {i}});
    if (lz_edge_is_line(&board->slice, &edge))
      add_corners(&f, i, place);
    else if (lz_edge_as_conic(&board->slice, &edge, &conic))
      add_conic(&f, i, &conic, &edge);
  }
  add_shift(&f);
  return LZ_KEEP(f.handles);
}
