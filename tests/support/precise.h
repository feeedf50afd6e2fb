/* Values in MPFR at high precision, calculated without the product's own code for functions. */
#pragma once

#include "support/support.h"

/* A pooled number, 0 at first. */
mpfr_ptr precise_new(void);
/* `point` gives each variable a polynomial without variables. A term as it is written is NaN where
 * it is undefined; a polynomial's functions are total. */
mpfr_ptr precise_term(const LzTerm *t, const LzBindings *point);
mpfr_ptr precise_poly(const LzPoly *p, const LzBindings *point);
/* Whether they agree to `bits` bits, or are both that small. */
bool precise_agree(mpfr_srcptr a, mpfr_srcptr b, int bits);

typedef enum { IS_FALSE, IS_NEITHER, IS_TRUE } Truth;

/* For formulas without quantifiers and modalities: Kleene's value, and the kernel's. */
Truth written_truth(const LzFormula *f, const LzBindings *point);
bool total_truth(const LzFormula *f, const LzBindings *point);
