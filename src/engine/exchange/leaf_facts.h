/* What a certificate uses about its functions, for a tool that knows only polynomials. */
#pragma once

#include "engine/kernel/certificate.h"

/* Valid formulas with which the certificate's goal follows even if each application is taken for a
 * variable: instances of laws, bounds that intervals show, and equal values at equal arguments. */
const LzFormulas *lz_leaf_facts(const LzCertificate *certificate, const LzSequent *goal);
