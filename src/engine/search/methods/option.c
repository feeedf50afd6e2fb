/* A goal that is a disjunction, of which all orbits reach one part. */
#include "engine/search/premises.h"

const LzProof *lz_by_option(const LzSearch *s, const LzProof *leaf) {
  const LzFormula *claim = leaf->goal->claim;
  const LzProof *proof = NULL;
  if (claim->body->kind != LZ_OR)
    return NULL;
  LZ_EACH (option, lz_formula_operands(claim->body, LZ_OR)) {
    const LzSequent *narrower =
        lz_sequent_new(leaf->goal->assumptions, lz_diamond(claim->ode, claim->domain, option));
    const LzSurvey *own = proof ? NULL : lz_search_survey(s, narrower);
    if (own && own->n_failing == 0)
      proof = lz_try_part(s, 0.7, leaf, lz_step_on("M", "post", option));
  }
  return proof;
}
