#include "engine/search/attempt.h"

#include "engine/logic/normal.h"
#include "engine/rules/modal.h"
#include "engine/search/methods.h"
#include "engine/syntax/print.h"

LzSearch lz_search_part(const LzSearch *s, double share) {
  LzSearch part = *s;
  part.deadline = lz_deadline_within(s->deadline, share * lz_deadline_left(s->deadline));
  return part;
}

LzSearch lz_search_finishing(const LzSearch *s) {
  LzSearch longer = *s;
  longer.deadline = lz_deadline_within(
      s->last, MAX(lz_deadline_left(s->deadline), lz_deadline_left(s->last) / 5));
  return longer;
}

bool lz_search_is_over(const LzSearch *s) {
  return lz_deadline_passed(s->deadline);
}

LzProofContext lz_search_context(const LzSearch *s) {
  return (LzProofContext){s->entry, s->decisions, s->deadline, lz_deadline_left(s->deadline), true};
}

const LzSurvey *lz_search_survey(const LzSearch *s, const LzSequent *goal) {
  goal = lz_sequent_new(lz_without_modalities(goal->assumptions), goal->claim);
  for (guint i = 0; i < s->surveys->len; i++)
    if (lz_sequent_equal(((const LzSurvey *)s->surveys->pdata[i])->goal, goal))
      return s->surveys->pdata[i];
  const LzSurvey *survey = lz_survey_within(goal, lz_true(), LZ_SURVEY_STARTS, s->deadline);
  if (survey && survey->orbits->n == survey->starts->n)
    g_ptr_array_add(s->surveys, lz_value_ref(survey));
  return survey;
}

const LzFormula *lz_search_known(const LzSearch *s, const LzProof *leaf) {
  const LzFormula *claim = leaf->goal->claim, *known = claim->domain;
  const LzProver prover = {s->decisions, lz_formulas_empty(), s->deadline};
  if (claim->kind == LZ_DIAMOND)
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
  return lz_decide(s->decisions, lz_sequent_new(known, claim), LZ_EFFORT_QUICK,
                   lz_search_part(s, 0.2).deadline)
      ->theorem;
}

const LzCommand *lz_with_poly(const LzCommand *command, const char *name, const LzPoly *poly) {
  return lz_command_with(command, name, lz_print_poly(poly, LZ_ASCII));
}

const LzCommand *lz_step_on(const char *rule, const char *name, const LzFormula *formula) {
  return lz_command_with(lz_command_new(rule), name, lz_print_formula(formula, LZ_ASCII));
}

const LzProof *lz_by_routine(const LzSearch *s, const LzProof *leaf) {
  const LzSearch part = lz_search_part(s, 0.6);
  const LzProofContext context = lz_search_context(&part);
  const LzProof *proof = lz_search_is_over(s) ? leaf : lz_proof_routine(&context, leaf, s->effort);
  return proof->outcome.theorem ? proof : NULL;
}

const LzProof *lz_step_open(const LzSearch *s, const LzProof *leaf, const LzCommand *command) {
  const LzProofContext context = lz_search_context(s);
  const LzProof *node = lz_search_is_over(s) ? NULL : lz_proof_redo(&context, leaf, command, NULL);
  if (node)
    g_debug("%*s%s %s", 8 - 2 * (int)s->depth, "", lz_command_print(command),
            node->derivation ? "" : node->outcome.reason);
  return node && node->derivation ? node : NULL;
}

const LzProof *lz_premise_named(const LzProof *node, const char *label) {
  LZ_EACH (premise, node ? node->premises : lz_proofs_empty())
    if (g_str_equal(premise->label, label))
      return premise;
  return NULL;
}

static void note_stuck(const LzSearch *s, const LzProof *node, const LzProof *open) {
  g_debug("%*s  open: %s", 8 - 2 * (int)s->depth, "", open->label);
  unsigned closed = 0;
  LZ_EACH (premise, node->premises)
    closed += premise->outcome.theorem != NULL;
  if (node->goal != s->stuck->goal || (s->stuck->command && closed <= s->stuck->closed))
    return;
  LZ_SET(s->stuck->command, node->command);
  LZ_SET(s->stuck->premise, open);
  s->stuck->closed = closed;
}

