/* Certificates by exact algebra, for polynomials whose coefficients are symbols with known signs.
 * Sums of squares would need too high a degree for those. */
#pragma once

#include "engine/arith/abstraction.h"

/* Takes one step, which factors an atom, solves an equation or completes squares. `signs` is asked
 * about the sign of a coefficient, and should give up soon. `rest` gets what the step leaves. */
const LzCertificate *lz_find_by_elimination(const LzFormulas *atoms,
                                            const LzPolynomialSearch *signs,
                                            const LzPolynomialSearch *rest);
