/* Diamonds. The article's rules come before Flow, because their proofs teach more. */
#include "engine/logic/normal.h"
#include "engine/rules/derived.h"
#include "engine/rules/groups.h"
#include "engine/rules/pursuit.h"
#include "engine/rules/ranks.h"
#include "engine/search/cuts.h"
#include "engine/search/features.h"
#include "engine/search/methods.h"
#include "numeric/algebra/evaluate.h"

#include <math.h>

enum { MAX_ORDER = 4, MAX_WAYPOINTS = 3 };

static const LzFormula *known_along(const LzSearch *s, const LzProof *leaf) {
  const LzProofContext context = lz_search_context(s);
  const LzProver prover = lz_proof_prover(&context);
  return lz_known_along(&prover, leaf->goal);
}

/* dV on the goal's own polynomials. */
static const LzProof *by_variant(const LzSearch *s, const LzProof *leaf) {
  const LzFormula *claim = leaf->goal->claim, *goal = claim->body;
  const bool is_inequality =
      goal->kind == LZ_ATOM && (goal->relation == LZ_GE || goal->relation == LZ_GT);
  const LzFormula *known = known_along(s, leaf);
  const LzProof *proof = NULL;
  for (unsigned order = 1; order <= (goal->kind == LZ_ATOM ? MAX_ORDER : 1) && !proof; order++) {
    const LzPoly *rate =
        goal->kind == LZ_ATOM ? lz_derivative(goal->poly, claim->ode, order) : NULL;
    if (rate && (rate->flaw || lz_poly_is_zero(rate) || (order > 1 && lz_poly_degree(rate) > 4)))
      break;
    const LzFormula *stalls =
        rate ? lz_and(known, lz_atom(rate, is_inequality ? LZ_LE : LZ_EQ)) : NULL;
    if (stalls && (is_inequality || order > 1) && lz_points_in(stalls, stalls->free, 1)->n > 0)
      continue;
    const LzSearch part = lz_search_part(s, 0.4);
    const LzCommand *command = lz_command_new("dV");
    proof = lz_try(&part, leaf,
                   order > 1 ? lz_with_poly(command, "order", lz_poly_int(order)) : command,
                   lz_by_routine);
  }
  return proof;
}

/* Level sets of features that lie in the goal, and that the orbits come up to from one side. */
static const LzFormulas *waypoints(const LzSearch *s, const LzProof *leaf, const LzSurvey *survey) {
  const LzFormula *claim = leaf->goal->claim;
  const LzFormulas *found = lz_formulas_empty();
  const LzFormula *known = lz_true();
  LZ_EACH (box, leaf->goal->assumptions)
    known = box->kind == LZ_BOX ? lz_and(known, box->body) : known;
  LZ_EACH (p, survey->n_failing < survey->orbits->n ? lz_features(survey) : lz_polys_empty())
    for (int side = 1; side >= -1 && found->n < MAX_WAYPOINTS; side -= 2) {
      const LzPoly *q = lz_poly_mul(p, lz_poly_int(side));
      const LzTrace t = lz_survey_trace(survey, q, 0);
      if (!t.rises)
        continue;
      const double room = (t.last.high - t.first.high) / 20;
      const LzPoly *levels[] = {lz_poly_int(0), lz_number_beyond(t.last.high, 0, room),
                                lz_number_beyond(t.last.high, 0, 3 * room)};
      for (size_t i = 0; i < (room > 0 ? G_N_ELEMENTS(levels) : 1); i++) {
        const LzPoly *gap = lz_poly_sub(q, levels[i]);
        const LzFormula *waypoint = lz_tidy_atom(gap, LZ_GE);
        if (t.all.high > lz_poly_to_double(levels[i]) + t.noise ||
            lz_formula_equal(waypoint, claim->body) ||
            !lz_search_implies(s, leaf->goal, lz_and(known, lz_atom(gap, LZ_EQ)), claim->body))
          continue;
        found = lz_formulas_add(found, waypoint);
        break;
      }
    }
  return found;
}

