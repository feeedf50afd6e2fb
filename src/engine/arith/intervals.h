/* Certificates for atoms with functions: split a box, which may be unbounded, until intervals show
 * that one atom fails on each piece. Where that cannot end, as where two graphs touch, lemmas take
 * over for a piece around the place. */
#pragma once

#include "engine/arith/abstraction.h"

/* With at most `limit` splits. Without a `search`, lemmas never take over. */
const LzCertificate *lz_find_by_intervals(const LzFormulas *atoms, unsigned limit,
                                          const LzPolynomialSearch *search, LzDeadline deadline);
