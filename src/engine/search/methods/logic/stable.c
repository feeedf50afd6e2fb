/* Stable, by the distance, an energy, the linearisation's Lyapunov function, or a fitted one. */
#include "engine/logic/regular.h"
#include "engine/rules/stability.h"
#include "engine/search/features.h"
#include "engine/search/fit.h"
#include "engine/search/linear.h"
#include "engine/search/premises.h"
#include "engine/search/weights.h"
#include "numeric/algebra/evaluate.h"
#include "numeric/algebra/simplify.h"

/* On the largest ball in which `v` seems to work. */
static const LzProof *try_energy(const LzSearch *s, const LzProof *leaf, const LzStability *st,
                                 const LzPoly *v) {
  enum { RADII = 6 };
  v = lz_poly_sub(v, lz_poly_substitute(v, st->centre));
  const LzPoly *rate = lz_poly_lie(v, st->box->ode->field);
  const LzFormula *constants = lz_conjunction(lz_without_modalities(leaf->goal->assumptions));
  for (int i = 0; i < RADII && !rate->flaw && !lz_search_is_over(s); i++) {
    const LzPoly *reach = lz_poly_div(lz_poly_int(1), lz_poly_pow(lz_poly_int(10), i));
    const LzFormula *near = lz_and(
        constants, lz_compare_polys(st->distance, LZ_LE, lz_poly_mul(reach, lz_poly_int(2))));
    if (lz_seem_to_meet(near, lz_atom(rate, LZ_GT)) || lz_seem_to_meet(near, lz_atom(v, LZ_LT)) ||
        lz_seem_to_meet(
            near, lz_not(lz_where(LZ_REGULAR, lz_symbols_applications(v->symbols), lz_true()))))
      continue;
    const LzCommand *command = lz_with_poly(lz_command_new("Stable"), "energy", v);
    command = i > 0 ? lz_with_poly(command, "near", reach) : command;
    return lz_try_part(s, 0.6, leaf, command);
  }
  return NULL;
}

/* Of a degree from 2 to `degree` in x − c, and strict on a shell. */
static const LzPoly *fitted(const LzSearch *s, const LzStability *st, unsigned degree) {
  const LzBindings *shift = lz_bindings_empty();
  LZ_EACH (c, st->centre)
    shift = lz_bindings_add(shift,
                            lz_binding_new(c->name, lz_poly_sub(lz_poly_var(c->name), c->value)));
  const LzPolys *basis = lz_polys_empty();
  LZ_EACH (monomial, lz_template(st->vars, degree))
    basis = lz_poly_degree(monomial) > 1 ? lz_polys_add(basis, lz_poly_substitute(monomial, shift))
                                         : basis;
  const LzFormula *shell = lz_and(lz_compare_polys(st->distance, LZ_GE, lz_poly_near(1e-4, 0)),
                                  lz_compare_polys(st->distance, LZ_LE, lz_poly_near(0.25, 0)));
  const LzFitDemand demands[] = {{shell, lz_poly_int(0), lz_poly_int(-1)},
                                 {shell, lz_poly_int(1), lz_poly_int(0)}};
  return lz_fit_solve(lz_fit_new(st->box->ode, demands, 2), s, basis);
}

/* Weighted squares; and around an equilibrium of populations, Volterra's function. */
static const LzPolys *weighted(const LzProof *leaf, const LzStability *st) {
  const LzOde *ode = st->box->ode;
  const LzFormula *known = lz_conjunction(lz_without_modalities(leaf->goal->assumptions)),
                  *signs = known;
  const LzPolys *terms = lz_polys_empty(), *found = lz_weighted_powers(ode, st->centre, known);
  LZ_EACH (c, st->centre) {
    if (!lz_poly_is_number(c->value) || lz_poly_sign(c->value) <= 0)
      return found;
    terms = lz_polys_add(terms, lz_volterra_term(c->name, c->value));
    signs = lz_and(signs, lz_atom(lz_poly_var(c->name), LZ_GT));
  }
  const LzPoly *v = lz_weighted_sum(ode, terms, st->centre, signs);
  return v && lz_poly_is_zero(lz_poly_cancel(lz_poly_lie(v, ode->field))) ? lz_polys_add(found, v)
                                                                          : found;
}

/* For one or two equations with parameters, Lyapunov's equation has a short solution. With A for
 * the linear part, V = det A·‖z‖² + ‖adj A·z‖² has the derivative 2·trace A·det A·‖z‖². */
static const LzProof *by_linearisation(const LzSearch *s, const LzProof *leaf,
                                       const LzStability *st) {
  const LzOde *ode = st->box->ode;
  const size_t n = st->centre->n;
  const LzPoly *a[2][2], *z[2], *v = st->distance;
  if (n > 2 || ode->has_function || lz_vars_within(ode->vars, st->vars))
    return NULL;
  for (size_t k = 0; k < n * n; k++) {
    const LzBinding *row = st->centre->at[k / n];
    z[k / n] = lz_poly_sub(lz_poly_var(row->name), row->value);
    a[k / n][k % n] = lz_poly_substitute(
        lz_poly_derive(lz_bindings_get(ode->field, row->name), st->centre->at[k % n]->name),
        st->centre);
  }
  const LzPoly *half_rate = n == 1 ? a[0][0] : NULL;
  if (n == 2) {
    const LzPoly *det = lz_poly_sub(lz_poly_mul(a[0][0], a[1][1]), lz_poly_mul(a[0][1], a[1][0]));
    v = lz_poly_mul(det, v);
    for (size_t i = 0; i < 2; i++)
      v = lz_poly_add(v, lz_poly_pow(lz_poly_sub(lz_poly_mul(a[1 - i][1 - i], z[i]),
                                                 lz_poly_mul(a[i][1 - i], z[1 - i])),
                                     2));
    half_rate = lz_poly_mul(det, lz_poly_add(a[0][0], a[1][1]));
  }
  return half_rate ? lz_try(s, leaf,
                            lz_with_poly(lz_with_poly(lz_command_new("Stable"), "energy", v),
                                         "rate", lz_poly_mul(lz_poly_int(-2), half_rate)))
                   : NULL;
}

const LzProof *lz_by_stable(const LzSearch *s, const LzProof *leaf) {
  const LzStability *st = lz_stability_claimed(leaf->goal->claim);
  if (!st)
    return NULL;
  const LzOde *ode = st->box->ode;
  const LzQuadratic *q = lz_quadratic_at(ode, st->centre, 0);
  const LzFormulas *at_centre = leaf->goal->assumptions;
  LZ_EACH (c, st->centre)
    at_centre = lz_formulas_add(at_centre, lz_compare_polys(lz_poly_var(c->name), LZ_EQ, c->value));
  const LzSystem *system = lz_system_new(lz_sequent_new(at_centre, st->box), NULL);
  const LzPolys *candidates = lz_polys_join(lz_polys_of(st->distance), lz_energies(system, ode));
  const LzProof *proof = NULL;
  if (q && !q->is_positive)
    return NULL;
  candidates = lz_polys_join(weighted(leaf, st), candidates);
  LZ_EACH (v, q ? lz_polys_add(candidates, q->v) : candidates)
    proof = proof ? proof : try_energy(s, leaf, st, v);
  proof = proof ? proof : by_linearisation(s, leaf, st);
  for (unsigned degree = 2; degree <= 4 && !proof && lz_vars_within(ode->vars, st->vars);
       degree += 2) {
    const LzPoly *v = fitted(s, st, degree);
    proof = v ? try_energy(s, leaf, st, v) : NULL;
  }
  return proof;
}
