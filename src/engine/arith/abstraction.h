/* Certificates that take each application for a variable of its own, of which lemmas speak. */
#pragma once

#include "engine/arith/lemmas.h"

/* The search among polynomials. If it finds a certificate, it sets `*used` to the facts in it. */
typedef struct {
  const LzCertificate *(*refute)(const LzFormulas *facts, const LzFormulas **used, void *data);
  void *data;
} LzPolynomialSearch;

/* Shows that `atoms` cannot all hold, or gives NULL. */
const LzCertificate *lz_find_by_lemmas(const LzFormulas *atoms, LzLemmaLevel level,
                                       const LzPolynomialSearch *search);
