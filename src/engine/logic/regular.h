/* Where functions are defined, continuous and regular. */
#pragma once

#include "engine/logic/formula.h"

typedef enum {
  LZ_CONTINUOUS, /* as total functions: divisors are not 0, and logarithms are of what is positive
                  */
  LZ_DEFINED,    /* also no root is of what is negative, and asin is within [−1, 1] */
  LZ_REGULAR,    /* those hold strictly. Then all but abs are analytic, and abs is Lipschitz. */
} LzDemand;

/* The applications in the comparisons and ODEs of `formula`, or in `ode`, at any depth. */
const LzVars *lz_formula_applications(const LzFormula *formula);
const LzVars *lz_ode_applications(const LzOde *ode);
/* Those of `applications` in which one of `vars` occurs. */
const LzVars *lz_applications_of(const LzVars *applications, const LzVars *vars);
bool lz_applications_have_kink(const LzVars *applications);

/* Whether `known` implies `atom` by the signs of their parts alone. */
bool lz_is_evident(const LzFormula *known, const LzFormula *atom);

/* A conjunction of atoms that, where `known` holds, says that `applications` meet `demand`. */
const LzFormula *lz_where(LzDemand demand, const LzVars *applications, const LzFormula *known);

/* D, the open set in which the solutions of `ode` live: where the applications that it moves are
 * regular. There the field is locally Lipschitz, so solutions are unique. They end at its edge. */
const LzFormula *lz_ode_regular(const LzOde *ode);
