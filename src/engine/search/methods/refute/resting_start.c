/* An equilibrium among the starts may be a single point, which no sample hits. Arithmetic finds it.
 */
#include "engine/search/features.h"
#include "engine/search/hunt.h"

const LzProof *lz_by_resting_start(const LzSearch *s, const LzProof *leaf) {
  const LzFormula *claim = leaf->goal->claim;
  const LzFormulas *facts = lz_without_modalities(leaf->goal->assumptions);
  LZ_EACH (rate, lz_upstream(claim->ode, claim->body->free)->field)
    facts = lz_formulas_add(facts, lz_atom(rate->value, LZ_EQ));
  const LzSequent *none = lz_sequent_new(facts, claim->body);
  const LzBindings *point =
      lz_decide(s->memory->decisions, none, s->effort, s->deadline)->counterexample;
  LZ_EACH (x, point ? lz_vars_minus(claim->free, lz_sequent_free(none)) : NULL)
    point = lz_bindings_add(point, lz_binding_new(x, lz_poly_int(0)));
  return point ? lz_hunt_at(s, leaf, point) : NULL;
}
