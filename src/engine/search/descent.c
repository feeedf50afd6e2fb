#include "engine/search/descent.h"

#include "engine/dynamics/system.h"
#include "engine/logic/normal.h"
#include "engine/rules/derived.h"
#include "engine/rules/groups.h"
#include "engine/search/features.h"
#include "engine/search/linear.h"
#include "engine/search/premises.h"
#include "engine/search/route.h"
#include "engine/search/weights.h"
#include "numeric/algebra/divide.h"
#include "numeric/algebra/evaluate.h"
#include "numeric/algebra/simplify.h"

static bool is_rest(const LzOde *ode, const LzBindings *point) {
  LZ_EACH (rate, point ? ode->field : NULL)
    if (!lz_poly_is_zero(lz_poly_substitute(rate->value, point)))
      return false;
  return point;
}

const LzBindings *lz_descent_centre(const LzSearch *s, const LzProof *leaf, const LzOde *ode) {
  const LzBindings *seen = lz_survey_centre(lz_search_survey(s, leaf->goal), ode),
                   *origin = lz_origin(ode->moved);
  return is_rest(ode, seen) ? seen : is_rest(ode, origin) ? origin : NULL;
}

const LzPolys *lz_descents(const LzSearch *s, const LzProof *leaf, const LzOde *ode,
                           const LzFormula *known) {
  const LzBindings *centre = lz_descent_centre(s, leaf, ode);
  const LzSurvey *survey = lz_search_survey(s, leaf->goal);
  const LzPolys *all = lz_energies(survey ? survey->system : NULL, ode), *found = lz_polys_empty();
  LZ_EACH (v, centre ? lz_polys_join(all, lz_weighted_powers(ode, centre, known)) : all) {
    const LzPoly *from_rest = centre ? lz_poly_sub(v, lz_poly_substitute(v, centre)) : v;
    if (!from_rest->flaw && !lz_polys_has(found, from_rest))
      found = lz_polys_add(found, from_rest);
  }
  return found;
}

/* The constant that an assumption equates `p` with; or NULL. */
static const LzPoly *name_of(const LzPoly *p, const LzSequent *goal) {
  LZ_EACH (fact, goal->assumptions)
    if (fact->kind == LZ_ATOM && fact->relation == LZ_EQ &&
        lz_poly_equal(fact->written.lhs->poly, p) &&
        !lz_vars_common(fact->written.rhs->vars, goal->claim->ode->moved))
      return fact->written.rhs->poly;
  return NULL;
}

/* A number above `v` at all starts, or else its first value. */
static const LzPoly *level_of(const LzSearch *s, const LzProof *leaf, const LzPoly *v,
                              bool is_exact) {
  const LzSurvey *survey = lz_search_survey(s, leaf->goal);
  const LzPoly *old =
      name_of(v, leaf->goal) ? name_of(v, leaf->goal) : lz_poly_old(v, leaf->goal->claim->ode);
  if (is_exact || !survey || survey->orbits->n == 0 ||
      !lz_vars_within(v->vars, survey->system->vars) ||
      !lz_seems_bounded(survey->system->start, v->vars))
    return old;
  /* Room above the level might take in the rim of a well. */
  const LzPoly *exact =
      lz_poly_substitute(v, lz_fixed_values(survey->system->start, lz_bindings_empty()));
  if (lz_poly_has_function(v) && exact->vars->n == 0)
    return exact;
  const LzRange first = lz_survey_trace(survey, v, 0).first;
  const LzPoly *level =
      lz_number_beyond(first.high, 0, (first.high - first.low + fabs(first.high)) / 3);
  return lz_search_implies(s, leaf->goal, survey->system->start, lz_compare_polys(v, LZ_LE, level))
             ? level
             : old;
}

static const LzPoly *rate_of(const LzPoly *p, const LzOde *ode) {
  const LzPoly *rate = lz_poly_lie(p, ode->field);
  return lz_poly_has_function(rate) ? lz_poly_cancel(rate) : rate;
}

static bool never_falls(const LzFormula *known, const LzPoly *p, const LzOde *ode) {
  const LzPoly *rate = rate_of(p, ode);
  return !rate->flaw && !lz_poly_is_zero(rate) && !lz_seem_to_meet(known, lz_atom(rate, LZ_LT));
}

