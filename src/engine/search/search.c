#include "engine/search/search.h"

#include "engine/proof/undefined.h"
#include "engine/proof/verdict.h"
#include "engine/search/polish.h"
#include "engine/search/report.h"

enum { ROUNDS_IF_UNDEFINED = 2 };

static const LzProofs *open_leaves(const LzProof *node, const LzProofs *leaves) {
  LZ_EACH (premise, node->premises)
    leaves = open_leaves(premise, leaves);
  /* A refused step is the user's to mend. */
  return node->outcome.theorem || node->derivation || node->command || !*node->label
             ? leaves
             : lz_proofs_add(leaves, node);
}

/* Gives the open leaves at or below `node` to the methods of these `kinds`. Only those that come
 * straight from the claim can refute it. */
static LzFound close_leaves(const LzProofContext *context, const LzSearchOptions *options,
                            const LzProof *root, const LzProof *node, unsigned kinds,
                            unsigned rounds) {
  const LzProofs *leaves = open_leaves(node, lz_proofs_empty());
  LzAssignment *assignments = LZ_ARRAY(LzAssignment, leaves->n);
  for (size_t i = 0; i < leaves->n; i++) {
    const bool may_refute = lz_proof_parent(root, leaves->at[i]) == root;
    assignments[i] = (LzAssignment){leaves->at[i], may_refute ? kinds : kinds & LZ_PROOFS};
  }
  const LzResults *results = lz_schedule(context, options, assignments, leaves->n, rounds);
  LZ_EACH (result, results)
    if (result->proof && result->proof->start)
      return (LzFound){lz_polish(context, result->proof)};
  LzFound found = {root};
  for (size_t i = 0; i < leaves->n; i++)
    if (results->at[i]->proof)
      found.root =
          lz_proof_replace(found.root, leaves->at[i], lz_polish(context, results->at[i]->proof));
    else if (!found.report && rounds == LZ_ALL_ROUNDS) {
      found.report = lz_report(context, root, leaves->at[i], results->at[i]);
      found.seen = lz_report_seen(root, leaves->at[i], results->at[i]);
    }
  return found;
}

/* The claim may have been edited since the steps were taken, or never have been what they aim at.
 * Returns a closed tree in their place, or NULL. */
static const LzProof *start_over(const LzProofContext *context, const LzSearchOptions *options,
                                 const LzProof *root) {
  enum { ROUNDS_AGAINST_A_PROOF = 1, ROUNDS_AGAINST_A_REFUTATION = 2 };
  if (lz_proof_user_steps(root) == 0 || root->outcome.theorem ||
      (root->start && !lz_proof_first_false(root) && !lz_counterexample_new(root)->is_belied))
    return NULL;
  LzProofContext manual = *context;
  manual.is_manual = true;
  const LzProof *fresh = lz_proof_new(&manual, lz_scripts_empty());
  fresh = close_leaves(context, options, fresh, fresh,
                       root->start ? LZ_PROOFS | LZ_REFUTATIONS : LZ_REFUTATIONS,
                       root->start ? ROUNDS_AGAINST_A_REFUTATION : ROUNDS_AGAINST_A_PROOF)
              .root;
  return fresh->outcome.theorem && (root->start || fresh->start) ? fresh : NULL;
}

/* A claim that is undefined somewhere has no proof, but may be false elsewhere. */
static LzFound go_on(const LzProofContext *context, const LzSearchOptions *options,
                     const LzProof *root, const LzProof *node) {
  return !root->start && node == root && lz_undefined_term(context)
             ? close_leaves(context, options, root, node, LZ_REFUTATIONS, ROUNDS_IF_UNDEFINED)
             : close_leaves(context, options, root, node, LZ_PROOFS | LZ_REFUTATIONS,
                            LZ_ALL_ROUNDS);
}

const LzFound *lz_search_with(const LzProofContext *context, const LzProof *root,
                              const LzProof *node, const LzSearchOptions *options) {
  LZ_POOL;
  const LzProof *other = root->goal->flaw ? NULL : start_over(context, options, root);
  const LzFound fields = other              ? (LzFound){other, NULL, true}
                         : root->goal->flaw ? (LzFound){root}
                                            : go_on(context, options, root, node);
  LzFound *found = LZ_NEW(LzFound);
  *found = (LzFound){LZ_HOLD(found, fields.root), LZ_HOLD(found, fields.report), fields.drops_steps,
                     LZ_HOLD(found, fields.seen)};
  return LZ_KEEP(found);
}

const LzFound *lz_search_watched(const LzProofContext *context, const LzProof *root,
                                 const LzProof *node, LzSearchProgress *progress, void *data) {
  LzCores cores = lz_cores_beside(1);
  return lz_search_with(context, root, node, &(const LzSearchOptions){&cores, progress, data});
}

const LzFound *lz_search(const LzProofContext *context, const LzProof *root, const LzProof *node) {
  return lz_search_watched(context, root, node, NULL, NULL);
}

const LzCommand *lz_suggest_watched(const LzProofContext *context, const LzProof *leaf,
                                    LzSearchProgress *progress, void *data) {
  if (leaf->goal->flaw)
    return NULL;
  LZ_POOL;
  LzCores cores = lz_cores_beside(1);
  const LzResult *result = lz_schedule(context, &(const LzSearchOptions){&cores, progress, data},
                                       &(const LzAssignment){leaf, LZ_PROOFS}, 1, LZ_ALL_ROUNDS)
                               ->at[0];
  return LZ_KEEP(result->proof ? result->proof->command : result->stuck.command);
}

const LzCommand *lz_suggest(const LzProofContext *context, const LzProof *leaf) {
  return lz_suggest_watched(context, leaf, NULL, NULL);
}
