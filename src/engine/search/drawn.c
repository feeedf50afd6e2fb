#include "engine/search/drawn.h"

#include "engine/logic/normal.h"
#include "engine/proof/counterexample.h"
#include "engine/search/courses.h"
#include "engine/search/features.h"
#include "engine/search/methods/staging.h"
#include "engine/search/premises.h"
#include "engine/search/scheduler.h"

enum { STARTS = 40 };

static LzCourses courses_of(const LzSearch *s, const LzProof *leaf, const LzFormula *set) {
  return lz_courses_of(lz_search_survey_within(s, leaf->goal, lz_true(), STARTS), set);
}

static LzSearch with_kinds(const LzSearch *s, double share, unsigned kinds) {
  LzSearch part = lz_search_part(s, share);
  part.kinds = kinds;
  return part;
}

/* The side premise of a step is given to cuts alone. One about the user's set is worth more. */
static const LzProof *press_on(const LzSearch *s, const LzProof *leaf, const LzCommand *command,
                               const char *label) {
  const LzProof *node = lz_step_open(s, leaf, command), *premise = lz_premise_named(node, label);
  const LzSearch all = with_kinds(s, 0.7, LZ_PROOFS);
  const LzProof *proof = premise ? lz_solve(&all, premise) : NULL;
  return proof ? lz_step_finish(s, lz_proof_replace(node, premise, proof), lz_solve) : NULL;
}

static bool is_stuck_at(const LzSearch *s, const LzProof *leaf, const char *label) {
  return leaf->goal == s->ground->goal && s->stuck->command &&
         g_str_equal(s->stuck->premise->label, label);
}

/* Solutions stay in `set`: it is a staging set, or else a fact that other rules can use. */
static const LzProof *by_trap(const LzSearch *s, const LzProof *leaf, const LzFormula *set) {
  const LzSearch first = with_kinds(s, 0.6, 0);
  const LzProof *proof =
      leaf->goal->claim->kind == LZ_DIAMOND ? lz_stage_within(&first, leaf, set) : NULL;
  if (!proof && is_stuck_at(s, leaf, "stay"))
    return press_on(s, leaf, lz_pooled(s->stuck->command), "stay");
  LzStuck ignored = {0};
  LzSearch rest = with_kinds(s, 1, LZ_VARIANTS | LZ_WAYPOINTS | LZ_DOMAINS | LZ_ENERGIES);
  rest.stuck = &ignored;
  proof = proof ? proof : press_on(&rest, leaf, lz_step_on("dC", "cut", set), "holds");
  lz_unref(ignored.command);
  lz_unref(ignored.premise);
  return proof;
}

static const LzProof *by_sets(const LzSearch *s, const LzProof *leaf, const LzFormulas *sets,
                              const LzProof **partial);

static const LzProof *by_any_means(const LzSearch *s, const LzProof *leaf, const LzFormulas *sets) {
  const LzSearch part = lz_search_part(s, 0.7), all = with_kinds(s, 1, LZ_PROOFS);
  const LzProof *proof = by_sets(&part, leaf, sets, NULL);
  return proof ? proof : lz_solve(&all, leaf);
}

/* Solutions get to `set`, and the `others` are for the way there and the way on. */
static const LzProof *by_waypoint(const LzSearch *s, const LzProof *leaf, const LzFormula *set,
                                  const LzFormulas *others, const LzProof **partial) {
  const LzSearch glance = lz_search_part(s, 0.1), half = lz_search_part(s, 0.5);
  const LzProof *node = lz_step_begin(&glance, leaf, lz_step_on("Prog", "waypoint", set));
  node = node ? node : lz_step_open(s, leaf, lz_step_on("Chain", "via", set));
  const LzProof *way = lz_premise_named(node, "reach"),
                *proof = way ? by_any_means(&half, way, others) : NULL;
  if (!proof)
    return NULL;
  node = lz_proof_replace(node, way, proof);
  const LzProof *rest = lz_premise_named(node, "then");
  proof = rest ? by_any_means(s, rest, others) : NULL;
  node = proof ? lz_proof_replace(node, rest, proof) : node;
  if (partial && !node->outcome.theorem)
    *partial = node;
  return node->outcome.theorem ? node : NULL;
}

/* By a set that holds the solutions, or else through the one that they enter first. */
static const LzProof *by_sets(const LzSearch *s, const LzProof *leaf, const LzFormulas *sets,
                              const LzProof **partial) {
  size_t first = sets->n;
  double earliest = INFINITY;
  const LzProof *proof = NULL;
  for (size_t i = sets->n; i-- > 0 && !proof;) {
    const LzCourses courses = courses_of(s, leaf, sets->at[i]);
    const LzSearch part = lz_search_part(s, sets->n > 1 ? 0.5 : 1);
    if (courses.kind <= LZ_COURSES_STAY)
      proof = by_trap(&part, leaf, sets->at[i]);
    first = courses.kind == LZ_COURSES_ENTER && courses.entry <= earliest ? i : first;
    earliest = first == i ? courses.entry : earliest;
  }
  return proof || first == sets->n || s->depth == 0
             ? proof
             : by_waypoint(s, leaf, sets->at[first], lz_formulas_remove(sets, first), partial);
}

