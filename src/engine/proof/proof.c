#include "engine/proof/proof.h"

#include "engine/logic/meaning.h"
#include "engine/rules/tactics.h"
#include "engine/syntax/print.h"

static const LzProof *proof_new(const LzProof *fields) {
  LzProof *node = LZ_NEW(LzProof);
  *node = *fields;
  node->label = LZ_HOLD(node, lz_text("%s", fields->label));
  node->premises = LZ_HOLD(node, fields->premises ? fields->premises : lz_proofs_empty());
  node->stranded = LZ_HOLD(node, fields->stranded ? fields->stranded : lz_scripts_empty());
  const void *const parts[] = {node->goal,
                               node->command,
                               node->derivation,
                               node->outcome.theorem,
                               node->outcome.counterexample,
                               node->outcome.reason,
                               node->start,
                               node->mishap};
  for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
    lz_value_hold(node, parts[i]);
  return node;
}

/* The node with these premises, and so with a theorem if they all have one. */
static const LzProof *with_premises(LzProof fields, const LzProofs *premises) {
  const LzTheorems *proofs = lz_theorems_empty();
  LZ_EACH (premise, premises)
    proofs = premise->outcome.theorem ? lz_theorems_add(proofs, premise->outcome.theorem) : proofs;
  g_autoptr(GError) error = NULL;
  fields.premises = premises;
  fields.outcome = (LzOutcome){
      proofs->n == premises->n ? lz_goal_theorem(fields.derivation, proofs, &error) : NULL};
  fields.outcome.reason = error ? lz_text("%s", error->message) : NULL;
  return proof_new(&fields);
}

LzProver lz_proof_prover(const LzProofContext *context) {
  return (LzProver){context->decisions, context->entry->statement->hints,
                    lz_deadline_within(context->deadline, context->patience), context->watcher};
}

/* Where the rule's figure has the premise. */
static size_t rank_of(const LzCommand *command, const char *label) {
  const char *figure = command ? lz_rule_find(command->rule)->premises : "";
  const char *place = strstr(figure, lz_text("%s:", label));
  return place ? (size_t)(place - figure) + 1 : 0;
}

static const LzGoals *sorted_leaves(const LzProof *node) {
  const LzGoals *leaves = lz_goal_leaves(node->derivation);
  const LzGoal **sorted = LZ_ARRAY(const LzGoal *, leaves->n);
  for (size_t i = 0; i < leaves->n; i++) {
    size_t k = i;
    for (; k > 0 && rank_of(node->command, sorted[k - 1]->label) >
                        rank_of(node->command, leaves->at[i]->label);
         k--)
      sorted[k] = sorted[k - 1];
    sorted[k] = leaves->at[i];
  }
  return lz_goals_new(sorted, leaves->n);
}

/* `script` has the step, and is NULL for a leaf. Its label does not count. */
static const LzProof *redo(const LzProofContext *context, const LzProof *node,
                           const LzScript *script);

/* Whether a node that is not closed has had its chance. */
static bool has_failed(const LzProofContext *context, const LzProof *node) {
  return !node->outcome.theorem && !context->is_manual && !lz_deadline_passed(context->deadline);
}

/* Gives each leaf of the derivation its step from `steps`, or tries to close it. */
static const LzProof *grow(const LzProofContext *context, LzProof node, const LzScripts *steps) {
  const LzGoals *leaves = sorted_leaves(&node);
  const LzProofs *premises = lz_proofs_empty();
  for (size_t i = 0; i < leaves->n; i++) {
    unsigned repeat = 1;
    for (size_t k = 0; k < i; k++)
      repeat += g_str_equal(leaves->at[k]->label, leaves->at[i]->label);
    const LzProof leaf = {repeat > 1 ? lz_text("%s%u", leaves->at[i]->label, repeat)
                                     : leaves->at[i]->label,
                          leaves->at[i]->sequent};
    size_t k = 0;
    while (k < steps->n && !g_str_equal(steps->at[k]->label, leaf.label))
      k++;
    const LzScript *script = k < steps->n ? steps->at[k] : NULL;
    steps = script ? lz_scripts_remove(steps, k) : steps;
    const LzProof *premise = redo(context, &leaf, script);
    if (premise->is_found && !node.is_found && has_failed(context, premise))
      premise = redo(context, &leaf, NULL);
    premises = lz_proofs_add(premises, premise);
    /* It is about to be dropped, and its other premises may take long. */
    if (node.is_found && has_failed(context, premise))
      return proof_new(&(const LzProof){node.label, node.goal, node.command,
                                        .outcome.reason = lz_text("%s", lz_proof_obstacle(premise)),
                                        .start = node.start, .is_found = true});
  }
  node.stranded = lz_scripts_own(steps);
  return with_premises(node, premises);
}

