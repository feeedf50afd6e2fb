/* Brings the solutions into a compact trap: away from a source, by the level of a function that
 * rises around it, and in from afar, by the level of one that falls out there. */
#include "engine/logic/normal.h"
#include "engine/rules/derived.h"
#include "engine/rules/groups.h"
#include "engine/search/features.h"
#include "engine/search/fit.h"
#include "engine/search/linear.h"
#include "engine/search/premises.h"
#include "engine/search/route.h"
#include "numeric/algebra/evaluate.h"

#include <math.h>

static const LzFormula *start_of(const LzProof *leaf) {
  return lz_conjunction(lz_without_modalities(leaf->goal->assumptions));
}

/* w ≥ c, for the largest c below which `w` seems to rise; and, if they allow it, below the starts.
 */
static const LzFormula *above_source(const LzOde *ode, const LzPoly *w, const LzFormula *start) {
  enum { LEVELS = 10 };
  const LzPoly *rate = lz_poly_lie(w, ode->field);
  const LzFormula *largest = NULL;
  for (int i = 0; i < LEVELS; i++) {
    const double c = ldexp(16, -2 * i);
    const LzFormula *outside = lz_compare_polys(w, LZ_GE, lz_poly_round(c, c / 4)),
                    *near = lz_and(lz_compare_polys(w, LZ_GE, lz_poly_near(c / 50, c / 500)),
                                   lz_compare_polys(w, LZ_LE, lz_poly_near(1.5 * c, c / 10)));
    if (lz_seem_to_meet(near, lz_compare_polys(lz_poly_mul(rate, lz_poly_int(1000)), LZ_LE, w)))
      continue;
    largest = largest ? largest : outside;
    if (!lz_seem_to_meet(start, lz_not(outside)))
      return outside;
  }
  return largest;
}

/* The outside of a source that is no start; or `true`. */
static const LzFormula *inner_fence(const LzOde *ode, const LzFormula *start) {
  const LzFormula *rests = lz_true();
  LZ_EACH (rate, ode->field)
    rests = lz_and(rests, lz_atom(rate->value, LZ_EQ));
  const LzPoints *points = lz_points_in(rests, ode->moved, 4);
  for (size_t i = 0; i < points->n; i++) {
    const LzBindings *centre = lz_bindings_empty();
    const LzPoly *distance = lz_poly_int(0);
    for (size_t v = 0; v < ode->moved->n; v++) {
      const LzPoly *value = lz_poly_near(lz_points_at(points, i)[v], 1e-4);
      centre = lz_bindings_add(centre, lz_binding_new(ode->moved->at[v], value));
      distance =
          lz_poly_add(distance, lz_poly_pow(lz_poly_sub(lz_poly_var(ode->moved->at[v]), value), 2));
    }
    const LzQuadratic *q =
        lz_formula_value(start, centre) == 0 ? lz_quadratic_at(ode, centre, 0) : NULL;
    if (!q || lz_seem_to_meet(lz_atom(q->v, LZ_GT), lz_true()))
      continue;
    const LzFormula *fence = above_source(ode, distance, start);
    fence = fence ? fence : above_source(ode, lz_poly_neg(q->v), start);
    if (fence)
      return fence;
  }
  return lz_true();
}

/* Names the first value of `w`, in `*first`. It is positive, and at most `limit` if there is one.
 */
static const LzProof *name_first(LzRoute *route, const LzProof *leaf, const LzPoly *w,
                                 const LzPoly *limit, const LzPoly **first) {
  const LzName name = leaf ? lz_vars_fresh(lz_sequent_free(leaf->goal), "L") : lz_name("L");
  *first = lz_poly_var(name);
  return lz_route_pass(
      route, leaf,
      lz_step_on(
          "cut", "lemma",
          lz_quantify(LZ_EXISTS, name,
                      lz_and(lz_compare_polys(w, LZ_EQ, *first),
                             lz_and(lz_atom(*first, LZ_GT),
                                    limit ? lz_compare_polys(*first, LZ_LE, limit) : lz_true())))),
      "use");
}

