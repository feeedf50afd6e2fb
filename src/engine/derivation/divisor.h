/* What division by a term means in a derivation of version 1, which has no functions.
 *
 * A divisor d must be a polynomial in variables that the claim never binds. It gets a variable i
 * for its inverse, and with A for those assumptions that do not divide, the claim A → B means
 *
 *     A → d ≠ 0 ∧ (i·d = 1 → B with ·i for /d).
 *
 * So a proof shows that no division by zero happens, and the claim is true as logic/meaning.h has
 * it. */
#pragma once

#include "engine/logic/formula.h"

/* That meaning of `written`. `inverses` is set to each new variable with the divisor that it is the
 * inverse of, inner divisors first. */
const LzFormula *lz_divisors_eliminate(const LzFormula *written, const LzBindings **inverses,
                                       GError **error);

/* The result of that without its d ≠ 0, since a claim is not false where it has no meaning. */
const LzFormula *lz_divisors_not_false(const LzFormula *claim, size_t divisors);
