/* Witnesses for ∃: the bounds that the claim puts on the variable, and a few numbers. */
#include "engine/rules/ranks.h"
#include "engine/search/premises.h"
#include "numeric/algebra/divide.h"

const LzProof *lz_by_witness(const LzSearch *s, const LzProof *leaf) {
  const LzFormula *claim = leaf->goal->claim;
  const LzPolys *values = lz_polys_of(lz_poly_int(0));
  LZ_EACH (p, lz_formula_polys(claim->body)) {
    const LzPoly *root = lz_poly_div(lz_poly_neg(lz_poly_coefficient(p, claim->var, 0)),
                                     lz_poly_derive(p, claim->var));
    values = root->flaw || lz_polys_has(values, root) ? values : lz_polys_add(values, root);
  }
  for (long value = 1; value <= 100 && values->n < 7 && !lz_formula_polys(claim->body)->n;
       value *= 10)
    values = lz_polys_add(lz_polys_add(values, lz_poly_int(value)), lz_poly_int(-value));
  values = lz_polys_add(lz_polys_add(values, lz_poly_int(1)), lz_poly_int(-1));
  LZ_EACH (value, values) {
    const LzSearch part = lz_search_part(s, 0.4);
    const LzProof *node =
        lz_step_begin(&part, leaf, lz_with_poly(lz_command_new("witness"), "value", value));
    bool is_plausible = node;
    LZ_EACH (premise, node ? node->premises : lz_proofs_empty()) {
      const LzSurvey *survey =
          premise->goal->claim->ode ? lz_search_survey(s, premise->goal) : NULL;
      is_plausible &= !survey || (survey->n_failing <= survey->orbits->n / 4 &&
                                  survey->n_failing <= lz_survey_count(survey, LZ_ORBIT_HORIZON));
    }
    const LzProof *proof = is_plausible ? lz_step_finish(&part, node, lz_solve) : NULL;
    if (proof)
      return proof;
  }
  return NULL;
}
