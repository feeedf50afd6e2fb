/* Sequents: a set of assumptions and one claim. */
#pragma once

#include "engine/logic/formula.h"

typedef struct {
  const LzFormulas *assumptions; /* without repeats */
  const LzFormula *claim;
  LzFlaw flaw;
  guint hash;
} LzSequent;
LZ_DECLARE_LIST(LzSequents, lz_sequents, LzSequent)

const LzSequent *lz_sequent_new(const LzFormulas *assumptions, const LzFormula *claim);
/* The order of the assumptions does not count. */
bool lz_sequent_equal(const LzSequent *a, const LzSequent *b);
const LzVars *lz_sequent_free(const LzSequent *sequent);
/* The assumptions in which none of `vars` is free. */
const LzFormulas *lz_sequent_constants(const LzSequent *sequent, const LzVars *vars);
