/* Decides sequents of real arithmetic, and remembers the answers. */
#pragma once

#include "engine/arith/budget.h"
#include "engine/arith/search.h"
#include "engine/kernel/kernel.h"

typedef struct {
  const LzTheorem *theorem;
  bool is_false;                    /* by a counterexample, or on a solver's word */
  const LzBindings *counterexample; /* confirmed exactly, with a value for each free variable */
  const char *reason;               /* why the solvers gave no answer, if they were asked */
} LzDecision;

/* A pooled value that any thread may use. */
typedef struct LzDecisions LzDecisions;
LzDecisions *lz_decisions_new(void);
/* A memory for one line of work, whose course must not depend on others. It starts empty, and only
 * tells `shared` what it decides. It asks no solver until that is allowed. */
LzDecisions *lz_decisions_apart(LzDecisions *shared);
void lz_decisions_allow_solvers(LzDecisions *apart, bool is_allowed);

/* Keeps a value with `sequent`, such as work on it that a budget has cut short; and gives it back,
 * once, pooled. NULL if there is none. */
void lz_decisions_put_aside(LzDecisions *known, const LzSequent *sequent, void *value);
void *lz_decisions_take_up(LzDecisions *known, const LzSequent *sequent);

/* How many questions were answered from memory. */
unsigned lz_decisions_hits(LzDecisions *known);

/* Certificates treat a quantified or modal formula as a proposition without content. Solvers see
 * quantifiers, and no assumption with a modality. Their work cannot be counted: they get about as
 * much time as the budget stands for. */
const LzDecision *lz_decide(LzDecisions *known, const LzSequent *sequent, LzEffort effort,
                            LzDeadline deadline);

/* The truth value, as 0 or 1, of a formula at a point; −1 if a quantifier, a modality or a missing
 * value leaves it open. */
int lz_formula_value(const LzFormula *formula, const LzBindings *point);
