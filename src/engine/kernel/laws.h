/* Laws of the functions: valid formulas that a certificate may add to its facts. */
#pragma once

#include "engine/logic/formula.h"

typedef struct {
  const char *name;
  const char *text; /* in the strict notation, about a, and perhaps b */
} LzLaw;

/* Law `i`, or NULL past the last. */
const LzLaw *lz_law_at(size_t i);

/* The law with this name for `a` and `b`; NULL if there is none. `b` may be NULL, for 0. In the
 * law of roots it is their degree. */
const LzFormula *lz_law_instance(const char *name, const LzPoly *a, const LzPoly *b);
