/* Diamonds. The article's rules come before Flow, because their proofs teach more. */
#include "engine/logic/normal.h"
#include "engine/rules/derived.h"
#include "engine/rules/pursuit.h"
#include "engine/rules/ranks.h"
#include "engine/search/cuts.h"
#include "engine/search/features.h"
#include "engine/search/methods.h"
#include "numeric/algebra/evaluate.h"

#include <math.h>

enum { MAX_ORDER = 4, MAX_WAYPOINTS = 3 };

/* How far a point is inside the normal form `f`, by its atoms' least and greatest values; and the
 * derivative of the atom that decides it. */
static double depth_in(const LzFormula *f, const LzOde *ode, const LzPoints *points, size_t i,
                       double *rate) {
  LZ_POOL;
  if (f->left) {
    double other_rate = 0;
    const double first = depth_in(f->left, ode, points, i, rate),
                 second = depth_in(f->right, ode, points, i, &other_rate);
    const bool is_second = (second < first) == (f->kind == LZ_AND);
    *rate = is_second ? other_rate : *rate;
    return is_second ? second : first;
  }
  const LzPoly *derivative = f->kind == LZ_ATOM ? lz_poly_lie(f->poly, ode->field) : NULL;
  *rate = 1;
  if (!derivative || derivative->flaw || lz_poly_is_zero(derivative))
    return f->kind == LZ_FALSE ? -INFINITY : INFINITY;
  const double value =
      lz_float_poly_value(lz_float_poly_new(f->poly, points->vars), lz_points_at(points, i));
  const double sign = f->relation == LZ_EQ && value > 0 ? -1 : 1;
  *rate = sign *
          lz_float_poly_value(lz_float_poly_new(derivative, points->vars), lz_points_at(points, i));
  return sign * value;
}

static bool seems_to_progress(const LzFormula *claim, const LzFormula *known, unsigned order) {
  enum { SAMPLES = 40 };
  LZ_POOL;
  const LzFormula *goal = claim->body;
  if (goal->kind == LZ_ATOM && goal->relation != LZ_NE) {
    const LzFormula *stalls = lz_and(known, lz_atom(lz_derivative(goal->poly, claim->ode, order),
                                                    goal->relation == LZ_EQ ? LZ_EQ : LZ_LE));
    return (goal->relation == LZ_EQ && order == 1) || lz_points_in(stalls, stalls->free, 1)->n == 0;
  }
  const LzPoints *points = lz_points_in(known, lz_vars_union(known->free, claim->free), SAMPLES);
  double rate = 1;
  for (size_t i = 0; i < points->n && rate > 0; i++)
    depth_in(lz_formula_normal(goal), claim->ode, points, i, &rate);
  return rate > 0;
}

/* dV on the goal's own polynomials. */
static const LzProof *by_variant(const LzSearch *s, const LzProof *leaf) {
  const LzFormula *claim = leaf->goal->claim, *goal = claim->body,
                  *known = lz_search_known(s, leaf);
  const LzProof *proof = NULL;
  for (unsigned order = 1; order <= (goal->kind == LZ_ATOM ? MAX_ORDER : 1) && !proof; order++) {
    const LzPoly *rate =
        goal->kind == LZ_ATOM ? lz_derivative(goal->poly, claim->ode, order) : NULL;
    if (rate && (rate->flaw || lz_poly_is_zero(rate) || (order > 1 && lz_poly_degree(rate) > 4)))
      break;
    const LzSearch part = lz_search_part(s, 0.5);
    const LzCommand *command = lz_command_new("dV");
    if (seems_to_progress(claim, known, order))
      proof = lz_try(&part, leaf,
                     order > 1 ? lz_with_poly(command, "order", lz_poly_int(order)) : command,
                     lz_by_routine);
  }
  return proof;
}

const LzProof *lz_search_at_sight(const LzSearch *s, const LzProof *leaf) {
  LZ_POOL;
  LzName clock = NULL;
  const LzFormula *claim = leaf->goal->claim;
  const LzProof *proof = lz_by_routine(s, leaf);
  const bool may_rise = !proof && claim->kind == LZ_DIAMOND && !claim->body->has_modality &&
                        !(lz_existence_deadline(claim, &clock) && claim->domain->kind == LZ_TRUE);
  return LZ_KEEP(may_rise ? by_variant(s, leaf) : proof);
}

