/* A diamond that turns on one equation x′ = f(x). Its solutions are monotone, so it is enough that
 * f keeps its sign from the start to a landmark that cannot be passed without meeting the goal. */
#include "engine/logic/normal.h"
#include "engine/logic/substitute.h"
#include "engine/rules/groups.h"
#include "engine/rules/ranks.h"
#include "engine/rules/tactics.h"
#include "engine/search/features.h"
#include "engine/search/landmarks.h"
#include "engine/search/premises.h"

enum { MAX_SPLITS = 5, MAX_FENCES = 2 };

typedef struct {
  const LzSearch *search;
  const LzProof *leaf;
  const LzPoly *x, *rate;
  const LzPolys *landmarks;
  const LzFormula *goal;          /* within the domain */
  const LzFormula *start, *early; /* all starts, and those outside the goal */
  const LzFormula *constants;
} Line;

static const LzProof *solve(const LzSearch *s, const LzProof *leaf, unsigned splits);

/* That x is at `place` or has passed it, in the direction `side`. */
static const LzFormula *past(const Line *l, int side, const LzPoly *place) {
  return lz_compare_polys(l->x, side > 0 ? LZ_GE : LZ_LE, place);
}

static bool implies(const Line *l, const LzFormula *set, const LzFormula *claim) {
  return !lz_seem_to_meet(lz_and(l->constants, set), lz_not(claim)) &&
         lz_search_implies(l->search, l->leaf->goal, set, claim);
}

/* The signs that solutions cannot change, because the zeros are in the goal. */
static const LzFormula *kept_signs(const Line *l) {
  const LzFormula *signs = lz_true();
  LZ_EACH (p, lz_formula_polys(l->leaf->goal->claim->body))
    for (int k = 0; k < 2 && lz_vars_common(p->vars, l->x->vars); k++) {
      const LzFormula *sign = lz_tidy_atom(p, k == 0 ? LZ_LE : LZ_GE);
      if (!lz_seem_to_meet(l->early, lz_not(sign)) && implies(l, lz_atom(p, LZ_EQ), l->goal))
        signs = lz_and(signs, sign);
    }
  return signs;
}

/* Whether `set`, which may speak of old(x), seems to have a point at which x does not advance. */
static bool stalls(const Line *l, int side, const LzFormula *set) {
  const LzName x = l->x->vars->at[0];
  const LzFormula *before = lz_formula_substitute(
      l->start, lz_pairs_of(lz_pair_new(x, lz_term_var(lz_name_old(x)))), NULL);
  const LzFormula *stall = lz_and(lz_and(before ? before : l->constants, set),
                                  lz_atom(l->rate, side > 0 ? LZ_LE : LZ_GE));
  /* An equilibrium at an end is a single point, which sampling misses. */
  LZ_EACH (place, l->landmarks) {
    const LzFormula *there =
        lz_formula_substitute(stall, lz_pairs_of(lz_pair_new(x, lz_term_poly(place))), NULL);
    if (there && lz_seem_to_meet(there, lz_true()))
      return true;
  }
  return lz_seem_to_meet(stall, lz_true());
}

/* `signs` keep the solutions from `fence`. They start at the last landmark that is behind them all,
 * or else at old(x). */
static const LzProof *up_to(const Line *l, int side, const LzPoly *fence, const LzFormula *signs) {
  const LzPoly *behind = NULL, *old = lz_poly_old(l->x, l->leaf->goal->claim->ode);
  for (size_t i = 0; i < l->landmarks->n; i++) {
    const LzPoly *place = l->landmarks->at[side > 0 ? l->landmarks->n - 1 - i : i];
    behind = !behind && implies(l, l->early, past(l, side, place)) ? place : behind;
  }
  const LzPoly *origins[] = {behind, old};
  for (size_t k = behind ? 0 : 2; k < 2 * G_N_ELEMENTS(origins); k++) {
    const LzPoly *origin = origins[k / 2];
    const LzFormula *set = lz_and(lz_and(past(l, side, origin), past(l, -side, fence)), signs);
    set = k % 2 ? lz_and(set, lz_closure(lz_not(l->leaf->goal->claim->body))) : set;
    if (stalls(l, side, set))
      continue;
    const LzCommand *command =
        lz_with_poly(lz_step_on("SPc", "set", set), "variant", side > 0 ? l->x : lz_poly_neg(l->x));
    const LzPoly *bound = lz_poly_add(lz_poly_pow(origin, 2), lz_poly_pow(fence, 2));
    const LzProof *proof =
        lz_try_part(l->search, 0.7, l->leaf,
                    lz_poly_is_number(bound) ? command : lz_with_poly(command, "bound", bound));
    if (proof)
      return proof;
  }
  return NULL;
}

