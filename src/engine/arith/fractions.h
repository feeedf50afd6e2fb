/* Certificates that begin by clearing denominators. */
#pragma once

#include "engine/arith/abstraction.h"

/* Shows that `atoms` cannot all hold, or gives NULL, as it does if none has an inverse. */
const LzCertificate *lz_find_by_clearing(const LzFormulas *atoms, const LzPolynomialSearch *search);
