/* The dynamical system that a goal speaks of, for simulating and drawing. */
#pragma once

#include "engine/dynamics/slice.h"
#include "engine/logic/sequent.h"
#include "numeric/simulate/orbit.h"

typedef struct {
  const LzFormula *modality; /* the first in the claim, or else in an assumption */
  const LzFormula *start;    /* the assumptions without quantifiers or modalities */
  const LzFormula *post;     /* `false` for an existence claim, and if a modality follows */
  const LzFormula *later;    /* the postcondition of a modality that follows; or `false` */
  /* Those of the ODE, the domain and the postcondition, less an existence claim's clock if nothing
   * reads it. */
  const LzVars *vars;
  LzName clock; /* of an existence claim, or NULL */
  LzName time;  /* t, if t′ = 1, which starts at 0 unless it is told otherwise; or NULL */
  const LzField *field;
  /* An orbit ends in the postcondition of a diamond, and outside that of a box. */
  const LzFlow *flow;
  const LzFlow *onward, *backward; /* these heed neither the goal nor the domain */
} LzSystem;

/* Whether `f` is what the meaning of a claim adds to keep solutions clear of the zero of a root:
 * ∃ε (ε > 0 ∧ [f] r ≥ ε). A system is that of the user's own modality, if there is one. */
bool lz_is_margin(const LzFormula *f);

/* NULL if the goal has no modality, or a quantifier keeps its sets from being evaluated. */
const LzSystem *lz_system_new(const LzSequent *goal, GError **error);

/* `values`, and what the equations of `start`, such as a = √2, then fix exactly. */
const LzBindings *lz_fixed_values(const LzFormula *start, const LzBindings *values);
