/* The dependency order of an ODE. */
#pragma once

#include "engine/logic/formula.h"

LZ_DECLARE_LIST(LzGroups, lz_groups, LzOde)

/* The strongly connected components of "x′ reads y". Each group reads only itself and earlier ones.
 * Where that leaves a choice, they come in the order written.
 */
const LzGroups *lz_dependency_groups(const LzOde *ode);
/* The equations of `vars`, and of all that they depend on through the ODE. */
const LzOde *lz_upstream(const LzOde *ode, const LzVars *vars);
/* Whether the right-hand sides are affine in the group's own variables. */
bool lz_group_is_affine(const LzOde *group);
/* The terms of `p` whose degree in `vars` is exactly `degree`. */
const LzPoly *lz_poly_part(const LzPoly *p, const LzVars *vars, unsigned degree);
/* Where the equations of `group`, which is part of `ode`, are regular. */
const LzFormula *lz_group_regular(const LzOde *group, const LzOde *ode);

/* `ode` with these values in its right-hand sides. */
const LzOde *lz_ode_with(const LzOde *ode, const LzBindings *values);
