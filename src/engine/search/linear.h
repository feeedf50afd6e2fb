/* What the linearisation of a field suggests. All results are pooled. */
#pragma once

#include "engine/search/attempt.h"

/* A quadratic form in x − c. */
typedef struct {
  const LzPoly *v;
  bool is_positive;
  double rate; /* in the linear field, V̇ ≤ −rate·V; 0 unless V is positive */
} LzQuadratic;

/* The V with V̇ − 2·`shift`·V < 0 in the linearisation of `ode` at `centre`. NULL if there is none,
 * or if the slopes there are no numbers. */
const LzQuadratic *lz_quadratic_at(const LzOde *ode, const LzBindings *centre, double shift);

/* For an affine field with numbers and a line or more of equilibria: such a V in the rates, which
 * is 0 at all of them. NULL for any other field, or if the rates do not die away. */
const LzQuadratic *lz_quadratic_of_rates(const LzOde *ode);

const LzBindings *lz_origin(const LzVars *vars);

/* The equilibrium of `ode` that the first orbit of `survey` ends near, in simple numbers; or NULL.
 */
const LzBindings *lz_survey_centre(const LzSurvey *survey, const LzOde *ode);

/* What must be positive for the origin to attract, in up to three variables; in four, some of it.
 */
const LzPolys *lz_hurwitz_conditions(const LzOde *ode);

/* Functions that may never rise, whatever the parameters are: the energy, first integrals, and for
 * a few affine equations Hermite's form. `system` may be NULL. */
const LzPolys *lz_energies(const LzSystem *system, const LzOde *ode);
