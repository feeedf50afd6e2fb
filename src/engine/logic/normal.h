/* Negation normal form, and the topology that can be read from it. */
#pragma once

#include "engine/logic/formula.h"

/* An equivalent formula, or for lz_formula_negation() its negation, built by ∧ and ∨ from `true`,
 * `false`, atoms with ≥, > or =, and quantified or modal formulas and their negations. */
const LzFormula *lz_formula_normal(const LzFormula *formula);
const LzFormula *lz_formula_negation(const LzFormula *formula);

typedef enum { LZ_OPEN, LZ_CLOSED } LzTopology;

/* NULL if the form of `formula` shows it to be open, or closed, in `vars` whatever the values of
 * the other variables. Otherwise the part that stands in the way. A comparison counts only where
 * what stands before it makes it evident that its terms are continuous. */
const LzFormula *lz_formula_obstacle(const LzFormula *formula, LzTopology topology,
                                     const LzVars *vars);
/* The same within the subspace where `space` holds. */
const LzFormula *lz_formula_obstacle_in(const LzFormula *space, const LzFormula *formula,
                                        LzTopology topology, const LzVars *vars);
bool lz_formula_is_open(const LzFormula *formula, const LzVars *vars);
bool lz_formula_is_closed(const LzFormula *formula, const LzVars *vars);

/* The normal form with every relation `from` changed to `to`; both are ≥ or >. NULL if it has an
 * atom of another kind, a quantifier or a modality. */
const LzFormula *lz_formula_retune(const LzFormula *formula, LzRelation from, LzRelation to);