/* A periodic energy has many wells. These bounds pick the one that the orbits are in. */
static const LzFormulas *in_one_well(const LzFormulas *set, const LzSurvey *survey,
                                     const LzPoly *energy) {
  const LzVars *moved = lz_vars_shared(energy->vars, survey->system->modality->ode->moved);
  LZ_EACH (x,
           survey->orbits->n > 0 && lz_seems_bounded(survey->system->start, moved) ? moved : NULL) {
    if (!lz_poly_has_function(lz_poly_derive(energy, x)))
      continue;
    const LzRange range = lz_survey_trace(survey, lz_poly_var(x), 0).all;
    const double room = MIN((range.high - range.low) / 4, 0.3);
    set = lz_formulas_include(
        set, lz_compare_polys(lz_poly_round(range.low - room, room / 2), LZ_LE, lz_poly_var(x)));
    set = lz_formulas_include(
        set, lz_compare_polys(lz_poly_var(x), LZ_LE, lz_poly_round(range.high + room, room / 2)));
  }
  return set;
}

static bool is_strict_and_conserved(const LzFormula *fact, const LzOde *ode) {
  return fact->kind == LZ_ATOM && fact->relation == LZ_GT &&
         lz_vars_common(fact->free, ode->moved) && lz_poly_is_zero(rate_of(fact->poly, ode));
}

/* A closed set for a fact p > 0. Where p has been given a name, it stays at that value. */
static const LzFormula *closed_part(const LzFormula *fact, const LzSequent *goal) {
  const LzPoly *name =
      is_strict_and_conserved(fact, goal->claim->ode) ? name_of(fact->poly, goal) : NULL;
  return name ? lz_compare_polys(fact->poly, LZ_EQ, name) : lz_closure(fact);
}

/* Names the positive quantities that are conserved, so that a closed set can keep them from 0.
 * The energy gets a name too, since old values would tie all of them together. */
static const LzProof *name_levels(LzRoute *route, const LzProof *leaf, const LzOde *ode,
                                  const LzPoly *energy) {
  const LzVars *used = lz_sequent_free(leaf->goal), *names = lz_vars_empty();
  const LzFormula *lemma = lz_true();
  LZ_EACH (fact,
           lz_formula_operands(lz_formula_normal(lz_search_known(route->search, leaf)), LZ_AND)) {
    if (!is_strict_and_conserved(fact, ode))
      continue;
    const LzName name = lz_vars_fresh(lz_vars_union(used, names), "c");
    names = lz_vars_add(names, name);
    lemma = lz_and(lemma, lz_and(lz_compare_polys(fact->poly, LZ_EQ, lz_poly_var(name)),
                                 lz_atom(lz_poly_var(name), LZ_GT)));
  }
  if (names->n == 0)
    return leaf;
  const LzName level = lz_vars_fresh(used, "L");
  lemma = lz_and(lemma, lz_compare_polys(energy, LZ_EQ, lz_poly_var(level)));
  LZ_EACH (name, lz_vars_add(names, level))
    lemma = lz_quantify(LZ_EXISTS, name, lemma);
  return lz_route_pass(route, leaf, lz_step_on("cut", "lemma", lemma), "use");
}

/* The closed set in which the solutions are known to be, cut off at a level of `energy`. */
static const LzFormula *below_level(const LzSearch *s, const LzProof *leaf, const LzPoly *energy) {
  const LzFormula *claim = leaf->goal->claim, *known = lz_search_known(s, leaf);
  const LzVars *moved = lz_upstream(claim->ode, energy->vars)->moved;
  const LzFormulas *set = lz_formulas_empty(), *partial = set;
  const bool is_conserved = lz_poly_is_zero(rate_of(energy, claim->ode));
  bool has_level = !is_conserved && lz_poly_has_function(energy) && lz_seems_bounded(known, moved);
  LZ_EACH (part, lz_formula_operands(lz_formula_normal(known), LZ_AND)) {
    if (!lz_vars_common(part->free, moved) ||
        lz_vars_common(part->free, lz_vars_minus(claim->ode->moved, moved)))
      continue;
    /* A part with a pole is closed only after those that keep clear of it. */
    const LzFormulas **list = part->has_function ? &partial : &set;
    const LzFormula *closed = closed_part(part, leaf->goal);
    *list =
        lz_formulas_include(*list, lz_formula_is_closed(lz_and(lz_conjunction(set), closed), moved)
                                       ? closed
                                       : lz_closed_by_guard(closed, moved));
    has_level |= part->poly && part->relation == LZ_EQ &&
                 (!lz_vars_common(lz_poly_sub(part->poly, energy)->vars, moved) ||
                  !lz_vars_common(lz_poly_add(part->poly, energy)->vars, moved));
  }
  const LzSurvey *survey = has_level ? NULL : lz_search_survey(s, leaf->goal);
  set = lz_formulas_join(set, partial);
  return lz_conjunction(
      !survey ? set
              : lz_formulas_include(in_one_well(set, survey, energy),
                                    lz_compare_polys(energy, is_conserved ? LZ_EQ : LZ_LE,
                                                     level_of(s, leaf, energy, is_conserved))));
}

