/* Equilibria in any number of variables, and the linearisation at one, in floating point. */
#pragma once

#include "numeric/simulate/equilibria.h"
#include "numeric/simulate/field.h"

/* The equilibria of the variables `vars`, with the others as in `state`, that Newton's method finds
 * from starts of many sizes, and from `n_seeds` more states. They have a `state`, and no `at`. */
const LzEquilibria *lz_rests_find(const LzField *field, const LzVars *vars, const double *state,
                                  const double *seeds, size_t n_seeds);
/* The pooled state that Newton's method gets to from `state`, or NULL. */
const double *lz_rest_near(const LzField *field, const LzVars *vars, const double *state);

/* An eigenvalue. Of a complex pair, the one with the positive imaginary part stands for both. */
typedef struct {
  double real, imaginary;
  const double *direction; /* of length 1, with an entry for each of `vars`; NULL for a pair */
} LzMode;
LZ_DECLARE_LIST(LzModes, lz_modes, LzMode)

/* By falling real part. None if the field has no slope there. */
const LzModes *lz_modes_at(const LzField *field, const LzVars *vars, const double *state);
LzEquilibriumKind lz_modes_kind(const LzModes *modes);
