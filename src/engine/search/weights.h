/* Lyapunov functions that are a weighted sum of one term for each variable. The weights are
 * quotients of the field's coefficients, so they may hold parameters. All results are pooled. */
#pragma once

#include "engine/logic/formula.h"

/* x − a − a·ln(x/a), Volterra's measure of how far a population x is from a > 0; x for a = 0. */
const LzPoly *lz_volterra_term(LzName x, const LzPoly *a);

/* A sum of positive multiples of `terms`, which are 0 at `centre`, that seems never to rise on
 * `known`; or NULL. Weights that are numbers are whole. */
const LzPoly *lz_weighted_sum(const LzOde *ode, const LzPolys *terms, const LzBindings *centre,
                              const LzFormula *known);

/* Such sums of squares, and of the higher powers that the couplings call for. */
const LzPolys *lz_weighted_powers(const LzOde *ode, const LzBindings *centre,
                                  const LzFormula *known);
