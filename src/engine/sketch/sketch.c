#include "engine/sketch/sketch.h"

#include "engine/sketch/snap.h"
#include "engine/sketch/well.h"

static double level_of(const LzBoard *board, const LzTerm *level) {
  return lz_poly_to_double(lz_poly_substitute(level->poly, board->slice.values));
}

/* Between the levels of `measure` at two points. */
static const LzFormula *band(const LzBoard *board, const LzTerm *measure, LzPoint a, LzPoint b) {
  const LzTerm *first = lz_snap_level(board, measure, a),
               *second = lz_snap_level(board, measure, b);
  const double rise = level_of(board, second) - level_of(board, first);
  return rise == 0 ? NULL
                   : lz_and(lz_compare(rise > 0 ? first : second, LZ_LE, measure),
                            lz_compare(measure, LZ_LE, rise > 0 ? second : first));
}

const LzFormula *lz_sketch_level_set(const LzBoard *board, const LzTerm *measure, LzPoint point) {
  const LzEdge *edge = lz_edges_of(&board->slice, lz_compare(measure, LZ_LE, lz_term_int(0)))->at;
  return !measure->poly->flaw && edge->measure && lz_has_level(board, measure, point)
             ? lz_within_well(lz_compare(measure, LZ_LE, lz_snap_level(board, measure, point)),
                              &board->slice, measure->poly, point)
             : NULL;
}

/* Where the axes' scales differ much, a circle would look like a line, so a disc is what looks
 * about round. */
static const LzPoly *round_stretch(const LzBoard *board) {
  const double square = pow(lz_slice_stretch(&board->slice), 2);
  return square > 0.1 && square < 10 ? lz_poly_int(1) : lz_snap_number(square, square / 4);
}

static const LzFormula *oval(const LzBoard *board, LzPoint from, LzPoint to, bool is_round) {
  LzConic conic = {lz_snap_point(board, from), round_stretch(board)};
  const LzPoint centre = lz_exact_place(&board->slice, conic.centre), size = lz_minus(to, centre);
  if ((is_round ? lz_length(size) : fmin(fabs(size.x), fabs(size.y))) < board->reach)
    return NULL;
  const double stretch = pow(size.x * lz_slice_stretch(&board->slice) / size.y, 2);
  if (!is_round)
    conic.stretch = lz_snap_number(stretch, stretch * board->reach / fabs(size.y) / 2);
  return lz_sketch_level_set(board, lz_conic_measure(&board->slice, &conic),
                             is_round ? to : (LzPoint){to.x, centre.y});
}

static const LzFormula *annulus(const LzBoard *board, LzPoint from, LzPoint to) {
  LzConic conic = {{lz_poly_int(0), lz_poly_int(0)}, round_stretch(board)};
  lz_snap_centre(board, from, INFINITY, &conic.centre);
  return band(board, lz_conic_measure(&board->slice, &conic), from, to);
}

static const LzFormula *half_plane(const LzBoard *board, LzPoint from, LzPoint to) {
  const LzEdge line = lz_edge_line(&board->slice, lz_snap_point(board, from),
                                   lz_snap_direction(board, lz_minus(to, from)), true);
  return line.measure
             ? lz_compare(line.measure, line.relation, lz_snap_level(board, line.measure, from))
             : NULL;
}

static const LzFormula *box(const LzBoard *board, LzPoint from, LzPoint to) {
  const LzSlice *slice = &board->slice;
  const LzFormula *width = slice->x ? band(board, lz_term_var(slice->x), from, to) : lz_true(),
                  *height = band(board, lz_term_var(slice->y), from, to);
  return width && height ? lz_and(lz_and(width, height->left), height->right) : NULL;
}

const LzFormula *lz_sketch_figure(const LzBoard *board, LzFigure figure, LzPoint from, LzPoint to) {
  if (figure == LZ_FIGURE_HALF_PLANE)
    return half_plane(board, from, to);
  if (figure == LZ_FIGURE_BOX)
    return box(board, from, to);
  if (!board->slice.x)
    return NULL;
  return figure == LZ_FIGURE_ANNULUS ? annulus(board, from, to)
                                     : oval(board, from, to, figure == LZ_FIGURE_DISC);
}

