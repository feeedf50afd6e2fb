/* Proofs by an energy that never rises, and whose level bounds the solutions. */
#pragma once

#include "engine/search/attempt.h"

/* An equilibrium of `ode`, part of that of `leaf`: where the solutions seem to end, or else the
 * origin; or NULL. */
const LzBindings *lz_descent_centre(const LzSearch *s, const LzProof *leaf, const LzOde *ode);

/* The energies that are worth a try on `known`. Where there is a centre, they are 0 there. */
const LzPolys *lz_descents(const LzSearch *s, const LzProof *leaf, const LzOde *ode,
                           const LzFormula *known);

/* For a diamond over arithmetic: SPc or LaSalle. Where the energy falls it is the variant too, and
 * where it is conserved, some variable is. */
const LzProof *lz_reach_by_energy(const LzSearch *s, const LzProof *leaf, const LzPoly *energy);
/* For a diamond over a box: Descend. */
const LzProof *lz_settle_by_energy(const LzSearch *s, const LzProof *leaf, const LzPoly *energy);
