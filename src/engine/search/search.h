/* Automatic proof and refutation. The result is an ordinary tree of named rules, the same each
 * time unless a time limit strikes or a solver is asked. These functions block until
 * `context->deadline`, which can be cancelled, and may run on any thread. */
#pragma once

#include "engine/proof/proof.h"
#include "engine/search/options.h"

typedef struct {
  /* The new tree: `root` itself if nothing was found, and a refutation in its place if the claim
   * is false. Ask verdict.h what it establishes; the verdict of a refutation has the start, the
   * orbit and a sentence. flow/tube.h has the enclosures of a node whose step is Flow. */
  const LzProof *root;

  /* If `node` stays open: what simulation saw and where the proof got stuck. It is no result. */
  const char *report;

  bool drops_steps; /* the new tree does not have the steps of the old */
  const char *seen; /* the report's part on simulation, if that is about the whole claim; or NULL */
} LzFound;

/* Proves the open leaves at or below `node`, which is in `root`. Refutes the claim where that is
 * right instead, and starts over where `root` is a refutation that seems to have no hope. */
const LzFound *lz_search(const LzProofContext *context, const LzProof *root, const LzProof *node);

/* The first step of a proof for the goal of `leaf`, or failing that the step that got furthest;
 * NULL if none is promising. Its arguments are text, for the user to adjust. */
const LzCommand *lz_suggest(const LzProofContext *context, const LzProof *leaf);

/* The same two, for a caller that shows progress. `progress` may be NULL. */
const LzFound *lz_search_watched(const LzProofContext *context, const LzProof *root,
                                 const LzProof *node, LzSearchProgress *progress, void *data);
const LzCommand *lz_suggest_watched(const LzProofContext *context, const LzProof *leaf,
                                    LzSearchProgress *progress, void *data);

/* The others take every processor; this one takes those that `options` has. */
const LzFound *lz_search_with(const LzProofContext *context, const LzProof *root,
                              const LzProof *node, const LzSearchOptions *options);
