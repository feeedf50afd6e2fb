#include "engine/search/attempt.h"

#include "engine/logic/normal.h"
#include "engine/rules/modal.h"
#include "engine/rules/tactics.h"
#include "engine/syntax/print.h"

LzSearch lz_search_part(const LzSearch *s, double share) {
  LzSearch part = *s;
  part.deadline = lz_budget_share(s->deadline, share);
  return part;
}

LzSearch lz_search_finishing(const LzSearch *s) {
  LzSearch longer = *s;
  longer.deadline = lz_budget_of(s->deadline, MAX(s->allowance, 500 * LZ_MILLI));
  return longer;
}

bool lz_search_is_over(const LzSearch *s) {
  return lz_deadline_passed(s->deadline);
}

LzProofContext lz_search_context(const LzSearch *s) {
  return (LzProofContext){s->entry, s->memory->decisions, s->deadline, G_MAXDOUBLE, true};
}

static const LzSequent *as_simulated(const LzSequent *goal) {
  return lz_sequent_new(lz_without_modalities(goal->assumptions), goal->claim);
}

/* Whoever asks first makes it, and the meter does not show who that was. */
static const LzSurvey *survey_ground(LzGround *ground, LzDeadline deadline) {
  const LzMeter before = lz_meter;
  g_mutex_lock(&ground->mutex);
  if (!ground->is_surveyed) {
    const LzSurvey *made = lz_survey_within(as_simulated(ground->goal), lz_true(), LZ_SURVEY_STARTS,
                                            lz_budget_lifted(deadline));
    ground->is_surveyed = !lz_deadline_struck(deadline);
    ground->survey = ground->is_surveyed ? lz_ref(made) : NULL;
  }
  const LzSurvey *survey = ground->survey;
  g_mutex_unlock(&ground->mutex);
  lz_meter = before;
  return survey;
}

static const LzSurvey *survey_once(const LzSearch *s, const LzSequent *goal,
                                   const LzFormula *within, size_t count, LzDeadline deadline) {
  const char *question = lz_text("survey %zu %s", count, lz_print_formula(within, LZ_ASCII));
  const void *known = NULL;
  if (lz_memory_recall(s->memory, goal, question, &known) || lz_search_is_over(s))
    return known;
  const LzSurvey *survey = lz_survey_within(goal, within, count, deadline);
  if (!survey || survey->orbits->n == survey->starts->n)
    lz_memory_note(s->memory, goal, question, survey);
  return survey;
}

const LzSurvey *lz_search_survey(const LzSearch *s, const LzSequent *goal) {
  goal = as_simulated(goal);
  return lz_sequent_equal(goal, as_simulated(s->ground->goal))
             ? survey_ground(s->ground, s->deadline)
             : survey_once(s, goal, lz_true(), LZ_SURVEY_STARTS, lz_budget_lifted(s->deadline));
}

const LzSurvey *lz_search_survey_within(const LzSearch *s, const LzSequent *goal,
                                        const LzFormula *within, size_t count) {
  return survey_once(s, as_simulated(goal), within, count, s->deadline);
}

const LzFormula *lz_search_known(const LzSearch *s, const LzProof *leaf) {
  const LzFormula *claim = leaf->goal->claim, *known = claim->domain;
  const LzProver prover = {s->memory->decisions, lz_formulas_empty(), s->deadline};
  if (claim->kind == LZ_DIAMOND && !claim->body->has_modality)
    known = lz_and(known, lz_formula_negation(claim->body));
  LZ_EACH (box, lz_compatible(lz_goal_new(&prover, leaf->goal), claim->ode, known))
    known = lz_and(known, box->body);
  return lz_and(known, lz_conjunction(lz_without_modalities(
                           lz_sequent_constants(leaf->goal, claim->ode->moved))));
}

