/* What a theorem establishes about a claim. Every verdict comes from here. */
#pragma once

#include "engine/kernel/kernel.h"

/* What must be proved to prove `claim`, as it was written; or, unless `start` is NULL, to refute it
 * from there. */
const LzSequent *lz_goal_of_claim(const LzFormula *claim, const LzFormula *start, GError **error);

typedef struct {
  bool is_proved;
  const LzFormula *start; /* some state satisfies it, and the claim is false in each; or NULL */
} LzEstablished;

LzEstablished lz_established(const LzFormula *claim, const LzTheorem *theorem);