/* Whether the line through `a` has some point on its `inward` side, and none on the other. */
static bool is_side(const LzExactPoint *points, size_t n, LzExactPoint a, LzExactPoint inward) {
  bool has_inside = false;
  for (size_t i = 0; i < n; i++) {
    const int side =
        lz_poly_sign(lz_poly_add(lz_poly_mul(lz_poly_sub(points[i].x, a.x), inward.x),
                                 lz_poly_mul(lz_poly_sub(points[i].y, a.y), inward.y)));
    if (side < 0)
      return false;
    has_inside |= side > 0;
  }
  return has_inside;
}

const LzFormula *lz_sketch_polygon(const LzBoard *board, const LzPoint *points, size_t n) {
  LZ_POOL;
  LzExactPoint *corners = LZ_ARRAY(LzExactPoint, n);
  for (size_t i = 0; i < n; i++)
    corners[i] = lz_snap_corner(board, points[i]);
  const LzFormulas *sides = lz_formulas_empty();
  for (size_t i = 0; i < n; i++)
    for (size_t k = 0; k < n; k++) {
      const LzExactPoint a = corners[i], b = corners[k],
                         inward = {lz_poly_sub(a.y, b.y), lz_poly_sub(b.x, a.x)};
      if (!is_side(corners, n, a, inward))
        continue;
      const LzEdge side = lz_edge_line(&board->slice, a, inward, true);
      sides = lz_formulas_include(sides, lz_edge_formula(&side));
    }
  const LzFormula *polygon = lz_true();
  LZ_EACH (side, sides)
    polygon = lz_and(polygon, side);
  return sides->n > 0 ? LZ_KEEP(polygon) : NULL;
}

const LzFormula *lz_sketch_complement(const LzFormula *f) {
  static const LzRelation opposite[] = {[LZ_GE] = LZ_LT, [LZ_GT] = LZ_LE, [LZ_EQ] = LZ_NE,
                                        [LZ_NE] = LZ_EQ, [LZ_LE] = LZ_GT, [LZ_LT] = LZ_GE};
  if (f->written.lhs)
    return lz_compare(f->written.lhs, opposite[f->written.relation], f->written.rhs);
  if (f->kind == LZ_AND || f->kind == LZ_OR)
    return lz_connect(f->kind == LZ_AND ? LZ_OR : LZ_AND, lz_sketch_complement(f->left),
                      lz_sketch_complement(f->right));
  return f->kind == LZ_NOT ? f->body : lz_not(f);
}

/* The same as `new` within `old`: without the conjuncts that they share, unless that is all. */
static const LzFormula *beyond(const LzFormula *old, const LzFormula *new) {
  const LzFormulas *known = lz_formula_operands(old, LZ_AND);
  const LzFormula *rest = lz_true();
  LZ_EACH (part, new->written.lhs ? NULL : lz_formula_operands(new, LZ_AND))
    rest = lz_formulas_has(known, part) ? rest : lz_and(rest, part);
  return rest->kind == LZ_TRUE ? new : rest;
}

const LzFormula *lz_sketch_combine(const LzFormula *old, LzCombination how, const LzFormula *new) {
  new = old && (how == LZ_SUBTRACT || how == LZ_INTERSECT) ? beyond(old, new) : new;
  new = how == LZ_SUBTRACT ? lz_sketch_complement(new) : new;
  if (!old || how == LZ_REPLACE)
    return new;
  const LzFormulaKind kind = how == LZ_UNITE ? LZ_OR : LZ_AND;
  LZ_EACH (part, new->written.lhs ? lz_formulas_of(new) : lz_formula_operands(new, kind))
    old = lz_connect(kind, old, part);
  return old;
}

const LzTerms *lz_sketch_measures(const LzSlice *slice, const LzFormula *sketch) {
  const LzEdges *edges = lz_edges_of(slice, sketch);
  const LzTerms *measures = lz_terms_empty();
  for (size_t i = 0; i < edges->n; i++) {
    bool is_new = edges->at[i].measure;
    LZ_EACH (known, measures)
      is_new = is_new && !lz_poly_equal(known->poly, edges->at[i].measure->poly);
    measures = is_new ? lz_terms_add(measures, edges->at[i].measure) : measures;
  }
  return measures;
}
