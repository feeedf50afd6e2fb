/* Fits a polynomial V to sample points, by linear programming, and rounds it. */
#pragma once

#include "engine/arith/points.h"
#include "engine/search/attempt.h"

/* On `set`:  value·V + rate·V̇ > 0. */
typedef struct {
  const LzFormula *set;
  const LzPoly *value, *rate;

} LzFitDemand;

/* The demands, each with its points. It lives until the caller's pool ends. */
typedef struct LzFit LzFit;

LzFit *lz_fit_new(const LzOde *ode, const LzFitDemand *demands, size_t n);

/* A combination of `basis` with small whole weights that meets the demands at all points, and has
 * no known counterexample; or NULL. */
const LzPoly *lz_fit_solve(LzFit *fit, const LzSearch *s, const LzPolys *basis);

/* Looks for ‖vars‖² ≤ b(`v`) on `set`, and returns b(`level`) for an increasing b; or NULL. */
const LzPoly *lz_norm_bound(const LzSearch *s, const LzSequent *goal, const LzFormula *set,
                            const LzVars *vars, const LzPoly *v, const LzPoly *level);

/* The set V ≤ c, for a quadratic V that falls all round `centre`, within `radius` of it; or NULL.
 * `centre` has a value for each of `vars`, which include those of the ODE. */
const LzFormula *lz_fit_basin(const LzSearch *s, const LzOde *ode, const LzVars *vars,
                              const double *centre, double radius);
