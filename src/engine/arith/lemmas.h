/* What is known of the functions in some atoms: instances of the kernel's laws, and ranges. */
#pragma once

#include "engine/kernel/certificate.h"

typedef struct {
  const LzFormula *fact; /* in normal form */
  /* A law's name and terms. Without a name, `fact` is a bound that intervals show. */
  const char *law;
  const LzPoly *a, *b;
} LzLemma;
LZ_DECLARE_LIST(LzLemmas, lz_lemmas, LzLemma)

typedef enum {
  LZ_LEMMAS_BASIC,    /* ranges, and the equations that define each function */
  LZ_LEMMAS_ANALYTIC, /* also signs, tangents, series, and how applications relate to each other */
} LzLemmaLevel;

/* The ranges are those on the box that `facts` give. */
const LzLemmas *lz_lemmas_for(const LzFormulas *facts, LzLemmaLevel level);

/* A certificate that adds the lemma's fact and goes on with `rest`. */
const LzCertificate *lz_lemma_use(const LzLemma *lemma, const LzCertificate *rest);

/* The sign of `constant`, which has no variables, if intervals or exact numbers show it. */
bool lz_constant_sign(const LzPoly *constant, int *sign);