/* Whether the field seems to be 0 at a point of the set that is not in the goal. */
static bool has_rest(const LzSearch *s, const LzProof *leaf, const LzFormula *set) {
  const LzFormula *still = lz_true();
  LZ_EACH (rate, leaf->goal->claim->ode->field)
    still = lz_and(still, lz_atom(rate->value, LZ_EQ));
  return lz_seem_to_meet(lz_and(set, lz_search_known(s, leaf)), still);
}

static LzDrawnFinding why_not(const LzSearch *s, const LzProof *leaf, const LzFormula *set) {
  if (leaf->goal->claim->kind != LZ_DIAMOND)
    return LZ_DRAWN_IS_NO_HELP;
  return is_stuck_at(s, leaf, "stay")                             ? LZ_DRAWN_MAY_LEAK
         : is_stuck_at(s, leaf, "inside")                         ? LZ_DRAWN_LEAVES_DOMAIN
         : has_rest(s, leaf, set)                                 ? LZ_DRAWN_HAS_REST
         : s->stuck->command && !is_stuck_at(s, leaf, "progress") ? LZ_DRAWN_IS_NO_HELP
                                                                  : LZ_DRAWN_HAS_NO_VARIANT;
}

/* Orbits that only ran out of time are no sign of failure. */
static bool seems_false(const LzSurvey *survey) {
  return survey && survey->n_failing > (survey->goal->claim->kind == LZ_DIAMOND
                                            ? lz_survey_count(survey, LZ_ORBIT_HORIZON)
                                            : 0);
}

/* A modality after another: solutions settle by way of `set`, or recur within it. */
static LzDrawn examine_nested(const LzSearch *s, const LzProof *leaf, const LzFormula *set) {
  const LzProof *proof = leaf->goal->claim->kind == LZ_DIAMOND
                             ? press_on(s, leaf, lz_step_on("Settle", "via", set), "then")
                             : press_on(s, leaf, lz_step_on("Recur", "cut", set), "holds");
  return (LzDrawn){proof ? LZ_DRAWN_PROVES : LZ_DRAWN_IS_NO_HELP, proof};
}

static LzDrawn examine(const LzSearch *s, const LzProof *leaf, const LzFormulas *sets) {
  const LzFormula *set = sets->at[sets->n - 1];
  if (leaf->goal->claim->body->has_modality)
    return examine_nested(s, leaf, set);
  const LzSurvey *survey = lz_search_survey_within(s, leaf->goal, lz_true(), STARTS);
  const LzCourses courses = lz_courses_of(survey, set);
  if (seems_false(survey))
    return (LzDrawn){LZ_DRAWN_CLAIM_FAILS};
  /* A set around only some of the starts was meant to hold them, and is no waypoint. */
  const bool is_misplaced =
      courses.kind == LZ_COURSES_MISS ||
      (courses.kind == LZ_COURSES_ENTER && (courses.holds_a_start || s->depth == 0));
  const LzProof *partial = NULL,
                *proof = is_misplaced && sets->n == 1 ? NULL : by_sets(s, leaf, sets, &partial);
  if (proof || partial)
    return proof ? (LzDrawn){LZ_DRAWN_PROVES, proof} : (LzDrawn){LZ_DRAWN_IS_REACHED, partial};
  if (is_misplaced || courses.kind == LZ_COURSES_LEAVE)
    return (LzDrawn){is_misplaced ? LZ_DRAWN_MISSES_START : LZ_DRAWN_LEAKS,
                     .larger = lz_enlargements(survey, set)};
  if (courses.kind == LZ_COURSES_ENTER)
    return (LzDrawn){LZ_DRAWN_IS_NO_HELP};
  const LzSearch again = lz_search_finishing(s);
  proof = lz_formula_is_closed(set, leaf->goal->claim->ode->moved)
              ? NULL
              : by_trap(&again, leaf, lz_with_boundary(set));
  return proof ? (LzDrawn){LZ_DRAWN_IS_OPEN, proof} : (LzDrawn){why_not(s, leaf, set)};
}

