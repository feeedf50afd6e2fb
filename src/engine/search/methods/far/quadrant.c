/* Populations, from anywhere in the quadrant. Volterra's function V grows without bound towards the
 * axes and towards infinity. So with L for its first value, solutions keep between exp(−K·(L + 1))
 * and K·(L + 1). That box is compact, and V is the energy on it. */
#include "engine/rules/derived.h"
#include "engine/rules/groups.h"
#include "engine/search/descent.h"
#include "engine/search/features.h"
#include "engine/search/fit.h"
#include "engine/search/premises.h"
#include "engine/search/route.h"
#include "engine/search/weights.h"
#include "numeric/algebra/evaluate.h"
#include "numeric/algebra/simplify.h"

#include <math.h>

typedef struct {
  const LzOde *ode;
  const LzBindings *centre;
  const LzFormula *signs;
  const LzPoly *v;
  bool is_conserved;
} Volterra;

/* Whether `x` starts positive, and its rate at 0 does not take it below. */
static bool stays_positive(const LzOde *ode, const LzFormula *start, LzName x) {
  const LzPoly *rate = lz_poly_coefficient(lz_bindings_get(ode->field, x), x, 0);
  return !rate->flaw && !lz_seem_to_meet(start, lz_atom(lz_poly_var(x), LZ_LT)) &&
         !lz_seem_to_meet(start, lz_atom(rate, LZ_LT));
}

/* The equilibrium inside the quadrant, or else the one that the solutions end at. */
static const LzBindings *centre_of(const LzSearch *s, const LzProof *leaf, const LzOde *ode) {
  const LzFormula *rests = lz_true();
  LZ_EACH (rate, ode->field)
    rests =
        lz_and(rests, lz_and(lz_atom(rate->value, LZ_EQ), lz_atom(lz_poly_var(rate->name), LZ_GT)));
  const LzPoints *inside = lz_points_in(rests, ode->moved, 1);
  return inside->n > 0 ? lz_points_round(inside, 0, 1e-8) : lz_descent_centre(s, leaf, ode);
}

static bool find(const LzSearch *s, const LzProof *leaf, Volterra *w) {
  const LzFormula *start = lz_conjunction(lz_without_modalities(leaf->goal->assumptions));
  LZ_EACH (x, w->ode->moved)
    if (!lz_vars_within(w->ode->vars, w->ode->moved) || !stays_positive(w->ode, start, x))
      return false;
  w->centre = centre_of(s, leaf, w->ode);
  const LzPolys *terms = lz_polys_empty();
  LZ_EACH (c, w->centre) {
    terms = lz_polys_add(terms, lz_volterra_term(c->name, c->value));
    w->signs =
        lz_and(w->signs, lz_atom(lz_poly_var(c->name), lz_poly_is_zero(c->value) ? LZ_GE : LZ_GT));
  }
  w->v = terms->n > 0 && lz_search_implies(s, leaf->goal, start, w->signs)
             ? lz_weighted_sum(w->ode, terms, w->centre, w->signs)
             : NULL;
  w->is_conserved = w->v && lz_poly_is_zero(lz_poly_cancel(lz_poly_lie(w->v, w->ode->field)));
  return w->v;
}

/* Closes a box whose postcondition follows from the signs and `level`. */
static void keep_level(LzRoute *route, const LzProof *leaf, const Volterra *w,
                       const LzFormula *level) {
  leaf = lz_route_pass(route, leaf, lz_step_on("dC", "cut", w->signs), "then");
  const LzProof *node = lz_route_take(route, leaf, lz_step_on("dC", "cut", level));
  lz_route_pass(route, lz_premise_named(node, "holds"), lz_command_new("dI"), "");
  lz_route_pass(route, lz_premise_named(node, "then"), lz_command_new("dW"), "");
}