const LzProof *lz_proof_routine(const LzProofContext *context, const LzProof *node,
                                LzEffort effort) {
  LZ_POOL;
  const LzProver prover = lz_proof_prover(context);
  return LZ_KEEP(proof_new(&(const LzProof){
      node->label, node->goal, .outcome = lz_prove_routine(&prover, node->goal, effort)}));
}

const LzProof *lz_proof_false_at(const LzProof *node, const LzBindings *point) {
  return proof_new(&(const LzProof){node->label, node->goal,
                                    .outcome = {.is_false = true, .counterexample = point}});
}

static const LzProof *redo(const LzProofContext *context, const LzProof *node,
                           const LzScript *script) {
  LZ_POOL;
  LzProver prover = lz_proof_prover(context);
  LzProof fields = {node->label, node->goal, .start = node->start};
  if (!script) {
    if (!context->is_manual)
      fields.outcome = lz_prove_routine(&prover, node->goal, LZ_EFFORT_SOLVER);
    return LZ_KEEP(proof_new(&fields));
  }
  g_autoptr(GError) error = NULL;
  fields.command = script->command;
  fields.is_found = script->is_found;
  fields.stranded = lz_scripts_own(script->steps);
  prover.mishap = &fields.mishap;
  fields.derivation =
      lz_command_apply(script->command, node->goal, context->entry->scope, &prover, &error);
  lz_unref(lz_pooled(fields.mishap));
  fields.outcome.reason = error ? lz_text("%s", error->message) : NULL;
  return LZ_KEEP(fields.derivation ? grow(context, fields, script->steps) : proof_new(&fields));
}

/* The starts, if `command` is a well-formed `refute`. */
static const LzFormula *refuted_from(const LzProofContext *context, const LzCommand *command) {
  const LzArgument *arguments = command && g_str_equal(command->rule, LZ_REFUTE)
                                    ? lz_command_arguments(command, context->entry->scope, NULL)
                                    : NULL;
  return arguments ? arguments[0].formula : NULL;
}

/* The first of `scripts` is `refute`. */
static const LzProof *refutation_new(const LzProofContext *context, const LzFormula *start,
                                     const LzScripts *scripts) {
  const LzProver prover = lz_proof_prover(context);
  const LzSequent *goal = lz_sequent_new(
      lz_formulas_empty(),
      lz_meaning_refuted(lz_meaning_not_false(context->entry->statement->formula), start));
  const LzProof *step =
      redo(context, &(const LzProof){scripts->at[0]->label, goal, .start = start}, scripts->at[0]);
  return with_premises((LzProof){"", goal, NULL, lz_goal_new(&prover, goal),
                                 .stranded = lz_scripts_own(lz_scripts_remove(scripts, 0)),
                                 .start = start},
                       lz_proofs_of(step));
}

const LzProof *lz_proof_new(const LzProofContext *context, const LzScripts *scripts) {
  LZ_POOL;
  const LzFormula *start = scripts->n > 0 ? refuted_from(context, scripts->at[0]->command) : NULL;
  const LzProof *refutation = start ? refutation_new(context, start, scripts) : NULL;
  if (refutation && !(scripts->at[0]->is_found && has_failed(context, refutation)))
    return LZ_KEEP(refutation);
  scripts = refutation ? lz_scripts_remove(scripts, 0) : scripts;
  const LzProver prover = lz_proof_prover(context);
  const LzSequent *goal = lz_sequent_new(lz_formulas_empty(), context->entry->claim);
  LzGoal *root = lz_goal_new(&prover, goal);
  lz_leave(root, LZ_MAIN_LABEL);
  if (lz_failed(root))
    return LZ_KEEP(
        proof_new(&(const LzProof){"", goal, .stranded = scripts,
                                   .outcome.reason = lz_text("%s", root->work->error->message)}));
  return LZ_KEEP(grow(context, (LzProof){"", goal, NULL, root}, scripts));
}

