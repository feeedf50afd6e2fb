/* What division by a term means.
 *
 * A divisor d must be a polynomial in variables that the claim never binds. It gets a variable i
 * for its inverse, and with A for those assumptions that do not divide, the claim A → B means
 *
 *     A → d ≠ 0 ∧ (i·d = 1 → B with ·i for /d).
 *
 * So a proof shows that no division by zero happens. */
#pragma once

#include "engine/logic/formula.h"

/* The meaning of `written`, which has no flaw. `inverses` is set to each new variable with the
 * divisor that it is the inverse of, inner divisors first. */
const LzFormula *lz_divisors_eliminate(const LzFormula *written, const LzBindings **inverses,
                                       GError **error);

/* Writes division by any of `inverses`, or by a multiple of one, as a product. */
const LzTerm *lz_divisors_rewrite(const LzTerm *term, const LzBindings *inverses);
const LzFormula *lz_divisors_rewrite_formula(const LzFormula *formula, const LzBindings *inverses);
