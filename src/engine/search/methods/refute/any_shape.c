/* Refutes a claim that is not one modality under assumptions. Simulation judges the whole of it at
 * simple points, on each side of each comparison. */
#include "engine/arith/points.h"
#include "engine/logic/substitute.h"
#include "engine/rules/derived.h"
#include "engine/rules/ranks.h"
#include "engine/rules/stability.h"
#include "engine/search/premises.h"
#include "engine/search/seeming.h"
#include "engine/syntax/print.h"
#include "numeric/algebra/divide.h"

enum { MAX_POLYS = 8, MAX_STARTS = 4, MAX_PARTS = 3 };

/* Opens the ∀ that `refute` does. The conclusion's own value of a variable that is free too gets
 * the name that old() makes. */
static const LzFormula *opened(const LzFormula *f, const LzVars *free) {
  if (f->kind == LZ_FORALL && f->has_modality)
    return opened(lz_vars_has(free, f->var) ? lz_formula_swap(f->body, f->var, lz_name_old(f->var))
                                            : f->body,
                  free);
  return f->kind == LZ_IMPLY ? lz_connect(LZ_IMPLY, f->left, opened(f->right, free)) : f;
}

/* Whether the other methods cover it. */
static bool is_plain(const LzFormula *f, const LzVars *free) {
  if (!f->has_modality || lz_stability_claimed(f))
    return true;
  if (f->kind == LZ_FORALL)
    return !lz_vars_has(free, f->var) && is_plain(f->body, free);
  if (f->kind == LZ_IMPLY || f->kind == LZ_AND)
    return (f->kind == LZ_AND ? is_plain(f->left, free) : !f->left->has_modality) &&
           is_plain(f->right, free);
  const LzFormula *inner = lz_inner_modality(f);
  return f->ode && (!f->body->has_modality ||
                    (inner && inner->kind != f->kind && lz_ode_equal(inner->ode, f->ode)));
}

/* What is compared with 0 anywhere in `f`, and the rates. */
static const LzPolys *boundaries(const LzFormula *f, const LzPolys *found) {
  if (!f)
    return found;
  LZ_EACH (rate, f->ode ? f->ode->field : NULL)
    found = rate->value->vars->n == 0 || lz_polys_has(found, rate->value)
                ? found
                : lz_polys_add(found, rate->value);
  found = f->poly && !lz_polys_has(found, f->poly) ? lz_polys_add(found, f->poly) : found;
  return boundaries(f->domain,
                    boundaries(f->body, boundaries(f->right, boundaries(f->left, found))));
}

static const LzFormula *assumed(const LzFormula *f) {
  return f->kind == LZ_IMPLY ? lz_and(f->left, assumed(f->right)) : lz_true();
}

static const LzProof *refute_at(const LzSearch *s, const LzProof *leaf, const LzBindings *point) {
  const LzFormula *start = lz_true(), *with = start;
  LZ_EACH (binding, point) {
    const LzName own = lz_name_of_old(binding->name);
    const LzFormula **list = own ? &with : &start;
    *list = lz_and(*list,
                   lz_compare_polys(lz_poly_var(own ? own : binding->name), LZ_EQ, binding->value));
  }
  const LzCommand *command = lz_step_on(LZ_REFUTE, "start", start);
  for (long k = 1; k <= MAX_PARTS; k++) {
    LzSearch part = lz_search_part(s, 0.6);
    part.kinds = LZ_PROOFS;
    const LzCommand *own = k > 1 ? lz_with_poly(command, "part", lz_poly_int(k)) : command;
    const LzProof *root =
        lz_step_open(&part, leaf, with->kind == LZ_TRUE ? own : lz_with_formula(own, "with", with));
    if (!root || !root->start || !root->premises->at[0]->derivation)
      return NULL;
    const LzProof *proof = lz_step_finish(&part, root->premises->at[0], lz_solve);
    if (proof)
      return lz_proof_replace(root, root->premises->at[0], proof);
  }
  return NULL;
}

const LzProof *lz_by_any_shape(const LzSearch *s, const LzProof *leaf) {
  static const double tolerances[] = {0.5, 0.1};
  static const LzRelation sides[] = {LZ_EQ, LZ_GT, LZ_LT};
  const LzFormula *whole = s->entry->statement->formula, *claim = opened(whole, whole->free);
  if (is_plain(whole, whole->free))
    return NULL;
  const LzPolys *polys = boundaries(claim, lz_polys_of(lz_poly_int(0)));
  const LzTexts *seen = lz_texts_empty();
  unsigned starts = 0;
  for (size_t i = 0; i < MIN(polys->n, (size_t)MAX_POLYS) * G_N_ELEMENTS(sides); i++) {
    const LzPoly *p = polys->at[i / G_N_ELEMENTS(sides)];
    const LzPoints *points =
        lz_vars_within(p->vars, claim->free) && !lz_search_is_over(s)
            ? lz_points_in(lz_and(assumed(claim), lz_atom(p, sides[i % G_N_ELEMENTS(sides)])),
                           claim->free, 2)
            : NULL;
    for (size_t k = 0; points && k < points->n * G_N_ELEMENTS(tolerances) && starts < MAX_STARTS;
         k++) {
      const LzBindings *point = lz_points_round(points, k % points->n, tolerances[k / points->n]);
      bool is_new = point;
      LZ_EACH (text, point ? seen : NULL)
        is_new &= !g_str_equal(text, lz_print_point(point));
      seen = is_new ? lz_texts_add(seen, lz_print_point(point)) : seen;
      if (!is_new || lz_seems_true_at(s, claim, point))
        continue;
      starts++;
      const LzProof *root = refute_at(s, leaf, point);
      if (root)
        return root;
    }
  }
  return NULL;
}
