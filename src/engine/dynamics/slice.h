/* Formulas as sets of points, and as shapes in a plane. */
#pragma once

#include "engine/logic/formula.h"
#include "numeric/region/outline.h"

/* The set of a formula without quantifiers or modalities. */
const LzRegion *lz_formula_region(const LzFormula *formula);

/* The plane of two variables, where the others have these values. In one variable, x is NULL. Its
 * point (a, b) stands for x = a·stretch and y = b. */
typedef struct {
  LzName x, y;
  const LzBindings *values;
  double stretch; /* 0 stands for 1 */
} LzSlice;

static inline double lz_slice_stretch(const LzSlice *slice) {
  return slice->stretch > 0 ? slice->stretch : 1;
}

const LzVars *lz_slice_axes(const LzSlice *slice);
/* NULL if a variable has no value, or it is too large to draw with. */
const LzPlanePoly *lz_slice_poly(const LzSlice *slice, const LzPoly *p);
/* NULL for that too, and for a formula that is NULL, quantified or modal. */
const LzShape *lz_slice_shape(const LzSlice *slice, const LzFormula *formula);
/* `formula` with these numbers put in; NULL if that fails. */
const LzFormula *lz_formula_at(const LzFormula *formula, const LzBindings *values);
