/* Cuts: invariants that simulation suggests. It tries dC with more and more of them, and keeps only
 * those that are needed. */
#include "engine/dynamics/integrals.h"
#include "engine/logic/normal.h"
#include "engine/rules/groups.h"
#include "engine/rules/tactics.h"
#include "engine/search/features.h"
#include "engine/search/landmarks.h"
#include "engine/search/parts.h"
#include "engine/syntax/print.h"
#include "numeric/algebra/evaluate.h"
#include "numeric/algebra/simplify.h"

#include <math.h>

enum { MAX_PAIRS = 10 };

/* Cuts with old(x) add variables to the arithmetic, so they come last. */
typedef enum { SIGNS, NUMBERS, OLD_VALUES, N_KINDS } Kind;

static const LzFormulas *offer(const LzFormulas *candidates, const LzFormula *candidate) {
  return candidate && !candidate->flaw ? lz_formulas_include(candidates, candidate) : candidates;
}

/* What is given, or half of it, where the orbits do not contradict it. */
static const LzFormulas *given(const LzSurvey *survey, const LzFormula *formula) {
  const LzFormulas *candidates = lz_formulas_empty();
  const LzVars *relevant = lz_relevant(survey->system);
  LZ_EACH (part, lz_formula_operands(lz_formula_normal(formula), LZ_AND)) {
    if (part->has_quantifier || part->has_modality || !lz_vars_common(part->free, relevant))
      continue;
    if (part->kind != LZ_ATOM || !lz_vars_within(part->free, survey->system->vars)) {
      candidates = offer(candidates, part);
      continue;
    }
    const LzTrace trace = lz_survey_trace(survey, part->poly, 0);
    const LzFormula *kept = lz_kept_sign(part->poly, &trace, false);
    candidates = offer(candidates,
                       kept && part->relation == LZ_EQ                                    ? kept
                       : kept || lz_is_darboux(survey->system->modality->ode, part->poly) ? part
                                                                                          : NULL);
  }
  return candidates;
}

/* Where the start fixes some variables, its other facts may be what a first integral says there. */
static const LzFormulas *by_integrals(const LzSurvey *survey, const LzPolys *features) {
  const LzOde *ode = survey->system->modality->ode;
  const LzBindings *values = lz_start_values(survey->system);
  const LzFormulas *candidates = lz_formulas_empty();
  LZ_EACH (p, values->n > 0 ? features : NULL) {
    const LzPoly *first =
        lz_poly_is_zero(lz_poly_lie(p, ode->field)) ? lz_poly_substitute(p, values) : p;
    LZ_EACH (fact, lz_poly_equal(first, p)
                       ? NULL
                       : lz_formula_operands(lz_formula_normal(survey->system->start), LZ_AND))
      for (long sign = 1; fact->kind == LZ_ATOM && fact->relation != LZ_EQ &&
                          lz_vars_common(fact->free, ode->moved) && sign >= -1;
           sign -= 2) {
        const LzPoly *rest = lz_poly_sub(fact->poly, lz_poly_mul(lz_poly_int(sign), first));
        if (!lz_vars_common(rest->vars, ode->moved))
          candidates =
              offer(candidates, lz_tidy_atom(lz_poly_add(lz_poly_mul(lz_poly_int(sign), p), rest),
                                             fact->relation));
      }
  }
  return candidates;
}

