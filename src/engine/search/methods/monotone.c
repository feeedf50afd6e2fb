/* An energy that falls on every orbit, though not everywhere. The factors of its rate must keep
 * their signs, so just those are cut in, with what is assumed of conserved quantities. */
#include "engine/logic/normal.h"
#include "engine/rules/groups.h"
#include "engine/search/descent.h"
#include "engine/search/features.h"
#include "engine/search/route.h"
#include "engine/search/table.h"
#include "numeric/algebra/simplify.h"

static const LzFormulas *conserved_facts(const LzFormula *start, const LzOde *ode) {
  const LzFormulas *facts = lz_formulas_empty();
  LZ_EACH (part, lz_formula_operands(lz_formula_normal(start), LZ_AND))
    if (part->kind == LZ_ATOM && lz_vars_common(part->free, ode->moved) &&
        lz_poly_is_zero(lz_poly_lie(part->poly, ode->field)))
      facts = lz_formulas_add(facts, part);
  return facts;
}

/* The signs that the orbits keep, as strict as the start has them; NULL if a factor has none. */
static const LzFormulas *with_signs(const LzFormulas *facts, const LzSurvey *survey,
                                    const LzPoly *rate) {
  const LzFormula *start = survey->system->start;
  LZ_EACH (factor, lz_poly_numerator_factors(rate)) {
    if (!lz_vars_common(factor->vars, survey->system->modality->ode->moved))
      continue;
    const LzTrace trace = lz_survey_trace(survey, factor, 0);
    const LzFormula *sign =
        lz_kept_sign(factor, &trace, !lz_seem_to_meet(start, lz_atom(factor, LZ_EQ)));
    if (!sign)
      return NULL;
    facts = lz_formulas_include(facts, sign);
  }
  return facts;
}

const LzProof *lz_by_monotone(const LzSearch *s, const LzProof *leaf) {
  const LzFormula *claim = leaf->goal->claim, *known = lz_search_known(s, leaf);
  const LzSurvey *survey = lz_search_survey(s, leaf->goal);
  const LzOde *ode = lz_upstream(claim->ode, claim->body->free);
  const LzProof *proof = NULL;
  LZ_EACH (energy,
           ode->moved->n > 1 && survey->orbits->n > 0 ? lz_descents(s, leaf, ode, known) : NULL) {
    const LzPoly *rate = lz_poly_lie(energy, ode->field);
    if (proof || rate->flaw || lz_poly_has_function(energy) ||
        !lz_seem_to_meet(known, lz_atom(rate, LZ_GT)))
      continue;
    const LzFormulas *facts = with_signs(conserved_facts(survey->system->start, ode), survey, rate);
    if (!facts || lz_seem_to_meet(lz_and(known, lz_conjunction(facts)), lz_atom(rate, LZ_GT)))
      continue;
    LzRoute route = {s, leaf};
    const LzProof *next = claim->domain->kind == LZ_TRUE
                              ? leaf
                              : lz_route_pass(&route, leaf, lz_command_new("DR"), "reach");
    next = lz_route_pass(&route, next, lz_step_on("dC", "cut", lz_conjunction(facts)), "then");
    lz_route_put(&route, next, next ? lz_reach_by_energy(s, next, energy) : NULL);
    proof = lz_route_end(&route);
  }
  return proof;
}
