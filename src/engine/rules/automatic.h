/* Closing routine goals without the user: arithmetic, invariance and existence. */
#pragma once

#include "engine/rules/table.h"

typedef struct {
  const LzTheorem *theorem;
  const char *method; /* what closed it; a literal, marked for translation */
  bool is_false;      /* the goal does not hold; routine sees that only in arithmetic */
  const LzBindings *counterexample; /* may be NULL even so */
  const char *reason;               /* what stands in the way, if that is known */
} LzOutcome;

/* The parts of the outcome are pooled. */
LzOutcome lz_prove_routine(const LzProver *prover, const LzSequent *goal, LzEffort effort);

/* The parts of that. */

/* For a claim without modalities. It looks for a witness before it asks a solver about ∃. */
LzOutcome lz_prove_arithmetic(const LzProver *prover, const LzSequent *goal, LzEffort effort);
/* For ∃r ∀x (S → ‖x‖² ≤ r), by a quadratic among the conjuncts of S: one whose shape depends on
 * symbols, or one whose shape does not. */
const LzTheorem *lz_prove_ellipsoid(const LzProver *prover, const LzSequent *goal,
                                    bool has_symbols);
const LzTheorem *lz_prove_box(const LzProver *prover, const LzSequent *goal, LzEffort effort);

/* For ∃ε (ε > 0 ∧ [f & Q] r ≥ ε), which keeps solutions from the zero of a root. */
const LzTheorem *lz_prove_margin(const LzProver *prover, const LzSequent *goal, LzEffort effort);

/* The same without further cuts, for a postcondition in normal form and no assumed box. */
const LzTheorem *lz_prove_invariant(const LzProver *prover, const LzSequent *goal, LzEffort effort);

typedef enum {
  LZ_EXIST_AFFINE,  /* every group is affine */
  LZ_EXIST_ASSUMED, /* or the assumptions bound it */
  LZ_EXIST_SEARCH,  /* or a bound can be found, or the univariate test applies */
} LzExistence;

/* Keeps the assumption `bounded` alone, unless `ode` has poles to be kept clear of. */
LzGoal *lz_keep_bounds(LzGoal *g, const LzFormula *bounded, const LzOde *ode);
/* Closes an existence claim, or fails and names the group of variables that needs a bound. */
void lz_exist(LzGoal *g, LzExistence how);

/* Applies `derive`, and closes all its premises with lz_prove_routine(). NULL if one stays open. */
const LzTheorem *lz_prove_by(const LzProver *prover, const LzSequent *goal, LzDerivation *derive,
                             const LzArgument *arguments, LzEffort effort);
/* Closes what `root` has left open in the same way. */
LzOutcome lz_prove_rest(const LzGoal *root, LzEffort effort);