static const LzProof *by_waypoint(const LzSearch *s, const LzProof *leaf, LzMethod *method) {
  const LzSurvey *survey = lz_survey_new(leaf->goal, s->deadline);
  LZ_EACH (waypoint, survey ? waypoints(s, leaf, survey) : lz_formulas_empty()) {
    const LzSearch part = lz_search_part(s, 0.7);
    const LzProof *proof = lz_try(&part, leaf, lz_step_on("Prog", "waypoint", waypoint), method);
    if (proof)
      return proof;
  }
  return NULL;
}

/* Changes the domain to `rest`, by the first rule whose side premises hold. */
static const LzProof *by_domain(const LzSearch *s, const LzProof *leaf, const LzFormula *rest,
                                LzMethod *method) {
  static const char *const rules[] = {"COR", "DR", "cR", "SAR"};
  LzSearch inner = *s;
  inner.leads = lz_formulas_add(s->leads, leaf->goal->claim->domain);
  for (size_t i = 0; i < G_N_ELEMENTS(rules); i++) {
    const LzSearch part = lz_search_part(s, 0.3);
    const LzProof *node = lz_step_begin(
        &part, leaf,
        rest->kind == LZ_TRUE ? lz_command_new(rules[i]) : lz_step_on(rules[i], "domain", rest));
    if (node)
      return lz_step_finish(&inner, node, method);
  }
  return NULL;
}

static const LzProof *by_variant_or_staging(const LzSearch *s, const LzProof *leaf) {
  const LzProof *proof = by_variant(s, leaf);
  return proof ? proof : lz_search_staging(s, leaf);
}

static const LzProof *without_waypoint(const LzSearch *s, const LzProof *leaf) {
  const LzProof *proof = by_variant(s, leaf);
  if (proof)
    return proof;
  if (leaf->goal->claim->domain->kind != LZ_TRUE)
    return by_domain(s, leaf, lz_true(), without_waypoint);
  const LzSearch part = lz_search_part(s, 0.4);
  proof = lz_search_staging(&part, leaf);
  const LzSurvey *survey = proof ? NULL : lz_survey_new(leaf->goal, s->deadline);
  return survey ? lz_simplify_staging(s, lz_with_cuts(s, leaf, survey, by_variant_or_staging))
                : proof;
}

static const LzProof *by_waypoint_and_variant(const LzSearch *s, const LzProof *leaf) {
  return by_waypoint(s, leaf, by_variant);
}

static const LzProof *by_article(const LzSearch *s, const LzProof *leaf, const LzSurvey *survey) {
  const LzSearch part = lz_search_part(s, 0.3), most = lz_search_part(s, 0.8);
  const LzProof *proof = by_variant(&part, leaf);
  proof = proof ? proof : by_waypoint_and_variant(&part, leaf);
  proof = proof ? proof : without_waypoint(&most, leaf);
  proof = proof ? proof : by_waypoint(s, leaf, without_waypoint);
  return proof ? proof : lz_with_cuts(s, leaf, survey, by_waypoint_and_variant);
}

/* The conjuncts of the domain that the orbits keep clear of. */
static const LzFormula *distant_part(const LzSurvey *survey) {
  const LzFormula *distant = lz_true();
  LZ_EACH (part, lz_formula_operands(survey->goal->claim->domain, LZ_AND)) {
    bool is_clear = true;
    LZ_EACH (p, lz_formula_polys(part)) {
      const LzTrace t = lz_survey_trace(survey, p, 0);
      is_clear &= part->kind != LZ_ATOM || t.all.low > t.noise || t.all.high < -t.noise;
    }
    distant = is_clear ? lz_and(distant, part) : distant;
  }
  return distant;
}

static const LzProof *by_flow_alone(const LzSearch *s, const LzProof *leaf) {
  return lz_try(s, leaf, lz_command_new("Flow"), lz_by_routine);
}

