/* Trying one step within a budget: what all the methods of the search are written in. */
#pragma once

#include "engine/proof/proof.h"
#include "engine/search/memory.h"
#include "engine/search/survey.h"

/* A goal that the scheduler was given. All its methods share one survey, and none pays for it. */
typedef struct {
  const LzSequent *goal; /* borrowed */
  GMutex mutex;
  bool is_surveyed;
  const LzSurvey *survey; /* owned; may be NULL even so */
} LzGround;

/* The step that got furthest on that goal. Both pointers are owned. */
typedef struct {
  const LzCommand *command;
  const LzProof *premise; /* the one that stayed open */
  unsigned closed;
} LzStuck;

/* A method narrows a copy of this for what it calls. */
typedef struct {
  const LzEntry *entry;
  LzGround *ground;
  LzMemory *memory;
  LzStuck *stuck;
  LzDeadline deadline; /* always with a budget */
  gint64 allowance;    /* the whole budget of this turn */
  LzEffort effort;
  unsigned kinds;          /* of the methods that premises may be given to; see table.h */
  unsigned depth;          /* how many more steps may branch or start afresh */
  const LzFormulas *leads; /* may be invariant: domains that were removed */
} LzSearch;

/* The closed tree for the goal of `leaf`, or NULL. */
typedef const LzProof *LzMethod(const LzSearch *s, const LzProof *leaf);

/* With only `share` of the work that is left. */
LzSearch lz_search_part(const LzSearch *s, double share);

/* With enough work to finish a proof that is as good as found. */
LzSearch lz_search_finishing(const LzSearch *s);

bool lz_search_is_over(const LzSearch *s);
LzProofContext lz_search_context(const LzSearch *s);

/* The whole survey of `goal`, made once; or NULL. */
const LzSurvey *lz_search_survey(const LzSearch *s, const LzSequent *goal);
/* One of `count` starts in `within`, or of fewer if the budget ends. */
const LzSurvey *lz_search_survey_within(const LzSearch *s, const LzSequent *goal,
                                        const LzFormula *within, size_t count);

/* What is known while the claim's solution runs: its domain, its constants, the compatible boxes,
 * and for a diamond that the goal is not reached. */
const LzFormula *lz_search_known(const LzSearch *s, const LzProof *leaf);

/* Whether arithmetic shows, quickly, that `claim` follows from `set` and the constants of `goal`.
 */
bool lz_search_implies(const LzSearch *s, const LzSequent *goal, const LzFormula *set,
                       const LzFormula *claim);

/* `command` with one more argument. */
const LzCommand *lz_with_poly(const LzCommand *command, const char *name, const LzPoly *poly);
const LzCommand *lz_with_formula(const LzCommand *command, const char *name,
                                 const LzFormula *formula);
/* `rule` with one argument. */
const LzCommand *lz_step_on(const char *rule, const char *name, const LzFormula *formula);

/* `method` on `leaf`, unless the answer to `question`, which is pooled text, is remembered. */
const LzProof *lz_once(const LzSearch *s, const LzProof *leaf, const char *question,
                       LzMethod *method);

/* Closes a goal without a step. */
LzMethod lz_without_step;

/* The step applied, with its premises untried; NULL if it is refused. */
const LzProof *lz_step_open(const LzSearch *s, const LzProof *leaf, const LzCommand *command);
const LzProof *lz_premise_named(const LzProof *node, const char *label);

/* As few of `parts` as `test` accepts, found by leaving out shorter and shorter runs, the last
 * first. */
typedef bool LzPartsTest(const LzSearch *s, const LzFormulas *parts, const void *data);
const LzFormulas *lz_fewest(const LzSearch *s, const LzFormulas *parts, LzPartsTest *test,
                            const void *data);