/* If `rate` is a sum of several even monomials, the equations that make each of them 0; or NULL. */
static const LzFormula *each_term_zero(const LzPoly *rate, const LzVars *moved) {
  const LzFormulas *equations = lz_formulas_empty();
  LZ_EACH (term, lz_poly_terms(rate)) {
    const LzPoly *root = lz_poly_int(1);
    LZ_EACH (x, lz_vars_shared(term->vars, moved)) {
      if (lz_poly_has_function(term) || lz_poly_power_of(term, x) % 2 == 1)
        return NULL;
      root = lz_poly_mul(root, lz_poly_var(x));
    }
    equations = lz_formulas_include(equations, lz_atom(root, LZ_EQ));
  }
  return equations->n > 1 ? lz_conjunction(equations) : NULL;
}

static bool seems_to_pause(const LzFormula *set, const LzPoly *rate, const LzVars *moved) {
  if (each_term_zero(rate, moved))
    return lz_seem_to_meet(set, each_term_zero(rate, moved));
  LZ_EACH (factor, lz_poly_numerator_factors(rate))
    if (lz_vars_common(factor->vars, moved) && lz_seem_to_meet(set, lz_atom(factor, LZ_EQ)))
      return true;
  return false;
}

static const LzProof *by_variant(const LzSearch *s, const LzProof *leaf, const LzFormula *set,
                                 const LzPoly *variant) {
  const LzOde *ode = leaf->goal->claim->ode;
  if (!lz_formula_is_closed(set, ode->moved))
    return NULL;
  const LzPoly *rate = rate_of(variant, ode);
  const LzFormula *pause = each_term_zero(rate, ode->moved);
  const LzProof *proof =
      seems_to_pause(lz_and(lz_search_known(s, leaf), set), rate, ode->moved)
          ? NULL
          : lz_try_part(s, 0.6, leaf,
                        lz_with_poly(lz_step_on("SPc", "set", set), "variant", variant));
  const LzCommand *command = lz_with_poly(lz_step_on("LaSalle", "set", set), "variant", variant);
  return proof ? proof
               : lz_try_part(s, 0.8, leaf,
                             pause ? lz_with_formula(command, "pause", pause) : command);
}

const LzProof *lz_reach_by_energy(const LzSearch *s, const LzProof *leaf, const LzPoly *energy) {
  const LzOde *ode = lz_upstream(leaf->goal->claim->ode, energy->vars);
  const LzFormula *known = lz_search_known(s, leaf);
  const bool is_conserved = lz_poly_is_zero(rate_of(energy, ode));
  const LzPolys *variants = is_conserved ? lz_polys_empty() : lz_polys_of(lz_poly_neg(energy));
  LZ_EACH (x, is_conserved ? ode->moved : NULL)
    variants = lz_polys_add(lz_polys_add(variants, lz_poly_var(x)), lz_poly_neg(lz_poly_var(x)));
  const LzProof *proof = NULL;
  LZ_EACH (variant, variants) {
    if (proof || lz_search_is_over(s) || !never_falls(known, variant, ode))
      continue;
    LzRoute route = {s, leaf};
    const LzProof *named = name_levels(&route, leaf, ode, energy);
    lz_route_put(&route, named,
                 named ? by_variant(s, named, below_level(s, named, energy), variant) : NULL);
    proof = lz_route_end(&route);
  }
  return proof;
}

const LzProof *lz_settle_by_energy(const LzSearch *s, const LzProof *leaf, const LzPoly *energy) {
  const LzFormula *claim = leaf->goal->claim, *known = lz_search_known(s, leaf);
  if (lz_search_is_over(s) || !never_falls(known, lz_poly_neg(energy), claim->ode))
    return NULL;
  const LzFormula *set = below_level(s, leaf, energy);
  if (lz_seem_to_meet(lz_and(lz_and(known, set), lz_not(lz_inner_modality(claim)->body)),
                      lz_atom(energy, LZ_LT)))
    return NULL;
  LzRoute route = {s, leaf};
  const LzProof *way = lz_route_pass(
      &route, leaf, lz_with_poly(lz_step_on("Descend", "set", set), "energy", energy), "reach");
  lz_route_put(&route, way, way ? lz_reach_by_energy(s, way, energy) : NULL);
  return lz_route_end(&route);
}
