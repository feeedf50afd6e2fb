/* What a refutation says, for people. */
#pragma once

#include "engine/proof/proof.h"
#include "numeric/simulate/orbit.h"

typedef struct {
  const LzFormula *start;  /* as proved */
  const LzBindings *point; /* a value for each of its variables, in or very near it; may be NULL */

  /* A simulation from that point, over `vars`, up to where the claim fails. NULL without an ODE. */
  const LzVars *vars;
  const LzOrbit *orbit;
  bool is_belied; /* that simulation does not show the failure */

  const char *sentence; /* what happens */
} LzCounterexample;

/* `root` is a refutation. The sentence is true only if that is closed. */
const LzCounterexample *lz_counterexample_new(const LzProof *root);

/* The conjuncts of `start`; or if they fix a point, just its values, as `simulate --from` takes
 * them. */
const char *lz_start_print(const LzFormula *start);
