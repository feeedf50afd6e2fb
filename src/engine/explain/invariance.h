/* What the theorem of a box shows on its way, read from the kernel's steps. */
#pragma once

#include "engine/kernel/kernel.h"

/* The facts that it proves invariant first, and then uses. Each holds for as long as the solution
 * stays in the box's domain. */
const LzFormula *lz_invariant_facts(const LzTheorem *theorem);

/* The rule by which it keeps the comparison `atom` true: LZ_DI, LZ_DBX, LZ_BARR or LZ_SAI; or
 * LZ_N_PRIMITIVES if it is not just one. With a NULL `atom`, one that it uses for anything. */
LzPrimitive lz_invariant_rule(const LzTheorem *theorem, const LzFormula *atom);

/* A comparison among the conjuncts of `facts` that is about a conserved quantity, or NULL. */
const LzFormula *lz_conserved_in(const LzFormula *facts, const LzOde *ode);