static const char *sentence_of(LzDrawnFinding finding, bool is_box) {
  switch (finding) {
  case LZ_DRAWN_PROVES: return _("With what you have drawn, the proof closes.");
  case LZ_DRAWN_IS_REACHED:
    return _("Every solution gets to a set that you drew. No proof was found for the way on from "
             "there.");
  case LZ_DRAWN_IS_OPEN:
    return _("Your set leaves out some of its boundary. With that included, the proof closes.");
  case LZ_DRAWN_LEAKS:
    return is_box ? _("In simulation, solutions leave your set.")
                  : _("In simulation, solutions leave your set before they reach the goal.");
  case LZ_DRAWN_MISSES_START: return _("Some simulated solutions start outside your set.");
  case LZ_DRAWN_CLAIM_FAILS:
    return _("In simulation, some solutions go against what is to be shown. If they truly do, no "
             "set can help.");
  case LZ_DRAWN_MAY_LEAK:
    return _("Simulated solutions stay in your set, but no proof of that was found. It is easiest "
             "where the flow points inwards all along the edge.");
  case LZ_DRAWN_LEAVES_DOMAIN:
    return _("It could not be shown that your set lies within the domain.");
  case LZ_DRAWN_HAS_REST:
    return _(
        "Your set seems to hold an equilibrium outside the goal. Nothing makes progress there, "
        "so cut it out.");
  case LZ_DRAWN_HAS_NO_VARIANT:
    return _(
        "No quantity was found that keeps rising all over your set. A smaller set may have one.");
  default: return _("No proof was found that uses your set.");
  }
}

/* As the scheduler's rounds do, the second try has more work, and may ask the solvers. */
const LzDrawn *lz_search_drawn(const LzProofContext *context, const LzProof *node,
                               const LzFormulas *sets, bool only_traps) {
  enum { DEPTH = 2 };
  static const gint64 allowances[] = {1000 * LZ_MILLI, 4000 * LZ_MILLI};
  LZ_POOL;
  LzProofContext manual = *context;
  manual.is_manual = true;
  const LzProof *leaf = lz_proof_redo(&manual, node, NULL, NULL);
  LzGround ground = {leaf->goal};
  g_mutex_init(&ground.mutex);
  LzStuck stuck = {0};
  LzMemory *memory = lz_memory_new(context->decisions);
  LzDrawn found = {LZ_DRAWN_IS_NO_HELP};
  for (size_t i = 0; i < G_N_ELEMENTS(allowances) && !lz_deadline_passed(context->deadline) &&
                     (found.finding >= LZ_DRAWN_MAY_LEAK && found.finding != LZ_DRAWN_HAS_REST);
       i++) {
    lz_decisions_allow_solvers(memory->decisions, i > 0);
    found = examine(&(const LzSearch){context->entry, &ground, memory, &stuck,
                                      lz_budget_of(context->deadline, allowances[i]), allowances[i],
                                      i > 0 ? LZ_EFFORT_SOLVER : LZ_EFFORT_QUICK, LZ_PROOFS,
                                      only_traps ? 0 : DEPTH, lz_formulas_empty()},
                    leaf, sets);
  }
  lz_unref(stuck.command);
  lz_unref(stuck.premise);
  lz_unref(ground.survey);
  g_mutex_clear(&ground.mutex);
  LzDrawn *drawn = LZ_NEW(LzDrawn);
  *drawn = (LzDrawn){found.finding, LZ_HOLD(drawn, found.proof),
                     LZ_HOLD(drawn, found.larger ? found.larger : lz_formulas_empty()),
                     sentence_of(found.finding, leaf->goal->claim->kind == LZ_BOX)};
  return LZ_KEEP(drawn);
}

/* The goal is refuted as a claim of its own would be, so the kernel checks that. */
const LzProof *lz_search_falsify(const LzProofContext *context, const LzProof *leaf) {
  enum { ROUNDS = 2 };
  LZ_POOL;
  const LzSurvey *survey =
      lz_survey_within(leaf->goal, lz_true(), LZ_SURVEY_STARTS, context->deadline);
  if (!survey || survey->n_failing == 0)
    return NULL;
  LzEntry entry = *context->entry;
  entry.claim = lz_connect(LZ_IMPLY, lz_conjunction(leaf->goal->assumptions), leaf->goal->claim);
  LzStatement statement = *entry.statement;
  statement.formula = entry.claim;
  entry.statement = &statement;
  LzProofContext own = *context;
  own.entry = &entry;
  own.is_manual = true;
  const LzProof *fresh = lz_proof_new(&own, lz_scripts_empty());
  if (fresh->premises->n != 1)
    return NULL;
  LzCores cores = {0};
  const LzProof *root =
      lz_schedule(&own, &(const LzSearchOptions){&cores},
                  &(const LzAssignment){fresh->premises->at[0], LZ_REFUTATIONS}, 1, ROUNDS)
          ->at[0]
          ->proof;
  const LzBindings *point =
      root && root->start && root->outcome.theorem ? lz_counterexample_new(root)->point : NULL;
  return point && point->n > 0 && lz_formula_value(root->start, point) == 1
             ? LZ_KEEP(lz_proof_false_at(leaf, point))
             : NULL;
}
