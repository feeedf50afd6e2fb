/* Steps of a certificate that add a fact. Each gives NULL if a certificate that it needs is. */
#pragma once

#include "engine/arith/finders.h"

/* The cases p = 0, p > 0 and p < 0, in that order. */
const LzCertificate *lz_certificate_by_sign(const LzPoly *p,
                                            const LzCertificate *const cases[static 3]);
/* The disjunction that this takes apart, which also says what 1/p is; or NULL. */
const LzFormula *lz_sign_cases(const LzPoly *p);

/* From the facts `p` ≥ 0 and `p` ≤ 0, adds `p` = 0 and goes on with `rest`. */
const LzCertificate *lz_certificate_pinch(const LzPoly *p, const LzCertificate *rest);

/* Why two polynomials p and q have one sign: p·`on_old` − q·`on_new` is a multiple of `equation`,
 * or 0 if that is NULL. The factors are strict facts. */
typedef struct {
  const LzFormulas *on_old, *on_new;
  const LzFormula *equation;
} LzSameSign;

/* Adds the fact `atom` with `q` in place of its polynomial, and goes on with `rest`. */
const LzCertificate *lz_certificate_restate(const LzFormula *atom, const LzPoly *q,
                                            const LzSameSign *why, const LzCertificate *rest);