/* For the goal w ≥ c. */
static const LzProof *by_rising(const LzSearch *s, const LzProof *leaf) {
  const LzFormula *goal = leaf->goal->claim->body;
  const LzPoly *w = goal->written.lhs->poly, *first = NULL;
  LzRoute route = {s, leaf};
  leaf = name_first(&route, leaf, w, NULL, &first);
  const LzFormula *set = lz_and(lz_compare_polys(first, LZ_LE, w),
                                lz_compare_polys(w, LZ_LE, goal->written.rhs->poly));
  lz_route_pass(&route, leaf, lz_with_poly(lz_step_on("SPc", "set", set), "variant", w), "");
  return lz_route_end(&route);
}

static void by_fence(LzRoute *route, const LzProof *leaf, const LzFormula *fence) {
  lz_route_pass(route, lz_route_pass(route, leaf, lz_step_on("M", "post", fence), "then"),
                lz_command_new("Barr"), "");
}

/* Recur, where solutions keep off the source inside `fence`, however near to it they start. */
static const LzProof *recur_off_source(LzRoute *route, const LzProof *leaf,
                                       const LzFormula *fence) {
  const LzPoly *w = fence->written.lhs->poly, *first = NULL;
  const LzProof *node = lz_route_take(route, leaf, lz_step_on("Recur", "cut", lz_atom(w, LZ_GT))),
                *cases = lz_route_take(route, lz_premise_named(node, "holds"),
                                       lz_step_on("cases", "on", fence));
  by_fence(route, lz_premise_named(cases, "yes"), fence);
  const LzProof *near =
      name_first(route, lz_premise_named(cases, "no"), w, fence->written.rhs->poly, &first);
  by_fence(route, near, lz_compare_polys(w, LZ_GE, first));
  return lz_premise_named(node, "reach");
}

/* For the goal v ≤ c. */
static const LzProof *by_falling(const LzSearch *s, const LzProof *leaf) {
  const LzFormula *claim = leaf->goal->claim;
  const LzPoly *v = claim->body->written.lhs->poly, *first = lz_poly_old(v, claim->ode);
  const LzPoly *bound =
      lz_norm_bound(s, leaf->goal, lz_true(), lz_upstream(claim->ode, v->vars)->moved, v, first);
  const LzFormula *set = lz_and(lz_compare_polys(claim->body->written.rhs->poly, LZ_LE, v),
                                lz_compare_polys(v, LZ_LE, first));
  return bound ? lz_try(s, leaf,
                        lz_with_poly(
                            lz_with_poly(lz_step_on("SPc", "set", set), "variant", lz_poly_neg(v)),
                            "bound", bound))
               : NULL;
}

/* v ≤ c, for a v that seems to grow without bound and to fall wherever it is c or more; or NULL. */
static const LzFormula *outer_fence(const LzSearch *s, const LzOde *ode, double size) {
  const LzPoly *norm = lz_poly_norm(ode->moved), *zero = lz_poly_int(0);
  const LzFormula *far = lz_compare_polys(norm, LZ_GE, lz_poly_round(size, size / 4));
  const LzFitDemand demands[] = {{far, zero, lz_poly_int(-1)}, {far, lz_poly_int(1), zero}};
  LzFit *fit = lz_fit_new(ode, demands, G_N_ELEMENTS(demands));
  const LzPoly *v = lz_fit_solve(fit, s, lz_polys_of(norm));
  for (unsigned degree = 2; degree <= 6 && !v && !lz_search_is_over(s); degree += 2) {
    v = degree == 2 ? lz_fit_solve(fit, s, lz_template(ode->moved, degree)) : NULL;
    for (unsigned limit = degree - 1; limit <= degree + 1 && !v; limit += 2)
      v = lz_fit_solve(fit, s, lz_tame_polys(ode, ode->moved, degree, limit));
  }
  const LzFormula *stalls = v ? lz_atom(lz_poly_lie(v, ode->field), LZ_GE) : NULL;
  const LzPoints *points = v ? lz_points_in(stalls, ode->moved, 100) : NULL;
  double top = -INFINITY;
  for (size_t i = 0; points && i < points->n; i++)
    top = fmax(top, lz_float_poly_value(lz_float_poly_new(v, ode->moved), lz_points_at(points, i)));
  const LzPoly *bound = isfinite(top) ? lz_seeming_bound(stalls, v, 1, top) : NULL;
  top = bound ? lz_poly_to_double(bound) : 0;
  return bound ? lz_compare_polys(v, LZ_LE,
                                  lz_number_beyond(top + fabs(top) / 20, 0, fabs(top) / 8 + 0.01))
               : NULL;
}