/* Returns the goal of `leaf`, with the box assumed. */
static const LzProof *confine(LzRoute *route, const LzProof *leaf, const Volterra *w,
                              bool is_off_centre) {
  const LzVars *used = lz_sequent_free(leaf->goal);
  const LzName top = lz_vars_fresh(used, "L"), gap = lz_vars_fresh(used, "d");
  const LzPoly *level = lz_poly_var(top);
  double factor = 2;
  LZ_EACH (c, w->centre) {
    const double a = lz_poly_to_double(c->value);
    factor = a > 0 ? fmax(factor, ceil(2 * fmax(a, 1 / a))) : factor;
  }
  const LzPoly *far = lz_poly_mul(lz_poly_near(factor, 0), lz_poly_add(level, lz_poly_int(1)));
  const LzFormula *first = lz_compare_polys(w->v, LZ_EQ, level), *box = lz_true();
  LZ_EACH (c, w->centre)
    box = lz_and(box, lz_and(lz_compare_polys(lz_poly_mul(c->value, lz_poly_var(gap)), LZ_LE,
                                              lz_poly_var(c->name)),
                             lz_compare_polys(lz_poly_var(c->name), LZ_LE, far)));
  const LzFormula *stays =
      lz_box(leaf->goal->claim->ode, lz_true(), w->is_conserved ? lz_and(box, first) : box);
  leaf = lz_route_pass(
      route, leaf,
      lz_step_on("cut", "lemma",
                 lz_quantify(LZ_EXISTS, top,
                             lz_and(first, lz_atom(level, is_off_centre ? LZ_GT : LZ_GE)))),
      "use");
  const LzProof *node = lz_route_take(
      route, leaf,
      lz_step_on("cut", "lemma",
                 lz_quantify(LZ_EXISTS, gap, lz_and(lz_atom(lz_poly_var(gap), LZ_GT), stays))));
  const LzProof *show = lz_route_pass(
      route, lz_premise_named(node, "show"),
      lz_with_poly(lz_command_new("witness"), "value", lz_poly_apply(LZ_EXP, 0, lz_poly_neg(far))),
      "then");
  keep_level(route, show, w, w->is_conserved ? first : lz_compare_polys(w->v, LZ_LE, level));
  return route->root ? lz_premise_named(node, "use") : NULL;
}

/* For bounded starts on closed orbits: a band of levels, within a box of numbers. */
static const LzProof *confine_closely(LzRoute *route, const LzProof *leaf, const Volterra *w) {
  const LzSequent *endless =
      lz_sequent_new(leaf->goal->assumptions, lz_diamond(w->ode, lz_true(), lz_false()));
  const LzSurvey *survey = lz_search_survey(route->search, endless);
  if (!survey || survey->orbits->n == 0)
    return NULL;
  const LzRange levels = lz_survey_trace(survey, w->v, 0).first;
  const double room = levels.high / 20 + (levels.high - levels.low) / 4;
  const LzFormula *box = lz_true(),
                  *band = lz_and(
                      lz_compare_polys(lz_number_beyond(levels.low, 0, -fmin(room, levels.low / 2)),
                                       LZ_LE, w->v),
                      lz_compare_polys(w->v, LZ_LE, lz_number_beyond(levels.high, 0, room)));
  LZ_EACH (name, w->ode->moved) {
    const LzPoly *x = lz_poly_var(name);
    const LzRange range = lz_survey_trace(survey, x, 0).all;
    box = lz_and(box,
                 lz_and(lz_compare_polys(lz_poly_round(range.low / 3, range.low / 8), LZ_LE, x),
                        lz_compare_polys(x, LZ_LE, lz_poly_round(2 * range.high, range.high / 4))));
  }
  const LzProof *node = lz_route_take(
      route, leaf,
      lz_step_on("cut", "lemma", lz_box(leaf->goal->claim->ode, lz_true(), lz_and(box, band))));
  keep_level(route, lz_premise_named(node, "show"), w, band);
  return route->root ? lz_premise_named(node, "use") : NULL;
}

static const LzProof *recur(const LzSearch *s, const LzProof *leaf, const Volterra *w) {
  const bool is_close =
      w->is_conserved &&
      lz_formula_value(lz_inner_modality(leaf->goal->claim)->body, w->centre) != 1;
  LzRoute route = {s, leaf};
  leaf = is_close ? confine_closely(&route, leaf, w) : leaf;
  leaf = lz_route_pass(&route, leaf, lz_step_on("Recur", "cut", is_close ? lz_true() : w->signs),
                       "reach");
  lz_route_close(&route, leaf, is_close ? lz_solve : lz_by_quadrant, 1);
  return lz_route_end(&route);
}

const LzProof *lz_by_quadrant(const LzSearch *s, const LzProof *leaf) {
  const LzFormula *claim = leaf->goal->claim, *inner = lz_inner_modality(claim),
                  *goal = inner ? inner->body : claim->body;
  Volterra w = {lz_upstream(claim->ode, goal->free), .signs = lz_true()};
  if (!find(s, leaf, &w))
    return NULL;
  if (claim->kind == LZ_BOX)
    return recur(s, leaf, &w);
  if (lz_formula_value(goal, w.centre) == 0 || (inner && w.is_conserved))
    return NULL;
  LzRoute route = {s, leaf};
  /* The centre is in the goal, so the other starts are on a level above it. */
  if (w.is_conserved)
    leaf = lz_route_pass(&route, leaf, lz_step_on("cases", "on", goal), "no");
  leaf = leaf ? confine(&route, leaf, &w, w.is_conserved) : NULL;
  lz_route_put(&route, leaf,
               !leaf ? NULL : (inner ? lz_settle_by_energy : lz_reach_by_energy)(s, leaf, w.v));
  return lz_route_end(&route);
}
