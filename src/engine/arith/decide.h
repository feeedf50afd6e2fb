/* Decides sequents of real arithmetic, and remembers the answers. */
#pragma once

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
/* How many questions were answered from memory. */
unsigned lz_decisions_hits(LzDecisions *known);

/* Certificates treat a quantified or modal formula as a proposition without content. Solvers see
 * quantifiers, and no assumption with a modality. */
const LzDecision *lz_decide(LzDecisions *known, const LzSequent *sequent, LzEffort effort,
                            LzDeadline deadline);

/* The truth value, as 0 or 1, of a formula at a point; −1 if a quantifier, a modality or a missing
 * value leaves it open. */
int lz_formula_value(const LzFormula *formula, const LzBindings *point);
