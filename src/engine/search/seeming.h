/* What simulation makes of a formula of any shape. It only steers the search. */
#pragma once

#include "engine/search/attempt.h"

/* At the point with these `values` for `vars`, where any other variable is 0. An orbit is looked at
 * in a few places, and a quantifier at a few values. */
bool lz_seems_true(const LzSearch *s, const LzFormula *formula, const LzVars *vars,
                   const double *values);
bool lz_seems_true_at(const LzSearch *s, const LzFormula *formula, const LzBindings *point);

/* Whether it seems true at each of a few points of `set`. */
bool lz_seems_true_on(const LzSearch *s, const LzFormula *formula, const LzFormula *set);
