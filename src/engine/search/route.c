#include "engine/search/route.h"

#include "engine/search/premises.h"

void lz_route_put(LzRoute *route, const LzProof *leaf, const LzProof *proof) {
  route->root = !route->root || !leaf || !proof ? NULL
                : leaf == route->root           ? proof
                                                : lz_proof_replace(route->root, leaf, proof);
}

const LzProof *lz_route_take(LzRoute *route, const LzProof *leaf, const LzCommand *command) {
  const LzProof *node = route->root && leaf ? lz_step_open(route->search, leaf, command) : NULL;
  lz_route_put(route, leaf, node);
  return node;
}

void lz_route_close(LzRoute *route, const LzProof *leaf, LzMethod *method, double share) {
  const LzSearch part = lz_search_part(route->search, share);
  if (!route->root || !leaf || leaf->outcome.theorem)
    return;
  lz_route_put(route, leaf, method(&part, leaf));
  if (!route->root)
    g_debug("    open: %s", leaf->label);
}

const LzProof *lz_route_pass(LzRoute *route, const LzProof *leaf, const LzCommand *command,
                             const char *label) {
  const LzProof *node = lz_route_take(route, leaf, command), *next = lz_premise_named(node, label);
  LZ_EACH (premise, node ? node->premises : NULL)
    if (premise != next)
      lz_route_close(route, premise,
                     premise->goal->claim->has_modality ? lz_solve : lz_without_step, 0.7);
  return route->root ? next : NULL;
}

static const LzProof *by_induction(const LzSearch *s, const LzProof *leaf) {
  const LzProof *proof = leaf->goal->claim->body->kind == LZ_ATOM
                             ? lz_try_part(s, 0.6, leaf, lz_command_new("Barr"))
                             : NULL;
  return proof ? proof : lz_without_step(s, leaf);
}

const LzProof *lz_route_keep(LzRoute *route, const LzProof *leaf, const LzFormula *set) {
  if (!leaf || set->kind == LZ_TRUE)
    return leaf;
  const LzProof *node = lz_route_take(
      route, leaf, lz_step_on("cut", "lemma", lz_box(leaf->goal->claim->ode, lz_true(), set)));
  lz_route_close(route, lz_premise_named(node, "show"), by_induction, 0.7);
  return route->root ? lz_premise_named(node, "use") : NULL;
}

const LzProof *lz_route_enter(LzRoute *route, const LzProof *leaf, const LzFormula *set,
                              LzMethod *method) {
  const LzProof *node = lz_route_take(route, leaf, lz_step_on("Chain", "via", set)),
                *inside = lz_route_keep(route, lz_premise_named(node, "then"), set);
  lz_route_close(route, lz_premise_named(node, "reach"), method, 0.7);
  return route->root ? inside : NULL;
}

const LzProof *lz_route_end(const LzRoute *route) {
  return route->root && route->root->outcome.theorem ? route->root : NULL;
}