/* `*has_fence` is whether a landmark would do for all the starts, if f keeps its sign. */
static const LzProof *one_way(const Line *l, int side, bool *has_fence) {
  const LzFormula *signs = kept_signs(l);
  unsigned tries = 0;
  for (size_t i = 0; i < l->landmarks->n && tries < MAX_FENCES; i++) {
    const LzPoly *fence = l->landmarks->at[side > 0 ? i : l->landmarks->n - 1 - i];
    const LzFormula *there = lz_compare_polys(l->x, LZ_EQ, fence);
    if (lz_search_is_over(l->search) || !implies(l, l->early, past(l, -side, fence)))
      continue;
    const bool is_in_goal = implies(l, there, l->leaf->goal->claim->body);
    if (!is_in_goal && (signs->kind == LZ_TRUE || !implies(l, there, lz_not(signs))))
      continue;
    *has_fence = true;
    tries++;
    const LzProof *proof = up_to(l, side, fence, is_in_goal ? lz_true() : signs);
    if (proof)
      return proof;
  }
  return NULL;
}

static unsigned directions(const Line *l, const LzFormula *part) {
  const LzFormula *starts = lz_and(l->early, part);
  return (unsigned)lz_seem_to_meet(starts, lz_atom(l->rate, LZ_GT)) +
         lz_seem_to_meet(starts, lz_atom(l->rate, LZ_LT));
}

/* A condition that parts the starts, best so that each part moves one way; or NULL. */
static const LzFormula *parting(const Line *l, bool is_one_way) {
  const LzFormula *best = NULL;
  unsigned least = G_MAXUINT;
  LZ_EACH (place, l->landmarks) {
    const LzFormula *condition = past(l, -1, place);
    const unsigned below = directions(l, condition), above = directions(l, lz_not(condition));
    const unsigned cost =
        2 * (below + above) + !implies(l, lz_compare_polys(l->x, LZ_EQ, place), l->goal);
    if (below > 0 && above > 0 && cost < least) {
      least = cost;
      best = condition;
    }
  }
  return is_one_way || least < 8 ? best : lz_tidy_atom(l->rate, LZ_GT);
}

static const LzProof *by_cases(const Line *l, const LzFormula *condition, unsigned splits) {
  const LzProof *node = condition && splits > 0
                            ? lz_step_open(l->search, l->leaf, lz_step_on("cases", "on", condition))
                            : NULL;
  for (size_t i = 0; node && i < node->premises->n; i++) {
    const LzProof *proof = solve(l->search, node->premises->at[i], splits - 1);
    node = proof ? lz_proof_replace(node, node->premises->at[i], proof) : NULL;
  }
  return node;
}

static const LzProof *solve(const LzSearch *s, const LzProof *leaf, unsigned splits) {
  const LzFormula *claim = leaf->goal->claim;
  const LzSystem *system = lz_system_new(leaf->goal, NULL);
  const LzOde *ode = lz_upstream(claim->ode, lz_vars_union(claim->body->free, claim->domain->free));
  if (!system || ode->moved->n != 1 || lz_search_is_over(s))
    return NULL;
  const LzName x = ode->moved->at[0];
  const LzFormula *goal = lz_and(claim->body, claim->domain);
  const Line l = {
      s,
      leaf,
      lz_poly_var(x),
      ode->field->at[0]->value,
      lz_landmarks(system, x),
      goal,
      system->start,
      lz_and(system->start, lz_not(goal)),
      lz_conjunction(lz_without_modalities(lz_sequent_constants(leaf->goal, ode->moved)))};
  const bool rises = lz_seem_to_meet(l.early, lz_atom(l.rate, LZ_GT)),
             falls = lz_seem_to_meet(l.early, lz_atom(l.rate, LZ_LT));
  if (!rises && !falls)
    return lz_without_step(s, leaf);
  if (rises && falls)
    return by_cases(&l, parting(&l, false), splits);
  bool has_fence = false;
  const LzProof *proof = one_way(&l, rises ? 1 : -1, &has_fence);
  if (proof || !has_fence)
    return proof ? proof : by_cases(&l, parting(&l, true), splits);
  return lz_seem_to_meet(l.start, goal) ? by_cases(&l, goal, splits) : NULL;
}

const LzProof *lz_by_scalar(const LzSearch *s, const LzProof *leaf) {
  return solve(s, leaf, MAX_SPLITS);
}
