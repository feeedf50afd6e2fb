/* Substitution and renaming. Expanding a definition is a substitution too. */
#pragma once

#include "engine/logic/formula.h"

/* Replaces the free variables of `values` at once. Refuses to replace a variable that an ODE
 * moves, to put a term where a quantifier or an ODE would capture one of its variables, and to
 * change where an ODE is regular. Replacing a variable by itself always works. */
const LzFormula *lz_formula_substitute(const LzFormula *formula, const LzPairs *values,
                                       GError **error);

/* Exchanges two names everywhere, bound or free. */
const LzFormula *lz_formula_swap(const LzFormula *formula, LzName a, LzName b);

/* Rebuilds `formula` with `map` applied to each side of its comparisons and each right-hand side
 * of its ODEs. It looks at no binder: the caller must know that this is sound. */
typedef const LzTerm *LzTermMap(const LzTerm *term, void *data);
const LzFormula *lz_formula_map_terms(const LzFormula *formula, LzTermMap *map, void *data);

/* The variables that a quantifier or an ODE binds anywhere in `formula`. */
const LzVars *lz_formula_bound(const LzFormula *formula);