/* Flow needs room: a domain whose edge the orbits touch is removed first. */
static const LzProof *by_flow_in_domain(const LzSearch *s, const LzProof *leaf) {
  const LzSurvey *survey =
      leaf->goal->claim->domain->kind == LZ_TRUE ? NULL : lz_survey_new(leaf->goal, s->deadline);
  const LzFormula *distant = survey ? distant_part(survey) : NULL;
  const LzProof *proof = distant && !lz_formula_equal(distant, leaf->goal->claim->domain)
                             ? by_domain(s, leaf, distant, by_flow_alone)
                             : NULL;
  return proof ? proof : by_flow_alone(s, leaf);
}

static const LzProof *by_waypoint_and_flow(const LzSearch *s, const LzProof *leaf) {
  return by_waypoint(s, leaf, by_flow_alone);
}

/* A goal without room inside it is crossed on the way to a waypoint. */
static const LzProof *by_flow(const LzSearch *s, const LzProof *leaf, const LzSurvey *survey) {
  const LzFormula *claim = leaf->goal->claim, *inside = lz_not(lz_closure(lz_not(claim->body)));
  const LzSearch most = lz_search_part(s, 0.9);
  const LzProof *proof =
      lz_points_in(inside, inside->free, 1)->n > 0 ? by_flow_in_domain(&most, leaf) : NULL;
  if (proof || claim->domain->kind == LZ_TRUE)
    return proof ? proof : by_waypoint_and_flow(s, leaf);
  proof = by_waypoint(s, leaf, by_flow_in_domain);
  return proof ? proof : by_domain(s, leaf, distant_part(survey), by_waypoint_and_flow);
}

static bool is_hopeless(const LzSearch *s, const LzSurvey *survey) {
  const bool is_main = survey->goal == s->stuck->goal;
  return !is_main && survey->n_failing > lz_survey_count(survey, LZ_ORBIT_HORIZON);
}

const LzProof *lz_search_by_flow(const LzSearch *s, const LzProof *leaf) {
  LZ_POOL;
  const LzSurvey *survey = lz_survey_new(leaf->goal, s->deadline);
  const LzProof *proof = lz_by_routine(s, leaf);
  if (proof || !survey || is_hopeless(s, survey))
    return LZ_KEEP(proof);
  proof = lz_survey_is_bounded(survey) ? by_flow(s, leaf, survey) : NULL;
  return LZ_KEEP(proof ? proof : by_article(s, leaf, survey));
}

const LzProof *lz_search_diamond(const LzSearch *s, const LzProof *leaf) {
  LZ_POOL;
  LzName clock = NULL;
  const LzSurvey *survey = lz_survey_new(leaf->goal, s->deadline);
  if (survey && is_hopeless(s, survey))
    return NULL;
  const LzSearch first = lz_search_part(s, survey && survey->system->clock ? 1 : 0.2);
  const LzProof *proof = lz_existence_deadline(leaf->goal->claim, &clock)
                             ? lz_search_existence(&first, leaf)
                             : lz_by_routine(&first, leaf);
  if (proof || !survey || leaf->goal->claim->body->has_modality)
    return LZ_KEEP(proof);
  if (survey->system->clock)
    return LZ_KEEP(lz_search_cases(s, leaf));
  const bool may_flow = s->may_flow && survey->n_failing == 0 && lz_survey_is_bounded(survey);
  const LzSearch article = lz_search_part(s, may_flow ? 0.15 : 0.4);
  proof = by_article(&article, leaf, survey);
  const LzSearch flow = lz_search_part(s, 0.9);
  proof = proof || !may_flow ? proof : by_flow(&flow, leaf, survey);
  const LzSearch cases = lz_search_part(s, 0.6);
  proof = proof ? proof : lz_search_cases(&cases, leaf);
  return LZ_KEEP(proof ? proof : lz_search_first_stop(s, leaf));
}
