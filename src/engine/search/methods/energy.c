/* Existence. It looks for a polynomial V that bounds the variables and grows at most exponentially,
 * where the solutions go. */
#include "engine/dynamics/integrals.h"
#include "engine/rules/groups.h"
#include "engine/search/features.h"
#include "engine/search/fit.h"
#include "engine/search/premises.h"
#include "engine/syntax/print.h"

typedef struct {
  const LzSearch *search;
  const LzProof *leaf;
  const LzOde *ode; /* the groups up to the last that is not affine, without the clock */
  const LzFormula *known;
} Growth;

/* Cuts in V ≤ `level`, and closes the claim with the bound that this gives. */
static const LzProof *below(const Growth *g, const LzProof *leaf, const LzPoly *v,
                            const LzPoly *level) {
  const LzSearch *s = g->search;
  const LzPoly *bound = lz_norm_bound(s, g->leaf->goal, g->known, g->ode->moved, v, level);
  const LzProof *cut =
      bound ? lz_step_begin(s, leaf, lz_step_on("dC", "cut", lz_compare_polys(v, LZ_LE, level)))
            : NULL;
  const LzProof *then = lz_premise_named(cut, "then"),
                *proof = then ? lz_without_step(s, then) : NULL;
  if (then && !proof)
    proof = lz_try(s, then, lz_with_poly(lz_command_new("DEx"), "bound", bound));
  return proof ? lz_proof_replace(cut, then, proof) : NULL;
}

static const LzProof *try_energy(const Growth *g, const LzPoly *v) {
  const LzSearch *s = g->search;
  const LzPoly *rate = lz_poly_lie(v, g->ode->field);
  if (lz_search_implies(s, g->leaf->goal, g->known, lz_atom(rate, LZ_LE)))
    return below(g, g->leaf, v, lz_poly_old(v, g->ode));
  const LzName z = lz_vars_fresh(lz_sequent_free(g->leaf->goal), "z");
  for (long factor = 1; factor <= 10000; factor *= 10) {
    const LzPoly *l = lz_poly_int(factor), *m = lz_poly_int(factor * factor - 1);
    if (!lz_search_implies(s, g->leaf->goal, g->known,
                           lz_compare_polys(rate, LZ_LE, lz_poly_add(lz_poly_mul(l, v), m))))
      continue;
    const char *ghost = lz_print_equations(
        lz_ode_single(z, lz_poly_add(lz_poly_mul(l, lz_poly_var(z)), m)), LZ_ASCII);
    const LzProof *node = lz_step_open(
        s, g->leaf,
        lz_with_poly(lz_command_with(lz_command_new("DG"), "ghost", ghost), "start", v));
    const LzProof *then = lz_premise_named(node, "then");

    const LzProof *proof = then ? below(g, then, v, lz_poly_var(z)) : NULL;
    return proof ? lz_proof_replace(node, then, proof) : NULL;
  }
  return NULL;
}

/* An energy with functions may grow only linearly. A ghost stands for its level, as arithmetic
 * could do little with the square of its old value. */
static const LzProof *try_integral(const Growth *g, const LzPoly *v) {
  const LzSearch part = lz_search_part(g->search, 0.5), *s = &part;
  const LzName z = lz_vars_fresh(lz_sequent_free(g->leaf->goal), "z");
  const LzPoly *level = lz_poly_var(z), *rate = lz_poly_lie(v, g->ode->field),
               *ten = lz_poly_int(10);
  const bool falls = lz_search_implies(s, g->leaf->goal, g->known, lz_atom(rate, LZ_LE));
  const LzPoly *growth = falls ? lz_poly_int(0) : lz_poly_mul(ten, lz_poly_add(level, ten));
  const LzProof *node = lz_step_open(
      s, g->leaf,
      lz_with_poly(lz_command_with(lz_command_new("DG"), "ghost",
                                   lz_print_equations(lz_ode_single(z, growth), LZ_ASCII)),
                   "start", v));
  const LzProof *then = lz_premise_named(node, "then");
  const LzProof *cut =
      then ? lz_step_begin(s, then, lz_step_on("dC", "cut", lz_compare_polys(v, LZ_LE, level)))
           : NULL;
  const LzProof *last = lz_premise_named(cut, "then");
  const LzPoly *bound = lz_poly_mul(lz_poly_int(100), lz_poly_add(lz_poly_pow(level, 2), ten));
  const LzProof *proof =
      last ? lz_try(s, last, lz_with_poly(lz_command_new("DEx"), "bound", bound)) : NULL;
  return proof ? lz_proof_replace(node, then, lz_proof_replace(cut, last, proof)) : NULL;
}

const LzProof *lz_by_energy(const LzSearch *s, const LzProof *leaf) {
  const LzFormula *claim = leaf->goal->claim;
  const LzVars *wild = lz_vars_empty();
  LZ_EACH (group, lz_dependency_groups(claim->ode))
    wild = lz_group_is_affine(group) ? wild : lz_vars_union(wild, group->moved);

  const Growth g = {s, leaf, lz_upstream(claim->ode, wild), lz_search_known(s, leaf)};
  if (wild->n == 0)
    return NULL;
  const LzSystem *system = g.ode->has_function ? lz_system_new(leaf->goal, NULL) : NULL;
  LZ_EACH (v, system ? lz_integrals(system, g.ode) : NULL) {
    const LzProof *proof = try_integral(&g, v);
    if (proof)
      return proof;
  }
  const LzFormula *far =
      lz_and(g.known, lz_compare_polys(lz_poly_norm(g.ode->moved), LZ_GE, lz_poly_int(1000000)));
  const LzFitDemand demands[] = {{far, lz_poly_int(1), lz_poly_int(0)},
                                 {far, lz_poly_int(100), lz_poly_int(-1)}};
  LzFit *fits[] = {lz_fit_new(g.ode, demands, 1), lz_fit_new(g.ode, demands, 2)};
  const LzProof *proof = NULL;
  for (unsigned degree = 1; degree <= 6 && !proof; degree += degree == 1 ? 1 : 2) {
    const unsigned limits[] = {0, MIN(degree + 1, 3), degree + 1, 0};
    for (size_t i = 0; i < G_N_ELEMENTS(limits) && !proof && !lz_search_is_over(s); i++) {
      const LzPolys *basis = i == 3 ? lz_template(g.ode->moved, degree)
                                    : lz_tame_polys(g.ode, g.ode->moved, degree, limits[i]);
      LZ_EACH (member, i < 2 ? basis : lz_polys_empty()) {
        const LzPoly *v = proof ? NULL : lz_fit_solve(fits[0], s, lz_polys_of(member));
        proof = v ? try_energy(&g, v) : proof;
      }
      const LzPoly *v = proof ? NULL : lz_fit_solve(fits[i >= 2], s, basis);
      proof = v ? try_energy(&g, v) : proof;
    }
  }
  return proof;
}