static const LzFormulas *from_feature(const LzSurvey *survey, const LzPoly *p, Kind kind) {
  const LzOde *ode = survey->system->modality->ode;
  const LzFormulas *found = lz_formulas_empty();
  if (kind != SIGNS)
    p = lz_poly_sub(p, lz_poly_part(p, ode->moved, 0));
  LzTrace t = lz_survey_trace(survey, p, 0);
  if (kind == SIGNS && lz_is_darboux(survey->system->modality->ode, p))
    t.all = t.first; /* rounding may carry an orbit across */
  if (kind == SIGNS)
    return offer(offer(found, lz_kept_sign(p, &t, true)), lz_kept_sign(p, &t, false));
  const bool has_function = ode->has_function || lz_poly_has_function(p);
  if (has_function && lz_poly_is_zero(lz_poly_cancel(lz_poly_lie(p, ode->field))))
    t.rises = t.falls = false;
  if (t.rises && t.falls)
    return found;
  const double spread = t.first.high - t.first.low;
  const LzRelation relation = t.rises ? LZ_GE : t.falls ? LZ_LE : LZ_EQ;
  if (kind == OLD_VALUES)
    return spread > t.noise ? offer(found, lz_compare_polys(p, relation, lz_poly_old(p, ode)))
                            : found;
  const LzPoly *exact = has_function ? lz_poly_substitute(p, lz_start_values(survey->system)) : p;
  if (!lz_vars_common(exact->vars, ode->moved))
    return offer(found, lz_compare_polys(p, relation, exact));
  if (spread <= t.noise)
    return offer(
        found,
        lz_compare_polys(p, relation, lz_poly_near(t.first.low, 1e-10 * (1 + fabs(t.first.low)))));
  for (int side = -1; has_function && side <= 1; side += 2) {
    const LzPoly *bound = (side > 0 ? t.rises : t.falls)
                              ? NULL
                              : lz_seeming_bound(survey->system->start, p, side,
                                                 side > 0 ? t.first.high : t.first.low);
    found = bound ? offer(found, lz_compare_polys(p, side > 0 ? LZ_LE : LZ_GE, bound)) : found;
  }
  if (has_function || !lz_seems_bounded(survey->system->start, p->vars))
    return found;
  const double room = 0.15 * spread, low_room = t.first.low > 0 ? MIN(room, t.first.low / 2) : room;
  const double high_room = t.first.high < 0 ? MIN(room, -t.first.high / 2) : room;
  found = t.falls ? found
                  : offer(found, lz_compare_polys(
                                     p, LZ_GE, lz_number_beyond(t.first.low, t.noise, -low_room)));
  return t.rises ? found
                 : offer(found, lz_compare_polys(
                                    p, LZ_LE, lz_number_beyond(t.first.high, t.noise, high_room)));
}

typedef struct {
  const LzSearch *search;
  const LzSequent *goal;
  const LzFormula *domain; /* where the cuts must hold, with those that are proved */
  const LzFormulas *proved, *waiting;
  const LzFormulas *wanted; /* if not NULL, no more cuts are looked for once these are proved */
} Cuts;

static bool is_invariant(const Cuts *c, const LzFormula *candidate) {
  LZ_POOL;
  LzSearch part = lz_search_part(c->search, 0.2);
  /* With functions, a dwindling share would be too little for anything. */
  if (c->domain->has_function || candidate->has_function || c->goal->claim->has_function)
    part.deadline = lz_budget_of(part.deadline, part.allowance / 3);
  const LzProofContext context = lz_search_context(&part);
  const LzProver prover = lz_proof_prover(&context);
  const char *question = lz_text("invariant %s in %s", lz_print_formula(candidate, LZ_ASCII),
                                 lz_print_formula(c->domain, LZ_ASCII));
  const void *known = NULL;
  if (lz_memory_recall(part.memory, c->goal, question, &known) || lz_search_is_over(c->search))
    return known;
  const unsigned shortfalls = lz_meter.shortfalls;
  const LzGoal *g =
      lz_let_old(lz_goal_new(&prover, c->goal), lz_vars_union(c->domain->free, candidate->free));
  const LzFormula *box = lz_box(c->goal->claim->ode, c->domain, candidate);
  const bool holds =
      !lz_failed(g) && !box->flaw &&
      lz_prove_invariant(&prover, lz_sequent_new(lz_without_modalities(lz_gamma(g)), box),
                         LZ_EFFORT_QUICK);
  if (holds || lz_meter.shortfalls == shortfalls)
    lz_memory_note(part.memory, c->goal, question, holds ? candidate : NULL);
  return holds;
}

static bool admit(Cuts *c, const LzFormula *candidate) {
  if (!is_invariant(c, candidate))
    return false;
  c->proved = lz_formulas_add(c->proved, candidate);
  c->domain = lz_and(c->domain, candidate);
  return true;
}

static bool is_enough(const Cuts *c) {
  return c->wanted && c->wanted->n == 0;
}

static void admit_wanted(Cuts *c) {
  for (size_t i = c->wanted ? c->wanted->n : 0; i > 0; i--)
    if (lz_formulas_has(c->proved, c->wanted->at[i - 1]) || admit(c, c->wanted->at[i - 1]))
      c->wanted = lz_formulas_remove(c->wanted, i - 1);
}

static bool admit_singly(Cuts *c) {
  const size_t before = c->proved->n;
  for (size_t i = 0; i < c->waiting->n && !lz_search_is_over(c->search) && !is_enough(c);) {
    const LzFormula *candidate = c->waiting->at[i];
    const LzSearch brief = lz_search_part(c->search, c->domain->has_function ? 0.15 : 1);
    if (lz_search_implies(&brief, c->goal, c->domain, candidate) || admit(c, candidate))
      c->waiting = lz_formulas_remove(c->waiting, i);
    else
      i++;
    if (candidate->has_function && lz_formulas_has(c->proved, candidate))
      admit_wanted(c);
  }
  return c->proved->n > before;
}

