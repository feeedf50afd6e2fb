/* The dynamical system that a goal speaks of, for simulating and drawing. */
#pragma once

#include "engine/logic/sequent.h"
#include "numeric/region/outline.h"
#include "numeric/simulate/orbit.h"

typedef struct {
  const LzFormula *modality; /* the first in the claim, or else in an assumption */
  const LzFormula *start;    /* the assumptions without quantifiers or modalities */
  const LzFormula *post;     /* `false` for an existence claim, and if a modality follows */
  /* Those of the ODE, the domain and the postcondition, less an existence claim's clock if nothing
   * reads it. */
  const LzVars *vars;
  LzName clock; /* of an existence claim, or NULL */
  /* An orbit ends in the postcondition of a diamond, and outside that of a box. */
  const LzFlow *flow;
  const LzFlow *onward, *backward; /* these heed neither the goal nor the domain */
} LzSystem;

/* NULL if the goal has no modality, or a quantifier keeps its sets from being evaluated. */
const LzSystem *lz_system_new(const LzSequent *goal, GError **error);

/* The set of a formula without quantifiers or modalities. */
const LzRegion *lz_formula_region(const LzFormula *formula);

/* The plane of two variables, where the others have these values. In one variable, x is NULL. */
typedef struct {
  LzName x, y;
  const LzBindings *values;
} LzSlice;

/* NULL if a variable has no value, or it is too large to draw with. */
const LzPlanePoly *lz_slice_poly(const LzSlice *slice, const LzPoly *p);
/* NULL for that too, and for a formula that is NULL, quantified or modal. */
const LzShape *lz_slice_shape(const LzSlice *slice, const LzFormula *formula);
