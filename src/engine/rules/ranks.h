/* Cofactors: how a polynomial's derivatives lie in the ideal of those before them. */
#pragma once

#include "base/deadline.h"
#include "engine/logic/formula.h"

/* The g that makes ṗ − g·p simplest, by division. The equations of `domain` count as 0. */
const LzPoly *lz_find_cofactor(const LzPoly *p, const LzOde *ode, const LzFormula *domain);

/* Rank witnesses, as kernel/progress.h takes them, for the atoms of `formula` that have a small
 * one. */
const LzPolyRows *lz_find_ranks(const LzFormula *formula, const LzOde *ode, LzDeadline deadline);

/* The distinct polynomials that `formula` compares with 0, outside modalities. */
const LzPolys *lz_formula_polys(const LzFormula *formula);
