/* What it means to refute a claim. */
#pragma once

#include "engine/logic/sequent.h"

/* (∃x S) ∧ (S → ¬C), for the start S with its variables x and the claim C. If this is valid, some
 * state satisfies S, and C is false in every such state.
 *
 * `claim` and `inverses` are from divisor.h. C leaves out that the divisors are not 0, since a
 * claim is not false where it has no meaning. */
const LzFormula *lz_refutation_claim(const LzFormula *claim, const LzBindings *inverses,
                                     const LzFormula *start);