bool lz_search_implies(const LzSearch *s, const LzSequent *goal, const LzFormula *set,
                       const LzFormula *claim) {
  LZ_POOL;
  const LzFormulas *known =
      lz_formulas_add(lz_sequent_constants(goal, goal->claim->ode->moved), set);
  const LzFormula *failure = lz_and(lz_conjunction(known), lz_not(claim));
  if (failure->has_function && !failure->has_quantifier && !failure->has_modality &&
      lz_points_in(failure, failure->free, 1)->n > 0)
    return false;
  return lz_decide(s->memory->decisions, lz_sequent_new(known, claim), LZ_EFFORT_QUICK,
                   lz_search_part(s, 0.2).deadline)
      ->theorem;
}

const LzCommand *lz_with_poly(const LzCommand *command, const char *name, const LzPoly *poly) {
  return lz_command_with(command, name, lz_print_poly(poly, LZ_ASCII));
}

const LzCommand *lz_with_formula(const LzCommand *command, const char *name,
                                 const LzFormula *formula) {
  return lz_command_with(command, name, lz_print_formula(formula, LZ_ASCII));
}

const LzCommand *lz_step_on(const char *rule, const char *name, const LzFormula *formula) {
  return lz_with_formula(lz_command_new(rule), name, formula);
}

const LzProof *lz_once(const LzSearch *s, const LzProof *leaf, const char *question,
                       LzMethod *method) {
  const void *known = NULL;
  question = lz_text("%s %d %s", leaf->label, s->effort, question);
  if (lz_memory_recall(s->memory, leaf->goal, question, &known) || lz_search_is_over(s))
    return known;
  const unsigned shortfalls = lz_meter.shortfalls;
  const LzProof *proof = method(s, leaf);
  if (proof || lz_meter.shortfalls == shortfalls)
    lz_memory_note(s->memory, leaf->goal, question, proof);
  return proof;
}

static const LzProof *routine(const LzSearch *s, const LzProof *leaf) {
  const LzProofContext context = lz_search_context(s);
  const LzProof *proof = lz_proof_routine(&context, leaf, s->effort);
  return proof->outcome.theorem ? proof : NULL;
}

const LzProof *lz_without_step(const LzSearch *s, const LzProof *leaf) {
  return lz_once(s, leaf, "routine", routine);
}

const LzProof *lz_step_open(const LzSearch *s, const LzProof *leaf, const LzCommand *command) {
  const char *question = lz_text("%s: %s", leaf->label, lz_command_print(command));
  const void *known = NULL;
  if (lz_memory_recall(s->memory, leaf->goal, question, &known) || lz_search_is_over(s))
    return known;
  const unsigned shortfalls = lz_meter.shortfalls;
  const LzProofContext context = lz_search_context(s);
  const LzProof *node = lz_proof_redo(&context, leaf, command, NULL);
  g_debug("  %s %s", question, node->derivation ? "" : node->outcome.reason);
  node = node->derivation ? node : NULL;
  if (lz_meter.shortfalls == shortfalls)
    lz_memory_note(s->memory, leaf->goal, question, node);
  return node;
}

const LzProof *lz_premise_named(const LzProof *node, const char *label) {
  LZ_EACH (premise, node ? node->premises : lz_proofs_empty())
    if (g_str_equal(premise->label, label))
      return premise;
  return NULL;
}

const LzFormulas *lz_fewest(const LzSearch *s, const LzFormulas *parts, LzPartsTest *test,
                            const void *data) {
  /* Tidying a proof that is found may take more than its method's share. */
  LzSearch brief = *s;
  brief.deadline = lz_budget_of(s->deadline, CLAMP(s->allowance, 250 * LZ_MILLI, 500 * LZ_MILLI));
  for (size_t run = (parts->n + 2) / 3; run > 0; run = run > 1 ? (run + 1) / 3 : 0)
    for (size_t end = parts->n; end >= run && !lz_search_is_over(&brief); end -= run) {
      const LzFormulas *fewer = lz_formulas_join(lz_formulas_new(parts->at, end - run),
                                                 lz_formulas_new(parts->at + end, parts->n - end));
      const LzSearch once = lz_search_part(&brief, 0.4);
      LZ_POOL;
      parts = test(&once, fewer, data) ? fewer : parts;
    }
  return parts;
}
