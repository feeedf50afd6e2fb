/* Trying steps: what all the methods of the search are written in. */
#pragma once

#include "engine/proof/proof.h"
#include "engine/search/survey.h"

/* The step that got furthest on one goal. */
typedef struct {
  const LzSequent *goal;    /* borrowed */
  const LzCommand *command; /* this and `premise` are owned */
  const LzProof *premise;   /* the one that stayed open */
  unsigned closed;
} LzStuck;

/* A method narrows a copy of this for the methods that it calls. */
typedef struct {
  const LzEntry *entry;
  LzDecisions *decisions;
  LzDeadline deadline, last; /* of this method, and of the whole search */
  LzEffort effort;
  unsigned depth; /* how many more steps may branch or start afresh */
  bool may_flow;
  const LzFormulas *leads; /* may be invariant: hints, and domains that were removed */
  LzStuck *stuck;
  GPtrArray *surveys; /* those made so far */
} LzSearch;

/* The closed tree for the goal of `leaf`, or NULL. */
typedef const LzProof *LzMethod(const LzSearch *s, const LzProof *leaf);

/* With only `share` of the time that is left. */
LzSearch lz_search_part(const LzSearch *s, double share);

/* With time to finish a proof that is as good as found. */
LzSearch lz_search_finishing(const LzSearch *s);

bool lz_search_is_over(const LzSearch *s);
LzProofContext lz_search_context(const LzSearch *s);

/* The survey of `goal`, with its features, made once; or NULL. */
const LzSurvey *lz_search_survey(const LzSearch *s, const LzSequent *goal);

/* What is known while the claim's solution runs: its domain, its constants, the compatible boxes,
 * and for a diamond that the goal is not reached. */
const LzFormula *lz_search_known(const LzSearch *s, const LzProof *leaf);

/* Whether arithmetic shows, quickly, that `claim` follows from `set` and the constants of `goal`.
 */
bool lz_search_implies(const LzSearch *s, const LzSequent *goal, const LzFormula *set,
                       const LzFormula *claim);

/* `command` with one more argument. */
const LzCommand *lz_with_poly(const LzCommand *command, const char *name, const LzPoly *poly);
/* `rule` with one argument. */
const LzCommand *lz_step_on(const char *rule, const char *name, const LzFormula *formula);

LzMethod lz_by_routine;

/* The step applied, with its premises untried; NULL if it is refused. */
const LzProof *lz_step_open(const LzSearch *s, const LzProof *leaf, const LzCommand *command);
const LzProof *lz_premise_named(const LzProof *node, const char *label);

/* The step with all premises closed but those that carry the argument on, such as "reach". */
const LzProof *lz_step_begin(const LzSearch *s, const LzProof *leaf, const LzCommand *command);

/* Closes what `node`, which may be NULL, has left open. */
const LzProof *lz_step_finish(const LzSearch *s, const LzProof *node, LzMethod *method);

/* Both of those. */
const LzProof *lz_try(const LzSearch *s, const LzProof *leaf, const LzCommand *command,
                      LzMethod *method);

/* The steps of `model` on another goal. A premise without a step must be routine. */
const LzProof *lz_try_like(const LzSearch *s, const LzProof *leaf, const LzProof *model);

/* As few of `parts` as `test` accepts, found by leaving out shorter and shorter runs, the last
 * first. */
typedef bool LzPartsTest(const LzSearch *s, const LzFormulas *parts, const void *data);
const LzFormulas *lz_fewest(const LzSearch *s, const LzFormulas *parts, LzPartsTest *test,
                            const void *data);