/* For bounded starts, no formula need describe the trap: Cells keeps the solutions in a box. */
static const LzProof *recur_in_box(const LzSearch *s, const LzProof *leaf, const LzSurvey *survey,
                                   const LzFormula *inner) {
  const LzFormula *box = lz_true();
  LZ_EACH (name, survey->system->vars) {
    const LzPoly *x = lz_poly_var(name);
    const LzRange range = lz_survey_trace(survey, x, 0).all;
    const double room = (range.high - range.low) / 6 + 1e-3,
                 below = range.low > 0 ? fmin(room, 0.7 * range.low) : room;
    box =
        lz_and(box, lz_and(lz_compare_polys(lz_poly_round(range.low - below, below / 4), LZ_LE, x),
                           lz_compare_polys(x, LZ_LE, lz_poly_round(range.high + room, room / 4))));
  }
  LzRoute route = {s, leaf};
  const LzProof *node = lz_route_take(&route, leaf, lz_step_on("Recur", "cut", lz_and(box, inner))),
                *halves = lz_route_take(&route, lz_premise_named(node, "holds"),
                                        lz_command_new("boxAnd"));
  lz_route_pass(&route, lz_premise_named(halves, "second"), lz_command_new("Barr"), "");
  lz_route_close(&route, lz_premise_named(halves, "first"), lz_by_cells, 0.7);
  lz_route_close(&route, lz_premise_named(node, "reach"), lz_by_cells, 1);
  return lz_route_end(&route);
}

static const LzProof *between_fences(const LzSearch *s, const LzProof *leaf, const LzOde *ode,
                                     double size, const LzFormula *inner) {
  const LzFormula *outer = outer_fence(s, ode, 2 * size + 1);
  outer = outer ? outer : outer_fence(s, ode, 50 * size + 50);
  if (!outer)
    return NULL;
  LzRoute route = {s, leaf};
  const bool is_outside = !lz_seem_to_meet(start_of(leaf), lz_not(inner)),
             recurs = leaf->goal->claim->kind == LZ_BOX;
  leaf = is_outside ? lz_route_keep(&route, leaf, inner) : leaf;
  if (recurs)
    leaf = is_outside ? lz_route_pass(&route, leaf, lz_step_on("Recur", "cut", lz_true()), "reach")
                      : recur_off_source(&route, leaf, inner);
  leaf = is_outside ? leaf : lz_route_enter(&route, leaf, inner, by_rising);
  lz_route_close(&route, lz_route_enter(&route, leaf, outer, by_falling), lz_solve, 1);
  return lz_route_end(&route);
}

const LzProof *lz_by_ring(const LzSearch *s, const LzProof *leaf) {
  const LzFormula *claim = leaf->goal->claim, *nested = lz_inner_modality(claim),
                  *start = start_of(leaf), *goal = (nested ? nested : claim)->body;
  const LzOde *ode = lz_upstream(claim->ode, goal->free);
  if (ode->moved->n < 2 || ode->moved->n > 3 || !lz_vars_within(ode->vars, ode->moved) ||
      (claim->kind == LZ_DIAMOND && lz_seems_bounded(start, ode->moved) &&
       lz_formula_is_closed(start, ode->moved)))
    return NULL;
  const LzSurvey *survey = lz_search_survey_within(
      s, lz_sequent_new(leaf->goal->assumptions, lz_diamond(ode, lz_true(), lz_false())), lz_true(),
      6);
  if (!survey || survey->orbits->n == 0 ||
      lz_survey_count(survey, LZ_ORBIT_HORIZON) < survey->orbits->n)
    return NULL;
  const double size = lz_survey_trace(survey, lz_poly_norm(ode->moved), 0.7).all.high;
  if (!(size < 1e6))
    return NULL;
  const LzFormula *inner = inner_fence(ode, start);
  const bool has_box = claim->kind == LZ_BOX && survey->is_bounded && inner->kind != LZ_TRUE &&
                       !lz_seem_to_meet(start, lz_not(inner));
  const LzSearch part = lz_search_part(s, has_box ? 0.55 : 1);
  const LzProof *proof = between_fences(&part, leaf, ode, size, inner);
  return proof || !has_box ? proof : recur_in_box(s, leaf, survey, inner);
}
