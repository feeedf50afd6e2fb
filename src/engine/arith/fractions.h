/* Certificates that begin by clearing denominators. */
#pragma once

#include "engine/arith/abstraction.h"

/* From the facts `p` ≥ 0 and `p` ≤ 0, adds `p` = 0 and goes on with `rest`; or NULL. */
const LzCertificate *lz_certificate_pinch(const LzPoly *p, const LzCertificate *rest);

/* Shows that `atoms` cannot all hold, or gives NULL, as it does if none has an inverse. */
const LzCertificate *lz_find_by_clearing(const LzFormulas *atoms, const LzPolynomialSearch *search);
