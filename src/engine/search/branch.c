/* Steps after which the search starts afresh: cases, witnesses, and a first stop on the way. */
#include "engine/rules/groups.h"
#include "engine/rules/ranks.h"
#include "engine/search/features.h"
#include "engine/search/fit.h"
#include "engine/search/methods.h"
#include "numeric/algebra/divide.h"
#include "numeric/algebra/evaluate.h"

#include <math.h>

enum { MAX_CONDITIONS = 4 };

static const LzProof *branch(const LzSearch *s, const LzProof *leaf, const LzCommand *command) {
  LzSearch deeper = lz_search_part(s, 0.7);
  deeper.depth--;
  return lz_try(&deeper, leaf, command, lz_search_goal);
}

static bool is_possible(const LzFormula *start, const LzFormula *condition) {
  const LzFormula *both = lz_and(start, condition);
  return lz_points_in(both, both->free, 1)->n > 0;
}

static const LzFormulas *offer(const LzFormulas *conditions, const LzSurvey *survey,
                               const LzFormula *condition) {
  const LzFormula *start = survey->system->start;
  return conditions->n < MAX_CONDITIONS && !condition->has_quantifier &&
                 is_possible(start, condition) && is_possible(start, lz_not(condition))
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
          is_possible(early, lz_atom(p, LZ_LT)) && is_possible(early, lz_atom(p, LZ_GT)))
        found = offer(found, survey, lz_tidy_atom(p, LZ_GT));
  return found;
}

const LzProof *lz_search_cases(const LzSearch *s, const LzProof *leaf) {
  LZ_POOL;
  const LzFormula *claim = leaf->goal->claim;
  const LzSurvey *survey = s->depth > 0 ? lz_search_survey(s, leaf->goal) : NULL;
  const LzProof *proof = NULL;
  if (!survey)
    return NULL;
  if (claim->kind == LZ_DIAMOND && claim->body->kind == LZ_OR)
    LZ_EACH (option, lz_formula_operands(claim->body, LZ_OR)) {
      const LzSequent *narrower =
          lz_sequent_new(leaf->goal->assumptions, lz_diamond(claim->ode, claim->domain, option));
      const LzSurvey *own = proof ? NULL : lz_search_survey(s, narrower);
      proof = own && own->n_failing == 0 ? branch(s, leaf, lz_step_on("M", "post", option)) : proof;
    }
  LZ_EACH (assumption, leaf->goal->assumptions)
    if (!proof && assumption->kind == LZ_OR && !assumption->has_modality)
      proof = branch(s, leaf, lz_step_on("split", "assumption", assumption));
  LZ_EACH (condition, proof ? lz_formulas_empty() : conditions(survey))
    proof = proof ? proof : branch(s, leaf, lz_step_on("cases", "on", condition));
  return LZ_KEEP(proof);
}

/* The bounds that the claim puts on the variable, and a few numbers. */
const LzProof *lz_search_witness(const LzSearch *s, const LzProof *leaf) {
  LZ_POOL;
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
    const LzProof *proof = is_plausible ? lz_step_finish(&part, node, lz_search_goal) : NULL;
    if (proof)
      return LZ_KEEP(proof);
  }
  return LZ_KEEP(lz_search_cases(s, leaf));
}

/* What `f` says of the present state: a box its postcondition, and a diamond its domain. */
static const LzFormula *present(const LzFormula *f) {
  if (!f->has_modality)
    return f;
  if (f->kind == LZ_AND || f->kind == LZ_OR)
    return (f->kind == LZ_AND ? lz_and : lz_or)(present(f->left), present(f->right));
  return f->kind == LZ_BOX ? present(f->body) : f->kind == LZ_DIAMOND ? f->domain : lz_true();
}

const LzProof *lz_search_nested(const LzSearch *s, const LzProof *leaf) {
  LZ_POOL;
  const LzFormula *post = leaf->goal->claim->body;
  LzSearch deeper = *s;
  deeper.depth--;
  const LzProof *node = post->has_modality && s->depth > 0
                            ? lz_step_open(s, leaf, lz_step_on("M", "post", present(post)))
                            : NULL;
  return LZ_KEEP(lz_step_finish(&deeper, node, lz_search_goal));
}

/* Chain, with the second leg first: it fails sooner. */
static const LzProof *by_stop(const LzSearch *s, const LzProof *leaf, const LzFormula *via) {
  LzSearch deeper = lz_search_part(s, 0.6);
  deeper.depth--;
  const LzProof *node = via ? lz_step_open(&deeper, leaf, lz_step_on("Chain", "via", via)) : NULL;
  const LzProof *then = lz_premise_named(node, "then"),
                *proof = then ? lz_search_goal(&deeper, then) : NULL;
  return proof ? lz_step_finish(&deeper, lz_proof_replace(node, then, proof), lz_search_goal)
               : NULL;
}

/* Where all solutions come to rest at one point: stops near it, in the first group of variables
 * or in all. */
const LzProof *lz_search_first_stop(const LzSearch *s, const LzProof *leaf) {
  LZ_POOL;
  const LzFormula *claim = leaf->goal->claim;
  const LzOde *ode = lz_upstream(claim->ode, claim->body->free);
  const LzSequent *endless =
      lz_sequent_new(leaf->goal->assumptions, lz_diamond(claim->ode, lz_true(), lz_false()));
  const LzSurvey *survey = s->depth > 1 && ode->moved->n > 0
                               ? lz_survey_within(endless, lz_true(), 1, s->deadline)
                               : NULL;
  const LzProof *proof = NULL;
  if (!survey || survey->orbits->n == 0)
    return NULL;
  const LzOde *stages[] = {lz_dependency_groups(ode)->at[0], ode};
  for (size_t k = lz_ode_equal(stages[0], ode); k < G_N_ELEMENTS(stages); k++) {
    const double *rest = lz_survey_rest(survey, survey->orbits->at[0], stages[k]->moved);
    for (int i = 0, tries = 0; rest && i < 5 && tries < 2 && !proof; i++) {
      const LzFormula *basin = lz_fit_basin(s, stages[k], survey->system->vars, rest,
                                            k == 0 ? pow(0.2, i + 1) : pow(0.3, i));
      if (basin && !is_possible(survey->system->start, lz_not(basin)))
        break;
      tries += basin != NULL;
      proof = by_stop(s, leaf, basin);
    }
  }
  return LZ_KEEP(proof);
}