/* A level set of `q` that lies in the goal, and that the orbits come up to from below; or NULL. */
static const LzFormula *waypoint_of(const LzSearch *s, const LzProof *leaf, const LzSurvey *survey,
                                    const LzPoly *q) {
  const LzFormula *claim = leaf->goal->claim, *known = lz_true();
  LZ_EACH (box, leaf->goal->assumptions)
    known = box->kind == LZ_BOX ? lz_and(known, box->body) : known;
  const LzTrace t = lz_survey_trace(survey, q, 0);
  const double room = (t.last.high - t.first.high) / 20;
  const LzPoly *levels[] = {lz_poly_int(0), lz_number_beyond(t.last.high, t.noise, room),
                            lz_number_beyond(t.last.high, 0, 3 * room)};
  for (size_t i = 0; t.rises && i < (room > t.noise ? G_N_ELEMENTS(levels) : 1); i++) {
    const LzPoly *gap = lz_poly_sub(q, levels[i]);
    const LzFormula *waypoint = lz_tidy_atom(gap, LZ_GE);
    if (t.all.high > lz_poly_to_double(levels[i]) + t.noise ||
        !lz_search_implies(s, leaf->goal, lz_and(known, lz_atom(gap, LZ_EQ)), claim->body))
      continue;
    if (lz_search_implies(s, leaf->goal, claim->body, waypoint) &&
        lz_search_implies(s, leaf->goal, waypoint, claim->body))
      return NULL;
    const LzSurvey *onward = lz_search_survey(
        s, lz_sequent_new(leaf->goal->assumptions, lz_diamond(claim->ode, lz_true(), waypoint)));
    return onward && onward->n_failing == 0 ? waypoint : NULL;
  }
  return NULL;
}

/* A closed half-space needs none. */
static const LzFormulas *waypoints(const LzSearch *s, const LzProof *leaf, const LzSurvey *survey) {
  const LzFormula *goal = leaf->goal->claim->body;
  const LzFormulas *found = lz_formulas_empty();
  if (goal->kind == LZ_ATOM && goal->relation == LZ_GE && lz_poly_degree(goal->poly) == 1)
    return found;
  LZ_EACH (p, survey->n_failing < survey->orbits->n ? survey->features : lz_polys_empty())
    for (int side = 1; side >= -1 && found->n < MAX_WAYPOINTS; side -= 2) {
      const LzFormula *waypoint = waypoint_of(s, leaf, survey, lz_poly_mul(p, lz_poly_int(side)));
      found = waypoint ? lz_formulas_include(found, waypoint) : found;
    }
  return found;
}

static const LzProof *by_waypoint(const LzSearch *s, const LzProof *leaf, LzMethod *method) {
  const LzSurvey *survey = lz_search_survey(s, leaf->goal);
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
  const LzSurvey *survey = proof ? NULL : lz_search_survey(s, leaf->goal);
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
      leaf->goal->claim->domain->kind == LZ_TRUE ? NULL : lz_search_survey(s, leaf->goal);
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
  const LzProof *proof =
      lz_points_in(inside, inside->free, 1)->n > 0 ? by_flow_in_domain(s, leaf) : NULL;
  if (proof || claim->domain->kind == LZ_TRUE)
    return proof ? proof : by_waypoint_and_flow(s, leaf);
  proof = by_waypoint(s, leaf, by_flow_in_domain);
  return proof ? proof : by_domain(s, leaf, distant_part(survey), by_waypoint_and_flow);
}

static bool is_hopeless(const LzSearch *s, const LzProof *leaf, const LzSurvey *survey) {
  const bool is_main = leaf->goal == s->stuck->goal;
  return !is_main && !leaf->goal->claim->body->has_modality &&
         survey->n_failing > lz_survey_count(survey, LZ_ORBIT_HORIZON);
}

const LzProof *lz_search_by_flow(const LzSearch *s, const LzProof *leaf) {
  LZ_POOL;
  const LzSurvey *survey = lz_search_survey(s, leaf->goal);
  const LzProof *proof = lz_by_routine(s, leaf);
  if (proof || !survey || is_hopeless(s, leaf, survey))
    return LZ_KEEP(proof);
  proof = lz_survey_is_bounded(survey) ? by_flow(s, leaf, survey) : NULL;
  return LZ_KEEP(proof ? proof : by_article(s, leaf, survey));
}

const LzProof *lz_search_diamond(const LzSearch *s, const LzProof *leaf) {
  LZ_POOL;
  LzName clock = NULL;
  const LzSurvey *survey = lz_search_survey(s, leaf->goal);
  if (survey && is_hopeless(s, leaf, survey))
    return NULL;
  const LzSearch first = lz_search_part(s, survey && survey->system->clock ? 1 : 0.2);
  const LzProof *proof = lz_existence_deadline(leaf->goal->claim, &clock)
                             ? lz_search_existence(&first, leaf)
                             : lz_by_routine(&first, leaf);
  if (!proof && leaf->goal->claim->body->has_modality)
    return LZ_KEEP(lz_search_nested(s, leaf));
  if (proof || !survey)
    return LZ_KEEP(proof);
  if (survey->system->clock)
    return LZ_KEEP(lz_search_cases(s, leaf));
  const bool may_flow = s->may_flow && survey->n_failing == 0 && lz_survey_is_bounded(survey);
  const LzSearch article = lz_search_part(s, may_flow ? 0.15 : 0.4);
  proof = by_article(&article, leaf, survey);
  const LzSearch flow = lz_search_part(s, 0.95);
  proof = proof || !may_flow ? proof : by_flow(&flow, leaf, survey);
  const LzSearch cases = lz_search_part(s, 0.6);
  proof = proof ? proof : lz_search_cases(&cases, leaf);
  return LZ_KEEP(proof ? proof : lz_search_first_stop(s, leaf));
}