const LzProof *lz_proof_redo(const LzProofContext *context, const LzProof *node,
                             const LzCommand *command, const LzScripts *steps) {
  const LzScript *script =
      command ? lz_script_new(LZ_MAIN_LABEL, command, steps ? steps : lz_scripts_empty()) : NULL;
  if (!node->start && !refuted_from(context, command))
    return redo(context, node, script);
  return lz_proof_new(context, script ? lz_scripts_of(script) : lz_scripts_empty());
}

const LzProof *lz_proof_replace(const LzProof *root, const LzProof *node,
                                const LzProof *replacement) {
  if (root == node || !*replacement->label)
    return replacement;
  const LzProofs *premises = lz_proofs_empty();
  bool is_changed = false;
  LZ_EACH (premise, root->premises) {
    premises = lz_proofs_add(premises, lz_proof_replace(premise, node, replacement));
    is_changed |= premises->at[premises->n - 1] != premise;
  }
  LzProof fields = *root;
  fields.is_found = false;
  return is_changed ? with_premises(fields, premises) : root;
}

/* `before` is the node that was in the place of `root`, or NULL. */
const LzProof *lz_proof_mark_found(const LzProof *root, const LzProof *before) {
  if (root == before)
    return root;
  const bool is_kept = before && root->derivation == before->derivation;
  LzProof fields = *root;
  fields.is_found = is_kept ? before->is_found : root->command != NULL;
  fields.premises = lz_proofs_empty();
  for (size_t i = 0; i < root->premises->n; i++)
    fields.premises = lz_proofs_add(
        fields.premises,
        lz_proof_mark_found(root->premises->at[i], is_kept ? before->premises->at[i] : NULL));
  return proof_new(&fields);
}

const LzScripts *lz_proof_steps(const LzProof *node) {
  const LzScripts *steps = lz_scripts_empty();
  LZ_EACH (premise, node->premises)
    if (premise->command)
      steps = lz_scripts_add(steps, (premise->is_found ? lz_script_new_found : lz_script_new)(
                                        premise->label, premise->command, lz_proof_steps(premise)));
  return lz_scripts_join(steps, node->stranded);
}

unsigned lz_proof_user_steps(const LzProof *node) {
  unsigned steps = node->command && node->derivation;
  LZ_EACH (premise, node->premises)
    steps += lz_proof_user_steps(premise);
  return steps;
}

const LzProof *lz_proof_first_open(const LzProof *node) {
  LZ_EACH (premise, node->premises)
    if (!premise->outcome.theorem)
      return lz_proof_first_open(premise);
  return node->outcome.theorem ? NULL : node;
}

const LzProof *lz_proof_parent(const LzProof *root, const LzProof *node) {
  LZ_EACH (premise, root->premises) {
    const LzProof *parent = premise == node ? root : lz_proof_parent(premise, node);
    if (parent)
      return parent;
  }
  return NULL;
}

const char *lz_proof_obstacle(const LzProof *leaf) {
  const LzBindings *point = leaf->outcome.counterexample;
  if (point && point->n > 0)
    return lz_text(leaf->goal->claim->ode ? _("it is false for the solution from %s")
                                          : _("it is false at %s"),
                   lz_print_point(point));
  if (leaf->outcome.is_false)
    return point ? _("it is false") : _("a solver says that it is false");
  return leaf->outcome.reason ? leaf->outcome.reason : _("it needs a rule");
}

const LzProof *lz_proof_first_false(const LzProof *node) {
  const LzProof *found = node->outcome.counterexample ? node : NULL;
  LZ_EACH (premise, node->premises)
    found = found ? found : lz_proof_first_false(premise);
  return found;
}

static const LzProof *first_refused(const LzProof *node) {
  const LzProof *found = node->command && !node->derivation ? node : NULL;
  LZ_EACH (premise, node->premises)
    found = found ? found : first_refused(premise);
  return found;
}

static const LzProof *first_false_premise(const LzProof *node) {
  const LzProof *found = NULL;
  LZ_EACH (premise, node->premises)
    if (!found)
      found = node->command && premise->outcome.is_false ? premise : first_false_premise(premise);
  return found;
}

const LzProof *lz_proof_first_mistake(const LzProof *node) {
  const LzProof *refused = first_refused(node);
  return refused ? refused : first_false_premise(node);
}
