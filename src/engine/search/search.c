#include "engine/search/search.h"

#include "engine/proof/verdict.h"
#include "engine/search/methods.h"
#include "engine/search/survey.h"

enum { DEPTH = 3 };

const LzProof *lz_search_goal(const LzSearch *s, const LzProof *leaf) {
  const LzFormula *claim = leaf->goal->claim;
  if (lz_search_is_over(s))
    return NULL;
  if (claim->ode)
    return claim->kind == LZ_BOX ? lz_search_box(s, leaf) : lz_search_diamond(s, leaf);
  if (!claim->has_modality) {
    const LzProofContext context = lz_search_context(s);
    const LzProof *proof = lz_proof_routine(&context, leaf, s->effort);
    return proof->outcome.theorem ? proof : NULL;
  }
  const LzSearch part = lz_search_part(s, 0.3);
  const LzProof *proof = lz_by_routine(&part, leaf);
  if (proof || claim->kind == LZ_EXISTS)
    return proof ? proof : lz_search_witness(s, leaf);
  return lz_try(s, leaf, lz_command_new("split"), lz_search_goal);
}

static void clear_stuck(LzStuck *stuck) {
  lz_unref(stuck->command);
  lz_unref(stuck->premise);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LzStuck, clear_stuck)

static LzSearch search_new(const LzProofContext *context, LzStuck *stuck) {
  return (LzSearch){context->entry,
                    context->decisions,
                    context->deadline,
                    context->deadline,
                    LZ_EFFORT_QUICK,
                    DEPTH,
                    true,
                    lz_formulas_empty(),
                    stuck};
}

/* A first round uses certificates alone, so that a solver's word is the last resort. Refuting goes
 * first, since it ends at once where simulation shows no failure. */
static const LzProof *decide(LzSearch s, const LzProof *leaf, bool may_refute) {
  s.last = s.deadline;
  g_autoptr(GPtrArray) surveys = g_ptr_array_new_with_free_func((GDestroyNotify)lz_unref);
  s.surveys = surveys;
  LzSearch glance = lz_search_part(&s, 0.1);
  glance.deadline = lz_deadline_within(glance.deadline, 0.5);
  const LzProof *obvious = lz_search_at_sight(&glance, leaf);
  if (obvious)
    return obvious;
  for (int round = 0; round < 2; round++, s.effort = LZ_EFFORT_SOLVER) {
    const LzSearch refuting = lz_search_part(&s, round == 0 ? 0.5 : 0.3);
    const LzProof *proof = may_refute ? lz_search_refutation(&refuting, leaf) : NULL;
    const LzSearch proving = lz_search_part(&s, round == 0 ? 0.85 : 1);
    proof = proof ? proof : lz_search_goal(&proving, leaf);
    if (proof)
      return proof;
  }
  return NULL;
}

static const char *report(const LzProofContext *context, const LzProof *leaf,
                          const LzStuck *stuck) {
  const double seconds = 0.15;
  LzProofContext brief = *context;
  brief.deadline = lz_deadline_in(seconds, context->deadline.cancellable);
  const LzSurvey *survey =
      leaf->goal->claim->ode
          ? lz_survey_within(leaf->goal, lz_true(), LZ_SURVEY_STARTS, brief.deadline)
          : NULL;
  brief.deadline = lz_deadline_in(seconds, context->deadline.cancellable);
  const LzProof *open =
      lz_proof_routine(&brief, stuck->command ? stuck->premise : leaf, LZ_EFFORT_QUICK);
  const char *where =
      stuck->command
          ? lz_text(_("%1$s got furthest, and left its premise “%2$s” open: %3$s"),
                    lz_command_print(stuck->command), open->label, lz_proof_obstacle(open))
      : leaf->goal->claim->has_modality && !open->outcome.reason
          ? _("no rule made progress")
          : lz_proof_obstacle(leaf->outcome.reason ? leaf : open);
  return survey ? lz_text(_("no proof and no refutation was found; %1$s; %2$s"),
                          lz_survey_describe(survey), where)
                : lz_text(_("no proof and no refutation was found; %s"), where);
}

