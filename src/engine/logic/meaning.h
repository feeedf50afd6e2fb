/* What a claim means, where its terms may be undefined.
 *
 * A comparison with an undefined operand is neither true nor false, and the connectives follow
 * Kleene. The kernel has two truth values and total functions. So a claim is translated, with each
 * comparison guarded by the conditions under which it is defined, in one of two ways. */
#pragma once

#include "engine/logic/regular.h"

/* Formulas that hold only where `claim` is true, and wherever it is not false. */
const LzFormula *lz_meaning_true(const LzFormula *claim);
const LzFormula *lz_meaning_not_false(const LzFormula *claim);

/* (∃x S) ∧ (S → ¬C), for the start S with its variables x, and C for what holds wherever a claim is
 * not false. If this is valid, some state satisfies S, and the claim is false in every such state.
 */
const LzFormula *lz_meaning_refuted(const LzFormula *not_false, const LzFormula *start);

/* What the last operation of `term` needs to meet `demand`, as a conjunction of atoms. */
const LzFormula *lz_term_condition(const LzTerm *term, LzDemand demand);
