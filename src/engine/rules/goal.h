/* Derivations while they are built.
 *
 * A goal is a sequent that kernel steps refine. The first failure is kept, and after it every
 * operation does nothing and returns the goal it was given. So a derived rule reads as its
 * derivation does, a line for each step, and is checked once at the end. */
#pragma once

#include "engine/arith/decide.h"
#include "engine/flow/tube.h"

/* What proving may use. The pointers are borrowed. */
typedef struct {
  LzDecisions *decisions;
  const LzFormulas *hints;
  LzDeadline deadline;
  /* For Flow. Either may be NULL; the second is where to put a reference if it fails. */
  const LzTubeWatcher *watcher;
  const LzMishap **mishap;
} LzProver;

typedef struct LzGoal LzGoal;
LZ_DECLARE_LIST(LzGoals, lz_goals, LzGoal)

/* What the goals of one derivation share. */
typedef struct {
  LzProver prover;
  GError *error;
  const char *variant; /* the article's name for what was derived; a literal */
} LzWork;

struct LzGoal {
  LzWork *work;
  const LzSequent *sequent;
  /* A goal is refined by an inference, closed by a theorem, or left open under a label. */
  const LzInference *inference;
  LzGoal **premises;
  const LzTheorem *theorem;
  const char *label;
};

/* The two premises of a cut, or of a rule like it. */
typedef struct {
  LzGoal *show, *use;
} LzSplit;

/* The root of a new derivation, pooled. It keeps all that grows from it. */
LzGoal *lz_goal_new(const LzProver *prover, const LzSequent *sequent);
const LzFormula *lz_claim(const LzGoal *g);
const LzFormulas *lz_gamma(const LzGoal *g);

bool lz_failed(const LzGoal *g);
/* `culprit` may be NULL. Returns `g`. */
LzGoal *lz_fail(LzGoal *g, const LzFormula *culprit, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* Applies a kernel step, and returns its first premise; `g` itself if there is none. Its premises
 * on where functions are regular do not count here or below: they go to lz_leave_condition(). */
LzGoal *lz_apply(LzGoal *g, const LzStep *step);
#define LZ_DO(g, ...) lz_apply(g, &(const LzStep){__VA_ARGS__})
/* Premise `i` of the step that was applied to `g`. */
LzGoal *lz_premise_at(LzGoal *g, size_t i);
/* Applies a step with two premises. */
LzSplit lz_apply_split(LzGoal *g, const LzStep *step);
#define LZ_SPLIT(g, ...) lz_apply_split(g, &(const LzStep){__VA_ARGS__})

/* What arithmetic makes of `sequent`, with the cache and the deadline of `g`. */
const LzDecision *lz_ask(const LzGoal *g, const LzSequent *sequent, LzEffort effort);
/* Closes `g` with `theorem`, and returns true, unless that is NULL. */
bool lz_close(LzGoal *g, const LzTheorem *theorem);

#define LZ_DEFINED_LABEL "defined"
/* Closes `g` if that is quick, and otherwise leaves it open under that label. */
void lz_leave_condition(LzGoal *g);

/* The goals left open, with each sequent once. */
const LzGoals *lz_goal_leaves(const LzGoal *root);
/* The theorem for `g`, given one for each leaf in any order. NULL if one is missing. */
const LzTheorem *lz_goal_theorem(const LzGoal *g, const LzTheorems *leaves, GError **error);

/* Appends ": `culprit`" to a refusal. */
void lz_error_blame(GError **error, const LzFormula *culprit);