static const LzProofs *open_leaves(const LzProof *node, const LzProofs *leaves) {
  LZ_EACH (premise, node->premises)
    leaves = open_leaves(premise, leaves);
  /* A refused step is the user's to mend. */
  return node->outcome.theorem || node->derivation || node->command || !*node->label
             ? leaves
             : lz_proofs_add(leaves, node);
}

/* The claim may have been edited since the steps were taken, or never have been what they aim at.
 * Returns a closed tree in their place, or NULL. */
static const LzProof *start_over(const LzProofContext *context, const LzProof *root) {
  if (lz_proof_user_steps(root) == 0 || root->outcome.theorem || lz_doubtful_divisor(context) ||
      (root->start && !lz_proof_first_false(root) && !lz_counterexample_new(root)->is_belied))
    return NULL;
  LzProofContext manual = *context;
  manual.is_manual = true;
  const LzProof *fresh = lz_proof_new(&manual, lz_scripts_empty());
  if (root->start) {
    manual.deadline =
        lz_deadline_within(context->deadline, lz_deadline_left(context->deadline) / 2);
    fresh = lz_search(&manual, fresh, fresh)->root;
    return fresh->outcome.theorem ? fresh : NULL;
  }
  const LzProof *refutation = NULL;
  LZ_EACH (leaf, fresh->premises) {
    g_auto(LzStuck) stuck = {leaf->goal};
    g_autoptr(GPtrArray) surveys = g_ptr_array_new_with_free_func((GDestroyNotify)lz_unref);
    const LzSearch whole = search_new(context, &stuck);
    LzSearch s = lz_search_part(&whole, 0.2);
    s.last = s.deadline;
    s.surveys = surveys;
    refutation = refutation ? refutation : lz_search_refutation(&s, leaf);
  }
  return refutation;
}

const LzFound *lz_search(const LzProofContext *context, const LzProof *root, const LzProof *node) {
  LZ_POOL;
  const LzProof *other = start_over(context, root);
  const LzProofs *leaves = other ? lz_proofs_empty() : open_leaves(node, lz_proofs_empty());
  const char *text = NULL;
  for (size_t i = 0; i < leaves->n; i++) {
    const LzProof *leaf = leaves->at[i];
    g_auto(LzStuck) stuck = {leaf->goal};
    const LzSearch s = search_new(context, &stuck);
    const bool may_refute = lz_proof_parent(root, leaf) == root && !lz_doubtful_divisor(context);
    const LzProof *proof =
        decide(lz_search_part(&s, i + 1 == leaves->n ? 0.97 : 0.6), leaf, may_refute);
    root = proof ? lz_proof_replace(root, leaf, proof) : root;
    text = proof || text ? text : report(context, leaf, &stuck);
    if (proof && proof->start) {
      text = NULL;
      break;
    }
  }
  LzFound *found = LZ_NEW(LzFound);
  *found = (LzFound){LZ_HOLD(found, other ? other : root), LZ_HOLD(found, text), other != NULL};
  return LZ_KEEP(found);
}

const LzCommand *lz_suggest(const LzProofContext *context, const LzProof *leaf) {
  LZ_POOL;
  g_auto(LzStuck) stuck = {leaf->goal};
  const LzProof *proof = decide(search_new(context, &stuck), leaf, false);
  return LZ_KEEP(proof ? proof->command : stuck.command);
}

const LzFound *lz_search_watched(const LzProofContext *context, const LzProof *root,
                                 const LzProof *node, LzSearchProgress *progress, void *data) {
  if (progress)
    progress(_("Simulating"), data);
  return lz_search(context, root, node);
}

const LzCommand *lz_suggest_watched(const LzProofContext *context, const LzProof *leaf,
                                    LzSearchProgress *progress, void *data) {
  if (progress)
    progress(_("Simulating"), data);
  return lz_suggest(context, leaf);
}
