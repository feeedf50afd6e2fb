/* The proof tree. A node is immutable, so a tree may be built on any thread, and an edit shares
 * all that it does not change. */
#pragma once

#include "engine/proof/script.h"
#include "engine/rules/automatic.h"
#include "engine/syntax/archive.h"

typedef struct LzProof LzProof;
LZ_DECLARE_LIST(LzProofs, lz_proofs, LzProof)

struct LzProof {
  const char *label;
  const LzSequent *goal;
  const LzCommand *command; /* the step, or NULL */
  /* NULL for a leaf, and where the step was refused. The root has one without a command: it takes
   * the claim apart into assumptions and conclusions. */
  const LzGoal *derivation;
  const LzProofs *premises;
  const LzScripts *stranded; /* steps that have no premise to apply to, and are kept all the same */
  /* The theorem, once the node is closed. For a refused step, the reason is the refusal. */
  LzOutcome outcome;

  /* Set in the root of a refutation, and in its one premise, whose step is `refute`: the starts
   * from which the claim is to fail. Their goal is then not the claim, so a closed root alone
   * does not mean "proved". Ask verdict.h. */
  const LzFormula *start;

  /* The search made the step and all that follow it. Such a step is replayed only where it still
   * closes its goal, and becomes the user's once it, or one after it, is changed. */
  bool is_found;

  const LzMishap *mishap; /* of a Flow step that was refused, or NULL */
};

typedef struct {
  const LzEntry *entry;
  LzDecisions *decisions;
  LzDeadline deadline;
  double patience;              /* seconds for each premise that is tried automatically */
  bool is_manual;               /* leaves stay untried */
  const LzTubeWatcher *watcher; /* may be NULL */
} LzProofContext;

/* The tree for an entry that has a claim, with `scripts` replayed. */
const LzProof *lz_proof_new(const LzProofContext *context, const LzScripts *scripts);
/* A node for the goal of `node`: with `command` as its step and `steps` replayed after it, or with
 * NULL a leaf. Where `refute` is taken or taken back, the result is a new root. */
const LzProof *lz_proof_redo(const LzProofContext *context, const LzProof *node,
                             const LzCommand *command, const LzScripts *steps);
/* A leaf for the goal of `node`, closed if it is routine at this effort. */
const LzProof *lz_proof_routine(const LzProofContext *context, const LzProof *node,
                                LzEffort effort);

/* A leaf for the goal of `node`, which the caller has shown to be false at `point`. */
const LzProof *lz_proof_false_at(const LzProof *node, const LzBindings *point);

/* What steps and routine may use. */
LzProver lz_proof_prover(const LzProofContext *context);

/* `root` with `replacement` for its descendant `node`; `replacement` itself if that is a root. */
const LzProof *lz_proof_replace(const LzProof *root, const LzProof *node,
                                const LzProof *replacement);

/* `root`, which a search made from `before`, with the steps that it added marked as found. */
const LzProof *lz_proof_mark_found(const LzProof *root, const LzProof *before);

/* The steps after that of `node`; for the root, the whole script. */
const LzScripts *lz_proof_steps(const LzProof *node);
unsigned lz_proof_user_steps(const LzProof *node);
/* The first node that is not closed and has no open premise, or NULL. */
const LzProof *lz_proof_first_open(const LzProof *node);
/* The first goal at or under `node` that has a counterexample, or NULL. */
const LzProof *lz_proof_first_false(const LzProof *node);
/* The first step at or under `node` that was refused, or else the first false premise of a step; or
 * NULL. While there is one, the steps cannot be completed. */
const LzProof *lz_proof_first_mistake(const LzProof *node);
/* The node that has `node` as a premise, or NULL. */
const LzProof *lz_proof_parent(const LzProof *root, const LzProof *node);
/* A sentence on why a leaf is open. */
const char *lz_proof_obstacle(const LzProof *leaf);
