/* Refutes stability, by Chetaev's function: one from the linearisation, or a simple guess. */
#include "engine/logic/normal.h"
#include "engine/rules/groups.h"
#include "engine/rules/stability.h"
#include "engine/search/features.h"
#include "engine/search/hunt.h"
#include "engine/search/linear.h"
#include "engine/search/premises.h"
#include "numeric/algebra/evaluate.h"

static const LzPolys *guesses(const LzStability *st, const LzOde *ode) {
  const LzPolys *all = lz_polys_of(st->distance), *offsets = lz_polys_empty();
  for (int i = 0; i < 4; i++) {
    const LzQuadratic *q = lz_quadratic_at(ode, st->centre, 0.3 * pow(0.1, i));
    if (q && !q->is_positive) {
      all = lz_polys_add(all, lz_poly_neg(q->v));
      break;
    }
  }
  LZ_EACH (c, st->centre) {
    const LzPoly *x = lz_poly_sub(lz_poly_var(c->name), c->value), *square = lz_poly_pow(x, 2);
    all = lz_polys_add(lz_polys_add(all, x), lz_poly_neg(x));
    for (int sign = 1; sign >= -1 && st->centre->n > 1; sign -= 2) {
      all = lz_polys_add(
          all, lz_poly_sub(lz_poly_mul(lz_poly_int(sign), x), lz_poly_sub(st->distance, square)));
      LZ_EACH (other, offsets)
        all = lz_polys_add(all, lz_poly_mul(lz_poly_int(sign), lz_poly_mul(x, other)));
    }
    all = lz_polys_add(all, lz_poly_sub(lz_poly_add(square, square), st->distance));
    offsets = lz_polys_add(offsets, x);
  }
  return all;
}

/* A simple point at most 1/2 from the centre, on the way to which `w` seems to be positive. */
static const LzFormula *towards(const LzStability *st, const LzPoly *w) {
  const LzPoly *quarter = lz_poly_near(0.25, 0);
  const LzBindings *halfway = lz_bindings_empty();
  LZ_EACH (c, st->centre)
    halfway = lz_bindings_add(
        halfway, lz_binding_new(c->name, lz_poly_add(c->value, lz_poly_div(lz_poly_var(c->name),
                                                                           lz_poly_int(100)))));
  const LzPoly *norm = lz_poly_norm(st->vars), *nearby = lz_poly_substitute(w, halfway);
  const LzFormula *ways =
      lz_and(lz_and(lz_compare_polys(norm, LZ_LE, quarter),
                    lz_compare_polys(lz_poly_mul(norm, lz_poly_int(2)), LZ_GE, quarter)),
             lz_atom(nearby, LZ_GT));
  const LzPoints *points =
      lz_vars_within(ways->free, st->vars) ? lz_points_in(ways, st->vars, 16) : NULL;
  const LzFloatPoly *height = points ? lz_float_poly_new(nearby, st->vars) : NULL;
  const double *best = NULL;
  for (size_t i = 0; points && i < points->n; i++)
    if (!best ||
        lz_float_poly_value(height, lz_points_at(points, i)) > lz_float_poly_value(height, best))
      best = lz_points_at(points, i);
  const LzFormula *point = best ? lz_true() : NULL;
  for (size_t v = 0; best && v < st->vars->n; v++)
    point = lz_and(point, lz_compare_polys(lz_poly_var(st->vars->at[v]), LZ_EQ,
                                           lz_poly_add(lz_bindings_get(st->centre, st->vars->at[v]),
                                                       lz_poly_round(best[v], 0.03))));
  return point;
}

/* Here the start of the refutation has fixed ε, and any parameters. */
const LzProof *lz_by_chetaev(const LzSearch *s, const LzProof *leaf) {
  const LzStability *st = lz_stability_assumed(leaf->goal);
  if (!st)
    return NULL;
  const LzFormula *constants = lz_conjunction(lz_without_modalities(leaf->goal->assumptions));
  const LzBindings *values = lz_fixed_values(constants, lz_bindings_empty());
  const LzOde *ode = lz_ode_with(st->box->ode, values);
  const LzFormula *ball =
      lz_compare_polys(st->distance, LZ_LE, lz_poly_substitute(st->room, values));
  const LzProof *proof = NULL;
  LZ_EACH (w, guesses(st, ode)) {
    const LzPoly *rate = lz_poly_lie(w, ode->field);
    const LzFormula *point =
        proof || rate->flaw || lz_search_is_over(s) ||
                lz_seem_to_meet(lz_and(ball, lz_atom(w, LZ_GT)), lz_atom(rate, LZ_LE))
            ? NULL
            : towards(st, w);
    if (point)
      proof = lz_try_part(
          s, 0.6, leaf,
          lz_with_formula(lz_with_poly(lz_command_new("Unstable"), "energy", w), "towards", point));
  }
  return proof;
}

/* Tries ever smaller neighbourhoods, at some values of the parameters. */
const LzProof *lz_by_unstable(const LzSearch *s, const LzProof *leaf) {
  enum { VALUES = 3, RADII = 3 };
  const LzStability *st = lz_stability_claimed(leaf->goal->claim);
  const LzFormula *assumed = lz_conjunction(lz_without_modalities(leaf->goal->assumptions));
  if (!st || assumed->has_quantifier || st->room->vars->n != 1)
    return NULL;
  const LzVars *vars = lz_vars_union(assumed->free, lz_vars_minus(st->box->free, st->vars));
  const LzProof *root = NULL;
  for (int i = 0; i < RADII && !root; i++) {
    const LzPoly *size =
        lz_poly_div(lz_poly_int(1), lz_poly_mul(lz_poly_int(2), lz_poly_pow(lz_poly_int(10), i)));
    const LzPoints *points = lz_points_in(
        lz_and(assumed, lz_compare_polys(lz_poly_var(st->room->vars->at[0]), LZ_EQ, size)), vars,
        vars->n > 1 ? VALUES : 1);
    for (size_t k = 0; k < points->n && !root && !lz_search_is_over(s); k++) {
      const LzBindings *point = lz_points_round(points, k, 0.1);
      root = point ? lz_hunt_at(s, leaf, point) : NULL;
    }
  }
  return root;
}
