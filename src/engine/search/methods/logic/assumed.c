/* Uses an assumption with a modality: takes it apart, aims at its goal, or contradicts it. */
#include "engine/search/premises.h"
#include "engine/search/route.h"

/* What is left of the goal must be assumed false first, since these steps replace the claim. */
static const LzProof *against(const LzSearch *s, const LzProof *leaf, const LzCommand *command) {
  const LzFormula *claim = leaf->goal->claim;
  const LzSearch part = lz_search_part(s, 0.7);
  LzRoute route = {&part, leaf};
  if (claim->kind != LZ_FALSE && !claim->has_modality)
    leaf = lz_route_pass(&route, leaf, lz_step_on("cases", "on", claim), "no");
  const LzProof *node = lz_route_take(&route, leaf, command);
  LZ_EACH (premise, node ? node->premises : NULL)
    lz_route_close(&route, premise, lz_solve, 1);
  return lz_route_end(&route);
}

static const LzProof *by_using(const LzSearch *s, const LzProof *leaf, const LzFormula *f) {
  const LzFormula *claim = leaf->goal->claim;
  if (f->left || f->kind == LZ_NOT)
    return against(s, leaf, lz_step_on("split", "assumption", f));
  if (!f->ode || f->body->has_quantifier)
    return NULL;
  if (!claim->has_modality)
    return against(s, leaf, lz_step_on("dual", "assumption", f));
  return f->kind == LZ_DIAMOND && claim->kind == LZ_DIAMOND && lz_ode_equal(f->ode, claim->ode) &&
                 !lz_formula_equal(f->body, claim->body)
             ? lz_try_part(s, 0.7, leaf, lz_step_on("M", "post", f->body))
             : NULL;
}

const LzProof *lz_by_assumed(const LzSearch *s, const LzProof *leaf) {
  const LzProof *proof = NULL;
  LZ_EACH (assumption, leaf->goal->assumptions)
    proof = proof || !assumption->has_modality ? proof : by_using(s, leaf, assumption);
  return proof;
}
