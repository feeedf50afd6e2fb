/* dV on the goal's own polynomials. */
#include "engine/logic/normal.h"
#include "engine/rules/pursuit.h"
#include "engine/search/premises.h"
#include "numeric/algebra/evaluate.h"

#include <math.h>

enum { MAX_ORDER = 4 };

/* How far a point is inside the normal form `f`, by its atoms' least and greatest values; and the
 * derivative of the atom that decides it. */
static double depth_in(const LzFormula *f, const LzOde *ode, const LzPoints *points, size_t i,
                       double *rate) {
  LZ_POOL;
  if (f->left) {
    double other_rate = 0;
    const double first = depth_in(f->left, ode, points, i, rate),
                 second = depth_in(f->right, ode, points, i, &other_rate);
    const bool is_second = (second < first) == (f->kind == LZ_AND);
    *rate = is_second ? other_rate : *rate;
    return is_second ? second : first;
  }
  const LzPoly *derivative = f->kind == LZ_ATOM ? lz_poly_lie(f->poly, ode->field) : NULL;
  *rate = 1;
  if (!derivative || derivative->flaw || lz_poly_is_zero(derivative))
    return f->kind == LZ_FALSE ? -INFINITY : INFINITY;
  const double value =
      lz_float_poly_value(lz_float_poly_new(f->poly, points->vars), lz_points_at(points, i));
  const double sign = f->relation == LZ_EQ && value > 0 ? -1 : 1;
  *rate = sign *
          lz_float_poly_value(lz_float_poly_new(derivative, points->vars), lz_points_at(points, i));
  return sign * value;
}

static bool seems_to_progress(const LzFormula *claim, const LzFormula *known, unsigned order) {
  enum { SAMPLES = 40 };
  LZ_POOL;
  const LzFormula *goal = claim->body;
  if (goal->kind == LZ_ATOM && goal->relation != LZ_NE) {
    const LzFormula *stalls = lz_and(known, lz_atom(lz_derivative(goal->poly, claim->ode, order),
                                                    goal->relation == LZ_EQ ? LZ_EQ : LZ_LE));
    return (goal->relation == LZ_EQ && order == 1) || lz_points_in(stalls, stalls->free, 1)->n == 0;
  }
  const LzPoints *points = lz_points_in(known, lz_vars_union(known->free, claim->free), SAMPLES);
  double rate = 1;
  for (size_t i = 0; i < points->n && rate > 0; i++)
    depth_in(lz_formula_normal(goal), claim->ode, points, i, &rate);
  return rate > 0;
}

const LzProof *lz_by_variant(const LzSearch *s, const LzProof *leaf) {
  const LzFormula *claim = leaf->goal->claim, *goal = claim->body,
                  *known = lz_search_known(s, leaf);
  const LzProof *proof = NULL;
  for (unsigned order = 1; order <= (goal->kind == LZ_ATOM ? MAX_ORDER : 1) && !proof; order++) {
    const LzPoly *rate =
        goal->kind == LZ_ATOM ? lz_derivative(goal->poly, claim->ode, order) : NULL;
    if (rate && (rate->flaw || lz_poly_is_zero(rate) || (order > 1 && lz_poly_degree(rate) > 4)))
      break;
    const LzSearch part = lz_search_part(s, 0.8);
    const LzCommand *command = lz_command_new("dV");
    if (seems_to_progress(claim, known, order))
      proof = lz_try(&part, leaf,
                     order > 1 ? lz_with_poly(command, "order", lz_poly_int(order)) : command);
  }
  return proof;
}