typedef enum { ARITHMETIC, SIDE, MAIN } Role;

static Role role_of(const LzProof *premise) {
  static const char *const sides[] = {"stay", "before", "holds", "exists", "bound", "grows"};
  if (!premise->goal->claim->has_modality)
    return ARITHMETIC;
  for (size_t i = 0; i < G_N_ELEMENTS(sides); i++)
    if (g_str_has_prefix(premise->label, sides[i]))
      return SIDE;
  return MAIN;
}

/* `model`, unless NULL, has the steps to take in place of `method`. */
static const LzProof *close_all(const LzSearch *s, const LzProof *node, Role role, LzMethod *method,
                                const LzProof *model) {
  for (size_t i = 0; node && i < node->premises->n; i++) {
    const LzProof *premise = node->premises->at[i];
    if (premise->outcome.theorem || role_of(premise) != role)
      continue;
    const LzProof *guide = model ? lz_premise_named(model, premise->label) : NULL;
    const LzProof *proof = guide ? lz_try_like(s, premise, guide) : method(s, premise);
    if (!proof)
      note_stuck(s, node, premise);
    node = proof ? lz_proof_replace(node, premise, proof) : NULL;
  }
  return node;
}

/* A side premise is a box or an existence claim, and gets no proof that branches. */
static const LzProof *by_side(const LzSearch *s, const LzProof *leaf) {
  LzSearch side = lz_search_part(s, 0.7);
  side.depth = 0;
  side.may_flow = false;
  return leaf->goal->claim->kind == LZ_BOX ? lz_search_box(&side, leaf)
                                           : lz_search_existence(&side, leaf);
}

const LzProof *lz_step_begin(const LzSearch *s, const LzProof *leaf, const LzCommand *command) {
  LZ_POOL;
  const LzProof *node =
      close_all(s, lz_step_open(s, leaf, command), ARITHMETIC, lz_by_routine, NULL);
  return LZ_KEEP(close_all(s, node, SIDE, by_side, NULL));
}

const LzProof *lz_step_finish(const LzSearch *s, const LzProof *node, LzMethod *method) {
  LZ_POOL;
  node = close_all(s, close_all(s, node, ARITHMETIC, lz_by_routine, NULL), SIDE, by_side, NULL);
  node = close_all(s, node, MAIN, method, NULL);
  return LZ_KEEP(node && node->outcome.theorem ? node : NULL);
}

const LzProof *lz_try(const LzSearch *s, const LzProof *leaf, const LzCommand *command,
                      LzMethod *method) {
  LZ_POOL;
  return LZ_KEEP(lz_step_finish(s, lz_step_open(s, leaf, command), method));
}

const LzProof *lz_try_like(const LzSearch *s, const LzProof *leaf, const LzProof *model) {
  LZ_POOL;
  if (model->outcome.theorem && lz_sequent_equal(leaf->goal, model->goal) &&
      g_str_equal(leaf->label, model->label))
    return LZ_KEEP(model);
  if (!model->command)
    return LZ_KEEP(lz_by_routine(s, leaf));
  const LzProof *node = lz_step_open(s, leaf, model->command);
  for (Role role = ARITHMETIC; role <= MAIN; role++)
    node = close_all(s, node, role, lz_by_routine, model);
  return LZ_KEEP(node && node->outcome.theorem ? node : NULL);
}

const LzFormulas *lz_fewest(const LzSearch *s, const LzFormulas *parts, LzPartsTest *test,
                            const void *data) {
  const double seconds = 0.6;
  /* Tidying a proof that is found may take more than its method's share. */
  LzSearch brief = *s;
  brief.deadline = lz_deadline_within(s->last, MIN(seconds, lz_deadline_left(s->last) / 8));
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
