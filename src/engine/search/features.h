/* Polynomials and sets that are worth a look, read from the form of a goal. */
#pragma once

#include "engine/dynamics/system.h"
#include "engine/rules/groups.h"
#include "engine/rules/tactics.h"
#include "engine/search/special.h"

/* The moved variables that matter to the claim. */
const LzVars *lz_relevant(const LzSystem *system);

/* Variables, the factors of the goal's polynomials and of their derivatives, first integrals,
 * energies, eigenfunctions, landmarks and the norm: each once up to a factor, the simplest first.
 */
const LzPolys *lz_features(const LzSystem *system);

/* The first of those, on which most arguments about functions turn. Here even a polynomial field
 * has its first integrals with logarithms. */
const LzPolys *lz_key_features(const LzSystem *system);

/* Whether `p` divides its derivative, or that is 0 wherever `p` is: no solution changes its sign.
 */
bool lz_is_darboux(const LzOde *ode, const LzPoly *p);

/* The conjunction of the assumptions of `goal` about such polynomials. */
const LzFormula *lz_kept_signs(const LzSequent *goal);

/* `p` at the start, in terms of old(x). */
const LzPoly *lz_poly_old(const LzPoly *p, const LzOde *ode);

/* `p` `relation` 0, written with its constant term on the right and a positive first term. */
const LzFormula *lz_tidy_atom(const LzPoly *p, LzRelation relation);

/* A closed set that contains `formula`, whose quantified parts count as true. */
const LzFormula *lz_closure(const LzFormula *formula);

/* A simple number at `value`, if there is one within `noise`; or else one up to `room` beyond it,
 * which is above it if `room` is positive. */
const LzPoly *lz_number_beyond(double value, double noise, double room);

/* A simple number that seems to bound `p` on `set` closely, from above if `side` is 1 and from
 * below if it is −1; or NULL. `p` has the value `seen` there. */
const LzPoly *lz_seeming_bound(const LzFormula *set, const LzPoly *p, int side, double seen);

/* Whether a point is found at which both hold. */
bool lz_seem_to_meet(const LzFormula *a, const LzFormula *b);
