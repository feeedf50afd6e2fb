/* What it means to refute a claim. */
#pragma once

#include "engine/logic/sequent.h"

/* (∃x S) ∧ (S → ¬C), for the start S with its variables x and the claim C. If this is valid, some
 * state satisfies S, and C is false in every such state. */
const LzFormula *lz_refutation_claim(const LzFormula *claim, const LzFormula *start);

/* The S for which `sequent` is ⊢ that formula, or NULL. */
const LzFormula *lz_refutation_start(const LzFormula *claim, const LzSequent *sequent);