/* Two candidates may hold each other up. */
static bool admit_a_pair(Cuts *c) {
  unsigned tries = 0;
  for (size_t j = 1; j < c->waiting->n; j++)
    for (size_t i = 0; i < j && tries < MAX_PAIRS; i++) {
      const LzFormula *a = c->waiting->at[i], *b = c->waiting->at[j];
      if (a->kind != LZ_ATOM || b->kind != LZ_ATOM ||
          lz_poly_is_number(lz_poly_sub(a->poly, b->poly)))
        continue;
      tries++;
      if (admit(c, lz_and(a, b)))
        return true;
    }
  return false;
}

/* Of the key features, an energy has a level that says more than its sign. */
static const LzFormulas *from_key_feature(const LzSurvey *survey, const LzPoly *p, Kind kind) {
  const LzFormulas *levels = from_feature(survey, p, kind);
  const bool is_energy = lz_vars_shared(p->vars, survey->system->modality->ode->moved)->n > 1 &&
                         (lz_poly_degree(p) > 1 || lz_poly_has_function(p));
  return kind == OLD_VALUES || (is_energy && levels->n > 0)
             ? levels
             : lz_formulas_join(from_feature(survey, p, SIGNS), levels);
}

static const LzProof *with_features(const LzSearch *s, const LzProof *leaf, const LzPolys *features,
                                    bool are_key) {
  const LzSurvey *survey = lz_search_survey(s, leaf->goal);
  const LzProofContext context = lz_search_context(s);
  const LzProver prover = lz_proof_prover(&context);
  Cuts c = {s, leaf->goal, lz_search_known(s, leaf), lz_formulas_empty(),
            given(survey, lz_and(lz_conjunction(lz_formulas_join(prover.hints, s->leads)),
                                 survey->system->start))};
  c.waiting = lz_formulas_join(c.waiting, by_integrals(survey, features));
  const LzFormula *claim = leaf->goal->claim;
  if (are_key && claim->kind == LZ_BOX && !claim->body->has_quantifier &&
      !claim->body->has_modality)
    c.wanted = lz_formula_operands(lz_formula_normal(claim->body), LZ_AND);
  for (Kind kind = are_key ? NUMBERS : SIGNS; kind < N_KINDS && !lz_search_is_over(s); kind++) {
    const LzSearch finding = lz_search_part(s, are_key ? 0.6 : 0.4);
    const size_t before = c.proved->n;
    c.search = &finding;
    LZ_EACH (p, survey->orbits->n > 0 ? features : NULL)
      LZ_EACH (candidate, (are_key ? from_key_feature : from_feature)(survey, p, kind))
        c.waiting = offer(c.waiting, candidate);
    while (admit_singly(&c) || (!is_enough(&c) && admit_a_pair(&c)))
      continue;
    c.search = s;
    const LzSearch trying = lz_search_part(s, kind == OLD_VALUES ? 1 : 0.6);
    const LzProof *proof = c.proved->n > before ? lz_with_parts(&trying, leaf, "dC", "cut",
                                                                c.proved, lz_solve, lz_without_step)
                                                : NULL;
    if (proof)
      return lz_simplify_staging(s, proof);
  }
  return NULL;
}

/* Whether a polynomial box has a first integral with functions, as predator and prey do. Where
 * solutions blow up, Blowup says the same more plainly. */
static bool needs_logarithms(const LzSurvey *survey) {
  const LzFormula *modality = survey->system->modality;
  if (modality->kind == LZ_BOX && lz_survey_count(survey, LZ_ORBIT_BLOW_UP) == 0)
    LZ_EACH (p, lz_integrals(survey->system, modality->ode))
      if (lz_poly_has_function(p))
        return true;
  return false;
}

/* With functions, arithmetic is slower, and a few features get most of the work. */
const LzProof *lz_by_cuts(const LzSearch *s, const LzProof *leaf) {
  const LzSurvey *survey = lz_search_survey(s, leaf->goal);
  const LzFormula *claim = leaf->goal->claim;
  if (!claim->ode)
    return NULL;
  const LzSearch first = lz_search_part(s, 0.8);
  const LzProof *proof = claim->has_function || needs_logarithms(survey)
                             ? with_features(&first, leaf, lz_key_features(survey->system), true)
                             : NULL;
  return proof ? proof : with_features(s, leaf, survey->features, false);
}
