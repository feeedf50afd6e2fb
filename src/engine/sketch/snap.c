#include "engine/sketch/snap.h"

const LzPoly *lz_snap_number(double value, double tolerance) {
  static const int parts[] = {1, 2, 4, 3, 5};
  if (!isfinite(value + tolerance) || fabs(value) <= fmax(tolerance, 1e-100))
    return lz_poly_int(0);
  tolerance = fmax(tolerance, 1e-9 * fabs(value));
  for (int decade = (int)ceil(log10(fabs(value)));; decade--)
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++) {
      const double step = pow(10, decade) / parts[i], count = round(value / step);
      const bool is_odd = decade == 0 ? false : parts[i] == 3 || (parts[i] == 4 && decade == 1);
      if (is_odd || fabs(value - count * step) > tolerance)
        continue;
      const LzPoly *scale = lz_poly_pow(lz_poly_int(10), (unsigned long)ABS(decade)),
                   *number = lz_poly_div(lz_poly_int((long)count), lz_poly_int(parts[i]));
      return decade < 0 ? lz_poly_div(number, scale) : lz_poly_mul(number, scale);
    }
}

static LzEdges *guides_of(const LzBoard *board) {
  const LzFormula *all = lz_true();
  LZ_EACH (guide, board->guides)
    all = lz_and(all, guide);
  return lz_edges_of(&board->slice, all);
}

/* The level of `measure` that is the guide's boundary; NULL if there is none. */
static const LzPoly *level_on(const LzSlice *slice, const LzPoly *measure, const LzEdge *guide) {
  if (!guide->measure)
    return NULL;
  LZ_RATIONAL(own);
  LZ_RATIONAL(other);
  lz_poly_lead(measure, &own);
  lz_poly_lead(guide->measure->poly, &other);
  fmpq_div(&own, &own, &other);
  const LzPoly *level = lz_poly_sub(
      measure, lz_poly_scale(lz_poly_sub(guide->measure->poly, guide->level->poly), &own));
  return level->flaw || lz_vars_common(level->vars, lz_slice_axes(slice)) ? NULL : level;
}

bool lz_has_level(const LzBoard *board, const LzTerm *measure, LzPoint p) {
  const LzPlanePoly *height = lz_slice_poly(&board->slice, measure->poly);
  return height && fabs(lz_plane_value(height, p)) < 1e100;
}

const LzTerm *lz_snap_level(const LzBoard *board, const LzTerm *measure, LzPoint p) {
  const LzPlanePoly *height = lz_slice_poly(&board->slice, measure->poly);
  const double value = lz_plane_value(height, p),
               tolerance = board->reach * lz_length(lz_plane_gradient(height, p));
  const LzPoly *best = lz_snap_number(value, tolerance / 2);
  double least = tolerance;
  const LzEdges *guides = guides_of(board);
  for (size_t i = 0; i < guides->n; i++) {
    const LzPoly *level = level_on(&board->slice, measure->poly, &guides->at[i]);
    const double gap =
        level ? fabs(lz_poly_to_double(lz_poly_substitute(level, board->slice.values)) - value)
              : INFINITY;
    best = gap < least ? level : best;
    least = fmin(gap, least);
  }
  return lz_term_poly(best);
}

bool lz_snap_centre(const LzBoard *board, LzPoint p, double reach, LzExactPoint *centre) {
  LzEdges *guides = guides_of(board);
  bool is_found = false;
  for (size_t i = 0; i < guides->n; i++) {
    LzConic conic;
    if (lz_edge_as_conic(&board->slice, &guides->at[i], &conic) &&
        lz_distance(lz_exact_place(&board->slice, conic.centre), p) < reach) {
      reach = lz_distance(lz_exact_place(&board->slice, conic.centre), p);
      *centre = conic.centre;
      is_found = true;
    }
  }
  return is_found;
}

static const LzPoly *snap_coordinate(const LzBoard *board, LzName axis, LzPoint p) {
  return axis ? lz_poly_substitute(lz_snap_level(board, lz_term_var(axis), p)->poly,
                                   board->slice.values)
              : lz_poly_int(0);
}

LzExactPoint lz_snap_point(const LzBoard *board, LzPoint p) {
  LzExactPoint snapped = {snap_coordinate(board, board->slice.x, p),
                          snap_coordinate(board, board->slice.y, p)};
  lz_snap_centre(board, p, board->reach, &snapped);
  return snapped;
}

LzExactPoint lz_snap_corner(const LzBoard *board, LzPoint p) {
  const LzExactPoint exact = lz_snap_point(board, p);
  const double tolerance = board->reach / 4;
  return (LzExactPoint){
      lz_poly_is_number(exact.x)
          ? exact.x
          : lz_snap_number(lz_poly_to_double(exact.x), tolerance * lz_slice_stretch(&board->slice)),
      lz_poly_is_number(exact.y) ? exact.y : lz_snap_number(lz_poly_to_double(exact.y), tolerance)};
}

LzExactPoint lz_snap_direction(const LzBoard *board, LzPoint direction) {
  const double slack = 0.08, stretch = lz_slice_stretch(&board->slice);
  const LzEdges *guides = guides_of(board);
  for (size_t i = 0; i < guides->n; i++) {
    if (!lz_edge_is_line(&board->slice, &guides->at[i]))
      continue;
    const LzPoly *measure = guides->at[i].measure->poly;
    const LzExactPoint normal = {lz_poly_derive(measure, board->slice.x),
                                 lz_poly_derive(measure, board->slice.y)};
    const double cosine = lz_dot(
        lz_unit((LzPoint){lz_poly_to_double(normal.x) * stretch, lz_poly_to_double(normal.y)}),
        lz_unit(direction));
    if (fabs(cosine) > cos(slack))
      return cosine > 0 ? normal : (LzExactPoint){lz_poly_neg(normal.x), lz_poly_neg(normal.y)};
  }
  const double longer = fmax(fabs(direction.x), fabs(direction.y));
  return (LzExactPoint){lz_poly_div(lz_poly_near(direction.x / longer, slack),
                                    lz_snap_number(stretch, stretch * slack)),
                        lz_poly_near(direction.y / longer, slack)};
}
