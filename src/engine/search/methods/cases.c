/* Parts the starts by a condition that simulation suggests. */
#include "engine/rules/ranks.h"
#include "engine/search/features.h"
#include "engine/search/premises.h"
#include "numeric/algebra/evaluate.h"

enum { MAX_CONDITIONS = 4 };

static const LzFormulas *offer(const LzFormulas *conditions, const LzSurvey *survey,
                               const LzFormula *condition) {
  const LzFormula *start = survey->system->start;
  return conditions->n < MAX_CONDITIONS && !condition->has_quantifier &&
                 lz_seem_to_meet(start, condition) && lz_seem_to_meet(start, lz_not(condition))
             ? lz_formulas_include(conditions, condition)
             : conditions;
}

static bool keeps_sign(const LzSurvey *survey, const LzPoly *p) {
  const LzFloatPoly *f = lz_float_poly_new(p, survey->system->vars);
  LZ_EACH (orbit, survey->orbits)
    for (size_t i = 1; i + 1 < orbit->n; i++)
      if (lz_float_poly_value(f, lz_orbit_point(orbit, 0)) *
              lz_float_poly_value(f, lz_orbit_point(orbit, i)) <
          -1e-9)
        return false;
  return true;
}

/* Conditions that part the starts: the signs that no orbit changes, and being in the goal. */
static const LzFormulas *conditions(const LzSurvey *survey) {
  const LzFormula *modality = survey->system->modality;
  const LzFormulas *found = lz_formulas_empty();
  const LzPolys *polys = lz_formula_polys(survey->system->post);
  if (modality->kind == LZ_DIAMOND && modality->domain->kind != LZ_TRUE &&
      modality == survey->goal->claim)
    found = offer(found, survey, survey->system->post);
  LZ_EACH (p, polys)
    found = modality != survey->goal->claim ? offer(found, survey, lz_tidy_atom(p, LZ_LT)) : found;
  const LzPolys *parameters = lz_polys_empty();
  LZ_EACH (parameter, lz_vars_minus(modality->ode->vars, modality->ode->moved))
    parameters = lz_polys_add(parameters, lz_poly_var(parameter));
  const LzFormula *early =
      lz_and(survey->system->start,
             modality->kind == LZ_DIAMOND ? lz_not(survey->system->post) : lz_true());
  for (int is_sure = 1; is_sure >= 0; is_sure--)
    LZ_EACH (p, lz_polys_join(parameters, survey->features))
      if (lz_vars_within(p->vars, lz_sequent_free(survey->goal)) &&
          (is_sure ? lz_is_darboux(modality->ode, p) : keeps_sign(survey, p)) &&
          lz_seem_to_meet(early, lz_atom(p, LZ_LT)) && lz_seem_to_meet(early, lz_atom(p, LZ_GT)))
        found = offer(found, survey, lz_tidy_atom(p, LZ_GT));
  return found;
}

const LzProof *lz_by_cases(const LzSearch *s, const LzProof *leaf) {
  const LzProof *proof = NULL;
  LZ_EACH (condition, conditions(lz_search_survey(s, leaf->goal)))
    proof = proof ? proof : lz_try_part(s, 0.7, leaf, lz_step_on("cases", "on", condition));
  return proof;
}
